"""The parts of a `Lark` object that Onward reads. Lark does not document them."""

import threading
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import lark
from lark.exceptions import UnexpectedInput
from lark.indenter import DedentError, Indenter
from lark.lexer import LexerThread
from lark.parsers.lalr_analysis import Shift

from .._host import ACCEPT, END, Failure, Host, Lexeme, Piece, Scan, Tables, UnsupportedParser, reduce, shift
from .follower import Rows
from .layout import Layout, StartOver
from .plain import PlainLexer
from .scanning import Scanner

#: How often a scan may start over because an earlier line's indentation is at fault.
_MAX_STARTS = 20


def _find_indenter(postlex: Any, depth: int = 2) -> Any:
    """The postlexer itself, or the indenter among those that it is made of."""
    if isinstance(postlex, Indenter) or depth < 0:
        return postlex if depth >= 0 else None
    parts = postlex if isinstance(postlex, list | tuple) else getattr(postlex, "__dict__", {}).values()
    return next(filter(None, (_find_indenter(part, depth - 1) for part in parts)), None)


class LarkHost(Host):
    def __init__(self, parser: Any, start: str | None) -> None:
        if parser.options.parser != "lalr":
            raise UnsupportedParser(
                f'Onward runs LR tables: write Lark(..., parser="lalr"), not "{parser.options.parser}"'
            )
        if parser.options.use_bytes or not isinstance(parser.options.lexer, str):
            raise UnsupportedParser('Onward needs one of Lark\'s own lexers, "contextual" or "basic", and no use_bytes')
        starts = parser.options.start
        if start not in starts and (start is not None or len(starts) > 1):
            raise ValueError(f"choose a start symbol with start=, one of {starts}")
        self._start = start or starts[0]
        self.postlex = parser.options.postlex
        try:
            self._table = parser.parser.parser._parse_table
            self._conf = parser.parser.lexer_conf
            lexer = parser.parser.lexer.lexer if self.postlex else parser.parser.lexer
            self._lexer = lexer
            self._states = {state: number for number, state in enumerate(self._table.states)}
            self.first = self._states[self._table.start_states[self._start]]
            self.last = self._states[self._table.end_states[self._start]]
            self.is_contextual = hasattr(lexer, "lexers")
            self.lexers = [lexer.lexers[state] if self.is_contextual else lexer for state in self._states]
            self.lexers[0].next_token, self.lexer_state("").line_ctr.char_pos  # noqa: B018
        except (AttributeError, KeyError, TypeError) as error:
            raise UnsupportedParser(
                f"the insides of Lark {lark.__version__} differ from those of 1.1 to 1.3, which Onward knows: {error}"
            ) from error
        self.indenter = _find_indenter(self.postlex)
        self.newline = self.indenter and self.indenter.NL_type
        self.block_marks = (self.indenter.INDENT_type, self.indenter.DEDENT_type) if self.indenter else ()
        # A postlexer has state, and the server calls it from other threads.
        self._lock = threading.RLock()

    def lexer_state(self, text: str) -> Any:
        make: Any = getattr(LexerThread, "from_text", LexerThread)
        return make(self._lexer, text).state

    @cached_property
    def plain(self) -> PlainLexer:
        return PlainLexer(self._conf)

    @cached_property
    def rows(self) -> Rows:
        return {
            self._states[state]: {
                str(name): self._states[to] if kind is Shift else (len(to.expansion), str(to.origin.name))
                for name, (kind, to) in row.items()
            }
            for state, row in self._table.states.items()
        }

    @cached_property
    def in_string(self) -> frozenset[int]:
        """The states in which a terminal may come that takes any text."""
        return frozenset(state for state, row in self.rows.items() if not self.plain.greedy.isdisjoint(row))

    @cached_property
    def inside_quotes(self) -> tuple[str, str] | None:
        """If the grammar itself puts strings together: the terminal for `"`, and that for the text after it."""
        quote = (self.plain.match('" ', 0) or ("", 0))[0]
        after = (state for row in self.rows.values() if isinstance(state := row.get(quote), int))
        return next(((quote, name) for state in after for name in self.rows[state] if name in self.plain.greedy), None)

    @cached_property
    def _names(self) -> list[str]:
        return [
            "$END",
            *sorted(
                {name for row in self.rows.values() for name in row if name.isupper()}
                - {"$END"}
                - self._nonterminals.keys()
            ),
        ]

    @cached_property
    def _nonterminals(self) -> dict[str, int]:
        lefts = {step[1] for row in self.rows.values() for step in row.values() if isinstance(step, tuple)}
        return {name: number for number, name in enumerate(sorted(lefts))}

    @cached_property
    def numbers(self) -> dict[str, tuple[int, ...]]:
        return {name: (number,) for number, name in enumerate(self._names) if number != END}

    @property
    def tables(self) -> Tables:
        spellings = {it.name: it.pattern.value for it in self._conf.terminals if it.pattern.type == "str"}
        marks = self.plain.marks()
        spellings |= {name: texts[0] for name, texts in marks.items() if len(texts) == 1}
        spellings |= dict.fromkeys(self.plain.line_breaks, "\n")
        words = dict(zip(self.block_marks, ("an indented block", "the end of the block"), strict=False))
        words |= {it.name: f"text like /{it.pattern.value}/" for it in self._conf.terminals if it.name.startswith("__")}
        words |= {name: "one of `{}`".format(" ".join(texts)) for name, texts in marks.items()}
        words |= dict.fromkeys(self.plain.greedy, "text")
        tables = Tables(
            [(name, spellings.get(name), words.get(name)) for name in self._names[1:]], list(self._nonterminals)
        )
        # The engine starts in state 0, so that and the first state change numbers.
        swapped = {0: self.first, self.first: 0}
        productions: dict[Any, int] = {}
        for state, row in self._table.states.items():
            number = swapped.get(self._states[state], self._states[state])
            for name, (kind, to) in row.items():
                if kind is not Shift:
                    step = reduce(productions.setdefault(to, len(productions)))
                    tables.actions.append((number, self.numbers.get(name, (END,))[0], step))
                    continue
                target = swapped.get(self._states[to], self._states[to])
                if name in self.numbers:
                    tables.actions.append((number, self.numbers[name][0], shift(target)))
                elif name in self._nonterminals:
                    tables.gotos.append((number, self._nonterminals[name], target))
        tables.actions.append((swapped.get(self.last, self.last), END, ACCEPT))
        tables.productions = [(self._nonterminals[rule.origin.name], len(rule.expansion)) for rule in productions]
        return tables

    def parse(self, parser: Any, text: str) -> tuple[Any, Failure | None]:
        try:
            with self._lock:
                return parser.parse(text, start=self._start), None
        except (UnexpectedInput, DedentError) as error:
            offset = getattr(error, "pos_in_stream", None)
            return None, Failure("the parser stops here", len(text) if offset is None or offset < 0 else offset, error)
        except (AssertionError, IndexError) as error:
            # Lark's indenter fails so at a closing bracket too many, and at a last comment with no line end.
            trace = error.__traceback__
            while trace is not None and trace.tb_next is not None:
                trace = trace.tb_next
            if trace is None or not isinstance(trace.tb_frame.f_locals.get("self"), Indenter):
                raise
            message = (
                "the text must end with a line break" if isinstance(error, IndexError) else "a bracket closes nothing"
            )
            return None, Failure(message, len(text), None)

    def exception(self, cause: Exception | None) -> type[Exception]:
        if isinstance(cause, UnexpectedInput):
            return type(cause)
        return _Dedent if cause else UnexpectedInput

    def scan(self, text: str, is_broken: bool) -> Scan:
        with self._lock:
            if not is_broken:
                scanner = Scanner(self, text, None, False)
                try:
                    scan = scanner.run()
                    if not scanner.follower.errors and scanner.follower.takes("$END"):
                        return scan
                except (AssertionError, IndexError):
                    if self.indenter is None:
                        raise
            layout = Layout(self.indenter, self.plain, text) if self.indenter else None
            for _ in range(_MAX_STARTS):
                try:
                    return self._scan_broken(text, layout)
                except StartOver:
                    pass
            return self._scan_broken(text, layout, may_start_over=False)

    def _scan_broken(self, text: str, layout: Layout | None, may_start_over: bool = True) -> Scan:
        if layout is not None:
            layout.start_over(may_start_over)
        scan = Scanner(self, text, layout, True).run()
        scan.remarks += layout.remarks() if layout else []
        return scan

    def fragment(self, text: str) -> list[Lexeme]:
        found = (
            it
            for it in self.plain.tokens(text)
            if it[0] is None or it[0] != self.newline or "\n" in text[it[1] : it[2]]
        )
        return [(start, end, self.numbers.get(name or "", ())) for name, start, end in found]

    def feed(self, parser: Any, scan: Scan, pieces: Iterable[Piece]) -> Any:
        interactive = parser.parse_interactive("", start=self._start)
        token = lark.Token("", "", 0, 1, 1, 1, 1, 0)
        for piece in pieces:
            if isinstance(piece, int):
                token = scan.tokens[piece]
            else:
                line, column, offset = token.end_line, token.end_column, token.end_pos
                token = lark.Token(self._names[piece[0]], piece[1], offset, line, column, line, column, offset)
            interactive.feed_token(token)
        return interactive.feed_token(lark.Token.new_borrow_pos("$END", "", token))


class _Dedent(UnexpectedInput, DedentError):
    """Lark's own error for a wrong indentation is no `UnexpectedInput`."""
