"""From annotated sentences to a model, with a score on some that were set aside."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from cascade.base.errors import CascadeError, agreeing
from cascade.learning.columns import ColumnNetwork
from cascade.learning.dependencies.attacher import Attacher
from cascade.learning.dependencies.recombining import SubtreeReplacer
from cascade.learning.encoder.encoder import Encoder
from cascade.learning.examples import FEATS, KINDS, LEMMA, NO_FEATS, Example, values_in
from cascade.learning.lemmas.lemmatizer import Lemmatizer
from cascade.learning.model import Model
from cascade.learning.network import descent, features, sizes
from cascade.learning.network.body import PROJECTION, Body
from cascade.learning.network.features import Vocabulary
from cascade.learning.network.sizes import Size
from cascade.learning.network.starting import start_from
from cascade.learning.phrases.recombining import PhraseReplacer
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.scores import Scores, score
from cascade.learning.tags.tagger import Tagger

FEWEST_SENTENCES = 20
#: Phrases and heads are learned from sentences up to this length, since the spans and the arcs
#: of a sentence grow with its square.
MOST_WORDS_FOR_TREES = 150
_MOST_SET_ASIDE = 60
#: Below this many words every sentence counts, and learning twice takes only seconds.
_WORDS_TO_LEARN_AGAIN = 10_000

#: It is told what is being learned, and the share of that which is done.
Progress = Callable[[str, float], None]


def _silent(what: str, done: float) -> None:
    pass


class HeadStart(NamedTuple):
    """What learning begins with, besides the examples."""

    #: If the model has an encoder, this must be it.
    encoder: Encoder | None = None
    model: Model | None = None


_NO_HEAD_START = HeadStart()


def check_examples(examples: Sequence[Example]) -> None:
    """Refuse examples that are too few to learn from, or have no annotation."""
    if len(examples) < FEWEST_SENTENCES:
        found = f"but there {agreeing(len(examples), 'is', 'are')} only {len(examples)}"
        raise CascadeError(f"learning needs at least {FEWEST_SENTENCES} sentences, {found}")
    if not any(_has_columns(example) or example.phrases for example in within_limits(examples)):
        raise CascadeError("these sentences have no tags, lemmas, heads or phrases to learn from")


def learn(
    examples: Sequence[Example], on_progress: Progress, start: HeadStart = _NO_HEAD_START
) -> tuple[Model, Scores]:
    examples = with_vectors(examples, start.encoder, on_progress)
    step = max(10, len(examples) // _MOST_SET_ASIDE)
    rest = [example for number, example in enumerate(examples, 1) if number % step]
    model = train(rest, on_progress, start)
    scores = score(model, within_limits(examples[step - 1 :: step]))
    if _words(examples) < _WORDS_TO_LEARN_AGAIN:
        model = train(
            examples, lambda what, done: on_progress(f"{what}, from all sentences", done), start
        )
    return model, scores


def with_vectors(
    examples: Sequence[Example], encoder: Encoder | None, on_progress: Progress = _silent
) -> Sequence[Example]:
    """Give the examples the encoder's vectors, which are computed once for all passes."""
    if encoder is None or all(example.vectors is not None for example in examples):
        return examples
    forms = [example.forms for example in examples]
    vectors = encoder.vectors(forms, lambda done: on_progress("the encoder's vectors", done))
    return [example._replace(vectors=own) for example, own in zip(examples, vectors, strict=True)]


def within_limits(examples: Sequence[Example]) -> list[Example]:
    """Drop the phrases and heads of the sentences that are too long."""
    return [
        e
        if len(e.forms) <= MOST_WORDS_FOR_TREES
        else Example(e.forms, e.columns, vectors=e.vectors)
        for e in examples
    ]


def train(
    examples: Sequence[Example],
    on_progress: Progress = _silent,
    start: HeadStart = _NO_HEAD_START,
    credits: str = "",
) -> Model:
    """Train the parts that the examples call for. One without a phrase counts as not analysed."""
    examples = within_limits(with_vectors(examples, start.encoder, on_progress))
    tagger = attacher = lemmatizer = scorer = None
    if annotated := list(filter(_has_columns, examples)):
        choose = sizes.for_columns if any(e.heads for e in annotated) else sizes.for_tagger
        size = _with_head_start(
            choose(_words(annotated)), start, start.model and start.model.tagger
        )
        tagger, attacher = train_columns(annotated, size, on_progress, start)
    if values_in(examples, LEMMA):
        on_progress("lemmas", 0.0)
        lemmatizer = Lemmatizer.learned(examples, start.model.lemmatizer if start.model else None)
        on_progress("lemmas", 1.0)
    if parsed := [example for example in examples if example.phrases]:
        size = _with_head_start(
            sizes.for_scorer(_words(parsed)), start, start.model and start.model.scorer
        )
        scorer = train_scorer(parsed, size, on_progress, start)
    credits = "\n".join(filter(None, (credits, start.model.credits if start.model else "")))
    return Model.of(tagger, scorer, attacher, lemmatizer, credits)


