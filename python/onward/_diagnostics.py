"""Diagnostics as values, and as text."""

import copy
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Literal

from . import _native

Format = Literal["full", "concise", "json", "github", "sarif", "checkstyle"]


@dataclass(frozen=True)
class Edit:
    """New text for `text[start:end]`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Fix:
    """One way to mend a mistake."""

    message: str
    edits: tuple[Edit, ...]
    confidence: Literal["sure", "likely", "guess"]

    def apply(self, text: str) -> str:
        """The text that was checked, with this fix in it."""
        for edit in reversed(self.edits):
            text = text[: edit.start] + edit.text + text[edit.end :]
        return text


@dataclass(frozen=True)
class Diagnostic:
    """One mistake. The position is that of the place to edit; lines and columns count from 1."""

    path: str
    code: str
    kind: str | None
    message: str
    line: int
    column: int
    start: int
    end: int
    found: str
    expected: tuple[str, ...]
    #: Best first.
    fixes: tuple[Fix, ...]
    _fields: dict[str, Any] = field(repr=False, compare=False)
    _origin: tuple[_native.Report, int] = field(repr=False, compare=False)

    @property
    def help(self) -> Fix | None:
        """The first fix, unless it is only a guess."""
        return self.fixes[0] if self.fixes and self.fixes[0].confidence != "guess" else None

    def to_dict(self) -> dict[str, Any]:
        """The fields of `onward check --format json`, with offsets in characters."""
        return copy.deepcopy(self._fields)

    def __str__(self) -> str:
        return render([self], "concise").rstrip("\n")


def render(diagnostics: Iterable[Diagnostic], format: Format = "full", *, color: bool = False) -> str:
    """The diagnostics of any number of texts, as the `onward` command prints them."""
    groups = groupby(diagnostics, lambda it: (it._origin[0], it.path))
    parts = [(report, path, [it._origin[1] for it in group]) for (report, path), group in groups]
    return _native.render(parts, format, color)


def from_report(report: _native.Report, text: str, path: str) -> list[Diagnostic]:
    lines = [json.loads(line) for line in report.json(path).split("\n") if line]
    if not text.isascii():
        _count_characters(lines, text.encode())
    return [_diagnostic(fields, (report, number)) for number, fields in enumerate(lines)]


def _count_characters(lines: list[dict[str, Any]], encoded: bytes) -> None:
    """Turns each `start` and `end` from bytes into characters."""
    places: list[tuple[dict[str, Any], str]] = []
    waiting: list[Any] = list(lines)
    while waiting:
        value = waiting.pop()
        if isinstance(value, dict):
            places += [(value, key) for key in ("start", "end") if key in value]
            waiting += value.values()
        elif isinstance(value, list):
            waiting += value
    done = characters = 0
    for holder, key in sorted(places, key=lambda it: int(it[0][it[1]])):
        characters += len(encoded[done : holder[key]].decode())
        done, holder[key] = holder[key], characters


def _diagnostic(fields: dict[str, Any], origin: tuple[_native.Report, int]) -> Diagnostic:
    fixes = (
        Fix(it["message"], tuple(Edit(**edit) for edit in it["edits"]), it["confidence"]) for it in fields["fixes"]
    )
    return Diagnostic(
        **{name: fields[name] for name in ("path", "code", "kind", "message", "found")},
        **{name: fields["place"][name] for name in ("line", "column", "start", "end")},
        expected=tuple(fields["expected"]),
        fixes=tuple(fixes),
        _fields=fields,
        _origin=origin,
    )
