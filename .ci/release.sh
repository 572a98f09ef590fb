#!/bin/bash
# What worked with the release still works: its examples, commands, files and API.
set -euo pipefail
source .ci/common

command -v jq >/dev/null || { apt-get update -q && apt-get install -qy jq; }
tools=$PWD/tools/release
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch"/{release,workspace}
git archive "$(<"$tools/recorded/commit")" | tar -x -m -C "$scratch/release"

# Today's workspace, with the release's examples for its own. Cargo knows a crate by its path within
# the workspace, so it compiles only those examples, and does not take them for today's.
examples() (
    ln -s "$PWD"/{benches,crates,grammars,tools} "$scratch/workspace"
    cp -r "$scratch/release/tools/examples" "$scratch/workspace/released"
    cp Cargo.lock "$scratch/workspace"
    sed 's|"tools/examples/\*"|"released/*"|' Cargo.toml >"$scratch/workspace/Cargo.toml"
    cd "$scratch/workspace"
    grep -qF '"released/*"' Cargo.toml
    cargo test --quiet --workspace --target-dir "$target" --bin 'onward-example-*' --test run
)

commands() (
    use_programs
    cd "$scratch/release"
    "$tools/commands.sh" "$target/debug" >"$target/commands.txt"
    awk 'FILENAME == ARGV[1] { today[$0]; next }
        $0 in today { passed++; next }
        { print "no longer true: " $0; failed++ }
        END { printf "Commands: %d passed, %d failed\n", passed, failed; exit failed > 0 }' \
        "$target/commands.txt" "$tools/recorded/commands.txt"
)

api() {
    "$tools/api.sh" check "$tools/recorded/api.txt"
}

(($# > 0)) || set -- examples commands api
for part; do
    case $part in
    examples) examples ;;
    commands) commands ;;
    api) api ;;
    *) echo "usage: $0 [examples] [commands] [api]" >&2 && exit 2 ;;
    esac
done
