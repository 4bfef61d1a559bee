"""What is true of an analysis."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, islice
from numbers import Integral
from typing import NamedTuple, TypeAlias

from cascade.base.candidates import Arc
from cascade.base.errors import CascadeError, counted
from cascade.base.spans import Extent, Span
from cascade.document.nodes import Element, Piece, local_name
from cascade.document.words.dialect import PLAIN
from cascade.document.words.heads import RELATION, head_numbers
from cascade.document.words.markup import ASIDES, is_markup
from cascade.document.words.model import Word, attributes_of, label_of
from cascade.document.words.places import PlacedSentence, extents_in, squeezed
from cascade.patterns import tokenizers
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.trees.columns import columns_of

#: In a tree, this empty element stands between two sentences.
BREAK = "sentence-break"


class Fact(NamedTuple):
    """There is an element with this label here; with `attribute`, one that has this value."""

    label: str
    start: int
    end: int
    attribute: str = ""
    value: str = ""


Decisions: TypeAlias = Mapping[Fact, bool]


def facts_of(element: Element, extent: tuple[int, int]) -> Iterator[Fact]:
    label = label_of(element)
    yield Fact(label, *extent)
    for name, value in attributes_of(element).items():
        yield Fact(label, *extent, name, value)


def facts_in(root: Element) -> list[Fact]:
    """List the facts about a tree, in document order."""
    return [fact for each in extents_in(root).items() for fact in facts_of(*each)]


class PlacedTree(PlacedSentence):
    """A sentence as the annotator sees it, with bare text cut into the tokens that rules see.

    `made` has the labels and places of what the annotator has made. Those are phrases, whatever
    they are called.
    """

    def __init__(self, root: Element, made: Collection[Span] = ()) -> None:
        super().__init__(root, tokenizers.WORDS.split)
        self.made = made

    def fact_of(self, element: Element) -> Fact:
        """Give the fact that this element is there."""
        return Fact(label_of(element), *self.extents[element])

    @cached_property
    def containers(self) -> dict[Element, Extent]:
        """The root and the elements in which a phrase may stand, each with its words."""
        containers = {self.root: Extent(0, len(self.words))}
        for phrase in self.phrases:
            element, words = phrase.element, Extent(phrase.start, phrase.end)
            if element is not None and element.getparent() in containers and words[0] < words[1]:
                containers[element] = words
        return containers

    @cached_property
    def phrase_ranges(self) -> dict[Element, Extent]:
        """The containers that a correction can remove. An edition's markup is not among them."""
        made = {(label, self.word_range(start, end)) for label, start, end in self.made}
        return {
            element: words
            for element, words in islice(self.containers.items(), 1, None)
            if not is_markup(local_name(element)) or (label_of(element), words) in made
        }

    def phrases_over(self, start: int, end: int) -> list[Element]:
        return [phrase for phrase, words in self.phrase_ranges.items() if words == (start, end)]

    @property
    def breaks(self) -> list[int]:
        """The numbers of the words with which a further sentence begins."""
        return [self.word_range(place, place).start for place in self._break_places()]

    def _break_places(self) -> list[int]:
        return [self.extents[each][0] for each in self.root.iter(f"{{*}}{BREAK}")]

    @cached_property
    def texts(self) -> list[list[int]]:
        """The numbers of the words in each sentence and note. No arc leads from one to another."""
        breaks = self._break_places()
        texts: dict[tuple[Element, int], list[int]] = {}
        for number, word in enumerate(self.words):
            text = self._text_around(word), bisect_right(breaks, word.start)
            texts.setdefault(text, []).append(number)
        return list(texts.values())

    def _text_around(self, word: Word) -> Element:
        """Find the note that a word is in, or else its outermost sentence."""
        text, above = self.root, word.parent
        while above is not None and above is not self.root:
            if local_name(above) in ASIDES:
                return above if text is self.root else text
            text, above = above if PLAIN.is_sentence(above) else text, above.getparent()
        return self.root if PLAIN.is_sentence(self.root) else text

    @cached_property
    def arcs(self) -> list[Arc | None]:
        """Each word's arc, or None if it has neither a head nor a relation."""
        arcs: list[Arc | None] = [None] * len(self.words)
        for text in self.texts:
            words = [self.words[number] for number in text]
            for number, word, head in zip(text, words, head_numbers(words), strict=True):
                if (relation := word.settled(RELATION) or None) or head is not None:
                    arcs[number] = Arc(number, head and text[head - 1] + 1, relation)
        return arcs

    def columns(self, number: int) -> dict[str, str]:
        """Give a word's upos, xpos, lemma and feats, with "" for one that it lacks."""
        return columns_of(self.words[number])

    def places(self, start: int, end: int) -> tuple[int, int]:
        """Give the places of the words from `start` up to `end`."""
        if not 0 <= _whole(start) < _whole(end) <= len(self.words):
            size = counted(len(self.words), "word")
            raise CascadeError(f"select some words: this sentence has {size}, numbered from 0")
        return self.words[start].start, self.words[end - 1].end

    def word(self, number: int) -> Word:
        """Give the word with a number that a person has given."""
        self.places(number, _whole(number) + 1)  # it refuses a number that no word has
        return self.words[number]

    def extent_of(self, piece: Piece, start: int) -> tuple[int, int]:
        """Give the extent of a piece of content which follows the place."""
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
        return list(accumulate((spoken_width(word.form) for word in self.words), initial=0))


def _whole(number: int) -> int:
    if not isinstance(number, Integral):
        raise CascadeError(f"words are numbered with whole numbers, not {number!r}")
    return number


def added_markup(tree: Element, given: Element) -> set[Span]:
    """Find the elements that are named as markup is, but that a given version of the tree lacks."""
    marked = [fact for fact in facts_in(tree) if is_markup(fact.label) and not fact.attribute]
    alignment, present = Alignment(tree, given), {fact[:3] for fact in facts_in(given)}
    images = [(fact, alignment.span(fact.start, fact.end)) for fact in marked]
    return {Span(*fact[:3]) for fact, at in images if at and (fact.label, *at) not in present}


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
