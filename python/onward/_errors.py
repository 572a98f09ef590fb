"""The exception that tells of every error."""

from functools import cache
from typing import Any

from ._diagnostics import Diagnostic, render


class ParseError(Exception):
    """A text has syntax errors. For a Lark parser it is also Lark's own exception, with all its attributes."""

    diagnostics: list[Diagnostic]

    def __str__(self) -> str:
        return render(self.diagnostics).rstrip("\n")

    def __reduce__(self) -> tuple[Any, ...]:
        # Neither a parser's state nor the engine's can be pickled, so another process gets the words.
        return SyntaxError, (str(self),)


@cache
def _joined(base: type) -> type[ParseError]:
    return ParseError if base is Exception else type("ParseError", (ParseError, base), {"__module__": "onward"})


def parse_error(base: type, cause: Exception | None, diagnostics: list[Diagnostic]) -> ParseError:
    kind = _joined(base)
    error = kind.__new__(kind)
    vars(error).update(line=diagnostics[0].line, column=diagnostics[0].column, pos_in_stream=diagnostics[0].start)
    vars(error).update(vars(cause) if cause else {}, diagnostics=diagnostics)
    return error
