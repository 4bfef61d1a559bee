"""<parse>: a deep step without a grammar. Every tree is an alternative, best first."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Literal

from cascade.base.errors import UnitError, log, share
from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, Node
from cascade.document.words.readings import AMBIGUOUS
from cascade.parsing.forest import Span
from cascade.query.declarations import default
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives, Query, Step, each
from cascade.steps.edits import remove
from cascade.steps.guides import model_guide_of
from cascade.steps.outline import Outline, sentences_in

if TYPE_CHECKING:
    from cascade.learning.forest import ModelForest

#: Memory grows with the square of the length: this takes about 200 MB.
LONGEST_SENTENCE = 1000
_TOLERATED_SHARE = 0.1


class Parse(Step, tag="parse"):
    """Builds trees by a model, around the phrases that are there or with those as hints."""

    model: NamedModel
    given: Literal["keep", "hint"] = default("keep")

    def prepare(self, source: Source) -> None:
        self._scorer = self.model.scorer

    def run(self, document: Document) -> Alternatives:
        sentences = sentences_in(document, self.select.nodes(document, document.root))
        return each(document, list(sentences), self.alternatives)

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        sentence, start = self.element(node), document.mark()
        outline = Outline(document, sentence)
        if not outline.words:
            yield LAST
            return
        document.journal.checked = True
        hints = {e: span for e, span in outline.phrases.items() if self._is_hint(span.label)}
        scored = partial(score, self, self.model, document, outline, list(hints.values()))
        if guide := model_guide_of(document):
            key = (id(self._scorer), *outline.forms, *outline.values("pos"), *hints.values())
            forest = guide.scores(key, scored)
        else:
            forest = scored()
        kept = [span for element, span in outline.phrases.items() if element not in hints]
        known = [span for span in kept if span.label in self._scorer.labels]
        whole = outline.unbreakable() - {span[1:] for span in hints.values()}
        forest = replace(forest, whole=frozenset(whole | {span[1:] for span in kept}))
        trees = (
            guide.ranked(sentence, forest, known) if guide else forest.narrowed(known, ()).ranked()
        )
        for tree in trees:
            document.undo(start)
            self._without(document, sentence, outline, list(hints)).add(tree.phrases)
            yield not LAST

    def _is_hint(self, label: str) -> bool:
        """An edition's markup, such as <hi>, is not the model's to replace."""
        is_known = label in self._scorer.labels or label in self._scorer.hint_labels
        return self.given == "hint" and (is_known or not label[0].islower())

    def _without(
        self, document: Document, sentence: Element, outline: Outline, hints: list[Element]
    ) -> Outline:
        if not hints:
            return outline
        remove(document, list(hints), keep_content=True)
        return Outline(document, sentence)

    def conclude(self, tally: Counter[str]) -> None:
        warn_of_strange_tags(self, self.model, tally)


def score(
    step: Query, named: NamedModel, document: Document, outline: Outline, hints: list[Span]
) -> "ModelForest":
    """What a model makes of the words. The step's tally counts the tags that it does not know."""
    from cascade.learning.examples import POS, Example, chains
    from cascade.learning.forest import ModelForest

    if len(outline.words) > LONGEST_SENTENCE:
        raise UnitError(
            f"this sentence has {len(outline.words):,} words, and a model takes at most "
            f"{LONGEST_SENTENCE:,}; divide it, as `cascade run sentences` does"
        )
    tags = _likeliest_tags(named, outline)
    step.tally(document, ["words"], len(tags))
    step.tally(document, [f"={tag}" for tag in tags if not named.scorer.knows_tag(tag)])
    example = Example(outline.forms, {POS: tags}, hints=chains(hints))
    return ModelForest.of(named.scorer, named.model.with_known_tags(example))


def _likeliest_tags(named: NamedModel, outline: Outline) -> list[str]:
    """The scorer takes one tag a word, so the tagger picks among an ambiguous word's."""
    from cascade.learning.examples import POS

    tags, tagger = outline.values(POS), named.model.tagger
    offers = {
        at: tags[at].split(";")
        for at, word in enumerate(outline.words)
        if isinstance(word, Element) and word.get(AMBIGUOUS) and ";" in tags[at]
    }
    if not (offers and tagger and POS in tagger.tags):
        return tags
    chosen = tagger.best_among(outline.forms, POS, offers)
    return [chosen.get(at, tag) for at, tag in enumerate(tags)]


def warn_of_strange_tags(step: Query, named: NamedModel, tally: Counter[str]) -> None:
    strange = Counter({key[1:] or "none": n for key, n in tally.items() if key[0] == "="})
    if named.model.tagger and strange.total() > _TOLERATED_SHARE * tally["words"]:
        log.warning(
            "%s: %s no tag that the model knows (%s), so it went by its own "
            'guesses; <tag model="%s"/> before this step writes those that are missing',
            step.location,
            share(strange.total(), tally["words"], "word", "has", "have"),
            ", ".join(tag for tag, _ in strange.most_common(5)),
            named.name,
        )
