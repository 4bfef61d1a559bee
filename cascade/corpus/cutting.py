"""Cutting XML text into units, without building a tree.

What lies between the units is only checked, and passed on as written.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from typing import NamedTuple
from xml.parsers import expat

from cascade.base.errors import Location, log, shortened
from cascade.document.names import Name, Names
from cascade.document.nodes import StartTag
from cascade.document.reading import checking
from cascade.document.reading import prolog as prologs
from cascade.document.reading.expat_names import revealed
from cascade.document.reading.parsing import ESCAPES
from cascade.document.reading.tag_patterns import TAG, tag_name
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.recognising import CorpusXml

_ROW = 32
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}
_OPENERS = r"!--|!\[CDATA\[|\?"


class Fidelity(Enum):
    """How closely the text of a changed unit follows its source."""

    #: The source is not the user's XML.
    NONE = auto()
    SPELLING = auto()
    #: The place of each change is wanted too, to put entities or line ends back around it.
    PLACES = auto()


class Unit(NamedTuple):
    text: str
    start: Location
    #: Tells apart the units of one line: it grows through the file.
    offset: int = 0
    #: The corpus root's namespace, or None if this is the root.
    namespace: str | None = None
    #: Namespace declarations that it inherits, as they would stand in its start tag.
    inherited: str = ""
    #: For the root: what stands before it. `text` repeats its comments and instructions.
    prolog: str | None = None
    dialect: Dialect = PLAIN
    #: The elements around it, the outermost first.
    enclosing: tuple[StartTag, ...] = ()
    fidelity: Fidelity = Fidelity.NONE

    def without_inherited(self, xml: str) -> str:
        """A tree's text, fit to stand in this unit's place."""
        inherited = self.inherited
        return xml.replace(inherited, "", 1) if inherited in xml[: xml.find(">")] else xml


class Siblings(Unit):
    """Plain units in a row, with white space between. Splitting them is left to the workers."""

    def split(self) -> Iterator[str | Unit]:
        """Give each unit, and the white space before it."""
        file, line = self.start.file, self.start.line or 1
        end_tag = self.text[self.text.rindex("<") :]
        shared = self[3:]  # all but text, start and offset; `_replace` is slow
        for offset, piece in enumerate(self.text.split(end_tag)[:-1], self.offset):
            space = piece[: piece.index("<")]
            text, line = piece[len(space) :] + end_tag, line + space.count("\n")
            yield space
            yield Unit(text, Location(file, line), offset, *shared)
            line += text.count("\n") if "\n" in text else 0  # searching is quicker than counting


def cut(
    xml: CorpusXml, unit: Name | Names | None, outside: Name | None = None
) -> Iterator[str | Unit]:
    """Cut a corpus into its outermost `unit` elements and the text between them."""
    for part in cut_coarsely(xml, unit, outside):
        yield from part.split() if isinstance(part, Siblings) else (part,)


def cut_coarsely(
    xml: CorpusXml, unit: Name | Names | None, outside: Name | None, warns_of_rest: bool = False
) -> Iterator[str | Unit | Siblings]:
    if unit is None:
        yield Unit(xml.whole(), Location(xml.file, 1), prolog=xml.prolog, dialect=xml.dialect)
    else:
        yield xml.prolog
        names = [unit] if isinstance(unit, Name) else unit
        outside_parser = _OutsideParser(xml.file, outside)
        yield from _Cutter(xml, Names(map(xml.dialect.unit_name, names)), outside_parser).parts()
        if warns_of_rest and outside_parser.first_text:
            place, text = outside_parser.first_text
            message = "%s: text that is in no unit was passed over, first of all '%s'; %s"
            log.warning(message, place, shortened(text), 'add its element to unit="…"')


@cache
def _row_of(name: str) -> re.Pattern[str]:
    """Elements with no namespace declaration of their own, and no comment or namesake inside."""
    tag = re.escape(name)
    attribute = r"""\s++(?!xmlns)[^\s<>=/]++=(?:"[^"<]*+"|'[^'<]*+')"""
    inside = rf"[^<]*+(?:<(?![!?]|/?{tag}[\s/>])[^<]*+)*+"
    return re.compile(rf"(?:[ \t\n]*+<{tag}(?:{attribute})*+>{inside}</{tag}>){{1,{_ROW}}}+")


