"""A sentence with its words and phrases numbered, for every step and command that reads words."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from cascade.base.spans import Extent, Span
from cascade.document.nodes import Element, local_name, namespace_of, outermost
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.heads import head_numbers
from cascade.document.words.markup import ASIDES, EXAMPLE, is_typography
from cascade.document.words.model import (
    LABEL,
    NODE,
    Close,
    Comment,
    Event,
    LeftOut,
    Open,
    Word,
    bare_words,
)
from cascade.document.words.walking import Walker
from cascade.patterns import tokenizers

_ASIDE_TAGS = [f"{{*}}{name}" for name in ASIDES]


@dataclass(slots=True)
class Phrase:
    """An element around the words from `start` up to `end`. It may be markup, or hold no word."""

    label: str
    attributes: dict[str, str]
    depth: int
    start: int
    end: int = 0
    element: Element | None = None
    #: Whether a format has written it. The others are reported as left out.
    is_written: bool = False

    @property
    def span(self) -> Span:
        return Span(self.label, self.start, self.end)


class Sentence:
    """The words of one text in their order, and the elements around them."""

    def __init__(self, start: Open | None = None, words: Iterable[Word] = ()) -> None:
        self.attributes = start.attributes if start else {}
        #: That of its start tag in the XML text, or 0.
        self.line = start.line if start else 0
        self.element = start.element if start else None
        self.words = list(words)
        #: In document order.
        self.phrases: list[Phrase] = []
        self.comments = 0

    def fill(self, events: Iterator[Event], notes: "list[Sentence] | None" = None) -> None:
        """Take the events up to the sentence's end tag.

        With `notes`, the words of a note or the like go there, as a sentence of their own.
        """
        words, unfinished = self.words, list[Phrase]()
        is_note = self.element is not None and local_name(self.element) in ASIDES
        for event in events:
            if type(event) is Word:
                words.append(event)
            elif type(event) is str:
                if not event.isspace():  # of a paragraph that stands for a sentence
                    words += bare_words(event)
            elif type(event) is Open:
                is_apart = event.is_aside or (is_note and event.name in PLAIN.sentence)
                if is_apart and notes is not None:
                    notes.append(Sentence(event))
                    notes[-1].fill(events, notes)
                    continue
                name, attributes = event.name, event.attributes
                label = attributes.pop(LABEL, name) if name == NODE else name
                phrase = Phrase(label, attributes, len(unfinished), len(words), 0, event.element)
                unfinished.append(phrase)
                self.phrases.append(phrase)
            elif type(event) is Close:
                if not unfinished:
                    return
                unfinished.pop().end = len(words)
            elif type(event) is Comment:
                self.comments += 1

    @cached_property
    def forms(self) -> list[str]:
        return [word.form for word in self.words]

    @property
    def tags(self) -> list[str]:
        return [word.tag for word in self.words]

    @property
    def heads(self) -> list[int | None]:
        """Give the number of each word's head, counting from 1, with 0 for the root.

        It is None for a word without a head, or whose head is no word of this sentence.
        """
        return head_numbers(self.words)

    def syntactic_phrases(self, also: Container[str] = ()) -> list[Phrase]:
        """List the phrases that hold words. Typography is left out, unless it is in `also`."""
        phrases = (phrase for phrase in self.phrases if phrase.start < phrase.end)
        return [p for p in phrases if p.label in also or not is_typography(p.label)]

    @cached_property
    def ranges(self) -> dict[Element, Extent]:
        """The numbers of the words in each phrase, word element, contraction and choice."""
        ranges = {p.element: Extent(p.start, p.end) for p in self.phrases if p.element is not None}
        for at, word in enumerate(self.words):
            for element in word.elements:
                ranges[element] = Extent(at, at + 1)
            if word.carrier is not None:
                ranges[word.carrier] = Extent(ranges.get(word.carrier, (at,))[0], at + 1)
        return ranges

    def item_ranges(self, parent: Element, items: Sequence[str | Element]) -> list[Extent]:
        """Give the numbers of the words in each child or token of a phrase or of the sentence.

        Text may have been cut into tokens elsewhere than into words, so its letters are counted.
        """
        words, found = self.words, []
        at, letters = self.ranges.get(parent, (0,))[0], 0
        for item in items:
            start = at
            if isinstance(item, str):
                letters += len("".join(item.split()))
                while at < len(words) and words[at].is_bare and len(words[at].text) <= letters:
                    at, letters = at + 1, letters - len(words[at].text)
            elif item in self.ranges:
                start, at = self.ranges[item]
            found.append(Extent(start, at))
        return found


def outermost_phrases(phrases: Iterable[Phrase]) -> Iterator[Phrase]:
    """Keep the phrases that hold words and lie in none of the others. They come in order."""
    end = 0
    for phrase in phrases:
        if end <= phrase.start < phrase.end:
            end = phrase.end
            yield phrase


def texts_of(events: Iterator[Event], start: Open) -> list[Sentence]:
    """Read a sentence up to its end tag. It comes first, and then each of its notes with words."""
    sentence, notes = Sentence(start), list[Sentence]()
    sentence.fill(events, notes)
    return [sentence, *(note for note in notes if note.words)]


def walked_texts(events: Sequence[Event]) -> list[Sentence]:
    """Read what `Walker.sentence` gives as a sentence, which is followed by its notes."""
    start, *content = events
    assert isinstance(start, Open)
    return texts_of(iter(content), start)


def read_texts(element: Element, dialect: Dialect) -> list[Sentence]:
    """Read an element as the steps do: as a sentence, which is followed by its notes.

    Bare text is cut into the tokens that patterns see. Phrases that stand apart are not read.
    """
    walker = Walker(dialect, LeftOut(), tokenizers.WORDS.split)
    return walked_texts(walker.sentence(element, has_standoff=False))


def sentence_elements(element: Element, dialect: Dialect) -> list[Element]:
    """Find the outermost sentences in an element. One that has none is taken for a sentence.

    The notes in a sentence are among them, and come before it.
    """
    found: list[Element] = []
    namespace = namespace_of(element)
    tags = [f"{{{namespace}}}{name}" for name in dialect.sentence]
    for sentence in list(outermost(element, *tags, outside=[EXAMPLE])) or [element]:
        if next(sentence.iterdescendants(*_ASIDE_TAGS), None) is not None:
            notes = read_texts(sentence, dialect)[1:]
            found += [note.element for note in notes if note.element is not None]
        found.append(sentence)
    return found
