"""<extract>: the selected nodes, with where they stood."""

from cascade.document.document import Document
from cascade.document.nodes import Element, Node, string_value
from cascade.document.reading.parsing import serialize
from cascade.steps.reports.base import escaped, xml_row
from cascade.steps.reports.columns import ReportWithColumns, text_of
from cascade.steps.reports.tables import packed, single_spaced


class Extract(ReportWithColumns, tag="extract"):
    """Gathers the selected nodes, or a row of columns for each."""

    usual_headings = ("file", "line", "text")

    def apply(self, document: Document, node: Node) -> None:
        if self.columns:
            row = packed(self.cells(document, node))
        elif self.has_cells:
            row = packed([*document.locate(node), single_spaced(text_of(document, node))])
        else:
            xml = serialize(node) if isinstance(node, Element) else escaped(string_value(node))
            row = xml_row(document.locate(node)._asdict(), xml)
        self.record(document, row)
