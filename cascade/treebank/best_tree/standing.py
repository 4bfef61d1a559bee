"""The statements that stand about a sentence, in the places that its words have today."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element, fingerprint
from cascade.treebank.proposing.proposals import Proposals
from cascade.treebank.statements import wording
from cascade.treebank.statements.facts import Fact
from cascade.treebank.statements.statements import Statement
from cascade.treebank.storage.following import Alignment, transplant
from cascade.treebank.storage.history import History, SavedTree


class Standing:
    """Each statement is in the places of its time, so a change of words moves the earlier ones."""

    def __init__(self, proposals: Proposals, history: History) -> None:
        self._proposals = proposals
        self._source, self._source_text = proposals.source, ""
        #: The tree that was repaired by hand, if any. It takes the place of the analyses.
        self.pinned: Element | None = None
        #: The statements about words, to be applied in this order.
        self.edits: list[Statement] = []
        #: The earliest first.
        self.statements: list[Statement] = []
        #: With those whose words have left the corpus.
        self.overruled: list[Statement] = []
        if first := next((entry.source for entry in history.entries if entry.source), ""):
            self._follow(proposals.parse(first))
            self._source_text = first
        for entry in history.entries:
            if entry.source and entry.source != self._source_text:
                self._follow(proposals.parse(entry.source))
                self._source_text = entry.source
            if entry.tree:
                self.pinned, self.edits, self.statements = proposals.parse(entry.tree), [], []
            self.statements = [
                each for each in self.statements if each.kind != "fact" or each.fact != entry.fact
            ]
            for statement in entry.statements:
                self._add(statement)
        self._follow(proposals.source)

    @property
    def decisions(self) -> dict[Fact, bool]:
        return {each.fact: each.holds for each in self.statements if each.kind == "fact"}

    @property
    def is_corrected(self) -> bool:
        return bool(self.edits) or any(each.kind != "fact" for each in self.statements)

    def _add(self, statement: Statement) -> None:
        self.overruled += filter(statement.overrules, self.statements)
        self.statements = [each for each in self.statements if not statement.overrules(each)]
        if statement.kind in ("words", "word-value"):
            self.edits.append(statement)
        if statement.kind == "words":
            self._move(partial(wording.shifted, words=statement))
        else:
            self.statements.append(statement)

    def _move(self, place: Callable[[int], int | None]) -> None:
        moves = [(each, each.moved(place)) for each in self.statements]
        self.overruled += [old for old, new in moves if new is None]
        self.statements = [new for _, new in moves if new is not None]

    def _follow(self, source: Element) -> None:
        """Go on to another version of the sentence."""
        before, self._source = self._source, source
        is_blank = self.pinned is None and not (self.statements or self.edits)
        if is_blank or source is before or fingerprint(source) == fingerprint(before):
            return
        if self.pinned is not None:
            before, source = self.pinned, transplant(self.pinned, before, source)[0]
            self.pinned = source
        old, new = (self._proposals.document(deepcopy(root)) for root in (before, source))
        edits, self.edits = self.edits, []
        for edit in edits:
            moved = edit.moved(Alignment(old.root, new.root).place)
            wording.apply(old, edit)
            try:
                if moved:
                    wording.apply(new, moved)
            except CascadeError:  # the corpus has given the word markup of its own
                moved = None
            (self.edits if moved else self.overruled).append(moved or edit)
        self._move(Alignment(old.root, new.root).place)


def followed(proposals: Proposals, saved: SavedTree) -> Element:
    """A saved tree on the sentence as the corpus has it today."""
    tree = proposals.parse(saved.xml)
    if proposals.has_source(saved.source):
        return tree
    return transplant(tree, proposals.parse(saved.source), proposals.source)[0]
