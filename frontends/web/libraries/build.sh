#!/usr/bin/env bash
# Usage: build.sh COMPILER TOOLCHAIN-FILE
# Builds the libraries for a target that the machine has no packages for, from its distribution's
# sources, and prints the folder that holds them. Sources and builds are kept in ~/.cache/osdemu.
set -euo pipefail
HERE=$(cd "$(dirname "$0")" && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/osdemu
PACKAGES=(zlib libpng1.6 libzip jansson libjpeg-turbo cmocka)
JOBS=$(getconf _NPROCESSORS_ONLN)

# logged COMMAND...: its output is shown only if it fails.
logged() { "$@" >>"$WORK/log" 2>&1 || { tail -n 40 "$WORK/log" >&2; exit 1; }; }

# private_apt LIST ARGS...: the machine's own lists are neither used nor changed.
private_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$1" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$WORK/lists" -o Dir::Cache="$WORK" "${@:2}"
}

# The archives that the machine takes its packages from, with those of security fixes first.
source_archives() {
    # shellcheck disable=SC2016 # apt expands them
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
        'Created-By: Packages' "Origin: $(dpkg-vendor --query Vendor)" |
        awk '!seen[$0]++ {print !/security/, $0}' | sort -s -k 1,1 | cut -d' ' -f2-
}

# An archive may list a source and not hold it, so each is tried in turn.
fetch() {
    local package=$1 archive
    while read -r archive; do
        echo "$archive" >"$WORK/one.list"
        rm -rf "$WORK/download" && mkdir "$WORK/download"
        if (cd "$WORK/download" && private_apt "$WORK/one.list" source --only-source "$package"); then
            mv "$WORK"/download/*/ "$WORK/sources/$package"
            return
        fi
    done <"$WORK/all.list"
    echo "No archive that apt knows has the source of $package; check the network, and try again."
    return 1
}

fetch_sources() {
    echo "Fetching the sources of ${PACKAGES[*]}..." >&2
    mkdir -p "$WORK/lists/partial" "$WORK/sources"
    source_archives >"$WORK/all.list"
    if [ ! -s "$WORK/all.list" ]; then
        echo "apt knows no archive yet; run 'sudo apt-get update', and try again." >&2
        exit 1
    fi
    logged private_apt "$WORK/all.list" update
    local package
    for package in "${PACKAGES[@]}"; do
        logged fetch "$package"
    done
    mv "$WORK/sources" "$SOURCES"
}

build_libraries() {
    echo "Building the libraries with $1..." >&2
    logged cmake -S "$HERE" -B "$WORK/build" -DSOURCES="$SOURCES" -DCMAKE_C_COMPILER="$1" \
        -DCMAKE_TOOLCHAIN_FILE="$2" -DCMAKE_INSTALL_PREFIX="$WORK/prefix"
    logged cmake --build "$WORK/build" --parallel "$JOBS" --target install
    mv "$WORK/prefix" "$PREFIX"
}

digest() { sha256sum | cut -c 1-12; }

# A folder's name holds all that it was made from, and it appears only when it is complete.
SOURCES=$CACHE/sources-$({ echo "${PACKAGES[@]}" && cat /etc/debian_version; } | digest)
PREFIX=$CACHE/$1-$({ echo "$SOURCES" && "$1" --version && cat "$HERE/CMakeLists.txt" "$2"; } | digest)
mkdir -p "$CACHE"
WORK=$(mktemp -d "$CACHE/work-XXXXXX")
trap 'rm -rf "$WORK"' EXIT
exec 9>"$CACHE/lock"
flock 9
[ -d "$SOURCES" ] || fetch_sources
[ -d "$PREFIX" ] || build_libraries "$@"
echo "$PREFIX"
