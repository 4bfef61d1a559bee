"""Where the elements and the words of a tree lie.

Places count the characters that are not white space, so they hold however a sentence is tokenized.
What is no word by the word model, such as a note or a rejected reading, takes up places too.
The tree is plain: a sentence of another dialect comes here as its view.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree

from cascade.base.unicode import nfc
from cascade.document.nodes import Element
from cascade.document.words.choices import chosen_reading
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import Word
from cascade.document.words.walking import Walker
from cascade.patterns import tokenizers


class Token(NamedTuple):
    text: str
    start: int
    end: int
    #: None for a word of plain text.
    element: Element | None
    parent: Element | None


def squeezed(text: str) -> str:
    return "".join(nfc(text).split())


def contracted(word: Element) -> list[Element]:
    """The words that this one is a contraction of, if any."""
    events = Walker(PLAIN, Counter()).events(word)
    parts = [event.source for event in events if isinstance(event, Word)]
    return [part for part in parts if part is not None and part is not word]


class Places:
    def __init__(self, root: Element) -> None:
        self.extents: dict[Element, tuple[int, int]] = {}
        self.words: list[Token] = []
        self._at = 0
        self._word: Element | None = None
        #: The aside or rejected reading that is being passed.
        self._unread: Element | None = None
        #: Words that no phrase can part: a choice, or a contraction.
        self.carriers: list[Element] = []
        self._root = root
        for event, node in etree.iterwalk(root, ("start", "end", "comment", "pi")):
            if event == "start":
                self._open(node)
                continue
            if event == "end":
                self._close(node)
            if node is not root:
                self._pass(node.tail, node.getparent())

    def _open(self, element: Element) -> None:
        self.extents[element] = self._at, self._at
        if self._word is None:
            if self._unread is None and self._is_unread(element):
                self._unread = element
            if PLAIN.is_word(element):
                self._word = element
        self._pass(element.text, element)

    def _is_unread(self, element: Element) -> bool:
        parent = element.getparent()
        if element is self._root or parent is None:
            return False
        if (reading := chosen_reading(parent)) is not None:
            return reading is not element
        return PLAIN.is_aside(element) and PLAIN.holds_words(self._root)

    def _close(self, element: Element) -> None:
        start = self.extents[element][0]
        if element is self._word:
            self._at = max(self._at, start + 1)  # a word without text still has a place
            if self._unread is None:
                self._add_word(element, start)
            self._word = None
        elif self._word is None and chosen_reading(element) is not None:
            self._widen(start)
            self.carriers.append(element)
        if element is self._unread:
            self._unread = None
        self.extents[element] = start, self._at

    def _add_word(self, element: Element, start: int) -> None:
        parts = contracted(element) if len(element) else []
        if not 1 < len(parts) <= self._at - start:
            text = PLAIN.form_of(element)
            self.words.append(Token(text, start, self._at, element, element.getparent()))
            return
        self.carriers.append(element)
        for number, part in enumerate(parts, 1):
            to_come = len(parts) - number
            end = min(max(self.extents[part][1], start + 1), self._at - to_come)
            if not any(self.extents[each][0] < self.extents[each][1] for each in parts):
                end = start + 1  # the text is the contraction's, and the parts share it
            end = end if to_come else self._at
            self.words.append(Token(PLAIN.form_of(part), start, end, part, element))
            start = end

    def _widen(self, start: int) -> None:
        """The words of a choice take in the places of its other readings."""
        first = bisect_left(self.words, start, key=lambda word: word.start)
        if first < len(self.words):
            self.words[first] = self.words[first]._replace(start=start)
            self.words[-1] = self.words[-1]._replace(end=self._at)

    def _pass(self, text: str | None, parent: Element | None) -> None:
        if not text or text.isspace():
            return
        if self._word is not None or self._unread is not None:
            self._at += len(squeezed(text))
            return
        for token in tokenizers.WORDS.split(text):
            if width := len(squeezed(token)):
                self.words.append(Token(token, self._at, self._at + width, None, parent))
                self._at += width

    def item_bounds(self, parent: Element, items: Sequence[str | Element]) -> list[int]:
        """The place before each item of a content, and after the last."""
        bounds = [self.extents[parent][0]]
        for item in items:
            bounds.append(
                bounds[-1] + len(squeezed(item)) if isinstance(item, str) else self.extents[item][1]
            )
        return bounds

    def word_range(self, start: int, end: int) -> tuple[int, int]:
        """The numbers of the words that some places touch."""
        first = bisect_right(self.words, start, key=lambda word: word.end)
        return first, max(first, bisect_left(self.words, end, key=lambda word: word.start))
