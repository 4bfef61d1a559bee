"""A multiquery over whole corpora. Whoever does the batches, output and messages are the same."""

from collections import Counter, defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, groupby

from cascade.base.errors import CascadeError, Location, Problem, holding_warnings, log
from cascade.corpus import batches
from cascade.corpus.batch_work import Done
from cascade.corpus.batches import Batch
from cascade.corpus.opening import Corpus
from cascade.corpus.profiling import Profile
from cascade.corpus.reporting import Reports
from cascade.corpus.units import Options
from cascade.corpus.workers import Alone, Workers
from cascade.document.editing.journal import Tally
from cascade.document.names import Names
from cascade.document.roundtrip.draft import Edited
from cascade.document.roundtrip.original import Original
from cascade.document.xpath.outward import OUTWARD_PATHS, warn_of_outward_paths
from cascade.formats import OnLeftOut, in_words, warn_of, write_corpus
from cascade.formats.base import LeftOut, WrittenChunk, xml_of
from cascade.formats.building import attributes
from cascade.formats.guessing import FORMATS
from cascade.formats.origins import Origin
from cascade.multiquery.program import Loaded


@dataclass(eq=False)
class Task:
    """A corpus to annotate, and the format wanted."""

    open: Callable[[], Corpus]
    format: str = "xml"
    columns: Sequence[str] = ()
    on_left_out: OnLeftOut = warn_of
    #: Filled with the lines that the sentences came from, for a writer to name.
    origin: Origin | None = None
    corpus: Corpus | None = None
    in_blocks: bool = False
    #: What goes around the blocks.
    start_tag: str = ""
    #: Whether the XML is to be read again, and so still needs the defaults of its DTD.
    keeps_defaults: bool = False
    original: Original | None = None
    #: Filled with the text as a file is to hold it, if `keeps_defaults`.
    as_written: list[str] = field(default_factory=list)

    @property
    def workers_format(self) -> str | None:
        """The format, if the workers can write it."""
        is_possible = self.format in FORMATS and FORMATS[self.format].writes_sentences
        return self.format if is_possible else None

    @property
    def block_target(self) -> str | None:
        return self.workers_format if self.in_blocks else None


@dataclass
class _Ticket:
    """What reading a batch had to say. Reading runs ahead, so it is said when the batch is done."""

    task: Task
    warnings: list[str]
    error: CascadeError | None = None


