"""A corpus under annotation, with its store."""

import os
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from hashlib import sha1
from pathlib import Path
from typing import Literal, NamedTuple

from cascade.base.errors import CascadeError, Location, Problem
from cascade.base.recursion import deep_recursion
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.formats.base import warn_of_problem
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.corpus_layers import CorpusLayers
from cascade.treebank.background.job import Job
from cascade.treebank.background.learned_model import model_path
from cascade.treebank.background.proposer import Proposer
from cascade.treebank.project import exporting
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus
from cascade.treebank.project.joining import Joins
from cascade.treebank.project.schemes import scheme_of
from cascade.treebank.session.replay import Verdict, replay
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements.words import Cleared
from cascade.treebank.store.history import ACCEPT, Action, History
from cascade.treebank.store.store import Store
from cascade.treebank.store.transplanting import transplant
from cascade.treebank.trees.repairs import Constraints

Status = Literal[
    "new",
    "open",
    "skipped",
    "rejected",
    "accepted",
    "ambiguous",
    "conflict",
    "doubtful",
    "disputed",
    "joined",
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


class Project(AbstractContextManager["Project"]):
    """A corpus with its rules and its store. `Treebank` documents the methods that they share."""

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
        start: str | os.PathLike[str] | None = None,
        encoder: str | os.PathLike[str] | None = None,
        on_download: Callable[[str], None] | None = None,
    ) -> None:
        self._store_path = Path(store) if store else default_store(Path(corpus))
        if read_only and not self._store_path.exists():
            message = (
                "there is no such store: run `cascade annotate` first, or name it with --store"
            )
            raise CascadeError(message, Location(str(self._store_path)))
        self.rules = Rules(multiquery, allow_exec)
        self._constraints = Constraints(self.rules.queries)
        self.corpus = AnnotatedCorpus(Path(corpus), format, self.rules)
        self._units = self.corpus.units
        #: Gives a text with its unresolved entities as the corpus writes them.
        self.restore = self.corpus.xml.restore
        #: The text of each sentence.
        self.texts = self.corpus.texts
        self.store = Store(self._store_path, author, read_only)
        self.keys = self.store.register(self.corpus.identities, self.corpus.source_xml)
        self.joins = Joins(self)
        layers = CorpusLayers(self.rules, self.corpus)
        self._proposer = Proposer(self.rules, layers, self.store, self.keys)
        if not read_only:
            job = Job.of(self.rules, corpus, self._store_path, format, allow_exec, start, encoder)
            try:
                self._proposer.begin(job, learn, on_download)
            except BaseException:
                self.close()
                raise
        self.learner = self._proposer.learner
        start_attaches = bool(self.learner and self.learner.start_attaches)
        self.scheme = scheme_of(self.corpus, self.rules, start_attaches)
        self.has_arcs = self.scheme.has_arcs

    def accepted_keys(self) -> set[int]:
        return self.store.accepted_among(self.keys)

    def __len__(self) -> int:
        return len(self._units)

    def __getitem__(self, number: int) -> SentenceSession:
        key = self.keys[number]
        proposals = self._proposer.proposals(number, self.unit(number))
        self.store.sources[key] = parsing.serialize(proposals.source)
        return SentenceSession(
            proposals, self._constraints, self.scheme, self.store, key, self.corpus.xml
        )

    def refresh(self, number: int) -> None:
        """Let the sentence be shown with the latest model, unless work on it has begun."""
        self._proposer.refresh(number)

    def propose_anew(self, number: int) -> None:
        """Set aside what the corpus has in the layers that the latest model gives.

        The sentence must be fetched again. Corrections stay in force, and `undo()` takes it back.
        """
        layers = self._proposer.take_latest(number)
        sentence = self[number]
        sentence.say(Cleared(0, sentence.placed.extents[sentence.tree][1], tuple(sorted(layers))))

    def proposals(self, number: int) -> Proposals:
        """The proposals of the rules alone, so that no model affects a status."""
        return self._proposer.of_rules(self.unit(number))

    def unit(self, number: int) -> Unit:
        """The sentence's unit, with the sentences that have been joined to it."""
        return self.joins.unit(number)

    def source(self, number: int) -> Element:
        return OpenUnit(self.unit(number)).document.root

    def run_from(self, number: int) -> range:
        """The numbers of the sentence and of those that have been joined to it."""
        return self.joins.run_from(number)

    def is_joined(self, number: int) -> bool:
        """Whether it has become part of an earlier sentence."""
        return self.joins.is_joined(number)

    def join_next(self, number: int) -> None:
        """Join the next sentence to this one, which `undo()` takes back. Numbers do not change."""
        self.joins.join_next(number)

    def record(self, number: int, action: Action) -> None:
        self.store.append(self.keys[number], self[number].history.revision, action)

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._proposer.close()
        self.store.close()

    def history(self, number: int) -> History:
        return self.store.history(self.keys[number])

    def authors(self, number: int) -> list[str]:
        return self.store.work(self.keys[number]).authors

    def _verdict_digest(self, number: int, history: History) -> str:
        source = sha1(self.unit(number).text.encode()).hexdigest()
        return f"{self.rules.digest} {source} {history.revision}"

    def _verdict(self, number: int, history: History, remembers: bool = True) -> Verdict | None:
        if not _needs_replay(history):
            return None
        key, digest = self.keys[number], self._verdict_digest(number, history)
        if (verdict := self.store.verdict(key, digest)) is None:
            verdict = replay(self.proposals(number), history)
            if self.rules.path is None and verdict == "conflict":  # there are no rules to defy
                verdict = "resolved"
            if remembers:
                self.store.remember(key, digest, verdict)
        return verdict  # type: ignore[return-value]

    def known_status(self, number: int) -> KnownStatus:
        """The status as far as it is known without a replay."""
        if self.is_joined(number):
            return KnownStatus("joined", True)
        history = self.history(number)
        if history.status not in ("open", "accepted") or not _needs_replay(history):
            return KnownStatus(_status(history, None), True)
        verdict = self.store.verdict(self.keys[number], self._verdict_digest(number, history))
        return KnownStatus(_status(history, verdict), verdict is not None)

    def status(self, number: int, remembers: bool = True) -> Status:
        """The status after any replay that is due. `remembers` keeps its verdict in the store."""
        if (known := self.known_status(number)).is_checked:
            return known.status
        history = self.history(number)
        return _status(history, self._verdict(number, history, remembers))

    @deep_recursion()
    def replay(self) -> dict[int, Verdict]:
        verdicts = {n: self._verdict(n, self.history(n)) for n in range(len(self))}
        return {number: verdict for number, verdict in verdicts.items() if verdict}

    def corrections_over_time(self) -> list[int]:
        """Count the corrections of each accepted tree, in the order of acceptance."""
        accepted = self.accepted_keys()
        keys = [key for key in self.store.in_order_of_last(ACCEPT) if key in accepted]
        return [self.store.history(key).corrections for key in keys]

    @deep_recursion()
    def export(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        accepted_only: bool = False,
        keep_notes: bool = False,
        keep_encoding: bool = False,
        on_problem: Callable[[Problem], None] = warn_of_problem,
    ) -> int:
        target = None if path is None else Path(path)
        spared = [self.corpus.path, self._store_path, model_path(self._store_path)]
        if target and target.resolve() in map(Path.resolve, [*spared, *self.rules.files]):
            message = "export never writes over the corpus or the store, or over a query's files"
            raise CascadeError(message, Location(str(path)))
        return exporting.export(
            self, target, format, accepted_only, keep_notes, keep_encoding, on_problem
        )

    def transplanted(self, number: int) -> tuple[Element, bool] | None:
        """The accepted tree over the sentence as it is now, and whether that is sure."""
        saved = self.history(number).accepted
        if saved is None:
            return None
        tree, source = (parsing.parse(xml, self._units[number].start) for xml in saved[:2])
        return transplant(tree, source, self.source(number))

    def accepted_tree(self, number: int) -> Element | None:
        transplanted = None if self.is_joined(number) else self.transplanted(number)
        return transplanted[0] if transplanted else None


class Statuses:
    def __init__(self, project: Project) -> None:
        self._project = project
        known = [project.known_status(number) for number in range(len(project))]
        self.all = [each.status for each in known]
        #: The sentences that a replay may yet find ambiguous or in conflict.
        self.unchecked = dict.fromkeys(n for n, each in enumerate(known) if not each.is_checked)

    def check(self, number: int) -> None:
        self.unchecked.pop(number, None)
        self.all[number] = self._project.status(number)

    def check_for(self, seconds: float) -> None:
        """Replay unchecked sentences until the time is up."""
        deadline = time.monotonic() + seconds
        while self.unchecked and time.monotonic() < deadline:
            self.check(next(iter(self.unchecked)))
