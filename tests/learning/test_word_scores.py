"""The choice of tags and features that fit each other, against brute force."""

from itertools import product

import numpy as np
import pytest

from cascade.learning.examples import Example
from cascade.learning.tags.combinations import Combinations
from cascade.learning.tags.word_scores import _FREE, WordScores

TAGS, FEATS = ["N", "P", "V"], ["Case=A", "Case=N", "Number=P", "Number=S", "Tense=P"]
SEEN = [
    ("N", "Case=A|Number=P"),
    ("N", "Case=N|Number=S"),
    ("P", "_"),
    ("V", "Tense=P"),
    ("V", "Number=S|Tense=P"),
]
NAMES = {"N": ["Case", "Number"], "V": ["Number", "Tense"], "P": []}


def scored(seed, new_signs=()):
    tags, feats = zip(*SEEN, strict=True)
    example = Example(["a", "b", ".", "c", "d"], {"upos": tags, "feats": feats})
    combinations = Combinations({"upos": TAGS}, FEATS).found_in([example])
    tags, feats = np.split(np.random.default_rng(seed).normal(0, 4, (30, 8)).astype("f"), [3], 1)

    def score(at, tag, bundle):
        own = sum(feats[at, FEATS.index(item)] for item in bundle.split("|") if item != "_")
        return tags[at, TAGS.index(tag)] + own + (0 if (tag, bundle) in SEEN else _FREE)

    return WordScores(combinations, {"upos": tags}, feats, new_signs), score


def bundles(tag):
    choices = [[item for item in FEATS if item.startswith(name)] for name in NAMES[tag]]
    if tag == "V":
        choices[0].append("")  # it was seen without a number
    return ["|".join(filter(None, items)) or "_" for items in product(*choices)]


@pytest.mark.parametrize("seed", range(5))
def test_a_word_gets_the_best_seen_tag_with_the_best_features_that_it_may_have(seed):
    scores, score = scored(seed)
    for at, best in enumerate(scores.best()):
        tag = max(SEEN, key=lambda pair: score(at, *pair))[0]
        assert best == {"upos": tag, "feats": max(bundles(tag), key=lambda b: score(at, tag, b))}
        options = list(scores.options(at, {}))
        assert options[0].values == best
        expected = [score(at, *option.values.values()) for option in options]
        assert [option.score for option in options] == pytest.approx(expected, abs=1e-4)
        assert expected == sorted(expected, reverse=True)


def test_given_values_bind_the_others():
    scores, _ = scored(0)
    for at in range(30):
        assert {option.values["feats"] for option in scores.options(at, {"upos": "V"})} <= {
            *bundles("V")
        }
        assert [o.values["upos"] for o in scores.options(at, {"feats": SEEN[0][1]})] == ["N"]


def test_new_punctuation_gets_the_tag_of_punctuation():
    assert {best["upos"] for best in scored(0, range(30))[0].best()} == {"P"}
    assert {best["upos"] for best in scored(0)[0].best()} == set(TAGS)


def test_a_given_tag_gets_a_guessed_companion_only_if_it_has_no_other():
    whole = Example(["a", "b"], {"pos": ["NN", "VB"], "upos": ["NOUN", "VERB"]})
    guessed = Example(["c", "d"], {"pos": ["NN", "UH"], "upos": ["VERB", "NOUN"]})
    tags = {"pos": ["NN", "UH", "VB"], "upos": ["NOUN", "VERB"]}
    found = Combinations(tags).found_in([whole, guessed]).checked_against([whole])
    found = Combinations.described(found.description())
    assert len(found.fitting({})) == 4
    assert [found.seen[n] for n in found.fitting({"upos": "VERB"})] == [("VB", "VERB")]
    assert [found.seen[n] for n in found.fitting({"pos": "UH"})] == [("UH", "NOUN")]
