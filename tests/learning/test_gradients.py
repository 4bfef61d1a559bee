"""Each network's gradients against finite differences."""

from types import SimpleNamespace

import numpy as np
import pytest
from learning import toy

from cascade.learning.lemmas.ranking import Choice, Choices
from cascade.learning.network.arrays import Dropout, Rows
from cascade.learning.network.body import EMBEDDINGS
from cascade.learning.network.sizes import Size
from cascade.learning.phrases import scorer
from cascade.learning.training.head_start import HeadStart
from cascade.learning.training.networks import untrained_columns

STEP = 1e-6
SIZE = Size(5, 4, layers=2, passes=1, hidden=6, arc_width=3, arc_layers=2, fewest=1, tag_weight=0.5)
MEASURED = {"encoder.mean", "encoder.deviation"}


def partly_annotated(random):
    examples = [toy.whole_example(seed) for seed in range(5)]
    examples = [e._replace(vectors=random.normal(size=(len(e.forms), 7))) for e in examples]
    examples[0] = examples[0]._replace(hints={(0, 2): ("NP",)})
    for name in "upos", "feats", "deprel":
        examples[1].columns[name][1] = ""
    examples[2].heads[0] = None
    examples[3] = examples[3]._replace(heads=(), functions={}, columns={"pos": examples[3].pos})
    return examples


@pytest.mark.parametrize("kind", ["columns", "phrases"])
@pytest.mark.parametrize("has_encoder", [False, True])
@pytest.mark.parametrize("dropout", [0, 0.3])
def test_gradients(kind, has_encoder, dropout, monkeypatch):
    # A sample of the spans gives the gradient only on average.
    monkeypatch.setattr(scorer, "_PLAIN_SPANS", 10_000)
    random, size = np.random.default_rng(1), SIZE._replace(dropout=dropout)
    examples, encoder = partly_annotated(random), SimpleNamespace(width=7) if has_encoder else None
    if kind == "columns":
        parts = network = untrained_columns(examples, size, random, HeadStart(encoder))
    else:
        parts = [network := scorer.Scorer.untrained(examples, size, random, encoder)]
    for weights in (part.weights for part in parts):
        weights.update({name: v + random.normal(0, 0.1, v.shape) for name, v in weights.items()})
    batch = list(map(network.numeric, examples))

    def loss():
        return network.loss(batch, Dropout(np.random.default_rng(2), size))

    gradients = loss()[1]
    assert gradients.keys() == network.weights.keys() - MEASURED
    for name, gradient in gradients.items():
        values, direction = network.weights[name], random.normal(size=network.weights[name].shape)
        if name == EMBEDDINGS:
            direction[0] = 0  # the vector for an unknown feature is not learned
        if isinstance(gradient, Rows):
            slope = (gradient.values * direction[gradient.numbers]).sum()
        else:
            slope = (gradient * direction).sum()
        sides, kept = [], values.copy()
        for step in (STEP, -STEP):
            values[...] = kept + step * direction
            sides.append(loss()[0])
        values[...] = kept
        assert slope == pytest.approx((sides[0] - sides[1]) / (2 * STEP), rel=1e-4), name


def test_the_gradient_of_the_ranking_of_lemmas():
    random = np.random.default_rng(0)
    choices = Choices(
        Choice(
            [[("g", random.choice(list("abcdefg"), random.integers(4)))] for _ in range(size)],
            size // 2,
        )
        for size in (2, 5, 3, 4)
    )
    weights, direction = random.normal(size=(2, len(choices.names)))
    sides = [choices.loss(weights + step * direction)[0] for step in (STEP, -STEP)]
    slope = choices.loss(weights)[1] @ direction
    assert slope == pytest.approx((sides[0] - sides[1]) / (2 * STEP), rel=1e-4)
