"""The statement about a word's head and relation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from cascade.base.candidates import Arc, standing_arcs
from cascade.base.spans import Extent
from cascade.treebank.statements.statement import Move, Numbering, Statement
from cascade.treebank.statements.words import Words
from cascade.treebank.trees.facts import PlacedTree


@dataclass(frozen=True)
class Attachment(Statement):
    """The word depends on another, or on none, with this relation.

    If a word has been split since, its first part is meant.
    """

    kind = "arc"
    #: The places of the head; None for the root.
    head: tuple[int, int] | None
    relation: str

    def part(self, words: Numbering) -> Arc | None:
        dependent, head = words(*self.extent), self.head and words(*self.head)
        if not dependent or (self.head and (not head or head.start == dependent.start)):
            return None
        return Arc(dependent.start, head.start + 1 if head else 0, self.relation)

    def describe(self) -> str:
        return self.relation

    def moved(self, place: Move) -> Self | None:
        moved = super().moved(place)
        if moved is None or self.head is None:
            return moved
        head = Statement(*self.head).moved(place)
        return replace(moved, head=head.extent) if head else None

    def overruled(self, earlier: Sequence[Statement]) -> list[Statement]:
        """List the arcs that give way. Roots are settled in the tree, which shows the sentences."""

        def arc_of(statement: Attachment) -> Arc | None:
            arc = statement.part(Extent)  # a word's first place serves as its number
            return arc._replace(relation=None) if arc and arc.is_only_root else arc

        arcs = {each: arc_of(each) for each in earlier if isinstance(each, Attachment)}
        standing = standing_arcs([], [*filter(None, [*arcs.values(), arc_of(self)])])
        return [
            each for each, arc in arcs.items() if arc not in standing or each.start == self.start
        ]

    def is_cut_by(self, words: Words) -> bool:
        places = (*self.extent, *(self.head or ()))
        return words.shifted(words.end) != words.end and any(map(words.surrounds, places))


def attachments_in(placed: PlacedTree) -> dict[int, Attachment]:
    """State each arc of a tree that has both a head and a relation, by the number of its word."""
    extents = [(word.start, word.end) for word in placed.words]
    return {
        number: Attachment(
            *extents[number], extents[arc.head - 1] if arc.head else None, arc.relation
        )
        for number, arc in enumerate(placed.arcs)
        if arc and arc.head is not None and arc.relation
    }
