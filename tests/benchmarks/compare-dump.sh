#!/usr/bin/env bash
# compare against sha256sum on the bytes that it reads: the dump and the expected words.
source "$(dirname "$0")/setup.sh"

quietly leohybrid solve ku-band --out design.json
quietly leohybrid vectors design.json --out set --samples 50000
expected=set/design/output.mem
cp "$expected" hex.dump
python3 -c "
import struct, sys
for line in sys.stdin: print(*struct.unpack('>hh', bytes.fromhex(line)))" <"$expected" >decimal.dump

echo "Comparing $(wc -l <"$expected") words"
for dump in hex.dump decimal.dump; do
  compare="leohybrid compare set --case design --signal output $dump"
  ours=$(seconds "$compare")
  theirs=$(seconds "sha256sum $dump $expected")
  quietly env time -f %M -o peak $compare
  awk -v dump="$dump" -v ours="$ours" -v theirs="$theirs" -v peak="$(cat peak)" \
    'BEGIN { printf "  %-12s compare %.2f s in %d MB, sha256sum %.2f s (%.2f x)\n", dump, ours, peak / 1000, theirs, ours / theirs }'
done
