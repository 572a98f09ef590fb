#!/bin/bash
# A small scoreboard for Java with its peers, and for two grammars given by path.
set -euo pipefail
source .ci/common

jar=/usr/share/java/eclipse-jdt-core.jar
if [[ ! -f $jar ]] || ! command -v javac >/dev/null || ! compgen -G '/usr/lib/jvm/*/lib/src.zip' >/dev/null; then
    apt-get update -q
    apt-get install -qy ecj openjdk-17-jdk-headless openjdk-17-source
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
javac -Xlint:all -Werror -cp "$jar" -d "$scratch" tools/compare/java/Eclipse.java

use_programs
scoreboard() { onward-compare scoreboard "$@"; }
cp docs/scoreboard.md "$scratch"
scoreboard --count 10 --write "$scratch/scoreboard.md"
for row in Onward 'Onward, no hints' panic least-error CPCT+ tree-sitter javac Eclipse; do
    grep -qF "| $row " "$scratch/scoreboard.md"
    grep -qF "${row%%,*}" "$scratch/scoreboard.svg"
done
scoreboard --count 10 --grammar grammars/pascal/pascal.lalrpop

cat >"$scratch/list.lalrpop" <<'END'
grammar;
pub List: () = Item+ => ();
Item: () = { "x" ";" => (), "{" List "}" => (), ! ";" => () };
END
mkdir "$scratch/corpus"
for _ in {1..40}; do echo '{ x; x; }'; done >"$scratch/corpus/a"
scoreboard --count 10 --grammar "$scratch/list.lalrpop" --corpus "$scratch/corpus" | grep -F '| error-token '
