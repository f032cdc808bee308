#!/usr/bin/env bash
# The installed tool: its main job, its file work against sha256sum on the same bytes, and its memory at two lengths.
source "$(dirname "$0")/setup.sh"

against_sha256sum() {
  local name=$1 files=$2 ours theirs
  shift 2
  ours=$(seconds "$@")
  theirs=$(seconds "find $files -type f -exec sha256sum {} +")
  awk -v name="$name" -v ours="$ours" -v theirs="$theirs" -v bytes="$(du -cb $files | tail -1 | cut -f1)" \
    'BEGIN { printf "  %-8s %5.0f MB %6.2f s, sha256sum %6.2f s: %.2f x its time\n", name, bytes / 1e6, ours, theirs, ours / theirs }'
}

peak_megabytes() {
  quietly env time --output=peak --format=%M leohybrid "$@"
  printf '  %s %3d MB' "$1" $(($(cat peak) / 1000))
}

printf 'run, default scenario: %.2f s\n' "$(seconds --prepare 'rm -rf out' 'leohybrid run --out out')"

echo "Files at 20,000 samples a case, one thread"
against_sha256sum vectors set --prepare 'rm -rf set' 'taskset 1 leohybrid vectors out/design.json --out set --samples 20000'
against_sha256sum verify set 'taskset 1 leohybrid verify set'

# Arguments: a name, a command that comes before each run, and the command to time.
on_two_cores() {
  local name=$1 prepare=$2 command=$3

  # One core and two take turns, since the machine's speed drifts.
  for _ in 1 2 3 4 5 6 7; do
    quietly hyperfine --runs 1 --prepare "$prepare" --export-csv pair.csv "taskset 1 $command" "taskset 3 $command"
    awk -F, 'NR == 2 { one = $(NF - 4) } NR == 3 { print one / $(NF - 4), one, $(NF - 4) }' pair.csv
  done | sort -n | awk -v name="$name" \
    'NR == 4 { printf "  %-16s %6.2f s on one core, %6.2f s on two: %.2f x\n", name, $2, $3, $1 }'
}

# A disk would write back on the core that a one-core run leaves idle, so these sets stay in memory. The longer is 6 GB.
echo "Two cores against one, the median of seven pairs"
memory=$(mktemp -d -p /dev/shm)
trap 'rm -rf "$work" "$memory"' EXIT
for samples in 20000 100000; do
  on_two_cores "vectors $samples" "rm -rf $memory/set" "leohybrid vectors out/design.json --out $memory/set --samples $samples"
  on_two_cores "verify $samples" true "leohybrid verify $memory/set"
done
rm -rf "$memory"

echo "Peak memory"
for samples in 2000 20000; do
  rm -rf set
  printf '  %5d samples:' "$samples"
  peak_megabytes vectors out/design.json --out set --samples "$samples"
  peak_megabytes verify set
  peak_megabytes compare set --case design --signal output set/design/output.mem
  peak_megabytes hil set
  echo
done
