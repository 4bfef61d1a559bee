"""What is true of an analysis."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import accumulate
from numbers import Integral
from typing import NamedTuple, TypeAlias

from cascade.base.errors import CascadeError, counted
from cascade.document.nodes import Element, Piece, local_name
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import attributes_of, label_of
from cascade.workbench.places import Places, squeezed

#: An edition's markup among the words. No correction removes it.
_MARKUP = frozenset(
    "hi emph foreign q quote said seg name persName placeName orgName rs date num measure title"  # noqa: SIM905
    " term ref add del supplied unclear sic corr abbr l p mw".split()
)


class Fact(NamedTuple):
    """There is an element with this label here; with `attribute`, one that has this value."""

    label: str
    start: int
    end: int
    attribute: str = ""
    value: str = ""


Decisions: TypeAlias = Mapping[Fact, bool]


class Layout(Places):
    """The places in a tree, and the facts about them."""

    def facts_of(self, element: Element) -> Iterator[Fact]:
        label, (start, end) = label_of(element), self.extents[element]
        yield Fact(label, start, end)
        for name, value in attributes_of(element).items():
            yield Fact(label, start, end, name, value)

    def facts(self) -> list[Fact]:
        """In document order."""
        return [fact for element in self.extents for fact in self.facts_of(element)]

    @cached_property
    def containers(self) -> list[Element]:
        """The root and all other elements in which a phrase may stand, in document order."""
        closed = {*self.carriers, *(word.element for word in self.words)}
        root, *others = self.extents
        containers = {root: None}
        for element in others:
            start, end = self.word_range(*self.extents[element])
            has_words = start < end and self.extents[element][0] < self.extents[element][1]
            if has_words and element not in closed and element.getparent() in containers:
                containers[element] = None
        return list(containers)

    @cached_property
    def phrases(self) -> dict[Element, tuple[int, int]]:
        """With the numbers of their words, in document order."""
        return {
            element: self.word_range(*self.extents[element])
            for element in self.containers[1:]
            if local_name(element) not in _MARKUP and not PLAIN.is_sentence(element)
        }

    def phrases_over(self, start: int, end: int) -> list[Element]:
        return [phrase for phrase, words in self.phrases.items() if words == (start, end)]

    def places(self, start: int, end: int) -> tuple[int, int]:
        """Those of the words from `start` up to `end`."""
        for number in (start, end):
            if not isinstance(number, Integral):
                raise CascadeError(f"words are numbered with whole numbers, not {number!r}")
        if not 0 <= start < end <= len(self.words):
            size = counted(len(self.words), "word")
            raise CascadeError(f"select some words: this sentence has {size}, numbered from 0")
        return self.words[start].start, self.words[end - 1].end

    def extent_of(self, piece: Piece, start: int) -> tuple[int, int]:
        """That of a piece of content which follows the place."""
        if isinstance(piece, str):
            return start, start + len(squeezed(piece))
        return self.extents.get(piece, (start, start))  # type: ignore[arg-type]

    def spoken(self, place: int) -> int:
        """How many characters of the words' forms come before a place."""
        number = self.word_range(place, place)[0]
        inside = max(0, place - self.words[number].start) if number < len(self.words) else 0
        return self._spoken_starts[number] + inside

    @cached_property
    def _spoken_starts(self) -> list[int]:
        return list(accumulate((spoken_width(word.text) for word in self.words), initial=0))


def cross(one: tuple[int, int], other: tuple[int, int]) -> bool:
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]


def spoken_width(form: str) -> int:
    return max(1, len(squeezed(form)))


def agrees(facts: frozenset[Fact], decisions: Decisions) -> bool:
    return all((fact in facts) == answer for fact, answer in decisions.items())


def contradicts(facts: frozenset[Fact], decisions: Decisions) -> bool:
    """Whether no more facts could make these agree with the decisions."""
    valued = {fact[:4] for fact in facts if fact.attribute}
    return any(
        fact not in facts and fact[:4] in valued if answer else fact in facts
        for fact, answer in decisions.items()
    )
