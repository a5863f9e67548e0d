# SIGINT and SIGTERM end a run after a checkpoint, and it resumes. Meanwhile its folder is locked.
set -m # Without job control, a background command ignores SIGINT.
command=(run zalesak --end-time 1000 -o out)
reached=0
for signal in INT:130 TERM:143; do
  "$VVOF" "${command[@]}" 2>log &
  run=$!
  trap 'kill -KILL "$run" 2>/dev/null || :' EXIT
  for _ in $(seq 1200); do
    [ -f out/history.csv ] && [ ! -f out/summary.json ] && break
    sleep 0.1
  done
  for second in 'resume out' 'run star -o out --overwrite'; do
    status=0
    "$VVOF" $second 2>refusal || status=$?
    [ "$status" = 2 ]
    grep 'in use by another' refusal
  done
  kill -"${signal%:*}" "$run"
  status=0
  wait "$run" || status=$?
  [ "$status" = "${signal#*:}" ]
  grep 'vvof resume out' log
  grep -q '"stop": "interrupted"' out/summary.json
  steps=$(sed -n 's/^  "steps": \(.*\),/\1/p' out/summary.json)
  [ "$steps" -gt "$reached" ]
  [ -f "$(printf 'out/checkpoints/%010d.checkpoint' "$steps")" ]
  reached=$steps
  command=(resume out)
done
