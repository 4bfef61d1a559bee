"""One unit: from its text to a document, through the multiquery, and back to text."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from operator import is_
from typing import NamedTuple, TypeVar

from cascade.base.errors import CascadeError, Problem
from cascade.corpus.cutting import Fidelity, Unit
from cascade.document.document import Document
from cascade.document.editing.events import Observer, UnitBegun
from cascade.document.editing.ids import GeneratedIds
from cascade.document.nodes import Element, fingerprint, local_name
from cascade.document.reading import defaults, parsing
from cascade.document.roundtrip.draft import Edited
from cascade.document.roundtrip.respelling import respelt
from cascade.document.roundtrip.surroundings import Surroundings
from cascade.formats.origins import sentence_elements
from cascade.multiquery.batching import run_together
from cascade.multiquery.interpreter import Machine, Program

T = TypeVar("T")


class Options(NamedTuple):
    #: With a limit, each unit is replaced by up to that many analyses.
    all_analyses: int | None = None
    observer: Observer | None = None
    profiles: bool = False


@dataclass
class Outcome:
    """What some units have come to, besides their text."""

    units: int = 0
    failures: int = 0
    #: Problems and warnings, in order.
    messages: list[Problem | str] = field(default_factory=list)
    results: list[tuple[int, str]] = field(default_factory=list)
    tally: dict[tuple[int, str, str], int] = field(default_factory=dict)
    #: Whether any step changed or checked anything.
    had_effect: bool = False
    #: For each sentence in the text, its line in the user's file, or 0.
    lines: list[int] = field(default_factory=list)
    wants_lines: bool = True

    def note(self, document: Document, said: Container[Problem] = (), rows: int = 0) -> None:
        """Collect a unit's problems and report rows, skipping those already collected."""
        journal = document.journal
        if journal.problems:
            self.messages += [problem for problem in journal.problems if problem not in said]
        self.results += journal.rows[rows:]
        self.had_effect = self.had_effect or bool(document.mark()) or journal.checked


class OpenUnit:
    def __init__(self, unit: Unit, observer: Observer | None = None) -> None:
        self.unit = unit
        #: The <analyses> element that is to take its place, if all were asked for.
        self.all_analyses: str | None = None
        text = unit.text
        if unit.inherited:
            name_end = min(at for end in " \t\n/>" if (at := text.find(end)) > 0)
            text = text[:name_end] + unit.inherited + text[name_end:]
        root = parsing.parse(text, unit.start)
        lines = parsing.start_lines(root, text) if parsing.has_misleading_lines(text) else None
        self.document = Document(root, unit.start, unit.namespace, lines, dialect=unit.dialect)
        self.document.generated_ids = GeneratedIds(unit.start, unit.offset, unit.text)
        self.document.cut_from, self.document.journal.observer = unit.enclosing, observer
        self._defaults = defaults.Supplied(root, text)
        self._source, self._surroundings = unit.text, None
        if unit.prolog is not None:
            self._surroundings = Surroundings(unit.prolog, unit.text, root)
            self._source = self._surroundings.root_text
        #: The nodes as parsed, if the result has to be aligned with the source.
        self._nodes = list(root.iter()) if self._needs_aligning(root) else None
        #: If steps can remove sentences of CoNLL-U, which hand on their `# newdoc` and the like.
        self.sentences = None
        if not unit.enclosing and ' comments="#' in text:
            from cascade.formats.conllu.boundaries import Sentences  # a run on XML needs no format

            self.sentences = Sentences(root)
        if observer:
            observer(UnitBegun(self.document.locate(root), local_name(root)))

    def _needs_aligning(self, root: Element) -> bool:
        if self.unit.fidelity is not Fidelity.SPELLING:
            return self.unit.fidelity is Fidelity.PLACES
        # Moving an element can drop a declaration, or swap two prefixes of one namespace.
        declares_inside = self._source.find("xmlns", self._source.find(">")) >= 0
        namespaces = root.nsmap if self.unit.inherited or "xmlns" in self._source else {}
        if declares_inside or len(set(namespaces.values())) < len(namespaces):
            return True
        return self.unit.without_inherited(parsing.serialize(root)) != self._source

    def element_text(self, wrappers: int = 0) -> Edited:
        """Write the element. `wrappers` is the number of elements that will be put around it."""
        is_copied = self.unit.prolog is None or self.unit.fidelity is not Fidelity.NONE
        if is_copied and not self.document.changes:
            return Edited(self._source, [])
        root = self.document.root
        text = parsing.serialize(root)
        room = parsing.MAX_DEPTH - len(self.unit.enclosing) - wrappers
        if len(text) > room and text.count("<") > room and parsing.depth(root) > room:
            raise CascadeError(
                f"the result would nest elements deeper than the limit of {parsing.MAX_DEPTH:,},"
                " and could not be read again",
                self.unit.start,
            )
        text = self.unit.without_inherited(self._defaults.marked(root, text))
        if self._nodes is None:
            return Edited.replacing(self._source, text)
        return respelt(self._source, text, self._nodes, root.iter())

    def sentence_lines(self) -> list[int]:
        document = self.document
        sentences = sentence_elements(document.root, document.dialect)
        return [document.locate(each).line or 0 for each in sentences]

    def result(self) -> Edited:
        """Give the text that takes the unit's place, with whatever stands around a root."""
        if self.all_analyses is None:
            text = self.element_text()
        else:
            text = Edited.replacing(self._source, self.all_analyses)
        return self._surroundings.around(text) if self._surroundings else text

    def distinct_analyses(self, program: Program) -> Iterator[None]:
        """Yield whenever the document holds an analysis that it has not held before."""
        seen = set()
        for _ in Machine(program, self.document).analyses():
            if (mark := fingerprint(self.document.root)) not in seen:
                seen.add(mark)
                yield


