#!/bin/bash
# The Python package builds as a wheel, installs outside the checkout, and passes its tests with the
# oldest and the newest Lark. With the argument `slips`, it is then scored on real files.
set -euo pipefail
source .ci/common

need python3-venv
repository=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch/env"
PATH=$scratch/env/bin:$PATH
pip install -q 'maturin>=1.9,<2' pytest==9.2.0 ruff==0.17.8 mypy==2.5.0 lark==1.3.1 ply==3.11

ruff check -q
ruff format -q --check
mypy --cache-dir "$scratch/mypy"
cargo clippy --quiet --workspace --features onward-python/python -- -D warnings

profile=dev
[[ ${1:-} != slips ]] || profile=release
maturin build -q --profile "$profile" --target-dir "$target/python/build" --out "$scratch/wheels"
cp -r python/tests "$scratch"
cd "$scratch"
pip install -q wheels/*.whl
echo 'class A { int a = 1 int b; }' >A.java
[[ $(onward check --format concise A.java || true) == A.java:1:21:* ]]
for version in 1.1.9 1.3.1; do
    pip install -q "lark==$version"
    pytest -q tests
done

[[ ${1:-} == slips ]] || exit 0
pip install -q python-hcl2==8.3.0 thriftrw==1.9.0
mkdir -p "$repository/target/python/sources"
cd "$repository/target/python/sources"
# shellcheck source=tools/compare/projects/sources.sh
source "$repository/tools/compare/projects/sources.sh"
sources thrift
[[ -d nebari ]] || pip install -q --no-deps --target nebari nebari==2024.12.1
python "$repository/tools/compare/python/slips.py" "${@:2}"
