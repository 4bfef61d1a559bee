"""The best tree of a sentence under its active statements."""

from collections.abc import Callable
from copy import deepcopy
from functools import cached_property, partial
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.places import extents_in
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.session.active_statements import ActiveStatements
from cascade.treebank.statements.imposing import impose
from cascade.treebank.statements.phrases import Decision
from cascade.treebank.statements.statement import Statement, made_by
from cascade.treebank.trees import sentence_breaks


class Segment(NamedTuple):
    """A sentence of the unit, which lies between two places."""

    start: int
    end: int
    root: Element
    #: How sure a model is of a statement in the segment's own places, if a model has parsed it.
    likelihood: Callable[[Statement], float] | None = None


def _within(start: int, end: int, place: int) -> int | None:
    """Count a place of the unit from the start of a segment, if it lies in that."""
    return place - start if start <= place <= end else None


class BestTree:
    def __init__(self, proposals: Proposals, active: ActiveStatements) -> None:
        self._original, self._active = proposals, active

    @cached_property
    def proposals(self) -> Proposals:
        """The proposals for the sentence with its words corrected."""
        if not self._active.edits or self._active.is_frozen:
            return self._original
        fixed_tree = self._active.fixed_tree
        root = self._original.tokenized if fixed_tree is None else fixed_tree
        return self._original.of(self._edited(root))

    def _edited(self, root: Element) -> Element:
        document = self._original.document(deepcopy(root))
        impose(document, self._active.edits)
        return document.root

    @cached_property
    def tree(self) -> Element:
        """The segments as one tree, with breaks between them. It must not be edited."""
        return sentence_breaks.united([deepcopy(segment.root) for segment in self.segments])

    @cached_property
    def segments(self) -> list[Segment]:
        statements, fixed_tree = self._active.statements, self._active.fixed_tree
        whole = self.proposals.source
        if fixed_tree is not None and self._active.is_frozen:
            whole = self._edited(fixed_tree)
        breaks = self._breaks(whole)
        if not breaks and not any(map(sentence_breaks.is_break, whole.iter())):
            return [self._segment(0, whole, statements)]
        segments = []
        for start, root in zip(
            [0, *breaks], sentence_breaks.divided(whole, breaks, made_by(statements)), strict=True
        ):
            end = start + extents_in(root)[root][1]
            moved = [each.moved(partial(_within, start, end)) for each in statements]
            segments.append(self._segment(start, root, [each for each in moved if each]))
        return segments

    def likelihood(self, statement: Statement) -> float:
        """Say how sure a model is of what a statement claims; 1 if no model has chosen that."""
        for start, end, _, likelihood in self.segments:
            if likelihood and (moved := statement.moved(partial(_within, start, end))):
                return likelihood(moved)
        return 1.0

    def check(self) -> None:
        """Raise an error if the statements cannot be made to hold."""
        _ = self.segments

    def _breaks(self, root: Element) -> list[int]:
        places = set(sentence_breaks.places_of(root))
        for each in self._active.statements:
            each.adjust_breaks(places)
        return sorted(places)

    def _segment(self, start: int, root: Element, statements: list[Statement]) -> Segment:
        likelihood = None
        if not self._active.is_frozen:
            proposals = self.proposals if root is self.proposals.source else self.proposals.of(root)
            search = proposals.first(statements)
            if search.found:
                root, facts = search.found[0]
                likelihood = search.guide.likelihood
                # A decision may be about a constituent that later steps have renamed.
                statements = [
                    each
                    for each in statements
                    if not isinstance(each, Decision) or (each.fact in facts) != each.holds
                ]
        document = self._original.document(deepcopy(root))
        impose(document, statements)
        end = start + extents_in(document.root)[document.root][1]
        return Segment(start, end, document.root, likelihood)
