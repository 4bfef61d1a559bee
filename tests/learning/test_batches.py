"""The networks give a sentence the same scores in a batch as by itself."""

import numpy as np
import pytest
from learning import toy

from cascade.learning.network import body
from cascade.learning.network.sizes import Size
from cascade.learning.phrases.forest import ModelForest


@pytest.mark.parametrize("seed", range(6))
def test_states_are_those_that_training_computes_for_each_sentence(seed):
    random = np.random.default_rng(seed)
    weights = body.initial(random, 50, Size(embedding=8, width=6, layers=1 + seed % 2, passes=1))
    lengths = random.permutation([*random.integers(1, 40, 90), 1, 900])
    sentences = [random.integers(0, 50, (length, 3)) for length in lengths]
    for sentence, states in zip(sentences, body.states_of(weights, sentences), strict=True):
        expected = body.Encoding(weights, [sentence]).states[:, 0]
        np.testing.assert_allclose(states, expected, atol=1e-5)


def test_tags_and_trees_do_not_depend_on_the_other_sentences():
    tagger, scorer, _ = toy.model()
    examples = [toy.example(seed) for seed in range(200)]
    for_tags, for_trees = tagger.states([e.forms for e in examples]), scorer.states(examples)
    for example, tag_states, tree_states in zip(examples, for_tags, for_trees, strict=True):
        [alone] = tagger.states([example.forms])
        np.testing.assert_allclose(tagger.scores(tag_states), tagger.scores(alone), atol=1e-4)
        assert tagger.best(example.forms, tag_states) == tagger.best(example.forms)
        ours, single = ModelForest.of(scorer, example, tree_states), ModelForest.of(scorer, example)
        np.testing.assert_allclose(ours.scores, single.scores, atol=1e-4)
        assert next(ours.ranked()).phrases == next(single.ranked()).phrases
