#!/usr/bin/env bash
# Proves docs/examples/sweep.sbatch on a private one-node Slurm that listens on loopback only: a job array whose first task is
# cancelled and submitted again must merge into the same bytes as one local sweep. It needs root, and is not part of CI.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD

fail() {
  echo "FAIL  $*" >&2
  exit 1
}

await() {
  local what=$1
  shift
  for _ in $(seq 1200); do
    "$@" && return
    sleep 0.1
  done
  tail -n 20 ./*.log >&2
  fail "gave up waiting for $what"
}

((EUID == 0)) || fail "slurmd needs root"

# The daemons bind to the address of the host's name.
node=$(hostname -s)
[[ $(getent ahostsv4 "$(hostname)") == 127.* ]] || fail "$(hostname) does not resolve to loopback"

tests/install-packages.sh slurm-wlm munge iproute2
listeners() { ss --no-header --listening --tcp --numeric '( sport = 16817 or sport = 16818 )' | awk '{ print $4 }'; }
[[ -z $(listeners) ]] || fail "port 16817 or 16818 is in use"
dotnet build cli -c Release -v q --nologo -p:RunAnalyzers=false

work=$(mktemp -d)
export SLURM_CONF=$work/slurm.conf PATH=$work/bin:$PATH
daemons=()
clean_up() {
  if ((${#daemons[@]} > 0)); then
    scancel --name=leohybrid-sweep 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait "${daemons[@]}" || true
  fi
  rm -rf "$work"
}
trap clean_up EXIT
cd "$work"
chmod 755 .
mkdir bin state spool
printf '#!/bin/sh\nexec dotnet "%s" "$@"\n' "$root/cli/bin/Release/net10.0/LeoHybrid.Cli.dll" >bin/leohybrid
chmod +x bin/leohybrid

cat >slurm.conf <<END
ClusterName=leohybrid
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
SlurmUser=root
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MpiDefault=none
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=$node Default=YES State=UP
END

mungekey --create --keyfile=munge.key
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munged.pid" \
  --seed-file="$work/munged.seed" &>munged.log &
daemons+=($!)
await munged test -S munge.socket
slurmctld -D &>slurmctld.log &
daemons+=($!)
slurmd -D -N "$node" &>slurmd.log &
daemons+=($!)

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
await "the node" node_is_idle
listening=$(listeners)
[[ $(grep -c '^127\.' <<<"$listening") == 2 && $(wc -l <<<"$listening") == 2 ]] || fail "Slurm listens on: $listening"

sweep=(ku-band --set precoder.method=paper --vary "power.budget=16 dBW,22 dBW" --vary precoder.high_ratio=0,0.5,1 --draws 24)
submit() { sbatch --parsable --cpus-per-task=1 --output=task-%A-%a.log "$1" "$root/docs/examples/sweep.sbatch" shards "${sweep[@]}"; }
job=$(submit --array=0-2)
await "the first row" test -s shards/0/journal.txt
scancel --batch --signal=KILL "${job}_0"
await "the job array" queue_is_empty
! leohybrid merge shards/* --out merged || fail "merge took an unfinished shard"

job=$(SHARDS=3 submit --array=0)
await "the second try" queue_is_empty
grep 'kept from an earlier run' "task-$job-0.log" || fail "the task did not resume"
leohybrid merge shards/* --out merged
leohybrid sweep "${sweep[@]}" --out local >/dev/null
diff --recursive --exclude=journal.txt local merged || fail "the merged sweep differs from the local one"
echo "PASS  3 shards on $(sinfo --version), one of them killed and resumed, match a local sweep byte for byte"
