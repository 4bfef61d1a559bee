"""Plain text, with blank lines between paragraphs."""

import re
from collections.abc import Iterator, Sequence

from cascade.document.words.model import PARAGRAPHS, Close, Comment, Event, Open, Word
from cascade.formats.base import (
    Format,
    LeftOut,
    Lines,
    ReadOptions,
    WriteOptions,
    Xml,
    XmlChunk,
    blocks,
)
from cascade.formats.building import escaped
from cascade.formats.events import SENTENCES, events, leave_attributes
from cascade.formats.lookalikes import annotation_in

_IMPLIED = ("corpus", "p")
_INDENTATION = re.compile(r"\n\s+")
_NO_SPACE = "SpaceAfter=No"


def _resembles(lines: Sequence[str]) -> bool:
    return annotation_in(lines) is None


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    for first, block in blocks(lines):
        yield XmlChunk(first, "<p>" + escaped("\n".join(block)) + "</p>")


def _write(xml: Xml, options: WriteOptions) -> Iterator[str]:
    """A blank line follows each paragraph. A sentence that is in none gets a line."""
    text, due, paragraphs = "", "", 0
    for piece in _pieces(events(xml, options), options.left_out):
        if isinstance(piece, str):
            text += piece
        elif piece.name in PARAGRAPHS or (piece.name in SENTENCES and not paragraphs):
            if text.strip():
                yield due + _tidy(text)
                due = "\n" * (piece.name in PARAGRAPHS)
            if piece.name in PARAGRAPHS:
                paragraphs += 1 if isinstance(piece, Open) else -1
            text = ""
    if text.strip():
        yield due + _tidy(text)


def _tidy(text: str) -> str:
    return _INDENTATION.sub("\n", text.strip()) + "\n"


def _pieces(stream: Iterator[Event], left_out: LeftOut) -> Iterator[str | Open | Close]:
    """Tags and text. White space between elements is one space, or none where words are joined."""
    space, may_follow = "", False
    for event in stream:
        if isinstance(event, Word):
            join = event.attributes.pop("join", "")
            text = event.form if "\n" in event.text else event.text
            yield text if join in ("left", "both") else space + text
            is_joined = join in ("right", "both") or _NO_SPACE in event.attributes.get("misc", "")
            space, may_follow = "", not is_joined and text[-1] != " "
            leave_attributes(left_out, event.attributes)
        elif isinstance(event, Comment):
            left_out["comments"] += 1
        elif not isinstance(event, str):
            yield event
            if isinstance(event, Open):
                left_out[f"<{event.name}>"] += event.name not in _IMPLIED
                leave_attributes(left_out, event.attributes)
        elif event.isspace():
            space = " " * may_follow
        else:
            yield space + event
            space, may_follow = "", True


FORMAT = Format("text", _resembles, _read, _write, block="p", writes_sentences=False)
