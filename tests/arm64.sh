#!/usr/bin/env bash
# Runs a linux-arm64 build under qemu, which must solve and write every golden set to the same bytes. It is not part of CI.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/install-packages.sh qemu-user-static libc6-arm64-cross libstdc++6-arm64-cross
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet publish cli -c Release -r linux-arm64 --self-contained --output "$work/tool" -v q --nologo

# .NET takes SHA-256 from OpenSSL, which the cross sysroot lacks. A private package list leaves the system's alone.
mkdir -p "$work/apt/lists/partial"
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
  -o Dir::State::Lists="$work/apt/lists" -o Dir::State::status=/dev/null -o Dir::Cache="$work/apt")
(cd "$work/apt" && "${apt[@]}" update && "${apt[@]}" download libssl3 && dpkg-deb --extract libssl3_*.deb .)

cp -r vectors/golden "$work/golden"
find "$work/golden" -mindepth 1 -maxdepth 1 -type d -exec rm -r {} +
"$work/golden/update.sh" qemu-aarch64-static -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$work/apt/usr/lib/aarch64-linux-gnu" "$work/tool/LeoHybrid.Cli"
diff --recursive vectors/golden "$work/golden"
echo "PASS  arm64 wrote the same $(find "$work/golden" -mindepth 2 -type f | wc -l) files"
