"""Cascade for scripts."""

import os
from collections.abc import Iterator
from copy import deepcopy
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TypeAlias

from cascade import bundled
from cascade.corpus import formats
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.formats import open_corpus, write_corpus
from cascade.corpus.formats.base import warn_of_problem
from cascade.corpus.formats.guessing import by_suffix
from cascade.corpus.formats.origins import Origin
from cascade.corpus.running import Run, Task
from cascade.corpus.units import OpenUnit
from cascade.document.nodes import Element
from cascade.document.reading import defaults, parsing
from cascade.document.reading.parsing import XmlText
from cascade.errors import CascadeError, Location, Problem, holding_warnings
from cascade.files import writing
from cascade.multiquery.program import Loaded
from cascade.query.source import Loading, Source
from cascade.recursion import deep_recursion

#: A path, XML in a string, or an lxml element.
Corpus: TypeAlias = str | os.PathLike[str] | Element


class Result:
    """An annotated corpus, and the problems met on the way."""

    def __init__(
        self,
        xml: str,
        problems: list[Problem],
        reports: dict[str, str],
        _origin: Origin | None = None,
        _as_written: str = "",
    ) -> None:
        self.xml = defaults.left_out(xml)
        #: The same with the defaults of its DTD, which may be out of reach from here.
        self._completed = None if self.xml == xml else xml
        self.problems = problems
        #: The text of each report, by its `output`, or else by the name of its element.
        self.reports = reports
        self._origin = _origin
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
            xml = XmlText(iter([self._completed or self.xml]), "<result>")
            return xml.restore_in(parsing.parse(xml.whole(), Location(xml.file, 1)))

    @deep_recursion()
    def write(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Save it, by default in the format that the name says. It appears whole or not at all.

        Sentences that are faulty in that format are warned of, and added to `problems`.
        """
        format = format or by_suffix(Path(path)) or "xml"
        if format == "xml" and self._as_written:
            writing.write(Path(path), [self._as_written])
            return
        found: list[Problem] = []
        text = write_corpus(
            [self._completed or self.xml],
            format,
            str(path),
            report=found.append,
            origin=self._origin,
        )
        writing.write(Path(path), text)
        known = set(self.problems)
        for problem in found:
            warn_of_problem(problem)
            if problem not in known:
                self.problems.append(problem)

    def __str__(self) -> str:
        return self.xml

    @deep_recursion()
    def _repr_html_(self) -> str:
        """How Jupyter shows it: the first trees."""
        from cascade.workbench.figures import for_notebook
        from cascade.workbench.passages import Passages

        xml = formats.Corpus.of_xml(self._completed or self.xml, "<result>").xml
        return for_notebook(Passages(xml), len(self.problems))


class Multiquery:
    """A loaded query, to be run any number of times. `load` makes one."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded

    @deep_recursion()
    def run(self, corpus: Corpus, *, format: str | None = None) -> Result:
        """Annotate a corpus. An element that is passed in is not changed.

        `format` is that of a file, where it cannot be guessed.
        """
        problems: list[Problem] = []
        run = Run(self._loaded, problems.append)
        opened = _open(corpus, format)
        task = Task(lambda: opened, keeps_defaults=True, original=opened.original())
        task.origin = origin = opened.origin()
        xml = "".join(chain.from_iterable(run.results([task])))
        run.finish()
        steps = run.reports.steps.items()
        reports = {name or step.tag: "".join(run.reports.text(name)) for name, step in steps}
        return Result(xml, problems, reports, origin, "".join(task.as_written))

    @deep_recursion()
    def analyses(self, unit: Corpus) -> Iterator[Element]:
        """The distinct analyses of one unit, each found when it is asked for."""
        xml = _open(unit).xml
        units = [
            part
            for part in cut(xml, self._loaded.unit, self._loaded.outside)
            if isinstance(part, Unit)
        ]
        if len(units) != 1:
            message = f"analyses() takes exactly one unit, but this holds {len(units)}"
            raise CascadeError(message, Location(xml.file))
        opened = OpenUnit(units[0])
        found = opened.distinct_analyses(self._loaded.program)
        return _each_with_room(xml.restore_in(deepcopy(opened.document.root)) for _ in found)


@deep_recursion()
def load(query: str | os.PathLike[str], *, allow_exec: bool = False) -> Multiquery:
    """Load a query: a file, the name of a bundled multiquery, or XML in a string."""
    if isinstance(query, str) and _is_xml(query):
        text = XmlText(iter([query]), "<query>", lenient=False).whole()
        return Multiquery(Loaded(Source.parse(text, Path("<query>"), Loading(allow_exec))))
    return Multiquery(Loaded.read(bundled.find(os.fspath(query)), allow_exec))


def _each_with_room(analyses: Iterator[Element]) -> Iterator[Element]:
    """Between two analyses, the caller has its own recursion limit."""
    while True:
        with deep_recursion():
            analysis = next(analyses, None)
        if analysis is None:
            return
        yield analysis


def _is_xml(text: str) -> bool:
    return text.lstrip("\ufeff \t\r\n").startswith("<")


def _open(corpus: Corpus, format: str | None = None) -> formats.Corpus:
    if isinstance(corpus, Element):
        return formats.Corpus.of_xml(parsing.serialize(corpus), "<element>")
    if isinstance(corpus, str) and _is_xml(corpus):
        return formats.Corpus.of_xml(corpus, "<string>")
    return open_corpus(Path(corpus), format)
