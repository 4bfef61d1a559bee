"""Output that appears whole or not at all."""

import os
import re
import shutil
import sys
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from cascade.base.errors import CascadeError, Location

_HELD_BACK_BYTES = 1 << 20
#: The partial files, for a process that must end without unwinding.
unfinished: set[Path] = set()
_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")
_MAX_LINKS = 40


def write(path: Path | None, chunks: Iterable[str]) -> None:
    """Write UTF-8 to a file, or to standard output. A name that ends in .gz is compressed."""
    write_encoded(path, map(str.encode, chunks))


def write_encoded(path: Path | None, data: Iterable[bytes], compress: bool | None = None) -> None:
    """The same for text that is encoded already. `compress` overrides what the name says."""
    if path is None or path == Path("-"):
        _write_stdout(data)
        return
    if compress is None:
        compress = path.suffix.lower() == ".gz"
    write_bytes(path, _compressed(data) if compress else data)


def write_bytes(path: Path, data: Iterable[bytes]) -> None:
    try:
        if is_stream(path):
            with _open_stream(path) as stream:
                stream.writelines(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        cause = error.strerror if path.parent.is_dir() else f"make the folder '{path.parent}' first"
        raise CascadeError(f"cannot be written: {cause}", Location(str(path))) from None


def is_stream(path: Path) -> bool:
    """A device, a pipe, or a name such as /dev/stdout for what is open. None may be replaced."""
    return _descriptor(path) is not None or (path.exists() and not path.is_file())


def _descriptor(path: Path) -> re.Match[str] | None:
    """Links are followed one by one, since the last leads on to the file that is open."""
    for _ in range(_MAX_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if found := _DESCRIPTOR.fullmatch(str(path)):
            return found
        if not path.is_symlink():
            return None
        path = path.parent / path.readlink()
    raise CascadeError("cannot be written: its links form a loop", Location(str(path)))


def _open_stream(path: Path) -> BinaryIO:
    found = _descriptor(path)
    if found is None:
        return path.open("wb")
    if found["process"] not in (None, Path(os.path.realpath("/proc/self")).name):
        return path.open("ab")
    # Opening it anew would lose the place that the shell has reached in the file.
    path.lstat()  # raises unless it is open
    return os.fdopen(int(found["number"]), "wb", closefd=False)


def _compressed(chunks: Iterable[bytes]) -> Iterator[bytes]:
    gzip = zlib.compressobj(wbits=zlib.MAX_WBITS | 16)
    yield from map(gzip.compress, chunks)
    yield gzip.flush()


def _replace(path: Path, chunks: Iterable[bytes]) -> None:
    partial = path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.part")
    unfinished.add(partial)
    try:
        with partial.open("xb") as stream:
            if path.exists():
                shutil.copymode(path, partial)
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())  # or a power cut could leave an empty file under the name
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
        unfinished.discard(partial)


def _write_stdout(chunks: Iterable[bytes]) -> None:
    # Held back, so that a small run that ends in an error prints no half of a document.
    held = bytearray()
    for chunk in chunks:
        held += chunk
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
