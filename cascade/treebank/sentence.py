"""One sentence of a treebank: what the machine proposes, and what the annotator does about it."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import cached_property
from typing import Any, NamedTuple

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, fingerprint
from cascade.document.reading import parsing
from cascade.document.reading.parsing import XmlText
from cascade.document.words.dialect import PLAIN
from cascade.errors import CascadeError, counted
from cascade.treebank import history, repairs
from cascade.treebank.best import Best
from cascade.treebank.facts import Fact, Layout
from cascade.treebank.history import History, SavedTree
from cascade.treebank.proposals import Proposals
from cascade.treebank.repairs import Events, Violation
from cascade.treebank.replay import replay
from cascade.treebank.standing import Standing, followed
from cascade.treebank.statements import Statement
from cascade.treebank.store import Action, Store
from cascade.treebank.survey import Bound, Survey


class Discriminant(NamedTuple):
    """A label over the words from `start` up to `end`, or a value of that node's attribute."""

    label: str
    start: int
    end: int
    attribute: str
    value: str
    #: The part of the remaining analyses that has it.
    share: float
    key: Fact


class Sentence:
    """Every method that changes it has written to the store by the time it returns."""

    def __init__(
        self, proposals: Proposals, events: Events, store: Store, key: int, xml: XmlText
    ) -> None:
        self._proposals, self._events, self._store, self._key = proposals, events, store, key
        self._xml, self._has_shown_best = xml, False
        self._read(History.of(store.actions(key)))

    def _read(self, history: History) -> None:
        self._history = history
        for cached in ("_standing", "_best", "_tree", "_layout"):
            vars(self).pop(cached, None)

    @cached_property
    def _standing(self) -> Standing:
        return Standing(self._proposals, self._history)

    @cached_property
    def _best(self) -> Best:
        return Best(self._proposals, self._standing)

    @cached_property
    def _tree(self) -> Element:
        """The accepted tree or else the best one, after the constraints with on="edit"."""
        accepted = self._history.accepted
        root = followed(self._proposals, accepted) if accepted else deepcopy(self._best.tree)
        self._events.fire(self._proposals.document(root), "edit")
        return root

    @cached_property
    def _layout(self) -> Layout:
        return Layout(self._tree)

    @property
    def _survey(self) -> Survey:
        return self._best.proposals.under(self._standing.decisions)

    @property
    def _is_by_hand(self) -> bool:
        """Whether the tree is the annotator's own, and not one of the analyses."""
        return self._standing.pinned is not None or self._standing.is_corrected

    @property
    def revision(self) -> int:
        """It grows with each change. One made on an outdated `Sentence` is refused."""
        return self._history.revision

    @property
    def remarks(self) -> list[str]:
        """What the annotator should know about the count."""
        return self._survey.remarks

    @property
    def is_repaired(self) -> bool:
        return self._history.repaired is not None

    @property
    def words(self) -> list[str]:
        return [self._xml.restore(word.text) for word in self._layout.words]

    @property
    def count(self) -> int:
        """How many analyses remain, in the sense of `bound`."""
        return self._survey.count

    @property
    def bound(self) -> Bound:
        return self._survey.bound

    def _shown(self, facts: list[Fact]) -> list[Discriminant]:
        weights, total, words = (
            self._survey.weights,
            self._survey.total,
            self._layout.word_range,
        )
        return [
            Discriminant(
                f.label,
                *words(f.start, f.end),
                f.attribute,
                self._xml.restore(f.value),
                weights[f] / max(total, 1),
                f,
            )
            for f in facts
        ]

    @property
    def discriminants(self) -> list[Discriminant]:
        """Where the remaining analyses differ, the most informative first."""
        return [] if self._is_by_hand else self._shown(self._survey.discriminants)

    @property
    def decisions(self) -> list[tuple[Discriminant, bool]]:
        made = self._standing.decisions
        return list(zip(self._shown(list(made)), made.values(), strict=True))

    @property
    def inferred(self) -> list[tuple[Discriminant, bool]]:
        """What was open at first, and follows from the decisions."""
        now, made = self._survey, self._standing.decisions
        if not now.total or now.bound == "at least":
            return []
        at_first = self._best.proposals.at_first.discriminants
        settled = [f for f in at_first if f not in made and now.weights[f] in (0, now.total)]
        return [(each, bool(now.weights[each.key])) for each in self._shown(settled)]

    def analysis(self, index: int) -> Element | None:
        """One of the remaining analyses, in the order found; None if there are not so many."""
        root = self._best.proposals.analysis(self._standing.decisions, index)
        return None if root is None else self._xml.restore_in(root)

    def best(self) -> Element:
        """The best tree in which all that was said holds; or the accepted one."""
        self._has_shown_best = True
        return self._xml.restore_in(deepcopy(self._tree))

    def correct(self, start: int, end: int, labels: Sequence[str]) -> None:
        """Exactly these phrases, outermost first, lie over the words from `start` up to `end`."""
        self._say(self._chain(start, end, labels))

    def _chain(self, start: int, end: int, labels: Sequence[str]) -> Statement:
        if isinstance(labels, str):
            raise CascadeError(f"give the labels as a list, such as [{labels!r}]")
        chain = tuple(map(repairs.checked, labels))
        if reserved := [label for label in chain if label in (*PLAIN.word, *PLAIN.sentence)]:
            raise CascadeError(f"'{reserved[0]}' names a word or sentence, and cannot be a label")
        return Statement("phrases", *self._layout.places(start, end), chain)

    def _say(self, *statements: Statement) -> None:
        """Nothing is stored unless the statements can be made to hold."""
        details: dict[str, Any] = {"statements": [each._asdict() for each in statements]}
        if self._history.accepted and fingerprint(self._tree) != fingerprint(self._best.tree):
            details["tree"] = parsing.serialize(self._tree)  # the rules would now give another
        source = parsing.serialize(self._proposals.source)
        action = Action(history.STATE, details, source=source)
        before = self._store.actions(self._key)[: self.revision]
        standing = Standing(self._proposals, History.of([*before, action]))
        best = Best(self._proposals, standing)
        best.parts  # noqa: B018
        self._record(history.STATE, **details)
        self._standing, self._best = standing, best

    def _document(self, index: int | None = None) -> Document:
        """A copy of that analysis, or else of the tree as it stands."""
        if index is not None:
            root = self._best.proposals.analysis(self._standing.decisions, index)
        elif self._history.accepted or self._is_by_hand or self._survey.is_ranked:
            root = deepcopy(self._tree)
        else:
            root = deepcopy(self._survey.intersection)
        if root is None:
            raise CascadeError(f"there is no analysis number {index}")
        return self._proposals.document(root)

    def view(self, index: int | None = None) -> tuple[Element, list[Violation]]:
        """The tree as it stands, or one analysis, after the constraints with on="edit"."""
        root, violations = self._view(index)
        return self._xml.restore_in(root), violations

    def _view(self, index: int | None) -> tuple[Element, list[Violation]]:
        """With each unresolved entity as one character, which is how facts count places."""
        document = self._document(index)
        return document.root, self._events.fire(document, "edit")

    def offers(self, node: int, index: int | None = None) -> dict[str, list[str]]:
        """What insertion constraints allow at a node of `view(index)`, by their target."""
        return self._events.offers(self._edited(index), node)

    def _edited(self, index: int | None) -> Document:
        document = self._document(index)
        self._events.fire(document, "edit")
        return document

    def _record(self, kind: str, **details: Any) -> None:
        self._store.append(self._key, self._history.revision, Action(kind, details))
        self._read(History.of(self._store.actions(self._key)))

    def decide(self, discriminant: Discriminant, answer: bool | None) -> None:
        """Yes or no; None takes an earlier decision back."""
        if self._history.repaired:
            raise CascadeError("this tree is being repaired by hand; undo that to go on deciding")
        self._record(history.DECIDE, fact=discriminant.key, answer=answer)

    def undo(self) -> None:
        if not self._history.can_undo:
            raise CascadeError("there is nothing to undo")
        self._record(history.UNDO)

    def redo(self) -> None:
        if not self._history.can_redo:
            raise CascadeError("there is nothing to redo")
        self._record(history.REDO)

    def skip(self) -> None:
        if not self._history.accepted:
            self._record(history.SKIP)

    def reject(self) -> None:
        """None of the analyses is right."""
        self._record(history.REJECT)

    @property
    def note(self) -> str:
        return self._history.note

    @note.setter
    def note(self, text: str) -> None:
        self._record(history.NOTE, text=text)

    def accept(self, index: int | None = None, *, force: bool = False) -> list[Violation]:
        """Accept that analysis, or else the best tree, unless it has violations.

        Nobody has seen the best of several unranked analyses unless they have asked for it.
        """
        is_own = index is None and (self._is_by_hand or self._history.accepted is not None)
        if index is None and not is_own:
            if self.count == 1 and self.bound == "exactly":
                index = 0
            elif not (self._has_shown_best or self._survey.is_ranked):
                remain = f"{self.bound} {counted(self.count, 'analysis', 'analyses')}"
                raise CascadeError(f"there are {remain}; decide further, pick one, or repair")
        if index is None:
            document, analysis = self._proposals.document(deepcopy(self._tree)), self._analysis()
        else:
            document = self._document(index)
            is_modelled = self._survey.is_modelled or self._proposals.is_learned
            is_replayable = not (self._is_by_hand or is_modelled)
            analysis = parsing.serialize(document.root) if is_replayable else ""
        violations = self._events.fire_all(document)
        if force or not violations:
            among = self._survey.total if analysis else 0
            tree = SavedTree(
                parsing.serialize(document.root),
                parsing.serialize(self._proposals.source),
                analysis,
                among,
            )
            self._record(history.ACCEPT, **tree._asdict())
        return violations

    def _analysis(self) -> str:
        """The analysis that was accepted, if the multiquery still gives it."""
        saved = self._history.accepted
        if not (saved and saved.analysis and self._proposals.has_source(saved.source)):
            return ""
        return "" if replay(self._proposals, self._history) == "conflict" else saved.analysis

    def _repair(self, index: int | None, edit: Callable[..., object], *details: Any) -> None:
        document = self._edited(index)
        edit(document, *details)
        self._events.fire(document, "edit")
        tree = SavedTree(
            parsing.serialize(document.root), parsing.serialize(self._proposals.source)
        )
        self._record(history.REPAIR, **tree._asdict())

    def wrap(self, start: int, end: int, label: str, index: int | None = None) -> None:
        """Like all repairs, this edits `view(index)`, whose nodes count from 0 at the root."""
        self._repair(index, repairs.wrap, start, end, label)

    def unwrap(self, node: int, index: int | None = None) -> None:
        self._repair(index, repairs.unwrap, node)

    def relabel(self, node: int, label: str, index: int | None = None) -> None:
        self._repair(index, repairs.relabel, node, label)

    def set(self, node: int, attribute: str, value: str | None, index: int | None = None) -> None:
        self._repair(index, repairs.set_attribute, node, attribute, value)
