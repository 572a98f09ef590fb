#!/usr/bin/env bash
# The lalrpop importer and drop-in, on published crates and on old versions of lalrpop.
set -euo pipefail

for package in onward-lalrpop onward-dropin; do
    cargo clippy --quiet --locked -p "$package" --no-default-features -- -D warnings
done

cargo build --quiet --locked -p onward-compare
compare=${CARGO_TARGET_DIR:-target}/debug/onward-compare

echo "Sentences of published grammars give no report, and one edit gives at most one"
"$compare" lalrpop grammars

echo "The largest generated file is read in under 1 GB"
largest=$("$compare" lalrpop fetch | grep nickel-lang-parser)
(ulimit -v 1000000 && time "$compare" lalrpop read "$largest")

echo "The drop-in's tests pass with each old lalrpop"
"$compare" lalrpop versions

echo "Built into published crates, it finds three mistakes in three"
"$compare" lalrpop dropin
