"""What a run gathers about a document, and who watches it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Protocol, TypeAlias

from cascade.base.errors import Location, Problem
from cascade.document.editing.events import Observer
from cascade.document.nodes import Element, New

#: What one query has counted over a run: for each of its counters, how often it met each thing.
Tally: TypeAlias = defaultdict[str, Counter[str]]


class Extension(Protocol):
    """Something that a higher layer keeps with a document, for the steps to find."""

    def for_excerpt(self, original: Element) -> "Extension":
        """Make the extension for the copy of an element."""


class Journal:
    """The records of a run. Problems and rows come through the document, which can undo them."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        #: The rows that reports have gathered, each with the number of its query.
        self.rows: list[tuple[int, str]] = []
        #: What queries count for their closing remarks, by query, counter and thing.
        #: It is never withdrawn.
        self.tally: dict[tuple[int, str, str], int] = {}
        self.checked = False
        #: A step that fails may say why here.
        self.why_failed = ""
        #: If wanted: for each new element, the rule that made it.
        self.origins: dict[Element, Location | None] | None = None
        self.observer: Observer | None = None
        self.extension: Extension | None = None

    def count(self, query: int, counter: str, thing: str, times: int = 1) -> None:
        """Add to the tally."""
        key = query, counter, thing
        self.tally[key] = self.tally.get(key, 0) + times

    def add_tally_to(self, total: dict[tuple[int, str, str], int]) -> None:
        for key, count in self.tally.items():
            total[key] = total.get(key, 0) + count

    def note_origins(self, made: Iterable[tuple[Element, New]]) -> None:
        if self.origins is not None:
            self.origins.update((element, new.origin) for element, new in made if new.origin)

    def for_excerpt(self, original: Element, copy: Element) -> "Journal":
        """A journal for the copy of an element, with the same observer and origins."""
        journal = Journal()
        journal.observer, journal.origins = self.observer, self.origins
        if self.extension is not None:
            journal.extension = self.extension.for_excerpt(original)
        if self.origins is not None:
            pairs = zip(copy.iter("*"), original.iter("*"), strict=True)
            self.origins.update((new, self.origins.get(old)) for new, old in pairs)
        return journal
