"""Every syntax error in one run, for a Lark or PLY parser as it is.

    tree = onward.parse(parser, text)         # parser.parse(text), but a failure tells of every error
    diagnostics = onward.check(parser, text)  # a list, which is empty if the text is valid
    tree, diagnostics = onward.parse_recovering(parser, text)

Each function takes these by keyword:

- `lexer`: the lexer of a PLY parser.
- `start`: the start symbol of a Lark parser that has several.
- `hints`: the text of a hints file, with names for symbols and patterns for mistakes.
"""

import re
import signal
import sys
from collections.abc import Iterator, Sequence
from operator import length_hint
from typing import Any
from weakref import WeakKeyDictionary

from . import _native
from ._diagnostics import Diagnostic, Edit, Fix, Format, from_report, render
from ._errors import ParseError, parse_error
from ._host import Failure, Host, Piece, Scan, UnsupportedParser

__all__ = [
    "Diagnostic",
    "Edit",
    "Fix",
    "Format",
    "ParseError",
    "UnsupportedParser",
    "check",
    "fix",
    "main",
    "parse",
    "parse_recovering",
    "render",
]

#: An action that raises is taken to refuse a made-up token if that is among this many read last.
_JUST_READ = 4
_SURROGATE = re.compile("[\ud800-\udfff]")


class _Prepared:
    """A parser's host, and its tables for the engine, which are converted at the first error."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self._grammars: dict[str, _native.Grammar] = {}

    def grammar(self, hints: str) -> _native.Grammar:
        host = self.host
        if hints not in self._grammars:
            self._grammars[hints] = _native.Grammar(
                host.tables, lambda text: host.scan(text, False).for_engine(), host.fragment, hints, host.probes
            )
        return self._grammars[hints]

    def diagnose(self, text: str, failure: Failure, path: str, hints: str) -> tuple[list[Diagnostic], Scan]:
        text = _encodable(text)
        # The engine reads a text without its byte-order mark.
        scan = self.host.scan(text.removeprefix("\ufeff"), True)
        diagnostics = from_report(self.grammar(hints).check(text, scan.for_engine()), text, path)
        if not diagnostics:
            start, end = (len(text[: failure.offset + more].encode()) for more in (0, 1))
            message = "the lexer does not take a byte-order mark" if text[:1] == "\ufeff" else failure.message
            diagnostics = from_report(_native.Report(text, message, start, end), text, path)
        return diagnostics, scan


_PREPARED: WeakKeyDictionary[Any, dict[str | None, _Prepared]] = WeakKeyDictionary()


def _encodable(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"Onward checks a str, not {type(text).__name__}")
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def _prepare(parser: Any, lexer: Any, start: str | None) -> _Prepared:
    if type(parser).__module__.startswith("lark") or hasattr(parser, "parse_interactive"):
        from ._lark.host import LarkHost

        known = _PREPARED.setdefault(parser, {})
        if start not in known:
            known[start] = _Prepared(LarkHost(parser, start))
        return known[start]
    if all(hasattr(parser, name) for name in ("action", "goto", "productions")):
        from ._ply import PlyHost

        if lexer is None:
            raise UnsupportedParser("a PLY parser needs its lexer: add lexer=")
        known = _PREPARED.setdefault(parser, {})
        host = known[None].host if known else None
        if isinstance(host, PlyHost):
            host.use(lexer)
        else:
            known[None] = _Prepared(PlyHost(parser, lexer))
        return known[None]
    raise UnsupportedParser(f'expected Lark(..., parser="lalr") or what yacc.yacc() gives, not {type(parser).__name__}')


def parse(
    parser: Any, text: str, *, lexer: Any = None, start: str | None = None, hints: str = "", path: str = "<input>"
) -> Any:
    """What the parser gives. If the text has syntax errors, it raises a `ParseError` with all of them."""
    prepared = _prepare(parser, lexer, start)
    value, failure = prepared.host.parse(parser, text)
    if failure is None:
        return value
    diagnostics, _ = prepared.diagnose(text, failure, path, hints)
    raise parse_error(prepared.host.exception(failure.cause), failure.cause, diagnostics)


def check(
    parser: Any, text: str, *, lexer: Any = None, start: str | None = None, hints: str = "", path: str = "<input>"
) -> list[Diagnostic]:
    """Every syntax error in the text, in order. The list is empty just if the parser takes the text."""
    prepared = _prepare(parser, lexer, start)
    _, failure = prepared.host.parse(parser, text)
    return [] if failure is None else prepared.diagnose(text, failure, path, hints)[0]


def parse_recovering(
    parser: Any, text: str, *, lexer: Any = None, start: str | None = None, hints: str = "", path: str = "<input>"
) -> tuple[Any, list[Diagnostic]]:
    """What the parser makes of the text once its tokens are mended, and the errors.

    The value is `None` if no sentence can be made of the tokens, or if an action refuses a token that was made up.
    """
    prepared = _prepare(parser, lexer, start)
    value, failure = prepared.host.parse(parser, text)
    if failure is None:
        return value, []
    diagnostics, scan = prepared.diagnose(text, failure, path, hints)
    pieces = prepared.grammar(hints).mend(_encodable(text), scan.for_engine())
    for sentence in _attempts(pieces, scan, text) if pieces is not None else []:
        rest = iter(sentence)
        try:
            return prepared.host.feed(parser, scan, rest), diagnostics
        except Exception:
            fed = len(sentence) - length_hint(rest)
            if all(isinstance(it, int) for it in sentence[max(fed - _JUST_READ, 0) : fed]):
                raise
    return None, diagnostics


def _attempts(pieces: list[Piece], scan: Scan, text: str) -> Iterator[list[Piece]]:
    """The sentence, and then the same with a real token's text for each made-up one, since an action may refuse `0`."""
    yield pieces
    text = text.removeprefix("\ufeff")
    texts = {kinds[0]: text[start:end] for start, end, kinds in reversed(scan.lexemes) if kinds}
    yield [it if isinstance(it, int) else (it[0], texts.get(it[0], it[1])) for it in pieces]


def fix(
    parser: Any, text: str, *, unsafe: bool = False, lexer: Any = None, start: str | None = None, hints: str = ""
) -> str:
    """The text with its sure fixes applied, as by `onward fix`. `unsafe` adds the likely ones."""
    if _encodable(text) != text:
        raise ValueError("the text has half of a surrogate pair, which a fix would lose")
    return _prepare(parser, lexer, start).grammar(hints).fix(text, unsafe)


def main(
    parser: Any,
    arguments: Sequence[str] | None = None,
    *,
    name: str = "onward",
    extensions: Sequence[str] = (),
    lexer: Any = None,
    start: str | None = None,
    hints: str = "",
) -> int:
    """Runs `check`, `fix` or the language server `lsp` for the parser's language, and returns the exit code.

    `arguments` are as for the `onward` command, and by default those of this process. In a folder, the files with
    these `extensions` are taken, or all if there are none. Ctrl-C ends the process.
    """
    grammar = _prepare(parser, lexer, start).grammar(hints)
    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return grammar.run(name, list(extensions), list(sys.argv[1:] if arguments is None else arguments))
    finally:
        signal.signal(signal.SIGINT, handler)
