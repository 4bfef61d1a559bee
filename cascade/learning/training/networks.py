"""Training the two networks: that for the columns of words, and the scorer of phrases."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol

import numpy as np

from cascade.learning.dependencies.attacher import Attacher
from cascade.learning.dependencies.recombining import SubtreeReplacer
from cascade.learning.examples import Example
from cascade.learning.network import descent, features
from cascade.learning.network.body import PROJECTION, Body
from cascade.learning.network.features import Vocabulary
from cascade.learning.network.sizes import Size
from cascade.learning.network.starting import start_from
from cascade.learning.phrases.functions import has_functions
from cascade.learning.phrases.recombining import PhraseReplacer
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.tags.tagger import Tagger
from cascade.learning.training.columns import ColumnNetwork
from cascade.learning.training.head_start import FROM_NOTHING, HeadStart

#: It is told what is being learned, and the share of that which is done.
Progress = Callable[[str, float], None]


def silent(what: str, done: float) -> None:
    """Show no progress."""


def train_columns(
    examples: Sequence[Example],
    size: Size,
    on_progress: Progress = silent,
    start: HeadStart = FROM_NOTHING,
    vocabulary: Vocabulary | None = None,
) -> ColumnNetwork:
    """Train a tagger, and with it an attacher if some examples have heads."""
    random = np.random.default_rng(0)
    tagger, attacher = network = untrained_columns(examples, size, random, start, vocabulary)
    parts = {"tags": tagger.tags, "features": tagger.combinations.feats, "dependencies": attacher}
    if names := [name for name, part in parts.items() if part]:
        old = (
            ColumnNetwork(start.model.tagger, start.model.attacher) if start.model.tagger else None
        )
        what = " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
        replacer, report = SubtreeReplacer(examples, random), partial(on_progress, what)
        _train(network, old, examples, replacer, size, random, report)
    found = tagger.combinations.found_in(map(tagger.with_every_tag, examples))
    tagger.combinations = found.checked_against(examples)
    return network


def untrained_columns(
    examples: Sequence[Example],
    size: Size,
    random: np.random.Generator,
    start: HeadStart = FROM_NOTHING,
    vocabulary: Vocabulary | None = None,
) -> ColumnNetwork:
    """Make a network at random. It has the size and the features of the start, if any."""
    known = None
    if start.model.tagger:
        size, known = start.model.tagger.body.resized(size), start.model.tagger.body.vocabulary
    if start.model.attacher:
        size = start.model.attacher.resized(size)
    seen = (name for e in examples for form in e.forms for name in features.of_form(form))
    vocabulary = vocabulary or Vocabulary.of(seen, size.fewest, known)
    body = Body.untrained(vocabulary, examples, size, random, start.encoder)
    tagger = Tagger.untrained(body, examples, 2 * size.width, random)
    attached = [example for example in examples if example.heads]
    return ColumnNetwork(
        tagger, Attacher.untrained(tagger, attached, size, random) if attached else None
    )


def train_scorer(
    examples: Sequence[Example],
    size: Size,
    on_progress: Progress = silent,
    start: HeadStart = FROM_NOTHING,
    lacks_functions: bool = False,
) -> Scorer:
    """Train a scorer, and with it a labeller if some examples have functions."""
    random, old = np.random.default_rng(0), start.model.scorer
    scorer = Scorer.untrained(examples, size, random, start.encoder, old)
    report = partial(on_progress, "phrases and functions" if scorer.labeller else "phrases")
    replacer: _Replacer = PhraseReplacer(examples, random)
    if lacks_functions and scorer.labeller:
        scorer.labeller.are_all_labelled = False
        replacer = _ReplacerOfLike(examples, random)
    _train(scorer, old, examples, replacer, size, random, report)
    return scorer


class _Replacer(Protocol):
    def with_part_replaced(self, example: Example) -> Example: ...


class _ReplacerOfLike:
    """Replaces phrases, but never between a tree that has functions and one that lacks them."""

    def __init__(self, examples: Sequence[Example], random: np.random.Generator) -> None:
        self._replacers = {
            is_labelled: PhraseReplacer(alike, random)
            for is_labelled in (False, True)
            if (alike := [e for e in examples if has_functions(e) == is_labelled])
        }

    def with_part_replaced(self, example: Example) -> Example:
        replacer = self._replacers.get(has_functions(example))
        return replacer.with_part_replaced(example) if replacer else example


def _train(
    network: ColumnNetwork | Scorer,
    start: ColumnNetwork | Scorer | None,
    examples: Sequence[Example],
    replacer: _Replacer,
    size: Size,
    random: np.random.Generator,
    on_progress: Callable[[float], None],
) -> None:
    """Give a network the start's weights, and train it on examples that vary in each pass."""
    inherited = start_from(network, start) if start else set()
    if PROJECTION in inherited:
        network.weights[PROJECTION] *= size.kept_projection
    slower = {PROJECTION: size.projection_rate} | dict.fromkeys(inherited, size.inherited_rate)
    unchanged = [network.numeric(example) for example in examples]

    def varied(number: int) -> object:
        example = examples[number]
        while random.random() < size.replacement_rate:
            example = replacer.with_part_replaced(example)
        return unchanged[number] if example is examples[number] else network.numeric(example)

    numbers = range(len(examples))
    descent.train(network, lambda: list(map(varied, numbers)), size, random, on_progress, slower)
