"""What reports share: rows that backtracking can withdraw, written as XML, TSV or CSV."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import PurePosixPath
from typing import ClassVar, Literal

from cascade.base.errors import CascadeError, log, shortened
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node
from cascade.document.reading.parsing import ESCAPES
from cascade.query.source import Source
from cascade.steps.base import Step
from cascade.steps.reports.tables import Cell, cell_text, csv_lines, tsv_lines, unpacked

_SAFE_NAME = re.compile(r"(?:\w[\w .-]*/)*\w[\w .-]*\.(?:xml|tsv|csv)")
_TABLE_WRITERS = {"tsv": tsv_lines, "csv": csv_lines}
#: The format that comes nearest to what the ending of a file's name promises.
_TABLE_SUFFIXES = {".tsv": "tsv", ".csv": "csv", ".xls": "csv", ".xlsx": "csv", ".ods": "csv"}
_CHARACTERS_IN_MEMORY = 1 << 22


def escaped(value: object) -> str:
    return str(value).translate(ESCAPES)


def xml_row(attributes: Mapping[str, object], content: str) -> str:
    written = "".join(f' {name}="{escaped(value)}"' for name, value in attributes.items())
    return f"  <item{written}>{content}</item>\n"


class Gathering:
    """The rows of one report. They wait on disk if there are many."""

    def __init__(self) -> None:
        self._rows = tempfile.SpooledTemporaryFile(_CHARACTERS_IN_MEMORY, "w+", encoding="utf-8")  # noqa: SIM115

    def add(self, row: str) -> None:
        self._rows.write(row)

    def rows(self) -> Iterator[str]:
        with self._rows as rows:
            rows.seek(0)
            yield from rows


class Report(Step):
    usual_headings: ClassVar[tuple[str, ...]]
    output: str | None
    format: Literal["xml", "tsv", "csv"] | None

    def prepare(self, source: Source) -> None:
        if self.output is not None and not _SAFE_NAME.fullmatch(self.output):
            raise CascadeError(
                f"output: '{self.output}' must be a name ending in .xml, .tsv or .csv, inside the "
                "folder for reports"
            )
        self.written_as = self.format or PurePosixPath(self.output or "").suffix[1:] or "xml"
        self.headings = self.usual_headings
        #: Whether its rows are gathered as packed cells. Otherwise they are finished XML.
        self.has_cells = self.written_as != "xml"

    def check_file_name(self, name: str) -> None:
        """Warn if the name promises another format than the report has."""
        suffix = PurePosixPath(name).suffix.lower()
        if suffix not in _TABLE_SUFFIXES or suffix == f".{self.written_as}":
            return
        wanted = _TABLE_SUFFIXES[suffix]
        if self.written_as == "xml":
            fault = f'is XML; for a table, give <{self.tag}> format="{wanted}" and a .{wanted} file'
        else:
            between = "tabs" if self.written_as == "tsv" else "commas"
            fault = f"has {between} between its columns, so end its name in .{self.written_as}"
            if suffix == f".{wanted}":
                fault += f', or give <{self.tag}> format="{wanted}"'
        log.warning("%s: the report %s", name, fault)

    def selected(self, document: Document) -> list[Node]:
        nodes = super().selected(document)
        self.tally(document, "found" if nodes else "missed")
        return nodes

    def found_nothing(self, tally: Tally) -> bool:
        """Whether the step was reached, and its `select` never gave a node."""
        return bool(tally["missed"]) and not tally["found"]

    def conclude(self, tally: Tally) -> None:
        if self.found_nothing(tally):
            select = shortened(self.select.text, 80)
            log.warning(
                '%s: select="%s" found nothing, so the report is empty', self.location, select
            )

    def record(self, document: Document, row: str) -> None:
        document.record(self.number, row)

    def gathering(self) -> Gathering:
        return Gathering()

    def document(self, rows: Iterable[str]) -> Iterator[str]:
        """Write the whole report from its gathered rows, a line at a time."""
        if lines_of := _TABLE_WRITERS.get(self.written_as):
            yield from lines_of(chain([self.headings], map(unpacked, rows)))
            return
        yield f"<{self.tag}>\n"
        yield from map(self._item, map(unpacked, rows)) if self.has_cells else rows
        yield f"</{self.tag}>\n"

    def _item(self, cells: Sequence[Cell]) -> str:
        columns = (
            f'<column name="{escaped(name)}">{escaped(cell_text(cell))}</column>'
            for name, cell in zip(self.headings, cells, strict=True)
        )
        # A parser would read a bare carriage return as a line feed.
        return xml_row({}, "".join(columns).replace("\r", "&#13;"))
