#!/usr/bin/env bash
# Usage: lint.sh [format]
# Checks this folder's JavaScript and C, or formats its JavaScript. `./dev lint` runs it.
set -euo pipefail
cd "$(dirname "$0")"

./install_tools.sh
npm run --silent "${1:-lint}"
[ $# = 0 ] || exit 0

# The machine's own headers stand in for those of the libraries.
find . -name node_modules -prune -o -name '*.c' -print0 |
    xargs -0 -I FILE clang-tidy --quiet FILE -- -std=c11 --target=wasm32-unknown-emscripten \
        --sysroot="$(em-config CACHE)/sysroot" -I../.. -I../../core/include -I../../emu/include \
        -idirafter /usr/include 2> >(grep -v 'warnings\? generated' >&2)
