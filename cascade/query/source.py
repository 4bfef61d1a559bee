"""An element of a query file, and where it stands."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lxml import etree

from cascade.base.errors import CascadeError, Location, log
from cascade.document.nodes import Element, local_name
from cascade.document.reading import parsing
from cascade.document.reading.include_tags import NAMESPACES
from cascade.document.xpath.expression import XPath
from cascade.files.reading import named_in, similar_file

MAX_INCLUDE_DEPTH = 50
ORDER_OF_ARGUMENTS = "if this is the corpus, name the query first"
_NO_XINCLUDE = (
    "%s: the XInclude of '%s' is not followed in a query; to use another query file, write"
    ' <query href="FILE"/>'
)
_NOT_XML = (
    'a query is XML, and this is not. Use a grammar as <pnep grammar="FILE"/>,'
    ' a Constraint Grammar as <cg grammar="FILE"/>'
    ' and a lexicon as <lookup select="w"><lexicon href="FILE"/></lookup>'
)


class AlreadyReported(CascadeError):
    """An element cannot be built, for errors that have been gathered."""


@dataclass
class Loading:
    """What the files of one multiquery share while it loads."""

    allows_exec: bool = False
    #: If this is a list, errors gather here and loading goes on.
    errors: list[CascadeError] | None = None
    #: The query files, and the files that they name.
    files: set[Path] = field(default_factory=set)
    #: What has been made of each file, so that it is read once.
    made: dict[tuple[type, Path], Any] = field(default_factory=dict)
    #: Every step and multiquery, in the order of loading.
    queries: list[Any] = field(default_factory=list)
    #: The steps that a script has defined for this multiquery alone, by name.
    own_steps: dict[str, Any] = field(default_factory=dict)
    #: Whether any XPath may need to know the elements around a unit.
    looks_upward: bool = False

    @contextmanager
    def tolerating(self) -> Iterator[None]:
        try:
            yield
        except CascadeError as error:
            if self.errors is None:
                raise
            if not isinstance(error, AlreadyReported):
                self.errors.append(error)


@dataclass(frozen=True)
class QueryFile:
    path: Path
    lines: dict[Element, int]
    loading: Loading
    #: The chain of files that led here, this one last.
    chain: tuple[Path, ...]


class Source:
    __slots__ = ("element", "file", "location")

    def __init__(self, element: Element, file: QueryFile) -> None:
        self.element, self.file = element, file
        self.location = Location(str(file.path), file.lines[element])

    @classmethod
    def read(cls, path: Path, loading: Loading, chain: tuple[Path, ...] = ()) -> "Source":
        if path.resolve() in chain:
            names = " -> ".join(link.name for link in (*chain, path))
            raise CascadeError(f"a file includes itself: {names}")
        if len(chain) >= MAX_INCLUDE_DEPTH:
            raise CascadeError(f"files include each other over {MAX_INCLUDE_DEPTH} deep")
        loading.files.add(path)
        text = parsing.XmlText.open(path, lenient=False).whole()
        if text.strip() and not text.lstrip().startswith("<"):
            message = _NOT_XML if chain else f"{_NOT_XML}; {ORDER_OF_ARGUMENTS}"
            raise CascadeError(message, Location(str(path), 1))
        return cls.parse(text, path, loading, chain)

    @classmethod
    def parse(
        cls, text: str, path: Path, loading: Loading, chain: tuple[Path, ...] = ()
    ) -> "Source":
        root = parsing.parse(text, Location(str(path), 1))
        lines = parsing.start_lines(root, text)
        source = cls(root, QueryFile(path, lines, loading, (*chain, path.resolve())))
        for include in root.iter(*(f"{{{namespace}}}include" for namespace in NAMESPACES)):
            where = Location(str(path), lines[include])
            log.warning(_NO_XINCLUDE, where, include.get("href", ""))
        for prefix, uri in source.prefixes.items():
            if not prefix.startswith("ns"):  # lxml keeps ns0, ns1… for itself
                etree.register_namespace(prefix, uri)  # new attributes then keep the prefix
        return source

    @property
    def tag(self) -> str:
        return local_name(self.element)

    @property
    def prefixes(self) -> dict[str, str]:
        return {prefix: uri for prefix, uri in self.element.nsmap.items() if prefix}

    @property
    def folder(self) -> Path:
        return self.file.path.parent

    def children(self) -> list["Source"]:
        return [Source(child, self.file) for child in self.element.iterchildren("*")]

    def path(self, href: str) -> Path:
        """A file that this element names."""
        path = named_in(self.folder, href)
        if not path.is_file():
            hint = similar_file(path) or f"; paths start from the folder of {self.file.path.name}"
            raise CascadeError(f"there is no file '{path}'{hint}")
        tidy = Path(os.path.normpath(path))
        return tidy if tidy.resolve() == path.resolve() else path

    def xpath(self, text: str, variables: Collection[str] = ()) -> XPath:
        """Compile an XPath that this element holds."""
        xpath = XPath(text, self.prefixes, self.folder, variables, self.location)
        self.file.loading.looks_upward |= xpath.looks_upward
        if "generate-id" in text:  # its ids have running numbers
            for query in self.file.loading.queries[-1:]:
                query.needs_order = True
        return xpath

    def include(self, path: Path) -> "Source":
        return Source.read(path, self.file.loading, self.file.chain)
