"""Having models learned from a treebank's trees, while the annotator goes on."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from threading import Lock, Thread

from cascade.base.errors import CascadeError, Location, counted, log
from cascade.query.models import NamedModel
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.corpus_layers import CorpusLayers, Layers
from cascade.treebank.background.job import Job, start_process
from cascade.treebank.background.learned_model import (
    LearnedModel,
    Training,
    model_path,
    read_training,
    remove_unfinished,
    write_model,
)
from cascade.treebank.background.programs import layers_given_by
from cascade.treebank.background.start import Start
from cascade.treebank.background.vectors import Vectors

_FEWEST_TREES, _LONGEST_INTERVAL = 5, 200


def _next_after(trees: int) -> int:
    return max(_FEWEST_TREES, trees + min(trees, _LONGEST_INTERVAL))


class Learner:
    """One thread starts a process for each model, and reads what that has written."""

    def __init__(
        self,
        job: Job,
        rules: Rules,
        corpus: CorpusLayers,
        vectors: Vectors,
        accepted: int,
        on_download: Callable[[str], None] | None = None,
    ) -> None:
        self._rules, self._vectors, self._path = rules, vectors, model_path(Path(job.store))
        self._lock = Lock()
        self._thread: Thread | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = self._has_failed = False
        self._accepted = accepted
        remove_unfinished(self._path)
        training = read_training(self._path)
        #: The job has the start and the encoder that are in force.
        self.job, self._start = self._open_start(job, training, on_download)
        named = self._start.named
        self._of_start = corpus.suited(layers_given_by(named.model)) if named else Layers()
        if (own := self._read_or_warn()) is None:
            training = Training()
        if self._start.digest not in ("", training.start_digest):
            training = self._record_start(own, training)
        self.latest = self._combined(own, training)
        digests = training.rules_digest, training.corpus_digest
        is_current = digests == (rules.digest, corpus.digest())
        #: The number of accepted trees at the last attempt.
        self._attempted = min(training.trees, accepted) if is_current else 0
        self._is_due = not is_current and corpus.has_trees(_FEWEST_TREES)
        self.notice(accepted)

    def _open_start(
        self, job: Job, training: Training, on_download: Callable[[str], None] | None
    ) -> tuple[Job, Start]:
        """Open the start and encoder that the job names, or else those that the model records."""
        if job.start and Path(job.start).resolve() == self._path.resolve():
            message = "learning replaces this model, so it cannot be the start; name a copy of it"
            raise CascadeError(message, Location(job.start))
        if job.start or job.encoder:
            start = Start(job, self._vectors, on_download)
            return start.job, start
        recorded = job._replace(start=training.start, encoder=training.encoder)
        try:
            return recorded, Start(recorded, self._vectors)
        except CascadeError as error:
            log.warning(
                "%s; %s was begun with that, so no new model can be learned until it is back, "
                "or --start or --encoder names another",
                *(error, self._path.name),
            )
            return recorded, Start(job, self._vectors)

    def _record_start(self, own: NamedModel | None, training: Training) -> Training:
        """Write a new start into the model's file at once, so that any restart goes on with it."""
        from cascade.learning.model import Model

        training = training._replace(
            rules_digest=None,
            start=self.job.start,
            encoder=self.job.encoder,
            start_digest=self._start.digest,
        )
        try:
            write_model(self._path, (own.model if own else Model.of()).data, training)
        except CascadeError as error:
            log.warning("%s", error)
        return training

    def _read(self) -> NamedModel:
        own = NamedModel(self._path.name, self._path)
        self._vectors.serve(own.model)
        layers_given_by(own.model)  # this reads its parts, which may be damaged
        return own

    def _read_or_warn(self) -> NamedModel | None:
        try:
            return self._read() if self._path.exists() else None
        except CascadeError as error:
            log.warning("%s; a new one will be learned", error)
            return None

    def _combined(self, own: NamedModel | None, training: Training) -> LearnedModel | None:
        model = LearnedModel(own, training, self._start.named, self._of_start, self._rules)
        return model if model.layers else None

    @property
    def start_attaches(self) -> bool:
        """Whether there is a model to start from, and it is to give arcs."""
        return "arcs" in self._of_start

    @property
    def state(self) -> str:
        """A short line for the annotator, such as "model from 40 trees; learning from 80"."""
        model = self._description()
        if self._thread:
            trees = f"{self._attempted:,}" if self._attempted else "the corpus"
            return f"{model}; learning from {trees}"
        failure = "learning failed; " if self._has_failed else ""
        return f"{model}; {failure}next at {_next_after(self._attempted):,} trees"

    def _description(self) -> str:
        if (latest := self.latest) is None:
            return "no model yet"
        if latest.is_start and self._start.named:
            return f"model {self._start.named.name}"
        sources = [counted(latest.training.trees, "tree")] if latest.training.trees else []
        sources += ["the corpus"] if latest.training.corpus_trees else []
        return f"model from {' and '.join(sources)}" if sources else "an older model"

    def notice(self, accepted: int) -> None:
        """Note how many trees are accepted, and begin learning in the background if it is due."""
        with self._lock:
            self._accepted = accepted
            if not self._thread:
                self._begin_if_due()

    def _begin_if_due(self) -> None:
        self._thread = None
        if not self._is_closed and (self._is_due or self._accepted >= _next_after(self._attempted)):
            self._attempted, self._is_due = self._accepted, False
            self._thread = Thread(target=self._attempt, daemon=True)
            self._thread.start()

    def _attempt(self) -> None:
        try:
            self._learn()
            self._has_failed = False
        except (CascadeError, OSError) as error:
            self._has_failed = True
            log.warning("no new model could be learned, but annotation goes on: %s", error)
        finally:
            with self._lock:
                self._begin_if_due()

    def _learn(self) -> None:
        with start_process("training_process", self.job, subprocess.PIPE) as process:
            with self._lock:
                self._process = process
                if self._is_closed:
                    process.kill()
            assert process.stderr
            said = process.stderr.read().decode(errors="replace").strip()
            status = process.wait()
        if status:
            remove_unfinished(self._path)
        if self._is_closed:
            return
        if status < 0:
            raise CascadeError(f"its process was killed by signal {-status}")
        if status:
            raise CascadeError(said.rpartition("\n")[2] or f"the process ended with {status}")
        self.latest = self._combined(self._read(), read_training(self._path))

    def wait(self) -> None:
        """Wait until no model is being learned."""
        while True:
            with self._lock:
                thread = self._thread
            if thread is None:
                return
            thread.join()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            if self._process:
                self._process.kill()
        self.wait()
