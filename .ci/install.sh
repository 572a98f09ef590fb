#!/bin/bash
# The linter installs outside the checkout, from a git URL and from packaged crates, and works.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
repository=$PWD
echo 'class A { int a = 1 int b; }' >"$scratch/A.java"

finds_the_error() {
    local output
    output=$("$1/bin/onward" check --format concise A.java) || (($? == 1))
    [[ $output == A.java:1:21:* ]]
}

cargo package --quiet --workspace --no-verify --allow-dirty --target-dir "$scratch/packaged"
cd "$scratch"
export CARGO_TARGET_DIR=$scratch/target

SECONDS=0
cargo install --quiet --locked --git "file://$repository" onward-cli --root from-git
echo "a clean release build took $SECONDS s"
finds_the_error from-git

mkdir crates
echo '[patch.crates-io]' >patch.toml
for archive in packaged/package/*.crate; do
    tar -xzf "$archive" -C crates
    folder=$(basename "$archive" .crate)
    echo "${folder%-*} = { path = \"$scratch/crates/$folder\" }" >>patch.toml
done
cargo install --quiet --config "$scratch/patch.toml" --path crates/onward-cli-* --root from-packages
finds_the_error from-packages
echo "both installs work"
