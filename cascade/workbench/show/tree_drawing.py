"""A tree as SVG: the words in a row, and the phrases above them.

It is styled by attributes alone, so it needs no style sheet, and a page's own can overrule it.
Each element drawn has its number in document order as `data-node`. Each word has its number as
`data-word`, and the edges of its column as `data-left` and `data-right`. A folded phrase has
those edges too, and its words as `data-start` and `data-end`.
"""

from collections import Counter
from collections.abc import Collection

from lxml import etree

from cascade.document.words.model import Word, attributes_of
from cascade.document.words.places import PlacedSentence
from cascade.workbench.show.boxes import (
    GUTTER,
    MARGIN,
    Box,
    Line,
    add,
    canvas,
    is_right_to_left,
    paint,
    phrase_lines,
    word_lines,
)
from cascade.workbench.show.sideways import lay_sideways, sideways_branches

_STEM = 14


def _boxes(sentence: PlacedSentence) -> list[Box]:
    """Make the boxes, parents before their children. What is inside a word gets none."""
    words = {token.element for token in sentence.words if token.element is not None}
    hidden = {inner for word in words for inner in word.iter()}
    are_tagged = any(Word("", attributes_of(word)).take_tag() for word in words)
    placed = []
    for element, extent in sentence.extents.items():
        if element not in hidden:
            lines = phrase_lines(element)
            placed.append((extent, element.getparent(), Box(element, lines, level=1)))
    phrases = {box.element: box for *_, box in placed}
    for number, token in enumerate(sentence.words):
        box = Box(token.element, word_lines(token, are_tagged), number)
        placed.append(((token.start, token.end), token.parent, box))
    for _, parent, box in sorted(placed[1:], key=lambda each: each[0]):
        phrases[parent].children.append(box)
    return [box for *_, box in placed]


def _fold(
    boxes: list[Box], sentence: PlacedSentence, folds: Collection[tuple[int, int]]
) -> list[Box]:
    """Fold the outermost phrase over each of these spans of words. Returns the boxes left."""
    shown = boxes[:1]
    for box in shown:
        if box is not boxes[0] and box.children and box.element is not None:
            start, end = sentence.word_range(*sentence.extents[box.element])
            if (start, end) in folds:
                forms = sentence.forms[start:end]
                ends = [forms[0], "…", forms[-1]] if len(forms) > 2 else forms
                box.lines = [box.lines[0], Line("folded", " ".join(ends))]
                box.children, box.folded, box.level = [], (start, end), 0
        shown += box.children
    return shown


def _spread(boxes: list[Box]) -> None:
    for box in reversed(boxes):
        box.room = max(box.width + GUTTER, sum(child.room for child in box.children))
        box.level = max((child.level + 1 for child in box.children), default=box.level)
    for box in boxes:
        left, needed = box.left, sum(child.room for child in box.children)
        for child in box.children:
            child.left, child.room = left, child.room * box.room / needed
            left += child.room
    for box in reversed(boxes):
        ends = box.children[:1] + box.children[-1:]
        middle = sum(child.x for child in ends) / 2 if ends else box.left + box.room / 2
        box.x = min(max(middle, box.left + box.width / 2), box.left + box.room - box.width / 2)


def _stack(boxes: list[Box]) -> None:
    heights = Counter[int]()
    for box in boxes:
        heights[box.level] = max(heights[box.level], box.height)
    tops, y = {}, MARGIN
    for level in sorted(heights, reverse=True):
        tops[level] = y
        y += heights[level] + _STEM
    for box in boxes:
        box.y = tops[box.level]


def _branches(box: Box) -> str:
    """The path from a phrase to its children. It has square corners, so none cross."""
    bottom, xs = box.y + box.height, [box.x, *(child.x for child in box.children)]
    bar = bottom + _STEM // 2 - 1
    drops = "".join(f"M{child.x:.1f} {bar}V{child.y}" for child in box.children)
    return f"M{box.x:.1f} {bottom}V{bar}M{min(xs):.1f} {bar}H{max(xs):.1f}{drops}"


def draw(
    sentence: PlacedSentence, folds: Collection[tuple[int, int]] = (), is_sideways: bool = False
) -> str:
    """Make an `<svg>` element. It is mirrored if most of the letters run from right to left.

    The phrases over the `folds`, which are spans of words, show only their first and last words.
    """
    boxes = _fold(_boxes(sentence), sentence, folds) if folds else _boxes(sentence)
    if is_sideways:
        width = round(lay_sideways(boxes)) + 2 * MARGIN
    else:
        _spread(boxes)
        _stack(boxes)
        width = round(boxes[0].room) + 2 * MARGIN
    height = round(max(box.y + box.height for box in boxes)) + MARGIN // 2
    if is_mirrored := is_right_to_left(sentence.forms):
        for box in boxes:
            box.x, box.left = width - box.x, width - box.left - box.room
    svg = canvas(width, height)
    branches = sideways_branches if is_sideways else _branches
    path = "".join(branches(box) for box in boxes if box.children)
    add(svg, "path", {"class": "branches", "d": path, "fill": "none", "stroke": "#9aa3af"})
    numbers = {element: number for number, element in enumerate(sentence.extents)}
    for box in boxes:
        paint(svg, box, numbers, is_mirrored)
    return etree.tostring(svg, encoding="unicode")
