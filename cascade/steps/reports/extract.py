"""<extract>: the selected nodes, with where they stood."""

from cascade.document.document import Document
from cascade.document.nodes import Element, Node, is_element, string_value
from cascade.document.reading.parsing import serialize
from cascade.document.text.quoting import QuotedText
from cascade.steps.reports.base import Report, escaped, tsv_row, xml_row


class Extract(Report, tag="extract"):
    """Gathers the selected nodes."""

    columns = ("file", "line", "text")

    def apply(self, document: Document, node: Node) -> None:
        place = document.locate(node)._asdict()
        if not self.is_tsv:
            xml = serialize(node) if isinstance(node, Element) else escaped(string_value(node))
            self.record(document, xml_row(place, xml))
        elif isinstance(node, Element) and is_element(node):
            text = QuotedText(node, document.dialect).whole()
            self.record(document, tsv_row(place | {"text": text}))
        else:
            self.record(document, tsv_row(place | {"text": string_value(node)}))
