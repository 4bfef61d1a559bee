"""The machine's side of one sentence: its analyses under any decisions."""

from collections.abc import Hashable
from copy import deepcopy
from functools import cached_property

from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, fingerprint
from cascade.document.reading import parsing
from cascade.multiquery.interpreter import Program
from cascade.treebank.facts import Decisions, Fact, Layout
from cascade.treebank.forests import PlacedForest
from cascade.treebank.search import Search
from cascade.treebank.survey import Survey

_MOST_LISTED, _SECONDS = 500, 5.0


class Proposals:
    def __init__(self, program: Program, unit: Unit) -> None:
        self._program, self._unit = program, unit
        self.source = OpenUnit(unit).document.root
        self._forests: dict[Hashable, PlacedForest] = {}
        self._latest: tuple[dict[Fact, bool], Survey] | None = None

    def search(self, decisions: Decisions, summarizes: bool, limit: int = _MOST_LISTED) -> Search:
        search = Search(self._program, self._unit, decisions, self._forests, summarizes)
        return search.run(limit, _SECONDS)

    @cached_property
    def at_first(self) -> Survey:
        return Survey(self.search({}, summarizes=True), self.source)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.at_first.intersection)

    def under(self, decisions: Decisions) -> Survey:
        if not decisions:
            return self.at_first
        if self._latest is None or self._latest[0] != decisions:
            self._latest = dict(decisions), Survey(self.search(decisions, True), self.source)
        return self._latest[1]

    def analysis(self, decisions: Decisions, index: int) -> Element | None:
        survey = self.under(decisions)
        found = (
            survey.listed if survey.is_listed else self.search(decisions, False, index + 1).found
        )
        return deepcopy(found[index].root) if 0 <= index < len(found) else None

    def parse(self, xml: str) -> Element:
        return parsing.parse(xml, self._unit.start)

    def document(self, root: Element) -> Document:
        return Document(root, self._unit.start, self._unit.namespace)

    def has_source(self, xml: str) -> bool:
        """Whether the corpus still has the sentence like this."""
        return fingerprint(self.parse(xml)) == fingerprint(self.source)
