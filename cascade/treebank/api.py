"""The public faces of a treebank and its sentences. All that they offer is promised."""

import os
from collections.abc import Callable, Sequence
from typing import Self

from cascade.base.errors import Problem
from cascade.document.nodes import Element
from cascade.document.words.declaring import named_if_any
from cascade.document.words.recognising import assuming
from cascade.formats.base import warn_of_problem
from cascade.treebank.analyses.remaining import Bound
from cascade.treebank.project.project import Project, Status
from cascade.treebank.session.editor import Editor
from cascade.treebank.session.replay import Verdict
from cascade.treebank.session.sentence_session import Discriminant, SentenceSession
from cascade.treebank.trees import repairs
from cascade.treebank.trees.repairs import Violation


class Sentence:
    """One sentence of a treebank. Each change is in the store by the time its method returns."""

    def __init__(self, session: SentenceSession) -> None:
        self._session = session

    @property
    def revision(self) -> int:
        """It grows with each change. One made on an outdated `Sentence` is refused."""
        return self._session.history.revision

    @property
    def remarks(self) -> list[str]:
        """What the annotator should know about the count, and about the sentence."""
        return self._session.remarks

    @property
    def is_repaired(self) -> bool:
        return self._session.history.repaired is not None

    @property
    def words(self) -> list[str]:
        return self._session.words

    @property
    def count(self) -> int:
        """How many analyses remain, in the sense of `bound`."""
        return self._session.remaining.count

    @property
    def bound(self) -> Bound:
        return self._session.remaining.bound

    @property
    def discriminants(self) -> list[Discriminant]:
        """Where the remaining analyses differ, the most informative first."""
        return self._session.discriminants

    @property
    def decisions(self) -> list[tuple[Discriminant, bool]]:
        return self._session.decisions

    @property
    def inferred(self) -> list[tuple[Discriminant, bool]]:
        """What was open at first, and follows from the decisions."""
        return self._session.inferred

    def analysis(self, index: int) -> Element | None:
        """One of the remaining analyses, in the order found; None if there are not so many."""
        root = self._session.analysis(index)
        return None if root is None else self._session.xml.restore_in(root)

    def best(self) -> Element:
        """The best tree in which all that was said holds; or the accepted one."""
        return self._session.best()

    def correct(self, start: int, end: int, labels: Sequence[str]) -> None:
        """Exactly these phrases, outermost first, lie over the words from `start` up to `end`."""
        self._session.correct(start, end, labels)

    def attach(self, word: int, head: int | None, relation: str) -> None:
        """Give a word its head and relation. Words count from 0, and the root's head is None."""
        Editor(self._session).attach(word, head, relation)

    def tag(self, word: int, **values: str | None) -> None:
        """Set any of a word's `upos`, `xpos`, `lemma` and `feats`. None removes a value."""
        Editor(self._session).tag({word: values})

    def split(self, word: int, forms: Sequence[str], *, multiword: bool = False) -> None:
        """Put words with these forms in a word's place. With `multiword`, it stays their token."""
        if multiword:
            Editor(self._session).split_token(word, forms)
        else:
            Editor(self._session).set_forms(word, word + 1, forms)

    def join(self, start: int, end: int) -> None:
        """Make one word of those from `start` up to `end`."""
        Editor(self._session).join_words(start, end)

    def divide(self, word: int) -> None:
        """Begin another sentence with this word."""
        Editor(self._session).break_before(word)

    def insert_empty(self, before: int, form: str, labels: Sequence[str] = ()) -> None:
        """Insert an empty element before a word, under phrases with these labels.

        It goes into the lowest phrase that has the words on both sides of it.
        """
        Editor(self._session).insert_empty(None, before, form, labels)

    def view(self, index: int | None = None) -> tuple[Element, list[Violation]]:
        """The tree as it stands, or one analysis, after the constraints with on="edit"."""
        document, violations = self._session.view(index)
        return self._session.xml.restore_in(document.root), violations

    def offers(self, node: int, index: int | None = None) -> dict[str, list[str]]:
        """What insertion constraints allow at a node of `view(index)`, by their target."""
        return self._session.constraints.offers(self._session.view(index)[0], node)

    def decide(self, discriminant: Discriminant, answer: bool | None) -> None:
        """Yes or no; None takes an earlier decision back."""
        self._session.decide(discriminant, answer)

    def undo(self) -> None:
        self._session.undo()

    def redo(self) -> None:
        self._session.redo()

    def skip(self) -> None:
        self._session.skip()

    def reject(self) -> None:
        """None of the analyses is right."""
        self._session.reject()

    @property
    def note(self) -> str:
        return self._session.history.note

    @note.setter
    def note(self, text: str) -> None:
        self._session.set_note(text)

    def accept(self, index: int | None = None, *, force: bool = False) -> list[Violation]:
        """Accept that analysis, or else the best tree, unless it has violations.

        Nobody has seen the best of several unranked analyses unless they have asked for it.
        """
        return self._session.accept(index, force=force)

    def wrap(self, start: int, end: int, label: str, index: int | None = None) -> None:
        """Like all repairs, this edits `view(index)`, whose nodes count from 0 at the root."""
        self._session.repair(index, repairs.wrap, start, end, label)

    def unwrap(self, node: int, index: int | None = None) -> None:
        self._session.repair(index, repairs.unwrap, node)

    def relabel(self, node: int, label: str, index: int | None = None) -> None:
        self._session.repair(index, repairs.relabel, node, label)

    def set(self, node: int, attribute: str, value: str | None, index: int | None = None) -> None:
        self._session.repair(index, repairs.set_attribute, node, attribute, value)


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
        start: str | os.PathLike[str] | None = None,
        encoder: str | os.PathLike[str] | None = None,
    ) -> None:
        self._dialect = named_if_any(dialect)
        with assuming(self._dialect):
            self._project = Project(
                multiquery,
                corpus,
                store,
                format=format,
                allow_exec=allow_exec,
                author=author,
                read_only=read_only,
                learn=learn,
                start=start,
                encoder=encoder,
            )
        #: The text of each sentence.
        self.texts = self._project.texts

    def __len__(self) -> int:
        return len(self._project)

    def __getitem__(self, number: int) -> Sentence:
        """The sentence as the store has it now. They count from 0."""
        return Sentence(self._project[number])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._project.close()

    def status(self, number: int) -> Status:
        return self._project.status(number)

    def join(self, number: int) -> None:
        """Join the next sentence to this one. Its `undo()` takes that back, and numbers stay."""
        self._project.join_next(number)

    def replay(self) -> dict[int, Verdict]:
        """For each sentence with decisions: is it resolved, ambiguous, or in conflict now?"""
        return self._project.replay()

    def strays(self) -> list[str]:
        """The texts, without spaces, of sentences that were worked on but have left the corpus."""
        return self._project.store.strays()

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
            return self._project.export(
                path,
                format=format,
                accepted_only=accepted_only,
                keep_notes=keep_notes,
                on_problem=on_problem,
            )
