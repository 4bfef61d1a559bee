"""Output that appears whole or not at all."""

import os
import shutil
import sys
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from cascade.errors import CascadeError, Location

_HELD_BACK_BYTES = 1 << 20


def write(path: Path | None, chunks: Iterable[str]) -> None:
    """Write UTF-8 to a file, or to standard output. A name that ends in .gz is compressed."""
    if path is None or path == Path("-"):
        _write_stdout(chunks)
        return
    data: Iterable[bytes] = map(str.encode, chunks)
    if path.suffix.lower() == ".gz":
        data = _compressed(data)
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as stream:
                stream.writelines(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        cause = error.strerror if path.parent.is_dir() else f"make the folder '{path.parent}' first"
        raise CascadeError(f"cannot be written: {cause}", Location(str(path))) from None


def _compressed(chunks: Iterable[bytes]) -> Iterator[bytes]:
    gzip = zlib.compressobj(wbits=zlib.MAX_WBITS | 16)
    yield from map(gzip.compress, chunks)
    yield gzip.flush()


def _replace(path: Path, chunks: Iterable[bytes]) -> None:
    partial = path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with partial.open("xb") as stream:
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
