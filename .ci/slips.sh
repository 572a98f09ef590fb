#!/bin/bash
# What people are told about generated slips in real files, in each language, against its targets.
set -euo pipefail
source .ci/common

# The files come from Debian's packages, which are unpacked and not installed.
[[ -d target/slips ]] || apt-get update -q
use_programs
onward-compare slips
