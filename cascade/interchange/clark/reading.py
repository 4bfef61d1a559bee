"""A CLaRK working directory, or exported files of either generation, as named items."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.interchange.clark import serialized

#: Each index, the kind of thing that it names, and the folder and suffix of their files.
_INDEXES = {
    "data/FileIndex.dat": ("query", "data", ""),
    "data/grammarIndex.xml": ("grammar", "swap", ".str"),
    "data/constraintsIndex.xml": ("constraint", "swap", ".str"),
}
_STORED = ("data/CE*.dat", "swap/*.str", "tokenizers.xml")
_EXPORTS = ("Grammars", "Tokenizers", "CLaRK_value_constraints", "CLaRK_reg_constraints")
_KINDS = {
    "grammar": "grammar",
    "tokenizer": "tokenizer",
    "constraint": "constraint",
    "regConstraint": "content constraint",
    "group": "constraint group",
}


class Item(NamedTuple):
    kind: str
    name: str
    element: Element
    location: Location


class Filter(NamedTuple):
    categories: list[str]
    xpaths: list[str]


class Unread(NamedTuple):
    what: str
    reason: str


def text(element: Element, child: str) -> str:
    return (element.findtext(child) or "").strip()


def required(element: Element, child: str) -> str:
    if not (found := text(element, child)):
        raise CascadeError(f"its <{child}> is absent or empty")
    return found


def is_yes(element: Element, attribute: str, default: str = "n") -> bool:
    return element.get(attribute, default) in ("y", "yes", "true")


class Workspace:
    """Everything in some working directories, folders of exported files, and such files."""

    def __init__(self, sources: Iterable[Path]) -> None:
        self.items: dict[tuple[str, str], Item] = {}
        self.filters: dict[str, Filter] = {}
        self.unread: list[Unread] = []
        #: The items whose name was taken, and so got a number.
        self.renamed: list[Item] = []
        for source in sources:
            if not source.is_dir():
                self._read(source)
            elif any((source / index).is_file() for index in _INDEXES):
                self._read_working_directory(source)
            else:
                for path in sorted(source.iterdir()):
                    if path.is_file() and not path.name.startswith("."):
                        self._try(path)

    def _read_working_directory(self, folder: Path) -> None:
        # Queries call each other by the names in the indexes; those inside the files are stale.
        names: dict[Path, str] = {}
        for index, (kind, subfolder, suffix) in _INDEXES.items():
            entries = parsing.read(folder / index).iter("file") if (folder / index).exists() else ()
            for entry in entries:
                file = f"{subfolder}/{Path(text(entry, 'fn')).name}{suffix}"
                if (folder / file).is_file():
                    names[folder / file] = text(entry, "dn")
                else:
                    reason = f"it is in the index, but its file {file} is absent"
                    self.unread.append(Unread(f"{kind} “{text(entry, 'dn')}”", reason))
        stored = (path for pattern in (*_STORED, "filters.mem") for path in folder.glob(pattern))
        for path in sorted({*names, *stored}):
            self._try(path, names.get(path, ""))
        if (folder / "tokenizers.mem").exists() and not (folder / "tokenizers.xml").exists():
            reason = "export the tokenizers from CLaRK, and name that file as a further source"
            self.unread.append(Unread("file tokenizers.mem", reason))

    def _try(self, path: Path, name: str = "") -> None:
        try:
            self._read(path, name)
        except CascadeError as error:
            self.unread.append(Unread(f"file “{name or path.name}”", str(error)))

    def _read(self, path: Path, name: str = "") -> None:
        if path.name == "filters.mem":
            self.filters |= _filters(path)
            return
        root = parsing.read(path)
        if root.tag in _EXPORTS:
            for element in root.iterchildren(*_KINDS):
                self._add(_KINDS[str(element.tag)], text(element, "name"), element, path)
        elif root.tag in _KINDS and root.find("name") is not None:
            self._add(_KINDS[str(root.tag)], name or text(root, "name"), root, path)
        elif "query" in str(root.tag).lower():
            self._add("query", name or _own_name(root), root, path)
        else:
            message = f"<{root.tag!s}> is no CLaRK query, grammar, tokenizer or constraint"
            raise CascadeError(message, Location(str(path), root.sourceline))

    def _add(self, kind: str, name: str, element: Element, path: Path) -> None:
        unique = name = name or path.stem
        number = 1
        while (kind, unique) in self.items:
            number += 1
            unique = f"{name} ({number})"
        item = Item(kind, unique, element, Location(str(path), element.sourceline))
        self.items[kind, unique] = item
        if unique != name:
            self.renamed.append(item)


def _own_name(root: Element) -> str:
    return str(root.xpath("string(preceding-sibling::processing-instruction('name'))")).strip()


def _filters(path: Path) -> dict[str, Filter]:
    def strings(instance: serialized.Instance, field: str) -> list[str]:
        members = instance.fields[field].members if instance.fields[field] else []
        return [member for member in members if isinstance(member, str)]

    try:
        table = serialized.read(path.read_bytes()).members
        return {
            name: Filter(strings(found, "tval"), strings(found, "xval"))
            for name, found in zip(table[::2], table[1::2], strict=True)
        }
    except CascadeError as error:
        raise CascadeError(error.message, Location(str(path))) from None
    except (AttributeError, KeyError, TypeError, ValueError):
        raise CascadeError("this is not CLaRK's table of filters", Location(str(path))) from None
