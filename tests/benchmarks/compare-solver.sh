#!/usr/bin/env bash
# The solvers against NumPy on the same terminals, their kernels against the core's peak, and their growth with the array.
source "$(dirname "$0")/setup.sh"

# Debian's NumPy otherwise falls back on the reference BLAS, which would flatter the solvers.
"$root/tests/install-packages.sh" python3-numpy libopenblas0-serial
"$here/bin/Release/net10.0/LeoHybrid.Benchmarks" solver-figures "$here/baselines/paper_numpy.py"

solve() {
  local name=$1
  shift
  quietly env time --output=used --format='%e %U %S %M' leohybrid solve ku-band --out design.json "$@"
  awk -v name="$name" '{ printf "  %-29s %6.2f s, %6.2f s of CPU, %3d MB\n", name, $1, $2 + $3, $4 / 1000 }' used
}

echo "The installed tool's solve, start-up included"
solve default
for architecture in fully-connected partially-connected; do
  solve "32 x 32, 16 terminals, ${architecture%-*}" --set precoder.architecture="$architecture" \
    --set array.elements_x=32 --set array.elements_y=32 --set terminals.count=16 --set precoder.rf_chains=16
done
