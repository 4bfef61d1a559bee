"""The edits that correct words, and that divide a unit into sentences."""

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
from cascade.document.words.places import squeezed
from cascade.document.words.plain import tag_beside
from cascade.steps.editing.edits import remove
from cascade.treebank.statements import repairs
from cascade.treebank.statements.facts import BREAK, PlacedTree


def word_elements(document: Document, placed: PlacedTree, extent: tuple[int, int]) -> list[Element]:
    """The elements of the words in an extent. A word of plain text is first given one."""
    elements = []
    for number in range(*placed.word_range(*extent)):
        element = placed.words[number].element
        if element is None:
            element = repairs.wrap(document, number, number + 1, "w", is_innermost=True)
        elements.append(element)
    return elements


def set_forms(
    document: Document, words: list[Element], forms: tuple[str, ...], token: str | None = None
) -> None:
    if any(len(word) or not word.text or word.get("part") == "I" for word in words):
        raise CascadeError("this word has markup of its own; correct it in the corpus")
    first, *joined = words
    for word in joined:
        while (parent := word.getparent()) is not None and _holds_only(parent, word):
            word = parent
        remove(document, [word])
    document.splice(first, [forms[0]])
    tag = {name: value for name, value in first.items() if name == "pos"}
    others = [New(str(first.tag), tag, [form]) for form in forms[1:]]
    document.replace(first, lambda pieces: [*pieces, *others])


def _holds_only(parent: Element, child: Element) -> bool:
    return len(parent) == 1 and not f"{parent.text or ''}{child.tail or ''}".strip()


def cut_text(text: str, width: int) -> tuple[str, str]:
    """Cut a text before the first character that lies beyond so many places."""
    cuts = (at for at in range(len(text)) if len(squeezed(text[: at + 1])) > width)
    at = next(cuts, len(text))
    return text[:at], text[at:]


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
