"""<parse>: a deep step without a grammar. Every tree is an alternative, best first."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Literal

from cascade.base.errors import UnitError, log, share
from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node
from cascade.document.words.markup import is_markup
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.words.sentence import Phrase, Sentence, read_texts
from cascade.query.declarations import default
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives, Query, RankingStep
from cascade.steps.editing.edits import remove
from cascade.steps.guides import model_guide_of
from cascade.steps.phrases.constituents import add_phrases

if TYPE_CHECKING:
    from cascade.learning.phrases.forest import ModelForest

#: Memory grows with the square of the length: this takes about 200 MB.
LONGEST_SENTENCE = 1000
_TOLERATED_SHARE = 0.1


class Parse(RankingStep, tag="parse"):
    """Builds trees by a model, around the phrases that are there or with those as hints."""

    model: NamedModel
    given: Literal["keep", "hint"] = default("keep")

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        self._scorer = scorer = self.model.scorer
        self._labels = {*scorer.labels, *scorer.hint_labels}

    def selected(self, document: Document) -> list[Node]:
        return [*self.selected_sentences(document)]

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        element, start = self.element(node), document.mark()
        sentence = read_texts(element, document.dialect)[0]
        if not sentence.words:
            yield LAST
            return
        document.journal.checked = True
        given = [phrase for phrase in sentence.phrases if phrase.start < phrase.end]
        hints = {p.element: p.span for p in given if self._is_hint(sentence, p)}
        kept = [phrase.span for phrase in given if phrase.element not in hints]
        scored = partial(score, self, self.model, document, sentence, list(hints.values()))
        if guide := model_guide_of(document):
            key = (id(self._scorer), *sentence.forms, *sentence.tags, *hints.values())
            forest = guide.scores(key, scored)
        else:
            forest = scored()
        known = [span for span in kept if span.label in self._scorer.labels]
        carried = {sentence.ranges[w.carrier] for w in sentence.words if w.carrier is not None}
        forest = replace(forest, whole=frozenset(carried | {span[1:] for span in kept}))
        trees = (
            guide.ranked(sentence, forest, known) if guide else forest.narrowed(known, ()).ranked()
        )
        for tree in trees:
            document.undo(start)
            if hints:
                remove(document, [hint for hint in hints if hint is not None], keep_content=True)
                sentence = read_texts(element, document.dialect)[0]
            add_phrases(document, sentence, tree.phrases)
            yield not LAST

    def _is_hint(self, sentence: Sentence, phrase: Phrase) -> bool:
        """Whether the model replaces a phrase. One inside a choice could not be put back."""
        if self.given != "hint" or is_markup(phrase.label, self._labels):
            return False
        carrier = sentence.words[phrase.start].carrier
        return carrier is None or phrase.element not in set(carrier.iterdescendants())

    def conclude(self, tally: Tally) -> None:
        warn_of_strange_tags(self, self.model, tally)


def score(
    step: Query, named: NamedModel, document: Document, sentence: Sentence, hints: list[Span]
) -> "ModelForest":
    """Score the phrases of a sentence. The step's tally counts the tags that it does not know."""
    from cascade.learning.examples import POS, Example, chains
    from cascade.learning.phrases.forest import ModelForest

    if len(sentence.words) > LONGEST_SENTENCE:
        raise UnitError(
            f"this sentence has {len(sentence.words):,} words, and a model takes at most "
            f"{LONGEST_SENTENCE:,}; divide it, as `cascade run sentences` does"
        )
    tags = _likeliest_tags(named, sentence)
    step.tally(document, "words", times=len(tags))
    step.tally(
        document, "strange tags", [tag or "none" for tag in tags if not named.scorer.knows_tag(tag)]
    )
    example = Example(sentence.forms, {POS: tags}, hints=chains(hints))
    return ModelForest.of(named.scorer, named.model.with_known_tags(example))


def _likeliest_tags(named: NamedModel, sentence: Sentence) -> list[str]:
    """Give one tag for each word, as the scorer needs. The tagger picks among several."""
    from cascade.learning.examples import POS

    tags, tagger = sentence.tags, named.model.tagger
    offers = {
        at: tags[at].split(";")
        for at, word in enumerate(sentence.words)
        if word.attributes.get(AMBIGUOUS) and ";" in tags[at]
    }
    if not (offers and tagger and POS in tagger.tags):
        return tags
    chosen = tagger.best_among(sentence.forms, POS, offers)
    return [chosen.get(at, tag) for at, tag in enumerate(tags)]


def warn_of_strange_tags(step: Query, named: NamedModel, tally: Tally) -> None:
    strange, words = tally["strange tags"], tally["words"].total()
    if named.model.tagger and strange.total() > _TOLERATED_SHARE * words:
        log.warning(
            "%s: %s no tag that the model knows (%s), so it went by its own "
            'guesses; <tag model="%s"/> before this step writes those that are missing',
            step.location,
            share(strange.total(), words, "word", "has", "have"),
            ", ".join(tag for tag, _ in strange.most_common(5)),
            named.name,
        )
