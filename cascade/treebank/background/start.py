"""The model and the encoder that a treebank's learning begins with."""

import os
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from cascade.query.models import NamedModel, is_bundled_name, model_path
from cascade.treebank.background.job import Job
from cascade.treebank.background.vectors import Vectors

if TYPE_CHECKING:
    from cascade.learning.encoder.encoder import Encoder


class Start:
    """Opens what a job names, which may be nothing. Only with `on_download` is anything fetched."""

    def __init__(
        self, job: Job, vectors: Vectors, on_download: Callable[[str], None] | None = None
    ) -> None:
        self.named: NamedModel | None = None
        self.encoder: Encoder | None = None
        #: The job, with names that mean the same in any folder.
        self.job = job
        #: It differs if the model's file or the encoder's revision does.
        self.digest = ""
        if job.start or job.encoder:
            self._open(job.start, job.encoder, vectors, on_download)

    def _open(
        self,
        start: str | None,
        encoder: str | None,
        vectors: Vectors,
        on_download: Callable[[str], None] | None,
    ) -> None:
        from cascade.workbench.learn.head_start import head_start  # it imports numpy

        opened, digest = head_start(encoder, start, on_download), sha256()
        if opened.encoder:
            self.encoder = vectors.cached(opened.encoder)
            digest.update(self.encoder.name.revision.encode())
            encoder = None if opened.model.encoder else self.encoder.name.name
        if start:
            self.named = NamedModel(Path(start).name, model_path(start))
            vectors.serve(self.named.model)
            digest.update(self.named.model.data)
            start = start if is_bundled_name(start, Path()) else os.fspath(Path(start).absolute())
        self.job, self.digest = self.job._replace(start=start, encoder=encoder), digest.hexdigest()
