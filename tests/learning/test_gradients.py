"""Each network's gradients against finite differences."""

import numpy as np
import pytest
from learning import toy

from cascade.learning.network.arrays import Rows
from cascade.learning.network.body import Dropout
from cascade.learning.network.sizes import Size
from cascade.learning.phrases.scorer import Scorer
from cascade.learning.tags.tagger import Tagger

STEP = 1e-6


@pytest.mark.parametrize("kind", [Tagger, Scorer])
@pytest.mark.parametrize("has_dropout", [False, True])
def test_gradients(kind, has_dropout):
    random = np.random.default_rng(1)
    examples = [toy.example(seed) for seed in range(4)]
    examples[0] = examples[0]._replace(hints={(0, 2): ("NP",)})
    examples[1].tags["upos"] = ["X", "", *["Y"] * (len(examples[1].forms) - 2)]
    network = kind.untrained(examples, Size(5, 4, layers=2, passes=1, hidden=6, fewest=1), random)
    for name, values in network.weights.items():
        network.weights[name] = values + random.normal(0, 0.1, values.shape)
    batch = list(map(network.numeric, examples))

    def loss():
        return network.loss(batch, Dropout(np.random.default_rng(2), 0.3) if has_dropout else None)

    gradients = loss()[1]
    assert gradients.keys() == network.weights.keys()
    for name, gradient in gradients.items():
        values, direction = network.weights[name], random.normal(size=network.weights[name].shape)
        if isinstance(gradient, Rows):
            direction[0] = 0  # the vector for an unknown feature is not learned
            slope = (gradient.values * direction[gradient.numbers]).sum()
        else:
            slope = (gradient * direction).sum()
        sides = []
        for step in (STEP, -STEP):
            network.weights[name] = values + step * direction
            sides.append(loss()[0])
        network.weights[name] = values
        assert slope == pytest.approx((sides[0] - sides[1]) / (2 * STEP), rel=1e-4), name
