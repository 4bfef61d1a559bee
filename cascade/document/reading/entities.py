"""Entity references are expanded before parsing, so a unit can be parsed without its DTD."""

import re
from collections import deque
from collections.abc import Iterator
from functools import cache
from html.entities import html5
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, log
from cascade.document.reading.dtd import MAX_NESTING, Dtd, External
from cascade.document.reading.tag_patterns import OPAQUE, TAG
from cascade.files.reading import read_text

#: Entities may add this many characters, and ten for each one in the file.
MAX_EXPANSION = 10_000_000
_FIRST_STAND_IN = 0x10E000
_STAND_IN = re.compile("[\U0010e000-\U0010fffd]")
_REFERENCE = re.compile(
    rf"{OPAQUE}|(?P<unfinished><!--|<!\[CDATA\[|<\?)"
    # The start of a tag, if one of its values holds a reference.
    r"""|(?P<tag><)(?=(?:[^<>"']++|"[^"&<]*+"|'[^'&<]*+')*+["'])"""
    r"|&(?!(?:amp|lt|gt|quot|apos);)(?P<name>[^\s&;<>#\"']+);",
    re.S,
)
_NO_DTD = (
    " (the DTD '{}' is not in this file's folder; to use it, map it to a local copy "
    "in a catalog.xml there, or in a catalog named by XML_CATALOG_FILES)"
)
_QUOTES = {'"': "&quot;", "'": "&apos;"}
_IN_TEXT = str.maketrans(_QUOTES | {"\n": "&#10;", "\r": "&#13;"})
_IN_ATTRIBUTE = str.maketrans(_QUOTES | dict.fromkeys("\t\n\r", " "))
#: A line break that parsers do not count, spelt so that `restore` can tell it from the user's own.
_BREAK = "&#x000000A;"
_MARKUP_OR_BREAK = re.compile(rf"{OPAQUE}|(?P<tag>{TAG.pattern})|\n", re.S)


@cache
def _standard_names() -> list[str]:
    """HTML's and ISO's entities. They have the first stand-ins, the same in every file."""
    return sorted(name[:-1] for name in html5 if name.endswith(";"))


def with_likely_characters(text: str) -> str:
    """For each stand-in, one character: that of a standard entity, or else a letter."""

    def likely(found: re.Match[str]) -> str:
        names, index = _standard_names(), ord(found[0]) - _FIRST_STAND_IN
        return html5[f"{names[index]};"][0] if index < len(names) else "x"

    return _STAND_IN.sub(likely, text)


class Reference(NamedTuple):
    """A reference as written, and where its expansion stands in the expanded file."""

    start: int
    end: int
    written: str


