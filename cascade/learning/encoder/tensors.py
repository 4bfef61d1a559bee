"""The arrays of a safetensors file, mapped into memory so that processes share them."""

import json
from collections.abc import Callable
from pathlib import Path

import numpy as np

from cascade.base.errors import CascadeError, Location
from cascade.learning.encoder.damage import reading
from cascade.learning.network.arrays import Array

#: numpy has no bfloat16, so those numbers are read as integers.
_TYPES = {"F32": "<f4", "F16": "<f2", "BF16": "<u2"}
_OLD_ENDINGS = {"LayerNorm.gamma": "LayerNorm.weight", "LayerNorm.beta": "LayerNorm.bias"}


class Tensors:
    def __init__(self, path: Path) -> None:
        from safetensors import SafetensorError, safe_open

        self.path = path
        # The library only checks the header: it would copy the arrays, and it refuses bfloat16.
        with reading(path, SafetensorError), path.open("rb") as file, safe_open(path, "numpy"):
            header = json.loads(file.read(int.from_bytes(file.read(8), "little")))
            self._header_size = file.tell()
            self._bytes = np.asarray(np.memmap(file, mode="r"))
        self._entries = {_plain_name(name): entry for name, entry in header.items()}

    def array(self, name: str, *shape: int) -> Array:
        """Give an array as float32. It is copied only if the file has it in another form."""
        return _as_float32(self._stored(name, shape)[1])

    def table(self, name: str, *shape: int) -> Callable[[Array], Array]:
        """Give a function that reads rows of a matrix, by their numbers, as float32.

        Through the mapping, each row would bring up to 2 MB of its neighbours into the process.
        """
        start, stored = self._stored(name, shape)

        def rows(numbers: Array) -> Array:
            result = np.empty((len(numbers), shape[1]), stored.dtype)
            with reading(self.path, EOFError), self.path.open("rb", buffering=0) as file:
                for number, row in zip(numbers.tolist(), result, strict=True):
                    file.seek(start + number * row.nbytes)
                    if file.readinto(row.data) != row.nbytes:
                        raise EOFError("it was cut short while in use")
            return _as_float32(result)

        return rows

    def _stored(self, name: str, shape: tuple[int, ...]) -> tuple[int, Array]:
        """Give an array's offset in the file, and the array as it is there."""
        where = Location(str(self.path))
        if (entry := self._entries.get(name)) is None:
            raise CascadeError(f"the weights '{name}' are missing", where)
        if tuple(entry["shape"]) != shape:
            message = f"'{name}' has the shape {entry['shape']}, but config.json implies"
            raise CascadeError(f"{message} {list(shape)}", where)
        if entry["dtype"] not in _TYPES:
            message = f"'{name}' has the type {entry['dtype']}, but Cascade needs"
            raise CascadeError(f"{message} {' or '.join(_TYPES)}", where)
        start, end = (self._header_size + offset for offset in entry["data_offsets"])
        return start, self._bytes[start:end].view(_TYPES[entry["dtype"]]).reshape(shape)


def _as_float32(stored: Array) -> Array:
    if stored.dtype.kind == "u":  # a bfloat16 is the upper half of a float32
        return (stored.astype(np.uint32) << 16).view(np.float32)
    return np.require(stored, np.float32, "A")  # BLAS takes only aligned arrays


def _plain_name(name: str) -> str:
    """Drop the prefix of a model that was saved with a task's head, and renew old endings."""
    for old, new in _OLD_ENDINGS.items():
        name = name.replace(old, new)
    return name.removeprefix("roberta.").removeprefix("bert.")
