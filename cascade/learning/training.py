"""From annotated sentences to a model, with a score on some that were set aside."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cascade.base.errors import CascadeError, agreeing
from cascade.learning.examples import Example, Phrases
from cascade.learning.model import Model
from cascade.learning.network import descent, sizes
from cascade.learning.network.sizes import Size
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.phrases.recombining import PhraseReplacer
from cascade.learning.phrases.scorer import NumericExample, Scorer
from cascade.learning.tags.tagger import Tagger

FEWEST_SENTENCES = 20
#: Phrases are learned from sentences up to this length, since spans grow with its square.
MOST_WORDS_FOR_PHRASES = 150
_MOST_SET_ASIDE = 60
#: Below this many words every sentence counts, and learning twice takes only seconds.
_WORDS_TO_LEARN_AGAIN = 10_000

#: It is told what is being learned, and the share of that which is done.
Progress = Callable[[str, float], None]


class Scores(NamedTuple):
    sentences: int
    #: The percentage of right tags, by kind.
    tags: dict[str, float]
    #: F over labelled spans, with the sentences' own tags.
    phrases: float | None


def learn(examples: Sequence[Example], on_progress: Progress) -> tuple[Model, Scores]:
    if len(examples) < FEWEST_SENTENCES:
        found = f"but there {agreeing(len(examples), 'is', 'are')} only {len(examples)}"
        raise CascadeError(f"learning needs at least {FEWEST_SENTENCES} sentences, {found}")
    step = max(10, len(examples) // _MOST_SET_ASIDE)
    rest = [example for number, example in enumerate(examples, 1) if number % step]
    model = train(rest, on_progress)
    scores = score(model, examples[step - 1 :: step])
    if _words(examples) < _WORDS_TO_LEARN_AGAIN:
        model = train(examples, lambda what, done: on_progress(f"{what}, from all sentences", done))
    if not (model.tagger or model.scorer):
        raise CascadeError("these sentences have neither tags nor phrases to learn from")
    return model, scores


def train(examples: Sequence[Example], on_progress: Progress = lambda *_: None) -> Model:
    """Train a model, and round its weights as saving it would."""
    tagged = [e for e in examples if any(any(tags) for tags in e.tags.values())]
    parsed = with_phrases(examples)
    tagger = scorer = None
    if tagged:
        tagger = train_tagger(tagged, sizes.for_tagger(_words(tagged)), on_progress)
    if parsed:
        scorer = train_scorer(parsed, sizes.for_scorer(_words(parsed)), on_progress)
    return Model.from_bytes(Model(tagger, scorer).to_bytes(), "<model>")


def with_phrases(examples: Sequence[Example]) -> list[Example]:
    """The examples to learn phrases from. One without any phrase counts as not analysed."""
    return [e for e in examples if e.phrases and len(e.forms) <= MOST_WORDS_FOR_PHRASES]


def train_tagger(examples: Sequence[Example], size: Size, on_progress: Progress) -> Tagger:
    random = np.random.default_rng(0)
    tagger = Tagger.untrained(examples, size, random)
    numeric = list(map(tagger.numeric, examples))
    descent.train(tagger, lambda: numeric, size, random, lambda done: on_progress("tags", done))
    tagger.find_combinations(examples)
    return tagger


def train_scorer(examples: Sequence[Example], size: Size, on_progress: Progress) -> Scorer:
    random = np.random.default_rng(0)
    scorer = Scorer.untrained(examples, size, random)
    replacer = PhraseReplacer(examples, random)

    def varied(example: Example) -> Example:
        while random.random() < size.replacement_rate:
            example = replacer.with_phrase_replaced(example)
        return example

    def varied_examples() -> list[NumericExample]:
        return [scorer.numeric(varied(example)) for example in examples]

    descent.train(scorer, varied_examples, size, random, lambda done: on_progress("phrases", done))
    return scorer


def score(model: Model, examples: Sequence[Example]) -> Scores:
    verdicts: dict[str, list[bool]] = {}
    for example in examples:
        for kind, guesses in model.tagger.best(example.forms).items() if model.tagger else ():
            pairs = zip(example.tags.get(kind, ()), guesses, strict=False)
            verdicts.setdefault(kind, []).extend(tag == guess for tag, guess in pairs if tag)
    tags = {kind: 100 * sum(some) / len(some) for kind, some in verdicts.items() if some}
    right = total = 0
    for example in with_phrases(examples):
        if model.scorer:
            best = next(ModelForest.of(model.scorer, model.with_known_tags(example)).ranked())
            gold, found = _spans(example.phrases), _spans(best.phrases)
            right, total = right + len(gold & found), total + len(gold) + len(found)
    return Scores(len(examples), tags, 200 * right / total if total else None)


def _spans(phrases: Phrases) -> set[tuple[str, int, int]]:
    return {(label, *extent) for extent, chain in phrases.items() for label in chain}


def _words(examples: Sequence[Example]) -> int:
    return sum(len(example.forms) for example in examples)
