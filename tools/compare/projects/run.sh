#!/bin/bash
# Builds the C library into scratch copies of jq and of PostgreSQL's parser, from Debian's source
# packages, and holds it to their own parsers. Then times PostgreSQL's image against its report.
# Usage: run.sh [EDITS]. Run `cargo build --release` first. Needs bison, bzip2, flex, gcc, make and perl.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
root=$(realpath "$here/../../..")
built=${BUILT:-$root/target/release}
edits=${1:-500}
mkdir -p "$root/target/projects"
cd "$root/target/projects"
# shellcheck source=tools/compare/projects/sources.sh
source "$here/sources.sh"
sources jq postgresql-15
ln -sfn postgresql-15 postgresql

# Builds and runs the harness, with these further arguments for the compiler.
harness() {
    "$built/onward" tables --grammar parser.xml --output tables.c
    cc -D_GNU_SOURCE -I"$here" -I"$root/crates/onward-c/include" -o harness "$here/harness.c" tables.c "$@" \
        -Wl,--wrap=onward_check_push,--wrap=onward_check_finish "$built/libonward_c.a" -lpthread -ldl -lm
    ./harness "$edits" <inputs 2>reports.txt
}

echo "## jq"
cd jq
sed 's/^  if (errors > 0) {$/& void report_all_errors(struct locfile *); report_all_errors(locations);/' src/parser.y |
    cat - "$here/jq-added.c" >parser.y
bison -Wnone --header=src/parser.h --xml=parser.xml -o src/parser.c parser.y
# Each test is a program on one line, then its input and output.
awk '/^(#|%%FAIL)/ { next } !NF { seen = 0; next } !seen++ { printf "%s%c", $0, 0 }' tests/*.test >inputs
sed -n "s/^ *- program: '\(.*\)'$/\1/p" docs/content/*manual/manual.yml | tr '\n' '\0' >>inputs
harness -w -DIEEE_8087 -Isrc "$here/jq-subject.c" src/{parser,lexer,compile,bytecode,locfile,util,jv,jv_[adpu]*}.c \
    -ffunction-sections -Wl,--gc-sections,--wrap=locfile_locate

echo "## PostgreSQL"
cd ../postgresql
if [[ ! -f parser.xml ]]; then
    ./configure --quiet --without-readline --without-zlib CFLAGS=-O0
    make --silent -j2 -C src/backend generated-headers >/dev/null
    make --silent -j2 -C src/common libpgcommon_srv.a >/dev/null
    make --silent -j2 -C src/port libpgport_srv.a >/dev/null
    make --silent -j2 -C src/backend/parser gram.o scan.o scansup.o >/dev/null
    bison -Wnone --xml=parser.xml -o unused.c src/backend/parser/gram.y
fi
call='PG_TRY(); { & } PG_CATCH(); { void report_all_errors(const char *); report_all_errors(str); PG_RE_THROW(); } PG_END_TRY();'
sed "s/yyresult = base_yyparse(yyscanner);/$call/" src/backend/parser/parser.c | cat - "$here/postgresql-added.c" >parser.c
sed '/^\\/d; s/;$/;\x00/' src/test/regress/sql/*.sql >inputs
harness -w -Isrc/include -Isrc/backend/parser "$here/postgresql-subject.c" parser.c src/backend/parser/{gram,scan,scansup}.o \
    src/backend/nodes/{equalfuncs,list,makefuncs,nodeFuncs,nodes,value,bitmapset}.c src/common/libpgcommon_srv.a \
    src/port/libpgport_srv.a -no-pie -Wl,--unresolved-symbols=ignore-all

echo "## PostgreSQL's tables: seconds of CPU time and kilobytes for a whole check of an empty text, in five rounds"
"$built/onward" tables --grammar parser.xml --output parser.onward
wc -c parser.xml parser.onward
: >empty
for _ in 1 2 3 4 5; do
    for grammar in parser.xml parser.onward; do
        TIMEFORMAT="$grammar: %3U + %3S"
        time env time -f %M "$built/onward" check --grammar "$grammar" --tokens empty empty 2> >(tail -n 1)
    done
done
