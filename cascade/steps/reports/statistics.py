"""<statistics>: a frequency list."""

import math
from collections import Counter
from collections.abc import Iterator

from cascade.base.errors import CascadeError
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.nodes import Element, Node
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import as_string
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.reports.base import Gathering, escaped, xml_row
from cascade.steps.reports.columns import ReportWithColumns
from cascade.steps.reports.tables import Cell, cell_text, packed, single_spaced, unpacked

#: The settings that do not go with <column>, and what to write instead.
_WITHOUT_COLUMNS = {
    "by": "make it one more <column>",
    "tokens": "mark the words first, and select them",
    "tokenizer": "mark the words first, and select them",
    "normalize": "write lower-case(…) in a column's select",
}


class Statistics(ReportWithColumns, tag="statistics"):
    """Counts the values that `by` gives, the tokens in them, or the distinct rows of columns."""

    usual_headings = ("value", "count", "percent")
    by: XPath = default(".")
    tokens: bool = default("no")
    normalize: bool = default("no")
    tokenizer: NamedTokenizer = default("words")

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        if not self.columns:
            return
        for name, remedy in _WITHOUT_COLUMNS.items():
            if name in source.element.attrib:
                raise CascadeError(f"<statistics> cannot have both '{name}' and <column>; {remedy}")
        for column in self.columns:
            if column.name == "count":
                message = "<statistics> adds the column 'count' itself; give this one another name"
                raise CascadeError(message, column.location)
        self.headings += ("count",)

    def apply(self, document: Document, node: Node) -> None:
        if self.columns:
            cells = self.cells(document, node)
            self.record(document, packed([nfc(c) if isinstance(c, str) else c for c in cells]))
            return
        tokenizer = self.tokenizer.tokenizer
        values = [
            document.dialect.words_text(value) if isinstance(value, Element) else as_string(value)
            for value in self.by.values(document, node)
        ]
        if self.tokens:
            values = [t for value in values for t in tokenizer.split(value) if not t.isspace()]
        for value in map(tokenizer.normalize if self.normalize else nfc, values):
            value = single_spaced(value)
            self.record(document, value if self.has_cells else escaped(value))

    def gathering(self) -> Gathering:
        return _RowCounts() if self.columns else _ValueCounts(self.has_cells)


class _Counts(Gathering):
    def __init__(self) -> None:
        self._counts = Counter[str]()

    def add(self, row: str) -> None:
        self._counts[row] += 1


class _ValueCounts(_Counts):
    def __init__(self, has_cells: bool) -> None:
        super().__init__()
        self._has_cells = has_cells

    def rows(self) -> Iterator[str]:
        total = self._counts.total()
        for value, count in sorted(self._counts.items(), key=lambda pair: (-pair[1], pair[0])):
            percent = f"{100 * count / total:.2f}"
            if self._has_cells:
                yield packed([value, count, percent])
            else:
                yield xml_row({"count": count, "percent": percent}, value)


class _RowCounts(_Counts):
    def rows(self) -> Iterator[str]:
        """Give each distinct row with its count: the commonest first, then in order of cells."""
        counted = [(unpacked(row), count) for row, count in self._counts.items()]
        counted.sort(key=lambda pair: (-pair[1], list(map(_order, pair[0]))))
        return (packed([*cells, count]) for cells, count in counted)


def _order(cell: Cell) -> tuple[float, str]:
    """Make a key that sorts numbers by their size, and before text."""
    if isinstance(cell, int | float) and not math.isnan(cell):
        return cell, ""
    return math.inf, cell_text(cell)