def _declaration(prefix: str, uri: str) -> str:
    name = f"xmlns:{prefix}" if prefix else "xmlns"
    return f' {name}="{uri.translate(ESCAPES)}"'


def _as_tag(name: str) -> str:
    """Write a name from expat as lxml does."""
    return "{" + name if "}" in name else name


class _OutsideParser:
    """Follows all that is outside the units, to check it and to know the namespaces."""

    def __init__(self, file: str, shunned: Name | None) -> None:
        self._file, self._shunned = file, shunned
        #: How deep this is inside an element where no units are looked for.
        self.shunned_depth = 0
        self.namespace: str | None = None
        self._bindings: dict[str | None, list[str]] = {}
        self._declared_here: list[str | None] = []
        self.tag = self.inherited = ""
        #: Whether the last start tag declared a namespace.
        self.declared = False
        self.enclosing: tuple[StartTag, ...] = ()
        self._parser = parser = expat.ParserCreate(namespace_separator="}")
        if hasattr(parser, "SetReparseDeferralEnabled"):
            parser.SetReparseDeferralEnabled(False)
        parser.StartNamespaceDeclHandler = self._bind
        parser.EndNamespaceDeclHandler = lambda prefix: self._bindings[prefix].pop()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        #: The first text that is neither in a unit nor where no units are looked for.
        self.first_text: tuple[Location, str] | None = None

    def _text(self, text: str) -> None:
        if not (self.first_text or self.shunned_depth or text.isspace()):
            place = Location(self._file, self._parser.CurrentLineNumber)
            self.first_text = place, revealed(text).strip()

    def _end(self, _name: str) -> None:
        self.enclosing = self.enclosing[:-1]
        self.shunned_depth = max(0, self.shunned_depth - 1)

    def _bind(self, prefix: str | None, uri: str | None) -> None:
        self._bindings.setdefault(prefix, []).append(revealed(uri or ""))
        self._declared_here.append(prefix)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = revealed(name)
        self.tag, self.declared = _as_tag(name), bool(self._declared_here)
        values = [(_as_tag(revealed(key)), revealed(value)) for key, value in attributes.items()]
        self.enclosing += (StartTag(name.rpartition("}")[2], tuple(values)),)
        if self.namespace is None:
            self.namespace = name.rpartition("}")[0]
        if self._shunned and (self.shunned_depth or self.tag == self._shunned.tag(self.namespace)):
            self.shunned_depth += 1
        if self._bindings:
            self.inherited = "".join(
                _declaration(revealed(prefix or ""), uris[-1])
                for prefix, uris in self._bindings.items()
                if uris and uris[-1] and prefix not in self._declared_here
            )
            self._declared_here.clear()

    def feed(self, text: str, is_last: bool = False) -> None:
        cause = "the file is empty" if self.namespace is None else "the file ends inside an element"
        checking.feed(self._parser, text, self._file, is_last, unfinished=cause)


