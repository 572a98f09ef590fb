"""One run of Lark's own lexer and postlexer over a text, led past each error."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from lark import Token
from lark.exceptions import UnexpectedCharacters
from lark.indenter import DedentError, Indenter

from .._host import Remark, Scan
from .follower import Follower
from .layout import Layout

if TYPE_CHECKING:
    from .host import LarkHost

INVALID = "$INVALID"
#: The value of a bracket that only the indenter is to see.
_PHANTOM = "$PHANTOM"
#: After an error, the follower's state is trusted again once it has taken this many tokens.
_IN_STEP = 3
_STRING = re.compile(r'[ \t]*"((?:\\.|[^"\\\n])+)"')


class Scanner:
    def __init__(self, host: "LarkHost", text: str, layout: Layout | None, is_broken: bool) -> None:
        self._host, self._text, self._layout, self._is_broken = host, text, layout, is_broken
        self.follower = Follower(host.rows, host.first, host.last, host.in_string)
        self._state = host.lexer_state(text)
        self._scan = Scan()
        #: How many errors the follower had met when the current statement began.
        self._errors_before = 0

    def run(self) -> Scan:
        """The tokens. Unless the text is known to be broken, it stops at the first that does not fit."""
        host, follower, scan, text = self._host, self.follower, self._scan, self._text
        tokens = self._raw_tokens() if self._layout is None else self._with_layout(self._layout)
        done = 0
        try:
            for token in host.postlex.process(tokens) if host.postlex else tokens:
                if token.value is _PHANTOM:
                    continue
                name, start, end = token.type, token.start_pos, token.end_pos
                if start is None or end is None or start < done or name in host.block_marks:
                    # A postlexer has made it.
                    start = end = max(done, end or 0) if name in host.block_marks else done
                elif name in host.plain.line_breaks and (at := text.find("\n", start, end)) >= 0:
                    start, end = at - (text[at - 1 : at] == "\r"), at + 1
                elif text[start : start + 1] in " \t" and name not in host.plain.greedy and text[start:end].strip():
                    start = end - len(text[start:end].lstrip())
                if name == INVALID and scan.lexemes and start == done and text[start - 1 : start + 1].isalnum():
                    # All of `café` is wrong, though a name has matched its start.
                    scan.lexemes[-1] = (scan.lexemes[-1][0], end, ())
                    follower.errors, done = follower.errors + 1, end
                    continue
                readings = self._readings(token) if self._is_broken else host.numbers.get(name, ())
                follower.read(token.type)
                scan.lexemes.append((start, end, readings))
                scan.tokens.append(token)
                if self._is_broken and self._ends_plain_string():
                    scan.joined += [len(scan.tokens) - 2, len(scan.tokens) - 1]
                done = end
                if follower.errors and not self._is_broken:
                    break
        except DedentError:
            follower.errors += 1
            scan.remarks.append(Remark("indentation", "this line's indentation matches no block around it", done, done))
        return scan

    def _ends_plain_string(self) -> bool:
        """Whether the last three tokens are a quote, some text on one line, and the same quote."""
        match self._scan.tokens[-3:]:
            case [first, text, last] if text.type in self._host.plain.greedy:
                return bool(first.type == last.type and "\n" not in text)
        return False

    def _readings(self, token: Any) -> tuple[int, ...]:
        """A word that is spelt as a keyword may be that or a name, if the state that it was read in is wrong.

        That can be so before any error shows: after a lost `}`, a keyword that starts the next block is read as a name.
        """
        host = self._host
        keyword = host.plain.keyword(token.value) if isinstance(token.value, str) else None
        if keyword is None or not host.is_contextual or token.type not in (keyword, host.plain.classes[keyword]):
            return host.numbers.get(token.type, ())
        is_in_step = self.follower.since_error >= _IN_STEP
        if is_in_step and token.type == keyword and (not self.follower.errors or self.follower.takes(keyword)):
            return host.numbers.get(keyword, ())
        if not is_in_step:
            token.type = keyword
        other = keyword if token.type != keyword else host.plain.classes[keyword]
        return host.numbers.get(token.type, ()) + host.numbers.get(other, ())

    def _raw_tokens(self) -> Iterator[Any]:
        host, follower, state = self._host, self.follower, self._state
        while True:
            position = follower.position
            if self._is_broken and position not in host.in_string and (string := self._stray_string()):
                yield from string
                continue
            try:
                if follower.since_error < _IN_STEP and position not in host.in_string:
                    token = self._plain_token()
                else:
                    before = state.line_ctr.char_pos, state.line_ctr.line, state.line_ctr.line_start_pos
                    token = host.lexers[position].next_token(state, follower)
                    if self._is_broken and token.type in host.plain.greedy and "\n" in token:
                        token = yield from self._ended_string(token, before)
                    elif self._is_broken and self._is_cut_short(token):
                        self._go_back(before)
                        token = self._plain_token()
            except EOFError:
                return
            except UnexpectedCharacters:
                try:
                    token = self._plain_token()
                except EOFError:
                    return
            if token is not None:
                yield token

    def _stray_string(self) -> list[Any]:
        """The three tokens of a string that starts here and fits nowhere. Its words would otherwise be read as code."""
        at, inside = self._state.line_ctr.char_pos, self._host.inside_quotes
        found = _STRING.match(self._text, at) if inside else None
        if found is None or inside is None or self.follower.takes(inside[0]):
            return []
        self._token(INVALID, found.start(1) - 1)
        ends = (found.start(1), found.end(1), found.end())
        return [self._token(name, end) for name, end in zip((*inside, inside[0]), ends, strict=True)]

    def _go_back(self, place: tuple[int, int, int]) -> None:
        counter = self._state.line_ctr
        counter.char_pos, counter.line, counter.line_start_pos = place
        counter.column = counter.char_pos - counter.line_start_pos + 1

    def _is_cut_short(self, token: Any) -> bool:
        """Whether a token is only the start of a word or a mark, and the rest then leads to an error.

        Where no name can come, the contextual lexer takes `lett` for `let` and `t`, and where no `->` can, that for `-`
        and `>`. For `leta = 1` such a cut is the host's verdict.
        """
        plain, longer = self._host.plain, self._text[token.start_pos : token.end_pos + 1]
        is_start = longer[-2:].isalnum() if token.type in plain.classes else longer in plain.starts_of_marks
        if not is_start or token.end_pos == len(self._text):
            return False
        following = [name or INVALID for name, _, _ in islice(plain.tokens(self._text, token.end_pos), 2)]
        return not self.follower.takes(token.type, *following)

    def _ended_string(self, token: Any, before: tuple[int, int, int]) -> Any:
        """Cuts the inside of a string at the end of its line, if it seems to run on for lack of a quote."""
        text = self._text
        line_end = text.index("\n", token.start_pos)
        last_line = text[text.rfind("\n", 0, token.end_pos) + 1 :].partition("\n")[0]
        quotes = [line.count('"') - line.count('\\"') for line in (text[before[2] : line_end], last_line)]
        if [count % 2 for count in quotes] != [1, 0] or not (quote := self._host.plain.match('"', 0)):
            return token
        self._go_back(before)
        if line_end > token.start_pos:
            yield self._token(token.type, line_end)
        # The follower leaves the string, and the engine finds its quote missing.
        self.follower.read(quote[0])
        self.follower.errors += 1
        return None

    def _token(self, name: str, end: int) -> Any:
        counter = self._state.line_ctr
        token = Token(name, self._text[counter.char_pos : end], counter.char_pos, counter.line, counter.column)
        counter.feed(token.value)
        token.end_line, token.end_column, token.end_pos = counter.line, counter.column, end
        return token

    def _plain_token(self) -> Any:
        plain, text = self._host.plain, self._text
        while (at := self._state.line_ctr.char_pos) < len(text):
            name, end = plain.match(text, at) or (INVALID, plain.invalid_end(text, at))
            token = self._token(name, end)
            if name not in plain.ignored:
                return token
        raise EOFError

    def _with_layout(self, layout: Layout) -> Iterator[Any]:
        """The raw tokens with the brackets and the indentation that the indenter is to see."""
        indenter, follower = self._host.indenter, self.follower
        closers = frozenset(indenter.CLOSE_PAREN_types)
        for token in self._raw_tokens():
            if token.type in closers and indenter.paren_level == 0:
                yield _phantom(indenter.OPEN_PAREN_types[0], token)
            elif token.type == indenter.NL_type and (line := layout.lines.get(token.end_pos)) is not None:
                for _ in range(line.phantoms):
                    yield _phantom(indenter.OPEN_PAREN_types[0], token)
                for _ in range(indenter.paren_level if line.phantoms < 0 else 0):
                    yield _phantom(indenter.CLOSE_PAREN_types[0], token)
                if indenter.paren_level == 0 and "\n" in token:
                    width = layout.width_of(line, follower, follower.errors > self._errors_before)
                    if width != line.width:
                        token = Token.new_borrow_pos(token.type, token[: token.rindex("\n") + 1] + " " * width, token)
                    yield token
                    self._errors_before = follower.errors
                    continue
            elif token.type == indenter.NL_type:
                for _ in range(indenter.paren_level if token.end_pos == len(self._text) else 0):
                    yield _phantom(indenter.CLOSE_PAREN_types[0], token)
                if token.end_pos == len(self._text) and not token.endswith("\n"):
                    token = self._last_line_ended(token)
            yield token

    def _last_line_ended(self, token: Any) -> Any:
        """Lark's own indenter takes all the blanks after the last line break for an indentation, and needs one."""
        indenter, (_, line_break, tail) = self._host.indenter, token.rpartition("\n")
        width = tail.count(" ") + tail.count("\t") * indenter.tab_len
        if type(indenter).handle_NL is Indenter.handle_NL and (not line_break or width not in indenter.indent_level):
            message, fix = "the text must end with a line break", ("insert a line break", "\n")
            self._scan.remarks.append(Remark("indentation", message, token.end_pos, token.end_pos, fix))
        return Token.new_borrow_pos(token.type, token + "\n", token)


def _phantom(name: str, beside: Any) -> Any:
    token = Token.new_borrow_pos(name, "", beside)
    token.value = _PHANTOM
    return token
