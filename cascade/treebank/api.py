"""The public faces of a treebank and its sentences. All that they offer is promised."""

import os
from collections.abc import Callable, Sequence
from types import TracebackType
from typing import Self

from cascade.base.errors import Problem
from cascade.document.nodes import Element
from cascade.document.words.declaring import named_if_any
from cascade.document.words.recognising import assuming
from cascade.formats.base import warn_of_problem
from cascade.treebank.best_tree.replay import Verdict
from cascade.treebank.best_tree.sheet import Discriminant, Sheet
from cascade.treebank.project.bank import Bank, Status
from cascade.treebank.proposing.survey import Bound
from cascade.treebank.statements.repairs import Violation


class Sentence:
    """Every method that changes it has written to the store by the time it returns."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    @property
    def revision(self) -> int:
        """It grows with each change. One made on an outdated `Sentence` is refused."""
        return self._sheet.revision

    @property
    def remarks(self) -> list[str]:
        """What the annotator should know about the count."""
        return self._sheet.remarks

    @property
    def is_repaired(self) -> bool:
        return self._sheet.is_repaired

    @property
    def words(self) -> list[str]:
        return self._sheet.words

    @property
    def count(self) -> int:
        """How many analyses remain, in the sense of `bound`."""
        return self._sheet.count

    @property
    def bound(self) -> Bound:
        return self._sheet.bound

    @property
    def discriminants(self) -> list[Discriminant]:
        """Where the remaining analyses differ, the most informative first."""
        return self._sheet.discriminants

    @property
    def decisions(self) -> list[tuple[Discriminant, bool]]:
        return self._sheet.decisions

    @property
    def inferred(self) -> list[tuple[Discriminant, bool]]:
        """What was open at first, and follows from the decisions."""
        return self._sheet.inferred

    def analysis(self, index: int) -> Element | None:
        """One of the remaining analyses, in the order found; None if there are not so many."""
        return self._sheet.analysis(index)

    def best(self) -> Element:
        """The best tree in which all that was said holds; or the accepted one."""
        return self._sheet.best()

    def correct(self, start: int, end: int, labels: Sequence[str]) -> None:
        """Exactly these phrases, outermost first, lie over the words from `start` up to `end`."""
        self._sheet.correct(start, end, labels)

    def view(self, index: int | None = None) -> tuple[Element, list[Violation]]:
        """The tree as it stands, or one analysis, after the constraints with on="edit"."""
        return self._sheet.view(index)

    def offers(self, node: int, index: int | None = None) -> dict[str, list[str]]:
        """What insertion constraints allow at a node of `view(index)`, by their target."""
        return self._sheet.offers(node, index)

    def decide(self, discriminant: Discriminant, answer: bool | None) -> None:
        """Yes or no; None takes an earlier decision back."""
        self._sheet.decide(discriminant, answer)

    def undo(self) -> None:
        self._sheet.undo()

    def redo(self) -> None:
        self._sheet.redo()

    def skip(self) -> None:
        self._sheet.skip()

    def reject(self) -> None:
        """None of the analyses is right."""
        self._sheet.reject()

    @property
    def note(self) -> str:
        return self._sheet.note

    @note.setter
    def note(self, text: str) -> None:
        self._sheet.note = text

    def accept(self, index: int | None = None, *, force: bool = False) -> list[Violation]:
        """Accept that analysis, or else the best tree, unless it has violations.

        Nobody has seen the best of several unranked analyses unless they have asked for it.
        """
        return self._sheet.accept(index, force=force)

    def wrap(self, start: int, end: int, label: str, index: int | None = None) -> None:
        """Like all repairs, this edits `view(index)`, whose nodes count from 0 at the root."""
        self._sheet.wrap(start, end, label, index)

    def unwrap(self, node: int, index: int | None = None) -> None:
        self._sheet.unwrap(node, index)

    def relabel(self, node: int, label: str, index: int | None = None) -> None:
        self._sheet.relabel(node, label, index)

    def set(self, node: int, attribute: str, value: str | None, index: int | None = None) -> None:
        self._sheet.set(node, attribute, value, index)


class Treebank:
    """A corpus's sentences, the analyses that a multiquery proposes, and a person's decisions."""

    def __init__(
        self,
        multiquery: str | os.PathLike[str] | None,
        corpus: str | os.PathLike[str],
        store: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        dialect: str | os.PathLike[str] | None = None,
        allow_exec: bool = False,
        author: str | None = None,
        read_only: bool = False,
        learn: bool = False,
    ) -> None:
        self._dialect = named_if_any(dialect)
        with assuming(self._dialect):
            self._bank = Bank(
                multiquery,
                corpus,
                store,
                format=format,
                allow_exec=allow_exec,
                author=author,
                read_only=read_only,
                learn=learn,
            )
        #: The text of each sentence.
        self.texts = self._bank.texts

    def __len__(self) -> int:
        return len(self._bank)

    def __getitem__(self, number: int) -> Sentence:
        """The sentence as the store has it now. They count from 0."""
        return Sentence(self._bank[number])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.close()

    def close(self) -> None:
        self._bank.close()

    def status(self, number: int) -> Status:
        return self._bank.status(number)

    def replay(self) -> dict[int, Verdict]:
        """For each sentence with decisions: is it resolved, ambiguous, or in conflict now?"""
        return self._bank.replay()

    def strays(self) -> list[str]:
        """The texts, without spaces, of sentences that were worked on but have left the corpus."""
        return self._bank.strays()

    def export(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        format: str | None = None,
        accepted_only: bool = False,
        keep_notes: bool = False,
        on_problem: Callable[[Problem], None] = warn_of_problem,
    ) -> int:
        """Write the corpus with the accepted trees, by default to standard output. Counts them.

        With `keep_notes`, sentences get their status, note and authors as attributes.
        `on_problem` gets each fault that a sentence has in that format, such as a cycle in CoNLL-U.
        """
        with assuming(self._dialect):
            return self._bank.export(
                path,
                format=format,
                accepted_only=accepted_only,
                keep_notes=keep_notes,
                on_problem=on_problem,
            )