def _with_head_start(size: Size, start: HeadStart, trained: object) -> Size:
    size = sizes.with_encoder(size) if start.encoder else size
    return sizes.from_start(size) if trained else size


def _has_columns(example: Example) -> bool:
    values = (value for name in (*KINDS, FEATS, LEMMA) for value in example.columns.get(name, ()))
    return bool(example.heads) or any(value not in ("", NO_FEATS) for value in values)


def train_columns(
    examples: Sequence[Example],
    size: Size,
    on_progress: Progress = _silent,
    start: HeadStart = _NO_HEAD_START,
    vocabulary: Vocabulary | None = None,
) -> ColumnNetwork:
    """Train a tagger, and with it an attacher if some examples have heads."""
    random = np.random.default_rng(0)
    network = untrained_columns(examples, size, random, start, vocabulary)
    tagger, inherited = network.tagger, set[str]()
    if start.model and start.model.tagger:
        inherited = start_from(network, ColumnNetwork(start.model.tagger, start.model.attacher))
    replacer = SubtreeReplacer(examples, random)
    names = ["tags"] * bool(tagger.tags) + ["features"] * bool(tagger.combinations.feats)
    if what := " and ".join(
        filter(None, (", ".join(names), "dependencies" * bool(network.attacher)))
    ):
        numeric = _varied(network.numeric, examples, replacer, size, random)
        descent.train(
            network,
            numeric,
            size,
            random,
            lambda done: on_progress(what, done),
            _slower(size, inherited),
        )
    tagger.combinations = tagger.combinations.found_in(map(tagger.with_every_tag, examples))
    return network


def untrained_columns(
    examples: Sequence[Example],
    size: Size,
    random: np.random.Generator,
    start: HeadStart = _NO_HEAD_START,
    vocabulary: Vocabulary | None = None,
) -> ColumnNetwork:
    """Make a network at random. It has the size and the features of the start, if any."""
    old_tagger, old_attacher = (
        (start.model.tagger, start.model.attacher) if start.model else (None, None)
    )
    size = old_tagger.body.resized(size) if old_tagger else size
    size = old_attacher.resized(size) if old_attacher else size
    seen = (name for e in examples for form in e.forms for name in features.of_form(form))
    known = old_tagger.body.vocabulary if old_tagger else None
    vocabulary = vocabulary or Vocabulary.of(seen, size.fewest, known)
    body = Body.untrained(vocabulary, examples, size, random, start.encoder)
    tagger, attacher = Tagger.untrained(body, examples, 2 * size.width, random), None
    if attached := [example for example in examples if example.heads]:
        attacher = Attacher.untrained(tagger, attached, size, random)
    return ColumnNetwork(tagger, attacher)


def train_scorer(
    examples: Sequence[Example],
    size: Size,
    on_progress: Progress = _silent,
    start: HeadStart = _NO_HEAD_START,
) -> Scorer:
    random = np.random.default_rng(0)
    old = start.model.scorer if start.model else None
    scorer = Scorer.untrained(examples, size, random, start.encoder, old)
    inherited = start_from(scorer, old) if old else set()
    numeric = _varied(scorer.numeric, examples, PhraseReplacer(examples, random), size, random)
    what = "phrases and functions" if scorer.labeller else "phrases"
    descent.train(
        scorer,
        numeric,
        size,
        random,
        lambda done: on_progress(what, done),
        _slower(size, inherited),
    )
    return scorer


def _slower(size: Size, inherited: set[str]) -> dict[str, float]:
    return {PROJECTION: size.projection_rate} | dict.fromkeys(inherited, size.inherited_rate)


class _Replacer(Protocol):
    def with_part_replaced(self, example: Example) -> Example: ...


def _varied(
    numeric: Callable[[Example], object],
    examples: Sequence[Example],
    replacer: _Replacer,
    size: Size,
    random: np.random.Generator,
) -> Callable[[], list[object]]:
    """Make the function that gives the examples of a pass, some with parts replaced."""
    unchanged = list(map(numeric, examples))

    def varied(number: int) -> object:
        example = examples[number]
        while random.random() < size.replacement_rate:
            example = replacer.with_part_replaced(example)
        return unchanged[number] if example is examples[number] else numeric(example)

    return lambda: list(map(varied, range(len(examples))))


def _words(examples: Sequence[Example]) -> int:
    return sum(len(example.forms) for example in examples)
