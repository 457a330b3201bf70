#!/usr/bin/env bash
# Installs the tools of package.json in node_modules/, unless they are there.
set -euo pipefail
cd "$(dirname "$0")"

[ node_modules/.package-lock.json -nt package-lock.json ] ||
    npm ci --loglevel=error --ignore-scripts --no-audit --no-fund
