"""The lines of the file on which text stands. The parser knows them only of nodes."""

from bisect import bisect_right
from operator import attrgetter

from cascade.document.document import Document
from cascade.document.nodes import Element, Piece
from cascade.document.text.flat import FlatText
from cascade.document.text.parts import Fragment


def lines_of(document: Document, parent: Element, pieces: list[Piece]) -> list[int]:
    """The line on which each piece of an element's content begins."""
    lines, line = [], document.locate(parent).line or 1
    for piece in pieces:
        if isinstance(piece, Element):
            lines.append(document.locate(piece).line or line)
            line = _last_line(document, piece)
        else:
            lines.append(line)
            line += str(piece).count("\n")
    return lines


def _last_line(document: Document, node: Element) -> int:
    if len(node):
        return _last_line(document, node[-1]) + (node[-1].tail or "").count("\n")
    return (document.locate(node).line or 1) + (node.text or "").count("\n")


def line_of(document: Document, flat: FlatText, part: Fragment) -> int:
    placed = flat.contents[part.parent]
    at = bisect_right(placed, part.start, key=attrgetter("end"))
    # The node before a text is enough to tell where that text begins.
    pieces = [each.piece for each in placed[max(0, at - 1) : at + 1]]
    line = lines_of(document, part.parent, pieces)[-1]
    return line + flat.text.count("\n", placed[at].start, part.start)
