"""What the formats that hold only sentences share in writing."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import cast

from cascade.base.errors import CascadeError, Location
from cascade.document.words.markup import ASIDES
from cascade.document.words.model import (
    PARAGRAPHS,
    Close,
    Comment,
    Event,
    Word,
)
from cascade.document.words.sentence import Phrase, Sentence, outermost_phrases, texts_of
from cascade.document.words.walking import number_contractions
from cascade.formats.base import BLANK, LeftOut, WriteOptions, WrittenChunk, Xml
from cascade.formats.events import SENTENCES, events, events_and_written, leave_attributes

_OUTSIDE = "words of text outside sentences"
_SPACE = re.compile(r"[ \t\r\n]")


def take_outermost(sentence: Sentence, label: str | None = None) -> Iterator[Phrase]:
    """Mark as written the outermost phrases, of any label or of this one, and yield them."""
    for phrase in outermost_phrases(p for p in sentence.phrases if label in (None, p.label)):
        phrase.is_written = True
        yield phrase


def take_chunks(sentence: Sentence, left_out: LeftOut) -> list[str]:
    """Give B-NP, I-NP or O for each word."""
    chunks = ["O"] * len(sentence.words)
    for phrase in take_outermost(sentence):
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
        left_out["comments"] += sentence.comments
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
    """Gather the outermost sentences. Words in none make one for each paragraph or note."""
    # The words of the paragraph, and of each note that is open in it.
    loose: list[list[Word]] = [[]]
    for event in stream:
        if isinstance(event, Word):
            loose[-1].append(event)
        elif isinstance(event, str):
            left_out[_OUTSIDE] += len(event.split())
        elif isinstance(event, Comment):
            left_out["comments"] += 1
        elif isinstance(event, WrittenChunk):
            yield from _taken(loose[-1])
            yield event
        else:
            if event.name in SENTENCES or event.name in PARAGRAPHS:
                yield from _taken(loose[-1])
            if isinstance(event, Close):
                if event.name in ASIDES and len(loose) > 1:
                    yield from _taken(loose.pop())
            elif event.name in SENTENCES:
                yield from texts_of(cast(Iterator[Event], stream), event)
            elif event.name == "corpus":
                leave_attributes(left_out, event.attributes)
            else:
                left_out[f"<{event.name}>"] += 1
                if event.name in ASIDES:
                    loose.append([])
    yield from _taken(loose[-1])


def _taken(words: list[Word]) -> list[Sentence]:
    """Empty a list of words into a sentence, unless it is empty."""
    number_contractions(words)
    sentences = [Sentence(words=words)] if words else []
    words.clear()
    return sentences