class _Cutter:
    def __init__(self, xml: CorpusXml, units: Names, outside: _OutsideParser) -> None:
        self._xml, self._units = xml, units
        self._text, self._done = "", 0
        self._taken = 0
        self._line = xml.prolog.count("\n") + 1
        self._outside = outside
        self._outside.feed(prologs.without_declarations(xml.prolog))
        self._candidate = re.compile(rf"<(?:{_OPENERS}|(?P<name>{tag_name(units.locals)}))")
        self._inside: dict[str, re.Pattern[str]] = {}

    def parts(self) -> Iterator[str | Unit | Siblings]:
        while True:
            found = self._candidate.search(self._text, self._done)
            if found is None:
                # The last < may begin a tag that the next chunk completes.
                last = self._text.rfind("<", self._done)
                yield self._between(len(self._text) if last < 0 else last)
                if not self._read_more():
                    break
                continue
            yield self._between(found.start())
            end = self._end_of_tag(0, found[0])
            if not found["name"] or end is None:
                yield self._between(len(self._text) if end is None else self._done + end)
            else:
                yield (part := self._unit_or_tag(found["name"], end))
                if isinstance(part, Unit) and not self._outside.declared:
                    yield from self._siblings(found["name"], part)
        yield self._between(len(self._text))
        self._outside.feed("", is_last=True)

    def _siblings(self, name: str, first: Unit) -> Iterator[Siblings]:
        """Take the units that follow one at once, as far as a regular expression is sure."""
        while self._outside.enclosing and (row := _row_of(name).match(self._text, self._done)):
            offset = self._taken
            start, text = Location(self._xml.file, self._line), self._take(row.end())
            self._outside.feed("\n" * (self._line - (start.line or 1)))
            yield Siblings(*first._replace(text=text, start=start, offset=offset))

    def _read_more(self) -> bool:
        """Read on, keeping offsets from `_done` valid. The buffer doubles, to stay linear."""
        rest, new = self._text[self._done :], ""
        for chunk in self._xml.body:
            new += chunk
            if len(new) > len(rest):
                break
        self._text, self._done = rest + new, 0
        return bool(new)

    def _take(self, end: int) -> str:
        text = self._text[self._done : end]
        self._done = end
        self._taken += len(text)
        self._line += text.count("\n")
        return text

    def _between(self, end: int) -> str:
        text = self._take(end)
        self._outside.feed(text)
        return text

    def _end_of_tag(self, offset: int, opener: str) -> int | None:
        """Find the end of the tag, comment or the like that begins at this offset."""
        while True:
            start = self._done + offset
            if closer := _CLOSERS.get(opener, ">" if opener[1] == "/" else ""):
                at = self._text.find(closer, start + len(opener))
                if at >= 0:
                    return at + len(closer) - self._done
            elif tag := TAG.match(self._text, start):
                return tag.end() - self._done
            if not self._read_more():
                return None

    def _unit_or_tag(self, name: str, tag_end: int) -> str | Unit:
        outside, start = self._outside, Location(self._xml.file, self._line)
        tag = self._text[self._done : self._done + tag_end]
        outside.feed(tag)
        wanted = [unit.tag(outside.namespace or "") for unit in self._units]
        if outside.shunned_depth or outside.tag not in wanted:
            return self._take(self._done + tag_end)
        inherited, is_empty = outside.inherited, tag.endswith("/>")
        end = tag_end if is_empty else self._end_of_element(name, tag_end)
        offset = self._taken
        text = self._take(self._done + end)
        if not is_empty:
            outside.feed("\n" * text.count("\n", tag_end) + f"</{name}>")
        namespace, dialect = outside.namespace, self._xml.dialect
        return Unit(text, start, offset, namespace, inherited, None, dialect, outside.enclosing)

    def _end_of_element(self, name: str, offset: int) -> int:
        """Find an element's end. With none, the unit takes the rest, and its parser says why."""
        if name not in self._inside:
            self._inside[name] = re.compile(rf"<(?:/?{re.escape(name)}(?=[\s/>])|{_OPENERS})")
        depth = 1
        while depth:
            found = self._inside[name].search(self._text, self._done + offset)
            if found is None and self._read_more():
                continue
            end = found and self._end_of_tag(found.start() - self._done, found[0])
            if found is None or end is None:
                return len(self._text) - self._done
            offset = end
            if found[0][1] == "/":
                depth -= 1
            elif found[0] not in _CLOSERS and self._text[self._done + end - 2] != "/":
                depth += 1
        return offset
