"""The best tree of a sentence under the statements that stand."""

from copy import deepcopy
from functools import cached_property, partial
from operator import add
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.treebank.best_tree.standing import Standing
from cascade.treebank.proposing.proposals import Proposals
from cascade.treebank.proposing.ranker import Likelihood
from cascade.treebank.statements import wording
from cascade.treebank.statements.facts import Layout
from cascade.treebank.statements.statements import Decision, Statement, impose


class Part(NamedTuple):
    """A sentence of the unit, which begins at a place. It has a likelihood if a model parsed it."""

    start: int
    root: Element
    likelihood: Likelihood | None = None


class Best:
    def __init__(self, proposals: Proposals, standing: Standing) -> None:
        self._original, self._standing = proposals, standing

    @cached_property
    def proposals(self) -> Proposals:
        """Those for the sentence with its words corrected."""
        if not self._standing.edits or self._standing.pinned is not None:
            return self._original
        return self._original.of(self._edited(self._original.tokenized))

    def _edited(self, root: Element) -> Element:
        document = self._original.document(deepcopy(root))
        impose(document, self._standing.edits)
        return document.root

    @cached_property
    def tree(self) -> Element:
        """Not to be edited."""
        return wording.united([deepcopy(part.root) for part in self.parts])

    @cached_property
    def parts(self) -> list[Part]:
        statements, pinned = self._standing.statements, self._standing.pinned
        whole = self.proposals.source if pinned is None else self._edited(pinned)
        breaks = self._breaks(whole)
        if not breaks and not any(map(wording.is_break, whole.iter())):
            return [self._part(0, whole, statements)]
        parts = []
        for start, root in zip([0, *breaks], wording.divided(whole, breaks), strict=True):
            end = start + Layout(root).extents[root][1]
            inside = [each for each in statements if start <= each.start and each.end <= end]
            moved = [each.moved(partial(add, -start)) for each in inside]
            parts.append(self._part(start, root, [each for each in moved if each]))
        return parts

    def _breaks(self, root: Element) -> list[int]:
        places, at = set(), 0
        for part in wording.parts_of(root)[:-1]:
            at += Layout(part).extents[part][1]
            places.add(at)
        for each in self._standing.statements:
            each.adjust_breaks(places)
        return sorted(places)

    def _part(self, start: int, root: Element, statements: list[Statement]) -> Part:
        likelihood = None
        if self._standing.pinned is None:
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
        return Part(start, document.root, likelihood)
