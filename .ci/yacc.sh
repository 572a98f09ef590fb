#!/usr/bin/env bash
# The bison importer against bison itself, and each feature of onward-yacc on its own.
set -euo pipefail
source .ci/common

if ! command -v bison > /dev/null || ! command -v cc > /dev/null; then
    apt-get update -qq
    apt-get install -y -qq bison gcc
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "The committed reports are what bison writes"
for report in crates/onward-{cli,yacc}/tests/data/*.xml tools/examples/bison/src/*.xml; do
    grammar=$(basename "$report" .xml).y
    (cd "$(dirname "$report")" && bison -Wnone --xml="$scratch/report.xml" -o "$scratch/parser.c" "$grammar")
    diff --ignore-matching-lines='^<bison-xml-report ' "$report" "$scratch/report.xml"
done

for feature in bison grmtools lrlex; do
    cargo clippy --quiet --locked -p onward-yacc --no-default-features --features "$feature" -- -D warnings
done

use_programs

echo "Verdicts and first errors agree with bison's C parsers"
onward-bison-check agree

echo "A report of over 6,000 states is read in under 1 GB"
onward-bison-check large-grammar > "$scratch/large.y"
bison --xml="$scratch/large.xml" -o "$scratch/large.c" "$scratch/large.y"
size=$(ulimit -v 1000000 && time onward-bison-check read "$scratch/large.xml")
echo "$size"
test "${size%% *}" -gt 6000
