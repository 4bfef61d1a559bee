"""What the lines of work on a sentence add up to: which one counts, or that there is a dispute.

A merge only unites actions. Everything here is worked out from them when they are read, so the
order and the direction of merges do not matter.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, lru_cache

from cascade.base.errors import Location
from cascade.document.nodes import Element, string_value
from cascade.document.reading import parsing
from cascade.treebank.store.history import (
    ACCEPT,
    DISPUTE,
    JOIN,
    NOTE,
    REJECT,
    RENUMBERS,
    Action,
    History,
)
from cascade.treebank.store.lines import Line
from cascade.treebank.store.transplanting import transplant


def essence(tree: Element) -> tuple[object, ...]:
    """Give a value that is equal for equal trees, on whichever side of a tag their spaces lie."""
    nodes = [
        (node.tag, frozenset(node.items()), len(node), *(text or "").split(), None, *tail.split())
        for node in tree.iter()
        for text, tail in [(node.text, "" if node is tree else node.tail or "")]
    ]
    return (*nodes, *string_value(tree).split())


@lru_cache(maxsize=64)
def _essence_over(xml: str, old_source: str, source: str) -> tuple[object, ...]:
    def parse(text: str) -> Element:
        return parsing.parse(text, Location("a stored tree"))

    if old_source == source:
        return essence(parse(xml))
    return essence(transplant(parse(xml), parse(old_source), parse(source))[0])


class Work:
    """All the actions on one sentence.

    `source` gives the sentence's XML as the corpus has it, or "" if it has left the corpus.
    `following` gives the work on a later sentence of the corpus, by the store's number for it.
    """

    def __init__(
        self,
        actions: list[Action],
        source: Callable[[], str],
        following: Callable[[int], "Work | None"],
    ) -> None:
        self.revision = len(actions)
        self.lines = Line.all_in(actions)
        self._actions, self._source, self._following = actions, source, cache(following)
        self._joined: dict[Line, list[Work]] = {}

    def _agree(self, one: Line, other: Line) -> bool:
        """Whether two lines have the same joins, and the same verdict or none."""
        ours, theirs = one.verdict, other.verdict
        if one.joins != other.joins or (ours and ours.kind) != (theirs and theirs.kind):
            return False
        if not (ours and theirs) or ours.kind == REJECT:
            return True
        trees = [(each.details["xml"], each.details["source"]) for each in (ours, theirs)]
        if trees[0] == trees[1]:
            return True
        source = trees[0][1]
        if source != trees[1][1] and not one.joins:
            source = self._source() or source
        return _essence_over(*trees[0], source) == _essence_over(*trees[1], source)

    def _adds_nothing(self, line: Line, part: Line) -> bool:
        """Whether a line says no more than its first part did, but for notes."""
        is_part = bool(part.actions) and line.overruled <= part.overruled
        return is_part and self._agree(line, part)

    def _is_overruled(self, line: Line, others: list[Line]) -> bool:
        return any(
            self._adds_nothing(line, line.part_overruled_by(other))
            for other in others
            if other is not line and other.overruled
        )

    def _is_outdated(self, line: Line) -> bool:
        """Whether another line began as a copy of this one, and only that one has changed since."""
        return line.verdict is not None and any(
            self._adds_nothing(line, shared) and not self._adds_nothing(other, shared)
            for other in self.lines
            if other is not line and (shared := line.part_shared_with(other)).actions
        )

    @cached_property
    def _standing(self) -> list[Line]:
        """The lines that no other has replaced."""
        lines = [line for line in self.lines if not self._is_outdated(line)]
        return [line for line in lines if not self._is_overruled(line, lines)]

    @cached_property
    def verdicts(self) -> list[Line]:
        """The standing lines that accept or reject the sentence. An adjudicator's come first."""
        lines = [line for line in self._standing if line.verdict]
        return sorted(lines, key=lambda line: not line.is_adjudicated)

    def joined_by(self, line: Line) -> list["Work"]:
        """Give the work on each sentence that a line makes part of this one."""
        if line not in self._joined:
            joined = self._joined[line] = []
            for work in filter(None, map(self._following, line.joins)):
                seen = [each for each in work.lines if each.part_overruled_by(line).actions]
                joined += [work, *max(map(work.joined_by, [work.current, *seen]), key=len)]
        return self._joined[line]

    @property
    def _hidden_by_join(self) -> list[Line]:
        """The lines that count, but would not if the sentence were joined to the one before."""
        return self.verdicts or ([self.current] if self.current.joins else [])

    def _against_join(self, line: Line) -> Line | None:
        """Find work from another store that a line's joins would hide without anyone seeing it."""
        for work in self.joined_by(line):
            for other in work._hidden_by_join:
                is_foreign = any(action.is_merged for action in line.actions + other.actions)
                if is_foreign and not work._is_overruled(other, self.lines):
                    return other
        return None

    @cached_property
    def apart(self) -> Line | None:
        """The work on a later sentence that disagrees with every verdict here, as all join it."""
        against = [self._against_join(line) for line in self.verdicts]
        return against[0] if against and all(against) else None

    @property
    def _between(self) -> list[str]:
        lines = filter(None, [*self.verdicts, self.apart])
        return sorted({(line.verdict or line.end).id for line in lines})

    def opening(self) -> Line:
        """Make the line with which settling the verdicts begins. It is not stored yet.

        It takes the verdict with the fewest joins, since later actions can only add some.
        """
        first = min(self.verdicts, key=lambda line: (len(line.joins), not line.history.accepted))
        details: dict[str, object] = {"between": self._between}
        if self.apart:
            return Line([Action(DISPUTE, details)])
        if tree := first.history.accepted:
            details |= {"xml": tree.xml, "source": tree.source}
        bare = (
            {name: value for name, value in action.details.items() if name in ("next", RENUMBERS)}
            for action in first.done
            if action.kind == JOIN
        )
        joins = [Action(JOIN, each, source=first.end.source) for each in bare]
        return Line([*joins, Action(DISPUTE, details, source=first.end.source)])

    def _preferred(self, lines: list[Line]) -> Line:
        """Choose the line last worked on in this store; or else one with work in it, the first."""
        if own := [line for line in lines if not line.end.is_merged]:
            return max(own, key=lambda line: self._actions.index(line.end))
        order = {"skipped": 1, "new": 2}
        return min(lines, key=lambda line: order.get(line.history.status, 0), default=Line([]))

    @cached_property
    def current(self) -> Line:
        """The line that is shown and continued."""
        if len(self.lines) == 1 and not self.lines[0].joins:
            return self.lines[0]
        settling = [line for line in self._standing if line.history.status == "disputed"]
        if not self.verdicts:
            others = [line for line in self._standing if line not in settling]
            return self._preferred([line for line in others if not self._against_join(line)])
        between = self._between
        if begun := [
            line
            for line in settling
            if any(action.details.get("between") == between for action in line.done)
        ]:
            return self._preferred(begun)
        first, *others = self.verdicts
        if self.apart or not all(self._agree(first, other) for other in others):
            return self.opening()
        return self._preferred(self.verdicts)

    @property
    def is_disputed(self) -> bool:
        return self.current.history.status == "disputed"

    def overruled_by(self, action: Action) -> tuple[str, ...]:
        """Give the ids of what an action replaces in other lines, if it continues the current."""
        line = self.current
        if action.kind == NOTE:
            return tuple(note.id for note in self._notes if note != line.note)
        if self.is_disputed and action.kind not in (ACCEPT, REJECT):
            return ()
        replaced = [other for other in self.verdicts if other is not line]
        for work in self.joined_by(Line([*line.actions, action])):
            replaced += [*work._hidden_by_join, *(each for each in work.lines if each.joins)]
        ids = (other.end.id for other in replaced if other.end.id not in line.overruled)
        return tuple(dict.fromkeys(filter(None, ids)))

    @property
    def _notes(self) -> list[Action]:
        """The notes of all lines, but for those that a later note has replaced."""
        notes = {line.note.id: line.note for line in self.lines if line.note}
        for line in self.lines:
            for note in (action for action in line.done if action.sets_note):
                for id in (*note.overrules, "" if note is line.note else note.id):
                    notes.pop(id, None)
        return list(notes.values())

    @property
    def history(self) -> History:
        """The history of the current line, with the notes of all."""
        texts = {note.details["text"]: note.author for note in self._notes if note.details["text"]}
        signed = (f"{author}: {text}" if author else text for text, author in texts.items())
        note = " | ".join(signed if len(texts) > 1 else texts)
        return replace(self.current.history, revision=self.revision, note=note)

    @property
    def authors(self) -> list[str]:
        return list(dict.fromkeys(author for line in self.lines for author in line.authors))
