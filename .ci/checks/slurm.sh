# On a private Slurm of one node, a task that is cancelled leaves a checkpoint, and submitting the
# sweep again gives the whole table. With TIME_LIMIT=1, a task also runs out of time, which takes two minutes.
need slurmctld slurmd slurm-client munge python3

# Slurm listens at the address of the host's name.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
[[ $address = 127.* ]] || { echo "$host is at $address, and not on the loopback" >&2 && exit 1; }

PATH=$PATH:/usr/sbin
cluster=$PWD/cluster
mkdir -p "$cluster"/{state,spool}
export SLURM_CONF=$cluster/slurm.conf

await() { # a command, which has three minutes to succeed
  local deadline=$((SECONDS + 180))
  until "$@"; do
    [ $SECONDS -lt $deadline ] || { echo "gave up on: $*" && tail cluster/*.log out/slurm/*.log && return 1; }
    sleep 0.1
  done
}
node_is_idle() { [ "$(sinfo -h -o %t 2>/dev/null)" = idle ]; }
queue_is_empty() { local jobs && jobs=$(squeue -h) && [ -z "$jobs" ]; }
has_checkpoint() { compgen -G "$1/checkpoints/*.checkpoint" >/dev/null; }

daemons=()
stop_cluster() {
  if [ -n "${started:-}" ]; then scancel --user "$(id -un)" && await queue_is_empty || :; fi
  for ((n = ${#daemons[@]} - 1; n >= 0; n--)); do
    kill "${daemons[n]}" 2>/dev/null && wait "${daemons[n]}" || :
  done
}
trap stop_cluster EXIT

# The system names two ports that are free.
read -r controller_port node_port < <(/usr/bin/python3 -c '
import socket
both = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(each.getsockname()[1] for each in both))')

cat >"$SLURM_CONF" <<CONF
ClusterName=check
SlurmctldHost=$host($address)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$cluster/munge.socket
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
NodeName=$host NodeAddr=$address CPUs=2 RealMemory=4000
PartitionName=short Nodes=$host
CONF

(umask 077 && head -c 128 /dev/urandom >"$cluster/munge.key")
munged --foreground --force --socket "$cluster/munge.socket" --key-file "$cluster/munge.key" \
  --pid-file "$cluster/munged.pid" --seed-file "$cluster/munge.seed" 2>"$cluster/munged.log" &
daemons+=($!)
await test -S "$cluster/munge.socket"
slurmctld -D >"$cluster/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$cluster/slurmd.log" 2>&1 &
daemons+=($!)
await node_is_idle
started=yes
for port in "$controller_port" "$node_port"; do
  grep -q "7F:$(printf %04X "$port") 00000000:0000 0A" /proc/net/tcp
done

# The second of three tasks has the one long point.
sweep=(sweep dumbbell --vary grid.cells=20,160,24,28 --end-time 8)
slurm=(-o out --slurm --tasks 3 --partition short --time 10 --mem 1G)
job=$("$VVOF" "${sweep[@]}" "${slurm[@]}" | grep -o '[0-9]*$')
scontrol show job "${job}_1" >job
grep -q Partition=short job
grep -q TimeLimit=00:10:00 job
grep -q MinMemoryNode=1G job
await test -d out/points/00001
sleep 0.5
scancel "${job}_1"
await queue_is_empty
grep '1 did not end' "out/slurm/${job}_1.log"
has_checkpoint out/points/00001
[ "$(cut -d , -f 3 out/sweep.csv | paste -sd ' ')" = 'stop end pending end end' ]

"$VVOF" "${sweep[@]}" "${slurm[@]}"
grep -x '#SBATCH --array=1' out/slurm/job.sh
await queue_is_empty
"$VVOF" "${sweep[@]}" -o whole 2>/dev/null
cmp {whole,out}/sweep.csv

if "$VVOF" "${sweep[@]}" -o refused --slurm --partition none 2>log; then exit 1; fi
grep 'sbatch refused the job.*partition' log
java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")
if PATH=$PWD/nowhere "$java" -jar "$ROOT/cli/target/vvof.jar" "${sweep[@]}" -o refused --slurm 2>log; then exit 1; fi
grep 'sbatch was not found' log

if [ -n "${TIME_LIMIT:-}" ]; then
  "$VVOF" sweep vortex -n 256 --vary time.end=1e4 --checkpoint-every 1e4 -o late --slurm --partition short --time 1
  await queue_is_empty
  grep 'TIME LIMIT' late/slurm/*.log
  has_checkpoint late/points/00000
fi
