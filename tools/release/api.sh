#!/bin/bash
# Runs onward-api on the library crates of the workspace in the current folder.
# Usage: api.sh list, or api.sh check LIST.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
target=${CARGO_TARGET_DIR:-target}

cargo clean --quiet --doc
RUSTDOC=$here/rustdoc.sh RUSTDOCFLAGS="-Z unstable-options --output-format json" \
    cargo doc --quiet --locked --workspace --no-deps --lib

crates=("$target/doc/onward_grammars.json")
for library in crates/*/src/lib.rs; do
    name=$(basename "${library%/src/lib.rs}")
    # Its interface is its header.
    [[ $name != onward-c ]] || continue
    crates+=("$target/doc/${name//-/_}.json")
done
cargo run --quiet --locked --manifest-path "$here/Cargo.toml" --target-dir "$target" -- "$@" "${crates[@]}"
