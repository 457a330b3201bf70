#!/usr/bin/env bash
# Builds the WebAssembly programs in build-web/. `./dev web` installs what this needs, and runs it.
set -euo pipefail
cd "$(dirname "$0")/../.."

# Debian's emcc finds its own modules there, which a Node from elsewhere does not know.
export NODE_PATH=/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}
toolchain=$PWD/frontends/web/toolchain.cmake
libraries=$(frontends/web/libraries/build.sh emcc "$toolchain")

cmake -S . -B build-web --log-level=WARNING -DOSD_STRICT="${CI:+ON}" -DCMAKE_TOOLCHAIN_FILE="$toolchain" \
    -DOSD_LIBRARIES="$libraries" -DOSD_INSTALL=OFF -DOSD_BUILD_VIEWER=OFF >/dev/null
echo "Building build-web..."
cmake --build build-web --parallel "$(getconf _NPROCESSORS_ONLN)" --target web >build-web/build.log ||
    { tail -n 40 build-web/build.log; exit 1; }
