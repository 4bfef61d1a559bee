"""Where in the tree a stretch of a passage lies: in one element's content, or in several."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple, Protocol, TypeVar

from cascade.document.nodes import Element
from cascade.document.text.flat import FlatText, Placed, Span
from cascade.document.text.passages import Passage


class Fragment(NamedTuple):
    """A stretch of the flat text that one new element can hold, and that element's parent."""

    start: int
    end: int
    parent: Element
    #: A part may hold the parts of another flow, such as those in a note.
    flow: int


def placed_in(flat: FlatText, element: Element, start: int, end: int) -> list[Placed]:
    """The pieces of an element's content that reach into a stretch."""
    placed = flat.contents[element]
    first = bisect_right(placed, start, key=attrgetter("end"))
    return placed[first : bisect_left(placed, end, key=attrgetter("start"))]


def parts_of(passage: Passage, span: Span) -> list[Fragment]:
    """The fewest parts that hold the stretch, with its words whole, and no other text, in order."""
    parts: list[Fragment] = []
    waiting = [passage.flat.root]
    while waiting:
        parent = waiting.pop()
        is_open = False
        for start, end, piece in placed_in(passage.flat, parent, *span):
            ink = passage.ink(max(start, span[0]), min(end, span[1]))
            if ink is None:
                is_open = is_open and not _is_structure(passage.flat, piece)
                continue
            if not isinstance(piece, Element):
                start, end = ink
            elif _must_enter(passage.flat, piece, ink, passage.ink(start, end) == ink, ink == span):
                waiting.append(piece)
                is_open = False
                continue
            if is_open:
                start = parts.pop().start
            parts.append(Fragment(start, end, parent, passage.flow))
            is_open = True
    return sorted(parts, key=attrgetter("start"))


def _must_enter(
    flat: FlatText, element: Element, ink: Span, is_covered: bool, holds_all: bool
) -> bool:
    if element not in flat.contents:
        return False
    if element.getparent() in flat.chosen or _is_structure(flat, element):
        return True
    if flat.is_word(element):  # names and dates go around words, not inside them
        return _is_read_apart(flat, element, ink[0])
    return holds_all or not is_covered


def _is_read_apart(flat: FlatText, element: Element, place: int) -> bool:
    """Whether a place in the element is in a note or the like."""
    while element.tag not in flat.roles.apart:
        piece = placed_in(flat, element, place, place + 1)[0].piece
        if not isinstance(piece, Element) or piece not in flat.contents:
            return False
        element = piece
    return True


def _is_structure(flat: FlatText, piece: object) -> bool:
    """Whether it is or holds a block or a line, other than in what is read apart."""
    roles = flat.roles
    waiting = [piece] if isinstance(piece, Element) else []
    while waiting:
        node = waiting.pop()
        if node.tag in roles.blocks or node.tag in roles.lines or node.tag in roles.closed:
            return True
        if node.tag not in roles.apart:
            waiting += node
    return False


class HasParts(Protocol):
    @property
    def parts(self) -> list[Fragment]: ...


Found = TypeVar("Found", bound=HasParts)


def without_overlaps(found: Iterable[Found]) -> list[Found]:
    """The readings of a block share text. Of finds that overlap, the first and longest stays."""
    kept: list[Found] = []
    taken: dict[int, list[Span]] = defaultdict(list)
    for each in sorted(found, key=lambda each: (each.parts[0].start, -each.parts[-1].end)):
        if not any(_overlaps(taken[part.flow], part) for part in each.parts):
            kept.append(each)
            for start, end, _, flow in each.parts:
                insort(taken[flow], (start, end))
    return kept


def _overlaps(taken: list[Span], part: Fragment) -> bool:
    before = bisect_left(taken, (part.end, 0))
    return before > 0 and taken[before - 1][1] > part.start
