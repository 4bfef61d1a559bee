"""Gathering the reports of a run, and keeping them inside their folder."""

import os
import re
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path

from cascade.base.errors import CascadeError
from cascade.files import writing
from cascade.steps.base import Query
from cascade.steps.reports.base import Report
from cascade.steps.reports.columns import EmptyColumns, ReportWithColumns

#: Without it, Excel reads a CSV file in the code page of the machine.
_BYTE_ORDER_MARK = "\ufeff"
#: How each kind of report begins in XML, and with its usual columns in TSV and CSV.
_REPORT_START = re.compile(
    rb"<(extract|concordance|statistics)>\r?\n(?:  <item[ >]|</\1>\s*\Z)"
    rb"|(?:file\tline\t(?:text|left\tmatch\tright)|value\tcount\tpercent)\r?\n"
    rb"|\xef\xbb\xbf(?:file,line,(?:text|left,match,right)|value,count,percent)\r?\n"
)


def _is_report(path: Path, step: Report) -> bool:
    """Tell whether a file begins as reports usually do, or as this step's report does."""
    if not path.is_file():
        return False
    empty = (_mark_of(step) + "".join(step.document(()))).encode()
    try:
        with path.open("rb") as stream:
            start = stream.read(200 + len(empty))
    except OSError:
        return False
    return start.startswith(empty) or bool(_REPORT_START.match(start))


def _mark_of(step: Report) -> str:
    return _BYTE_ORDER_MARK if step.written_as == "csv" else ""


def _starts_a_file(target: Path | None) -> bool:
    """Tell whether output will stand at the start of a file. None is standard output."""
    if target and not writing.is_stream(target):
        return True
    try:
        status = target.stat() if target else os.fstat(sys.stdout.fileno())
    except OSError:
        return False
    return stat.S_ISREG(status.st_mode) and status.st_size == 0


class Reports:
    def __init__(self, queries: Iterable[Query]) -> None:
        #: By output name. The one without a name is the result of the run.
        self.steps: dict[str | None, Report] = {}
        for step in queries:
            if isinstance(step, Report) and self.steps.setdefault(step.output, step) is not step:
                other = self.steps[step.output].location
                message = f'this report needs its own output="NAME.xml", unlike the one at {other}'
                raise CascadeError(message, step.location)
        self._gathered = {step.number: (step, step.gathering()) for step in self.steps.values()}
        self._empty_columns = {
            step.number: EmptyColumns(step.columns)
            for step in self.steps.values()
            if isinstance(step, ReportWithColumns) and step.columns
        }

    def add(self, rows: list[tuple[int, str]], restore: Callable[[str, str], str]) -> None:
        for number, row in rows:
            step, gathering = self._gathered[number]
            # A report has no DTD, so an unresolved entity is only text in it.
            gathering.add(restore(row, "&" if step.has_cells else "&amp;"))
            if number in self._empty_columns:
                self._empty_columns[number].add(row)

    def warn_of_empty_columns(self) -> None:
        for columns in self._empty_columns.values():
            columns.warn()

    def rows(self, name: str | None) -> Iterator[str]:
        """They can be read once, either here or through `text`."""
        _, gathering = self._gathered[self.steps[name].number]
        return gathering.rows()

    def text(self, name: str | None, target: Path | None) -> Iterator[str]:
        """Give a report as it is to be written to `target`, or else to standard output."""
        step = self.steps[name]
        mark = _mark_of(step) if _starts_a_file(target) else ""
        return chain([mark], step.document(self.rows(name)))

    def paths(
        self, folder: Path | None, spared: Iterable[Path], is_chosen: bool = False
    ) -> dict[str, Path]:
        """Where the named reports go. `spared` are the files that the run reads or writes.

        A query picks the names, so it may replace only earlier reports, unless the user has
        chosen the folder for reports.
        """
        named = {name: step for name, step in self.steps.items() if name is not None}
        taken = {path.resolve() for path in spared} if named else set()
        for name, step in named.items():
            if folder is None:
                message = f"say where '{name}' may be written, with --reports FOLDER or -o"
            elif not (folder / name).resolve().is_relative_to(folder.resolve()):
                message = f"'{name}' leads out of the folder '{folder}'"
            elif (folder / name).resolve() in taken:
                message = f"'{folder / name}' would overwrite a file that this run uses"
            elif (
                not is_chosen
                and os.path.lexists(folder / name)
                and not _is_report(folder / name, step)
            ):
                message = (
                    f"'{folder / name}' is there already and is not a report; move it, or name"
                    " the folder with --reports to have it replaced"
                )
            else:
                continue
            raise CascadeError(message, step.location)
        return {name: folder / name for name in named if folder}

    def write(self, paths: Mapping[str, Path]) -> None:
        for name, path in paths.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            writing.write(path, self.text(name, path))
