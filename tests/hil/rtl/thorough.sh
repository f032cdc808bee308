#!/usr/bin/env bash
# The RTL runs that are too long for CI. Name one, or none for both:
#   mutants  seeds each fault of Mutants.cs in the full-size RTL, and prints the case of the default set that catches it
#   modes    runs whole sets under Icarus, and random words in every pair of rounding and overflow modes
set -euo pipefail
cd "$(dirname "$0")/../../.."

mutants=(-class '*.MutationTests')
modes=(-class '*.RtlSetTests' -class '*.RtlArithmeticTests')
case ${1:-both} in
  mutants) chosen=("${mutants[@]}") ;;
  modes) chosen=("${modes[@]}") ;;
  both) chosen=("${mutants[@]}" "${modes[@]}") ;;
  *) echo "usage: $0 [mutants|modes]" >&2; exit 2 ;;
esac

dotnet build tests -c Release -v quiet
CI=true LEOHYBRID_RTL_THOROUGH=1 tests/bin/Release/net10.0/LeoHybrid.Tests "${chosen[@]}" -showLiveOutput
