"""OASIS XML catalogs, which map the addresses of DTDs and entities to local files."""

import os
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import NamedTuple
from urllib.parse import urljoin

from lxml import etree

from cascade.base.errors import CascadeError, Location, log
from cascade.document.reading import parsers
from cascade.document.reading import prolog as prologs
from cascade.files.reading import is_share, read_chunks

_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
#: For each kind of entry: how it matches, the attribute that it matches by, and its target.
_KINDS = {
    "system": ("whole", "systemId", "uri"),
    "uri": ("whole", "name", "uri"),
    "rewriteSystem": ("start", "systemIdStartString", "rewritePrefix"),
    "rewriteURI": ("start", "uriStartString", "rewritePrefix"),
    "systemSuffix": ("end", "systemIdSuffix", "uri"),
    "uriSuffix": ("end", "uriSuffix", "uri"),
    "public": ("public", "publicId", "uri"),
    "delegateSystem": ("delegate", "systemIdStartString", "catalog"),
    "delegateURI": ("delegate", "uriStartString", "catalog"),
    "delegatePublic": ("delegate", "publicIdStartString", "catalog"),
    "nextCatalog": ("delegate", "", "catalog"),
}
_PRECEDENCE = ("whole", "start", "end", "public", "delegate")


def local_file(base: str, address: str, within: Path | None = None) -> Path | None:
    """The file at an address, with links followed, if it is on this machine and within bounds."""
    path = _local_path(base, address)
    if path is None or (within and not path.is_relative_to(within)):
        return None
    return path if os.path.isfile(path) else None  # noqa: PTH113  # Path's raises on a long name


def _url(base: str, address: str) -> str:
    """A path with a drive is no URL, though C: looks like a scheme."""
    on_windows = PureWindowsPath(address.removeprefix("\\\\?\\"))
    if on_windows.is_absolute() and on_windows.drive.endswith(":"):
        return on_windows.as_uri() + ("/" if address.endswith(("/", "\\")) else "")
    return urljoin(base, address).replace("file://localhost/", "file:///", 1)


def _local_path(base: str, address: str) -> Path | None:
    from urllib.request import url2pathname  # slow to import

    try:
        url = _url(base, address)
        if not url.startswith("file:///") or (address.startswith("\\") and is_share(address)):
            return None
        name = url2pathname(url.removeprefix("file://"))
        if is_share(name):
            return None
        path = os.path.realpath(name)
        # At a loop of links realpath gives up, and what is left may hold a link that leads out.
        return Path(path) if path == os.path.realpath(path) else None
    except (ValueError, OSError):
        return None


class _Entry(NamedTuple):
    how: str
    text: str
    target: str
    base: str
    location: Location

    def matches(self, system: str, public: str) -> bool:
        match self.how:
            case "whole":
                return system == self.text
            case "start":
                return system.startswith(self.text)
            case "end":
                return system.endswith(self.text)
            case "public":
                return public == " ".join(self.text.split())
        return system.startswith(self.text) or public.startswith(self.text)


class Catalogs:
    """Catalog files in order. With `within`, they and all they lead to must lie in that folder."""

    def __init__(self, files: list[Path], within: Path | None = None) -> None:
        self._files, self.within = files, within
        self._entries: dict[Path, list[_Entry]] = {}

    def find(self, system: str, public: str | None) -> Path | None:
        pending, seen = self._files[::-1], set()
        while pending:
            if (file := pending.pop()) in seen:
                continue
            seen.add(file)
            if file not in self._entries:
                self._entries[file] = sorted(_read(file), key=_rank)
            entries = [e for e in self._entries[file] if e.matches(system, public or "")]
            if entries and entries[0].how != "delegate":
                return self._target(entries[0], system)
            delegates = (local_file(e.base, e.target, self.within) for e in reversed(entries))
            pending += filter(None, delegates)
        return None

    def _target(self, entry: _Entry, system: str) -> Path:
        rest = system.removeprefix(entry.text) if entry.how == "start" else ""
        path = local_file(entry.base, entry.target + rest, self.within)
        # The rest is the corpus's word, so it must not climb out of the prefix.
        prefix = _local_path(entry.base, entry.target[: entry.target.rfind("/") + 1] or ".")
        if rest and (whole := _local_path(entry.base, entry.target)) and whole.is_dir():
            prefix = whole
        if path and (not rest or (prefix and path.is_relative_to(prefix))):
            return path
        bounds = " in this catalog's folder" if self.within else " under the prefix" if rest else ""
        message = f"'{system}' is mapped to '{entry.target + rest}', which is not a local file"
        raise CascadeError(message + bounds, entry.location)


class CatalogsFor:
    """The catalogs that apply to a document. None is read until an address needs it."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder

    @cached_property
    def beside(self) -> Catalogs:
        """It came with the document, and is trusted no further."""
        file = self._folder and local_file(folder_url(self._folder), "catalog.xml", self._folder)
        return Catalogs([file] if file else [], self._folder)

    @cached_property
    def users(self) -> Catalogs:
        named, here, files = os.environ.get("XML_CATALOG_FILES", ""), folder_url(Path.cwd()), []
        for address in [named] if local_file(here, named) else named.split():
            if file := local_file(here, address):
                files.append(file)
            else:
                log.warning("XML_CATALOG_FILES: '%s' is not a local file, and is skipped", address)
        return Catalogs(files)


def folder_url(folder: Path) -> str:
    return folder.as_uri().removesuffix("/") + "/"


def _rank(entry: _Entry) -> tuple[int, int]:
    return _PRECEDENCE.index(entry.how), -len(entry.text)


def _read(file: Path) -> Iterator[_Entry]:
    prolog, body = prologs.split(read_chunks(file))
    text = prologs.without_declarations(prolog) + "".join(body)
    if prologs.doctype_start(text) is not None:
        raise CascadeError("bad catalog: its DOCTYPE is misplaced or unended", Location(str(file)))
    try:
        root = etree.fromstring(text, parsers.tree_parser())
    except etree.XMLSyntaxError as error:
        raise CascadeError(f"bad catalog: {error.msg}", Location(str(file), error.lineno)) from None
    if etree.QName(root).localname != "catalog":
        return
    for element in root.iter(*(f"{{*}}{kind}" for kind in _KINDS)):
        kind, where = etree.QName(element).localname, Location(str(file), element.sourceline)
        how, by, to = _KINDS[kind]
        for needed in filter(None, (by, to)):
            if not element.get(needed):
                raise CascadeError(f"<{kind}> needs the attribute '{needed}'", where)
        base = file.as_uri()
        try:
            for holder in reversed([element, *element.iterancestors()]):
                base = urljoin(base, holder.get(_XML_BASE, ""))
        except ValueError:
            raise CascadeError("xml:base is not an address", where) from None
        yield _Entry(how, element.get(by, "") if by else "", element.get(to, ""), base, where)
