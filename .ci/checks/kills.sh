# Runs that are killed at random moments, or whose files cannot grow, resume to the same bytes.
# KILLS=50 .ci/run kills is the long form.
kills=${KILLS:-3}
RANDOM=${SEED:-1}

same() {
  diff -r -x checkpoints -x summary.json -x report.html -x picture.png whole out &&
    diff <(sed '/"seconds"/,$d' whole/summary.json) <(sed '/"seconds"/,$d' out/summary.json)
}

# Becomes the process that resumes, or that starts the run if it has no checkpoint yet.
go_on() {
  compgen -G 'out/checkpoints/*.checkpoint' >/dev/null ||
    exec "$VVOF" run "$@" -o out --overwrite --threads 1 --checkpoint-every 0.02
  exec "$VVOF" resume out --threads 1 --checkpoint-every 0.02
}

survives_kills() {
  local killed=0 finished=0 status
  rm -rf whole out
  "$VVOF" run "$@" -o whole --threads 1 2>/dev/null
  while [ "$killed" -lt "$kills" ]; do
    : >log
    (go_on "$@") 2>log &
    until [ -s log ]; do sleep 0.05; done
    sleep "$(printf '0.%03d' $((RANDOM % 700)))"
    kill -KILL $! 2>/dev/null || :
    status=0
    wait $! 2>/dev/null || status=$?
    case $status in
      137) killed=$((killed + 1)) ;;
      0) same && rm -r out && finished=$((finished + 1)) || return 1 ;;
      *) cat log && return 1 ;;
    esac
  done
  (go_on "$@") 2>log || { cat log && return 1; }
  same
  echo "$1: the same after $killed kills in $((finished + 1)) runs"
}

survives_kills dumbbell -n 60
survives_kills ellipsoid -n 40
survives_kills rayleigh-plesset -n 40
survives_kills meniscus

# Each larger limit, in kB, lets the run come further before a write fails.
rm -rf whole out
growing=(circle -n 64 --set shape.radius=0.1 --set motion.speed=30 --end-time 0.01
  --snapshots 0.002,0.005,0.008)
"$VVOF" run "${growing[@]}" -o whole --threads 1 2>/dev/null
for limit in 2 8 16; do
  status=0
  (ulimit -f "$limit" && go_on "${growing[@]}") 2>log || status=$?
  [ "$status" = 1 ]
  grep 'cannot write.*File too large' log
done
grep 'vvof resume out' log
(go_on "${growing[@]}") 2>/dev/null
same
