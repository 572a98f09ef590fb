"""Keeps an indenter from turning one wrong indentation into many errors.

One such line opens or closes blocks for all that follow. So the indenter is given the indentation that the lines seem
to mean, and the line that differs from it is reported. If two lines are equally to blame, it is the later one.
"""

from itertools import pairwise
from typing import Any

from .._host import Remark
from .follower import Follower
from .lines import Line, Lines
from .plain import PlainLexer


class StartOver(Exception):
    """A line that the indenter has already seen has turned out to be at fault."""


class Layout:
    def __init__(self, indenter: Any, plain: PlainLexer, text: str) -> None:
        self._indenter = indenter
        lines = Lines(indenter, plain, text)
        self._unit = lines.unit
        self.lines = {line.start: line for line in lines.all}
        self._statements = [line for line in lines.all if not line.continues]
        self._next = {line.start: after for line, after in pairwise(self._statements)}
        self._before = {line.start: before for before, line in pairwise(self._statements)}
        ends = [line for line, after in pairwise(lines.all) if not after.continues] + lines.all[-1:]
        #: The starts of the statements that open a block.
        self._heads = {
            it.start for it, end in zip(self._statements, ends, strict=True) if end.last == lines.block_opener
        }
        self._has_few_tabs = sum("\t" in it.blanks for it in lines.all) < sum(" " in it.blanks for it in lines.all)
        self.start_over(True)

    def start_over(self, may_again: bool) -> None:
        self._may_start_over = may_again
        #: For the width of each open block, its first line. The outermost has none.
        self._first_lines: dict[int, Line] = {}
        #: For the width of each block that has been left, the line that left it.
        self._left_by: dict[int, Line] = {}

    def width_of(self, line: Line, follower: Follower, has_error: bool) -> int:
        """The indentation that a statement's first line is to have. The line before it may have an error."""
        levels = self._indenter.indent_level
        if line.meant is None:
            line.meant = self._meant(line, follower, not has_error and follower.takes(self._indenter.NL_type))
        width = self._width(line)
        if width > levels[-1]:
            self._first_lines[width] = line
        self._left_by = {it: by for it, by in self._left_by.items() if self._width(by) < width}
        self._left_by.update((level, line) for level in levels if level > width)
        return width

    def _meant(self, line: Line, follower: Follower, is_sound: bool) -> tuple[int, str | None] | None:
        indenter, previous = self._indenter, self._before.get(line.start)
        levels, width = indenter.indent_level, line.width
        opens = is_sound and follower.takes(indenter.NL_type, indenter.INDENT_type)
        if self._has_few_tabs and "\t" in line.blanks:
            fitting_widths, seen = (
                [levels[-1] + self._unit] if opens else levels,
                len(line.blanks.expandtabs(self._unit)),
            )
            if seen in fitting_widths and width not in fitting_widths:
                return seen, "this line is indented with a tab, but the others with spaces"
        if is_sound and not opens:
            if previous is not None and previous.meant and previous.width == width:
                return (previous.meant[0], None) if width not in levels else None
            if (fitting := self._where_it_fits(line, follower)) is not None:
                return fitting, "this line is not indented as the statement that it belongs to"
            if width > levels[-1]:
                self._blame_shallow(line, levels, follower)
                return levels[-1], "this line is indented, but the line before opens no block"
        if width <= levels[-1] and opens and set(follower.choices_after(indenter.NL_type)) == {indenter.INDENT_type}:
            self._blame_deep_head(line, levels)
            return self._as_first_of_block(line, levels[-1])
        if width < levels[-1] and width not in levels:
            self._blame_head_or_first(line, levels)
            return self._among_levels(line, levels), "this line's indentation matches no block around it"
        return None

    @staticmethod
    def _width(line: Line) -> int:
        return line.meant[0] if line.meant else line.width

    def _where_it_fits(self, line: Line, follower: Follower) -> int | None:
        """For a line such as `else:`, which cannot stand where it is: the level that it and its block agree on."""
        indenter, after = self._indenter, self._next.get(line.start)
        levels = indenter.indent_level

        def fits(width: int) -> bool:
            ends = [indenter.DEDENT_type] * sum(level > width for level in levels)
            return width in levels and follower.takes(indenter.NL_type, *ends, line.first or "")

        meant = after.width - self._unit if after is not None and line.start in self._heads else line.width
        return meant if meant != line.width and line.width in levels and not fits(line.width) and fits(meant) else None

    def _blame(self, line: Line, width: int, message: str) -> None:
        if self._may_start_over and line.meant is None:
            line.meant = (width, message)
            raise StartOver

    def _blame_shallow(self, line: Line, levels: list[int], follower: Follower) -> None:
        """A line is deeper than the one before, which is to blame if it breaks the text's habit or a longer run."""
        before, after = self._before.get(line.start), self._next.get(line.start)
        if before is None:
            return
        if before is self._first_lines.get(levels[-1]) and line.width - levels[-2] == self._unit:
            self._blame(before, line.width, "this line is indented less than the rest of its block")
        agrees = after is not None and after.width >= line.width + self._unit * (line.start in self._heads)
        # A line such as `else:` can follow only if the block has not been left.
        if after is not None and after.width == before.width:
            agrees = not follower.takes(self._indenter.NL_type, after.first or "")
        if before is self._left_by.get(line.width) and agrees:
            self._blame(before, line.width, "this line is indented less than the block that it is in")

    def _blame_head_or_first(self, line: Line, levels: list[int]) -> None:
        """A line lies between two levels. The inner block's head may be too shallow, or its first line too deep."""
        outer, inner = next(pair for pair in pairwise(levels) if pair[1] > line.width)
        head, first = self._left_by.get(line.width), self._first_lines.get(inner)
        is_odd = first is not None and line.width - outer == self._unit and self._is_alone(first, line)
        is_a_step_in = head is not None and self._next[head.start].width == line.width + self._unit
        if head is not None and is_a_step_in and not (is_odd and head.follows_blank):
            self._blame(head, line.width, "this line is indented less than the block that it is in")
        if first is not None and is_odd:
            self._blame(first, line.width, "this line is indented more than the rest of its block")
        # The outer block's first line may be that head, and so have set a level that no other line has.
        opening = self._first_lines.get(outer)
        if opening is not None and self._is_alone(opening, line):
            if line.width - levels[levels.index(outer) - 1] == self._unit:
                self._blame(opening, line.width, "this line is indented less than the rest of its block")

    def _is_alone(self, first: Line, later: Line) -> bool:
        """Whether no line up to `later` is indented as `first`."""
        line = self._next.get(first.start, later)
        while line is not later and line.width != first.width:
            line = self._next.get(line.start, later)
        return line is later

    def _blame_deep_head(self, line: Line, levels: list[int]) -> None:
        """A head such as `def g():` is indented too far if it stands, after a blank line, in the body of its like."""
        head, first = self._before.get(line.start), self._first_lines.get(levels[-1])
        outer, after = first and self._before.get(first.start), self._next.get(line.start)
        is_body = after is None or after.width <= line.width or line.start in self._heads
        if head and outer and head is not first and head.follows_blank and head.first == outer.first:
            if is_body and line.width == head.width:
                self._blame(head, levels[-2], "this line is indented as far as its own block")

    def _as_first_of_block(self, line: Line, level: int) -> tuple[int, str] | None:
        after, is_head = self._next.get(line.start), line.start in self._heads
        if is_head and (after is None or after.width <= level + self._unit):
            # It is a block of its own, and the one before has no body.
            return None
        width = after.width if after is not None and after.width > level and not is_head else level + self._unit
        return width, "this line must be indented, since the line before opens a block"

    def _among_levels(self, line: Line, levels: list[int]) -> int:
        after = self._next.get(line.start)
        if after is not None and line.start in self._heads:
            return max((level for level in levels if level < after.width), default=0)
        outer = max(level for level in levels if level < line.width)
        inner = min(level for level in levels if level > line.width)
        is_inner = after is not None and after.width >= inner or inner - line.width < line.width - outer
        return inner if is_inner else outer

    def remarks(self) -> list[Remark]:
        blanks = {line.width: line.blanks for line in self._statements if line.meant is None}
        found = []
        for line in self._statements:
            if line.meant is not None and (message := line.meant[1]) is not None:
                fix = ("indent it as the other lines of its block", blanks.get(line.meant[0], " " * line.meant[0]))
                found.append(Remark("indentation", message, line.start - len(line.blanks), line.start, fix))
        return found
