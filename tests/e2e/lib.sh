# shellcheck shell=bash
# Sourced by each end-to-end test. The test then runs in an empty folder of its own, with the
# built osdemu first on PATH and $ROOT naming the checkout. It defines functions named test_*,
# and ends with `run_tests`.
set -uo pipefail
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
OSD_BUILD=$(cd "${OSD_BUILD:-$ROOT/build}" && pwd)
PATH=$OSD_BUILD:$PATH
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH" || exit 1

fail() {
    echo "  $*" >&2
    exit 1
}

skip() {
    echo "skipped: $(basename "$0" .sh): $*"
    exit 77
}

# For what CI must install: there, the lack of it is a failure.
skip_outside_ci() {
    [ -z "${CI:-}" ] || fail "$*"
    skip "$*"
}

# need PROGRAM...
need() {
    local program
    for program; do
        type -P "$program" >/dev/null || skip_outside_ci "$program is not installed"
    done
}

sanitized() { [ "${OSD_SANITIZE:-OFF}" = ON ]; }

# run STATUS COMMAND...: the command must exit with STATUS; it leaves the files `out` and `err`.
run() {
    local want=$1 got=0
    shift
    "$@" >out 2>err || got=$?
    [ "$got" = "$want" ] || fail "'$*' exited $got, not $want: $(head -c 2000 err)"
}

has() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2'; it holds: $(head -c 2000 "$1")"; }
lacks() { { [ -e "$1" ] && ! grep -qF -- "$2" "$1"; } || fail "$1 is missing or holds '$2'"; }
same() { cmp -s -- "$1" "$2" || fail "$1 and $2 differ: $(diff -- "$1" "$2" | head -20)"; }
differ() { { [[ -e $1 && -e $2 ]] && ! cmp -s -- "$1" "$2"; } || fail "$1 and $2 do not differ"; }
equal() { [ "$1" = "$2" ] || fail "got '$1', expected '$2'"; }
absent() { [ ! -e "$1" ] || fail "$1 exists"; }

# Each test_* function runs in a subshell and a folder of its own, and stops at its first failure.
# The file passes only if every one of them ran: with a skip and no failure, its status is 77.
run_tests() {
    local name status passed=0 failed=0 skipped=0
    for name in $(compgen -A function test_); do
        [[ $name == *${ONLY:-}* ]] || continue
        mkdir "$SCRATCH/$name"
        (
            set -eE
            trap 'echo "  line $LINENO failed: $BASH_COMMAND" >&2' ERR
            cd "$SCRATCH/$name"
            "$name"
        )
        status=$?
        case $status in
        0) passed=$((passed + 1)) ;;
        77) skipped=$((skipped + 1)) ;;
        *) failed=$((failed + 1)) && echo "FAILED: $name" ;;
        esac
    done
    echo "$passed passed, $failed failed, $skipped skipped"
    [ "$failed" = 0 ] || exit 1
    [[ $passed != 0 && $skipped = 0 ]] || exit 77
}
