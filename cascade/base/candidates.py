"""The trees that a model ranks for a sentence, and the parts by which they are narrowed."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, Protocol, Self, TypeAlias, TypeVar

from cascade.base.spans import Span

Tree = TypeVar("Tree", covariant=True)
#: Only one word of a sentence has this relation. Other schemes than UD may have several roots.
ROOT_RELATION = "root"


class Bracketing(NamedTuple):
    """Just these phrases, outermost first, lie over the words from `start` up to `end`."""

    labels: tuple[str, ...]
    start: int
    end: int


class Arc(NamedTuple):
    """A word's head, its relation, or both. None stands for any."""

    #: Counted from 0.
    dependent: int
    #: Counted from 1; 0 is the root.
    head: int | None = None
    relation: str | None = None

    @property
    def is_only_root(self) -> bool:
        """Whether it leaves no room for another arc like it."""
        return self.head == 0 and (self.relation or "").lower() == ROOT_RELATION


#: A span is one phrase among those over its words.
Part: TypeAlias = Span | Bracketing | Arc


class Candidates(Protocol[Tree]):
    """All the trees of one kind over a sentence's words."""

    @property
    def kinds(self) -> tuple[type[Part], ...]:
        """The kinds of part that these trees have. No other kind is given to the methods."""

    @property
    def labels(self) -> Collection[str]:
        """The labels that the model can give."""

    def narrowed(self, required: Collection[Part], forbidden: Collection[Part]) -> Self:
        """Keep the trees that have every required part, and no forbidden one."""

    def ranked(self) -> Iterator[Tree]:
        """List the trees, best first."""

    def likelihood(self, part: Part) -> float:
        """Say how sure the model is of a part by itself."""


def standing_arcs(given: Sequence[Arc], stated: Sequence[Arc]) -> list[Arc]:
    """Lay the stated arcs over the given ones, earliest first, and list those that then stand.

    An arc overrules its word's earlier arc, an earlier root, and the oldest arc of a cycle that it
    closes. Of equally old arcs that is the one nearest above the new head.
    """
    restated = {arc.dependent for arc in stated}
    arcs = {arc.dependent: arc for arc in given if arc.dependent not in restated}
    ages = dict.fromkeys(arcs, 0)
    for age, arc in enumerate(stated, 1):
        if arc.is_only_root:
            arcs = {word: other for word, other in arcs.items() if not other.is_only_root}
        arcs[arc.dependent], ages[arc.dependent] = arc, age
        if cycle := cycle_through(arc.dependent, arcs):
            del arcs[min(cycle, key=ages.__getitem__)]
    return list(arcs.values())


def cycle_through(word: int, arcs: dict[int, Arc]) -> list[int]:
    """List the words from this one upwards, if their heads lead back to it."""
    passed = [word]
    while (arc := arcs.get(passed[-1])) and arc.head and arc.head - 1 not in passed:
        passed.append(arc.head - 1)
    return passed if arc and arc.head == word + 1 else []
