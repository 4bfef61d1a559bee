"""The edits that divide a unit into sentences."""

from collections.abc import Collection
from itertools import pairwise

from lxml import etree

from cascade.base.candidates import ROOT_RELATION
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
from cascade.document.words.heads import RELATION, ROOT
from cascade.document.words.places import extents_in
from cascade.document.words.plain import tag_beside
from cascade.steps.editing.edits import remove
from cascade.treebank.trees.facts import BREAK, PlacedTree
from cascade.treebank.trees.word_edits import cut_text
from cascade.treebank.trees.word_graph import WordGraph, texts_in, unused


def divided(root: Element, places: list[int], made: Collection[Span] = ()) -> list[Element]:
    """A sentence for each stretch between the places. Phrases and arcs across one go."""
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
    graph = WordGraph(root)
    for token in graph.tokens:
        start, end = placed.extents[token.words[0]][0], placed.extents[token.words[-1]][1]
        if any(start < place < end for place in places):
            raise CascadeError("a sentence cannot begin inside a multiword token")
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
    for text in texts_in(root):
        _choose_root(document, graph, [word.element for word in text if word.element is not None])
    graph.write(document)
    return parts_of(root)


def _choose_root(document: Document, graph: WordGraph, words: list[Element]) -> None:
    """Make the root of a word whose head lies beyond a break, if all the others have heads here."""
    loose = [word for word in words if graph.heads.get(word) not in words]
    if len(loose) == 1 and graph.heads.get(loose[0], ROOT) != ROOT:
        graph.heads[loose[0]] = ROOT
        document.set_attribute(loose[0], RELATION, ROOT_RELATION)


def _put_in_place(document: Document, sentence: Element, parts: list[Element]) -> None:
    document.replace(sentence, lambda _: [*parts])


def _without_breaks(root: Element) -> Element:
    root = copy_without_tail(root)
    if breaks := list(filter(is_break, root.iter())):
        document, graph = Document(root, Location("")), WordGraph(root)
        remove(document, [*breaks])
        graph.write(document)
    return root


def sentences_of(tree: Element, taken_ids: set[str] | None = None) -> list[Element]:
    """What stands for a unit in the export. A paragraph of sentences stays one."""
    if not PLAIN.is_sentence(tree) and any(map(PLAIN.is_sentence, tree.iterchildren("*"))):
        return [_without_breaks(tree)]
    return parts_of(tree, taken_ids)


def parts_of(tree: Element, taken_ids: set[str] | None = None) -> list[Element]:
    """The parts of a tree between its breaks. Later ones get the first one's id with a number."""
    taken_ids = set() if taken_ids is None else taken_ids
    breaks = [number for number, child in enumerate(tree) if is_break(child)]
    parts = []
    for before, after in pairwise([-1, *breaks, len(tree)]):
        part = copy_without_tail(tree)
        if before >= 0:
            part.text = tree[before].tail
            for name in filter(tree.get, (XML_ID, "id")):
                part.set(name, unused(tree.get(name, ""), taken_ids))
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


def places_of(tree: Element) -> list[int]:
    """List the places of a tree's breaks."""
    return [extent[0] for element, extent in extents_in(tree).items() if is_break(element)]
