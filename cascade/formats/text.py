"""Plain text, with blank lines between paragraphs."""

import re
from collections.abc import Iterator, Sequence

from cascade.document.words.markup import APART, MILESTONES
from cascade.document.words.model import PARAGRAPHS, Close, Comment, Event, Open, Word
from cascade.document.words.word_breaks import JOIN, joined
from cascade.formats.base import Format, LeftOut, Lines, ReadOptions, WriteOptions, Xml, XmlChunk
from cascade.formats.building import escaped
from cascade.formats.conllu import rows
from cascade.formats.events import SENTENCES, events, leave_attributes
from cascade.formats.lookalikes import annotation_in
from cascade.formats.splitting import blocks

_IMPLIED = ("corpus", "p")
_INDENTATION = re.compile(r"\n\s+")


def _resembles(lines: Sequence[str]) -> bool:
    return annotation_in(lines) is None


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    for first, block in blocks(lines):
        yield XmlChunk(first, "<p>" + escaped("\n".join(block)) + "</p>")


def _write(xml: Xml, options: WriteOptions) -> Iterator[str]:
    """A blank line follows each paragraph. A sentence that is in none gets a line."""
    text, due, paragraphs = "", "", 0
    for piece in _pieces(_notes_last(_as_tokens(events(xml, options))), options.left_out):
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
    return _INDENTATION.sub("\n", joined(text).strip()) + "\n"


def _notes_last(stream: Iterator[Event]) -> Iterator[Event]:
    """Move each note behind the sentence or paragraph that it interrupts, as a sentence."""
    notes: list[Event] = []
    texts = depth = 0  # how many sentences and paragraphs are open, and elements in a note
    for event in stream:
        if isinstance(event, Open | Close):
            step = 1 if isinstance(event, Open) else -1
            is_note = isinstance(event, Open) and (event.is_aside or event.name in APART)
            if depth or (texts and is_note):
                notes += [] if depth else [" ", Open("s", {})]
                depth += step
                notes += [event] if depth else [event, Close("s")]
                continue
            if event.name in SENTENCES or event.name in PARAGRAPHS:
                texts += step
                if step < 0:
                    yield from [*notes, event] if event.name in PARAGRAPHS else [event, *notes]
                    notes = []
                    continue
        if depth:
            notes.append(event)
        else:
            yield event


def _as_tokens(stream: Iterator[Event]) -> Iterator[Event]:
    """The same events, with one word for all those of a multiword token."""
    columns = rows.columns_of("")
    for event in stream:
        while type(event) is Word and (token := _token_before(event, columns)):
            parts, between, following = _take_parts(event, token, stream)
            yield _token(token, parts)
            yield from between
            event = following
        if type(event) is Open and event.name in SENTENCES:
            columns = rows.columns_of(event.attributes.get(rows.COLUMNS, ""))
        yield event


def _token_before(word: Word, columns: rows.Columns) -> rows.Row | None:
    """The row of the multiword token that begins with this word, if any."""
    if lines := word.attributes.get("rows-before"):
        others = (columns.row(line.split("\t")) for line in lines.split("\n"))
        return next(filter(rows.span, others), None)
    return word.contraction.row(1).split("\t") if word.contraction else None


def _take_parts(
    first: Word, token: rows.Row, stream: Iterator[Event]
) -> tuple[list[Word], list[Event], Event]:
    """Read on to a token's end. Returns its words, what is to follow them, and the next event."""
    parts, between, span = [first], list[Event](), rows.span(token)
    is_numbered = "rows-before" in first.attributes
    for event in stream:
        if len(parts) >= len(span):
            return parts, [each for each in between if not isinstance(each, str)], event
        if not isinstance(event, Word):
            if isinstance(event, Close) and event.name in SENTENCES:
                return parts, between, event
            between.append(event)
        elif not is_numbered or rows.number(event.attributes.get("id", "")) in span:
            parts.append(event)
        else:  # an edit has parted them
            return parts, between, event
    return parts, between, " "


def _token(row: rows.Row, parts: list[Word]) -> Word:
    """A multiword token as one word. Its form follows the edits that were made to its parts."""
    forms, is_whole = [part.form for part in parts], len(parts) == len(rows.span(row))
    if rows.JOINED in parts[0].attributes:
        text = "".join(forms)
    else:
        text = row[rows.FORM] if is_whole else " ".join(forms)
    attributes = {name: "" for part in parts for name in part.attributes} | parts[-1].attributes
    has_end = is_whole or parts[-1].attributes.get("id") == str(rows.span(row)[-1])
    if has_end and rows.is_glued(row):
        attributes["join"] = "right"
    return Word(text, attributes, parts[0].element)


def _pieces(stream: Iterator[Event], left_out: LeftOut) -> Iterator[str | Open | Close]:
    """Tags and text. White space between elements is one space, or none where words are joined."""
    names: list[str] = []  # of attributes, which are quicker to count many at a time
    space, may_follow, is_bare = "", False, False
    for event in stream:
        if isinstance(event, Word):
            join = event.attributes.pop("join", "")
            text = event.form if "\n" in event.text else event.text
            yield text if join in ("left", "both") else space + text
            is_joined = join in ("right", "both") or (
                "misc" in event.attributes and rows.says_no_space(event)
            )
            names += event.attributes
            space, may_follow, is_bare = "", not is_joined and text[-1] != " ", event.is_bare
        elif isinstance(event, Comment):
            left_out["comments"] += 1
        elif not isinstance(event, str):
            yield event
            is_bare = is_bare and event.name not in SENTENCES
            if isinstance(event, Open):
                left_out[f"<{event.name}>"] += event.name not in _IMPLIED
                names += event.attributes
                if event.attributes.get("break") == "no":
                    yield JOIN
                elif event.name in MILESTONES:
                    space = space or " " * may_follow
            elif names:
                leave_attributes(left_out, names)
                names = []
        elif event.isspace():
            space = space + event if is_bare else " " * may_follow
        else:
            yield event if event[0].isspace() else space + event
            space, may_follow = "", not event[-1].isspace()


FORMAT = Format("text", _resembles, _read, _write, block="p", writes_sentences=False)
