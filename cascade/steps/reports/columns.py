"""<column>: the columns that a query chooses for a report."""

from cascade.base.errors import CascadeError, log, shortened
from cascade.document.document import Document
from cascade.document.nodes import Element, Node, is_element
from cascade.document.text.quoting import QuotedText
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import Value, as_string
from cascade.query.declarations import Declared
from cascade.query.source import Source
from cascade.steps.reports.base import Report
from cascade.steps.reports.tables import Cell, single_spaced, unpacked


def text_of(document: Document, value: Value) -> str:
    """Give the text of an element as it is read, in any dialect, or else the value as a string."""
    if isinstance(value, Element) and is_element(value):
        return single_spaced(QuotedText(value, document.dialect).whole())
    return as_string(value)


class Column(Declared, tag="column"):
    """A column of a report: its heading, and an XPath for its value at each selected node."""

    name: str
    select: XPath

    def prepare(self, source: Source) -> None:
        self.name = single_spaced(self.name)
        if not self.name:
            raise CascadeError("<column> needs a name that is not empty")

    def cell(self, document: Document, node: Node) -> Cell:
        """Give the one number that `select` computes, or its values with spaces between them."""
        values = self.select.values(document, node)
        match values:
            case [int() | float() as number] if not isinstance(number, bool):
                return int(number) if number % 1 == 0 else number
        return " ".join(filter(None, (text_of(document, value) for value in values)))


class ReportWithColumns(Report):
    """A report whose <column> children, if it has any, replace its usual columns."""

    columns: list[Column]

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        names = [column.name for column in self.columns]
        for index, column in enumerate(self.columns):
            if column.name in names[:index]:
                raise CascadeError(f"two columns are named '{column.name}'", column.location)
        if names:
            self.headings, self.has_cells = tuple(names), True

    def cells(self, document: Document, node: Node) -> list[Cell]:
        cells = [column.cell(document, node) for column in self.columns]
        if self.written_as == "tsv":  # which cannot hold tabs and line breaks
            return [single_spaced(cell) if isinstance(cell, str) else cell for cell in cells]
        return cells


class EmptyColumns:
    """The columns of a report that have had no value in any row so far."""

    def __init__(self, columns: list[Column]) -> None:
        self._empty, self._has_rows = dict(enumerate(columns)), False

    def add(self, row: str) -> None:
        self._has_rows = True
        if self._empty:
            cells = unpacked(row)
            self._empty = {at: column for at, column in self._empty.items() if cells[at] == ""}

    def warn(self) -> None:
        for column in self._empty.values() if self._has_rows else ():
            log.warning(
                "%s: the column '%s' is empty in every row: select=\"%s\" found no value",
                column.location,
                column.name,
                shortened(column.select.text, 80),
            )
