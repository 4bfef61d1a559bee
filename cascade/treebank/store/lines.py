"""A line of work: the actions on a sentence that lead, each from its parent, to one last action."""

from functools import cached_property
from typing import Self

from cascade.treebank.store.database import UP_TO
from cascade.treebank.store.history import (
    ACCEPT,
    ADOPT,
    DISPUTE,
    JOIN,
    NOTE,
    REJECT,
    UNDO,
    Action,
    History,
    not_undone,
)


class Line:
    def __init__(self, actions: list[Action]) -> None:
        self.actions = actions

    @classmethod
    def all_in(cls, actions: list[Action]) -> list[Self]:
        """Sort a sentence's actions into lines, by when they began. Lines may share their start."""
        by_id = {action.id: action for action in actions}
        parents = {action.parent for action in actions}
        lines = []
        for action in actions:
            if action.id not in parents:
                backwards = [action]
                while backwards[-1].parent:
                    backwards.append(by_id[backwards[-1].parent])
                lines.append(cls(backwards[::-1]))
        return sorted(lines, key=lambda line: list(by_id).index(line.actions[0].id))

    @property
    def end(self) -> Action:
        return self.actions[-1]

    @cached_property
    def done(self) -> list[Action]:
        return not_undone(self.actions)

    @cached_property
    def history(self) -> History:
        return History.of(self.actions)

    @cached_property
    def verdict(self) -> Action | None:
        """The action that accepted or rejected the sentence, unless work has gone on since."""
        last = next((action for action in reversed(self.done) if action.kind != NOTE), None)
        return last if last and last.kind in (ACCEPT, REJECT) else None

    @property
    def is_adjudicated(self) -> bool:
        """Whether it is the work of settling a dispute."""
        return any(action.kind in (DISPUTE, ADOPT) for action in self.actions)

    @property
    def note(self) -> Action | None:
        return next((action for action in reversed(self.done) if action.sets_note), None)

    @property
    def joins(self) -> list[int]:
        """The store's numbers for the sentences that it has joined to this one."""
        return [action.details["next"] for action in self.done if action.kind == JOIN]

    @property
    def authors(self) -> list[str]:
        return list(dict.fromkeys(action.author for action in self.done if action.author))

    @cached_property
    def overruled(self) -> set[str]:
        """The actions up to which it has replaced the work of other lines."""
        actions = [*self.done, *(action for action in self.actions if action.kind == UNDO)]
        return {id for action in actions if action.kind != NOTE for id in action.overrules}

    def part_overruled_by(self, other: "Line") -> "Line":
        """Give as much of this line as the other has replaced."""
        time = "" if self._overruled_until else other._overruled_until
        seen = [
            count
            for count, action in enumerate(self.actions, 1)
            if action.id in other.overruled or action.time <= time
        ]
        return Line(self.actions[: max(seen, default=0)])

    @property
    def _overruled_until(self) -> str:
        """The time up to which an adjudicator of format 2 has replaced the annotators' work."""
        times = (id.removeprefix(UP_TO) for id in self.overruled if id.startswith(UP_TO))
        return max(times, default="")

    def part_shared_with(self, other: "Line") -> "Line":
        ids = {action.id for action in other.actions}
        return Line([action for action in self.actions if action.id in ids])
