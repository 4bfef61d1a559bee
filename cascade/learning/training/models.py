"""From annotated sentences to a model, with a score on some that were set aside."""

from collections.abc import Callable, Sequence

from cascade.base.errors import CascadeError, agreeing
from cascade.learning.encoder.encoder import Encoder
from cascade.learning.examples import FEATS, KINDS, LEMMA, NO_FEATS, Example, values_in
from cascade.learning.lemmas.lemmatizer import Lemmatizer
from cascade.learning.model import Model
from cascade.learning.network import sizes
from cascade.learning.network.sizes import Size
from cascade.learning.training.head_start import FROM_NOTHING, HeadStart
from cascade.learning.training.networks import Progress, silent, train_columns, train_scorer
from cascade.learning.training.scores import Scores, score

FEWEST_SENTENCES = 20
#: Phrases and heads are learned from sentences up to this length, since the spans and the arcs
#: of a sentence grow with its square.
MOST_WORDS_FOR_TREES = 150
_MOST_SET_ASIDE = 60
#: Below this many words every sentence counts, and learning twice takes only seconds.
_WORDS_TO_LEARN_AGAIN = 10_000


def check_examples(examples: Sequence[Example]) -> None:
    """Refuse examples that are too few to learn from, or have no annotation."""
    if len(examples) < FEWEST_SENTENCES:
        found = f"but there {agreeing(len(examples), 'is', 'are')} only {len(examples)}"
        raise CascadeError(f"learning needs at least {FEWEST_SENTENCES} sentences, {found}")
    if not any(_has_columns(example) or example.phrases for example in within_limits(examples)):
        raise CascadeError("these sentences have no tags, lemmas, heads or phrases to learn from")


def learn(
    examples: Sequence[Example], on_progress: Progress, start: HeadStart = FROM_NOTHING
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
    examples: Sequence[Example], encoder: Encoder | None, on_progress: Progress = silent
) -> Sequence[Example]:
    """Give the examples the encoder's vectors, which are computed once for all passes."""
    if encoder is None or all(example.vectors is not None for example in examples):
        return examples
    forms = [example.forms for example in examples]
    vectors = encoder.vectors(
        forms, lambda done: on_progress("what the encoder makes of the words", done)
    )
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
    on_progress: Progress = silent,
    start: HeadStart = FROM_NOTHING,
    credits: str = "",
    lacks_functions: bool = False,
) -> Model:
    """Train the parts that the examples call for. One without a phrase counts as not analysed.

    With `lacks_functions`, one without any function counts as not labelled, however few those are.
    """
    examples = within_limits(with_vectors(examples, start.encoder, on_progress))
    tagger = attacher = lemmatizer = scorer = None

    def sized(choose: Callable[[int], Size], some: Sequence[Example], has_start: bool) -> Size:
        size = choose(words := _words(some))
        size = sizes.with_encoder(size, words) if start.encoder else size
        return sizes.from_start(size, start.knows_language_of(examples)) if has_start else size

    if annotated := list(filter(_has_columns, examples)):
        choose = sizes.for_columns if any(e.heads for e in annotated) else sizes.for_tagger
        size = sized(choose, annotated, bool(start.model.tagger))
        tagger, attacher = train_columns(annotated, size, on_progress, start)
    if values_in(examples, LEMMA):
        on_progress("lemmas", 0.0)
        lemmatizer = Lemmatizer.learned(examples, start.model.lemmatizer)
        on_progress("lemmas", 1.0)
    if parsed := [example for example in examples if example.phrases]:
        size = sized(sizes.for_scorer, parsed, bool(start.model.scorer))
        scorer = train_scorer(parsed, size, on_progress, start, lacks_functions)
    credits = "\n".join(filter(None, (credits, start.model.credits)))
    return Model.of(tagger, scorer, attacher, lemmatizer, credits)


def _has_columns(example: Example) -> bool:
    values = (value for name in (*KINDS, FEATS, LEMMA) for value in example.columns.get(name, ()))
    return bool(example.heads) or any(value not in ("", NO_FEATS) for value in values)


def _words(examples: Sequence[Example]) -> int:
    return sum(len(example.forms) for example in examples)
