#!/usr/bin/env bash
# Runs the linters and type checkers. scripts/setup.sh installs them.
set -euo pipefail
cd "$(dirname "$0")/.."
go=${GO:-go}

unformatted=$("$("$go" env GOROOT)/bin/gofmt" -l catalog cmd generator internal site templates)
if [ -n "$unformatted" ]; then
  echo "gofmt would change: $unformatted" >&2
  exit 1
fi
"$go" mod tidy -diff
"$go" vet ./...
"$go" tool staticcheck ./...
shellcheck .ci/run scripts/*.sh
npm run --silent lint

# The layers: neither half imports the other, and no search can see a published figure.
forbid() {
  if "$go" list -deps "$1" | grep -E "$2"; then
    echo "$1 must not import the above" >&2
    exit 1
  fi
}
forbid ./site/... '^minab/generator'
forbid ./generator/... '^minab/site'
forbid ./catalog/... '^minab/(site|generator)'
forbid ./catalog/design '^minab/(internal|catalog$)|^[^/]*\.[^/]*/'
forbid ./generator/internal/search 'frf2$'
