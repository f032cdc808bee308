# Sourced by each comparison: builds the benchmarks, installs the tool and release 1.0 as a user would, and moves to a scratch folder.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$here/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C PATH=$work/bin:$PATH

quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; return 1; }; }

# Prints "NAME NANOSECONDS" for each BenchmarkDotNet benchmark of a class, from its fastest iteration. Further arguments go to the runner.
benchmark() {
  quietly "$here/bin/Release/net10.0/LeoHybrid.Benchmarks" --filter "*.$1.*" --exporters json --artifacts "$work/$1" "${@:2}"
  python3 -c 'import json, sys; [print(b["Method"], b["Statistics"]["Min"]) for b in json.load(sys.stdin)["Benchmarks"]]' <"$work/$1"/results/*.json
}

# Prints the median seconds of a command over five runs. Further arguments go to hyperfine.
seconds() {
  quietly hyperfine --warmup 1 --runs 5 --export-csv "$work/times.csv" "$@"
  awk -F, 'NR == 2 { print $(NF - 4) }' "$work/times.csv"
}

cd "$work"

# compare.sh does this once for all the comparisons.
if [ -z "${LEOHYBRID_BENCHMARKS_READY:-}" ]; then
  "$root/tests/install-packages.sh" g++ hyperfine libsystemc-dev python3 time verilator
  quietly dotnet build "$here" -c Release -p:RunAnalyzers=false
  quietly dotnet pack "$root/cli" --output "$work/packages" -p:RunAnalyzers=false
  quietly dotnet tool install LeoHybrid.Cli --tool-path bin --source packages

  first_release=4698d26
  mkdir first
  git -C "$root" archive "$first_release" | tar -x -C first
  quietly dotnet pack first/cli --output first/packages -p:RunAnalyzers=false
  quietly dotnet tool install LeoHybrid.Cli --version 1.0.0 --tool-path first/bin --source first/packages
  ln -s "$work/first/bin/leohybrid" bin/leohybrid-1.0
  export LEOHYBRID_BENCHMARKS_READY=1
fi
