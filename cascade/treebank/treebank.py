"""A corpus under annotation, with its store."""

import os
from collections.abc import Callable
from functools import lru_cache, reduce
from hashlib import sha1
from pathlib import Path
from types import TracebackType
from typing import Literal, NamedTuple, Self

from cascade.corpus.cutting import Unit
from cascade.corpus.formats.base import warn_of_problem
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.errors import CascadeError, Location, Problem, shortened
from cascade.files import encodings
from cascade.recursion import deep_recursion
from cascade.treebank import exporting
from cascade.treebank.following import transplant
from cascade.treebank.history import ACCEPT, History, standing
from cascade.treebank.joining import JOIN, joined
from cascade.treebank.learned import Learned, model_path
from cascade.treebank.learner import Job, Learner
from cascade.treebank.material import Material
from cascade.treebank.proposals import Proposals
from cascade.treebank.repairs import Events
from cascade.treebank.replay import Verdict, replay
from cascade.treebank.rules import Rules
from cascade.treebank.sentence import Sentence
from cascade.treebank.store import Action, Store

Status = Literal[
    "new", "open", "skipped", "rejected", "accepted", "ambiguous", "conflict", "doubtful", "joined"
]


class KnownStatus(NamedTuple):
    status: Status
    #: False while a replay is due, which may change it.
    is_checked: bool


def _needs_replay(history: History) -> bool:
    return bool(history.decisions or history.accepted or history.repaired)


def _status(history: History, verdict: str | None) -> Status:
    if verdict in ("conflict", "doubtful") or (verdict == "ambiguous" and history.accepted):
        return verdict  # type: ignore[return-value]
    return history.status  # type: ignore[return-value]


def default_store(corpus: Path) -> Path:
    return Path(f"{corpus}.annotations.sqlite")


