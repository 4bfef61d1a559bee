"""<xslt>: an XSLT 1.0 stylesheet, which may read local files but write none."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lxml import etree

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element
from cascade.document.reading.parsing import XmlText, parse
from cascade.errors import CascadeError, Location, log
from cascade.files.reading import is_remote, note_use
from cascade.query.source import Source
from cascade.steps.replacing import Replacing

_ACCESS = etree.XSLTAccessControl(
    read_file=True, write_file=False, create_dir=False, read_network=False, write_network=False
)


def _text(path: Path) -> bytes:
    text = XmlText.open(path, lenient=False).whole()
    parse(text, Location(str(path), 1))  # for its error messages
    for href in re.findall(r"""document\(\s*['"]([^'"]+)['"]\s*\)""", text):
        if (named := path.parent / href).is_file():
            note_use(named)  # it is read later, but must travel with the query
    return text.encode()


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
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        parser.resolvers.add(_LocalFiles())
        stylesheet = etree.fromstring(_text(self.href), parser, base_url=str(self.href))
        try:
            self._transform = etree.XSLT(stylesheet, access_control=_ACCESS)
        except etree.XSLTError as error:
            raise self._explained(error, error.error_log) from None

    def _explained(self, error: Exception, entries: Iterable[Any]) -> CascadeError:
        line = next((entry.line for entry in entries if entry.line > 0), None)
        return CascadeError(f"XSLT: {error}", Location(str(self.href), line))

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        try:
            result = self._transform(copy)
        except etree.XSLTError as error:
            raise self._explained(error, self._transform.error_log) from None
        for entry in self._transform.error_log:
            log.warning("%s: %s", self.href, entry.message)
        root: Element | None = result.getroot()
        if root is None or result.xpath("count(/* | /text()[normalize-space()])") != 1:
            raise CascadeError(
                f"{self.href} must yield exactly one element, with no text beside it"
            )
        return [root]
