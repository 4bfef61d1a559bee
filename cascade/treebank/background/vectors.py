"""The encoder's output for a treebank's sentences, which is kept beside the store."""

import subprocess
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from cascade.query.models import NamedModel
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.job import Job, start_process

if TYPE_CHECKING:
    from cascade.learning.encoder.encoder import Encoder, EncoderName
    from cascade.learning.model import Model


def vectors_path(store: Path) -> Path:
    return Path(f"{store}.vectors")


class Vectors:
    """Makes encoders and models read and write a store's file of vectors."""

    def __init__(self, store: Path) -> None:
        self._path = vectors_path(store)
        #: Those that use the file.
        self.encoders: dict[EncoderName, Encoder] = {}

    def cached(self, encoder: "Encoder") -> "Encoder":
        from cascade.learning.encoder.cache import CachedEncoder

        if encoder.name not in self.encoders:
            self.encoders[encoder.name] = CachedEncoder(encoder, self._path)
        return self.encoders[encoder.name]

    def serve(self, model: "Model") -> None:
        """Let a model use the file, if it has an encoder."""
        if model.encoder:
            model.encoder = self.cached(model.encoder)
            for network in model.tagger, model.scorer:
                if network:  # a step may have read it already
                    network.body.encoder = model.encoder

    def serve_rules(self, rules: Rules) -> None:
        """Let the models of a multiquery use the file."""
        for query in rules.queries:
            if isinstance(named := getattr(query, "model", None), NamedModel):
                self.serve(named.model)


class ReadingAhead:
    """Has another process fill the file, with the sentences after the one that is in hand."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._process: subprocess.Popen[bytes] | None = None
        self._number: int | None = None

    def go_on_from(self, number: int) -> None:
        if number == self._number:
            return
        self._number = number
        with suppress(OSError):  # without the process, a sentence is encoded when it is needed
            if self._process is None:
                self._process = start_process("reading_process", self._job, subprocess.DEVNULL)
            assert self._process.stdin
            self._process.stdin.write(b"%d\n" % number)

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
            self._process, self._number = None, None
