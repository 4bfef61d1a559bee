"""What reports share: rows that backtracking can withdraw, written as XML or TSV."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePosixPath
from typing import ClassVar, Literal

from cascade.base.errors import CascadeError, log
from cascade.document.document import Document
from cascade.document.reading.parsing import ESCAPES
from cascade.query.source import Source
from cascade.steps.base import Step

_FORMULA = re.compile(r"=|[-+@](?![\d.,]*$|-*$)")
_SAFE_NAME = re.compile(r"(?:\w[\w .-]*/)*\w[\w .-]*\.(?:xml|tsv)")
#: What a spreadsheet would misread, or refuse, if it held tabs.
_OTHER_TABLES = (".csv", ".xls", ".xlsx", ".ods")
_CHARACTERS_IN_MEMORY = 1 << 22


def tsv_row(cells: Mapping[str, object]) -> str:
    """The cells as they are, with tabs between. `for_spreadsheet` makes it fit for a file."""
    return "\t".join(" ".join(str(value).split()) for value in cells.values()) + "\n"


def cells_of(row: str) -> list[str]:
    return row.removesuffix("\n").split("\t")


def for_spreadsheet(row: str) -> str:
    return "\t".join(map(_cell, cells_of(row))) + "\n"


def _cell(text: str) -> str:
    """What a spreadsheet would take for a formula gets the apostrophe that marks text."""
    text = "'" + text if _FORMULA.match(text) else text
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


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
    columns: ClassVar[tuple[str, ...]]
    output: str | None
    format: Literal["xml", "tsv"] | None

    def prepare(self, source: Source) -> None:
        if self.output is not None and not _SAFE_NAME.fullmatch(self.output):
            raise CascadeError(
                f"output: '{self.output}' must be a name ending in .xml or .tsv, inside the folder "
                "for reports"
            )
        self.is_tsv = (self.format or PurePosixPath(self.output or "").suffix[1:]) == "tsv"

    def check_file_name(self, name: str) -> None:
        """Warn if the name promises another format than the report has."""
        suffix = PurePosixPath(name).suffix.lower()
        if self.is_tsv and suffix in _OTHER_TABLES:
            message = "%s: the report has tabs between its columns, so end its name in .tsv"
            log.warning(message, name)
        elif not self.is_tsv and suffix in (".tsv", *_OTHER_TABLES):
            message = '%s: the report is XML; for a table, give <%s> format="tsv" and a .tsv file'
            log.warning(message, name, self.tag)

    def record(self, document: Document, row: str) -> None:
        document.record(self.number, row)

    def gathering(self) -> Gathering:
        return Gathering()

    def document(self, rows: Iterable[str]) -> Iterator[str]:
        yield "\t".join(self.columns) + "\n" if self.is_tsv else f"<{self.tag}>\n"
        yield from map(for_spreadsheet, rows) if self.is_tsv else rows
        yield "" if self.is_tsv else f"</{self.tag}>\n"
