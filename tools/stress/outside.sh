#!/usr/bin/env bash
# Prints the table of outside grammars in docs/stress.md. Needs jq.
# Usage: tools/stress/outside.sh [TOKENS], from the repository root.
set -euo pipefail
tokens=${1:-2M}
stress=${ONWARD_STRESS:-onward-stress}
files=${GENERATED_FILES:-$(cargo run --quiet -p onward-compare -- lalrpop fetch)}

# Arguments: a name, the end of a generated file's path, and its start symbol if it has several.
row() {
    local file
    file=$(grep -F "$2" <<< "$files")
    "$stress" --grammar "$file" ${3:+--start "$3"} --tokens "$tokens" --format json | jq -r --arg name "$1" '
        (if .grows then "grows on `\(.witness.repeat | join(" "))`"
         elif .bound then "bounded at \(.bound)" else .verdict end | gsub("\\|"; "\\|")) as $verdict
        | [$name, .states, .terminal_seeds[0].seeds, .nonterminal_seeds[0].seeds,
           (.mean_stacks * 10 | round / 10), .stacks.p99, .max_stacks, $verdict]
        | "| " + (map(tostring) | join(" | ")) + " |"'
}

echo "| Grammar | States | Most seeds of a terminal | of a nonterminal | Mean stacks | 99% | Most seen | Verdict |"
echo "|---|--:|--:|--:|--:|--:|--:|---|"
row "cedar-policy-core 4.15.0, policies" 4.15.0/src/parser/grammar.rs Policies
row "cedar-policy-core 4.15.0, schemas" cedar_schema/grammar.rs Schema
row "lalrpop 0.23.2" parser/lrgrammar.rs
row "nickel-lang-parser 0.4.0" nickel-lang-parser Term
row "rustpython-parser 0.4.0" rustpython-parser
row "solang-parser 0.3.5" solang-parser
row "starlark_syntax 0.13.0" starlark_syntax
row "vrl 0.40.0, programs" src/parser/parser.rs Program
row "vrl 0.40.0, grok" grok/parser.rs
