# SIGTERM ends a run with exit 143, after it has written its last state and summary.
"$VVOF" run zalesak --end-time 1000 -o out &
run=$!
for _ in $(seq 1200); do
  [ -f out/history.csv ] && break
  sleep 0.1
done
kill -TERM "$run"
status=0
wait "$run" || status=$?
[ "$status" = 143 ]
grep -q '"stop": "interrupted"' out/summary.json
