"""The statements about a sentence that are in force, in the places that its words have today."""

from collections.abc import Callable
from copy import deepcopy
from itertools import filterfalse, starmap

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element, fingerprint
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.statements.imposing import impose
from cascade.treebank.statements.phrases import Decision, MadeByRepair, decisions_in
from cascade.treebank.statements.statement import Move, Statement
from cascade.treebank.statements.words import Cleared, Words, WordValue
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.store.history import History
from cascade.treebank.store.transplanting import transplant
from cascade.treebank.trees.facts import Fact, added_markup


class ActiveStatements:
    """Goes through a history, dropping what is overruled and moving the rest as words change."""

    def __init__(self, proposals: Proposals, history: History) -> None:
        self._proposals = proposals
        self._source, self._source_text = proposals.source, ""
        #: The tree that was repaired by hand, if any. It takes the place of the analyses.
        self.fixed_tree: Element | None = None
        #: The statements that are applied before the multiquery runs, in this order.
        self.edits: list[Statement] = []
        #: The earliest first.
        self.statements: list[Statement] = []
        #: The decisions made before the tree was fixed, in the places of the source. They go on
        #: narrowing the analyses, but the fixed tree need not agree with them.
        self._earlier_decisions: list[Statement] = []
        #: The statements that gave way to later ones, or whose words have left the corpus.
        self.overruled: list[Statement] = []
        if first := next((entry.source for entry in history.entries if entry.source), ""):
            self._move_to(proposals.parse(first))
            self._source_text = first
        for entry in history.entries:
            if entry.source and entry.source != self._source_text:
                self._move_to(proposals.parse(entry.source))
                self._source_text = entry.source
            if entry.tree:
                self._fix(proposals.parse(entry.tree))
            if entry.fact:
                self._take_back(entry.fact)
            for statement in entry.statements:
                self._add(statement)
        self._move_to(proposals.source)

    @property
    def decisions(self) -> dict[Fact, bool]:
        return decisions_in([*self._earlier_decisions, *self.statements])

    @property
    def is_frozen(self) -> bool:
        """Whether the tree is the fixed one with its corrections, and nothing is parsed again."""
        return self.fixed_tree is not None and not self.cleared_layers

    @property
    def cleared_layers(self) -> set[str]:
        return {layer for each in self.edits if isinstance(each, Cleared) for layer in each.layers}

    @property
    def is_corrected(self) -> bool:
        return bool(self.edits) or not all(isinstance(each, Decision) for each in self.statements)

    def _fix(self, tree: Element) -> None:
        """Replace all that was said by a whole tree, but keep the decisions about the source."""
        if not any(isinstance(edit, Words) for edit in self.edits):
            self._earlier_decisions += starmap(Decision.of, decisions_in(self.statements).items())
        made = added_markup(tree, self._source)
        if made and (found := self._proposals.first([]).found):  # the rules' markup stays too
            made &= added_markup(tree, found[0].root)
        self.fixed_tree, self.edits = tree, []
        self.statements = [MadeByRepair(start, end, label) for label, start, end in sorted(made)]

    def _drop(self, test: Callable[[Statement], bool]) -> list[Statement]:
        """Remove the statements that pass the test, and return them."""
        dropped = list(filter(test, [*self._earlier_decisions, *self.statements]))
        self._earlier_decisions = list(filterfalse(test, self._earlier_decisions))
        self.statements = list(filterfalse(test, self.statements))
        return dropped

    def _take_back(self, fact: Fact) -> None:
        self._drop(lambda each: isinstance(each, Decision) and each.fact == fact)

    def _add(self, statement: Statement) -> None:
        if isinstance(statement, Cleared):  # first, so that it spares the annotator's own values
            self.edits.insert(0, statement)
            return
        overruled = statement.overruled([*self._earlier_decisions, *self.statements])
        self.overruled += self._drop(overruled.__contains__)
        if isinstance(statement, Words | WordValue):
            self.edits.append(statement)
        if isinstance(statement, Words):
            self.statements = self._moved(self.statements, statement.shifted)
        else:
            self.statements.append(statement)

    def _moved(self, statements: list[Statement], place: Move) -> list[Statement]:
        """The statements in their new places. Those whose places are gone count as overruled."""
        moves = [(each, each.moved(place)) for each in statements]
        self.overruled += [
            old for old, new in moves if new is None and not isinstance(old, MadeByRepair)
        ]
        return [new for _, new in moves if new is not None]

    def _move_to(self, source: Element) -> None:
        """Carry all that was said over to another version of the sentence."""
        before, self._source = self._source, source
        is_blank = self.fixed_tree is None and not (self.statements or self.edits)
        if is_blank or source is before or fingerprint(source) == fingerprint(before):
            return
        if self.fixed_tree is not None:
            place = Alignment(before, source).place
            self._earlier_decisions = self._moved(self._earlier_decisions, place)
            before, source = self.fixed_tree, transplant(self.fixed_tree, before, source)[0]
            self.fixed_tree = source
        old, new = (self._proposals.document(deepcopy(root)) for root in (before, source))
        edits, self.edits = self.edits, []
        for edit in edits:
            moved = edit.moved(Alignment(old.root, new.root).place)
            impose(old, [edit])
            try:
                if moved:
                    impose(new, [moved])
            except CascadeError:  # the corpus has given the word markup of its own
                moved = None
            (self.edits if moved else self.overruled).append(moved or edit)
        self.statements = self._moved(self.statements, Alignment(old.root, new.root).place)
