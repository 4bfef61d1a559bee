"""The edit that makes statements about arcs hold in a tree."""

from collections.abc import Sequence

from cascade.base.candidates import Arc, standing_arcs
from cascade.document.document import Document
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import Open
from cascade.document.words.sentence import Sentence
from cascade.steps.words.given_arcs import GivenArcs
from cascade.treebank.trees import word_edits
from cascade.treebank.trees.facts import PlacedTree


def set_arcs(document: Document, stated: Sequence[Arc]) -> None:
    """Give words these arcs, earliest first. A word whose arc they overrule is left without one."""
    placed = PlacedTree(document.root)
    for number in {n for arc in stated for n in (arc.dependent, (arc.head or 0) - 1) if n >= 0}:
        if (word := placed.words[number]).is_bare:
            word_edits.word_elements(document, placed, (word.start, word.end))
    placed = PlacedTree(document.root)
    for text in placed.texts:
        given = [arc for number in text if (arc := placed.arcs[number])]
        own = standing_arcs([], [arc for arc in stated if arc.dependent in text])
        standing = {arc.dependent: arc for arc in standing_arcs(given, own)}
        if any(standing.get(number) != placed.arcs[number] for number in text):
            _write(document, placed, text, standing)


def _write(document: Document, placed: PlacedTree, text: list[int], arcs: dict[int, Arc]) -> None:
    """Write the arcs of one sentence of the unit, whose words have these numbers."""
    words = [placed.words[number] for number in text]
    given = GivenArcs(Sentence(Open("", {}, element=placed.root), words), PLAIN)
    given.check_ids()
    in_unit = {word.element: number for number, word in zip(text, words, strict=True)}
    numbers = [in_unit[word.element] for word in given.words]
    heads: dict[int | None, int] = {n + 1: at for at, n in enumerate([-1, *numbers])}
    wanted = [arcs.get(number, Arc(number)) for number in numbers]
    given.write(document, [heads.get(arc.head) for arc in wanted], [arc.relation for arc in wanted])
