"""A report as rows of a table, in whichever format it is written."""

from typing import Any, NamedTuple

from cascade.base.errors import Location
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.text.quoting import QuotedText
from cascade.document.words.dialect import Dialect
from cascade.steps.reports.base import Report
from cascade.steps.reports.columns import ReportWithColumns
from cascade.steps.reports.tables import Cell, single_spaced, unpacked

#: The usual columns that hold numbers. A column of the query's own has what its XPath gave.
_NUMBERS = {"line": int, "count": int, "percent": float}
_UNKNOWN_LINE = "None"


class Gathered(NamedTuple):
    headings: tuple[str, ...]
    has_cells: bool
    has_own_columns: bool
    #: As they were gathered, before anything was done for spreadsheets.
    lines: list[str]

    @classmethod
    def of(cls, step: Report, lines: list[str]) -> "Gathered":
        has_own_columns = isinstance(step, ReportWithColumns) and bool(step.columns)
        return cls(step.headings, step.has_cells, has_own_columns, lines)

    def rows(self, dialect: Dialect) -> list[dict[str, Any]]:
        if self.has_cells:
            table = list(map(unpacked, self.lines))
        else:
            items = parsing.parse(f"<report>{''.join(self.lines)}</report>", Location("<report>"))
            table = [[_cell(item, name, dialect) for name in self.headings] for item in items]
        if not self.has_own_columns:
            table = [list(map(_typed, self.headings, cells)) for cells in table]
        return [dict(zip(self.headings, cells, strict=True)) for cells in table]


def _cell(item: Element, column: str, dialect: Dialect) -> str:
    if column in item.attrib:
        return item.get(column, "")
    if column in ("text", "value"):  # the item's own content
        text = QuotedText(item, dialect).whole()
    else:
        text = item.findtext(column, "")
    return single_spaced(text)


def _typed(column: str, cell: Cell) -> Any:
    if column not in _NUMBERS or not isinstance(cell, str):
        return cell
    return None if cell == _UNKNOWN_LINE else _NUMBERS[column](cell)
