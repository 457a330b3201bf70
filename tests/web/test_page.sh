#!/usr/bin/env bash
# osdemu.html in Chromium. The cases are in page/, and `osdemu` is the native program.
. "$(dirname "$0")/../e2e/lib.sh"

PAGE=$ROOT/build-web/osdemu.html
[ -f "$PAGE" ] || fail "$PAGE is missing; run ./dev web"

test_it_is_under_2_mb() { [ "$(wc -c <"$PAGE")" -lt 2000000 ]; }

test_in_chromium() {
    need chromium
    "$ROOT/frontends/web/install_tools.sh"
    cp "$PAGE" . # it needs no file beside it
    CHROMIUM=$(type -P chromium) NODE_PATH=$ROOT/frontends/web/node_modules \
        node "$ROOT/tests/web/page/cases.js"
}

run_tests
