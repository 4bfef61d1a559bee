"""The entities that a DOCTYPE declares. Only files in the document's own folder are read."""

from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.parsers import expat

from cascade.errors import CascadeError, Location
from cascade.files.reading import read_text

MAX_FILE_NESTING = 20


class External(NamedTuple):
    folder: Path | None
    system: str
    public: str | None


class Dtd:
    def __init__(self, prolog: str, file: str, folder: Path | None) -> None:
        self.entities: dict[str, str | External] = {}
        #: The parts of the DTD that could not be had.
        self.missing: list[str] = []
        self._folder = folder and folder.resolve()
        parser = expat.ParserCreate()
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        self._read(parser, prolog + "<root/>", file, self._folder, 0)

    def find(self, entity: External) -> Path | None:
        if self._folder is None or entity.folder is None or "://" in entity.system:
            return None
        path = (entity.folder / unquote(entity.system).replace("\0", "")).resolve()
        return path if path.is_relative_to(self._folder) and path.is_file() else None

    def _read(
        self, parser: "expat.XMLParserType", text: str, file: str, folder: Path | None, depth: int
    ) -> None:
        def declare(
            name: str,
            is_parameter: bool,
            value: str | None,
            _base: str | None,
            system: str,
            public: str | None,
            _notation: str | None,
        ) -> None:
            if not is_parameter:
                external = External(folder, system, public)
                self.entities.setdefault(name, external if value is None else value)

        def include(context: str, _base: str | None, system: str | None, public: str | None) -> int:
            path = self.find(External(folder, system or "", public))
            inner = parser.ExternalEntityParserCreate(context)
            if path is None or depth >= MAX_FILE_NESTING:
                self.missing.append(system or "")
                inner.Parse("", True)  # or expat would skip the declarations that follow
            else:
                self._read(inner, read_text(path), str(path), path.parent, depth + 1)
            return 1

        parser.EntityDeclHandler = declare
        parser.ExternalEntityRefHandler = include
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise CascadeError(f"bad DTD: {cause}", Location(file, error.lineno)) from None
