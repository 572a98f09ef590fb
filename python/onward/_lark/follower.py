"""An LR stack that takes any tokens, so that there is always a state to choose a lexer by.

What it makes of an error is never shown. It only has to get back in step soon, and to know whether it is in a string.
"""

from collections.abc import Collection

#: For each state and symbol: the next state, or the length and the left side of the rule to reduce by.
Rows = dict[int, dict[str, int | tuple[int, str]]]

#: How many states it drops at most to get past an error.
_MAX_DROPPED = 30


class Follower:
    def __init__(self, rows: Rows, first: int, last: int, in_string: Collection[int]) -> None:
        self._rows, self._last, self._in_string = rows, last, in_string
        self.stack = [first]
        #: How many tokens it has read since the last error, and how many errors there have been.
        self.since_error = 1 << 30
        self.errors = 0

    @property
    def position(self) -> int:
        """The state. Lark's contextual lexer asks for it by this name."""
        return self.stack[-1]

    def _after(self, height: int, *names: str) -> tuple[int, list[int]] | None:
        """How many of the lowest `height` states stay once the terminals are read, and the states above those."""
        rows, stack = self._rows, self.stack
        above: list[int] = []
        for name in names:
            state = above[-1] if above else stack[height - 1]
            while isinstance(step := rows[state].get(name), tuple):
                length, left = step
                if length > len(above):
                    height -= length - len(above)
                    above.clear()
                elif length:
                    del above[-length:]
                state = rows[above[-1] if above else stack[height - 1]][left]  # type: ignore[assignment]
                above.append(state)
                if state == self._last and name == "$END":
                    return height, above
            if step is None:
                return None
            above.append(step)
        return height, above

    def takes(self, *names: str) -> bool:
        return self._after(len(self.stack), *names) is not None

    def choices_after(self, name: str) -> Collection[str]:
        """The terminals that can follow one that it takes."""
        after = self._after(len(self.stack), name)
        return [it for it in self._rows[after[1][-1]] if it.isupper() and self.takes(name, it)] if after else ()

    def read(self, name: str) -> bool:
        """Reads a terminal, and tells whether it fits."""
        height = len(self.stack)
        after = self._after(height, name)
        fits = after is not None
        if fits:
            self.since_error += 1
        else:
            self.since_error, self.errors = 0, self.errors + 1
            after = self._with_insertion(name)
            lower = iter(range(height - 1, max(height - _MAX_DROPPED, 0), -1))
            while after is None and (height := next(lower, 0)):
                after = None if self.stack[height - 1] in self._in_string else self._after(height, name)
        if after is not None:
            self.stack[after[0] :] = after[1]
        return fits

    def _with_insertion(self, name: str) -> tuple[int, list[int]] | None:
        """The lowest stack that one more terminal before this one leads to, without starting a string."""
        height = len(self.stack)
        ways = (self._after(height, new, name) for new in self._rows[self.position] if new.isupper() and new != "$END")
        sound = (it for it in ways if it is not None and not (len(it[1]) > 1 and it[1][-2] in self._in_string))
        return min(sound, key=lambda it: it[0] + len(it[1]), default=None)
