"""Sentences that an annotator has joined."""

from functools import reduce
from typing import TYPE_CHECKING

from cascade.base.errors import CascadeError
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.reading import parsing
from cascade.treebank.store.history import JOIN, not_undone
from cascade.treebank.store.store import Action

if TYPE_CHECKING:
    from cascade.treebank.project.project import Project


def joined(first: Unit, second: Unit) -> Unit:
    """Make one sentence of two, with the attributes of both. Where those differ, the first wins."""
    root, other = (OpenUnit(unit).document.root for unit in (first, second))
    if root.get("text") and other.get("text"):  # the sentence as CoNLL-U repeats it
        root.set("text", f"{root.get('text')} {other.get('text')}")
    for name, value in other.items():
        root.set(name, root.get(name, value))
    between = f" {other.text or ''}"
    if len(root):
        root[-1].tail = (root[-1].tail or "") + between
    else:
        root.text = (root.text or "") + between
    root.extend(other)
    return first._replace(text=first.without_inherited(parsing.serialize(root)))


class Joins:
    """Which sentences of a project have become part of the one before them."""

    def __init__(self, project: "Project") -> None:
        self._project, self._keys = project, project.keys
        self._joiners = project.store.sentences_with(JOIN)

    def run_from(self, number: int) -> range:
        """The numbers of the sentence and of those that have been joined to it."""
        first = last = range(len(self._keys))[number]
        if self._keys[first] in self._joiners:
            for action in not_undone(self._project.store.actions(self._keys[first])):
                following = self._keys[last + 1 : last + 2]
                if action.kind == JOIN and action.details["next"] in following:
                    last = self.run_from(last + 1)[-1]
        return range(first, last + 1)

    def is_joined(self, number: int) -> bool:
        """Whether it has become part of an earlier sentence."""
        number = range(len(self._keys))[number]
        if not self._joiners:
            return False
        earlier = (n for n in reversed(range(number)) if self._keys[n] in self._joiners)
        return any(number in self.run_from(each) for each in earlier)

    def unit(self, number: int) -> Unit:
        """The sentence as the annotator sees it, with those that have been joined to it."""
        return reduce(joined, (self._project.corpus.units[n] for n in self.run_from(number)))

    def original(self, number: int) -> Unit:
        """The same, in the corpus's own dialect."""
        return reduce(joined, (self._project.corpus.originals[n] for n in self.run_from(number)))

    def join_next(self, number: int) -> None:
        following = self.run_from(number).stop
        if self.is_joined(number):
            raise CascadeError("this sentence is already part of the one before it")
        if following == len(self._keys):
            raise CascadeError("this is the last sentence")
        self._project.corpus.check_joinable(following)
        self._project.record(number, Action(JOIN, {"next": self._keys[following]}))
        self._joiners.add(self._keys[number])
