#!/usr/bin/env bash
# Packs bin/minab, and the site in the output folder $1, into dist/.
set -euo pipefail
cd "$(dirname "$0")/.."
go=${GO:-go}
version=$(bin/minab version | cut -d' ' -f2)
program=minab-$version-$("$go" env GOOS)-$("$go" env GOARCH).tar.gz
site=minab-$version-site.tar.gz

mkdir -p dist
tar -czf "dist/$program" -C bin minab -C .. LICENSE README.md docs
tar -czf "dist/$site" -C "$1" site
(cd dist && sha256sum "$program" "$site" | tee SHA256SUMS)
