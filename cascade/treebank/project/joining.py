"""Sentences that an annotator has joined."""

from functools import partial
from operator import add
from typing import TYPE_CHECKING, Any

from cascade.base.errors import CascadeError
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.reading import parsing
from cascade.treebank.project.joined_trees import indices, joined_tree
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.storing import stored
from cascade.treebank.store.history import JOIN, RENUMBERS, Action, not_undone

if TYPE_CHECKING:
    from cascade.treebank.project.project import Project


def _work_on_both(first: SentenceSession, second: SentenceSession) -> dict[str, Any]:
    """Give the details of a join that carry the work on two sentences over to the joined one."""
    details: dict[str, Any] = {}
    if second.history.note:
        details["text"] = " | ".join(filter(None, (first.history.note, second.history.note)))
    said = [*second.active.edits, *second.active.statements]
    shares_indices = bool(said and indices(first.tree) & indices(second.tree))
    if _needs_tree(first) or _needs_tree(second) or shares_indices:
        tree = joined_tree(first.tree, second.tree)
        details["tree"] = parsing.serialize(tree)
    elif said:
        width = first.placed.extents[first.tree][1]
        moved = (each.moved(partial(add, width)) for each in said)
        details["statements"] = [stored(each) for each in moved if each]
    if details.keys() - {"text"}:
        source = joined_tree(first.proposals.source, second.proposals.source)
        details["source"] = parsing.serialize(source)
    return details


def _needs_tree(sentence: SentenceSession) -> bool:
    """Whether the work on a sentence is kept as its tree, since its statements would not do.

    A stated root would overrule the other sentence's, and a cleared layer would clear that too.
    """
    active = sentence.active
    if sentence.history.accepted or active.fixed_tree is not None or active.cleared_layers:
        return True
    return any(isinstance(each, Attachment) for each in active.statements)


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
        return self._joined(self._project.corpus.units, number)

    def original(self, number: int) -> Unit:
        """The same, in the corpus's own dialect."""
        return self._joined(self._project.corpus.originals, number)

    def _joined(self, units: list[Unit], number: int) -> Unit:
        """Make one unit of a sentence and those that have been joined to it."""
        first, *others = run = self.run_from(number)
        if not others:
            return units[first]
        actions = (a for n in run for a in not_undone(self._project.store.actions(self._keys[n])))
        renumbered = {action.details["next"] for action in actions if RENUMBERS in action.details}
        root = OpenUnit(units[first]).document.root
        for other in others:
            following = OpenUnit(units[other]).document.root
            root = joined_tree(root, following, self._keys[other] in renumbered)
        return units[first]._replace(text=units[first].without_inherited(parsing.serialize(root)))

    def join_next(self, number: int) -> None:
        """Join the next sentence to this one, in one action that holds the work on both."""
        following = self.run_from(number).stop
        if self.is_joined(number):
            raise CascadeError("this sentence is already part of the one before it")
        if following == len(self._keys):
            raise CascadeError("this is the last sentence")
        self._project.corpus.check_joinable(following)
        work = _work_on_both(self._project[number], self._project[following])
        details = {"next": self._keys[following], RENUMBERS: True} | work
        self._project.record(number, Action(JOIN, details))
        self._joiners.add(self._keys[number])
