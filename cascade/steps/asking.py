"""Steps that ask a model about each sentence. A model is quicker with many questions at once."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic, TypeVar

from cascade.base.errors import UnitError
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence, read_texts
from cascade.steps.base import Alternatives, BatchStep
from cascade.steps.guides import guide_of

Q = TypeVar("Q", bound=Hashable)
A = TypeVar("A")
#: A document is read ahead until so many words have been met.
WORDS_AHEAD = 5000


@dataclass(slots=True)
class Asked(Generic[Q, A]):
    sentence: Sentence
    #: None if the model is not needed.
    question: Q | None
    #: None if the sentence has yet to be asked about by itself.
    answer: A | None = None


@dataclass(slots=True)
class Ahead(Generic[Q, A]):
    """The selected sentences of a document, and what has been asked about the next ones."""

    elements: list[Element]
    #: By their numbers among the elements.
    asked: dict[int, Asked[Q, A]]


class AskingStep(BatchStep[Ahead[Q, A]]):
    """A step that puts a question about each sentence to a model, and edits by the answer."""

    def question(self, document: Document, sentence: Sentence) -> Q | None:
        """Gather all that the model is told of a sentence, without changing or counting."""
        raise NotImplementedError

    def answers(self, questions: Sequence[Q]) -> Sequence[A]:
        """Run the model. Many answers wait in memory, so each should be linear in its words."""
        raise NotImplementedError

    def annotate(self, document: Document, asked: Asked[Q, A]) -> Alternatives:
        """Edit one sentence, then yield, once for each alternative."""
        raise NotImplementedError

    def answer(self, asked: Asked[Q, A]) -> A:
        """Give the answer to a question, and run the model if that was not done ahead."""
        assert asked.question is not None
        return self.answers([asked.question])[0] if asked.answer is None else asked.answer

    def read_batch(self, documents: Sequence[Document]) -> list[Ahead[Q, A]]:
        batch = []
        for document in documents:
            elements = self.selected_sentences(document)
            batch.append(Ahead(elements, self._read_ahead(document, elements, 0)))
        self._ask([asked for ahead in batch for asked in ahead.asked.values()])
        return batch

    def run_after_reading(self, document: Document, read: Ahead[Q, A]) -> Alternatives:
        elements, reached = read.elements, len(read.asked)

        def alternatives(document: Document, number: int) -> Alternatives:
            nonlocal reached
            if number == reached:
                read.asked = self._read_ahead(document, elements, number)
                self._ask(list(read.asked.values()))
                reached += len(read.asked)
            early = read.asked.pop(number, None)
            if early and number == 0:
                return self.annotate(document, early)
            # Selected elements may overlap, so the edits to earlier ones may have changed this.
            asked = self._read(document, elements[number])
            if early and early.question == asked.question:
                asked.answer = early.answer
            return self.annotate(document, asked)

        return self.combined(document, list(range(len(elements))), alternatives)

    def _read(self, document: Document, element: Element) -> Asked[Q, A]:
        sentence = read_texts(element, document.dialect)[0]
        return Asked(sentence, self.question(document, sentence))

    def _read_ahead(
        self, document: Document, elements: Sequence[Element], first: int
    ) -> dict[int, Asked[Q, A]]:
        found, words = {}, 0
        if guide_of(document):  # it keeps the scores from run to run
            return {}
        for number in range(first, len(elements)):
            found[number] = asked = self._read(document, elements[number])
            words += len(asked.sentence.words)
            if words >= WORDS_AHEAD:
                break
        return found

    def _ask(self, batch: Sequence[Asked[Q, A]]) -> None:
        open_ = [(asked, asked.question) for asked in batch if asked.question is not None]
        if len(open_) < 2:  # it is asked in its turn, if it is needed
            return
        with suppress(UnitError):  # asked one by one, only the sentence at fault gets the error
            answers = self.answers([question for _, question in open_])
            for (asked, _), answer in zip(open_, answers, strict=True):
                asked.answer = answer
