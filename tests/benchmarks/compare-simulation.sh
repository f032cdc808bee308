#!/usr/bin/env bash
# Co-simulation under Verilator against release 1.0, on that release's default set so that both do the same work.
source "$(dirname "$0")/setup.sh"
export LEOHYBRID_CACHE=$work/cache

# Prints the samples a second that a command reports, and its seconds from start to end.
measure() {
  local TIMEFORMAT=%R
  { time "$@" --board verilator --json >summary 2>log; } 2>wall || { cat log >&2; return 1; }
  echo "$(sed -n 's/.*"samples_per_s": \([0-9.]*\).*/\1/p' summary) $(cat wall)"
}

quietly leohybrid-1.0 run --out old
quietly leohybrid run --out new
runs=(
  "leohybrid-1.0 hil old/vectors"
  "leohybrid hil old/vectors"
  "leohybrid hil old/vectors --simulators 2"
  "leohybrid hil new/vectors"
  "leohybrid hil new/vectors --simulators 2"
)

# The runs take turns, since the machine's speed drifts. The first round fills the build cache.
for round in 0 1 2 3 4 5; do
  for run in "${!runs[@]}"; do
    figures=$(measure ${runs[run]})
    ((round == 0)) || echo "$figures" >>"figures-$run"
  done
done

echo "Co-simulation, the median of five runs"
median() { sort -n "figures-$1" | sed -n 3p; }
read -r first_rate _ < <(median 0)
for run in "${!runs[@]}"; do
  median "$run" | awk -v name="${runs[run]}" -v first="$first_rate" \
    '{ printf "  %-42s %5.0f samples/s, %.2f x the first; %.1f s in all\n", name, $1, $1 / first, $2 }'
done
