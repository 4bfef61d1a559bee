"""What a sentence's actions add up to. Their kinds and details are the store's format."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cascade.treebank.facts import Fact
from cascade.treebank.store import Action

DECIDE, REPAIR, ACCEPT, REJECT, SKIP, NOTE, UNDO = (
    "decide",
    "repair",
    "accept",
    "reject",
    "skip",
    "note",
    "undo",
)


class SavedTree(NamedTuple):
    """A tree that a person has accepted, or is repairing."""

    xml: str
    #: The sentence as the corpus then had it.
    source: str
    #: The analysis that it was, before any constraint wrote on it; empty for a repaired tree.
    analysis: str = ""
    #: How many analyses the decisions then left.
    among: int = 0


@dataclass
class History:
    revision: int = 0
    can_undo: bool = False
    status: str = "new"
    decisions: dict[Fact, bool] = field(default_factory=dict)
    repaired: SavedTree | None = None
    accepted: SavedTree | None = None
    note: str = ""

    @classmethod
    def of(cls, actions: list[Action]) -> "History":
        standing: list[Action] = []
        for action in actions:
            standing = standing[:-1] if action.kind == UNDO else [*standing, action]
        history = cls(len(actions), bool(standing))
        for kind, details, *_ in standing:
            history._apply(kind, details)
        return history

    def _apply(self, kind: str, details: dict[str, Any]) -> None:
        if kind == NOTE:
            self.note = details["text"]
            return
        self.status = {ACCEPT: "accepted", REJECT: "rejected", SKIP: "skipped"}.get(kind, "open")
        self.accepted = SavedTree(**details) if kind == ACCEPT else None
        if kind == REPAIR:
            self.repaired = SavedTree(**details)
        elif kind == DECIDE:
            fact = Fact(*details["fact"])
            self.decisions.pop(fact, None)
            if details["answer"] is not None:
                self.decisions[fact] = details["answer"]
