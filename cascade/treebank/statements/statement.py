"""What all of an annotator's statements have in common."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Self, TypeAlias

from cascade.base.candidates import Part
from cascade.base.spans import Extent, Span, cross
from cascade.document.document import Document
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.repairs import written_name

if TYPE_CHECKING:
    from cascade.treebank.statements.words import Words

#: Gives the place to which a place has moved, or None if it is gone.
Move: TypeAlias = Callable[[int], int | None]
#: Gives the numbers of the words between two places, or None if there are none.
Numbering: TypeAlias = Callable[[int, int], Extent | None]


@dataclass(frozen=True)
class Statement:
    """A statement about the places from `start` up to `end`. Its fields are the store's format."""

    #: Its name in the store.
    kind: ClassVar[str]
    start: int
    end: int

    @property
    def extent(self) -> tuple[int, int]:
        return self.start, self.end

    @property
    def needs_phrase(self) -> bool:
        """Whether it holds only if a phrase lies over its words."""
        return False

    @property
    def made(self) -> list[Span]:
        """The labels and places of the phrases that the annotator has made by it."""
        return []

    @property
    def is_denial(self) -> bool:
        """Whether it forbids its part."""
        return False

    def part(self, words: Numbering) -> Part | None:
        """Give the part of a model's trees that it is about, if there is one."""
        return None

    def describe(self) -> str:
        """Say what it claims, in a few words for the page."""
        raise NotImplementedError

    def apply(self, document: Document, placed: PlacedTree) -> None:
        """Change the document, whose places are given, so that the statement holds."""
        raise NotImplementedError

    def moved(self, place: Move) -> Self | None:
        """The same statement in new places; None if one of its places is gone."""
        start, end = place(self.start), place(self.end)
        if start is None or end is None or start >= end:
            return None
        return replace(self, start=start, end=end)

    def overruled(self, earlier: Sequence["Statement"]) -> list["Statement"]:
        """List those of the earlier statements that must give way to this one."""
        return list(filter(self.overrules, earlier))

    def overrules(self, earlier: "Statement") -> bool:
        """Whether the earlier statement must give way to this one."""
        if self.needs_phrase and earlier.needs_phrase and cross(self.extent, earlier.extent):
            return True
        return self.excludes(earlier) or earlier.excludes(self)

    def excludes(self, other: "Statement") -> bool:
        """Whether both answer one question, or disagree. Only one of two kinds need say so."""
        return False

    def is_cut_by(self, words: "Words") -> bool:
        """Whether it refers to a place or a word that these new words do away with."""
        return any(map(words.surrounds, self.extent))

    def adjust_breaks(self, breaks: set[int]) -> None:
        """Change the places where sentences begin, so that the statement can hold."""
        if self.needs_phrase:
            breaks.difference_update(range(self.start + 1, self.end))


def made_by(statements: Iterable[Statement]) -> set[Span]:
    return {span for each in statements for span in each.made}


def setting(attribute: str, value: str | None) -> str:
    """Write an attribute with its value for the page, or nothing if there is no attribute."""
    return f"{written_name(attribute)}={value or ''}" if attribute else ""
