"""A tree by the places of its source, so that it can be compared with another annotator's."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from cascade.base.spans import Extent
from cascade.document.nodes import Element
from cascade.document.words.model import attributes_of, label_of
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.trees.facts import PlacedTree, added_markup
from cascade.treebank.trees.phrase_edits import is_empty_element


class Node(NamedTuple):
    label: str
    attributes: dict[str, str]

    @classmethod
    def of(cls, element: Element) -> "Node":
        return cls(label_of(element), attributes_of(element))


class WordPlace(NamedTuple):
    """Where a word lies in the source."""

    start: int
    end: int
    #: How many earlier words lie there too, as those of a multiword token may.
    rank: int = 0


#: It stands for the head of a root.
ROOT = WordPlace(-1, -1)


class AlignedTree:
    """No empty element, split word or corrected form has moved the places that are used here."""

    def __init__(self, tree: Element, source: Element) -> None:
        self.placed = PlacedTree(tree, added_markup(tree, source))
        self._to_source = Alignment(tree, source)

    @cached_property
    def word_places(self) -> list[WordPlace]:
        places, seen, end = [], Counter[tuple[int, int]](), 0
        for word in self.placed.words:
            extent = self._to_source.span(word.start, word.end) or Extent(end, end)
            places.append(WordPlace(*extent, seen[extent]))
            seen[extent] += 1
            end = extent.end
        return places

    @cached_property
    def numbers(self) -> dict[WordPlace, int]:
        return {place: number for number, place in enumerate(self.word_places)}

    def extent_of(self, words: tuple[int, int]) -> Extent:
        """Give the places of the words from one number up to another."""
        return Extent(self.word_places[words[0]].start, self.word_places[words[1] - 1].end)

    def words_at(self, extent: Extent) -> Extent | None:
        """Give the numbers of the words that have just these places, if any do."""
        first = [n for n, place in enumerate(self.word_places) if place.start == extent.start]
        last = [n for n, place in enumerate(self.word_places) if place.end == extent.end]
        return Extent(first[0], last[-1] + 1) if first and last else None

    def number_near(self, place: WordPlace) -> int:
        """Give the number of the word at a place, or else of the first that reaches into it."""
        if place in self.numbers:
            return self.numbers[place]
        return sum(each.end <= place.start for each in self.word_places)

    @cached_property
    def phrases(self) -> dict[Extent, list[Element]]:
        """Outermost first. The corpus's own markup is not among them."""
        phrases: dict[Extent, list[Element]] = {}
        for element, words in self.placed.phrase_ranges.items():
            phrases.setdefault(self.extent_of(words), []).append(element)
        return phrases

    @cached_property
    def arcs(self) -> dict[WordPlace, tuple[WordPlace, str]]:
        """The head and the relation of each word that has a head."""
        places = [ROOT, *self.word_places]
        return {
            places[arc.dependent + 1]: (places[arc.head], arc.relation or "")
            for arc in self.placed.arcs
            if arc and arc.head is not None
        }

    @cached_property
    def columns(self) -> dict[WordPlace, dict[str, str]]:
        return {place: self.placed.columns(number) for place, number in self.numbers.items()}

    @cached_property
    def empty_elements(self) -> dict[int, list[Element]]:
        """The outermost empty elements, by the number of the word that they stand before."""
        found: dict[int, list[Element]] = {}
        for element, (start, end) in self.placed.extents.items():
            is_outermost = start == end and element.getparent() in self.placed.containers
            if is_outermost and is_empty_element(element):
                found.setdefault(self.placed.word_range(start, end).start, []).append(element)
        return found
