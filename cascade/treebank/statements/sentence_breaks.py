"""The edits that divide a unit into sentences."""

from collections.abc import Collection
from itertools import pairwise

from lxml import etree

from cascade.base.errors import CascadeError, Location
from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import (
    Element,
    New,
    Piece,
    content,
    copy_without_tail,
    is_element,
    local_name,
)
from cascade.document.words.dialect import PLAIN
from cascade.document.words.plain import tag_beside
from cascade.steps.editing.edits import remove
from cascade.treebank.statements.facts import BREAK, PlacedTree
from cascade.treebank.statements.word_edits import cut_text


def divided(root: Element, places: list[int], made: Collection[Span] = ()) -> list[Element]:
    """A sentence for each stretch between the places. Phrases across a place are dropped."""
    root = _without_breaks(root)
    document, placed = Document(root, Location("")), PlacedTree(root)
    for child in list(filter(PLAIN.is_sentence, root.iterchildren("*"))):
        start, end = placed.extents[child]
        if inside := [place - start for place in places if start < place < end]:
            _put_in_place(document, child, divided(child, inside))
    placed = PlacedTree(root, made)
    across = [
        element
        for element, (start, end) in placed.extents.items()
        if element is not root and any(start < place < end for place in places)
    ]
    if any(element not in placed.phrase_ranges for element in across):
        raise CascadeError("a sentence cannot begin inside a word or the corpus's own markup")
    remove(document, [*across], keep_content=True)
    waiting, place = sorted(places), 0
    pieces: list[Piece] = []
    for piece in content(root):
        start, place = placed.extent_of(piece, place)
        while waiting and waiting[0] < place:
            if isinstance(piece, str):
                before, piece = cut_text(piece, waiting[0] - start)
                pieces.append(before)
            start = waiting.pop(0)
            pieces.append(New(tag_beside(root, BREAK), {}, []))
        pieces.append(piece)
    document.splice(root, pieces)
    return parts_of(root)


def _put_in_place(document: Document, sentence: Element, parts: list[Element]) -> None:
    document.replace(sentence, lambda _: [*parts])


def _without_breaks(root: Element) -> Element:
    root = copy_without_tail(root)
    remove(Document(root, Location("")), [*filter(is_break, root.iter())])
    return root


def sentences_of(tree: Element) -> list[Element]:
    """What stands for a unit in the export. A paragraph of sentences stays one."""
    if not PLAIN.is_sentence(tree) and any(map(PLAIN.is_sentence, tree.iterchildren("*"))):
        return [_without_breaks(tree)]
    return parts_of(tree)


def parts_of(tree: Element) -> list[Element]:
    """The parts of a tree between its breaks. Later ones get the first one's id with a number."""
    breaks = [number for number, child in enumerate(tree) if is_break(child)]
    parts = []
    for number, (before, after) in enumerate(pairwise([-1, *breaks, len(tree)]), 1):
        part = copy_without_tail(tree)
        if before >= 0:
            part.text = tree[before].tail
            for name in {XML_ID, "id"}.intersection(tree.keys()):
                part.set(name, f"{tree.get(name)}.{number}")
        del part[after:]
        del part[: before + 1]
        parts.append(part)
    return parts


def is_break(node: Element) -> bool:
    return is_element(node) and local_name(node) == BREAK


def united(parts: list[Element]) -> Element:
    """One tree, with a break between each two parts."""
    tree, *others = parts
    for part in others:
        etree.SubElement(tree, tag_beside(tree, BREAK))
        tree[-1].tail = part.text
        tree.extend(list(part))
    return tree
