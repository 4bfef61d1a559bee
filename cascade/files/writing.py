"""Output that appears whole or not at all."""

import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from cascade.errors import CascadeError, Location

_HELD_BACK_BYTES = 1 << 20


def write(path: Path | None, chunks: Iterable[str]) -> None:
    """Write UTF-8 to a file, or to standard output."""
    if path is None or path == Path("-"):
        _write_stdout(chunks)
        return
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("w", encoding="utf-8", newline="") as stream:
                stream.writelines(chunks)
        else:
            _replace(path.resolve(), chunks)
    except OSError as error:
        raise CascadeError(f"cannot be written: {error.strerror}", Location(str(path))) from None


def _replace(path: Path, chunks: Iterable[str]) -> None:
    partial = path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with partial.open("x", encoding="utf-8", newline="") as stream:
            if path.exists():
                shutil.copymode(path, partial)
            stream.writelines(chunks)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _write_stdout(chunks: Iterable[str]) -> None:
    # Held back, so that a small run that ends in an error prints no half of a document.
    held = bytearray()
    for chunk in chunks:
        held += chunk.encode()
        if len(held) > _HELD_BACK_BYTES:
            _flush(held)
    _flush(held)


def _flush(held: bytearray) -> None:
    try:
        sys.stdout.buffer.write(held)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CascadeError(f"cannot be written: {error.strerror}", Location("<stdout>")) from None
    held.clear()