class Entities:
    """Where a DTD cannot be had, a private-use character stands in for each undefined entity."""

    def __init__(
        self, dtd: Dtd, file: str, lenient: bool, references: deque[Reference] | None = None
    ) -> None:
        """The references in the file itself are added to `references` as they are expanded."""
        self._references = references
        self._offset = 0
        self.has_expanded = False
        self._dtd = dtd
        self._file = file
        self._lenient = lenient and bool(dtd.missing)
        #: By name, and whether it stands in an attribute.
        self._expansions: dict[tuple[str, bool], str] = {}
        self._stand_ins: dict[str, str] = {}
        self._undefined: dict[str, str] = {}
        self._allowance = MAX_EXPANSION

    def expand(self, chunks: Iterator[str], line: int, offset: int) -> Iterator[str]:
        """The body, which begins on that line and at that offset."""
        carried, self._offset = "", offset
        for chunk in chunks:
            self._allowance += 10 * len(chunk)
            text = carried + chunk
            # The last tag may be incomplete, and a > does not tell: a value can hold one.
            expanded, end = self._expand(text[: max(0, text.rfind("<"))], line, ())
            yield expanded
            line += text.count("\n", 0, end)
            carried = text[end:]
        expanded, end = self._expand(carried, line, ())
        yield expanded + carried[end:]

    def restore(self, text: str, ampersand: str = "&") -> str:
        """Turn the stand-ins back into references, and the hidden line breaks into real ones."""
        text = text.replace(f"]]>{_BREAK}<![CDATA[", "\n").replace(_BREAK, "\n")
        if not self._stand_ins:
            return text
        names = self._stand_ins
        return _STAND_IN.sub(
            lambda m: f"{ampersand}{names[m[0]]};" if m[0] in names else m[0], text
        )

    def _expand(
        self, text: str, line: int, within: tuple[str, ...], is_value: bool = False
    ) -> tuple[str, int]:
        """Expand as far as an unfinished comment, and say how far that is."""
        if self._lenient and _STAND_IN.search(text):
            raise CascadeError(
                "private-use characters from U+10E000 cannot be read without the DTD",
                Location(self._file, line),
            )
        parts, done, end = [], 0, len(text)
        tag_end = len(text) if is_value else 0
        for found in _REFERENCE.finditer(text):
            if found["unfinished"] and not within:
                end = found.start()
                break
            if found["tag"] and (tag := TAG.match(text, found.start())):
                tag_end = tag.end()
            if name := found["name"]:
                line += 0 if within else text.count("\n", done, found.start())
                expansion = self._expansion(name, line, within, found.start() < tag_end)
                parts += [text[done : found.start()], expansion]
                if not within:
                    self._note(found[0], found.start() - done, len(expansion))
                done = found.end()
        if not within:
            self._offset += end - done
        return "".join(parts) + text[done:end], end

    def _note(self, written: str, distance: int, length: int) -> None:
        start = self._offset + distance
        self._offset, self.has_expanded = start + length, True
        if self._references is not None:
            self._references.append(Reference(start, self._offset, written))

    def _expansion(self, name: str, line: int, within: tuple[str, ...], is_value: bool) -> str:
        where = Location(self._file, line)
        if (name, is_value) not in self._expansions:
            if name in within or len(within) >= MAX_NESTING:
                raise CascadeError(
                    f"the entity &{name}; includes itself or is over {MAX_NESTING} deep", where
                )
            self._expansions[name, is_value] = self._define(name, line, within, is_value)
        self._allowance -= len(self._expansions[name, is_value])
        if self._allowance < 0:
            raise CascadeError(
                f"the entity &{name}; expands past the limit of {MAX_EXPANSION:,} characters "
                "plus ten times the file's size",
                where,
            )
        return self._expansions[name, is_value]

    def _define(self, name: str, line: int, within: tuple[str, ...], is_value: bool) -> str:
        where = Location(self._file, line)
        value = self._dtd.entities.get(name)
        if value is None:
            if name not in self._undefined:
                self._undefined[name] = self._stand_in(name, where)
            return self._undefined[name]
        if isinstance(value, External):
            value = _without_declaration(self._external(name, value, where))
        if is_value or "<" not in value:
            value = value.translate(_IN_ATTRIBUTE if is_value else _IN_TEXT)
        value = _MARKUP_OR_BREAK.sub(_on_one_line, value)
        return self._expand(value, line, (*within, name), is_value)[0]

    def _external(self, name: str, entity: External, where: Location) -> Path:
        if path := self._dtd.find(entity):
            return path
        raise CascadeError(
            f"the entity &{name}; names '{entity.system}', which is not a file in this file's "
            "folder; nothing outside it is read",
            where,
        )

    def _stand_in(self, name: str, where: Location) -> str:
        missing = self._dtd.missing[0] if self._dtd.missing else None
        cause = _NO_DTD.format(missing) if missing else ""
        names = _standard_names()
        index = names.index(name) if f"{name};" in html5 else len(names) + len(self._stand_ins)
        character = _FIRST_STAND_IN + index
        if not self._lenient or character > 0x10FFFD:
            raise CascadeError(f"the entity &{name}; is not defined{cause}", where)
        if not self._stand_ins:
            log.warning("%s: undefined entities such as &%s; pass through%s", where, name, cause)
        self._stand_ins[chr(character)] = name
        return chr(character)


def _on_one_line(found: re.Match[str]) -> str:
    """An entity must not add lines, or all that follows it would be misplaced in messages."""
    if found["tag"]:
        return found[0].replace("\n", " ")
    if found[0].startswith("<!["):
        return found[0].replace("\n", f"]]>{_BREAK}<![CDATA[")
    return re.sub(r"\A(<\?\S+)\n", r"\1 ", found[0]).replace("\n", _BREAK)


def _without_declaration(path: Path) -> str:
    return re.sub(r"\A<\?xml\s.*?\?>", "", read_text(path))
