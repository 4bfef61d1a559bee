"""Rows of cells, and how they are written as TSV and CSV for spreadsheets."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence

from cascade.document.xpath.values import as_string

#: Text from the corpus is a string even if it is all digits. None is a line that is not known.
Cell = str | int | float | None

#: In TSV, signed numbers and dashes are left as they are.
_TSV_FORMULA = re.compile(r"=|[-+@](?![\d.,]*$|-*$)")
_CSV_FORMULA = re.compile(r"[\t\r]|\s*[-=+@]")
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def packed(cells: Sequence[Cell]) -> str:
    """Make one line of the cells, which can be sent between processes and kept on disk."""
    # Text that reads like a character reference must not be taken for a hidden line break.
    return _encode(cells).replace("&#", r"&\u0023") + "\n"


def unpacked(row: str) -> list[Cell]:
    cells: list[Cell] = json.loads(row)
    return cells


def single_spaced(text: str) -> str:
    return " ".join(text.split())


def cell_text(cell: Cell) -> str:
    """Write a cell as text, and a number as XPath does."""
    if isinstance(cell, str):
        return cell
    return "" if cell is None else as_string(cell)


def tsv_lines(rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    return ("\t".join(map(_tsv_cell, cells)) + "\n" for cells in rows)


def _tsv_cell(cell: Cell) -> str:
    """Write a cell, with an apostrophe before what a spreadsheet would take for a formula."""
    text = as_string(cell) if isinstance(cell, float) else single_spaced(str(cell))
    text = "'" + text if _TSV_FORMULA.match(text) else text
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


def csv_lines(rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    for cells in rows:
        line = io.StringIO()
        # The writer quotes only the line breaks that it ends lines with, so it is left its CR LF.
        csv.writer(line).writerow(map(_csv_cell, cells))
        yield line.getvalue().removesuffix("\r\n") + "\n"


def _csv_cell(cell: Cell) -> str:
    """Write a cell, with an apostrophe before text that begins as a formula does."""
    return "'" + cell if isinstance(cell, str) and _CSV_FORMULA.match(cell) else cell_text(cell)
