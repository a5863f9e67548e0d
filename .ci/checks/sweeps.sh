# A sweep that is killed at random moments, or run as four shards at once, ends with the same table.
# KILLS=20 .ci/run sweeps is the long form.
kills=${KILLS:-4}
RANDOM=${SEED:-1}

# Becomes the process. The short interval puts kills between the checkpoints of a point, and in them.
sweep() {
  exec "$VVOF" sweep "${@:2}" -o "$1" --checkpoint-every 0.02
}

survives_kills() {
  local killed=0 finished=0 status begun=$SECONDS reach delay
  rm -rf whole out
  (sweep whole "$@") 2>log || { cat log && return 1; }
  # In milliseconds. Kills then fall all through the sweep, however fast the machine is.
  reach=$((400 * (SECONDS - begun + 1)))
  while [ "$killed" -lt "$kills" ]; do
    : >log
    (sweep out "$@") 2>log &
    until grep -q '^Sweeping\|^vvof' log; do sleep 0.05; done
    delay=$((RANDOM % reach))
    sleep "$((delay / 1000)).$(printf %03d $((delay % 1000)))"
    kill -KILL $! 2>/dev/null || :
    status=0
    wait $! 2>/dev/null || status=$?
    case $status in
      137) killed=$((killed + 1)) ;;
      0) cmp {whole,out}/sweep.csv && rm -r out && finished=$((finished + 1)) || return 1 ;;
      *) cat log && return 1 ;;
    esac
  done
  (sweep out "$@") 2>log || { cat log && return 1; }
  cmp {whole,out}/sweep.csv
  echo "$1: the same table after $killed kills in $((finished + 1)) sweeps"
}

survives_kills sessile-drop -n 40 --vary capillary.volume=5e-7:1e-6:4 --continue --keep all
menisci=(meniscus -n 48 --vary boundary.x.contact_angle=35:145:12 --vary capillary.density=1000,2580)
survives_kills "${menisci[@]}"
[ "$(grep -c ,equilibrium, out/sweep.csv)" = 24 ]

shards=()
for shard in 0 1 2 3; do
  (sweep shared "${menisci[@]}" --shard "$shard/4" --threads 1) 2>"log$shard" &
  shards+=($!)
done
for shard in "${shards[@]}"; do wait "$shard" || { cat log? && exit 1; }; done
cmp {whole,shared}/sweep.csv
echo "four shards at once: the same table"
