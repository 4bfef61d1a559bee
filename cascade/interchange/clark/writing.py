"""Query files as a person would lay them out, in a folder that appears whole or not at all."""

import os
import re
import shutil
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from xml.sax.saxutils import quoteattr

from cascade.base.errors import CascadeError, Location

Settings = Mapping[str, str | None]
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)$", re.I)
_MAX_NAME = 60


def element(tag: str, settings: Settings, markup: str = "") -> str:
    """Write an element. Settings of None are left out."""
    start = tag + "".join(f" {k}={quoteattr(v)}" for k, v in settings.items() if v is not None)
    return f"<{start}>{markup}</{tag}>" if markup else f"<{start}/>"


def block(tag: str, settings: Settings, children: Iterable[str]) -> str:
    lines = "".join(f"\n  {child}" for child in children if child)
    return element(tag, settings, lines and f"{lines}\n")


def comment(text: str) -> str:
    text = re.sub("-(?=-)", "- ", " ".join(text.split()))
    return text and f"<!-- {text} -->"


class FileNames:
    """Plain names that stay in their folder, and differ also where case does not count."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, folder: str, name: str) -> str:
        encoding = sys.getfilesystemencoding()
        name = unicodedata.normalize("NFKC", name).encode(encoding, "replace").decode(encoding)
        stem = re.sub(r"_*\W[\W_]*", "-", name).strip("-")
        stem = stem[:_MAX_NAME].strip("-") or "unnamed"
        stem += "_" if _DEVICE.match(stem) else ""
        path, number = f"{folder}/{stem}.xml", 1
        while path.upper().casefold() in self._taken:
            number += 1
            path = f"{folder}/{stem}-{number}.xml"
        self._taken.add(path.upper().casefold())
        return path


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A place to write, whose content becomes the folder's if all goes well."""
    exists = folder.exists()
    if exists and (not folder.is_dir() or any(folder.iterdir())):
        message = "already exists, and an import overwrites nothing; name a new or empty folder"
        raise CascadeError(message, Location(str(folder)))
    if not folder.parent.is_dir():
        raise CascadeError(f"make the folder '{folder.parent}' first", Location(str(folder)))
    stage = (folder if exists else folder.parent) / f".import.{os.urandom(4).hex()}.part"
    stage.mkdir()
    try:
        yield stage
        if exists:  # it may be someone's current directory, so it is kept
            for path in list(stage.iterdir()):
                path.rename(folder / path.name)
        else:
            stage.rename(folder)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
