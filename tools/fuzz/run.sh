#!/usr/bin/env bash
# Usage: tools/fuzz/run.sh TARGET [SECONDS]. Needs cargo-fuzz and a C++ compiler.
# The code under test has nothing unsafe, so it runs with no sanitizer, which stable Rust can do.
set -euo pipefail
cd "$(dirname "$0")"
target=${1:?name a target: driver, flex, hints, image, importers, java or tokens}
seconds=${2:-600}

# Writes a first input: a prefix, then files with a NUL after each.
seed() {
    local name=$1 prefix=$2
    shift 2
    { printf '%s' "$prefix"; for file in "$@"; do cat "$file"; printf '\0'; done; } > "corpus/$target/$name"
}

# Start from the versions that the product is built with.
[[ -f Cargo.lock ]] || cp ../../Cargo.lock .
mkdir -p "corpus/$target"
case $target in
    driver) max_len=300 ;;
    flex)
        max_len=3000
        for file in ../../crates/onward-c/tests/cases/*/l.l ../../crates/onward-yacc/tests/data/*.ll; do
            seed "$(cksum <"$file" | cut -d" " -f1)" "" "$file" /dev/null data/blocks.txt
        done
        ;;
    hints)
        max_len=1000
        seed blocks "" data/blocks.hints data/blocks.txt
        ;;
    image)
        max_len=2000
        head -c -8 ../../crates/onward-cli/tests/data/version-1.onward >corpus/image/stored
        ;;
    tokens)
        max_len=500
        { for at in {0..19}; do printf '%s\t%s\t-\n' $((258 + at % 7)) $((2 * at)); done; printf '\0'; cat data/blocks.txt; } >corpus/tokens/numbers
        ;;
    importers)
        max_len=8000
        reports=../../crates/onward-yacc/tests/data
        seed bison b "$reports/starts.xml" "$reports/traps.y"
        seed grmtools g data/blocks.y data/blocks.l data/blocks.txt
        seed lalrpop l
        ;;
    java)
        max_len=600
        find ../../corpus/java -name '*.java' -exec cat {} + | split -C "$max_len" - corpus/java/piece-
        ;;
    *) echo "there is no target $target" >&2; exit 2 ;;
esac
exec cargo fuzz run --dev --sanitizer none --fuzz-dir . --target-dir "${CARGO_TARGET_DIR:-../../target}" "$target" -- \
    -max_total_time="$seconds" -max_len="$max_len" -timeout=60 -print_final_stats=1
