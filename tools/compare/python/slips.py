"""Makes slips in real files, and scores the Python package on them beside Lark's `on_error` and CPython.

Usage: slips.py [--count N] [--show] [SUBJECT...]. `bash .ci/python.sh slips` sets up what it needs, and runs it.
"""

import argparse
import ast
import random
import re
import sys
import sysconfig
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import lark
import onward
from lark.indenter import PythonIndenter

SOURCES = Path(__file__).parents[3] / "target/python/sources"
#: A replacement for some characters, and the kind of slip that it is.
Slip = tuple[int, int, str]
WORD = re.compile(
    r'''#.*|//.*|/\*[\s\S]*?\*/|"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|(\w*"(?:\\.|[^"\\\n])*"|\w*\'(?:\\.|[^\'\\\n])*\'|[\w.]+|[=!<>+-]=|\S)'''
)


@dataclass
class Subject:
    parser: Any
    files: list[Path]
    kinds: list[str]
    options: dict[str, Any] = field(default_factory=dict)

    def takes(self, text: str) -> bool:
        try:
            self.parser.parse(text, **self.options)
        except Exception:
            return False
        return True


def python() -> Subject:
    parser = lark.Lark.open_from_package(
        "lark", "python.lark", ["grammars"], parser="lalr", postlex=PythonIndenter(), start="file_input"
    )
    # The rules for indentation were tuned on the modules at the top of the standard library, so these are others.
    packages = ["asyncio", "concurrent", "ctypes", "email", "http", "importlib", "json", "multiprocessing", "xml"]
    files = sorted(it for name in packages for it in Path(sysconfig.get_path("stdlib"), name).glob("**/*.py"))
    return Subject(parser, files, ["a token", "a lost `:`", "a lost `)`", "a wrong indent"])


def hcl() -> Subject:
    from hcl2.parser import parser

    return Subject(parser(), sorted(SOURCES.glob("**/*.tf")), ["a token", "a lost `)`"])


def thrift() -> Subject:
    from thriftrw.idl import Parser

    parser = Parser(start="start", silent=True)
    return Subject(parser._parser, sorted(SOURCES.glob("**/*.thrift")), ["a token"], {"lexer": parser._lexer})


def slip(kind: str, text: str, rng: random.Random) -> Slip | None:
    words = [it for it in WORD.finditer(text) if it.group(1)]
    if kind == "a wrong indent":
        starts = [it.start() for it in words if not text[text.rfind("\n", 0, it.start()) + 1 : it.start()].strip()]
        at, change = rng.choice(starts), rng.choice([-4, -2, -1, 1, 2, 4])
        return (
            (at, at, " " * change)
            if change > 0
            else (at + change, at, "")
            if text[at + change : at] == " " * -change
            else None
        )
    if kind != "a token":
        words = [it for it in words if it.group() == kind[-2] and (kind[-2] != ":" or text[it.end()] == "\n")]
        return (*rng.choice(words).span(), "") if words else None
    (start, end), other = rng.choice(words).span(), f" {rng.choice(words).group()} "
    deletion = (start, end, " ")
    if not text[text.rfind("\n", 0, start) + 1 : start].strip():
        # A blank at the start of a line would be a second slip.
        deletion, other = (start, end + (text[end : end + 1] == " "), ""), other[1:]
    return rng.choice([deletion, deletion, (start, start, other), (start, end, other)])


