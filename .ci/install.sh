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
# Both installs share one target folder. Optimising would take most of the time, and show nothing more.
export CARGO_TARGET_DIR=$scratch/target CARGO_INCREMENTAL=0
export CARGO_PROFILE_DEV{,_BUILD_OVERRIDE}_{OPT_LEVEL=0,DEBUG=false}

cargo install --quiet --debug --locked --git "file://$repository" onward-cli --root from-git
finds_the_error from-git

mkdir crates
echo '[patch.crates-io]' >patch.toml
for archive in packaged/package/*.crate; do
    tar -xzf "$archive" -C crates
    folder=$(basename "$archive" .crate)
    echo "${folder%-*} = { path = \"$scratch/crates/$folder\" }" >>patch.toml
done
cargo install --quiet --debug --config "$scratch/patch.toml" --path crates/onward-cli-* --root from-packages
finds_the_error from-packages
echo "both installs work"
