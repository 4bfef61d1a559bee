"""Where the elements and the words of a tree lie.

Places count the characters that are not white space, so they hold however a sentence is tokenized.
The tree is plain: a sentence of another dialect comes here as its view.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree

from cascade.document.nodes import Element
from cascade.document.words.dialect import PLAIN
from cascade.files.spelling import nfc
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


class Places:
    def __init__(self, root: Element) -> None:
        self.extents: dict[Element, tuple[int, int]] = {}
        self.words: list[Token] = []
        self._at = 0
        self._word: Element | None = None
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
        if self._word is None and PLAIN.is_word(element):
            self._word = element
        self._pass(element.text, element)

    def _close(self, element: Element) -> None:
        start = self.extents[element][0]
        if element is self._word:
            self._at = max(self._at, start + 1)  # a word without text still has a place
            text = PLAIN.form_of(element)
            self.words.append(Token(text, start, self._at, element, element.getparent()))
            self._word = None
        self.extents[element] = start, self._at

    def _pass(self, text: str | None, parent: Element | None) -> None:
        if not text or text.isspace():
            return
        if self._word is not None:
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
