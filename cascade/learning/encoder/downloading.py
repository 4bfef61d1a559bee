"""Finding the encoder that a user names."""

from collections.abc import Callable
from pathlib import Path

from cascade.base.errors import CascadeError
from cascade.learning.encoder.folders import EncoderName, cached, digest


def find(name: str) -> EncoderName:
    if Path(name).is_dir():
        return EncoderName(name, digest(Path(name)))
    if folder := cached(name, None):
        return EncoderName(name, folder.name)
    raise CascadeError(f"the encoder is not on this machine: cascade download {name}")


def fetch(name: str, revision: str | None, say: Callable[[str], None]) -> EncoderName:
    return find(name)
