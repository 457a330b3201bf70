#!/usr/bin/env bash
# Proves the npm package from outside the checkout. `./dev package` runs it.
. "$(dirname "$0")/../e2e/lib.sh"

PACKAGE=$(ls "$ROOT"/build-package/osdemu-*.tgz) || fail "there is no package; run ./dev package"
export npm_config_cache=$SCRATCH/cache npm_config_offline=true npm_config_update_notifier=false
unset NODE_PATH

test_npx_runs_the_file_itself() {
    cp "$ROOT"/docs/examples/lc74789-menu.* .
    run 0 npx --yes --package "$PACKAGE" osdemu test lc74789-menu.osd
    has out "1 passed"
    run 2 npx --yes --package "$PACKAGE" osdemu view
    has err osdemu.html
}

test_the_readmes_commands_run_in_a_project_of_modules() {
    echo '{"type": "module"}' >package.json
    run 0 npm install --save-dev --no-audit "$PACKAGE"
    block() { sed -n "/^\`\`\`$1/,/^\`\`\`\$/{/^\`/!p}" node_modules/osdemu/README.md; }
    block text >hello.osd
    run 0 bash -ec "$(block sh)"
    has out HELLO
    osdemu render hello.osd -o native.png
    same hello.png native.png
    equal "$(npx osdemu --version)" "osdemu $(npm pkg get version --prefix node_modules/osdemu | tr -d '"')"
}

test_it_holds_the_program_its_readme_and_every_licence() {
    tar xzf "$PACKAGE"
    equal "$(cd package && LC_ALL=C && echo *)" "LICENSE README.md THIRD-PARTY-LICENSES osdemu.js package.json"
    local name
    for name in zlib libpng libzip Jansson libjpeg-turbo musl Emscripten; do
        has package/THIRD-PARTY-LICENSES "== $name =="
    done
    lacks package/osdemu.js "$ROOT"
}

run_tests
