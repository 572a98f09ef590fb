"""A text's lines, and where each statement's brackets seem to end.

An indenter hides all line ends after a bracket that is not closed. So it is given the brackets that the lines seem
to mean, and only the parser finds one missing.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from .plain import PlainLexer


@dataclass
class Line:
    """A line that has tokens."""

    #: Where its first token starts, and the blanks before that.
    start: int
    blanks: str
    width: int
    follows_blank: bool
    first: str | None
    last: str | None = None
    #: How many more brackets it opens than it closes, and the least that this count is along the way.
    change: int = 0
    lowest: int = 0
    #: Whether it ends in a string that is not closed, and that has taken brackets along. Those are counted.
    has_open_string: bool = False
    #: Whether it goes on from the line before, within brackets.
    continues: bool = False
    #: How many brackets to open, or if negative to close, just before the line end in front of it.
    phantoms: int = 0
    #: The indentation that it is taken to have, and the message if that is to be reported.
    meant: tuple[int, str | None] | None = None


class Lines:
    def __init__(self, indenter: Any, plain: PlainLexer, text: str) -> None:
        self._closers = indenter.CLOSE_PAREN_types
        #: What ends a line within a list.
        self._in_list = (*indenter.OPEN_PAREN_types, "COMMA")
        self.all = _read(indenter, plain, text)
        steps = [(a, b.width - a.width) for a, b in pairwise(self.all) if b.width > a.width]
        steps = [it for it in steps if it[0].last not in self._in_list]
        steps = [it for it in steps if it[0].change <= 0] or steps
        #: How far the text mostly indents a block, and the terminal that mostly ends the line before one.
        self.unit = Counter(step for _, step in steps).most_common(1)[0][0] if steps else 4
        self.block_opener = Counter(line.last for line, _ in steps).most_common(1)[0][0] if steps else None
        self._balance()

    def _balance(self) -> None:
        """Ends a bracket that is never closed where the next statement, or the statement's block, seems to start."""
        lines = self.all
        before = [0, *accumulate(line.change for line in lines)]
        lows = [before[number] + line.lowest for number, line in enumerate(lines)]
        least_later = list(accumulate(reversed(lows), min))[::-1]
        base = head = 0
        for number, line in enumerate(lines):
            depth = before[number] - base
            if depth > 0 and line.first not in self._closers:
                last, is_never_closed = lines[number - 1].last, least_later[number] > base
                if line.width <= lines[head].width:
                    # A list may be written with no indentation, but then its lines follow a bracket or a comma.
                    stays_open = min(lows[number : number + 3]) > base and line.lowest >= 0
                    ends = is_never_closed or last not in self._in_list and stays_open
                else:
                    # In `def f(x:` the body is indented as the rest of the list would be.
                    ends = is_never_closed and last == self.block_opener and line.width == lines[head].width + self.unit
                if ends:
                    line.phantoms, base, depth = -depth, before[number], 0
            elif depth <= 0 and number > 0 and lines[number - 1].has_open_string:
                line.phantoms = -1
            line.continues = depth > 0
            head = head if line.continues else number
            if lows[number] < base:
                self._open_before(number, head, base - lows[number])
                base = lows[number]

    def _open_before(self, number: int, head: int, count: int) -> None:
        """A line closes brackets that were never opened. They were meant to open on the line that it goes on from."""
        lines = self.all
        closes = lines[head].first in self._closers
        first = next((it for it in range(head - 1, -1, -1) if lines[it].width < lines[head].width + closes), None)
        if first is not None and (closes or lines[head - 1].last == "COMMA"):
            lines[first + 1].phantoms += count
            for line in lines[first + 1 : number + 1]:
                line.continues = True


def _read(indenter: Any, plain: PlainLexer, text: str) -> list[Line]:
    lines, is_new = list[Line](), True
    steps = dict.fromkeys(indenter.OPEN_PAREN_types, 1) | dict.fromkeys(indenter.CLOSE_PAREN_types, -1)
    for name, start, end in plain.tokens(text):
        if name == indenter.NL_type:
            is_new = True
            continue
        if is_new:
            own = text.rfind("\n", 0, start) + 1
            blanks, above = text[own:start], text[text.rfind("\n", 0, max(own - 1, 0)) + 1 : own]
            width = blanks.count(" ") + blanks.count("\t") * indenter.tab_len
            lines.append(Line(start, blanks, width, not above.strip(), name))
            is_new = False
        line = lines[-1]
        line.has_open_string = name is None and text[start] in "\"'"
        for part in [it[0] for it in plain.tokens(text[start + 1 : end])] if line.has_open_string else [name]:
            line.last = part
            if part in steps:
                line.change += steps[part]
                line.lowest = min(line.lowest, line.change)
    return lines
