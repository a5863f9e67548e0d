#!/bin/bash
# Times fluids as a user meets them: cold, from command to exit, with all output.
#   fluids.sh VVOF [BUBBLE DROP]   BUBBLE and DROP are another code's commands for the same problems
set -euo pipefail
vvof=$1
drop=$(dirname -- "$(readlink -f -- "$0")")/drop.toml
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

timed() { # label, command
  local TIMEFORMAT="$1: %R s elapsed, %U s user, %S s system"
  shift
  { time "$@" >"$work/log" 2>&1; } 2>&1 || { cat "$work/log" >&2 && exit 1; }
  rm -rf "$work/run"
}

"$vvof" list >/dev/null
for _ in $(seq "${ROUNDS:-3}"); do
  timed 'bubble, one core' taskset -c 0 "$vvof" run rising-bubble -n 64 --threads 1 -o "$work/run"
  [ $# -lt 2 ] || timed 'bubble, peer' taskset -c 0 sh -c "$2"
  timed 'drop, one core' taskset -c 0 "$vvof" run "$drop" --threads 1 -o "$work/run"
  [ $# -lt 3 ] || timed 'drop, peer' taskset -c 0 sh -c "$3"
  timed 'drop, two threads' "$vvof" run "$drop" --threads 2 -o "$work/run"
done
export JAVA_OPTS=-Xmx4g
timed 'drop on 256^3 cells in a 4 GB heap, a few steps' \
  "$vvof" run "$drop" -n 256 --end-time 2e-4 --set time.dt=1 -o "$work/run"
