"""A sentence's arcs as SVG, with a table under them that has a column for each word.

A cell has its word's number as `data-cell` and its row as `data-column`. Each feature of the
sentence has a row of its own, whose cells name it as `data-feature`.
"""

from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import shortened
from cascade.document.nodes import Element
from cascade.formats.conllu.rows import FORM
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.word_graph import WordGraph
from cascade.workbench.show.arc_drawing import arcs_over
from cascade.workbench.show.arcs import Arc, with_cycles_marked
from cascade.workbench.show.boxes import GUTTER, Box, Line, add, is_right_to_left, resize, write

_HEADINGS, _ROW_HEIGHT, _LONGEST_VALUE = 76, 15, 16


class _Row(NamedTuple):
    heading: str
    #: The style of its text.
    kind: str
    values: list[str]
    marks: dict[str, str]

    def line(self, word: int) -> Line:
        return Line(self.kind, shortened(self.values[word], _LONGEST_VALUE))


def features_in(feats: str) -> dict[str, str]:
    """Read features such as Case=Nom|Number=Sing as values by their names."""
    return dict(feature.partition("=")[::2] for feature in feats.split("|") if feature)


def _arcs(placed: PlacedTree) -> list[Arc]:
    arcs: list[Arc] = []
    for word, arc in zip(placed.words, placed.arcs, strict=True):
        head, relation = (arc.head, arc.relation or "_") if arc else (None, "")
        fault = "no head" if arc and head is None else ""
        if head == len(arcs) + 1:
            head, fault = None, "its own head"
        arcs.append(Arc(word, head - 1 if head else None, relation, fault))
    return with_cycles_marked(arcs)


def _rows(placed: PlacedTree) -> Iterator[_Row]:
    heads = ["" if arc is None or arc.head is None else str(arc.head) for arc in placed.arcs]
    yield _Row("head", "relation", heads, {"data-column": "head"})
    columns = list(map(placed.columns, range(len(placed.words))))
    for name, heading, kind in (
        ("upos", "UPOS", "tag"),
        ("xpos", "XPOS", "tag"),
        ("lemma", "lemma", "value"),
    ):
        yield _Row(heading, kind, [each[name] for each in columns], {"data-column": name})
    features = [features_in(each["feats"]) for each in columns]
    for name in sorted({name for each in features for name in each}, key=str.lower):
        values = [(each[name] or name) if name in each else "" for each in features]
        yield _Row(name, "value", values, {"data-column": "feats", "data-feature": name})
    yield _Row("+ feature", "value", [""] * len(columns), {"data-column": "feats"})


def _tokens(placed: PlacedTree) -> Iterator[tuple[str, range]]:
    """Give the form of each multiword token, and the numbers of its words."""
    numbers = {word.element: number for number, word in enumerate(placed.words)}
    for token in WordGraph(placed.root).tokens:
        if words := [numbers[word] for word in token.words if word in numbers]:
            yield token.row[FORM], range(words[0], words[-1] + 1)
    for number, word in enumerate(placed.words):
        if word.contraction:
            yield word.contraction.form, range(number, number + word.contraction.size)


def _paint_token(svg: Element, form: str, boxes: list[Box], top: float, is_mirrored: bool) -> None:
    left = min(box.x - box.width / 2 for box in boxes)
    right = max(box.x + box.width / 2 for box in boxes)
    group = add(svg, "g", {"class": "token"})
    path = f"M{left:.1f} {top - 4}v5H{right:.1f}v-5"
    add(group, "path", {"d": path, "fill": "none", "stroke": "currentColor"})
    write(group, Line("value", form), (left + right) / 2, top + _ROW_HEIGHT - 2, is_mirrored)


def _paint_row(svg: Element, row: _Row, boxes: list[Box], top: float, is_mirrored: bool) -> None:
    for word, box in enumerate(boxes):
        cell = add(svg, "g", {"class": "cell", "data-cell": word, **row.marks})
        frame = {"x": box.left, "y": top, "width": box.room, "height": _ROW_HEIGHT}
        add(cell, "rect", {**frame, "rx": 3, "fill": "none"})
        if row.values[word]:
            write(cell, row.line(word), box.x, top + _ROW_HEIGHT - 4, is_mirrored)


def draw_table(placed: PlacedTree) -> str:
    """Make an `<svg>` element. It is mirrored if most of the letters run from right to left."""
    table, tokens = list(_rows(placed)), list(_tokens(placed))
    is_mirrored = is_right_to_left(placed.forms)
    boxes = [
        Box(word.element, [Line("form", word.form), Line("detail", str(at + 1))], at)
        for at, word in enumerate(placed.words)
    ]
    for at, box in enumerate(boxes):
        box.room = max(row.line(at).width for row in table) + GUTTER
    svg = arcs_over(boxes, _arcs(placed), placed.root, _HEADINGS)
    width, top = int(svg.attrib["width"]), int(svg.attrib["height"]) - 4
    for form, words in tokens:
        _paint_token(svg, form, boxes[words.start : words.stop], top, is_mirrored)
    top += (_ROW_HEIGHT + 2) * bool(tokens)
    tops, height = range(top, top + _ROW_HEIGHT * len(table), _ROW_HEIGHT), _ROW_HEIGHT * len(table)
    stripes = "".join(f"M0 {y}h{width}v{_ROW_HEIGHT}H0z" for y in tops[::2])
    add(svg, "path", {"class": "stripes", "d": stripes, "fill": "#8881"})
    for row, y in zip(table, tops, strict=True):
        _paint_row(svg, row, boxes, y, is_mirrored)
    for word in placed.breaks:
        x = boxes[word].left + boxes[word].room * is_mirrored
        dashes: dict[str, str | float] = {
            "d": f"M{x:.1f} 0V{top + height}",
            "stroke": "currentColor",
            "stroke-dasharray": 4,
        }
        add(svg, "path", {"class": "break", **dashes})
    headings, left = add(svg, "g", {"class": "headings"}), (width - _HEADINGS) * is_mirrored
    add(headings, "rect", {"x": left, "y": top, "width": _HEADINGS, "height": height})
    for row, y in zip(table, tops, strict=True):
        line = Line("detail", shortened(row.heading, 13))
        write(headings, line, left + _HEADINGS / 2, y + _ROW_HEIGHT - 4)
    resize(svg, width, top + height + 2)
    return etree.tostring(svg, encoding="unicode")
