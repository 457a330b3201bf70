#!/usr/bin/env bash
# Puts all that is published in build-package/. `./dev package` makes the builds, and runs it.
set -euo pipefail
cd "$(dirname "$0")/../.."
out=$PWD/build-package

rm -rf "$out" build/*.deb
mkdir "$out"
(cd build && cpack >/dev/null && mv ./*.deb "$out")
(cd "$out" && npm pack --silent ../build-web/npm >/dev/null)
cp build-web/osdemu.html "$out"
(cd "$out" && sha256sum osdemu* >SHA256SUMS)
ls "$out"/*
