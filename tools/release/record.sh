#!/bin/bash
# Writes what is in `recorded`. Usage: record.sh CHECKOUT-OF-THE-RELEASE
set -euo pipefail
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cd "$1"
git rev-parse HEAD >"$here/recorded/commit"
"$here/api.sh" list >"$here/recorded/api.txt"

cargo build --quiet --locked --release -p onward-cli -p onward-stress
programs=$(realpath "${CARGO_TARGET_DIR:-target}/release")
git archive HEAD | tar -x -C "$scratch"
cd "$scratch"
"$programs/onward-stress" --grammar tools/stress/tests/data/abc.lalrpop --tokens 2k --format json \
    >"$here/recorded/stress.json"
"$here/commands.sh" "$programs" >"$here/recorded/commands.txt"
