"""The statements about phrases and empty elements."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

from cascade.base.candidates import Bracketing
from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.words.model import label_of
from cascade.formats.penn.brackets import split_function
from cascade.treebank.statements.statement import Move, Numbering, Statement, setting
from cascade.treebank.trees import phrase_edits
from cascade.treebank.trees.facts import Fact, PlacedTree

if TYPE_CHECKING:
    from cascade.treebank.statements.words import Words


@dataclass(frozen=True)
class Decision(Statement):
    """The answer to a discriminant: a fact holds, or it does not."""

    kind = "fact"
    label: str
    attribute: str
    value: str
    holds: bool

    @classmethod
    def of(cls, fact: Fact, holds: bool) -> Self:
        return cls(**fact._asdict(), holds=holds)

    @property
    def fact(self) -> Fact:
        return Fact(self.label, self.start, self.end, self.attribute, self.value)

    @property
    def needs_phrase(self) -> bool:
        return self.holds

    @property
    def is_denial(self) -> bool:
        return not self.holds

    def part(self, words: Numbering) -> Span | None:
        extent = words(*self.extent)
        return Span(self.label, *extent) if extent and not self.attribute else None

    def describe(self) -> str:
        claim = f"{self.label} {setting(self.attribute, self.value)}".strip()
        return claim if self.holds else f"no {claim}"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        phrase_edits.set_fact(document, placed, self.fact, self.holds)

    def excludes(self, other: Statement) -> bool:
        return isinstance(other, Decision) and other.fact == self.fact


@dataclass(frozen=True)
class Phrases(Statement):
    """Exactly the phrases with these labels lie here, outermost first."""

    kind = "phrases"
    labels: tuple[str, ...]

    @property
    def categories(self) -> tuple[str, ...]:
        """The labels without their functions."""
        return tuple(split_function(label)[0] for label in self.labels)

    @property
    def needs_phrase(self) -> bool:
        return bool(self.labels)

    @property
    def made(self) -> list[Span]:
        return [Span(category, *self.extent) for category in self.categories]

    def part(self, words: Numbering) -> Bracketing | None:
        extent = words(*self.extent)
        return Bracketing(self.categories, *extent) if extent else None

    def describe(self) -> str:
        return " ".join(self.labels) or "no phrase"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        phrase_edits.set_phrases(document, placed, placed.word_range(*self.extent), self.labels)

    def excludes(self, other: Statement) -> bool:
        if other.extent != self.extent:
            return False
        if isinstance(other, Decision | PhraseValue):
            is_here = other.label in (*self.categories, *self.labels)
            return not is_here if other.needs_phrase else is_here and not other.attribute
        return isinstance(other, Phrases)


@dataclass(frozen=True)
class MadeByRepair(Statement):
    """A repair made the element with this label, so it is a phrase. This is never stored."""

    kind = "made"
    label: str

    @property
    def made(self) -> list[Span]:
        return [Span(self.label, *self.extent)]

    def apply(self, document: Document, placed: PlacedTree) -> None:
        """Do nothing, since the repaired tree has the element."""


@dataclass(frozen=True)
class PhraseValue(Statement):
    """The phrase with this label has this value of the attribute, or none."""

    kind = "value"
    label: str
    attribute: str
    value: str | None

    @property
    def needs_phrase(self) -> bool:
        return True

    def describe(self) -> str:
        return f"{self.label} {setting(self.attribute, self.value)}"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        for phrase in placed.phrases_over(*placed.word_range(*self.extent)):
            if label_of(phrase) == self.label:
                document.set_attribute(phrase, self.attribute, self.value)

    def excludes(self, other: Statement) -> bool:
        if not isinstance(other, Decision | PhraseValue) or other.extent != self.extent:
            return False
        return (other.label, other.attribute) == (self.label, self.attribute)


@dataclass(frozen=True)
class EmptyElement(Statement):
    """In the phrase with this label, an empty element stands at a place; or none does."""

    kind = "empty"
    at: int
    label: str = ""
    form: str | None = None
    #: The labels of the phrases that hold nothing but it, outermost first.
    labels: tuple[str, ...] = ()
    holds: bool = True

    def describe(self) -> str:
        return (self.form or "empty element") if self.holds else "no empty element"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        if self.holds:
            host = phrase_edits.host_of_empty(placed, self.label, self.extent, self.at)
            phrase_edits.insert_empty(document, placed, host, self.at, self.form or "", self.labels)
        else:
            phrase_edits.remove_empty(document, placed, self.at)

    def moved(self, place: Move) -> Self | None:
        moved, at = super().moved(place), place(self.at)
        return None if moved is None or at is None else replace(moved, at=at)

    def excludes(self, other: Statement) -> bool:
        return isinstance(other, EmptyElement) and other.at == self.at and not self.holds

    def is_cut_by(self, words: "Words") -> bool:
        return super().is_cut_by(words) or words.surrounds(self.at)


def decisions_in(statements: Iterable[Statement]) -> dict[Fact, bool]:
    return {each.fact: each.holds for each in statements if isinstance(each, Decision)}
