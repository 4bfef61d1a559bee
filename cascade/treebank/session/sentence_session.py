"""One sentence of a treebank: what the machine proposes, and what the annotator does about it."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import cached_property
from typing import Any, NamedTuple

from cascade.base.errors import CascadeError, agreeing, counted
from cascade.document.document import Document
from cascade.document.nodes import Element, fingerprint
from cascade.document.reading import parsing
from cascade.document.words.recognising import CorpusXml
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.analyses.remaining import Remaining
from cascade.treebank.session.active_statements import ActiveStatements
from cascade.treebank.session.best_tree import BestTree
from cascade.treebank.session.replay import replay
from cascade.treebank.session.tree_checks import Scheme
from cascade.treebank.statements.phrases import Phrases
from cascade.treebank.statements.statement import Statement, made_by
from cascade.treebank.statements.storing import stored
from cascade.treebank.store import history
from cascade.treebank.store.history import Action, History, SavedTree
from cascade.treebank.store.store import Store
from cascade.treebank.trees import enhanced, repairs
from cascade.treebank.trees.facts import Fact, PlacedTree
from cascade.treebank.trees.repairs import Constraints, Violation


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


class SentenceSession:
    """The work on one sentence. The public `Sentence` documents the methods that they share."""

    def __init__(
        self,
        proposals: Proposals,
        constraints: Constraints,
        scheme: Scheme,
        store: Store,
        key: int,
        xml: CorpusXml,
    ) -> None:
        self._scheme = scheme
        self.proposals, self.constraints, self.xml = proposals, constraints, xml
        self._store, self._key, self._has_shown_best = store, key, False
        self._read(store.history(key))

    def _read(self, history: History) -> None:
        self.history = history
        for cached in ("active", "_best", "tree", "placed"):
            vars(self).pop(cached, None)

    @cached_property
    def active(self) -> ActiveStatements:
        return ActiveStatements(self.proposals, self.history)

    @cached_property
    def _best(self) -> BestTree:
        return BestTree(self.proposals, self.active)

    def likelihood(self, statement: Statement) -> float:
        """Say how sure a model is of what a statement claims; 1 if no model has chosen that."""
        return self._best.likelihood(statement)

    @property
    def remarks(self) -> list[str]:
        """What the annotator should know about the sentence."""
        return self.remaining.remarks + enhanced.remarks(self.tree, self.proposals.source)

    @cached_property
    def tree(self) -> Element:
        """The accepted tree or else the best one, after the constraints with on="edit"."""
        if accepted := self.history.accepted:
            root, _ = self.proposals.transplant(accepted.xml, accepted.source)
        else:
            root = deepcopy(self._best.tree)
        self.constraints.run(self.proposals.document(root), "edit")
        return root

    @cached_property
    def placed(self) -> PlacedTree:
        return PlacedTree(self.tree, made_by(self.active.statements))

    @property
    def remaining(self) -> Remaining:
        return self._best.proposals.under(self.active.decisions)

    @property
    def is_by_hand(self) -> bool:
        """Whether the tree is the annotator's own, and not one of the analyses."""
        return self.active.fixed_tree is not None or self.active.is_corrected

    @property
    def words(self) -> list[str]:
        return list(map(self.xml.restore, self.placed.forms))

    def _discriminant(self, fact: Fact) -> Discriminant:
        words, value = self.placed.word_range(fact.start, fact.end), self.xml.restore(fact.value)
        share = self.remaining.weights[fact] / max(self.remaining.total, 1)
        return Discriminant(fact.label, *words, fact.attribute, value, share, fact)

    @property
    def discriminants(self) -> list[Discriminant]:
        return [] if self.is_by_hand else [*map(self._discriminant, self.remaining.discriminants)]

    @property
    def decisions(self) -> list[tuple[Discriminant, bool]]:
        return [(self._discriminant(f), answer) for f, answer in self.active.decisions.items()]

    @property
    def inferred(self) -> list[tuple[Discriminant, bool]]:
        now, made = self.remaining, self.active.decisions
        if not now.total or now.bound == "at least":
            return []
        at_first = self._best.proposals.at_first.discriminants
        settled = [f for f in at_first if f not in made and now.weights[f] in (0, now.total)]
        return [(self._discriminant(fact), bool(now.weights[fact])) for fact in settled]

    def analysis(self, index: int) -> Element | None:
        return self._best.proposals.analysis(self.active.decisions, index)

    def best(self) -> Element:
        self._has_shown_best = True
        return self.xml.restore_in(deepcopy(self.tree))

    def correct(self, start: int, end: int, labels: Sequence[str]) -> None:
        self.say(self.chain(start, end, labels))

    def chain(self, start: int, end: int, labels: Sequence[str]) -> Phrases:
        chain = repairs.checked_labels(labels)
        return Phrases(*self.placed.places(start, end), chain)

    def say(self, *statements: Statement) -> None:
        """Store the statements as one action, or raise an error if they cannot be made to hold."""
        details: dict[str, Any] = {"statements": [stored(each) for each in statements]}
        if self.history.accepted and fingerprint(self.tree) != fingerprint(self._best.tree):
            details["tree"] = parsing.serialize(self.tree)  # the rules would now give another
        source = parsing.serialize(self.proposals.source)
        action = Action(history.STATE, details, source=source)
        before = self._store.actions(self._key)[: self.history.revision]
        active = ActiveStatements(self.proposals, History.of([*before, action]))
        best = BestTree(self.proposals, active)
        best.check()
        self._record(history.STATE, **details)
        self.active, self._best = active, best

    def document(self, index: int | None = None) -> Document:
        """A copy of that analysis, or else of the tree as it stands."""
        if index is not None:
            root = self.analysis(index)
        elif self.history.accepted or self.is_by_hand or self.remaining.is_ranked:
            root = deepcopy(self.tree)
        else:
            root = deepcopy(self.remaining.intersection)
        if root is None:
            raise CascadeError(f"there is no analysis number {index}")
        return self.proposals.document(root)

    def view(self, index: int | None = None) -> tuple[Document, list[Violation]]:
        """That `document`, after the constraints with on="edit", and their violations."""
        document = self.document(index)
        return document, self.constraints.run(document, "edit")

    def _record(self, kind: str, **details: Any) -> None:
        self._store.append(self._key, self.history.revision, Action(kind, details))
        self._read(self._store.history(self._key))

    def decide(self, discriminant: Discriminant, answer: bool | None) -> None:
        if self.history.repaired:
            raise CascadeError("this tree is being repaired by hand; undo that to go on deciding")
        self._record(history.DECIDE, fact=discriminant.key, answer=answer)

    def undo(self) -> None:
        if not self.history.can_undo:
            raise CascadeError("there is nothing to undo")
        self._record(history.UNDO)

    def redo(self) -> None:
        if not self.history.can_redo:
            raise CascadeError("there is nothing to redo")
        self._record(history.REDO)

    def skip(self) -> None:
        if not self.history.accepted:
            self._record(history.SKIP)

    def reject(self) -> None:
        self._record(history.REJECT)

    def set_note(self, text: str) -> None:
        self._record(history.NOTE, text=text)

    def accept(self, index: int | None = None, *, force: bool = False) -> list[Violation]:
        is_own = index is None and (self.is_by_hand or self.history.accepted is not None)
        if index is None and not is_own:
            count, bound = self.remaining.count, self.remaining.bound
            if count == 1 and bound == "exactly":
                index = 0
            elif not (self._has_shown_best or self.remaining.is_ranked):
                remain = f"{bound} {counted(count, 'analysis', 'analyses')}"
                verb = agreeing(count, "is", "are")
                raise CascadeError(f"there {verb} {remain}; decide further, pick one, or repair")
        if index is None:
            document, analysis = self.proposals.document(deepcopy(self.tree)), self._analysis()
        else:
            document = self.document(index)
            is_modelled = self.remaining.is_modelled or self.proposals.is_learned
            is_replayable = not (self.active.is_corrected or is_modelled)
            analysis = parsing.serialize(document.root) if is_replayable else ""
        violations = self.constraints.run(document, "edit")
        violations += self.constraints.run(document, "accept")
        violations += self._scheme.violations(document.root)
        if force or not violations:
            self._save(history.ACCEPT, document, analysis, self.remaining.total if analysis else 0)
        return violations

    def _save(self, kind: str, document: Document, analysis: str = "", among: int = 0) -> None:
        xml, source = map(parsing.serialize, (document.root, self.proposals.source))
        self._record(kind, **SavedTree(xml, source, analysis, among)._asdict())

    def _analysis(self) -> str:
        """The analysis that was accepted, if the multiquery still gives it."""
        saved = self.history.accepted
        if not (saved and saved.analysis and self.proposals.has_source(saved.source)):
            return ""
        return "" if replay(self.proposals, self.history) == "conflict" else saved.analysis

    def repair(self, index: int | None, edit: Callable[..., object], *details: Any) -> None:
        """Call `edit` with the document of `view(index)` and the details, and store the result."""
        document, _ = self.view(index)
        edit(document, *details)
        self.constraints.run(document, "edit")
        self._save(history.REPAIR, document)
