#!/usr/bin/env bash
# Stores the release that `./dev abi` has just built, or the one in OSD_BUILD, in compat/VERSION/.
#
# The first run copies the hand-written files of the release before. Add to them what is new:
# commands, statements, formats, JSON and functions. Then run it again, and commit the folder.
OSD_BUILD=${OSD_BUILD:-$(dirname "$0")/../../build-debug}
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/compat/abi.sh"
set -e
install_build
version=$(osdemu --version)
release=$ROOT/tests/compat/${version#osdemu }
if git -C "$ROOT" cat-file -e "HEAD:${release#"$ROOT"/}" 2>/dev/null; then
    fail "$version is already stored, and a stored release never changes"
fi
if [ ! -d "$release" ]; then
    before=$(printf '%s\n' "$ROOT"/tests/compat/[0-9]* | sort -V | tail -n 1)
    mkdir "$release"
    cp -r "$before"/{inputs,program.c,test_release.sh} "$release"
fi

rm -rf "${release:?}"/{abi,include,printed,written}
mkdir "$release"/{abi,printed,written}
cp -r "$PREFIX/include" "$release"
for library in "$LIB"/*.so; do
    describe_abi "$library" "$PREFIX/include" >"$release/abi/$(basename "$library" .so).abi"
done
cc -I"$release/include" "$release/program.c" -L"$LIB" -losdemu-emu -losdemu -o program
export STORING=1 LD_LIBRARY_PATH=$LIB OSD_COMPAT_PROGRAM=$PWD/program OSD_BUILD
bash "$release/test_release.sh" write
bash "$release/test_release.sh"
! grep -rlF -e "$ROOT" -e "$(dirname "$SCRATCH")/" "$release" || fail "those hold a path of this machine"
echo "$version is stored in ${release#"$ROOT"/}"
