"""Stating arcs again after an edit of words or sentences, so that they fare as the corpus's do."""

from collections.abc import Sequence

from cascade.base.errors import Location
from cascade.base.spans import overlaps
from cascade.document.document import Document
from cascade.document.nodes import copy_without_tail
from cascade.treebank.statements.arcs import Attachment, attachments_in
from cascade.treebank.statements.imposing import impose
from cascade.treebank.statements.statement import Statement
from cascade.treebank.statements.words import Words
from cascade.treebank.trees import sentence_breaks
from cascade.treebank.trees.facts import PlacedTree


def after_words(placed: PlacedTree, stated: Sequence[Statement], words: Words) -> list[Attachment]:
    """State the arcs of the new words and of their dependents, where the old ones were stated."""
    touched = [
        each
        for each in stated
        if isinstance(each, Attachment)
        and any(overlaps(extent, words.extent) for extent in (each.extent, each.head) if extent)
    ]
    if not touched:
        return []
    document = Document(copy_without_tail(placed.root), Location(""))
    impose(document, [words])
    edited, numbers = PlacedTree(document.root), set[int]()
    for each in touched:
        start, end = words.extent if overlaps(each.extent, words.extent) else each.extent
        numbers.update(range(*edited.word_range(words.shifted(start), words.shifted(end))))
    return [arc for number, arc in attachments_in(edited).items() if number in numbers]


def after_break(placed: PlacedTree, stated: Sequence[Statement], place: int) -> list[Attachment]:
    """State the roots that a new break makes, if the annotator has stated any arcs."""
    if not any(isinstance(each, Attachment) for each in stated):
        return []
    places = sorted({*sentence_breaks.places_of(placed.root), place})
    parts = sentence_breaks.divided(placed.root, places, placed.made)
    divided = PlacedTree(sentence_breaks.united(parts))
    pairs = enumerate(zip(placed.arcs, divided.arcs, strict=False))
    changed = {number for number, (old, new) in pairs if old != new}
    return [arc for number, arc in attachments_in(divided).items() if number in changed]
