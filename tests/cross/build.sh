#!/usr/bin/env bash
# Builds the program and the chip's tests for each other processor, in build-cross/PROCESSOR/.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tests/cross/targets.sh

toolchain=$PWD/tests/cross/toolchain.cmake
for processor in "${PROCESSORS[@]}"; do
    compiler=$processor-linux-gnu-gcc folder=build-cross/$processor
    libraries=$(frontends/web/libraries/build.sh "$compiler" "$toolchain")
    cmake -S . -B "$folder" --log-level=WARNING -DCMAKE_TOOLCHAIN_FILE="$toolchain" \
        -DCMAKE_C_COMPILER="$compiler" -DOSD_LIBRARIES="$libraries" -DOSD_BUILD_TESTS=ON \
        -DOSD_INSTALL=OFF -DOSD_BUILD_VIEWER=OFF -DCMAKE_C_FLAGS_RELEASE=-O2 >/dev/null
    echo "Building $folder..."
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" \
        --target osdemu program-1.0.0 "${UNIT_TESTS[@]/#/test_}" >"$folder/build.log" 2>&1 ||
        { tail -n 40 "$folder/build.log"; exit 1; }
done