class Run:
    """One multiquery at work, and what it has met so far."""

    def __init__(
        self, query: Loaded, report: Callable[[Problem], None], workers: Workers | None = None
    ) -> None:
        self._query, self._report = query, report
        self._workers = workers or Alone(query, Options())
        self.units = self.failures = self.problems = 0
        self.reports, self.profile = Reports(query.queries), Profile()
        #: Called after each batch.
        self.on_progress: Callable[[], None] = lambda: None
        self._had_effect = False
        self._tallies: dict[int, Tally] = defaultdict(lambda: defaultdict(Counter))

    def annotate(self, corpus: Corpus) -> Iterator[str]:
        """The annotated corpus as XML, piece by piece, with the defaults of its DTD."""
        task = Task(lambda: corpus, keeps_defaults=True)
        return chain.from_iterable(self.results([task]))

    def results(self, tasks: Iterable[Task]) -> Generator[Iterator[str], None, None]:
        """Each task's output. Later corpora are under way before an earlier one is written."""
        done = self._workers.map(chain.from_iterable(map(self._tickets, tasks)))
        for task, group in groupby(done, lambda pair: pair[0].task):
            yield self._output(task, group)
            task.corpus = task.origin = task.original = None

    def _batches(self, task: Task) -> Iterator[Batch]:
        task.corpus = corpus = task.open()
        if task.format == "xml" and not task.keeps_defaults:
            task.original = corpus.original()
        task.in_blocks = batches.comes_in_blocks(corpus, self._query)
        if task.format in FORMATS and not task.block_target:
            task.origin = corpus.origin(task.format)
        if task.in_blocks:
            task.start_tag = f"<corpus{attributes(FORMATS[corpus.format].root(corpus.options))}>"
            wants_lines, needs_order = task.origin is not None, self._query.program.needs_order
            yield from batches.blocks(corpus, wants_lines, task.block_target, needs_order)
        else:
            # Text that is still to be restored cannot be written yet.
            is_final = corpus.format == "xml" and not corpus.xml.entities
            target = task.workers_format if is_final and self._query.unit else None
            yield from batches.parts(corpus, self._query, task.origin is not None, target)

    def _tickets(self, task: Task) -> Iterator[tuple[_Ticket, Batch]]:
        source, batch = self._batches(task), None
        while True:
            ticket = _Ticket(task, [])
            with holding_warnings(ticket.warnings.append):
                try:
                    batch = next(source, None)
                except CascadeError as error:
                    batch, ticket.error = None, error
            if batch is not None or ticket.warnings or ticket.error:
                yield ticket, batch or batches.Pieces()
            if batch is None:
                return

    def _output(self, task: Task, group: Iterator[tuple[_Ticket, Done]]) -> Iterator[str]:
        units_before, left_out = self.units, Counter[str]()
        recorded = (self._record(ticket, done, left_out) for ticket, done in group)
        first = next(recorded)  # raises if the corpus could not be opened
        chunks = chain(first, chain.from_iterable(recorded))
        texts = map(xml_of, chunks)
        assert task.corpus is not None
        file = task.corpus.file
        if task.block_target:
            yield from FORMATS[task.block_target].finish(texts, file)
            if things := in_words(left_out):
                task.on_left_out(things, task.format, file)
        elif task.original:
            yield from texts
        elif task.in_blocks:
            whole = chain([task.start_tag], texts, ["\n</corpus>\n"])
            yield from whole if task.keeps_defaults else self._written(whole, task, file)
        else:
            yield from texts if task.keeps_defaults else self._written(chunks, task, file)
        if self._query.unit and self.units == units_before:
            self._warn(file, no_units(self._query.unit))

    def _written(self, xml: Iterator[str | WrittenChunk], task: Task, file: str) -> Iterator[str]:
        return write_corpus(
            xml,
            task.format,
            file,
            task.columns,
            report=self._count_and_report,
            origin=task.origin,
            on_left_out=task.on_left_out,
        )

    def _record(self, ticket: _Ticket, done: Done, left_out: LeftOut) -> list[str | WrittenChunk]:
        corpus, in_blocks = ticket.task.corpus, ticket.task.in_blocks
        restore = _unchanged if corpus is None or in_blocks else corpus.restore
        for message in [*ticket.warnings, *done.messages]:
            if isinstance(message, Problem):
                self._count_and_report(message._replace(message=restore(message.message)))
            else:
                log.warning("%s", message)
        if error := ticket.error or done.error:
            raise error
        self.units, self.failures = self.units + done.units, self.failures + done.failures
        self._had_effect |= done.had_effect
        for (query, counter, thing), count in done.tally.items():
            self._tallies[query][counter][thing] += count
        self.reports.add(done.results, restore)
        if done.profile:
            self.profile.add(done.profile)
        left_out.update(done.left_out)
        self.on_progress()
        text = restore(done.text) + "".join(map(xml_of, done.chunks))
        if ticket.task.origin:
            ticket.task.origin.add(text, done.lines)
        if original := ticket.task.original:
            written = original.written(Edited(done.text, done.changes))
            if not ticket.task.keeps_defaults:
                return [written]
            ticket.task.as_written.append(written)
        return done.chunks or [text]

    def _count_and_report(self, problem: Problem) -> None:
        self.problems += 1
        self._report(problem)

    def _warn(self, file: str, message: str) -> None:
        expects = self._query.expects
        log.warning("%s: %s%s", file, message, f"; expected {expects}" if expects else "")

    def finish(self) -> None:
        """Warn of what only the whole run shows."""
        for query in self._query.queries if self.units else ():
            query.conclude(self._tallies[query.number])
        warn_of_outward_paths(self._tallies[OUTWARD_PATHS])
        self.reports.warn_of_empty_columns()
        reports = self.reports.steps.values()
        is_explained = any(step.found_nothing(self._tallies[step.number]) for step in reports)
        if self.units and not self._had_effect and not is_explained:
            place = f"each {self._query.unit.in_words}" if self._query.unit else "the root element"
            message = (
                "no step changed or checked anything (`cascade explain` shows why). Steps work on"
                f' {place} itself, unless select="…" or unit="…" says otherwise'
            )
            self._warn(str(Location(self._query.location.file)), message)


def no_units(unit: Names) -> str:
    names = " ".join(unit.locals)
    remedy = " (`cascade run sentences` marks them in raw text)" if names == "s" else ""
    return f'there is no {unit.in_words} element, so unit="{names}" matched nothing{remedy}'


def _unchanged(text: str, ampersand: str = "&") -> str:
    return text
