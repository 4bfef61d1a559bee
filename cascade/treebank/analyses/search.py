"""Running a multiquery on one sentence, under the annotator's decisions."""

import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cascade.base.candidates import Candidates
from cascade.base.errors import Location
from cascade.base.recursion import deep_recursion
from cascade.base.spans import Span
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.editing.events import ChoiceMade, ChoicesCut, Event, Stepped
from cascade.document.nodes import Element
from cascade.multiquery.interpreter import Program
from cascade.parsing.forest import Forest
from cascade.parsing.ranking import best_first
from cascade.parsing.trees import ParsedString, rebuild, walk
from cascade.treebank.analyses.forests import ChosenReadings, PlacedForest
from cascade.treebank.analyses.guide import StatementGuide
from cascade.treebank.statements.phrases import Phrases, decisions_in
from cascade.treebank.statements.statement import Statement
from cascade.treebank.trees.facts import (
    Fact,
    PlacedTree,
    agrees,
    contradicts,
    facts_in,
)

#: Larger forests are summed up instead of listed: if they are the last word, and if they are not.
_LISTED_IF_FINAL, _LISTED = 8, 300
#: Time does not run out before so many steps, or a slow sentence would have no analysis at all.
_FEWEST_STEPS = 200


class Analysis(NamedTuple):
    root: Element
    #: With the constituents of its derivations, which later steps may have renamed or removed.
    facts: frozenset[Fact]


class Summary(NamedTuple):
    """Derivations too many to list."""

    size: int
    fact_counts: Counter[Fact]
    likelihoods: dict[Fact, float]
    #: The document before the parser ran.
    start: Element
    #: Whether no step follows, so that each is an analysis.
    is_final: bool


class _OutOfTime(Exception):
    pass


@dataclass
class Parses:
    """What the parsers have made of a sentence, which is kept from one search to the next."""

    forests: dict[Hashable, PlacedForest] = field(default_factory=dict)
    candidates: dict[Hashable, Candidates[Any]] = field(default_factory=dict)


class Search:
    """One run of a program on a sentence. With `summarizes`, large forests are not listed."""

    def __init__(
        self,
        program: Program,
        unit: Unit,
        statements: Sequence[Statement],
        parses: Parses,
        summarizes: bool,
    ) -> None:
        self._program, self._forests, self._summarizes = program, parses.forests, summarizes
        self._decisions = decisions_in(statements)
        self._corrections = [each for each in statements if isinstance(each, Phrases)]
        self._unit = OpenUnit(unit)
        document = self._unit.document
        source = deepcopy(document.root)
        self.guide = StatementGuide(source, statements, parses.candidates, self._parse)
        document.journal.observer, document.journal.extension = self._observe, self.guide
        self._derived: list[frozenset[Fact]] = []
        #: For each alternative that a step has given, whether the multiquery ended with it.
        self._endings: list[bool] = []
        self._deadline = 0.0
        self.found: list[Analysis] = []
        #: Those of them that a summary covers.
        self.examples: list[Analysis] = []
        self.summaries: list[Summary] = []
        self.parses = 0
        self.choosers: set[Location] = set()
        self.cuts: set[Location] = set()
        self.is_complete = False
        #: Whether weights or a model put the derivations of a grammar in order.
        self.is_weighted = False
        self.failure = ""

    @deep_recursion()
    def run(self, limit: int, seconds: float) -> "Search":
        self._deadline, document = time.process_time() + seconds, self._unit.document
        try:
            for _ in self._unit.distinct_analyses(self._program):
                facts = frozenset(facts_in(document.root)).union(*self._derived)
                is_modelled = self.guide.has_ranked  # then there are too many trees to sift
                if is_modelled or agrees(facts, self._decisions):
                    self.found.append(Analysis(deepcopy(document.root), facts))
                    if len(self.found) >= limit or (is_modelled and self._summarizes):
                        return self
        except _OutOfTime:
            return self
        self.failure = "".join(problem.message for problem in document.journal.problems[-1:])
        self.is_complete = not (self.failure and self.found)  # else it gave up on the way
        return self

    def _observe(self, event: Event) -> None:
        match event:
            case Stepped():
                self._endings.append(event.is_final)
            case ChoiceMade():
                self.choosers.add(event.location)
            case ChoicesCut() if self._derived:
                self.cuts.add(event.location)
        if len(self._endings) > _FEWEST_STEPS and time.process_time() > self._deadline:
            raise _OutOfTime

    def _parse(
        self,
        document: Document,
        element: Element,
        items: Sequence[Element | str],
        key: Hashable,
        build: Callable[[], Forest],
        choices: Mapping[Span, Mapping[str, str]],
    ) -> tuple[int, Iterator[ParsedString]]:
        """Count and list the derivations that the statements leave. See `Guide.derivations`."""
        began, tree = time.process_time(), PlacedTree(document.root)
        readings = ChosenReadings(tree, items, choices)
        bounds = tree.item_bounds(element, items)
        given = frozenset(facts_in(document.root)) - readings.passing
        if (key := (key, tuple(bounds))) not in self._forests:
            self._forests[key] = PlacedForest(build(), bounds)
        placed = self._forests[key]
        forest = readings.narrowed(placed.narrowed(self._decisions, given), self._decisions)
        if self._corrections and forest.count:
            forest = placed.honouring(forest, self._corrections)
        self.is_weighted |= forest.grammar.is_weighted or forest.span_score is not None
        if not self.parses:  # the limit is on trying alternatives, not on a long sentence's forest
            self._deadline += time.process_time() - began
        self.parses += 1
        return forest.count, self._derivations(document, placed, readings, forest, given)

    def _derivations(
        self,
        document: Document,
        placed: PlacedForest,
        readings: ChosenReadings,
        forest: Forest,
        given: frozenset[Fact],
    ) -> Iterator[ParsedString]:
        listed, earlier = len(self.found), len(self._endings)
        start = deepcopy(document.root) if self._summarizes else document.root
        for number, parsed in enumerate(best_first(forest)):
            trees = (tree for tree, opens in walk(rebuild(forest.grammar, parsed)) if not opens)
            self._derived.append(frozenset(placed.fact(Span(*tree[:3])) for tree in trees))
            document.on_undo(self._derived.pop)
            yield parsed
            # A parser that goes on to other nodes may make several analyses of it, or none.
            is_final = self._endings[earlier:] == [True]
            most = _LISTED_IF_FINAL if is_final else _LISTED
            if self._summarizes and not number and forest.count > most:
                examples, self.found[listed:] = self.found[listed:], []
                self.examples += examples
                if examples or not (is_final or contradicts(given, self._decisions)):
                    counts = placed.fact_counts(forest) | Counter(
                        dict.fromkeys(given, forest.count)
                    )
                    counts |= readings.fact_counts(forest)
                    self.summaries.append(
                        Summary(forest.count, counts, placed.likelihoods(forest), start, is_final)
                    )
                return
