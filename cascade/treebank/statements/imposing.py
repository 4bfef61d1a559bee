"""Making statements hold in a tree."""

from collections.abc import Iterable, Sequence

from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.phrases import Decision, Phrases
from cascade.treebank.statements.statement import Statement, made_by
from cascade.treebank.trees import arc_edits, phrase_edits
from cascade.treebank.trees.facts import PlacedTree


def impose(document: Document, statements: Sequence[Statement]) -> None:
    """Make the statements hold. Those that build phrases go first, since others refer to them.

    Arcs go last and together, since it takes all of them to tell which other arcs give way.
    """
    made = made_by(statements)
    arcs = [each for each in statements if isinstance(each, Attachment)]
    building = [each for each in statements if isinstance(each, Phrases | Decision)]
    with phrase_edits.keeping_empty_elements(document):
        _apply(document, building, made)
    others = (s for s in statements if not isinstance(s, Phrases | Decision | Attachment))
    _apply(document, others, made)
    if arcs:
        words = PlacedTree(document.root).word_range
        arc_edits.set_arcs(document, [*filter(None, (each.part(words) for each in arcs))])


def _apply(document: Document, statements: Iterable[Statement], made: set[Span]) -> None:
    placed, seen = None, 0
    for statement in statements:
        if placed is None or document.mark() != seen:
            placed, seen = PlacedTree(document.root, made), document.mark()
        statement.apply(document, placed)
