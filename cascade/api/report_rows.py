"""A report as rows of a table, whether it is written as XML or as TSV."""

from typing import Any, NamedTuple

from cascade.base.errors import Location
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.text.quoting import QuotedText
from cascade.document.words.dialect import Dialect
from cascade.steps.reports.base import cells_of

_NUMBERS = {"line": int, "count": int, "percent": float}
_UNKNOWN_LINE = "None"


class Gathered(NamedTuple):
    columns: tuple[str, ...]
    is_tsv: bool
    #: As they were gathered, before anything was done for spreadsheets.
    lines: list[str]

    def rows(self, dialect: Dialect) -> list[dict[str, Any]]:
        if self.is_tsv:
            table = list(map(cells_of, self.lines))
        else:
            items = parsing.parse(f"<report>{''.join(self.lines)}</report>", Location("<report>"))
            table = [[_cell(item, name, dialect) for name in self.columns] for item in items]
        return [
            {name: _typed(name, cell) for name, cell in zip(self.columns, cells, strict=True)}
            for cells in table
        ]


def _cell(item: Element, column: str, dialect: Dialect) -> str:
    if column in item.attrib:
        return item.get(column, "")
    if column in ("text", "value"):  # the item's own content
        text = QuotedText(item, dialect).whole()
    else:
        text = item.findtext(column, "")
    return " ".join(text.split())


def _typed(column: str, cell: str) -> Any:
    if column not in _NUMBERS:
        return cell
    return None if cell == _UNKNOWN_LINE else _NUMBERS[column](cell)
