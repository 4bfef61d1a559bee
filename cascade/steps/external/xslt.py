"""<xslt>: an XSLT 1.0 stylesheet, which may read local files but write none."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lxml import etree

from cascade.base.errors import CascadeError, Location, log
from cascade.document.document import Document
from cascade.document.editing.ids import bearers_of_ids
from cascade.document.nodes import Element, tag_of
from cascade.document.reading.parsers import stylesheet_parser
from cascade.document.reading.parsing import XmlText, parse, serialize
from cascade.document.xpath_syntax import with_calls_wrapped
from cascade.files.reading import is_remote, note_use
from cascade.query.source import Source
from cascade.steps.external.plugin import Replacing

_ACCESS = etree.XSLTAccessControl(
    read_file=True, write_file=False, create_dir=False, read_network=False, write_network=False
)


_XSL = "{http://www.w3.org/1999/XSL/Transform}"
_EXPRESSIONS = {"select", "test", "match", "use", "count", "from", "value"}
_BRACES = re.compile(r"""\{\{|\{(?:"[^"]*"|'[^']*'|[^}"'])*\}""")
#: libxslt numbers its ids anew for each element that it transforms. In them, this letter of no
#: script stands for a prefix that makes them distinct, until the result is read back.
_ID_MARK = "\U000efffd"


def _text(path: Path) -> bytes:
    text = XmlText.open(path, lenient=False).whole()
    root = parse(text, Location(str(path), 1))  # for its error messages
    for href in re.findall(r"""document\(\s*['"]([^'"]+)['"]\s*\)""", text):
        if (named := path.parent / href).is_file():
            note_use(named)  # it is read later, but must travel with the query
    if _mark_generated_ids(root):
        text = "\n" * ((root.sourceline or 1) - 1) + serialize(root)
    return text.encode()


def _mark_generated_ids(stylesheet: Element) -> bool:
    """Says whether any are generated."""

    def marked(xpath: str) -> str:
        return with_calls_wrapped(xpath, "generate-id", "translate(", f", 'i', '{_ID_MARK}')")

    if next(stylesheet.iter(f"{_XSL}*"), None) is None:
        return False  # a file of document()
    attributes = [
        (element, name, value)
        for element in stylesheet.iter("*")
        for name, value in element.items()
        if "generate-id" in value
    ]
    for element, name, value in attributes:
        if tag_of(element).startswith(_XSL) and name in _EXPRESSIONS:
            element.set(name, marked(value))
        else:
            element.set(name, _BRACES.sub(lambda braces: marked(braces[0]), value))
    return bool(attributes)


def _register_ids(root: Element) -> None:
    """XSLT's id() reads libxml2's table, which takes an id when it is first set."""
    bearers = [(element, element.items()) for element in bearers_of_ids(root)]
    for element, _ in bearers:
        element.attrib.clear()
    for element, attributes in bearers:
        element.attrib.update(attributes)


class _LocalFiles(etree.Resolver):
    """What a stylesheet includes or reads goes through the same safe reader as a corpus."""

    def resolve(self, url: Any, _public_id: Any, context: Any, /) -> Any:
        if is_remote(url):
            raise CascadeError(f"a stylesheet reads only local files, not '{url}'")
        path = Path(url) if Path(url).exists() else Path(unquote(url))
        return self.resolve_string(_text(path), context, base_url=url)


class Xslt(Replacing, tag="xslt"):
    """Replaces each selected element by what a stylesheet makes of it."""

    href: Path

    def prepare(self, source: Source) -> None:
        parser = stylesheet_parser(_LocalFiles())
        try:
            stylesheet = etree.fromstring(_text(self.href), parser, base_url=str(self.href))
            self._transform = etree.XSLT(stylesheet, access_control=_ACCESS)
        except (etree.XSLTError, etree.XMLSyntaxError) as error:
            raise self._explained(error, error.error_log) from None

    def _explained(self, error: Exception, entries: Iterable[Any]) -> CascadeError:
        line = next((entry.line for entry in entries if entry.line > 0), None)
        return CascadeError(f"XSLT: {error}", Location(str(self.href), line))

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        _register_ids(copy)
        try:
            result = self._transform(copy)
        except (etree.XSLTError, etree.XMLSyntaxError) as error:
            raise self._explained(error, self._transform.error_log) from None
        for entry in self._transform.error_log:
            log.warning("%s: %s", self.href, entry.message)
        root: Element | None = result.getroot()
        if root is None or result.xpath("count(/* | /text()[normalize-space()])") != 1:
            raise CascadeError(
                f"{self.href} must yield exactly one element, with no text beside it"
            )
        return [self._read_back(document, root)]

    def _read_back(self, document: Document, root: Element) -> Element:
        """Text whose escaping is disabled may be markup, or break it."""
        text = serialize(root)
        if _ID_MARK in text:
            text = text.replace(_ID_MARK, document.generated_ids.fresh())
        try:
            result = parse(text, Location(str(self.href)))
        except CascadeError as error:
            message = f"its result is {error.message}; look for disable-output-escaping"
            raise CascadeError(message, Location(str(self.href))) from None
        for node in result.iter():
            node.sourceline = 0  # type: ignore[misc]  # they are lines of no file
        return result
