"""The entities and defaults of a DOCTYPE. It reaches its own folder, and what catalogs offer."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

from cascade.base.errors import CascadeError, Location
from cascade.document.reading.catalog import CatalogsFor, folder_url, local_file
from cascade.document.reading.expat_names import disguised, revealed
from cascade.files.reading import read_text

MAX_NESTING = 40
MAX_FILE_NESTING = 20
MAX_FILES = 2000
#: Read in place of a file that cannot be had, or expat would skip the declarations that follow.
_ABSENT = "<?cascade absent?>"
#: Read in place of an empty file, on which expat can crash.
_EMPTY = '<?xml version="1.0" encoding="UTF-8"?>'


class External(NamedTuple):
    #: The URL of the file that declares it.
    base: str
    system: str
    public: str | None


class _Nesting:
    """How deep each entity is. expat expands by recursion, and would overflow its stack."""

    def __init__(self) -> None:
        self._depths: dict[str, int] = {}
        self._users: dict[str, list[str]] = defaultdict(list)

    def add(self, sign: str, name: str, value: str) -> None:
        used = set(re.findall(rf"{sign}[^\s&%;#]+;", value))
        for reference in used:
            self._users[reference].append(f"{sign}{name};")
        below = max((self._depths.get(reference, 0) for reference in used), default=0)
        self._deepen(f"{sign}{name};", below + 1)

    def _deepen(self, entity: str, depth: int) -> None:
        if depth > MAX_NESTING:
            raise CascadeError(f"the entity {entity} includes itself or is over {MAX_NESTING} deep")
        if depth > self._depths.get(entity, 0):
            self._depths[entity] = depth
            for user in self._users.get(entity, ()):
                self._deepen(user, depth + 1)


class Dtd:
    def __init__(self, prolog: str, file: str, folder: Path | None) -> None:
        self.entities: dict[str, str | External] = {}
        #: By element and attribute, with their prefixes.
        self.defaults: dict[str, dict[str, str]] = {}
        self._attributes: set[tuple[str, str]] = set()
        #: The parts of the DTD that could not be had.
        self.missing: list[str] = []
        self._folder = folder and folder.resolve()
        self._catalogs = CatalogsFor(self._folder)
        #: By URL, the files that the user's own catalogs lead to.
        self._trusted: dict[str, str] = {}
        self._inclusions = 0
        self._nesting = _Nesting()
        parser = expat.ParserCreate()
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.SetBase(folder_url(self._folder) if self._folder else "")
        parser.EntityDeclHandler = self._declare
        parser.AttlistDeclHandler = self._declare_attribute
        self._read(parser, prolog + "<root/>", file, 0)

    def find(self, entity: External) -> Path | None:
        base, system, public = entity
        if path := self._catalogs.beside.find(system, public):
            return path
        if path := self._catalogs.users.find(system, public) or self._module(entity):
            self._trusted[path.as_uri()] = read_text(path)
            return path
        return self._folder and local_file(base, system, self._folder)

    def _module(self, entity: External) -> Path | None:
        """A file that a trusted DTD itself names, not one slipped in by a parameter entity."""
        text = self._trusted.get(entity.base, "")
        if f'"{entity.system}"' in text or f"'{entity.system}'" in text:
            return local_file(entity.base, entity.system)
        return None

    def _declare(
        self,
        name: str,
        is_parameter: bool,
        value: str | None,
        base: str | None,
        system: str,
        public: str | None,
        _notation: str | None,
    ) -> None:
        name, value = revealed(name), value and revealed(value)
        self._nesting.add("%" if is_parameter else "&", name, value or "")
        if not is_parameter and _ABSENT not in (value or ""):  # with a part absent, it is undefined
            external = External(base or "", revealed(system or ""), public)
            self.entities.setdefault(name, external if value is None else value)

    def _declare_attribute(
        self, element: str, name: str, _type: str, default: str | None, _is_required: int
    ) -> None:
        is_first = (element, name) not in self._attributes  # only the first declaration counts
        self._attributes.add((element, name))
        if is_first and default is not None:
            self.defaults.setdefault(revealed(element), {})[revealed(name)] = revealed(default)

    def _read(self, parser: "expat.XMLParserType", text: str, file: str, depth: int) -> None:
        def include(context: str, base: str | None, system: str | None, public: str | None) -> int:
            self._count(depth)
            system = revealed(system or "")
            inner = parser.ExternalEntityParserCreate(context)
            if path := self.find(External(base or "", system, public)):
                inner.SetBase(path.as_uri())
                self._read(inner, read_text(path) or _EMPTY, str(path), depth + 1)
            else:
                self.missing.append(system)
                inner.Parse(_ABSENT, True)
            return 1

        parser.ExternalEntityRefHandler = include
        try:
            parser.Parse(disguised(text), True)
        except CascadeError as error:
            error.location = error.location or Location(file, parser.CurrentLineNumber)
            raise
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if "amplification" in cause:
                cause = "its entities expand past the limit"
            raise CascadeError(f"bad DTD: {cause}", Location(file, error.lineno)) from None

    def _count(self, depth: int) -> None:
        self._inclusions += 1
        if depth >= MAX_FILE_NESTING or self._inclusions > MAX_FILES:
            limit = f"{MAX_FILES:,} inclusions, {MAX_FILE_NESTING} deep"
            raise CascadeError(f"the DTD's files are past the limit of {limit}")
