"""Choosing what proposes each sentence's tree: the rules alone, or the rules and a model."""

from collections.abc import Sequence
from functools import lru_cache

from cascade.corpus.cutting import Unit
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.learned_model import LearnedModel
from cascade.treebank.background.learner import Job, Learner
from cascade.treebank.store.history import ACCEPT, History
from cascade.treebank.store.store import Store


class Proposer:
    """Gives each sentence its proposals, and has models learned if there is a `job` for that."""

    def __init__(
        self,
        rules: Rules,
        units: Sequence[Unit],
        store: Store,
        keys: Sequence[int],
        job: Job | None,
    ) -> None:
        self._rules, self._units, self._store, self._keys = rules, units, store, keys
        self._proposals_for = lru_cache(maxsize=4)(self._propose)
        #: For each sentence that has been shown, the model that it was shown with, if any.
        self._shown_with: dict[int, LearnedModel | None] = {}
        self.learner = self._begin_learning(job) if job else None

    def _begin_learning(self, job: Job) -> Learner:
        keys = self._store.sentences_with(ACCEPT).intersection(self._keys)
        accepted = {key for key in keys if self._history(key).accepted}
        learner = Learner(job, self._rules, len(accepted))

        def count(key: int) -> None:
            accepted.discard(key)
            if self._history(key).accepted:
                accepted.add(key)
            learner.notice(len(accepted))

        self._store.on_append = count
        return learner

    def _history(self, key: int) -> History:
        return self._store.history(key)

    def proposals(self, number: int, unit: Unit) -> Proposals:
        """The proposals to show for a sentence. The unit has those that were joined to it."""
        key = self._keys[number]
        if key not in self._shown_with:
            self._shown_with[key] = self._model_for(self._history(key))
        return self._proposals_for(unit, self._shown_with[key])

    def of_rules(self, unit: Unit) -> Proposals:
        return self._proposals_for(unit, None)

    def _model_for(self, history: History) -> LearnedModel | None:
        """The model to use; none once the annotator has chosen among the rules' analyses."""
        is_of_rules = history.decisions or (history.accepted and history.accepted.analysis)
        return self.learner.latest if self.learner and not is_of_rules else None

    def refresh(self, number: int) -> None:
        """Let the sentence be shown with the latest model, unless work on it has begun."""
        key = self._keys[number]
        if self._history(key).status in ("new", "skipped"):
            self._shown_with.pop(key, None)

    def _propose(self, unit: Unit, model: LearnedModel | None) -> Proposals:
        if model:
            return Proposals(model.program, unit, is_learned=True)
        return Proposals(self._rules.program, unit)

    def close(self) -> None:
        if self.learner:
            self.learner.close()
