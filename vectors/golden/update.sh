#!/usr/bin/env bash
# Solves each scenario in this folder and writes its set beside it. Read the diff: a changed word is a change for every user.
# Arguments replace the command that runs the tool.
set -euo pipefail
cd "$(dirname "$0")"
if (($# == 0)); then
  dotnet build ../../cli -c Release -v q --nologo
  set -- dotnet ../../cli/bin/Release/net10.0/LeoHybrid.Cli.dll
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for scenario in *.toml; do
  [[ $scenario == small-* ]] && options=(--samples 16) || options=(--hashes-only)
  "$@" solve "$scenario" --out "$work/design.json" >/dev/null
  "$@" vectors "$work/design.json" --out "${scenario%.toml}" "${options[@]}" | grep -E '^(Vectors|Coverage)'
done
