"""Dependencies as SVG: the words in a row, and above them an arrow from each head.

Each arrow has the number of the word that it leads to as `data-arc`.
"""

from itertools import pairwise

from lxml import etree

from cascade.document.nodes import Element
from cascade.workbench.show.arcs import DRAWN, Arc, arcs_of, stacked
from cascade.workbench.show.boxes import (
    GUTTER,
    MARGIN,
    Box,
    Line,
    add,
    canvas,
    is_right_to_left,
    paint,
    word_lines,
    write,
)

_LEVEL_HEIGHT, _CORNER, _ASIDE, _AROUND_LABEL = 22, 7, 7, 24
_FARTHEST_LABEL = 160
_GREY, _RED = "#9aa3af", "#e0483e"


def _label(arc: Arc) -> Line:
    return Line("fault" if arc.fault else "relation", arc.label)


def _spread(boxes: list[Box], arcs: list[Arc], indent: float) -> float:
    """Set the words so far apart that each label fits its arc. Gives the width of the row."""
    ending_at: dict[int, list[tuple[int, Arc]]] = {}
    for at, arc in enumerate(arcs):
        if arc.head is not None:
            ending_at.setdefault(max(at, arc.head), []).append((min(at, arc.head), arc))
    right = indent
    for at, (box, own) in enumerate(zip(boxes, arcs, strict=True)):
        box.room = max(box.room, box.width, _label(own).width if own.head is None else 0) + GUTTER
        box.x = right + box.room / 2
        for start, arc in ending_at.get(at, ()):
            box.x = max(box.x, boxes[start].x + _label(arc).width + _AROUND_LABEL)
        right = box.x + box.room / 2
    return right + MARGIN


def _levels(arcs: list[Arc]) -> dict[int, int]:
    """The height of each arc, by its dependent. An arrow from no word is above all others."""
    gaps = {
        at: range(min(at, arc.head), max(at, arc.head))
        for at, arc in enumerate(arcs)
        if arc.head is not None
    }
    order = sorted(gaps, key=lambda at: len(gaps[at]))
    levels = dict(zip(order, stacked([gaps[at] for at in order]), strict=True))
    top = 1 + max(levels.values(), default=0)
    return {at: levels.get(at, top) for at, arc in enumerate(arcs) if at in levels or arc.label}


def _label_places(arcs: list[Arc], boxes: list[Box], levels: dict[int, int]) -> dict[int, float]:
    """Place each label on a stretch of its arc that no higher arc crosses.

    That is the first from the dependent that has room, so that both are in sight together.
    """
    ends = {at: sorted((at, at if arc.head is None else arc.head)) for at, arc in enumerate(arcs)}
    highest = [0] * len(arcs)
    for at, level in levels.items():
        for end in ends[at]:
            highest[end] = max(highest[end], level)
    places = {}
    for at, level in levels.items():
        first, last = ends[at]
        crossings = [word for word in range(first + 1, last) if highest[word] > level]
        xs = [boxes[word].x for word in (first, *crossings, last)]
        stretches, needed = pairwise(xs if at == first else xs[::-1]), _label(arcs[at]).width
        near, far = max(
            stretches, key=lambda pair: min(abs(pair[0] - pair[1]), needed + _AROUND_LABEL)
        )
        places[at] = near + max(-_FARTHEST_LABEL, min((far - near) / 2, _FARTHEST_LABEL))
    return places


def _paint_arc(
    svg: Element, arc: Arc, word: Box, head: Box | None, level: int, label_at: float
) -> None:
    bottom, top, end = word.y - 1, word.y - level * _LEVEL_HEIGHT, word.x
    if head is None:
        path = f"M{end:.1f} {top}"
    else:
        towards = 1 if end > head.x else -1
        start, corner = head.x + towards * _ASIDE, towards * _CORNER
        path = (
            f"M{start:.1f} {bottom}V{top + _CORNER}q0 {-_CORNER} {corner} {-_CORNER}"
            f"H{end - corner:.1f}q{corner} 0 {corner} {_CORNER}"
        )
    colour = _RED if arc.fault else _GREY
    group = add(svg, "g", {"class": "arc", "data-arc": str(word.word)})
    line, tip = f"{path}V{bottom - 5}", f"M{end:.1f} {bottom}l-3.5 -7h7z"
    add(group, "path", {"class": "line", "d": line, "fill": "none", "stroke": colour})
    add(group, "path", {"class": "tip", "d": tip, "fill": colour})
    width = _label(arc).width + 2 * GUTTER
    frame = {"x": label_at - width / 2, "y": top - 15, "width": width, "height": 14}
    add(group, "rect", {**frame, "rx": 3, "fill": "none"})
    write(group, _label(arc), label_at, top - 4)


def draw_arcs(sentence: Element) -> str:
    """An `<svg>` element. It is mirrored if most of the letters run from right to left."""
    arcs = arcs_of(sentence)
    are_tagged = any(word_lines(arc.token, True)[0].text for arc in arcs)
    boxes = [
        Box(arc.token.element, word_lines(arc.token, are_tagged, DRAWN), at)
        for at, arc in enumerate(arcs)
    ]
    return etree.tostring(arcs_over(boxes, arcs, sentence), encoding="unicode")


def arcs_over(
    boxes: list[Box], arcs: list[Arc], sentence: Element, indent: float = MARGIN
) -> Element:
    """Draw the words' boxes in a row, each with at least the `room` that it has, and their arcs."""
    width, levels = round(_spread(boxes, arcs, indent)), _levels(arcs)
    baseline = 2 * MARGIN + _LEVEL_HEIGHT * max(levels.values(), default=0)
    is_mirrored = is_right_to_left(arc.token.text for arc in arcs)
    for box in boxes:
        box.x, box.y = width - box.x if is_mirrored else box.x, baseline
        box.left = box.x - box.room / 2
    svg = canvas(width, baseline + max((box.height for box in boxes), default=0) + MARGIN // 2)
    labels = _label_places(arcs, boxes, levels)
    for at, level in levels.items():
        head = arcs[at].head
        _paint_arc(
            svg, arcs[at], boxes[at], None if head is None else boxes[head], level, labels[at]
        )
    numbers = {element: number for number, element in enumerate(sentence.iter("*"))}
    for box in boxes:
        paint(svg, box, numbers, is_mirrored)
    return svg
