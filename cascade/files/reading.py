"""The one place where users' files become text."""

import codecs
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from pathlib import Path
from types import SimpleNamespace

from cascade.base.errors import CascadeError, Location
from cascade.files import encodings, stand_in
from cascade.files.layout import FileLayout

STDIN = Path("-")
CHUNK_BYTES = 1 << 18
_DECLARATION_BYTES = 4096
_GZIP_MAGIC = b"\x1f\x8b"
#: //host, //?/UNC/host and /??/UNC/host, but not //?/C:/, which is how a long path begins.
_SHARE = re.compile(r"//(?!\?/[A-Za-z]:/)|/\?\?/")


_opened: ContextVar[set[Path] | None] = ContextVar("opened", default=None)
bytes_read = SimpleNamespace(total=0)


def is_remote(href: str) -> bool:
    """A scheme has two letters or more: one letter is a drive."""
    return bool(re.match(r"\w\w+:", href)) or is_share(href)


def is_share(path: str) -> bool:
    """Whether Windows would take it to another machine, or to a device."""
    return bool(_SHARE.match(path.replace("\\", "/")))


def named_in(folder: Path, href: str) -> Path:
    """The file that a query in this folder names."""
    if is_share(href) and (os.name == "nt" or not href.startswith("//")):
        raise CascadeError(f"'{href}' is on another machine; nothing is fetched from the network")
    if disks := stand_in.current.get():
        return disks.named_in(folder, href)
    return folder / href


@contextmanager
def recording(paths: set[Path]) -> Iterator[None]:
    """Gather the paths of the files that are read meanwhile."""
    token = _opened.set(paths)
    try:
        yield
    finally:
        _opened.reset(token)


def note_use(path: Path) -> None:
    if (paths := _opened.get()) is not None:
        paths.add(path)


def display_name(path: Path) -> str:
    return "<stdin>" if path == STDIN else str(path)


def similar_file(missing: Path) -> str:
    """The end of a message about a file that is not there."""
    import difflib

    if not missing.parent.is_dir():
        return f"; there is no folder '{missing.parent}'"
    names = sorted(path.name for path in missing.parent.glob("*"))
    close = difflib.get_close_matches(missing.name, names, n=1)
    return f"; did you mean '{missing.parent / close[0]}'?" if close else ""


def read_text(path: Path) -> str:
    return "".join(read_chunks(path))


def read_lines(path: Path) -> Iterator[str]:
    return lines_of(read_chunks(path))


def lines_of(chunks: Iterator[str]) -> Iterator[str]:
    """The lines, without their ends."""
    begun = ""
    for chunk in chunks:
        *lines, begun = (begun + chunk).split("\n")
        yield from lines
    if begun:
        yield begun


def read_chunks(path: Path, layout: FileLayout | None = None) -> Iterator[str]:
    """The file's text, piece by piece, with every line ending in a line feed.

    `layout` is told how they did end.
    """
    note_use(path)
    yield from decoded(_read_bytes(path), display_name(path), layout or FileLayout())


def decoded(data: Iterator[bytes], name: str, layout: FileLayout) -> Iterator[str]:
    """The same for a file's bytes, wherever they come from."""
    return layout.with_line_feeds(_decode(_decompressed(data, name, layout), name, layout))


def _read_bytes(path: Path) -> Iterator[bytes]:
    try:
        with nullcontext(sys.stdin.buffer) if path == STDIN else path.open("rb") as stream:
            while chunk := (stream.readline() if stream.isatty() else stream.read(CHUNK_BYTES)):
                bytes_read.total += len(chunk)
                yield chunk
    except OSError as error:
        hint = similar_file(path) if isinstance(error, FileNotFoundError) else ""
        message = f"cannot be read: {error.strerror or error}{hint}"
        raise CascadeError(message, Location(display_name(path))) from None


def _decompressed(chunks: Iterator[bytes], name: str, layout: FileLayout) -> Iterator[bytes]:
    """The bytes inside, if these are gzip's. Joined files are read one after the other."""
    data = next(chunks, b"")
    if not data.startswith(_GZIP_MAGIC):
        yield data
        yield from chunks
        return
    layout.is_compressed = True
    while data:
        member = zlib.decompressobj(wbits=zlib.MAX_WBITS | 16)
        while not member.eof:
            try:
                inside = member.decompress(data, CHUNK_BYTES)
            except zlib.error:
                raise CascadeError("the compressed data is damaged", Location(name)) from None
            if inside:
                yield inside
            elif not data and not member.eof:
                raise CascadeError("the compressed file is cut short", Location(name))
            data = member.unconsumed_tail or (b"" if member.eof else next(chunks, b""))
        data = member.unused_data or next(chunks, b"")


def _decode(chunks: Iterator[bytes], name: str, layout: FileLayout) -> Iterator[str]:
    chunk = next(chunks, b"")
    marked = encodings.marked(chunk, name)
    encoding = marked or "utf-8"
    layout.encoding, layout.has_mark = (
        encodings.unmarked(encoding, chunk),
        encodings.has_mark(chunk),
    )
    layout.declared = encodings.declared_in(chunk[:_DECLARATION_BYTES].decode(encoding, "replace"))
    decoder = codecs.getincrementaldecoder(encoding)()
    line, only_ascii = 1, True
    while True:
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            before = error.object[: error.start]
            here = Location(name, line + before.decode(encoding, "replace").count("\n"))
            if encoding != "utf-8" or not (only_ascii and encodings.may_be_legacy(error)):
                raise encodings.undecodable(error, encoding, here) from None
            chunk = error.object
            layout.encoding = encoding = encodings.legacy(error, here, declared_utf8=bool(marked))
            decoder = codecs.getincrementaldecoder(encoding)()
            continue
        if "\0" in text:
            here = Location(name, line + text.count("\n", 0, text.index("\0")))
            raise CascadeError("holds a NUL character, so it is damaged or not a text file", here)
        yield text
        if not chunk:
            return
        line += text.count("\n")
        only_ascii = only_ascii and text.isascii()
        chunk = next(chunks, b"")
