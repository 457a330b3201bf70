#!/usr/bin/env bash
# How ./dev sets up a machine that has nothing. Its PATH here holds only basic tools and stand-ins.
. "$(dirname "$0")/lib.sh"

bare_machine() {
    mkdir bin
    local tool
    for tool in bash env dirname getconf sort xargs head echo; do
        ln -s "$(type -P "$tool")" bin/
    done
    cp "$ROOT/dev" .
}

stand_in() { printf '#!%s\n%s\n' "$(type -P bash)" "$2" >"bin/$1" && chmod +x "bin/$1"; }

test_without_apt_it_names_what_to_install() {
    bare_machine
    run 2 env PATH="$PWD/bin" ./dev demo
    has err "please install them: cmake gcc"
    has err libzip-dev
}

test_with_apt_it_installs_only_what_is_missing_through_sudo() {
    bare_machine
    stand_in id 'echo 1000'
    # shellcheck disable=SC2016 # the stand-in expands it
    stand_in dpkg-query '[ "${*: -1}" = libzip-dev ] || echo installed'
    stand_in apt-get 'exit 9'
    stand_in sudo 'echo "$*" >>asked'
    stand_in cmake 'exit 7'
    run 7 env PATH="$PWD/bin" ./dev demo
    equal "$(cat out)" "Installing: libzip-dev"
    has asked "apt-get install -y -qq --no-install-recommends libzip-dev"
}

run_tests
