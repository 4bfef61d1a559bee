"""The layout of a long tree: the root at the side, and the words in lines, as in a Penn file.

A phrase shares a line with its first child. Neighbouring words of one phrase share a line too.
"""

from cascade.document.words.model import attributes_of
from cascade.formats.penn.brackets import with_function
from cascade.workbench.show.boxes import MARGIN, Box, Line

_LINE_HEIGHT, _BRANCH, _LONGEST_RUN = 18, 14, 640


def _runs(children: list[Box]) -> list[list[Box]]:
    """Group the children of a phrase by the lines that they begin in."""
    runs: list[list[Box]] = []
    for child in children:
        run = [*runs[-1], child] if runs else []
        are_words = bool(run) and all(box.word is not None for box in run)
        if are_words and sum(box.width for box in run) <= _LONGEST_RUN:
            runs[-1] = run
        else:
            runs.append([child])
    return runs


def _in_one_line(box: Box) -> list[Line]:
    """Give what a box shows: no details, but a word's function, and a trace's form as its label."""
    values = {} if box.element is None else attributes_of(box.element)
    if box.word is None and not box.children and "form" in values:
        return [Line("label", values["form"])]
    is_empty = box.word is None and not box.children
    lines = [line for line in box.lines if line.text and (is_empty or line.kind != "detail")]
    tags = [line for line in lines if line.kind == "tag"]
    function = values.get("function", "")
    tagged = [Line("tag", with_function(tag.text, function)) for tag in tags]
    return [*(line for line in lines if line not in tags), *tagged]


def lay_sideways(boxes: list[Box]) -> float:
    """Place the boxes, of which the first is the root. Returns their width."""
    for box in boxes:
        box.lines = _in_one_line(box) or box.lines
        box.is_inline = True
    y, waiting = MARGIN // 2, [(boxes[:1], float(MARGIN))]
    while waiting:
        run, left = waiting.pop()
        for box in run:
            box.left, box.room, box.x, box.y = left, box.width, left + box.width / 2, y
            left += box.width
        waiting += [(each, left + _BRANCH) for each in reversed(_runs(run[0].children))]
        if not run[0].children:
            y += _LINE_HEIGHT
    return max(box.left + box.room for box in boxes) - MARGIN


def sideways_branches(box: Box) -> str:
    """The path from a phrase to the first box of each line of its children."""
    firsts = [run[0] for run in _runs(box.children)]
    way = 1 if firsts[0].x > box.x else -1
    start, ys = box.x + way * box.width / 2, [each.y + each.height / 2 for each in firsts]
    bar, end = start + way * _BRANCH / 2, start + way * _BRANCH
    twigs = "".join(f"M{bar:.1f} {y}H{end:.1f}" for y in ys)
    return f"M{start:.1f} {ys[0]}H{bar:.1f}V{ys[-1]}{twigs}"
