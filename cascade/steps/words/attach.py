"""<attach>: a model gives words their heads and relations. Every tree is an alternative."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from cascade.base.errors import UnitError, counted, log
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.words.sentence import Sentence
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.asking import Asked, AskingStep
from cascade.steps.base import LAST, Alternatives, RankingStep
from cascade.steps.guides import guide_of
from cascade.steps.phrases.scoring import LONGEST_SENTENCE, refuse_if_too_long
from cascade.steps.words.given_arcs import GivenArcs, no_tree

if TYPE_CHECKING:
    from cascade.learning.dependencies.attacher import Question
    from cascade.learning.dependencies.candidates import ArcCandidates
    from cascade.learning.network.arrays import Array


class Attach(AskingStep["Question", "Array"], RankingStep, tag="attach"):
    """Gives words the heads and relations that they lack, so that these make one tree."""

    model: NamedModel

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        self._attacher = self.model.attacher

    @property
    def is_sure(self) -> bool:
        return False

    def question(self, document: Document, sentence: Sentence) -> "Question | None":
        from cascade.learning.dependencies.attacher import Question

        with suppress(UnitError):  # it is raised again in the sentence's turn
            given = GivenArcs(sentence, document.dialect)
            if _is_open(document, given) and len(sentence.words) <= LONGEST_SENTENCE:
                words, kinds = given.words, self._attacher.kinds
                tags = tuple(tuple([word.settled(kind) for word in words]) for kind in kinds)
                return Question(tuple([word.form for word in words]), tags)
        return None

    def answers(self, questions: Sequence["Question"]) -> Sequence["Array"]:
        return self._attacher.states(questions)

    def annotate(self, document: Document, asked: Asked["Question", "Array"]) -> Alternatives:
        given, start = GivenArcs(asked.sentence, document.dialect), document.mark()
        document.journal.checked = True
        self.tally(document, "bare", times=sum(word.is_bare for word in asked.sentence.words))
        given.check(self._attacher.has_one_root)
        if not _is_open(document, given):
            yield LAST
            return
        refuse_if_too_long(asked.sentence)

        def scored() -> "ArcCandidates":
            return self._attacher.candidates(self.answer(asked))

        if guide := guide_of(document):
            candidates = guide.candidates((id(self._attacher), asked.question), scored)
            trees = guide.ranked(given.sentence, candidates, given.arcs())
        else:
            trees = scored().narrowed(given.arcs()).ranked()
        tree = None
        for number, tree in enumerate(trees):
            document.undo(start)
            given.write(document, tree.heads, tree.relations)
            if number == 0:
                self.tally(
                    document, "deps", times=given.count_unlike_deps(tree.heads, tree.relations)
                )
            yield not LAST
        if tree is None:
            raise no_tree(self._clash_of_relations(given))

    def _clash_of_relations(self, given: GivenArcs) -> str:
        """Say why the given relations leave no tree, though the given heads are sound."""
        only_of_roots = {*self._attacher.of_roots} - {*self._attacher.of_others}
        roots = [
            at
            for at, (head, relation) in enumerate(zip(given.heads, given.relations, strict=True))
            if head == 0 or (head is None and relation in only_of_roots)
        ]
        if len(roots) > 1:
            return f"there would be several roots: {given.named(roots)}"
        headless = [at for at, head in enumerate(given.heads) if head is None]
        return f"to the model, no root has the relation of {given.named(headless)}"

    def conclude(self, tally: Tally) -> None:
        if bare := tally["bare"].total():
            log.warning(
                "%s: %s of bare text got no head; `sentences` or <tokenize/> makes words of text",
                self.location,
                counted(bare, "token"),
            )
        if stale := tally["deps"].total():
            log.warning(
                "%s: %s got an arc that the enhanced dependencies lack. Those stay as they were; "
                '<remove select=".//@deps"/> drops them',
                self.location,
                counted(stale, "word"),
            )


def _is_open(document: Document, given: GivenArcs) -> bool:
    """Whether the model has a choice. Under a guide it may have, as a correction frees arcs."""
    return not given.is_complete or bool(given.words and guide_of(document))
