"""Putting markup around stretches of running text. The text itself never changes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import Element, New, Piece
from cascade.document.text.flat import FlatText
from cascade.document.text.parts import Fragment, placed_in

#: The elements to which TEI gives @part. Its others are chained with @next and @prev.
_HAVE_PART = frozenset(
    {"ab", "c", "cl", "div", "l", "lg", "m", "p", "pc", "phr", "s", "seg", "w"}
    | {f"div{level}" for level in range(1, 8)}
)


class Mark(NamedTuple):
    parts: list[Fragment]
    #: New elements with one string among them, which stands for the marked text.
    markup: list[Piece]


def mark(document: Document, flat: FlatText, marks: Iterable[Mark]) -> None:
    """Parts in one element must not overlap."""
    edits: dict[Element, list[tuple[Fragment, list[Piece]]]] = defaultdict(list)
    for parts, markup in marks:
        contents = [list(_between(flat, part.parent, part.start, part.end)) for part in parts]
        for part, pieces in zip(parts, _filled(document, markup, contents), strict=True):
            edits[part.parent].append((part, pieces))
    for parent, marked in edits.items():
        document.splice(parent, list(_content(flat, parent, marked)))


def _between(flat: FlatText, parent: Element, start: int, end: int) -> Iterator[Piece]:
    for offset, _, piece in placed_in(flat, parent, start, end):
        yield piece[max(0, start - offset) : end - offset] if isinstance(piece, str) else piece


def _content(
    flat: FlatText, parent: Element, marked: list[tuple[Fragment, list[Piece]]]
) -> Iterator[Piece]:
    """The content of an element, with each part replaced."""
    waiting = sorted(marked, key=lambda each: -each[0].start)
    done = 0
    for start, end, piece in flat.contents[parent]:
        while waiting and waiting[-1][0].start < end:
            part, pieces = waiting.pop()
            if isinstance(piece, str):
                yield piece[max(0, done - start) : part.start - start]
            yield from pieces
            done = part.end
        if isinstance(piece, str):
            yield piece[max(0, done - start) :]
        elif start >= done:
            yield piece


def _filled(
    document: Document, markup: list[Piece], contents: list[list[Piece]]
) -> list[list[Piece]]:
    """The markup for each part. Elements beside the text go with the first part or the last."""
    at = next(at for at, piece in enumerate(markup) if _holds_text(piece))
    filled, holder = contents, markup[at]
    if isinstance(holder, New):
        wrappers = [
            holder._replace(attributes=dict(holder.attributes), content=content)
            for content in _filled(document, holder.content, contents)
        ]
        if len(wrappers) > 1:
            link(document, wrappers)
        filled = [[wrapper] for wrapper in wrappers]
    filled[0][:0] = markup[:at]
    filled[-1] += markup[at + 1 :]
    return filled


def _holds_text(piece: Piece) -> bool:
    return any(map(_holds_text, piece.content)) if isinstance(piece, New) else True


def link(document: Document, parts: list[New]) -> None:
    """Say that these elements are one, in the way that TEI has for them."""
    for part in parts[1:]:
        part.attributes.pop(XML_ID, None)
    if parts[0].tag.rpartition("}")[2] in _HAVE_PART:
        number_parts(parts)
        return
    for part in parts:
        if XML_ID not in part.attributes:
            part.attributes[XML_ID] = _unused_id(document)
    for earlier, later in pairwise(parts):
        earlier.attributes["next"] = "#" + later.attributes[XML_ID]
        later.attributes["prev"] = "#" + earlier.attributes[XML_ID]


def number_parts(parts: list[New]) -> None:
    """As TEI does: initial, medial, final."""
    for part, place in zip(parts, "I" + "M" * (len(parts) - 2) + "F", strict=True):
        part.attributes["part"] = place


def _unused_id(document: Document) -> str:
    """An earlier run on the same file may have made the same ids."""
    while document.ids.find(document.root, [name := document.generated_ids.portable()]):
        pass
    return name
