"""The statements that an annotator can make: a class for each kind."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self, TypeAlias

from cascade.base.candidates import Arc, Bracketing, Part, standing_arcs
from cascade.base.spans import Extent, Span, cross, overlaps
from cascade.document.document import Document
from cascade.document.words.model import label_of
from cascade.document.words.places import squeezed
from cascade.formats.penn.brackets import split_function
from cascade.treebank.trees import arc_edits, columns, layers, phrase_edits, word_edits
from cascade.treebank.trees.facts import Fact, PlacedTree
from cascade.treebank.trees.repairs import written_name

#: Gives the place to which a place has moved, or None if it is gone.
Move: TypeAlias = Callable[[int], int | None]
#: Gives the numbers of the words between two places, or None if there are none.
Numbering: TypeAlias = Callable[[int, int], Extent | None]
#: The store has these fields for every statement, with these values if its kind lacks them.
_UNUSED = {"labels": (), "label": "", "attribute": "", "value": None, "holds": True, "at": None}
_STORED_AS = {"forms": "labels", "form": "value", "token": "value", "layers": "labels"}


@dataclass(frozen=True)
class Statement:
    """A statement about the places from `start` up to `end`. Its fields are the store's format."""

    #: Its name in the store.
    kind: ClassVar[str]
    start: int
    end: int

    @staticmethod
    def read(stored: dict[str, Any]) -> "Statement":
        kind = next(each for each in Statement.__subclasses__() if each.kind == stored["kind"])
        stored = {n: tuple(v) if isinstance(v, list) else v for n, v in stored.items()}
        return kind(*(stored[_STORED_AS.get(each.name, each.name)] for each in fields(kind)))

    def stored(self) -> dict[str, Any]:
        own = {_STORED_AS.get(name, name): value for name, value in vars(self).items()}
        return {"kind": self.kind, "start": self.start, "end": self.end} | _UNUSED | own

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
        claim = f"{self.label} {_setting(self.attribute, self.value)}".strip()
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
        return f"{self.label} {_setting(self.attribute, self.value)}"

    def apply(self, document: Document, placed: PlacedTree) -> None:
        for phrase in placed.phrases_over(*placed.word_range(*self.extent)):
            if label_of(phrase) == self.label:
                document.set_attribute(phrase, self.attribute, self.value)

    def excludes(self, other: Statement) -> bool:
        if not isinstance(other, Decision | PhraseValue) or other.extent != self.extent:
            return False
        return (other.label, other.attribute) == (self.label, self.attribute)


@dataclass(frozen=True)
class WordValue(Statement):
    """The word has this value of the attribute, or none."""

    kind = "word-value"
    attribute: str
    value: str | None

    def describe(self) -> str:
        return _setting(self.attribute, self.value)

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
class Attachment(Statement):
    """The word depends on another, or on none, with this relation.

    If a word has been split since, its first part is meant.
    """

    kind = "arc"
    #: The places of the head; None for the root.
    head: tuple[int, int] | None
    relation: str

    def part(self, words: Numbering) -> Arc | None:
        dependent, head = words(*self.extent), self.head and words(*self.head)
        if not dependent or (self.head and (not head or head.start == dependent.start)):
            return None
        return Arc(dependent.start, head.start + 1 if head else 0, self.relation)

    def describe(self) -> str:
        return self.relation

    def moved(self, place: Move) -> Self | None:
        moved = super().moved(place)
        if moved is None or self.head is None:
            return moved
        head = Statement(*self.head).moved(place)
        return replace(moved, head=head.extent) if head else None

    def overruled(self, earlier: Sequence[Statement]) -> list[Statement]:
        """List the arcs that give way. Roots are settled in the tree, which shows the sentences."""

        def arc_of(statement: Attachment) -> Arc | None:
            arc = statement.part(Extent)  # a word's first place serves as its number
            return arc._replace(relation=None) if arc and arc.is_only_root else arc

        arcs = {each: arc_of(each) for each in earlier if isinstance(each, Attachment)}
        standing = standing_arcs([], [*filter(None, [*arcs.values(), arc_of(self)])])
        return [
            each for each, arc in arcs.items() if arc not in standing or each.start == self.start
        ]

    def is_cut_by(self, words: "Words") -> bool:
        places = (*self.extent, *(self.head or ()))
        return words.shifted(words.end) != words.end and any(map(words.surrounds, places))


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

    def is_cut_by(self, words: Words) -> bool:
        return super().is_cut_by(words) or words.surrounds(self.at)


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


def _setting(attribute: str, value: str | None) -> str:
    return f"{written_name(attribute)}={value or ''}" if attribute else ""


def decisions_in(statements: Iterable[Statement]) -> dict[Fact, bool]:
    return {each.fact: each.holds for each in statements if isinstance(each, Decision)}


def made_by(statements: Iterable[Statement]) -> set[Span]:
    return {span for each in statements for span in each.made}


def impose(document: Document, statements: Sequence[Statement]) -> None:
    """Make the statements hold. Those that build phrases go first, since others refer to them.

    Arcs go last and together, since it takes all of them to tell which other arcs give way.
    """
    made = made_by(statements)
    arcs = [each for each in statements if isinstance(each, Attachment)]
    building = [each for each in statements if isinstance(each, Phrases | Decision)]
    with phrase_edits.keeping_empty_elements(document):
        _apply(document, building, made)
    others = (s for s in statements if not isinstance(s, Phrases | Decision | Attachment))
    _apply(document, others, made)
    if arcs:
        words = PlacedTree(document.root).word_range
        arc_edits.set_arcs(document, [*filter(None, (each.part(words) for each in arcs))])


def _apply(document: Document, statements: Iterable[Statement], made: set[Span]) -> None:
    placed, seen = None, 0
    for statement in statements:
        if placed is None or document.mark() != seen:
            placed, seen = PlacedTree(document.root, made), document.mark()
        statement.apply(document, placed)
