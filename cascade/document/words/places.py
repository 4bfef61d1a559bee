"""Where the elements and the words of a sentence lie among its characters.

Places count the characters that are not white space, so they hold however a sentence is tokenized.
What is no word, such as a rejected reading, takes up places too. Annotation stores hold places, so
the way they are counted must never change.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby

from lxml import etree

from cascade.base.spans import Extent
from cascade.base.unicode import nfc
from cascade.document.nodes import Element
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import LeftOut, Open, Word, at_spaces
from cascade.document.words.sentence import Sentence
from cascade.document.words.walking import Walker


def squeezed(text: str) -> str:
    """Give the characters of a text that have places."""
    return "".join(nfc(text).split())


def extents_in(
    root: Element, own_text: Mapping[Element | None, list[int]] = {}
) -> dict[Element, tuple[int, int]]:
    """Give the places of every element, in document order.

    The lists in `own_text` are filled with the places of the text that lies directly in their key.
    """
    extents: dict[Element, tuple[int, int]] = {}
    at, word = 0, None
    for event, node in etree.iterwalk(root, ("start", "end", "comment", "pi")):
        text = None if node is root else node.tail
        if event == "start":
            extents[node], text = (at, at), node.text
            if word is None and PLAIN.is_word(node):
                word = node
        elif event == "end":
            start = extents[node][0]
            if node is word:
                at, word = max(at, start + 1), None  # a word without text still has a place
            extents[node] = start, at
        if text and not text.isspace():
            start, at = at, at + len(squeezed(text))
            if (holder := node if event == "start" else node.getparent()) in own_text:
                own_text[holder].extend(range(start, at))
    return extents


class PlacedSentence(Sentence):
    """A plain sentence with the words of its notes, in which each word has its `start` and `end`.

    A sentence of another dialect comes here as its view.
    """

    def __init__(self, root: Element, split: Callable[[str], Iterable[str]] = at_spaces) -> None:
        super().__init__(Open("", {}, element=root))
        is_entered = len(root) > 0 or not PLAIN.is_word(root)
        self.fill(iter(Walker(PLAIN, LeftOut(), split).events(root, is_entered)))
        self.root = root
        bare_places: dict[Element | None, list[int]] = {w.parent: [] for w in self.words}
        #: The places of every element, in document order.
        self.extents = extents_in(root, bare_places)
        for word in self.words:
            if word.element is not None:
                word.start, word.end = self.extents[word.element]
                word.parent = word.element.getparent()
            else:
                places, width = bare_places[word.parent], len(squeezed(word.text))
                word.start, word.end = places[0], places[:width][-1] + 1
                del places[: min(width, len(places) - 1)]
        for carrier, words in groupby(self.words, lambda word: word.carrier):
            if carrier is not None:
                self._share(carrier, list(words))

    def _share(self, carrier: Element, words: list[Word]) -> None:
        """Give all the places of a choice or contraction to its words."""
        for parent, group in groupby(words, lambda word: word.parent):
            if parent is not None and PLAIN.is_word(parent):
                _share_among_parts(self.extents[parent], list(group))
        words[0].start, words[-1].end = self.extents[carrier]

    def item_bounds(self, parent: Element, items: Sequence[str | Element]) -> list[int]:
        """Give the place before each item of a content, and after the last."""
        bounds = [self.extents[parent][0]]
        for item in items:
            bounds.append(
                bounds[-1] + len(squeezed(item)) if isinstance(item, str) else self.extents[item][1]
            )
        return bounds

    def word_range(self, start: int, end: int) -> Extent:
        """Give the numbers of the words that some places touch."""
        first = bisect_right(self.words, start, key=lambda word: word.end)
        return Extent(first, max(first, bisect_left(self.words, end, key=lambda word: word.start)))


def _share_among_parts(contraction: tuple[int, int], parts: list[Word]) -> None:
    """Give each part of a contraction a place of its own, as far as there are enough."""
    start, limit = contraction
    for to_come, part in zip(reversed(range(len(parts))), parts, strict=True):
        own_end = part.end if part.start < part.end else 0
        end = max(start + 1, min(own_end, limit - to_come)) if to_come else limit
        part.start, part.end = min(start, limit - 1), min(end, limit)
        start = end
