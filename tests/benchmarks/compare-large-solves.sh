#!/usr/bin/env bash
# The two largest fully connected solves on all the cores, and the first of them against release 1.0.
source "$(dirname "$0")/setup.sh"

# Arguments: a name, the chains, the terminals, and the tool's command. Leaves the seconds in $wall, and the design in $work/NAME.json.
solve() {
  local name=$1 chains=$2 terminals=$3 user system efficiency TIMEFORMAT='%R %U %S'
  shift 3
  { time "$@" solve ku-band --json --out "$work/$name.json" --set array.elements_x=64 --set array.elements_y=64 \
    --set precoder.rf_chains="$chains" --set terminals.count="$terminals" >"$work/summary" 2>"$work/log"; } 2>"$work/time" ||
    { cat "$work/log" >&2; return 1; }
  read -r wall user system <"$work/time"
  efficiency=$(sed -n 's/.*"energy_efficiency_bit_per_joule": \([0-9.]*\).*/\1/p' "$work/summary")
  awk -v n="$name" -v w="$wall" -v u="$user" -v s="$system" -v e="$efficiency" \
    'BEGIN { printf "  %-24s %6.1f s, %6.1f s of CPU, %.4f Mbit/J\n", n, w, u + s, e / 1e6 }'
}

ratio() { awk -v text="$1" -v a="$2" -v b="$3" 'BEGIN { printf "  %s: %.1f x\n", text, a / b }'; }

echo "64 x 64 antennas, fully connected, start-up included"
solve "16 chains" 16 9 leohybrid
first=$wall
solve "16 chains, one core" 16 9 env DOTNET_PROCESSOR_COUNT=1 leohybrid
cmp "$work/16 chains.json" "$work/16 chains, one core.json"
solve "16 chains, release 1.0" 16 9 leohybrid-1.0
ratio "Faster than release 1.0" "$wall" "$first"
solve "64 chains, 40 terminals" 64 40 leohybrid
ratio "Its time over that of 16 chains" "$wall" "$first"
