"""A sentence as its words at any depth, with the phrases that are around them already."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, Node, is_element, local_name, string_value
from cascade.document.words.choices import chosen_reading
from cascade.document.words.model import label_of
from cascade.parsing.forest import Span
from cascade.parsing.trees import nested
from cascade.patterns import tokenizers
from cascade.query.items import Content, Seen, words_in
from cascade.steps.constituents import write

#: It interrupts a sentence, but its words are no part of that sentence.
_NOTE = "note"


class _Level(NamedTuple):
    """The content of the sentence or of a phrase, and the words at which its items lie."""

    content: Content
    label: str
    extent: tuple[int, int]
    #: From the number of a word to that of the item which begins with it, or ends before it.
    starts: dict[int, int]
    ends: dict[int, int]


class Outline:
    def __init__(self, document: Document, sentence: Element) -> None:
        self._document = document
        #: A string is a token of bare text.
        self.words: list[Seen] = []
        #: The outer ones first.
        self.phrases: dict[Element, Span] = {}
        self._levels: list[_Level] = []
        self._read(sentence, "")
        self._levels.reverse()
        self.phrases = dict(reversed(self.phrases.items()))

    def _read(self, element: Element, label: str) -> None:
        dialect, words = self._document.dialect, self.words
        content = words_in(self._document, element, tokenizers.WORDS)
        first, starts, ends = len(words), {}, {}
        for number, item in enumerate(content.items):
            start = len(words)
            if isinstance(item, str) or dialect.is_word(item):
                words.append(item)
            elif local_name(item) == _NOTE:
                continue
            elif (reading := chosen_reading(item)) is not None:
                words += [word for word in reading.iter("*") if dialect.is_word(word)]
            elif dialect.holds_words(item) or string_value(item).strip():
                self._read(item, label_of(item))
            if len(words) > start:
                starts[start], ends[len(words)] = number, number + 1
        self._levels.append(_Level(content, label, (first, len(words)), starts, ends))
        if label and len(words) > first:
            self.phrases[element] = Span(label, first, len(words))

    @property
    def forms(self) -> list[str]:
        read = self._document.dialect.form_of
        return [word if isinstance(word, str) else read(word) for word in self.words]

    def values(self, name: str) -> list[str]:
        read = self._document.dialect.value
        return ["" if isinstance(word, str) else read(word, name) or "" for word in self.words]

    def unbreakable(self) -> set[tuple[int, int]]:
        """The words of each item that holds several."""
        return {
            (start, end)
            for level in self._levels
            for start, end in zip(level.starts, level.ends, strict=True)
            if end - start > 1
        }

    def add(self, phrases: Mapping[tuple[int, int], Sequence[str]]) -> None:
        """Put those labels around the words that are not around them yet."""
        waiting = {extent: list(labels) for extent, labels in phrases.items()}
        present = set(self.phrases.values())
        for content, label, extent, starts, ends in self._levels:
            if waiting.get(extent, [])[:1] == [label]:
                del waiting[extent][0]
            spans = []
            for (start, end), labels in waiting.items():
                if start in starts and end in ends:
                    while labels and (labels[0], start, end) not in present:
                        spans.append((labels.pop(0), starts[start], ends[end]))
            if spans:
                write(self._document, content, nested(spans))


def sentences_in(document: Document, nodes: Sequence[Node]) -> Iterator[Node]:
    """The outermost sentences in each node. A node that has none is taken for one.

    The notes in a sentence come before it, so that its own alternatives are tried first.
    """
    dialect = document.dialect
    for node in nodes:
        if not (isinstance(node, Element) and is_element(node)):
            yield node
            continue
        inner = [] if dialect.is_sentence(node) else _outermost(node, dialect.sentence)
        for sentence in inner or [node]:
            notes = [note for note in _outermost(sentence, [_NOTE]) if dialect.holds_words(note)]
            yield from sentences_in(document, notes)
            yield sentence


def _outermost(element: Element, names: Iterable[str]) -> list[Element]:
    tags = [f"{{*}}{name}" for name in names]
    found = list(element.iterdescendants(*tags))
    inside = set(found)
    return [one for one in found if inside.isdisjoint(one.iterancestors(*tags))]
