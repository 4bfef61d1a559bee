"""Choosing what proposes each sentence's tree: the rules alone, or the rules and a model."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import cast

from cascade.base.errors import CascadeError
from cascade.corpus.cutting import Unit
from cascade.document.nodes import Element
from cascade.multiquery.interpreter import Program
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.corpus_layers import CorpusLayers, Layers
from cascade.treebank.background.job import Job
from cascade.treebank.background.learned_model import LearnedModel
from cascade.treebank.background.learner import Learner
from cascade.treebank.background.vectors import ReadingAhead, Vectors
from cascade.treebank.statements.words import Cleared
from cascade.treebank.store.history import History
from cascade.treebank.store.store import Store


def _cleared_in(history: History) -> Layers:
    """Give the layers that the annotator has asked to have proposed anew."""
    cleared: set[str] = set()
    for entry in history.entries:
        if entry.tree:
            cleared.clear()
        cleared.update(*(each.layers for each in entry.statements if isinstance(each, Cleared)))
    return cast(Layers, frozenset(cleared))


class _ModelProposals(Proposals):
    """Proposals in which a model adds the missing layers, and any that have been cleared.

    It asks for those each time, since a session keeps its proposals through undo and redo.
    """

    def __init__(
        self,
        rules: Rules,
        model: LearnedModel,
        unit: Unit,
        missing: Layers,
        cleared: Callable[[], Layers],
    ) -> None:
        def program(layers: Layers) -> Program:
            return model.program(layers) if layers else rules.program

        super().__init__(program(missing), unit, is_learned=bool(missing))
        self._cleared, self._not_missing = cleared, model.layers - missing
        self._with = lru_cache(maxsize=1)(
            lambda more: Proposals(program(missing | more), unit, is_learned=True)
        )

    def of(self, root: Element) -> Proposals:
        more = self._cleared() & self._not_missing
        return self._with(more).of(root) if more else super().of(root)


class Proposer:
    """Gives each sentence its proposals. It runs the background work that makes them good."""

    def __init__(
        self, rules: Rules, corpus: CorpusLayers, store: Store, keys: Sequence[int]
    ) -> None:
        self._rules, self._corpus, self._store, self._keys = rules, corpus, store, keys
        self._proposals_for = lru_cache(maxsize=4)(self._propose)
        #: For each sentence that has been shown, the model that it was shown with, if any.
        self._shown_with: dict[int, LearnedModel | None] = {}
        self._reading: ReadingAhead | None = None
        self.learner: Learner | None = None

    def begin(self, job: Job, learn: bool, on_download: Callable[[str], None] | None) -> None:
        """Begin to learn if the job calls for it, and to read ahead if there is an encoder."""
        vectors = Vectors(Path(job.store))
        vectors.serve_rules(self._rules)
        if learn or job.start or job.encoder or job.multiquery is None:
            job = self._begin_learning(job, vectors, on_download).job
        if vectors.encoders:
            self._reading = ReadingAhead(job)

    def _begin_learning(
        self, job: Job, vectors: Vectors, on_download: Callable[[str], None] | None
    ) -> Learner:
        accepted = self._store.accepted_among(self._keys)
        learner = Learner(job, self._rules, self._corpus, vectors, len(accepted), on_download)

        def count(key: int) -> None:
            accepted.discard(key)
            if self._store.history(key).accepted:
                accepted.add(key)
            learner.notice(len(accepted))

        self._store.on_append, self.learner = count, learner
        return learner

    def proposals(self, number: int, unit: Unit) -> Proposals:
        """The proposals to show for a sentence. The unit has those that were joined to it."""
        key = self._keys[number]
        if self._reading:
            self._reading.go_on_from(range(len(self._keys))[number])
        if key not in self._shown_with:
            self._shown_with[key] = self._model_for(self._store.history(key))
        model = self._shown_with[key]
        return self._proposals_for(unit, model, key) if model else self.of_rules(unit)

    def of_rules(self, unit: Unit) -> Proposals:
        return self._proposals_for(unit, None, 0)

    def _model_for(self, history: History) -> LearnedModel | None:
        """The model to use; none if the annotator has chosen among the analyses of a multiquery."""
        has_chosen = history.decisions or (history.accepted and history.accepted.analysis)
        is_of_rules = self._rules.path and has_chosen and not _cleared_in(history)
        return self.learner.latest if self.learner and not is_of_rules else None

    def refresh(self, number: int) -> None:
        """Let the sentence be shown with the latest model, unless work on it has begun."""
        key = self._keys[number]
        if self._store.history(key).status in ("new", "skipped"):
            self._shown_with.pop(key, None)

    def take_latest(self, number: int) -> Layers:
        """Let the sentence be shown with the latest model, and give the layers of that model."""
        if self.learner is None:
            raise CascadeError("no tree can be proposed without a model: annotate with --learn")
        if (latest := self.learner.latest) is None:
            raise CascadeError(f"no tree can be proposed: {self.learner.state}")
        self._shown_with[self._keys[number]] = latest
        return latest.layers

    def _propose(self, unit: Unit, model: LearnedModel | None, key: int) -> Proposals:
        if model is None:
            return Proposals(self._rules.program, unit)
        missing = self._corpus.missing(unit, model.layers)
        return _ModelProposals(
            self._rules, model, unit, missing, lambda: _cleared_in(self._store.history(key))
        )

    def close(self) -> None:
        if self.learner:
            self.learner.close()
        if self._reading:
            self._reading.close()
