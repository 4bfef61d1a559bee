"""What an annotator can say about a span, and which statements cannot both stand."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from cascade.formats.penn.brackets import split_function
from cascade.treebank.statements.facts import Fact

Kind = Literal["fact", "phrases", "value", "word-value", "words", "empty", "break"]


class Statement(NamedTuple):
    """About the places from `start` up to `end`. Its fields are part of the store's format.

    fact: there is a `label` here, perhaps with an `attribute` of this `value`; or not.
    phrases: exactly these `labels` lie here, outermost first.
    value: the phrase with this `label` has this `value` of the `attribute`, or none.
    word-value: so has the word.
    words: the text here is the words in `labels`.
    empty: in the phrase with this `label`, an empty element with this `value` stands `at` a
        place, under its own `labels`; or none does.
    break: a sentence begins with this word; or not.
    """

    kind: Kind
    start: int
    end: int
    labels: tuple[str, ...] = ()
    label: str = ""
    attribute: str = ""
    value: str | None = None
    holds: bool = True
    at: int | None = None

    @classmethod
    def read(cls, stored: dict[str, Any]) -> "Statement":
        return cls(**stored)._replace(labels=tuple(stored["labels"]))

    @classmethod
    def of(cls, fact: Fact, holds: bool) -> "Statement":
        return cls("fact", fact.start, fact.end, (), fact.label, fact.attribute, fact.value, holds)

    @property
    def fact(self) -> Fact:
        return Fact(self.label, self.start, self.end, self.attribute, self.value or "")

    @property
    def extent(self) -> tuple[int, int]:
        return self.start, self.end

    @property
    def categories(self) -> tuple[str, ...]:
        """The labels without their functions."""
        return tuple(split_function(label)[0] for label in self.labels)

    @property
    def needs_phrase(self) -> bool:
        if self.kind == "phrases":
            return bool(self.labels)
        return self.kind == "value" or (self.kind == "fact" and self.holds)

    def moved(self, place: Callable[[int], int | None]) -> "Statement | None":
        """None if one of its places is gone."""
        start, end = place(self.start), place(self.end)
        at = None if self.at is None else place(self.at)
        if start is None or end is None or start >= end or (at is None) != (self.at is None):
            return None
        return self._replace(start=start, end=end, at=at)

    def overrules(self, earlier: "Statement") -> bool:
        if self.kind == "words":
            return _is_cut_by_words(earlier, self)
        if _parts(self, earlier) or _parts(earlier, self):
            return True
        if self.needs_phrase and earlier.needs_phrase and cross(self.extent, earlier.extent):
            return True
        if self.kind == earlier.kind == "empty":
            return self.at == earlier.at and not (self.holds and earlier.holds)
        if self.kind == earlier.kind == "break":
            return self.start == earlier.start
        return self.extent == earlier.extent and _differ(self, earlier)


def cross(one: tuple[int, int], other: tuple[int, int]) -> bool:
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]


def _parts(cut: Statement, phrase: Statement) -> bool:
    is_break = cut.kind == "break" and cut.holds
    return is_break and phrase.needs_phrase and phrase.start < cut.start < phrase.end


def _is_cut_by_words(earlier: Statement, words: Statement) -> bool:
    if earlier.kind == "word-value" and earlier.start < words.end and words.start < earlier.end:
        return earlier.extent != words.extent or len(words.labels) > 1
    places = [earlier.start] if earlier.kind == "break" else [*earlier.extent, earlier.at or 0]
    return any(words.start < place < words.end for place in places)


def _differ(later: Statement, earlier: Statement) -> bool:
    """Whether two statements about the same words answer the same question, or disagree."""
    if later.kind == earlier.kind == "phrases":
        return True
    for chain, other in ((later, earlier), (earlier, later)):
        if chain.kind == "phrases" and other.kind in ("fact", "value"):
            if other.attribute and not other.holds:
                return False
            return (other.label in (*chain.categories, *chain.labels)) != other.holds
    if later.kind == earlier.kind == "fact":
        return later.fact == earlier.fact
    if {later.kind, earlier.kind} == {"fact", "word-value"}:
        return later.attribute == earlier.attribute
    is_value = {later.kind, earlier.kind} <= {"value", "word-value", "fact"}
    return is_value and (later.label, later.attribute) == (earlier.label, earlier.attribute)
