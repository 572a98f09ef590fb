#!/bin/bash
# Runs both hooks under pre-commit, from the committed HEAD. The first builds Onward, which takes minutes.
# Needs `pre-commit` and `onward` on the PATH.
set -euo pipefail
repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PRE_COMMIT_HOME=$scratch/cache
git init --quiet "$scratch/project"
cd "$scratch/project"
mkdir generated
echo 'class {' >generated/G.java
echo 'exclude = ["generated"]' >onward.toml

for hook in onward onward-installed; do
    cat >.pre-commit-config.yaml <<END
repos:
  - repo: $repository
    rev: $(git -C "$repository" rev-parse HEAD)
    hooks: [{ id: $hook }]
END
    echo 'class C { int c }' >./-c.java
    git add --all
    if output=$(pre-commit run --all-files); then exit 1; fi
    grep -F -- '-c.java:1:17' <<<"$output"
    echo 'class C { int c; }' >./-c.java
    pre-commit run --all-files
done
