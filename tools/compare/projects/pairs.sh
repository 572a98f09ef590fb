#!/bin/bash
# Loads the bison and flex files of real projects, from Debian's source packages, and checks their own inputs.
# Usage: pairs.sh. It needs `onward` on the PATH, and bison.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
mkdir -p "$here/../../../target/projects"
cd "$here/../../../target/projects"
# shellcheck source=tools/compare/projects/sources.sh
source "$here/sources.sh"
sources bc collectd gengetopt graphviz jq libconfig postgresql-15 thrift

# Prints a row for a project, its grammar, its lexer and the inputs. It fails if any has an error.
pair() {
    local name=$1 grammar=$2 lexer=$3 broken
    shift 3
    broken=$({ onward check --format concise --grammar "$grammar" --lexer "$lexer" "$@" || (($? == 1)); } | tee -a reports.txt | cut -d: -f1 | sort -u | wc -l)
    echo "| $name | $# | $broken |"
    failed=$((failed + broken))
}

failed=0
: >reports.txt
shopt -s globstar extglob
# Each of jq's tests is a program on one line, then its input and output.
mkdir -p jq-programs
awk '/^%%FAIL/ { seen = 1 } /^#/ { next } !NF { seen = 0; next } !seen++ { file = "jq-programs/" ++count; print >file; close(file) }' jq/tests/*.test

echo '| Project | Inputs | With a report |'
echo '|---|--:|--:|'
pair bc bc/bc/bc.y bc/bc/scan.l bc/bc/libmath.b bc/{Examples,Test}/*.b
# The other .conf files there are for scripts and for upstart.
pair collectd collectd/src/liboconfig/{parser.y,scanner.l} collectd/contrib/!(exec-*|upstart*).conf
pair gengetopt gengetopt/src/{parser.yy,scanner.ll} gengetopt/{doc,src}/*.ggo
pair Graphviz graphviz/lib/cgraph/{grammar.y,scan.l} graphviz/graphs/**/*.gv
pair jq jq/src/{parser.y,lexer.l} jq/src/builtin.jq jq-programs/*
pair libconfig libconfig/lib/{grammar.y,scanner.l} libconfig/examples/**/*.cfg libconfig/tests/testdata/input_*.cfg
isolation=postgresql-15/src/test/isolation
pair "PostgreSQL's isolation tests" $isolation/{specparse.y,specscanner.l} $isolation/specs/*.spec
pair Thrift thrift/compiler/cpp/src/thrift/{thrifty.yy,thriftl.ll} thrift/{test,tutorial}/*.thrift
head -n 20 reports.txt
((failed == 0))
