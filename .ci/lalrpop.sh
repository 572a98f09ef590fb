#!/usr/bin/env bash
# The lalrpop importer and drop-in, on published crates and on old versions of lalrpop.
set -euo pipefail
source .ci/common

use_programs

echo "Sentences of published grammars give no report, and one edit gives at most one"
onward-compare lalrpop grammars

echo "The largest generated file is read in under 1 GB"
largest=$(onward-compare lalrpop fetch | grep nickel-lang-parser)
(ulimit -v 1000000 && time onward-compare lalrpop read "$largest")

echo "The drop-in's tests pass with each old lalrpop"
onward-compare lalrpop versions

echo "Built into published crates, it finds three mistakes in three"
onward-compare lalrpop dropin

echo "A published crate gets a language server, from a git URL"
onward-compare lalrpop server

echo "It changes no feature of its host's crates"
onward-compare lalrpop guest

for package in onward-lalrpop onward-dropin; do
    cargo clippy --quiet --locked -p "$package" --no-default-features -- -D warnings
done
cargo test --quiet --locked -p onward-dropin --all-features --target-dir "$target/features"
