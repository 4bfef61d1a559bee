"""What the formats that hold only sentences share in writing."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from cascade.base.errors import CascadeError, Location
from cascade.document.nodes import Element
from cascade.document.words.model import (
    LABEL,
    NODE,
    PARAGRAPHS,
    Close,
    Comment,
    Event,
    Open,
    Word,
    bare_words,
)
from cascade.formats.base import BLANK, LeftOut, WriteOptions, WrittenChunk, Xml
from cascade.formats.events import SENTENCES, events, events_and_written, leave_attributes

_OUTSIDE = "words of text outside sentences"
_SPACE = re.compile(r"[ \t\r\n]")


@dataclass(slots=True)
class Phrase:
    """An element around the words from `start` up to `end`."""

    label: str
    attributes: dict[str, str]
    depth: int
    start: int
    end: int = 0
    is_written: bool = False


@dataclass(slots=True)
class Sentence:
    attributes: dict[str, str] = field(default_factory=dict)
    words: list[Word] = field(default_factory=list)
    #: In document order.
    phrases: list[Phrase] = field(default_factory=list)
    #: That of its start tag in the XML text, or 0.
    line: int = 0
    #: Its element, if it has one.
    source: Element | None = None

    def take_outermost(self, label: str | None = None) -> Iterator[Phrase]:
        """The phrases with words, of any label or of this one, that are in no other such."""
        end = 0
        for phrase in self.phrases:
            if end <= phrase.start < phrase.end and label in (None, phrase.label):
                phrase.is_written, end = True, phrase.end
                yield phrase

    def take_chunks(self, left_out: LeftOut) -> list[str]:
        """B-NP, I-NP or O for each word."""
        chunks = ["O"] * len(self.words)
        for phrase in self.take_outermost():
            label = unspaced(phrase.label, left_out)
            inside = [f"I-{label}"] * (phrase.end - phrase.start - 1)
            chunks[phrase.start : phrase.end] = [f"B-{label}", *inside]
        return chunks


def unspaced(value: str, left_out: LeftOut) -> str:
    """A value for a format in which spaces separate."""
    if value.isalnum() or not _SPACE.search(value):
        return value or BLANK
    left_out[f"spaces in words and tags, now {BLANK}"] += 1
    return _SPACE.sub(BLANK, value)


def writer(
    spell: Callable[[Sentence, LeftOut], str],
) -> Callable[[Xml, WriteOptions], Iterator[str]]:
    """A format's writer, from its way to spell one sentence. What that does not take is counted."""

    def write(xml: Xml, writing: WriteOptions) -> Iterator[str]:
        for sentence in written_sentences(events_and_written(xml, writing), writing):
            if isinstance(sentence, str):
                yield sentence
            elif text := spell(sentence, writing.left_out):
                yield text
            else:
                writing.left_out["sentences without words"] += 1

    return write


def written_sentences(
    stream: Iterator[Event | WrittenChunk], writing: WriteOptions
) -> Iterator[Sentence | str]:
    """The sentences for a writer, or the text of those that a worker has written.

    What the writer has not taken from a sentence is counted as left out.
    """
    left_out = writing.left_out
    has_words, text_before = False, left_out[_OUTSIDE]
    for sentence in _sentences(stream, left_out):
        if isinstance(sentence, WrittenChunk):
            has_words = has_words or bool(sentence.text)
            left_out.update(sentence.left_out)
            for problem in sentence.problems:
                writing.report(problem)
            yield sentence.text
            continue
        has_words = has_words or bool(sentence.words)
        yield sentence
        remaining = [sentence.attributes, *[word.attributes for word in sentence.words]]
        for phrase in sentence.phrases:
            if phrase.is_written:
                remaining.append(phrase.attributes)
            else:
                left_out[f"{'nested ' * (phrase.depth > 0)}<{phrase.label}>"] += 1
        if any(remaining):
            leave_attributes(left_out, chain.from_iterable(remaining))
    if left_out[_OUTSIDE] > text_before and not has_words:
        message = "no sentences or words were found; `cascade run sentences` marks them in raw text"
        raise CascadeError(message, Location(writing.file))


def read_sentences(chunks: Iterable[str], file: str) -> Iterator[Sentence]:
    """The words and phrases in XML text."""
    return sentences_of(events(chunks, WriteOptions(file, Counter())))


def sentences_of(stream: Iterator[Event]) -> Iterator[Sentence]:
    return (each for each in _sentences(stream, Counter()) if isinstance(each, Sentence))


def _sentences(
    stream: Iterator[Event | WrittenChunk], left_out: LeftOut
) -> Iterator[Sentence | WrittenChunk]:
    """The outermost sentences. Words that are in none make one for each paragraph."""
    loose: list[Word] = []
    for event in stream:
        if isinstance(event, Word):
            loose.append(event)
        elif isinstance(event, str):
            left_out[_OUTSIDE] += len(event.split())
        elif isinstance(event, Comment):
            left_out["comments"] += 1
        elif isinstance(event, WrittenChunk):
            if loose:
                yield Sentence(words=loose)
                loose = []
            yield event
        else:
            if loose and (event.name in SENTENCES or event.name in PARAGRAPHS):
                yield Sentence(words=loose)
                loose = []
            if isinstance(event, Close):
                continue
            if event.name in SENTENCES:
                yield _sentence(event, stream, left_out)
            elif event.name == "corpus":
                leave_attributes(left_out, event.attributes)
            else:
                left_out[f"<{event.name}>"] += 1
    if loose:
        yield Sentence(words=loose)


def _sentence(start: Open, stream: Iterator[Event | WrittenChunk], left_out: LeftOut) -> Sentence:
    sentence = Sentence(start.attributes, line=start.line, source=start.source)
    words = sentence.words
    unfinished: list[Phrase] = []
    for event in stream:
        if type(event) is str:
            if event != " ":
                words += bare_words(event)
        elif type(event) is Word:
            words.append(event)
        elif type(event) is Open:
            name, attributes = event.name, event.attributes
            label = attributes.pop(LABEL, name) if name == NODE else name
            unfinished.append(Phrase(label, attributes, len(unfinished), len(words)))
            sentence.phrases.append(unfinished[-1])
        elif type(event) is Comment:
            left_out["comments"] += 1
        elif unfinished:
            unfinished.pop().end = len(words)
        else:
            break
    return sentence
