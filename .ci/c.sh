#!/bin/bash
# The C library: its header is current, and its examples and tests run clean under AddressSanitizer.
# shellcheck disable=SC2016 # Backquotes are part of messages.
set -euo pipefail
source .ci/common

need bison cbindgen-web cmake flex g++ make pkg-config
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
use_programs
cargo build --quiet --locked -p onward-c --target-dir "$target/c"

cd crates/onward-c
tests=$PWD/tests
cbindgen --quiet --config cbindgen.toml src/lib.rs | diff include/onward.h -
make --silent install BUILT="$target/c/debug" PREFIX="$scratch/prefix"
cp -r examples/* tests/interface.c "$scratch"
cd "$scratch"
export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig LD_LIBRARY_PATH=$scratch/prefix/lib
export ASAN_OPTIONS=exitcode=99
flags=(-g -Wall -Wextra -Wpedantic -Werror -fsanitize=address)

# Runs a program on an input, which must give this exit status and these lines among its output.
shows() {
    local status=0 output line
    output=$("$1" "$2" 2>&1) || status=$?
    echo "$output"
    ((status == $3))
    for line in "${@:4}"; do grep -qF -- "$line" <<<"$output"; done
}

make --silent -C c CFLAGS="-std=c99 -D_POSIX_C_SOURCE=200809L -Wno-unused-parameter ${flags[*]}" LDFLAGS=-fsanitize=address
shows c/main 'a = 1; print a, "b";' 0
shows c/main 'a = 1 / 0;' 1 'byte 8: division by zero'
shows c/main $'a = 1;\nb = 2\nprint a, b;\nwhile (a <= b {\n  a = a $ 1;\n}' 1 input:2:6 'insert `;`' input:4:15 input:5:9

cmake -S cpp -B cpp/build --log-level=WARNING -DCMAKE_CXX_FLAGS="${flags[*]}" >/dev/null
cmake --build cpp/build >/dev/null
shows cpp/build/main 'type t; var a: t; a = f(a, b);' 0
shows cpp/build/main $'type t;\nvar a: t\nvar b: u;\na = f(a b);' 1 '2:9: missing `;`' '4:'

echo "Each case gives what it should"
bash "$tests/cases.sh" -fsanitize=address | diff "$tests/cases.txt" -
readelf -d prefix/lib/libonward_c.so | grep -qF 'soname: [libonward_c.so.0]'

echo "The release's example, on the release's header, links with today's library and runs"
mkdir released
git -C "$tests/../../.." archive 0bc550f:crates/onward-c | tar -x -C released
make --silent -C released/examples/c CC="cc -I$PWD/released/include" CFLAGS=-w
shows released/examples/c/main $'a = 1;\nb = 2\nprint a, b;' 1 input:2:6

echo "Misuse gives a status, with the static library"
cc -std=c99 "${flags[@]}" -Iprefix/include -Ic interface.c c/tables.c prefix/lib/libonward_c.a -lpthread -ldl -lm
./a.out
