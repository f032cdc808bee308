#!/usr/bin/env bash
# Runs every comparison with its baseline, side by side, and prints the ratios. Use an idle machine.
set -euo pipefail
for comparison in "$(dirname "$0")"/compare-*.sh; do
  "$comparison"
done
