# shellcheck shell=bash
# Runs the commands that the manual shows. Source it after lib.sh.

# A block that calls one of these is run by `./dev cross`, and not by `./dev test`.
CROSS_COMPILERS='avr-gcc'

# Runs shell text in a fresh copy of docs/. Lines that would open a window are left out.
run_in_copy() {
    rm -rf copy && mkdir copy && cp -r "$ROOT/docs" copy/
    grep -vE '(^|\| *)osdemu view|^\./dev ' >commands.sh || true
    (cd copy && bash -e -o pipefail ../commands.sh </dev/null >../log 2>&1) ||
        fail "a command of $1 failed: $(tail -n 20 log)"
}

# blocks PAGE LANGUAGE [cross]: the page's blocks that call no cross compiler, or those that do.
blocks() {
    awk -v fence="\`\`\`$2" -v cross="${3:+1}" -v compilers="$CROSS_COMPILERS" '
        on && $0 == "```" { on = 0; if ((text ~ compilers) == cross + 0) printf "%s", text }
        on { text = text $0 "\n" }
        $0 == fence { on = 1; text = "" }' "$1"
}
