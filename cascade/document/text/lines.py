"""The lines of the file on which text stands. The parser knows them only of nodes."""

from bisect import bisect_right
from operator import attrgetter

from cascade.document.document import Document
from cascade.document.nodes import Element, Piece, is_element
from cascade.document.reading.parsing import MAX_PARSER_LINE
from cascade.document.text.flat import FlatText


def lines_of(document: Document, parent: Element, pieces: list[Piece]) -> list[int]:
    """The line on which each piece of an element's content begins."""
    lines, line = [], _content_line(document, parent)
    for piece in pieces:
        if isinstance(piece, Element):
            lines.append(document.locate(piece).line or line)
            line = last_line(document, piece)
        else:
            lines.append(line)
            line += str(piece).count("\n")
    return lines


def _content_line(document: Document, node: Element) -> int:
    """Find the line on which a node's content begins. A start tag may run over several."""
    line = document.locate(node).line or 1
    tag_end = node.sourceline if is_element(node) else None
    if not tag_end or tag_end >= MAX_PARSER_LINE:
        return line
    return max(line, (document.start.line or 1) + tag_end - 1)


def last_line(document: Document, node: Element) -> int:
    """Find the line on which an element's content ends."""
    breaks = 0
    while len(node):
        node = node[-1]
        breaks += (node.tail or "").count("\n")
    return _content_line(document, node) + (node.text or "").count("\n") + breaks


def line_of(document: Document, flat: FlatText, place: int) -> int:
    """Find the line of a character of the flat text."""
    inner: Piece = flat.root
    while isinstance(inner, Element) and inner in flat.contents:
        parent, placed = inner, flat.contents[inner]
        at = bisect_right(placed, place, key=attrgetter("end"))
        inner = placed[at].piece
    # The node before a text is enough to tell where that text begins.
    pieces = [each.piece for each in placed[max(0, at - 1) : at + 1]]
    line = lines_of(document, parent, pieces)[-1]
    return line + flat.text.count("\n", placed[at].start, place)
