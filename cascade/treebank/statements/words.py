"""The statements about words and their values, and about the sentence as a whole."""

from dataclasses import dataclass
from typing import Self

from cascade.base.spans import overlaps
from cascade.document.document import Document
from cascade.document.words.places import squeezed
from cascade.treebank.statements.phrases import Decision
from cascade.treebank.statements.statement import Move, Statement, setting
from cascade.treebank.trees import columns, layers, word_edits
from cascade.treebank.trees.facts import PlacedTree


@dataclass(frozen=True)
class WordValue(Statement):
    """The word has this value of the attribute, or none."""

    kind = "word-value"
    attribute: str
    value: str | None

    def describe(self) -> str:
        return setting(self.attribute, self.value)

    def apply(self, document: Document, placed: PlacedTree) -> None:
        # The extent has grown if the corpus has gained a word after this one.
        for word in word_edits.word_elements(document, placed, self.extent)[:1]:
            columns.set_value(document, word, self.attribute, self.value)

    def excludes(self, other: Statement) -> bool:
        is_value = isinstance(other, Decision | WordValue) and other.attribute == self.attribute
        return is_value and other.extent == self.extent

    def is_cut_by(self, words: "Words") -> bool:
        is_same_word = self.extent == words.extent and len(words.forms) == 1
        return overlaps(self.extent, words.extent) and not is_same_word


@dataclass(frozen=True)
class Words(Statement):
    """The text here is these words: a corrected form, a split or a join."""

    kind = "words"
    forms: tuple[str, ...]
    #: The form of the multiword token that they make up, if they do.
    token: str | None = None

    def describe(self) -> str:
        return (f"{self.token} = " if self.token else "") + " + ".join(self.forms)

    def apply(self, document: Document, placed: PlacedTree) -> None:
        if words := word_edits.word_elements(document, placed, self.extent):
            word_edits.set_forms(document, words, self.forms, self.token)

    def overrules(self, earlier: Statement) -> bool:
        return earlier.is_cut_by(self)

    def surrounds(self, place: int) -> bool:
        return self.start < place < self.end

    def shifted(self, place: int) -> int:
        """Where a place lies once the words have their new forms."""
        growth = len(squeezed("".join(self.forms))) - (self.end - self.start)
        return place if place < self.end else place + growth


@dataclass(frozen=True)
class SentenceBreak(Statement):
    """A sentence begins with this word, or none does."""

    kind = "break"
    holds: bool

    def describe(self) -> str:
        return "sentence break" if self.holds else "no sentence break"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        """Do nothing, since a unit is divided at its breaks before it is parsed."""

    def excludes(self, other: Statement) -> bool:
        if isinstance(other, SentenceBreak):
            return other.start == self.start
        return self.holds and other.needs_phrase and other.start < self.start < other.end

    def is_cut_by(self, words: Words) -> bool:
        return words.surrounds(self.start)

    def adjust_breaks(self, breaks: set[int]) -> None:
        (breaks.add if self.holds else breaks.discard)(self.start)


@dataclass(frozen=True)
class Cleared(Statement):
    """What the sentence has in these layers is set aside, so that a model proposes them anew."""

    kind = "cleared"
    layers: tuple[str, ...]

    def describe(self) -> str:
        return "proposed anew"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        layers.clear(document, self.layers)

    def moved(self, place: Move) -> Self:
        """Stay as it is, since it is about the whole sentence."""
        return self
