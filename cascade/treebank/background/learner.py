"""Having models learned from the accepted trees, while the annotator goes on."""

import json
import os
import subprocess
import sys
from pathlib import Path
from threading import Lock, Thread
from typing import NamedTuple

from cascade.base.errors import CascadeError, counted, log
from cascade.document.words import recognising
from cascade.files import encodings
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.learned_model import LearnedModel, model_path, read_learned

_FEWEST_TREES, _LONGEST_INTERVAL = 5, 200
_FileName = str | os.PathLike[str]


class Job(NamedTuple):
    """How another process opens the same treebank."""

    multiquery: str | None
    corpus: str
    store: str
    format: str | None
    encoding: str | None
    allow_exec: bool
    dialect: str | None = None
    #: What learning begins with, named as for `cascade learn`.
    start: str | None = None
    encoder: str | None = None

    @classmethod
    def of(
        cls,
        rules: Rules,
        corpus: _FileName,
        store: Path,
        format: str | None,
        allow_exec: bool,
        start: _FileName | None,
        encoder: _FileName | None,
    ) -> "Job":
        """Describe a treebank, with the encoding and the dialect that are assumed at present."""
        named = recognising.assumed.get()
        return cls(
            str(rules.path.absolute()) if rules.path else None,
            str(Path(corpus).absolute()),
            str(store.absolute()),
            format,
            encodings.assumed.get(),
            allow_exec,
            (named.file or named.name) if named else None,
            os.fspath(start) if start else None,
            os.fspath(encoder) if encoder else None,
        )


def _next_after(trees: int) -> int:
    return max(_FEWEST_TREES, trees + min(trees, _LONGEST_INTERVAL))


def _start(job: Job) -> "subprocess.Popen[bytes]":
    """Start the training process. multiprocessing would run the user's script again."""
    return subprocess.Popen(
        [
            sys.executable,
            "-P",
            "-m",
            "cascade.treebank.background.training_process",
            json.dumps(job),
        ],
        stdin=subprocess.PIPE,  # it ends when this closes, however we end
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"},
        start_new_session=True,  # Ctrl-C is for us
        creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
    )


class Learner:
    """One thread starts a process for each model, and reads what that has written."""

    def __init__(self, job: Job, rules: Rules, accepted: int) -> None:
        self._job, self._rules, self._path = job, rules, model_path(Path(job.store))
        self.latest: LearnedModel | None = None
        self._lock = Lock()
        self._thread: Thread | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = self._has_failed = False
        self._accepted = 0
        #: The number of trees at the last attempt.
        self._attempted = 0
        if self._path.exists():
            try:
                self.latest = read_learned(self._path, rules.program)
                if (training := self.latest.training) and training.rules_digest == rules.digest:
                    self._attempted = min(training.trees, accepted)
            except CascadeError as error:
                log.warning("%s; a new one will be learned", error)
        self.notice(accepted)

    @property
    def state(self) -> str:
        """A short line for the annotator, such as "model from 40 trees; learning from 80"."""
        model = "an older model" if self.latest else "no model yet"
        if training := self.latest and self.latest.training:
            model = f"model from {counted(training.trees, 'tree')}"
        if self._thread:
            return f"{model}; learning from {self._attempted:,}"
        failure = "learning failed; " if self._has_failed else ""
        return f"{model}; {failure}next at {_next_after(self._attempted):,} trees"

    def notice(self, accepted: int) -> None:
        """Note how many trees are accepted, and begin learning in the background if it is due."""
        with self._lock:
            self._accepted = accepted
            if not self._thread:
                self._begin_if_due()

    def _begin_if_due(self) -> None:
        self._thread = None
        if not self._is_closed and self._accepted >= _next_after(self._attempted):
            self._attempted = self._accepted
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
        with _start(self._job) as process:
            with self._lock:
                self._process = process
                if self._is_closed:
                    process.kill()
            assert process.stderr
            said = process.stderr.read().decode(errors="replace").strip()
            status = process.wait()
        if self._is_closed:
            return
        if status:
            raise CascadeError(said.rpartition("\n")[2] or f"the process ended with {status}")
        self.latest = read_learned(self._path, self._rules.program)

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
