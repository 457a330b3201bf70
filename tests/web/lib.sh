# shellcheck shell=bash
# Sourced by each test of the command for Node. `osdemu` is then that command, and $OSD_BUILD/osdemu
# the native one. To try another Node, put it first on PATH.
. "$(dirname "$0")/../e2e/lib.sh"

COMMAND=$ROOT/build-web/osdemu.js
[ -x "$COMMAND" ] || fail "$COMMAND is missing; run ./dev web"
unset NODE_PATH NODE_OPTIONS

# It has the shape of a build folder, for the other tests' scripts.
NODE_BUILD=$SCRATCH/build
mkdir "$NODE_BUILD"
cp "$COMMAND" "$NODE_BUILD/osdemu"
ln -s "$OSD_BUILD/tests" "$NODE_BUILD/tests"
PATH=$NODE_BUILD:$PATH

# passes SCRIPT [PATTERN]: the cases of another test pass under Node, but for those that match.
passes() {
    local name count=0
    while read -r name; do
        OSD_BUILD=$NODE_BUILD ONLY=$name bash "$ROOT/tests/$1" >log 2>&1 </dev/null ||
            { [ $? = 77 ] && grep '^skipped: ' log; } || fail "$(cat log)"
        count=$((count + 1))
    done < <(grep -o '^test_\w*' "$ROOT/tests/$1" | grep -vE "${2:-^$}")
    [ "$count" != 0 ] || fail "$1 has no case"
}
