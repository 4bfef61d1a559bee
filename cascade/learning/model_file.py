"""A model's file: a zip archive of descriptions in JSON, and arrays of plain numbers."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from cascade.base.errors import CascadeError, Location
from cascade.learning.network.arrays import Array, Weights
from cascade.learning.network.body import EMBEDDINGS

FORMAT, FORMAT_VERSION = "cascade-model", 2
_DESCRIPTION, _SCALES = "model.json", "scales"
_LARGEST = 1 << 30
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError)
_NONSENSE = (ValueError, LookupError, TypeError, AttributeError)
_NO_MODEL = "this is not a model; `cascade learn` makes one"


class Section(NamedTuple):
    """What is stored of one part of a model, such as its tagger."""

    description: dict[str, Any]
    weights: Weights


def packed(description: Mapping[str, Any], sections: Mapping[str, Section]) -> bytes:
    """Make the bytes of a file. Each section has a folder, so that it can be read by itself."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for part, (own, weights) in sections.items():
            arrays = _rounded(weights)
            shapes = {name: array.shape for name, array in arrays.items()}
            _add(archive, f"{part}/{_DESCRIPTION}", _json(own | {"arrays": shapes}))
            for name, array in arrays.items():
                _add(archive, f"{part}/{name}", array.tobytes())
        head = {"format": FORMAT, "version": FORMAT_VERSION, "parts": list(sections)}
        _add(archive, _DESCRIPTION, _json({**head, **description}))
    return buffer.getvalue()


def _json(description: Mapping[str, Any]) -> bytes:
    return json.dumps(description, ensure_ascii=False, separators=(",", ":")).encode()


def _add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    entry = zipfile.ZipInfo(name)  # without today's date, so that equal models are equal files
    entry.create_system = 3
    archive.writestr(entry, data, zipfile.ZIP_DEFLATED)


def _type_of(name: str) -> str:
    return "i1" if name == EMBEDDINGS else "<f2"


def _rounded(weights: Weights) -> Weights:
    """Embeddings are most of a model. A byte each, with a scale for each row, costs no accuracy."""
    if EMBEDDINGS in weights:
        scales = np.maximum(np.abs(weights[EMBEDDINGS]).max(1, keepdims=True) / 127, 1e-4)
        weights = weights | {EMBEDDINGS: np.rint(weights[EMBEDDINGS] / scales), _SCALES: scales}
    return {name: array.astype(_type_of(name)) for name, array in weights.items()}


class ModelFile:
    def __init__(self, data: bytes, file: str) -> None:
        self._where = where = Location(file)
        if not data.startswith(b"PK"):
            raise CascadeError(_NO_MODEL, where)
        with self.refusing_damage():
            self._archive = archive = zipfile.ZipFile(io.BytesIO(data))
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST:
                raise ValueError("it unpacks to over a gigabyte")
            is_described = _DESCRIPTION in archive.namelist()
            self.description: Any = json.loads(archive.read(_DESCRIPTION)) if is_described else {}
            if self.description.get("format") != FORMAT:
                raise CascadeError(_NO_MODEL, where)
            if (version := self.description["version"]) > FORMAT_VERSION:
                message = f"this model has format {version}, which needs a newer Cascade"
                raise CascadeError(message, where)
            #: Format 1 has the descriptions of its parts in its own.
            self._is_inline = version == 1
            self.parts = set(self.description if self._is_inline else self.description["parts"])

    @contextmanager
    def refusing_damage(self) -> Iterator[None]:
        """Turn whatever goes wrong in reading a model, or in trying it, into one clear error."""
        try:
            yield
        except (*_DAMAGE, *_NONSENSE) as error:
            message = f"this model is damaged ({error}); copy it again, or learn it again"
            raise CascadeError(message, self._where) from None

    def section(self, part: str) -> Section:
        read = self._archive.read
        own = (
            self.description[part]
            if self._is_inline
            else json.loads(read(f"{part}/{_DESCRIPTION}"))
        )
        weights = {
            name: _array(read(f"{part}/{name}"), name, shape)
            for name, shape in own["arrays"].items()
        }
        if EMBEDDINGS in weights:
            weights[EMBEDDINGS] *= weights.pop(_SCALES)
        return Section(own, weights)


def _array(data: bytes, name: str, shape: list[int]) -> Array:
    array = np.frombuffer(data, _type_of(name)).reshape(shape).astype(np.float32)
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds what is no number")
    return array
