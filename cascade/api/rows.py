"""Words and phrases as rows of a table."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from cascade.document.nodes import Element, copy_without_tail
from cascade.document.words import sentence
from cascade.document.words.model import PARAGRAPHS, Close, Event, Open, Word
from cascade.document.words.plain import plain_attributes
from cascade.formats import sentences
from cascade.formats.base import WriteOptions
from cascade.formats.conllu.rows import BOOKKEEPING
from cascade.formats.events import SENTENCES, events
from cascade.formats.origins import Origin

Row: TypeAlias = dict[str, Any]


class Sentence:
    """The words and phrases of one sentence, whatever dialect it was written in."""

    def __init__(self, number: int, read: sentence.Sentence) -> None:
        #: Its place in the corpus, from 0.
        self.number = number
        self.attributes = read.attributes
        self._read = read
        self._forms = [word.form for word in read.words]

    @property
    def text(self) -> str:
        """Its words, with a space between each two."""
        return " ".join(self._forms)

    @cached_property
    def root(self) -> Element | None:
        """Its element, in the corpus's dialect. None if it has no element of its own."""
        source = self._read.element
        return None if source is None else copy_without_tail(source)

    def words(self) -> list[Row]:
        """For each word: sentence, position, text, and its attributes."""
        rows = []
        for position, word in enumerate(self._read.words):
            columns = {"sentence": self.number, "position": position, "text": word.form}
            rows.append(_row(columns, plain_attributes(word)))
        return rows

    def phrases(self) -> list[Row]:
        """For each phrase: sentence, start, end, depth, label, text, and its attributes."""
        rows = []
        for phrase in self._read.phrases:
            start, end = phrase.start, phrase.end
            if start < end:
                place = {"sentence": self.number, "start": start, "end": end, "depth": phrase.depth}
                content = {"label": phrase.label, "text": " ".join(self._forms[start:end])}
                rows.append(_row(place | content, phrase.attributes))
        return rows

    def __repr__(self) -> str:
        return f"<Sentence {self.number}: {self.text}>"


def _row(columns: Row, attributes: Mapping[str, str]) -> Row:
    """An attribute with the name of a column gets an @, so that neither is lost."""
    return columns | {
        f"@{name}" if name in columns else name: value
        for name, value in attributes.items()
        if name not in BOOKKEEPING
    }


def sentences_in(
    xml: Iterable[str], origin: Origin, splits_paragraphs: bool = False
) -> Iterator[Sentence]:
    """With `splits_paragraphs`, a paragraph of bare text counts as a sentence too."""
    stream = events(xml, WriteOptions(origin.file, Counter(), origin=origin))
    found = sentences.sentences_of(_paragraphs_as_sentences(stream, splits_paragraphs))
    return (Sentence(number, each) for number, each in enumerate(found))


def _paragraphs_as_sentences(stream: Iterator[Event], takes_text: bool) -> Iterator[Event]:
    """Put <s> in a paragraph or root that has words but no sentence, so that it has phrases."""
    held: list[Event] = []
    depth = held_at = 0
    for event in stream:
        if isinstance(event, Open):
            depth += 1
            is_sentence = event.name in SENTENCES
            if is_sentence or event.name in PARAGRAPHS or depth == 1:
                yield from held
                held, held_at = [], depth
                if is_sentence:
                    yield from _whole(event, stream)
                    depth -= 1
                else:
                    held.append(event)
                continue
        elif isinstance(event, Close):
            depth -= 1
            if held and depth < held_at:
                start, *content = held
                if any(_is_word(each, takes_text) for each in content):
                    content = [Open("s", {}), *content, Close("s")]
                yield from [start, *content]
                held = []
        if held:
            held.append(event)
        else:
            yield event


def _whole(start: Open, stream: Iterator[Event]) -> Iterator[Event]:
    yield start
    depth = 1
    for event in stream:
        yield event
        if isinstance(event, Open):
            depth += 1
        elif isinstance(event, Close):
            depth -= 1
            if not depth:
                return


def _is_word(event: Event, takes_text: bool) -> bool:
    if isinstance(event, str):
        return takes_text and not event.isspace()
    return isinstance(event, Word)
