"""What Onward needs of a parser, whichever library has made it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

#: A token's start, its end, and the terminals that it may be. With none it is invalid.
Lexeme = tuple[int, int, tuple[int, ...]]
#: A token of a mended text: the number of a scanned one, or a terminal and a text for it.
Piece = int | tuple[int, str]

END = 0
REFUSE = 0
ACCEPT = -1


class Remark(NamedTuple):
    """A mistake that the lexer knows by itself. `fix` has words, and a new text for the same characters."""

    code: str
    message: str
    start: int
    end: int
    fix: tuple[str, str] | None = None


class UnsupportedParser(TypeError):
    """The parser is none that Onward can use. The message says what to change."""


def shift(state: int) -> int:
    return state + 1


def reduce(production: int) -> int:
    return -production - 2


@dataclass
class Tables:
    """LR tables whose first state is 0."""

    #: From terminal 1 on: its name, its one spelling, and the words for it.
    terminals: list[tuple[str, str | None, str | None]] = field(default_factory=list)
    nonterminals: list[str] = field(default_factory=list)
    #: Each with its left side and its length.
    productions: list[tuple[int, int]] = field(default_factory=list)
    #: A state, a terminal, and `REFUSE`, `ACCEPT`, a `shift` or a `reduce`.
    actions: list[tuple[int, int, int]] = field(default_factory=list)
    #: A state, a nonterminal and the next state.
    gotos: list[tuple[int, int, int]] = field(default_factory=list)


@dataclass
class Scan:
    """All the tokens of a text, also those after an error."""

    lexemes: list[Lexeme] = field(default_factory=list)
    #: The host's own token for each lexeme.
    tokens: list[Any] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    #: The numbers of the lexemes that a person takes as one with that before: a string's text, and its last quote.
    joined: list[int] = field(default_factory=list)

    def for_engine(self) -> tuple[list[Lexeme], list[Remark], list[int]]:
        return self.lexemes, self.remarks, self.joined


class Failure(NamedTuple):
    """The host has refused a text. `cause` is its own exception, if it has one."""

    message: str
    offset: int
    cause: Exception | None


class Host(ABC):
    """A parser with its lexer. It holds no reference to the user's parser object, so that one can be freed."""

    #: Whether spellings are to be found by asking the lexer.
    probes = False

    @property
    @abstractmethod
    def tables(self) -> Tables:
        """The host's own tables, in the engine's form."""

    @abstractmethod
    def parse(self, parser: Any, text: str) -> tuple[Any, Failure | None]:
        """What the host's own parse gives. Any exception but one for a syntax error comes through."""

    @abstractmethod
    def scan(self, text: str, is_broken: bool) -> Scan:
        """The tokens of a whole text. `is_broken` says that the host is known to refuse it."""

    @abstractmethod
    def fragment(self, text: str) -> list[Lexeme]:
        """The tokens of a few words, with no context."""

    @abstractmethod
    def feed(self, parser: Any, scan: Scan, pieces: Iterable[Piece]) -> Any:
        """What the actions make of some of the scanned tokens, by their numbers, and of new ones between them."""

    def exception(self, cause: Exception | None) -> type[Exception]:
        """The class that the host's users catch."""
        return Exception if cause is None else type(cause)
