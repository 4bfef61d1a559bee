"""The arrays of a safetensors file, mapped into memory so that processes share them."""

import json
from pathlib import Path

import numpy as np

from cascade.base.errors import CascadeError, Location
from cascade.learning.network.arrays import Array

#: numpy has no bfloat16, so those numbers are mapped as integers.
_TYPES = {"F32": "<f4", "F16": "<f2", "BF16": "<u2"}
_OLD_ENDINGS = {"LayerNorm.gamma": "LayerNorm.weight", "LayerNorm.beta": "LayerNorm.bias"}


class Tensors:
    def __init__(self, path: Path) -> None:
        from safetensors import SafetensorError, safe_open

        self.where = Location(str(path))
        try:
            with path.open("rb") as file, safe_open(path, "numpy"):
                # The library has checked the header. It would copy the arrays, and lacks bfloat16.
                header = json.loads(file.read(int.from_bytes(file.read(8), "little")))
                self._data = np.asarray(np.memmap(path, mode="r"))[file.tell() :]
        except OSError as error:
            raise CascadeError(f"cannot be read: {error.strerror or error}", self.where) from None
        except SafetensorError as error:
            message = f"this file is damaged or incomplete ({error})"
            raise CascadeError(message, self.where) from None
        self._entries = {_plain_name(name): entry for name, entry in header.items()}

    def stored(self, name: str, *shape: int) -> Array:
        """Give an array as the file has it, without reading it. `as_float32` gives its numbers."""
        if (entry := self._entries.get(name)) is None:
            raise CascadeError(f"the weights '{name}' are missing", self.where)
        if entry["shape"] != list(shape):
            message = f"'{name}' has the shape {entry['shape']}, but config.json implies"
            raise CascadeError(f"{message} {list(shape)}", self.where)
        if entry["dtype"] not in _TYPES:
            message = f"'{name}' has the type {entry['dtype']}, but Cascade needs"
            raise CascadeError(f"{message} {' or '.join(_TYPES)}", self.where)
        start, end = entry["data_offsets"]
        return self._data[start:end].view(_TYPES[entry["dtype"]]).reshape(shape)


def as_float32(stored: Array) -> Array:
    """Convert stored numbers. Those that are float32 already, and aligned, are not copied."""
    if stored.dtype.kind == "u":
        return (stored.astype(np.uint32) << 16).view(np.float32)
    return np.require(stored, np.float32, "A")


def _plain_name(name: str) -> str:
    """Drop the prefix of a model that was saved with a task's head, and renew old endings."""
    for old, new in _OLD_ENDINGS.items():
        name = name.replace(old, new)
    return name.removeprefix("roberta.").removeprefix("bert.")
