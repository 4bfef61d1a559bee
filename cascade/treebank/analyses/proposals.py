"""The analyses that a program proposes for one sentence, under any decisions."""

from collections.abc import Sequence
from copy import deepcopy
from functools import cached_property, lru_cache

from cascade.base.candidates import Bracketing
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.nodes import Element, fingerprint
from cascade.document.reading import parsing
from cascade.document.words.dialect import PLAIN
from cascade.multiquery.interpreter import Program
from cascade.steps.editing.edits import remove
from cascade.treebank.analyses.remaining import Remaining
from cascade.treebank.analyses.search import Parses, Search
from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.phrases import Decision, Phrases, decisions_in
from cascade.treebank.statements.statement import Statement
from cascade.treebank.store.transplanting import transplant
from cascade.treebank.trees.facts import Decisions, Fact, PlacedTree, facts_in

_MOST_LISTED, _SECONDS = 500, 5.0


class Proposals:
    def __init__(self, program: Program, unit: Unit, is_learned: bool = False) -> None:
        self._program, self._unit = program, unit
        #: Whether the program has the learner's model, which no replay will have.
        self.is_learned = is_learned
        self.source = OpenUnit(unit).document.root
        self._parses = Parses()
        self._latest: tuple[dict[Fact, bool], Remaining] | None = None
        self._of_text = lru_cache(maxsize=8)(self._propose)

    def of(self, root: Element) -> "Proposals":
        """The proposals for the sentence with other words, or for a part of it."""
        return self._of_text(parsing.serialize(root))

    def _propose(self, text: str) -> "Proposals":
        unit = self._unit._replace(text=text, inherited="", prolog=None)
        return Proposals(self._program, unit, self.is_learned)

    def search(
        self,
        decisions: Decisions,
        summarizes: bool,
        limit: int = _MOST_LISTED,
        corrections: Sequence[Statement] = (),
    ) -> Search:
        said = [*corrections, *(Decision.of(*pair) for pair in decisions.items())]
        return Search(self._program, self._unit, said, self._parses, summarizes).run(
            limit, _SECONDS
        )

    def first(self, statements: Sequence[Statement]) -> Search:
        """A search for the best analysis, which honours as many of the statements as it can."""
        decisions = decisions_in(statements)
        corrections = [each for each in statements if isinstance(each, Phrases | Attachment)]
        search = self.search(decisions, False, 1, corrections)
        if decisions and not search.found:
            search = self.search({}, False, 1, corrections)
        if corrections and not search.found:  # later steps have vetoed all that was left
            search = self.search({}, False, 1)
        return search

    @cached_property
    def tokenized(self) -> Element:
        """The source; but if that is plain text, with the words that the multiquery makes of it."""
        if PLAIN.holds_words(self.source) or not (found := self.first([]).found):
            return self.source
        root = deepcopy(found[0].root)
        placed, given = PlacedTree(root), set(facts_in(self.source))
        built = [each for each in placed.phrase_ranges if placed.fact_of(each) not in given]
        remove(self.document(root), [*built], keep_content=True)
        return root

    @property
    def labels(self) -> set[str]:
        """The labels of the grammars and models that have parsed the sentence."""
        ranked = self._parses.candidates.values()
        labels = {label for each in ranked if Bracketing in each.kinds for label in each.labels}
        return labels.union(*(forest.labels for forest in self._parses.forests.values()))

    @cached_property
    def at_first(self) -> Remaining:
        return Remaining(self.search({}, summarizes=True), self.source)

    def under(self, decisions: Decisions) -> Remaining:
        if not decisions:
            return self.at_first
        if self._latest is None or self._latest[0] != decisions:
            self._latest = dict(decisions), Remaining(self.search(decisions, True), self.source)
        return self._latest[1]

    def analysis(self, decisions: Decisions, index: int) -> Element | None:
        remaining = self.under(decisions)
        found = (
            remaining.listed
            if remaining.is_listed
            else self.search(decisions, False, index + 1).found
        )
        return deepcopy(found[index].root) if 0 <= index < len(found) else None

    def parse(self, xml: str) -> Element:
        return parsing.parse(xml, self._unit.start)

    def transplant(self, tree: str, old_source: str) -> tuple[Element, bool]:
        """Carry a stored tree over to the sentence as it is today, and say if that is sure."""
        return transplant(self.parse(tree), self.parse(old_source), self.source)

    def document(self, root: Element) -> Document:
        return Document(root, self._unit.start, self._unit.namespace)

    def has_source(self, xml: str) -> bool:
        """Whether the corpus still has the sentence like this."""
        return fingerprint(self.parse(xml)) == fingerprint(self.source)
