"""Loading a query, and running it from a script."""

import os
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from cascade import bundled
from cascade.api.inputs import Corpus, FileName, Input, is_xml
from cascade.api.report_rows import Gathered
from cascade.api.result import Context, Result
from cascade.base.errors import CascadeError, Location, Problem, log
from cascade.base.recursion import deep_recursion
from cascade.corpus import opening
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.running import Run, Task
from cascade.corpus.units import OpenUnit
from cascade.document.names import is_name
from cascade.document.nodes import Element
from cascade.document.reading.parsing import XmlText
from cascade.document.words.dialect import Dialect
from cascade.document.words.recognising import assuming
from cascade.formats.base import warn_of_problem
from cascade.formats.origins import Origin
from cascade.formats.xml import unchanged
from cascade.multiquery.controls import CONTROLS
from cascade.multiquery.program import Loaded
from cascade.query.source import Loading, Source
from cascade.steps.base import Step
from cascade.steps.external.plugin import Plugin
from cascade.steps.registry import RESERVED, plugin_named

if TYPE_CHECKING:
    from cascade.api.rows import Sentence

T = TypeVar("T")
_TAKEN_NAMES = RESERVED | {"multiquery", "query", "example", "tokenizer"}


class Multiquery:
    """A loaded query, to be run any number of times. `load` makes one."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded

    @deep_recursion()
    def run(
        self,
        corpus: "Corpus | None" = None,
        *,
        text: str | None = None,
        format: str | None = None,
        dialect: FileName | None = None,
    ) -> Result:
        """Annotate a corpus, or raw `text`. What is passed in is not changed.

        A corpus is a path, XML in a string, sentences as lists of words or of (word, tag) pairs,
        a spaCy Doc, an open file, an element or element tree, or an earlier Result.
        `format` and `dialect` say how to read it, where they cannot be guessed.
        """
        given = Input(corpus, text, format, dialect)
        named = given.named_dialect()
        problems: list[Problem] = []
        run = Run(self._loaded, problems.append)
        with assuming(named):
            opened = given.open()
            task = Task(lambda: opened, keeps_defaults=True, original=opened.original())
            task.origin = origin = opened.origin()
            if isinstance(corpus, Result):
                origin.source = corpus._context.origin.source
            xml = "".join(chain.from_iterable(run.results([task])))
        run.finish()
        texts, gathered = {}, {}
        for name, step in run.reports.steps.items():
            lines = list(run.reports.rows(name))
            texts[name or step.tag] = "".join(step.document(lines))
            gathered[name or step.tag] = Gathered.of(step, lines)
        stored = corpus._context.stored if isinstance(corpus, Result) else opened.source()
        context = Context(origin, gathered, named, opened.folder, stored)
        return Result(xml, problems, texts, context, "".join(task.as_written))

    def sentences(
        self,
        corpus: "Corpus | None" = None,
        *,
        text: str | None = None,
        format: str | None = None,
        dialect: FileName | None = None,
        on_problem: Callable[[Problem], None] = warn_of_problem,
    ) -> "Iterator[Sentence]":
        """Annotate as `run` does, but give one sentence after another, and keep none."""
        run = Run(self._loaded, on_problem)
        if run.reports.steps:
            log.warning("%s: sentences() gives no reports; run() does", self._loaded.location)

        def annotated(opened: opening.Corpus) -> Iterator[str]:
            yield from run.annotate(opened)
            run.finish()

        return _sentences(Input(corpus, text, format, dialect), annotated)

    @deep_recursion()
    def analyses(
        self,
        unit: "Corpus | None" = None,
        *,
        text: str | None = None,
        format: str | None = None,
        dialect: FileName | None = None,
    ) -> Iterator[Element]:
        """The distinct analyses of one unit, each found when it is asked for."""
        given = Input(unit, text, format, dialect)
        named = given.named_dialect()
        with assuming(named):
            xml = given.open().xml
        parts = cut(xml, self._loaded.unit, self._loaded.outside)
        units = [part for part in parts if isinstance(part, Unit)]
        if len(units) != 1:
            message = f"analyses() takes exactly one unit, but this holds {len(units)}"
            raise CascadeError(message, Location(xml.file))
        opened = OpenUnit(units[0])
        found = opened.distinct_analyses(self._loaded.program)
        return _stepwise((xml.restore_in(deepcopy(opened.document.root)) for _ in found), named)


@deep_recursion()
def load(
    query: FileName,
    *,
    allow_exec: bool = False,
    steps: Mapping[str, type[Plugin]] | None = None,
) -> Multiquery:
    """Load a query: a file, the name of a bundled multiquery, or XML in a string.

    `steps` are subclasses of `Step`, by the names that they have in this query alone.
    """
    if not isinstance(query, str | os.PathLike):
        message = "a query is a path, the name of a bundled multiquery, or XML in a string"
        raise CascadeError(f"{message}, not {type(query).__name__}")
    loading = Loading(allow_exec, own_steps=_own_steps(steps or {}))
    if isinstance(query, str) and is_xml(query):
        text = XmlText(iter([query]), "<query>", lenient=False).whole()
        return Multiquery(Loaded(Source.parse(text, Path("<query>"), loading)))
    return Multiquery(Loaded(Source.read(bundled.find(os.fspath(query)), loading)))


def sentences(
    corpus: Corpus, *, format: str | None = None, dialect: FileName | None = None
) -> "Iterator[Sentence]":
    """The sentences of a corpus as it is, one after another."""
    return _sentences(Input(corpus, None, format, dialect), lambda opened: unchanged(opened.xml))


def _own_steps(steps: Mapping[str, object]) -> dict[str, type[Step]]:
    if not isinstance(steps, Mapping):
        raise CascadeError('give each step with its name, as in steps={"stem": Stem}')
    for name in steps:
        if not (isinstance(name, str) and is_name(name)):
            raise CascadeError(f"{name!r} cannot name a step, since it cannot name an element")
        if name in _TAKEN_NAMES or any(name == control.tag for control in CONTROLS):
            raise CascadeError(f"<{name}> belongs to the query language; choose another name")
    return {name: plugin_named(name, step, repr(step)) for name, step in steps.items()}


def _sentences(
    given: Input, as_xml: Callable[[opening.Corpus], Iterator[str]]
) -> "Iterator[Sentence]":
    from cascade.api.rows import sentences_in

    named, opened = given.named_dialect(), given.open()

    def each() -> "Iterator[Sentence]":
        sentence = None
        for sentence in sentences_in(as_xml(opened), Origin(opened.file, opened.format)):
            yield sentence
        if sentence is None:
            log.warning('%s: there are no sentences; load("sentences") marks them', opened.file)

    return _stepwise(each(), named)


def _stepwise(things: Iterator[T], dialect: Dialect | None) -> Iterator[T]:
    """Yield the things, with deep recursion and the dialect in force only while each is made."""
    while True:
        with deep_recursion(), assuming(dialect):
            thing = next(things, None)
        if thing is None:
            return
        yield thing
