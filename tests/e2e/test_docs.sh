#!/usr/bin/env bash
# The manual is true: its commands run, its links lead somewhere, and its tables match the code.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/e2e/manual.sh"

commands() { osdemu --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z][a-z]*\)\?\)  .*/\1/p'; }

test_every_shell_block_runs() {
    need ffmpeg sigrok-cli iverilog jq
    local page
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        blocks "$page" sh | run_in_copy "$page"
    done
}

test_every_commands_help_has_an_example_that_runs() {
    need ffmpeg
    local name count=0
    while read -r name; do
        # shellcheck disable=SC2086
        osdemu $name --help | sed -n '/^Examples\?:/,/^$/s/^  //p' >examples
        has examples "osdemu $name"
        run_in_copy "$name --help" <examples
        has "$ROOT/docs/commands.md" "\`$name"
        count=$((count + 1))
    done < <(commands)
    [ "$count" -ge 13 ]
}

test_the_whole_script_in_the_script_page_holds() {
    blocks "$ROOT/docs/script.md" osd | sed '/^snap/q' >page.osd
    has page.osd expect
    run 0 osdemu test --update page.osd
}

test_every_link_leads_to_a_file() {
    local page link
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        for link in $(grep -oP '\]\(\K[^)#]+' "$page" | grep -v '^http' || true); do
            [ -e "$(dirname "$page")/$link" ] || fail "$page links to $link"
        done
        [ "$page" = "$ROOT/README.md" ] || has "$ROOT/README.md" "docs/$(basename "$page")"
    done
}

test_each_reading_has_one_row_and_one_home() {
    grep -rhoP 'Reading \K[a-z0-9-]+(?=:)' "$ROOT"/{core,emu} | sort >code
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    grep -oP '^\| `\K[a-z0-9-]+(?=` \| [RG] \|)' "$ROOT/docs/accuracy.md" | sort >page
    has page cell-fetch
    same code page
}

test_the_chips_page_accounts_for_every_field_and_pin() {
    local chip name
    for chip in $(osdemu chips | cut -d' ' -f1); do
        osdemu chips "$chip" | grep -oP '^  \K\S+(, \S+)*' | tr -d , | tr ' ' '\n' |
            sed 's/^LINE[0-9]*$/LINE1/' >names
        has names DSPON
        while read -r name; do
            has "$ROOT/docs/chips.md" "\`$name\`"
        done <names
    done
}

test_the_commands_page_has_every_shared_option() {
    local option
    for option in $(osdemu text --help | grep -oP '^  (-., )?\K--[a-z0-9-]+'); do
        has "$ROOT/docs/commands.md" "\`$option"
    done
}

run_tests
