"""Finding the words that no space follows, from the text of the XML."""

import re
from collections.abc import Iterable, Iterator

from cascade.base.unicode import UNSPACED
from cascade.document.nodes import local_name
from cascade.document.words.markup import ASIDES, MILESTONES
from cascade.document.words.model import PARAGRAPHS, Close, Comment, Event, Open, Word
from cascade.formats.base import WrittenChunk
from cascade.formats.events import SENTENCES, WORDS

#: These part two words as a space does, unless they say break="no".
_BREAKS = PARAGRAPHS | {*MILESTONES, "gap", "space"}
_NOTES = ASIDES - _BREAKS
#: A word's last character and the next word, where any text has a space. n't needs none.
_NEEDS_SPACE = re.compile(rf"""[^{UNSPACED}"'‘’“„«¿¡(\[/—-][^\W\d{UNSPACED}](?!['’])""")


def with_joins(
    stream: Iterable[Event | WrittenChunk], is_raw_text: bool
) -> Iterator[Event | WrittenChunk]:
    """The same events, with `join` on each word that touches the next.

    A sentence's words are marked before its end is passed on. Within a paragraph its last word
    may touch the next sentence, so the end waits until that is known.
    """
    touching: list[tuple[Word, Word]] = []
    waiting: list[Event | WrittenChunk] = []
    last: Word | None = None  # the latest word, until something parts it from the next
    interrupted: list[Word | None] = []
    has_spaces, is_from_conllu, sentences, paragraphs = False, False, 0, 0
    for event in stream:
        is_end = False
        if type(event) is Word:
            text = event.text
            if last and not text[0].isspace() and not is_from_conllu:
                touching.append((last, event))
            has_spaces = has_spaces or text[0] == " " or text[-1] == " "
            last = None if text[-1].isspace() else event
        elif type(event) is str:
            if last and not has_spaces and not waiting:
                has_spaces = "\n" not in event
            last = None
        elif isinstance(event, Open | Close):
            step = 1 if isinstance(event, Open) else -1
            if event.name in SENTENCES:
                is_end = sentences == (0 if step > 0 else 1)
                is_from_conllu = isinstance(event, Open) and "comments" in event.attributes
                sentences += step
            elif event.name in PARAGRAPHS and not sentences:
                is_end, paragraphs = True, paragraphs + step
            if event.name in _NOTES:  # the text around a note runs on
                if step > 0:
                    interrupted.append(last if sentences else None)
                last = None if step > 0 else interrupted.pop()
            elif event.name in _BREAKS and _is_break(event):
                last = None
        elif not isinstance(event, Comment):
            is_end, last = True, None
        if not (is_end or waiting):
            yield event
            continue
        waiting.append(event)
        if last is None or last is event or not paragraphs:
            _join(touching, has_spaces or is_raw_text)
            yield from waiting
            touching, waiting, has_spaces = [], [], False
            last = last if last is event else None
    _join(touching, has_spaces or is_raw_text)
    yield from waiting


def _is_break(tag: Open | Close) -> bool:
    if isinstance(tag, Close):
        return tag.name not in MILESTONES
    return tag.attributes.get("break") != "no"


def _join(touching: list[tuple[Word, Word]], shows_spacing: bool) -> None:
    """Mark the first word of each pair, unless the sentence was written without its spaces."""
    pairs = [pair for pair in touching if not _are_one_token(*pair)]
    if shows_spacing or not any(_NEEDS_SPACE.match(a.text[-1] + b.text) for a, b in pairs):
        for word, _ in pairs:
            if word.attributes.setdefault("join", "right") == "left":
                word.attributes["join"] = "both"


def _are_one_token(one: Word, other: Word) -> bool:
    parent = None if one.element is None else one.element.getparent()
    return parent is not None and local_name(parent) in WORDS and other.element in list(parent)
