"""What a model's scorer is told of a sentence, and the scores that it gives to phrases."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from cascade.base.errors import UnitError, log, share
from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.words.sentence import Sentence
from cascade.query.models import NamedModel
from cascade.steps.base import Query

if TYPE_CHECKING:
    from cascade.learning.examples import Example
    from cascade.learning.network.arrays import Array
    from cascade.learning.phrases.forest import ModelForest

#: Memory grows with the square of the length: this takes about 200 MB.
LONGEST_SENTENCE = 1000
_TOLERATED_SHARE = 0.1


class Evidence(NamedTuple):
    """All that the scores of a sentence depend on."""

    forms: tuple[str, ...]
    tags: tuple[str, ...]
    #: The numbers of the words whose tag lists several readings.
    ambiguous: tuple[int, ...]
    hints: tuple[Span, ...]

    @classmethod
    def of(cls, sentence: Sentence, hints: Sequence[Span]) -> "Evidence":
        words, tags = sentence.words, sentence.tags
        ambiguous = [
            at for at, tag in enumerate(tags) if ";" in tag and words[at].attributes.get(AMBIGUOUS)
        ]
        return cls(tuple(sentence.forms), tuple(tags), tuple(ambiguous), tuple(hints))


class Encoded(NamedTuple):
    """A sentence that the scorer has read. Unlike its scores, it is linear in the words."""

    example: "Example"
    states: "Array"
    #: Those for which the scorer has no feature, once for each word.
    strange_tags: list[str]


def refuse_if_too_long(sentence: Sentence) -> None:
    if len(sentence.words) > LONGEST_SENTENCE:
        raise UnitError(
            f"this sentence has {len(sentence.words):,} words, and a model takes at most "
            f"{LONGEST_SENTENCE:,}; divide it, as `cascade run sentences` does"
        )


def encode(named: NamedModel, batch: Sequence[Evidence]) -> list[Encoded]:
    """Have the scorer read some sentences. The tagger settles ambiguous and strange tags."""
    from cascade.learning.examples import POS, Example, chains

    known, tagger = named.scorer.known_tags, named.model.tagger
    tagger_states = {}
    if tagger and POS in tagger.tags:
        doubtful = [each.forms for each in batch if each.ambiguous or not known >= set(each.tags)]
        tagger_states = dict(zip(doubtful, tagger.states(doubtful), strict=True))
    examples, strange = [], []
    for forms, tags, ambiguous, hints in batch:
        states = tagger_states.get(forms)
        if ambiguous and tagger and states is not None:
            scores, chosen = tagger.scores(forms, states), list(tags)
            for at in ambiguous:
                chosen[at] = scores.best_among(at, POS, tags[at].split(";")) or tags[at]
            tags = tuple(chosen)
        example = Example(forms, {POS: tags}, hints=chains(hints))
        examples.append(example if states is None else named.model.with_known_tags(example, states))
        strange.append([tag or "none" for tag in tags if tag not in known])
    return list(map(Encoded, examples, named.scorer.states(examples), strange))


def score(step: Query, named: NamedModel, document: Document, encoded: Encoded) -> "ModelForest":
    """Score the phrases of a sentence. The step's tally counts the tags that it does not know."""
    from cascade.learning.phrases.forest import ModelForest

    step.tally(document, "words", times=len(encoded.example.forms))
    step.tally(document, "strange tags", encoded.strange_tags)
    return ModelForest.of(named.scorer, encoded.example, encoded.states)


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
