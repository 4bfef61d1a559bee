"""Trees with captions: as one SVG, as a page, and in a notebook."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import islice
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import counted
from cascade.document.nodes import Element
from cascade.document.reading import parsers
from cascade.document.words.places import PlacedSentence
from cascade.workbench.passages import Passage
from cascade.workbench.show.arc_drawing import draw_arcs
from cascade.workbench.show.arcs import has_only_heads
from cascade.workbench.show.tree_drawing import draw
from cascade.workbench.terminal import printable

_IN_NOTEBOOK, _LARGEST_IN_NOTEBOOK = 5, 2000
_CAPTION_HEIGHT, _CAPTION_LETTER, _GREY = 28, 8, "#767d88"
PAGE_HEAD = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title>
"""
_BODY = """<body style="font-family: system-ui, sans-serif; margin: 1.5rem">
<h1 style="font-size: 1.2rem">{0}</h1>
"""


class Figure(NamedTuple):
    caption: str
    tree: Element
    shows_heads: bool

    def svg(self) -> str:
        return draw_arcs(self.tree) if self.shows_heads else draw(PlacedSentence(self.tree))


def figures(passages: Iterable[Passage], structure: str | None = None) -> Iterator[Figure]:
    """One for each sentence, or for each of its analyses. `structure` overrules what is drawn."""
    for passage in passages:
        title, trees = f"sentence {passage.number}", passage.trees
        total = f"{len(trees)}{' or more' * ('truncated' in passage.element.attrib)}"
        for number, tree in enumerate(trees, 1):
            shows_heads = structure == "dependencies" if structure else has_only_heads(tree)
            if not passage.is_analyses:
                yield Figure(title, tree, shows_heads)
            elif passage.element.get("count") == "0":
                yield Figure(f"{title}, no analysis", tree, shows_heads)
            else:
                yield Figure(f"{title}, analysis {number} of {total}", tree, shows_heads)


def as_svg(shown: Iterable[Figure]) -> Iterator[str]:
    """Draw the figures in one SVG, one under another."""
    parts, width, height = [], 0, 0
    for figure in shown:
        caption, svg = figure.caption, figure.svg()
        size = etree.fromstring(svg, parsers.tree_parser()).attrib
        height += _CAPTION_HEIGHT
        parts.append(
            f'<g transform="translate(0 {height})"><text x="12" y="-6" font-size="13" '
            f'font-family="system-ui, sans-serif" fill="{_GREY}">{caption}</text>{svg}</g>\n'
        )
        width = max(width, int(size["width"]), _CAPTION_LETTER * len(caption))
        height += int(size["height"])
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
    yield f'viewBox="0 0 {width} {height}">\n{"".join(parts)}</svg>\n'


def _figure(caption: str, drawing: str) -> str:
    return (
        f'<figure style="margin: 0 0 1em; padding-top: .4em; border-top: 1px solid {_GREY}44">'
        f'<figcaption style="color: {_GREY}">{caption}</figcaption>'
        '<div style="overflow-x: auto"><div style="width: max-content">'
        f"{drawing}</div></div></figure>\n"
    )


def as_page(shown: Iterable[Figure], title: str) -> Iterator[str]:
    yield (PAGE_HEAD + _BODY).format(escape(printable(title)))
    yield from (_figure(figure.caption, figure.svg()) for figure in shown)
    yield "</body>\n</html>\n"


def for_notebook(passages: Iterable[Passage], problems: int) -> str:
    """The first trees, and how many more there are."""
    shown, parts = figures(passages), []
    for figure in islice(shown, _IN_NOTEBOOK):
        caption, tree = figure.caption, figure.tree
        size = sum(1 for _ in tree.iter()) + sum(len(text.split()) for text in tree.itertext())
        is_small = size <= _LARGEST_IN_NOTEBOOK
        parts.append(_figure(caption, figure.svg() if is_small else "too large to draw here"))
    if more := sum(1 for _ in shown):
        parts.append(f"<p>… and {counted(more, 'more tree')}</p>")
    if problems:
        parts.append(f"<p>{counted(problems, 'problem')}: see <code>.problems</code></p>")
    # Jupyter's MathJax would take the text between two dollar signs for a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
