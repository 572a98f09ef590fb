#!/bin/bash
# What worked with each release still works: its examples, commands, files, API and C header.
set -euo pipefail
source .ci/common

command -v jq >/dev/null || { apt-get update -q && apt-get install -qy jq; }
tools=$PWD/tools/release
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The parts below take the release's files from `$files`, and the facts about it from `$recorded`.

# Today's workspace, with the release's examples for its own. Cargo knows a crate by its path within
# the workspace, so it compiles only those examples, and does not take them for today's.
examples() (
    workspace=$files-workspace members=released-$(basename "$recorded")
    mkdir "$workspace"
    ln -s "$PWD"/{benches,crates,grammars,python,tools} "$workspace"
    cp -r "$files/tools/examples" "$workspace/$members"
    cp Cargo.lock "$workspace"
    sed "s|\"tools/examples/\*\"|\"$members/*\"|" Cargo.toml >"$workspace/Cargo.toml"
    cd "$workspace"
    grep -qF "\"$members/*\"" Cargo.toml
    cargo test --quiet --workspace --target-dir "$target" --bin 'onward-example-*' --test run
)

commands() (
    use_programs
    cd "$files"
    today=$target/commands-$(basename "$recorded").txt
    "$tools/commands.sh" "$target/debug" "$recorded" >"$today"
    # In `corrected.txt`, each wrong result of the release is followed by the one that replaces it.
    corrected=$recorded/corrected.txt
    [[ -f $corrected ]] || corrected=/dev/null
    awk 'FILENAME == ARGV[1] { today[$0]; next }
        FILENAME == ARGV[2] {
            if (sub(/^- /, "")) wrong = $0; else if (sub(/^\+ /, "")) right[wrong] = $0
            next
        }
        $0 in right { $0 = right[$0] }
        $0 in today { passed++; next }
        { print "no longer true: " $0; failed++ }
        END { printf "Commands: %d passed, %d failed\n", passed, failed; exit failed > 0 }' \
        "$today" "$corrected" "$recorded/commands.txt"
)

api() {
    "$tools/api.sh" check "$recorded/api.txt"
}

# Each line of the release's header but its comments is still there, and each struct still starts
# with the fields that it had.
header() {
    local path=crates/onward-c/include/onward.h
    [[ -f $files/$path ]] || return 0
    facts() {
        awk '/^ *(\/\/|\/\*|\*|$)/ { next }
            /^typedef struct .*\{/ { name = $3; field = 0; next }
            /^}/ { name = "" }
            { print (name ? name " field " ++field ":" : "") $0 }' "$1" | sort -u
    }
    comm -23 <(facts "$files/$path") <(facts "$path") |
        awk '{ print "no longer in onward.h: " $0 } END { printf "Header: %d failed\n", NR; exit NR > 0 }'
}

(($# > 0)) || set -- examples commands api header
for recorded in "$tools"/recorded/*; do
    echo "Release $(basename "$recorded")"
    files=$scratch/$(basename "$recorded")
    mkdir "$files"
    git archive "$(<"$recorded/commit")" | tar -x -m -C "$files"
    for part; do
        case $part in
        examples) examples ;;
        commands) commands ;;
        api) api ;;
        header) header ;;
        *) echo "usage: $0 [examples] [commands] [api] [header]" >&2 && exit 2 ;;
        esac
    done
done
