"""What a run gives a script."""

import os
from collections.abc import Callable
from copy import copy
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cascade.api.report_rows import Gathered
from cascade.base.errors import CascadeError, Location, Problem, holding_warnings, unknown
from cascade.base.recursion import deep_recursion
from cascade.corpus import opening
from cascade.corpus.destinations import Destination, is_same_file
from cascade.document.nodes import Element
from cascade.document.reading import defaults, parsing
from cascade.document.words.dialect import Dialect
from cascade.document.words.recognising import CorpusXml, assuming
from cascade.files.reading import STDIN
from cascade.formats import write_corpus
from cascade.formats.base import warn_of_problem
from cascade.formats.guessing import by_suffix
from cascade.formats.origins import Origin

if TYPE_CHECKING:
    from cascade.api.rows import Row, Sentence


class Context(NamedTuple):
    """What a result needs of its run, to be read again."""

    origin: Origin
    reports: dict[str, Gathered]
    #: The dialect that the caller named.
    dialect: Dialect | None = None
    #: Where the DOCTYPE finds its files.
    folder: Path | None = None
    #: How the corpus is stored, if it is a file.
    stored: opening.Source | None = None


class Result:
    """An annotated corpus, and the problems met on the way."""

    def __init__(
        self,
        xml: str,
        problems: list[Problem],
        reports: dict[str, str],
        _context: Context | None = None,
        _as_written: str = "",
    ) -> None:
        self.xml = defaults.left_out(xml)
        #: The same with the defaults of its DTD, which may be out of reach from here.
        self._completed = None if self.xml == xml else xml
        self.problems = problems
        #: The text of each report, by its `output`, or else by the name of its element.
        self.reports = reports
        self._context = _context or Context(Origin("<result>"), {})
        #: The same with the line ends and entity references of its source, if they differ.
        self._as_written = "" if _as_written == self.xml else _as_written

    @property
    def ok(self) -> bool:
        """True if no unit failed, no constraint was violated, and `write` met no broken tree."""
        return not self.problems

    @cached_property
    def root(self) -> Element:
        """The result as an lxml element."""
        with holding_warnings(lambda _: None):  # the run has given them
            xml = CorpusXml(iter([self._completed or self.xml]), "<result>")
            return xml.restore_in(parsing.parse(xml.whole(), Location(xml.file, 1)))

    def words(self) -> list[dict[str, Any]]:
        """A row for each word: sentence, position, text, and its attributes."""
        return self._rows_of(lambda sentence: sentence.words())

    def phrases(self) -> list[dict[str, Any]]:
        """A row for each phrase: sentence, start, end, depth, label, text, and its attributes."""
        return self._rows_of(lambda sentence: sentence.phrases())

    @deep_recursion()
    def _rows_of(self, rows: "Callable[[Sentence], list[Row]]") -> "list[Row]":
        """Gather the rows of all sentences. The trees, which take far more memory, are not kept."""
        from cascade.api.rows import sentences_in

        xml, origin = [self._completed or self.xml], self._context.origin
        with assuming(self._context.dialect):
            found = list(map(rows, sentences_in(xml, origin)))
            if not found:
                found = list(map(rows, sentences_in(xml, origin, splits_paragraphs=True)))
        return list(chain.from_iterable(found))

    def rows(self, report: str | None = None) -> list[dict[str, Any]]:
        """The rows of a report, by its name in `reports`. A run's only report needs no name."""
        reports = self._context.reports
        if not reports:
            raise CascadeError("this query makes no report; see words() and phrases()")
        if report is None:
            if len(reports) > 1:
                raise CascadeError(f"name one of the reports: {', '.join(reports)}")
            (report,) = reports
        if report not in reports:
            raise CascadeError(unknown("report", str(report), reports))
        return reports[report].rows(self._context.origin.dialect)

    @deep_recursion()
    def write(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Save it, by default in the format that the name says. It appears whole or not at all.

        Sentences that are faulty in that format are warned of, and added to `problems`.
        The file that was read keeps its format and encoding, and is not replaced at a loss.
        """
        destination = self._destination(Path(path), format)
        if destination.format == "xml" and self._as_written:
            destination.write([self._as_written])
            return
        found: list[Problem] = []
        origin = copy(self._context.origin)
        if origin.source and destination.is_in_place:
            origin.source = origin.source.kept()
        text = write_corpus(
            [self._completed or self.xml],
            destination.format,
            str(path),
            report=found.append,
            origin=origin,
            on_left_out=destination.on_left_out,
        )
        with assuming(self._context.dialect):
            destination.write(text)
        known = set(self.problems)
        for problem in found:
            warn_of_problem(problem)
            if problem not in known:
                self.problems.append(problem)

    def _destination(self, target: Path, format: str | None) -> Destination:
        stored = self._context.stored
        if not (stored and stored.path and is_same_file(stored.path, target)):
            stored = stored and stored._replace(path=None)  # the file may have changed since
            return Destination(STDIN, target, format or by_suffix(target) or "xml", stored=stored)
        destination = Destination(stored.path, target, format or stored.format, stored=stored)
        destination.check_format()
        return destination

    def __str__(self) -> str:
        return self.xml

    @deep_recursion()
    def _repr_html_(self) -> str:
        """How Jupyter shows it: the first trees."""
        from cascade.workbench.passages import Passages
        from cascade.workbench.show.figures import for_notebook

        with assuming(self._context.dialect):
            xml = opening.Corpus.of_xml(self._completed or self.xml, "<result>").xml
        return for_notebook(Passages(xml), len(self.problems))