def analysed(
    program: Program, pieces: Iterable[T | Unit], options: Options, outcome: Outcome
) -> Iterator[T | OpenUnit]:
    """Run the multiquery on the units among the pieces, and pass on each piece in its order.

    The units advance together, unless someone watches or the order of the work could show.
    """
    is_alone = options.observer or options.all_analyses is not None or program.needs_order
    for group in _opened(pieces, options.observer, 1 if is_alone else None):
        units = [piece for piece in group if isinstance(piece, OpenUnit)]
        is_first_wanted = options.all_analyses is None
        machines = {unit: Machine(program, unit.document) for unit in units if is_first_wanted}
        run_together(list(machines.values()))
        for piece in group:
            if isinstance(piece, OpenUnit):
                if options.all_analyses is None:
                    _note_result(piece, machines[piece], outcome)
                else:
                    piece.all_analyses = _all_analyses(
                        program, piece, options.all_analyses, outcome
                    )
                outcome.units += 1
                piece.document.journal.add_tally_to(outcome.tally)
            yield piece


def _opened(
    pieces: Iterable[T | Unit], observer: Observer | None, size: int | None
) -> Iterator[list[T | OpenUnit]]:
    """Parse the units, and give the pieces in groups. A fault comes after those before it."""
    group: list[T | OpenUnit] = []
    try:
        for piece in pieces:
            group.append(OpenUnit(piece, observer) if isinstance(piece, Unit) else piece)
            if len(group) == size:
                yield group
                group = []
    except CascadeError:
        yield group
        raise
    yield group


def _note_result(unit: OpenUnit, machine: Machine, outcome: Outcome) -> None:
    if machine.error:
        raise machine.error
    outcome.failures += not machine.has_analysis
    if unit.sentences:
        unit.sentences.hand_on_boundaries(unit.document)
    outcome.note(unit.document)
    if outcome.wants_lines:
        outcome.lines += unit.sentence_lines()


def _all_analyses(program: Program, unit: OpenUnit, limit: int, outcome: Outcome) -> str:
    document, original = unit.document, unit.element_text().text
    analyses, texts = unit.distinct_analyses(program), []
    said: set[Problem] = set()
    rows: list[tuple[int, str]] = []
    for _ in islice(analyses, limit):
        texts.append(unit.element_text(wrappers=1).text)
        outcome.lines += unit.sentence_lines()
        outcome.note(document, said, sum(map(is_, rows, document.journal.rows)))
        said.update(document.journal.problems)
        rows = document.journal.rows.copy()
    if not texts:
        outcome.failures += 1
        outcome.lines += unit.sentence_lines()
    is_truncated = any(True for _ in analyses)
    if not is_truncated:  # it may have failed, or given up on the way
        outcome.note(document, said)
    declaration = f' xmlns="{document.namespace.translate(parsing.ESCAPES)}"'
    needs_it = document.namespace and not document.root.prefix
    attributes = declaration if needs_it and declaration not in unit.unit.inherited else ""
    attributes += f' count="{len(texts)}"' + ' truncated="yes"' * is_truncated
    return f"<analyses{attributes}>{''.join(texts) or original}</analyses>"
