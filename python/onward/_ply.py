"""PLY's parsers, and those of the copies of PLY that many packages hold."""

import copy
import threading
from collections.abc import Iterable, Iterator
from functools import partial
from types import SimpleNamespace
from typing import Any

from ._host import ACCEPT, END, REFUSE, Failure, Host, Lexeme, Piece, Scan, Tables, UnsupportedParser, reduce, shift

_QUOTES = "\"'"


class _Refused(BaseException):
    """Ends a parse at its first error. PLY and its users' actions catch only an `Exception`."""


def _refuse(token: Any) -> None:
    raise _Refused(token)


def _is_lex_error(error: Exception) -> bool:
    return type(error).__name__ == "LexError"


class PlyHost(Host):
    probes = True

    def __init__(self, parser: Any, lexer: Any) -> None:
        names = sorted({name for row in parser.action.values() for name in row} - {"$end", "error"})
        self._names = ["$end", *names]
        self._numbers = {name: (number,) for number, name in enumerate(self._names) if number != END}
        self._rows = parser.action, parser.goto, [(it.name, it.len) for it in parser.productions]
        # A lexer has state, and the server and advice call it from other threads.
        self._lock = threading.RLock()
        self.use(lexer)

    def use(self, lexer: Any) -> None:
        if not all(hasattr(lexer, name) for name in ("input", "token")):
            raise UnsupportedParser("a PLY lexer has the methods input and token: pass what lex.lex() gives")
        self._lexer = lexer

    @property
    def tables(self) -> Tables:
        action, goto, productions = self._rows
        tables = Tables(
            [(name, name if len(name) == 1 and not name.isalpha() else None, None) for name in self._names[1:]]
        )
        tables.nonterminals = list(dict.fromkeys(name for name, _ in productions))
        nonterminals = {name: number for number, name in enumerate(tables.nonterminals)}
        tables.productions = [(nonterminals[name], length) for name, length in productions]
        for state, row in action.items():
            # A state that only the token `error` leaves must still be there.
            tables.actions += [(state, END, REFUSE)] if row.get("$end") is None else []
            for name, code in row.items():
                if name != "error" and code is not None:
                    step = ACCEPT if code == 0 else shift(code) if code > 0 else reduce(-code)
                    tables.actions.append((state, self._numbers.get(name, (END,))[0], step))
        tables.gotos = [(state, nonterminals[name], to) for state, row in goto.items() for name, to in row.items()]
        return tables

    def parse(self, parser: Any, text: str) -> tuple[Any, Failure | None]:
        try:
            with self._lock:
                return self._strict(parser).parse(text, lexer=self._lexer), None
        except _Refused as refusal:
            return None, Failure("the parser stops here", getattr(refusal.args[0], "lexpos", len(text)), None)
        except Exception as error:
            if not _is_lex_error(error):
                raise
            return None, Failure("the lexer stops here", len(text) - len(getattr(error, "text", "")), error)

    @staticmethod
    def _strict(parser: Any) -> Any:
        """A copy that neither calls `p_error` nor recovers."""
        strict = copy.copy(parser)
        strict.errorfunc = _refuse
        return strict

    def _tokens(self, text: str) -> Iterator[tuple[Any, int, int]]:
        """Each token with its start and its end. It is `None` for text that no rule matches."""
        is_plain = hasattr(self._lexer, "clone") and hasattr(self._lexer, "lexerrorf")
        # Many projects wrap PLY's lexer in a class of their own.
        lexer = self._lexer.clone() if is_plain else self._lexer
        core = lexer if is_plain else next((it for it in vars(lexer).values() if hasattr(it, "lexerrorf")), None)
        skipped: list[tuple[None, int, int]] = []

        def skip(token: Any) -> None:
            start, rest = token.lexpos, text[token.lexpos : token.lexpos + 1000].splitlines()[0]
            length = len(rest) if rest[:1] in _QUOTES and rest[:1] not in rest[1:] else 1
            skipped.append((None, start, start + max(length, 1)))
            token.lexer.skip(max(length, 1))

        saved = None if core is None else (core.lexstateerrorf, core.lineno, core.lexstatestack)
        try:
            if core is not None:
                core.lexstateerrorf, core.lineno, core.lexstatestack = dict.fromkeys(core.lexstatere, skip), 1, []
                core.begin("INITIAL")
            lexer.input(text)
            while True:
                token = lexer.token()
                yield from skipped
                skipped.clear()
                if token is None:
                    return
                start = token.lexpos
                is_written = isinstance(token.value, str) and text.startswith(token.value, start)
                if is_written or core is None:
                    yield token, start, start + len(str(token.value))
                else:
                    yield token, start, core.lexpos
        finally:
            if core is not None and saved is not None:
                core.lexstateerrorf, core.lineno, core.lexstatestack = saved
                core.begin("INITIAL")

    def scan(self, text: str, is_broken: bool) -> Scan:
        scan = Scan()
        with self._lock:
            for token, start, end in self._tokens(text):
                done = scan.lexemes[-1][1] if scan.lexemes else 0
                # A token that rules have put together in a state of the lexer has the place of its last part.
                if (
                    token is not None
                    and end - start == 1
                    and text[start] in _QUOTES
                    and text[start] in text[done:start]
                ):
                    start = text.index(text[start], done)
                scan.lexemes.append((start, end, () if token is None else self._numbers.get(token.type, ())))
                scan.tokens.append(token)
        return scan

    def fragment(self, text: str) -> list[Lexeme]:
        return self.scan(text, False).lexemes

    def feed(self, parser: Any, scan: Scan, pieces: Iterable[Piece]) -> Any:
        def tokens() -> Iterator[Any]:
            token: Any = SimpleNamespace(lineno=1, lexpos=0)
            for piece in pieces:
                if isinstance(piece, int):
                    token = scan.tokens[piece]
                else:
                    # The lexer gives a new token the value that its actions expect, such as an `int`.
                    made = self.scan(piece[1], False).tokens
                    value = made[0].value if made and made[0] is not None else piece[1]
                    place = {"lineno": token.lineno, "lexpos": token.lexpos}
                    token = SimpleNamespace(type=self._names[piece[0]], value=value, **place)
                yield token

        lexer = copy.copy(self._lexer)
        lexer.token = partial(next, tokens(), None)
        return self._strict(parser).parse(lexer=lexer)
