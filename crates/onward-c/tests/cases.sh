#!/bin/bash
# Prints what each case gives, in each way that its tokens can reach Onward. `.ci/c.sh` compares that with cases.txt.
# The arguments go to the compiler. It needs `onward` on the PATH, and the library where pkg-config finds it.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
read -ra library <<<"$(pkg-config --cflags --libs onward)"

for folder in "$here"/cases/*/; do
    name=$(basename "$folder")
    cd "$folder"
    bison -Wnone -o "$scratch/parser.c" g.y
    flex --noyywrap -o "$scratch/lexer.c" l.l
    onward tables --grammar g.y --lexer l.l --language "a test" --output "$scratch/tables.c"
    cc -w "$@" -I"$scratch" -o "$scratch/driver" "$here/driver.c" "$scratch/tables.c" "${library[@]}"
    case $name in
    include | lexer-exit) ways=(record) ;;
    *) ways=(push record callback) ;;
    esac
    for input in *.in; do
        for way in "${ways[@]}"; do
            echo "## $name, $way"
            "$scratch/driver" "$way" concise "$input" || echo "exit status $?"
        done
        echo "## $name, the command"
        onward check --no-cache --format concise --grammar g.y --lexer l.l "$input" 2>&1 | grep -v ' in 1 file.$' || true
    done
    [[ $name != newline ]] || "$scratch/driver" record full three.in
done
