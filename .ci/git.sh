#!/bin/bash
# The files that a walk takes are those that git lists. The README's tests leave this out, since they need only Rust.
set -euo pipefail
source .ci/common

need git
cargo test --quiet --locked --workspace --test cli -- --ignored walking