def edited(text: str, slips: list[Slip]) -> str:
    for start, end, new in sorted(slips, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def broken(
    subject: Subject, texts: list[str], kind: str, size: int, count: int
) -> Iterator[tuple[str, str, list[int]]]:
    """A valid text, the same with slips that are each an error alone, and their lines."""
    rng = random.Random(f"{kind} {size}")
    texts = [text for text in texts if text.count("\n") >= 12 * size - 10]
    while count:
        text, slips, lines = rng.choice(texts), list[Slip](), list[int]()
        for _ in range(10 * size):
            new = slip(rng.choice(subject.kinds) if size > 1 else kind, text, rng)
            line = text.count("\n", 0, new[0]) + 1 if new else 0
            if new and all(abs(line - it) > 5 for it in lines) and not subject.takes(edited(text, [new])):
                slips.append(new)
                lines.append(line)
            if len(slips) == size:
                count -= 1
                yield text, edited(text, slips), lines
                break


def by_lark(subject: Subject, text: str) -> list[int]:
    lines: list[int] = []

    def note(error: Any) -> bool:
        lines.append(error.line)
        return len(lines) < 100

    try:
        subject.parser.parse(text, on_error=note)
    except Exception as error:
        lines += [] if lines else [getattr(error, "line", 0)]
    return lines


def by_cpython(_: Subject, text: str) -> list[int]:
    try:
        ast.parse(text)
    except SyntaxError as error:
        return [error.lineno or 0]
    return []


def by_onward(subject: Subject, text: str) -> list[int]:
    return [it.line for it in onward.check(subject.parser, text, **subject.options)]


def seconds(call: Callable[..., Any], *arguments: Any) -> float:
    started = time.process_time()
    call(*arguments)
    return time.process_time() - started


def measure(name: str, subject: Subject, count: int, shows: bool) -> bool:
    """Prints the rows for a subject, and tells whether they meet the targets."""
    texts = [path.read_text(encoding="utf-8") for path in subject.files if path.stat().st_size < 16_000]
    texts = [text for text in texts if len(text) > 100 and any(WORD.findall(text)) and subject.takes(text)]
    # `fix` asks only Onward's own reading of the tables, where `check` asks the host first.
    is_met = not any(
        by_onward(subject, it) or onward.fix(subject.parser, it, unsafe=True, **subject.options) != it for it in texts
    )
    methods = (
        {"Onward": by_onward}
        | ({} if subject.options else {"`on_error`": by_lark})
        | ({"CPython": by_cpython} if name == "python" else {})
    )
    totals, trees, own_time, host_time = [0, 0, 0], 0, 0.0, 0.0
    for kind, size in [*((kind, 1) for kind in subject.kinds), ("three far apart", 3)]:
        cases = list(broken(subject, texts, kind, size, count))
        for method, check in list(methods.items())[: 1 if shows else None]:
            results = [(check(subject, text), lines) for _, text, lines in cases]
            exact = sum(len(found) == 1 if size == 1 else len(found) <= size for found, _ in results)
            right = sum(len(set(found[:1] if size == 1 else found) & set(lines)) for found, lines in results)
            print(
                f"| {name} | {kind} | {method} | {exact / count:.1%} | {right / count / size:.1%} |",
                flush=True,
            )
            if check is by_onward and size == 1:
                totals = [totals[0] + count, totals[1] + exact, totals[2] + right]
            elif check is by_onward:
                is_met &= exact >= 0.97 * count and right >= 0.93 * size * count
            for (found, lines), (valid, text, _) in zip(results, cases, strict=True):
                if shows and check is by_onward and found != sorted(lines):
                    for at in sorted(lines):
                        print(f"   {at}:", *(repr(it.split("\n")[at - 1].strip()) for it in (valid, text)))
                    print(
                        "      ",
                        [(it.line, it.message) for it in onward.check(subject.parser, text, **subject.options)][:4],
                    )
        for valid, text, _ in cases if size == 1 else []:
            with suppress(Exception):
                trees += onward.parse_recovering(subject.parser, text, **subject.options)[0] is not None
            own_time += seconds(by_onward, subject, text)
            host_time += seconds(subject.takes, valid)
    one, line, tree, ratio = totals[1] / totals[0], totals[2] / totals[0], trees / totals[0], own_time / host_time
    print(
        f"| {name} | any one slip | Onward | {one:.1%} | {line:.1%} |\n"
        f"{name}: {len(texts)} files, a tree in {tree:.1%}, {ratio:.2f} times the host's parse"
    )
    return is_met and one >= 0.95 and line >= 0.93 and tree >= 0.99 and ratio <= 2


def main() -> int:
    subjects = {"python": python, "hcl": hcl, "thrift": thrift}
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("subjects", nargs="*", default=list(subjects))
    flags.add_argument("--count", type=int, default=200, help="files for each row")
    flags.add_argument("--show", action="store_true", help="print each case that goes wrong, and run no peer")
    given = flags.parse_args()
    print("| Grammar | Slip | Method | No extra report | The line is shown |\n|---|---|---|--:|--:|")
    missed = [name for name in given.subjects if not measure(name, subjects[name](), given.count, given.show)]
    print(*(f"{name} MISSES a target" for name in missed), sep="\n")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
