# shellcheck shell=bash
# Sourced by each release's test_release.sh, which lies in a folder of this shape:
#   program.c  uses every function of the release, and is built against its headers
#   inputs/    files written by hand, which the release read
#   written/   files that the release wrote from those
#   printed/   what the release printed
#   corrected/ stands in for a file of printed/ that holds a wrong result
#   include/, abi/, flags.txt   its headers, its libraries' ABI and its commands' flags
# store.sh runs the same tests with STORING set, and so fills written/ and printed/.
RELEASE=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=../e2e/lib.sh
. "$RELEASE/../../e2e/lib.sh"

program() { "${OSD_COMPAT_PROGRAM:-$OSD_BUILD/tests/program-${RELEASE##*/}}" "$@"; }

# Copies the release's files into the present folder.
unpack() {
    cp -r "$RELEASE"/inputs/. "$RELEASE"/written/. .
    find . -name '*.gz' -exec gzip -d {} +
}

# record NAME: `out` is what the release printed as NAME, when storing.
record() { [ -z "${STORING:-}" ] || cp out "$RELEASE/printed/$1"; }

# prints NAME COMMAND...: the output is the release's, byte for byte.
prints() {
    run 0 "${@:2}"
    record "$1"
    local right=$RELEASE/corrected/$1
    [ -f "$right" ] || right=$RELEASE/printed/$1
    same "$right" out
}

# A line for each key with its type. An array's items go by their `kind`, if they have one.
json_keys() {
    jq -r 'def keys_below($path): "\($path) \(type)",
        if type == "object" then to_entries[] | .key as $key | .value | keys_below("\($path).\($key)")
        elif type == "array" then .[] | keys_below("\($path)[\(.kind? // "")]")
        else empty end; keys_below("")' "$1" | sort -u
}

json_values() { jq -c 'tostream | select(length == 2)' "$1" | sort; }

# json_keeps keys|values OLD NEW: NEW has all that OLD has, and may have more.
json_keeps() {
    need jq
    "json_$1" "$2" >old.lines
    "json_$1" "$3" >new.lines
    [ -s old.lines ] || fail "$2 is empty"
    comm -23 old.lines new.lines >lost
    [ ! -s lost ] || fail "these $1 of ${2##*/} are gone or changed: $(head -n 20 lost)"
}

# keeps keys|values NAME STATUS COMMAND...: the command's JSON keeps those of the release's NAME.json.
keeps() {
    run "${@:3}"
    record "$2.json"
    json_keeps "$1" "$RELEASE/printed/$2.json" out
}

# A line for each flag of each command, from the help: "COMMAND|FLAG|VALUE'S NAME".
list_flags() {
    local name
    osdemu --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z][a-z]*\)\?\)  .*/\1/p' |
        while read -r name; do
            # shellcheck disable=SC2086 # a command may be two words
            osdemu $name --help | sed -nE "/^Options:/,\$ {
                s/^  (-.), (--[a-z0-9-]+) ([^ ]*).*/$name|\1|\3\n$name|\2|\3/p
                s/^  (--[a-z0-9-]+) ([^ ]*).*/$name|\1|\2/p
            }"
        done
}

# Each flag is still in the help, and is taken with or without a value as before. The release's
# `sample_value FLAG VALUE'S NAME` gives a value that it took.
takes_old_flags() {
    local name flag value words run
    local -A given
    list_flags >flags
    [ -z "${STORING:-}" ] || cp flags "$RELEASE/flags.txt"
    [ -s "$RELEASE/flags.txt" ] || fail "no flag is stored"
    while IFS='|' read -r name flag value; do
        has flags "$name|$flag|"
        # A command takes its flags in one run, but for those that name a moment.
        run="$name|"
        [[ ! $flag =~ ^--(at|field|snap|screen)$ ]] || run+=$flag
        if [ -z "$value" ]; then
            given[$run]+=" $flag"
        elif [[ $flag == --* ]]; then
            given[$run]+=" $flag=$(sample_value "$flag" "$value")"
        else
            given[$run]+=" $flag$(sample_value "$flag" "$value")"
        fi
    done <"$RELEASE/flags.txt"
    for run in "${!given[@]}"; do
        read -ra words <<<"${run%|*} --help${given[$run]}"
        run 0 osdemu "${words[@]}"
        run 2 osdemu "${words[@]}" --no-such-flag # so --help has not cut the reading short
    done
}
