"""What a sentence's actions add up to. Their kinds and details are the store's format."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cascade.treebank.statements.phrases import Decision
from cascade.treebank.statements.statement import Statement
from cascade.treebank.statements.storing import read_statement
from cascade.treebank.statements.words import WordValue
from cascade.treebank.trees.facts import Fact

DECIDE, STATE, REPAIR = "decide", "state", "repair"
ACCEPT, REJECT, SKIP, NOTE, UNDO, REDO = "accept", "reject", "skip", "note", "undo", "redo"
#: A tree to start from, such as another annotator's. It is as a repair, but is no correction.
ADOPT = "adopt"
#: Its detail `next` is the store's number for the sentence that is joined to this one. The work
#: on both may be in `text`, as in a note, and in `tree` or `statements` about the joined `source`.
JOIN = "join-next"
#: A detail of joins. Those of formats 1 and 2 lack it, and their trees have the old numbers.
RENUMBERS = "renumbers"
#: It begins the work of settling a dispute, which lasts until the sentence is accepted or rejected.
#: Its details are `between`, the ids of the verdicts in dispute, and maybe a tree to start from.
DISPUTE = "dispute"
#: It closes the `questions` of a dispute, and has the tree that results. It may name questions that
#: it `reopens`, and verdicts that it `drops` from further ones.
SETTLE = "settle"
_STATUS_AFTER = {ACCEPT: "accepted", REJECT: "rejected", SKIP: "skipped", DISPUTE: "disputed"}


class Action(NamedTuple):
    """One entry of the log. The store fills in all but the kind and the details."""

    kind: str
    details: dict[str, Any]
    author: str = ""
    #: The sentence's XML as the corpus had it.
    source: str = ""
    #: It is the same in every store that the action is copied or merged into.
    id: str = ""
    #: The id of the action that it follows, if any.
    parent: str = ""
    #: The ids of actions in other lines of work, which its author had in view and has replaced.
    overrules: tuple[str, ...] = ()
    time: str = ""
    #: Whether it was made in another store.
    is_merged: bool = False

    @property
    def sets_note(self) -> bool:
        return "text" in self.details


class SavedTree(NamedTuple):
    """A tree that a person has accepted, or is repairing."""

    xml: str
    #: The sentence as the corpus then had it.
    source: str
    #: The analysis that it was, before any constraint wrote on it; empty for a repaired tree.
    analysis: str = ""
    #: How many analyses the decisions then left.
    among: int = 0


class Entry(NamedTuple):
    """What one action says about the tree."""

    #: The sentence as the corpus then had it. Decisions of format 1 do not have that.
    source: str
    #: The whole tree, which replaces all that was said before.
    tree: str = ""
    statements: tuple[Statement, ...] = ()
    #: The fact whose earlier answer is taken back.
    fact: Fact | None = None


def not_undone(actions: list[Action]) -> list[Action]:
    """The actions that have not been undone."""
    return _done_and_undone(actions)[0]


def _done_and_undone(actions: list[Action]) -> tuple[list[Action], list[Action]]:
    done: list[Action] = []
    undone: list[Action] = []
    for action in actions:
        if action.kind == UNDO:
            undone += done[-1:]
            del done[-1:]
        elif action.kind == REDO:
            done += undone[-1:]
            del undone[-1:]
        else:
            done.append(action)
            undone.clear()
    return done, undone


def _corrections_in(kind: str, details: dict[str, Any]) -> int:
    """Count an action's corrections: one if it changes the tree, or one for each word it tags."""
    if kind != STATE:
        return int(kind in (REPAIR, DECIDE, JOIN) or (kind == SETTLE and "xml" in details))
    tagged = {each["start"] for each in details["statements"] if each["kind"] == WordValue.kind}
    return max(1, len(tagged))


@dataclass
class History:
    revision: int = 0
    can_undo: bool = False
    can_redo: bool = False
    status: str = "new"
    decisions: dict[Fact, bool] = field(default_factory=dict)
    repaired: SavedTree | None = None
    accepted: SavedTree | None = None
    note: str = ""
    entries: list[Entry] = field(default_factory=list)
    #: How many corrections the actions that stand have made.
    corrections: int = 0
    _was_accepted: bool = False

    @property
    def is_reopened(self) -> bool:
        """Whether work has gone on after an acceptance, and is not finished."""
        return self._was_accepted and self.status in ("open", "skipped")

    @classmethod
    def of(cls, actions: list[Action]) -> "History":
        done, undone = _done_and_undone(actions)
        history = cls(len(actions), bool(done) and done[-1].kind != DISPUTE, bool(undone))
        for action in done:
            history._apply(action.kind, action.details, action.details.get("source", action.source))
        return history

    def _apply(self, kind: str, details: dict[str, Any], source: str) -> None:
        self.note = details.get("text", self.note)
        if kind == NOTE:
            return
        if self.status != "disputed" or kind in (ACCEPT, REJECT):
            self.status = _STATUS_AFTER.get(kind, "open")
        self.accepted = SavedTree(**details) if kind == ACCEPT else None
        self.corrections += _corrections_in(kind, details)
        if kind == ACCEPT:
            self._was_accepted = True
            self.entries.append(Entry(source))
        elif kind in (REPAIR, ADOPT, DISPUTE, SETTLE) and "xml" in details:
            self.repaired = SavedTree(details["xml"], details["source"])
            self.entries.append(Entry(source, self.repaired.xml))
        elif kind == STATE or (kind == JOIN and "source" in details):
            statements = tuple(map(read_statement, details.get("statements", ())))
            self.entries.append(Entry(source, details.get("tree", ""), statements))
        elif kind == DECIDE:
            fact, answer = Fact(*details["fact"]), details["answer"]
            self.decisions.pop(fact, None)
            if answer is None:
                self.entries.append(Entry(source, fact=fact))
            else:
                self.decisions[fact] = answer
                self.entries.append(Entry(source, statements=(Decision.of(fact, answer),)))
