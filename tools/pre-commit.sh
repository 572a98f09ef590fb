#!/usr/bin/env sh
# The pre-commit hook. Its `language: rust` cannot install from a workspace, so this builds the
# checker once, inside pre-commit's own clone of the repository.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
onward="$repository/target/hook/release/onward"
if [ ! -x "$onward" ]; then
    (cd "$repository" && cargo build --quiet --release --locked -p onward-cli --target-dir target/hook)
fi
exec "$onward" check --force-exclude "$@"
