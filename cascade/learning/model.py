"""A model, and its file: a zip archive of one JSON description and arrays of plain numbers."""

import io
import json
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from cascade.base.errors import CascadeError, Location
from cascade.files.reading import note_use
from cascade.learning.examples import POS, Example
from cascade.learning.network.arrays import Array, Weights
from cascade.learning.network.body import EMBEDDINGS
from cascade.learning.network.features import Vocabulary
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.tags.tagger import Tagger

FORMAT, FORMAT_VERSION = "cascade-model", 1
_DESCRIPTION, _SCALES = "model.json", "scales"
_LARGEST = 1 << 30
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError)
_NONSENSE = (ValueError, LookupError, TypeError, AttributeError)


class Model(NamedTuple):
    #: None if what it learned from had no tags, or no phrases.
    tagger: Tagger | None
    scorer: Scorer | None
    #: Whose data it was learned from, and on what terms.
    credits: str = ""

    def with_known_tags(self, example: Example, states: Array | None = None) -> Example:
        """Put the tagger's guess for each tag that is absent, or strange to the scorer.

        The states are the tagger's, if they are at hand.
        """
        if not (self.scorer and self.tagger and POS in self.tagger.tags):
            return example
        is_known = [tag in self.scorer.known_tags for tag in example.pos]
        if all(is_known):
            return example
        guesses = self.tagger.best(example.forms, states)[POS]
        choices = zip(example.pos, is_known, guesses, strict=True)
        return example._replace(tags={POS: [tag if ok else guess for tag, ok, guess in choices]})

    def to_bytes(self) -> bytes:
        description: dict[str, Any] = {
            "format": FORMAT,
            "version": FORMAT_VERSION,
            "credits": self.credits,
        }
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, network in (("tagger", self.tagger), ("scorer", self.scorer)):
                if network is None:
                    continue
                arrays = _packed(network.weights)
                description[part] = network.description() | {
                    "features": network.vocabulary.names,
                    "arrays": {name: array.shape for name, array in arrays.items()},
                }
                for name, array in arrays.items():
                    _add(archive, f"{part}/{name}", array.tobytes())
            _add(archive, _DESCRIPTION, json.dumps(description, ensure_ascii=False).encode())
        return buffer.getvalue()

    @classmethod
    def read(cls, path: Path) -> "Model":
        note_use(path)
        try:
            data = path.read_bytes()
        except OSError as error:
            raise CascadeError(f"cannot be read: {error.strerror}", Location(str(path))) from None
        return cls.from_bytes(data, str(path))

    @classmethod
    def from_bytes(cls, data: bytes, file: str) -> "Model":
        if not data.startswith(b"PK"):
            raise CascadeError("this is not a model; `cascade learn` makes one", Location(file))
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                return _unpacked(archive, Location(file))
        except (*_DAMAGE, *_NONSENSE) as error:
            message = f"this model is damaged ({error}); copy it again, or learn it again"
            raise CascadeError(message, Location(file)) from None


def _add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    entry = zipfile.ZipInfo(name)  # without today's date, so that equal models are equal files
    entry.create_system = 3
    archive.writestr(entry, data, zipfile.ZIP_DEFLATED)


def _type_of(name: str) -> str:
    return "i1" if name == EMBEDDINGS else "<f2"


def _packed(weights: Weights) -> Weights:
    """Embeddings are most of a model. A byte each, with a scale for each row, costs no accuracy."""
    scales = np.maximum(np.abs(weights[EMBEDDINGS]).max(1, keepdims=True) / 127, 1e-4)
    arrays = weights | {EMBEDDINGS: np.rint(weights[EMBEDDINGS] / scales), _SCALES: scales}
    return {name: array.astype(_type_of(name)) for name, array in arrays.items()}


def _unpacked(archive: zipfile.ZipFile, where: Location) -> Model:
    if sum(entry.file_size for entry in archive.infolist()) > _LARGEST:
        raise ValueError("it unpacks to over a gigabyte")
    is_described = _DESCRIPTION in archive.namelist()
    description = json.loads(archive.read(_DESCRIPTION)) if is_described else {}
    if description.get("format") != FORMAT:
        raise CascadeError("this is not a model; `cascade learn` makes one", where)
    if (version := description["version"]) > FORMAT_VERSION:
        raise CascadeError(f"this model has format {version}, which needs a newer Cascade", where)

    def network(part: str, build: Callable[[Any, Vocabulary, Weights], Any]) -> Any:
        if part not in description:
            return None
        own = description[part]
        weights = {
            name: _array(archive.read(f"{part}/{name}"), name, shape)
            for name, shape in own["arrays"].items()
        }
        weights[EMBEDDINGS] *= weights.pop(_SCALES)
        if len(weights[EMBEDDINGS]) != len(own["features"]):
            raise ValueError("its features and their vectors differ in number")
        return build(own, Vocabulary(own["features"]), weights)

    tagger, scorer = network("tagger", Tagger.described), network("scorer", Scorer.described)
    # Arrays that do not fit each other show here, and not in the middle of a run.
    probe = Example(["a", "b"], {}, hints={(0, 1): ("X",)})
    if tagger:
        tagger.best(probe.forms)
    if scorer:
        next(ModelForest.of(scorer, probe).ranked())
    return Model(tagger, scorer, str(description["credits"]))


def _array(data: bytes, name: str, shape: list[int]) -> Array:
    array = np.frombuffer(data, _type_of(name)).reshape(shape).astype(np.float32)
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds what is no number")
    return array
