"""The best tree of a sentence under its active statements."""

from copy import deepcopy
from functools import cached_property, partial
from operator import add
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.places import extents_in
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.analyses.ranker import Likelihood
from cascade.treebank.session.active_statements import ActiveStatements
from cascade.treebank.statements import word_edits
from cascade.treebank.statements.statements import Decision, Statement, impose, made_by


class Segment(NamedTuple):
    """A sentence of the unit, which begins at a place. It has a likelihood if a model parsed it."""

    start: int
    root: Element
    likelihood: Likelihood | None = None


class BestTree:
    def __init__(self, proposals: Proposals, active: ActiveStatements) -> None:
        self._original, self._active = proposals, active

    @cached_property
    def proposals(self) -> Proposals:
        """The proposals for the sentence with its words corrected."""
        if not self._active.edits or self._active.fixed_tree is not None:
            return self._original
        return self._original.of(self._edited(self._original.tokenized))

    def _edited(self, root: Element) -> Element:
        document = self._original.document(deepcopy(root))
        impose(document, self._active.edits)
        return document.root

    @cached_property
    def tree(self) -> Element:
        """The segments as one tree, with breaks between them. It must not be edited."""
        return word_edits.united([deepcopy(segment.root) for segment in self.segments])

    @cached_property
    def segments(self) -> list[Segment]:
        statements, fixed_tree = self._active.statements, self._active.fixed_tree
        whole = self.proposals.source if fixed_tree is None else self._edited(fixed_tree)
        breaks = self._breaks(whole)
        if not breaks and not any(map(word_edits.is_break, whole.iter())):
            return [self._segment(0, whole, statements)]
        segments = []
        for start, root in zip(
            [0, *breaks], word_edits.divided(whole, breaks, made_by(statements)), strict=True
        ):
            end = start + extents_in(root)[root][1]
            inside = [each for each in statements if start <= each.start and each.end <= end]
            moved = [each.moved(partial(add, -start)) for each in inside]
            segments.append(self._segment(start, root, [each for each in moved if each]))
        return segments

    def check(self) -> None:
        """Raise an error if the statements cannot be made to hold."""
        _ = self.segments

    def _breaks(self, root: Element) -> list[int]:
        places, at = set(), 0
        for segment in word_edits.parts_of(root)[:-1]:
            at += extents_in(segment)[segment][1]
            places.add(at)
        for each in self._active.statements:
            each.adjust_breaks(places)
        return sorted(places)

    def _segment(self, start: int, root: Element, statements: list[Statement]) -> Segment:
        likelihood = None
        if self._active.fixed_tree is None:
            proposals = self.proposals if root is self.proposals.source else self.proposals.of(root)
            search = proposals.first(statements)
            if search.found:
                root, facts = search.found[0]
                likelihood = search.ranker.likelihood
                # A decision may be about a constituent that later steps have renamed.
                statements = [
                    each
                    for each in statements
                    if not isinstance(each, Decision) or (each.fact in facts) != each.holds
                ]
        document = self._original.document(deepcopy(root))
        impose(document, statements)
        return Segment(start, document.root, likelihood)
