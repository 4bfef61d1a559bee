"""<concordance>: what a pattern or an XPath finds, between its contexts."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from cascade.base.errors import CascadeError, Location
from cascade.document.document import Document
from cascade.document.nodes import Element, Node, describe, owner
from cascade.document.text.flat import FlatText
from cascade.document.text.lines import line_of
from cascade.document.text.quoting import REACH, QuotedText, quoted
from cascade.document.xpath.expression import XPath
from cascade.patterns.matcher import Matcher
from cascade.query.declarations import default
from cascade.query.items import ItemReader
from cascade.query.running_text import ReadsText, refuse_element_tests
from cascade.query.source import Source
from cascade.query.vocabulary import Vocabulary
from cascade.steps.phrases.text_matches import Scanned, placed
from cascade.steps.reports.base import Report, escaped, xml_row
from cascade.steps.reports.tables import packed


class Hit(NamedTuple):
    location: Location
    left: str
    match: str
    right: str


def hits_in_text(
    document: Document, flat: FlatText, reader: ItemReader, matcher: Matcher, width: int
) -> Iterator[Hit]:
    """What a grammar that reads running text would mark."""
    scans = [Scanned(tokens, matcher.matches(tokens.items)) for tokens in reader.read_text(flat)]
    for found in placed(scans):
        ends = found.tokens.ends(found.match.start, found.match.end)
        before, after = found.tokens.passage.contexts(*ends, REACH * width)
        location = Location(document.start.file, line_of(document, flat, found.parts[0].start))
        yield Hit(location, *quoted(before, found.wording, after, width))


class Concordance(Report, Vocabulary, ReadsText, tag="concordance"):
    """Gathers the matches of a pattern, or the nodes of an XPath, with the text around them."""

    usual_headings = ("file", "line", "left", "match", "right")
    match: str | None
    find: XPath | None
    reads: Literal["content", "text"] = default("content")
    width: int = default("40")

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        if (self.match is None) == (self.find is None):
            raise CascadeError("<concordance> needs either match (a pattern) or find (an XPath)")
        scope = self.make_scope(source)
        if self.match is not None:
            self._matcher = self.matcher_of(self.match, scope, source)
            self._reader = self.make_reader(self._matcher, source)
        if self.reads == "content":
            self.refuse_lists()
        elif self.match is None:
            raise CascadeError('reads="text" is for match (a pattern), not for find')
        else:
            refuse_element_tests(self._matcher)

    def selected(self, document: Document) -> list[Node]:
        nodes = super().selected(document)
        return self.not_read_twice(nodes) if self.reads == "text" else nodes

    def apply(self, document: Document, node: Node) -> None:
        for location, *texts in self.hits(document, self.element(node)):
            if self.has_cells:
                self.record(document, packed([*location, *texts]))
            else:
                parts = zip(self.headings[2:], texts, strict=True)
                xml = "".join(f"<{name}>{escaped(text)}</{name}>" for name, text in parts)
                self.record(document, xml_row(location._asdict(), xml))

    def hits(self, document: Document, element: Element) -> Iterator[Hit]:
        if self.find:
            return self._found(document, element, self.find.nodes(document, element))
        if self.reads == "text":
            flat = self.flat_text(document, element)
            return hits_in_text(document, flat, self._reader, self._matcher, self.width)
        return self._matched(document, element)

    def _found(self, document: Document, element: Element, nodes: list[Node]) -> Iterator[Hit]:
        if not nodes:
            return
        text, inside = QuotedText(element, document.dialect), set(element.iter("*"))
        for node in nodes:
            if owner(node) not in inside:
                raise CascadeError(
                    f"find gives {describe(node)}, which is no element inside select"
                )
            yield Hit(document.locate(node), *text.around(*text.span_of(owner(node)), self.width))

    def _matched(self, document: Document, element: Element) -> Iterator[Hit]:
        seen, matches = self._reader.matches(document, element)
        if not matches:
            return
        text = QuotedText(seen.element, document.dialect)
        spans = list(text.spans_of(seen.element, seen.layout[0]))
        for match in matches:
            first, end = seen.extent(match.start, match.end)
            item = seen.items[match.start]
            where = document.locate(item if isinstance(item, Element) else element)
            yield Hit(where, *text.around(spans[first][0], spans[end - 1][1], self.width))