class Treebank:
    """A corpus's sentences, the analyses that a multiquery proposes, and a person's decisions."""

    @deep_recursion()
    def __init__(
        self,
        multiquery: str | os.PathLike[str] | None,
        corpus: str | os.PathLike[str],
        store: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        allow_exec: bool = False,
        author: str | None = None,
        read_only: bool = False,
        learn: bool = False,
    ) -> None:
        self._store_path = Path(store) if store else default_store(Path(corpus))
        if read_only and not self._store_path.exists():
            message = (
                "there is no such store: run `cascade annotate` first, or name it with --store"
            )
            raise CascadeError(message, Location(str(self._store_path)))
        self._rules = Rules(multiquery, allow_exec)
        self._events = Events(self._rules.queries)
        self._corpus = Path(corpus)
        self._material = Material(self._corpus, format, self._rules)
        self._xml, self._units = self._material.xml, self._material.units
        #: The text of each sentence.
        self.texts = self._material.texts
        self._store = Store(self._store_path, author, read_only)
        self._keys = self._store.enrol(
            self._material.identities,
            lambda number: parsing.serialize(OpenUnit(self._units[number]).document.root),
        )
        self._joiners = self._store.sentences_with(JOIN)
        self._proposals_for = lru_cache(maxsize=4)(self._propose)
        #: For each sentence that has been shown, the model that it was shown with, if any.
        self._shown_with: dict[int, Learned | None] = {}
        self._learner: Learner | None = None
        if (learn or multiquery is None) and not read_only:
            self._begin_learning(format, allow_exec)

    def _begin_learning(self, format: str | None, allow_exec: bool) -> None:
        rules = str(self._rules.path.absolute()) if self._rules.path else None
        corpus, store = str(self._corpus.absolute()), str(self._store_path.absolute())
        job = Job(rules, corpus, store, format, encodings.assumed.get(), allow_exec)
        accepted = self._accepted_keys()
        self._learner = learner = Learner(job, self._rules, len(accepted))

        def count(key: int) -> None:
            accepted.discard(key)
            if History.of(self._store.actions(key)).accepted:
                accepted.add(key)
            learner.notice(len(accepted))

        self._store.on_append = count

    def _accepted_keys(self) -> set[int]:
        keys = self._store.sentences_with(ACCEPT).intersection(self._keys)
        return {key for key in keys if History.of(self._store.actions(key)).accepted}

    def __len__(self) -> int:
        return len(self._units)

    def __getitem__(self, number: int) -> Sentence:
        """The sentence as the store has it now. They count from 0."""
        key = self._keys[number]
        if key not in self._shown_with:
            self._shown_with[key] = self._model_for(self._history(number))
        proposals = self._proposals_for(self._unit(number), self._shown_with[key])
        self._store.sources[key] = parsing.serialize(proposals.source)
        return Sentence(proposals, self._events, self._store, key, self._xml)

    def _model_for(self, history: History) -> Learned | None:
        """A choice among the rules' analyses stays one."""
        is_of_rules = history.decisions or (history.accepted and history.accepted.analysis)
        return self._learner.latest if self._learner and not is_of_rules else None

    def _refresh(self, number: int) -> None:
        """For one who comes to the sentence anew. Unless it is begun, it gets the latest model."""
        if self._history(number).status in ("new", "skipped"):
            self._shown_with.pop(self._keys[number], None)

    def _propose(self, unit: Unit, model: Learned | None) -> Proposals:
        if model:
            return Proposals(model.program, unit, is_learned=True)
        return Proposals(self._rules.program, unit)

    def _proposals(self, number: int) -> Proposals:
        """Those of the rules alone, so that no model has a say in a status."""
        return self._proposals_for(self._unit(number), None)

    def _unit(self, number: int) -> Unit:
        """With the sentences that have been joined to it."""
        return reduce(joined, (self._units[each] for each in self._run_from(number)))

    def _source(self, number: int) -> Element:
        return OpenUnit(self._unit(number)).document.root

    def _run_from(self, number: int) -> range:
        first = last = range(len(self))[number]
        if self._keys[first] in self._joiners:
            for action in standing(self._store.actions(self._keys[first])):
                if action.kind == JOIN and self._keys[last + 1 : last + 2] == [
                    action.details["next"]
                ]:
                    last = self._run_from(last + 1)[-1]
        return range(first, last + 1)

    def _is_joined(self, number: int) -> bool:
        """Whether it has become part of an earlier sentence."""
        number = range(len(self))[number]
        if not self._joiners:
            return False
        earlier = (n for n in reversed(range(number)) if self._keys[n] in self._joiners)
        return any(number in self._run_from(each) for each in earlier)

    def _join_next(self, number: int) -> None:
        """`undo()` on the sentence takes it back. No sentence changes its number."""
        following = self._run_from(number).stop
        if self._is_joined(number):
            raise CascadeError("this sentence is already part of the one before it")
        if following == len(self):
            raise CascadeError("this is the last sentence")
        self._material.check_joinable(following)
        self._record(number, Action(JOIN, {"next": self._keys[following]}))
        self._joiners.add(self._keys[number])

    def _record(self, number: int, action: Action) -> None:
        self._store.append(self._keys[number], self[number].revision, action)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.close()

    def close(self) -> None:
        if self._learner:
            self._learner.close()
        self._store.close()

    def _history(self, number: int) -> History:
        return History.of(self._store.actions(self._keys[number]))

    def _authors(self, number: int) -> list[str]:
        actions = standing(self._store.actions(self._keys[number]))
        return list(dict.fromkeys(action.author for action in actions if action.author))

    def _stamp(self, number: int, history: History) -> str:
        source = sha1(self._unit(number).text.encode()).hexdigest()
        return f"{self._rules.stamp} {source} {history.revision}"

    def _verdict(self, number: int, history: History, remembers: bool = True) -> Verdict | None:
        if not _needs_replay(history):
            return None
        key, stamp = self._keys[number], self._stamp(number, history)
        if (verdict := self._store.verdict(key, stamp)) is None:
            verdict = replay(self._proposals(number), history)
            if self._rules.path is None and verdict == "conflict":  # there are no rules to defy
                verdict = "resolved"
            if remembers:
                self._store.remember(key, stamp, verdict)
        return verdict  # type: ignore[return-value]

    def _known_status(self, number: int) -> KnownStatus:
        """It costs no replay."""
        if self._is_joined(number):
            return KnownStatus("joined", True)
        history = self._history(number)
        if history.status not in ("open", "accepted") or not _needs_replay(history):
            return KnownStatus(_status(history, None), True)
        verdict = self._store.verdict(self._keys[number], self._stamp(number, history))
        return KnownStatus(_status(history, verdict), verdict is not None)

    def _checked_status(self, number: int, remembers: bool) -> Status:
        if (known := self._known_status(number)).is_checked:
            return known.status
        history = self._history(number)
        return _status(history, self._verdict(number, history, remembers))

    def status(self, number: int) -> Status:
        return self._checked_status(number, remembers=True)

    @deep_recursion()
    def replay(self) -> dict[int, Verdict]:
        """For each sentence with decisions: is it resolved, ambiguous, or in conflict now?"""
        verdicts = {
            number: self._verdict(number, self._history(number)) for number in range(len(self))
        }
        return {number: verdict for number, verdict in verdicts.items() if verdict}

    def strays(self) -> list[str]:
        """The texts, without spaces, of sentences that were worked on but have left the corpus."""
        return self._store.strays()

    @deep_recursion()
    def export(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        accepted_only: bool = False,
        keep_notes: bool = False,
        on_problem: Callable[[Problem], None] = warn_of_problem,
    ) -> int:
        """Write the corpus with the accepted trees, by default to standard output. Counts them.

        With `keep_notes`, sentences get their status, note and authors as attributes.
        `on_problem` gets each fault that a sentence has in that format, such as a cycle in CoNLL-U.
        """
        target = None if path is None else Path(path)
        spared = (self._corpus, self._store_path, model_path(self._store_path), *self._rules.files)
        if target and target.resolve() in map(Path.resolve, spared):
            message = "export never writes over the corpus or the store, or over a query's files"
            raise CascadeError(message, Location(str(path)))
        texts, trees = [""] * len(self), 0
        number = 0
        while number < len(self):
            run = self._run_from(number)
            original = reduce(joined, self._material.originals[run.start : run.stop])
            name = f"sentence {number + 1} ({shortened(self.texts[number])})"
            followed = self._followed(number)
            tree = exporting.in_dialect(*followed, original, name) if followed else None
            trees += tree is not None
            if tree is not None or not accepted_only:
                notes = self._notes(number) if keep_notes else {}
                texts[number] = exporting.written(original, tree, notes)
            number = run.stop
        self._material.write(texts, target, format, on_problem)
        return trees

    def _notes(self, number: int) -> dict[str, str]:
        return {
            "annotation-status": self._checked_status(number, remembers=False),
            "annotation-note": self._history(number).note,
            "annotators": ", ".join(self._authors(number)),
        }

    def _followed(self, number: int) -> tuple[Element, bool] | None:
        """The accepted tree over the sentence as it is now, and whether that is sure."""
        saved = self._history(number).accepted
        if saved is None:
            return None
        tree, source = (parsing.parse(xml, self._units[number].start) for xml in saved[:2])
        return transplant(tree, source, self._source(number))

    def _tree(self, number: int) -> Element | None:
        followed = None if self._is_joined(number) else self._followed(number)
        return followed[0] if followed else None
