#!/usr/bin/env bash
# A sweep on two threads against one. Two separate processes share nothing, so they show the most that this machine can give.
source "$(dirname "$0")/setup.sh"

sweep="leohybrid sweep ku-band --draws 40"
one=$(seconds --prepare 'rm -rf one' "$sweep --threads 1 --out one")
two=$(seconds --prepare 'rm -rf two' "$sweep --threads 2 --out two")
apart=$(seconds --prepare 'rm -rf shards' "$sweep --threads 1 --shard 0/2 --out shards/0 & $sweep --threads 1 --shard 1/2 --out shards/1 && wait \$!")
cmp one/results.csv two/results.csv

echo "Sweep of 40 default designs"
awk -v one="$one" -v two="$two" -v apart="$apart" \
  'BEGIN { printf "  one thread %.2f s, two threads %.2f s (%.2f x), two processes %.2f s (%.2f x)\n", one, two, one / two, apart, one / apart }'
