"""A text put together from new pieces and pieces of a source, and how it differs from that."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from cascade.document.reading import defaults


class Change(NamedTuple):
    """A stretch of a result that is new, and the size of what it replaces."""

    start: int
    end: int
    old_length: int
    old_lines: int

    @classmethod
    def of(cls, start: int, end: int, old: str) -> "Change":
        return cls(start, end, len(defaults.left_out(old)), old.count("\n"))

    def moved(self, by: int) -> "Change":
        return Change(self.start + by, self.end + by, self.old_length, self.old_lines)


class Edited(NamedTuple):
    text: str
    changes: list[Change]

    @classmethod
    def replacing(cls, old: str, new: str) -> "Edited":
        return cls(new, [] if new == old else [Change.of(0, len(new), old)])

    @classmethod
    def joined(cls, parts: Iterable["Edited"]) -> "Edited":
        texts, changes, length = [], [], 0
        for part in parts:
            for change in part.changes:
                changes.append(change.moved(length))
            texts.append(part.text)
            length += len(part.text)
        return cls("".join(texts), changes)


class _Copy(NamedTuple):
    start: int
    end: int
    #: Where it stands in the result.
    at: int


class Draft:
    def __init__(self, source: str) -> None:
        self._source = source
        self._pieces: list[str] = []
        self._copies: list[_Copy] = []
        self._length = 0
        #: The last two characters.
        self.tail = ""

    def add(self, text: str) -> None:
        self._pieces.append(text)
        self._length += len(text)
        self.tail = (self.tail + text[-2:])[-2:]

    def copy(self, start: int, end: int) -> None:
        if start == end:
            return
        last = self._copies[-1] if self._copies else None
        if last and last.end == start and last.at + start - last.start == self._length:
            self._copies[-1] = _Copy(last.start, end, last.at)
        else:
            self._copies.append(_Copy(start, end, self._length))
        self.add(self._source[start:end])

    def edited(self) -> Edited:
        text, changes = "".join(self._pieces), []
        read = written = 0
        last = _Copy(len(self._source), len(self._source), len(text))
        for start, end, at in [*_in_order(self._copies), last]:
            if start < read:
                continue
            if text[written:at] != (old := self._source[read:start]):
                changes.append(Change.of(written, at, old))
            read, written = end, at + end - start
        return Edited(text, changes)


def _in_order(copies: list[_Copy]) -> list[_Copy]:
    """The longest series that follows the source's order. The others have been moved."""
    ends: list[int] = []
    before: list[int] = []
    for index, copy in enumerate(copies):
        length = bisect_left(ends, copy.start, key=lambda end: copies[end].start)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    series, index = [], ends[-1] if ends else -1
    while index >= 0:
        series.append(copies[index])
        index = before[index]
    return series[::-1]
