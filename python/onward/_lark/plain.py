"""A lexer for all of a grammar's terminals but those that take any text, such as the inside of a string."""

import string
from collections.abc import Iterator
from itertools import islice, product
from typing import Any

#: A terminal that matches both of these whole would steal the text of most others.
_PROBES = ("a b", "a=(1)")
_MAX_MARKS = 12
_QUOTES = "\"'"


class PlainLexer:
    def __init__(self, conf: Any) -> None:
        re, flags = conf.re_module, conf.g_regex_flags
        self.ignored = frozenset(conf.ignore)
        compiled = {it.name: re.compile(it.pattern.to_regexp(), flags) for it in conf.terminals}
        self._regexes = {it.name: compiled[it.name] for it in conf.terminals if it.pattern.type == "re"}
        self.greedy = frozenset(name for name, it in compiled.items() if all(it.fullmatch(text) for text in _PROBES))
        self.line_breaks = frozenset(name for name, it in compiled.items() if it.fullmatch("\n")) - self.greedy
        marks = [it.pattern.value for it in conf.terminals if it.pattern.type == "str"]
        self.starts_of_marks = {it[: end + 1] for it in marks if not it[0].isalnum() for end in range(1, len(it))}
        # Lark's own order, in which the first match wins.
        ordered = sorted(
            conf.terminals, key=lambda it: (-it.priority, -it.pattern.max_width, -len(it.pattern.value), it.name)
        )
        ordered = [it for it in ordered if it.name not in self.greedy]
        classes = [it.name for it in ordered if it.pattern.type == "re" and it.name not in self.ignored]
        #: For each keyword, the class of words that it is also one of.
        self.classes: dict[str, str] = {}
        self._keywords: dict[str, str] = {}
        self._any_case: dict[str, str] = {}
        for it in ordered:
            owner = next(
                (name for name in classes if it.pattern.type == "str" and compiled[name].fullmatch(it.pattern.value)),
                None,
            )
            if owner is not None:
                self.classes[it.name] = owner
                ignores_case = "i" in it.pattern.flags or flags & re.IGNORECASE
                (self._any_case if ignores_case else self._keywords).setdefault(
                    it.pattern.value.lower() if ignores_case else it.pattern.value, it.name
                )
        self._patterns = [(it.name, compiled[it.name]) for it in ordered if it.name not in self.classes]
        self._all = re.compile("|".join(f"(?P<{name}>{it.pattern})" for name, it in self._patterns), flags)

    def marks(self) -> dict[str, list[str]]:
        """The texts of each regular expression that matches only a few short marks, as `=(?!=)` and `<|>` do."""
        found = {}
        for name, it in self._regexes.items():
            characters = set(it.pattern) & set(string.punctuation)
            # A pattern with a wide class or a dot in it also matches a text with one of the other three.
            texts = ("".join(parts) for size in (1, 2, 3) for parts in product([*characters, *"a0§"], repeat=size))
            matches = list(islice(filter(it.fullmatch, texts), _MAX_MARKS))
            if 0 < len(matches) < _MAX_MARKS and all(len(it) < 3 and set(it) <= characters for it in matches):
                found[name] = sorted(matches)
        return found

    def keyword(self, lexeme: str) -> str | None:
        return self._keywords.get(lexeme) or (self._any_case.get(lexeme.lower()) if self._any_case else None)

    def match(self, text: str, at: int) -> tuple[str, int] | None:
        """The terminal that starts at `at`, and where it ends."""
        found = self._all.match(text, at)
        return (self.keyword(found.group()) or found.lastgroup, found.end()) if found and found.end() > at else None

    def tokens(self, text: str, at: int = 0) -> Iterator[tuple[str | None, int, int]]:
        """Each terminal with its start and its end. It is `None` for text that is no token."""
        while at < len(text):
            name, end = self.match(text, at) or (None, self.invalid_end(text, at))
            if name not in self.ignored:
                yield name, at, end
            at = end

    def invalid_end(self, text: str, at: int) -> int:
        """Where text that is no token ends. A quote takes the rest of its line along, and a letter its word."""
        if text[at] in _QUOTES:
            end = text.find("\n", at)
            return at + len(text[at : end if end >= 0 else len(text)].rstrip())
        end = at + 1
        while end < len(text) and text[end] not in _QUOTES:
            if not (text[at].isalnum() and text[end].isalnum()) and self.match(text, end):
                break
            end += 1
        return end
