"""The networks give a sentence the same scores in a batch as by itself."""

from types import SimpleNamespace

import numpy as np
import pytest
from learning import toy

from cascade.learning.dependencies.attacher import Question
from cascade.learning.examples import Example
from cascade.learning.network.arrays import Dropout
from cascade.learning.network.body import Body, BodyPass, Input
from cascade.learning.network.features import Vocabulary
from cascade.learning.network.sizes import Size
from cascade.learning.phrases.forest import ModelForest


@pytest.mark.parametrize("seed", range(6))
def test_states_are_those_that_training_computes_for_each_sentence(seed):
    random = np.random.default_rng(seed)
    rates = {name: 0 for name in Size._fields if name.endswith("dropout")}
    size = Size(embedding=8, width=6, layers=1 + seed % 2, passes=1, **rates)
    lengths = random.permutation([*random.integers(3, 40, 90), 3, 900])
    sentences = [
        Input(random.integers(0, 50, (length, 3)), random.normal(size=(length - 2, 5)))
        for length in lengths
    ]
    examples = [Example([], {}, vectors=each.vectors) for each in sentences]
    encoder = SimpleNamespace(width=5) if seed > 2 else None
    body = Body.untrained(Vocabulary(list(map(str, range(50)))), examples, size, random, encoder)
    in_training = BodyPass(body.weights, sentences, Dropout(random, size)).states
    for number, states in enumerate(body.states(sentences)):
        np.testing.assert_allclose(states, in_training[: lengths[number], number], atol=1e-5)


def test_no_answer_depends_on_the_other_sentences():
    model, examples = toy.whole_model(), [toy.example(seed) for seed in range(200)]
    tagger, scorer, attacher = model.tagger, model.scorer, model.attacher
    questions = [Question(tuple(e.forms), (("",) * len(e.forms),) * 2) for e in examples]
    together = tagger.states([e.forms for e in examples]), scorer.states(examples)
    for example, question, for_arcs, for_tags, for_trees in zip(
        examples, questions, attacher.states(questions), *together, strict=True
    ):
        tagger.states([["so", "that", "it", "forgets"]])
        np.testing.assert_allclose(for_tags, tagger.states([example.forms])[0], atol=1e-4)
        np.testing.assert_allclose(for_arcs, attacher.states([question])[0], atol=1e-4)
        assert tagger.scores(example.forms, for_tags).best() == tagger.scores(example.forms).best()
        ours, single = ModelForest.of(scorer, example, for_trees), ModelForest.of(scorer, example)
        np.testing.assert_allclose(ours.scores, single.scores, atol=1e-4)
        assert next(ours.ranked()).phrases == next(single.ranked()).phrases
