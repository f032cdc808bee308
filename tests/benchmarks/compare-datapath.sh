#!/usr/bin/env bash
# The bit-true datapath against plain C++ and SystemC, each of which must first give every word of the default set.
source "$(dirname "$0")/setup.sh"

quietly leohybrid run --out out
tr '`' '#' <out/vectors/leohybrid_params.vh >params.h
g++ -O2 -march=native -Wall -Wextra -Werror -I. "$here/baselines/datapath_int64.cpp" -o int64
g++ -O2 -march=native -Wall -Wextra -Werror -I. "$here/baselines/datapath_systemc.cpp" -lsystemc -o systemc
cases=(out/vectors/design $(dirname out/vectors/*/symbol.mem))
int64=$(./int64 "${cases[@]}")
systemc=$(SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 ./systemc "${cases[@]}")

# The baselines report their fastest pass over 256 samples. An iteration of four such passes is the nearest like measure.
echo "Datapath, 144 x 9, all stages, one thread"
{
  benchmark DatapathBenchmarks --invocationCount 4 --unrollFactor 4 --warmupCount 100 --iterationCount 300
  echo "C++ $int64"
  echo "SystemC $systemc"
} | awk -v int64="$int64" -v systemc="$systemc" \
  '{ printf "  %-17s %10.0f samples/s %8.2f x C++ %8.0f x SystemC\n", $1, 1e9 / $2, int64 / $2, systemc / $2 }'
