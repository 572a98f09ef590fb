#!/usr/bin/env bash
# The bison importer against bison itself, and each feature of onward-yacc on its own.
set -euo pipefail
source .ci/common

need bison flex gcc
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "The committed reports are what bison writes"
for report in crates/onward-{cli,yacc}/tests/data/*.xml tools/examples/bison/src/*.xml; do
    grammar=$(basename "$report" .xml).y
    (cd "$(dirname "$report")" && bison -Wnone --xml="$scratch/report.xml" -o "$scratch/parser.c" "$grammar")
    diff --ignore-matching-lines='^<bison-xml-report ' "$report" "$scratch/report.xml"
done

for feature in bison flex grmtools lrlex; do
    cargo clippy --quiet --locked -p onward-yacc --no-default-features --features "$feature" -- -D warnings
done

use_programs

echo "Verdicts and first errors agree with bison's C parsers"
onward-bison-check agree

echo "Tokens agree with those of flex's scanners"
onward-bison-check flex

echo "A bison file and a flex file work as they are, and nothing of the grammar is run or written"
mkdir "$scratch/project"
cp crates/onward-c/examples/c/{grammar.y,lexer.l} "$scratch/project"
(
    cd "$scratch/project"
    export XDG_CACHE_HOME=$scratch/cache
    sed -i "1i %defines \"$PWD/written\" %define api.location.type {]m4_syscmd([touch $PWD/ran])[}" grammar.y
    printf '[[language]]\nfiles = ["*.in"]\ngrammar = "grammar.y"\nlexer = "lexer.l"\n' >onward.toml
    printf 'a = 1;\nb = 2;\npritn a;\n' >a.in
    BISON=no-bison onward check 2>"$scratch/said" || grep -q 'needs bison' "$scratch/said"
    onward fix --write --unsafe-fixes
    grep -qx 'print a;' a.in
    # The tables are in the cache now.
    BISON=no-bison onward check
    [[ $(echo *) == 'a.in grammar.y lexer.l onward.toml' ]]
    onward tables --grammar grammar.y --lexer lexer.l --output ../image
    onward check --grammar ../image a.in
    onward-stress --grammar grammar.y --lexer lexer.l >/dev/null
    printf '%%{\n%%}\n%%%%\ns: undefined;\n' >grammar.y
    onward check 2>"$scratch/said" || grep -q 'grammar.y:4.*undefined' "$scratch/said"
)

echo "A report of over 6,000 states is read in under 1 GB"
onward-bison-check large-grammar > "$scratch/large.y"
bison --xml="$scratch/large.xml" -o "$scratch/large.c" "$scratch/large.y"
size=$(ulimit -v 1000000 && time onward-bison-check read "$scratch/large.xml")
echo "$size"
test "${size%% *}" -gt 6000
