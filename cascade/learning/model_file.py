"""A model's file: a zip archive of descriptions in JSON, and arrays of plain numbers."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from cascade.base.errors import CascadeError, Location, shortened
from cascade.learning.network.arrays import Array, Weights
from cascade.learning.network.body import EMBEDDINGS

FORMAT, FORMAT_VERSION = "cascade-model", 2
_DESCRIPTION, _SCALES = "model.json", "scales"
#: A model may unpack to so many bytes, plus so many for each byte of its file. Weights hardly
#: shrink, and descriptions shrink to about a fifth.
_UNPACKED_BYTES, _FOR_EACH_BYTE = 4_000_000, 10
_NO_MODEL = "this is not a model; `cascade learn` makes one"


class Section(NamedTuple):
    """What is stored of one part of a model, such as its tagger."""

    description: dict[str, Any]
    weights: Weights


def packed(description: Mapping[str, Any], sections: Mapping[str, Section]) -> bytes:
    """Make the bytes of a file. Each section has a folder, so that it can be read by itself."""
    buffer, head = io.BytesIO(), {"format": FORMAT, "version": FORMAT_VERSION}
    with zipfile.ZipFile(buffer, "w") as archive:
        for part, (own, weights) in sections.items():
            arrays = _rounded(weights)
            head[part] = {"arrays": {name: array.shape for name, array in arrays.items()}}
            _add(archive, f"{part}/{_DESCRIPTION}", _json(own))
            for name, array in arrays.items():
                _add(archive, f"{part}/{name}", array.tobytes())
        _add(archive, _DESCRIPTION, _json({**head, **description}))
    return buffer.getvalue()


def _json(description: Mapping[str, Any]) -> bytes:
    return json.dumps(description, ensure_ascii=False, separators=(",", ":")).encode()


def _add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    entry = zipfile.ZipInfo(name)  # without today's date, so that equal models are equal files
    entry.create_system = 3
    # What shrinks too well is stored as it is, or reading would refuse the file.
    is_large = len(data) > _UNPACKED_BYTES // 10
    shrinks_too_well = is_large and len(data) > _FOR_EACH_BYTE * len(zlib.compress(data))
    archive.writestr(entry, data, zipfile.ZIP_STORED if shrinks_too_well else zipfile.ZIP_DEFLATED)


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
            _check_archive(archive, len(data))
            is_described = _DESCRIPTION in archive.namelist()
            self.description: Any = json.loads(self._read(_DESCRIPTION)) if is_described else {}
            if self.description.get("format") != FORMAT:
                raise CascadeError(_NO_MODEL, where)
            if (version := self.description["version"]) > FORMAT_VERSION:
                message = f"this model has format {version}, which needs a newer Cascade"
                raise CascadeError(message, where)
            #: Format 1 has the whole descriptions of its parts in its own, not only the shapes.
            self._is_inline = version == 1
            self.parts = set(self.description)

    @contextmanager
    def refusing_damage(self) -> Iterator[None]:
        """Turn whatever goes wrong in reading a model, or in trying it, into one clear error."""
        try:
            yield
        except CascadeError:
            raise
        except Exception as error:  # zipfile, json and numpy raise many kinds between them
            is_memory = isinstance(error, MemoryError)
            cause = "it needs too much memory" if is_memory else shortened(str(error), 200)
            message = f"this model is damaged ({cause}); copy it again, or learn it again"
            raise CascadeError(message, self._where) from None

    def _read(self, name: str) -> bytes:
        """Unpack a member, but no more of it than the archive says that there is."""
        with self._archive.open(name) as member:
            return member.read(self._archive.getinfo(name).file_size + 1)

    def section(self, part: str) -> Section:
        read = self._read
        own = self.description[part]
        if not self._is_inline:
            own = json.loads(read(f"{part}/{_DESCRIPTION}")) | own
        weights = {
            name: _array(read(f"{part}/{name}"), name, shape)
            for name, shape in own["arrays"].items()
        }
        if EMBEDDINGS in weights:
            weights[EMBEDDINGS] *= weights.pop(_SCALES)
        return Section(own, weights)


def _check_archive(archive: zipfile.ZipFile, size: int) -> None:
    """Refuse what could not be unpacked in bounded memory."""
    entries = archive.infolist()
    if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
        raise ValueError("it is packed by an unknown method")
    unpacked = sum(entry.file_size for entry in entries)
    if unpacked > _UNPACKED_BYTES + _FOR_EACH_BYTE * size:
        raise ValueError(f"its {size:,} bytes would unpack to {unpacked:,}")


def _array(data: bytes, name: str, shape: list[int]) -> Array:
    array = np.frombuffer(data, _type_of(name)).reshape(shape).astype(np.float32)
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds what is no number")
    return array
