"""Best first, against brute force."""

from itertools import combinations, product

import numpy as np
import pytest
from learning import toy

from cascade.base.candidates import Bracketing
from cascade.base.spans import Span
from cascade.learning.dependencies.recombining import SubtreeReplacer
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.phrases.recombining import PhraseReplacer
from cascade.learning.phrases.scorer import spans_of
from cascade.learning.phrases.trees import Option, Trees
from cascade.learning.tags.sequences import best_first

CHAINS = [(), ("A",), ("B", "A")]


def cross(a, b):
    return a[0] < b[0] < a[1] < b[1] or b[0] < a[0] < b[1] < a[1]


def overlap(a, b):
    return a[0] < b[1] and b[0] < a[1]


def all_trees(size, clash):
    extents = list(combinations(range(size + 1), 2))
    for chosen in product(CHAINS, repeat=len(extents)):
        tree = {extent: chain for extent, chain in zip(extents, chosen, strict=True) if chain}
        if not any(clash(a, b) for a, b in combinations(tree, 2)):
            yield tree


@pytest.mark.parametrize("seed", range(24))
def test_trees_come_in_the_order_of_brute_force(seed):
    random, size, is_flat = np.random.default_rng(seed), 1 + seed % 3 + (seed > 20), seed % 4 == 3
    spans = spans_of(size)
    scores = random.normal(size=(len(spans.starts), len(CHAINS)))
    scores[:, 0] = 0
    needed, whole = (
        tuple(sorted(random.choice(size + 1, 2, replace=False).tolist())) for _ in "ab"
    )
    options = {needed: [Option(CHAINS[1], scores[spans.number(*needed), 1])]} if seed % 2 else {}

    is_rooted = seed % 5 == 0

    def score(tree):
        return sum(scores[spans.number(*extent), CHAINS.index(c)] for extent, c in tree.items())

    expected = [
        tree
        for tree in all_trees(size, overlap if is_flat else cross)
        if (not options or tree.get(needed) == CHAINS[1]) and not any(cross(whole, e) for e in tree)
        if (0, size) in tree or not is_rooted
    ]
    expected.sort(key=score, reverse=True)
    found = list(Trees(size, CHAINS, scores, options, [whole], is_flat, is_rooted).ranked())
    assert [tree.phrases for tree in found] == expected
    assert [tree.score for tree in found] == pytest.approx(list(map(score, expected)))


@pytest.mark.parametrize("seed", range(10))
def test_tag_sequences_come_in_the_order_of_brute_force(seed):
    random = np.random.default_rng(seed)
    scores = [sorted(random.normal(size=random.integers(1, 4)), reverse=True) for _ in range(4)]
    expected = sorted(
        product(*(range(len(some)) for some in scores)),
        key=lambda chosen: -sum(some[at] for some, at in zip(scores, chosen, strict=True)),
    )
    assert list(best_first(scores)) == expected


def test_what_is_settled_holds_in_every_tree():
    example = toy.example(0)
    forest = ModelForest.of(toy.model().scorer, example)
    assert next(forest.ranked()).phrases == example.phrases
    size = len(example.forms)
    narrowed = forest.narrowed([Span("PP", 1, 3), Bracketing(("Z",), 0, 1)], [Span("S", 0, size)])
    for tree, _ in zip(narrowed.ranked(), range(50), strict=False):
        assert "PP" in tree.phrases[1, 3] and tree.phrases[0, 1] == ("Z",)
        assert "S" not in tree.phrases.get((0, size), ())


def test_replacing_phrases_gives_sentences_of_the_same_language():
    examples = [toy.example(seed) for seed in range(30)]
    replacer = PhraseReplacer(examples, np.random.default_rng(0))
    varied = [
        replacer.with_part_replaced(example._replace(hints=example.phrases)) for example in examples
    ]
    trees = {(tuple(e.pos), frozenset(e.phrases.items())) for e in map(toy.example, range(400))}
    assert all((tuple(e.pos), frozenset(e.phrases.items())) in trees for e in varied)
    assert any(new.forms != old.forms for new, old in zip(varied, examples, strict=True))


def test_replacing_subtrees_gives_sentences_of_the_same_language():
    def arcs(example):
        return tuple(zip(example.pos, example.heads, example.column("deprel"), strict=True))

    examples = [toy.whole_example(seed) for seed in range(60)]
    replacer = SubtreeReplacer(examples, np.random.default_rng(0))
    varied = list(map(replacer.with_part_replaced, examples))
    assert set(map(arcs, varied)) <= {arcs(toy.whole_example(seed)) for seed in range(400)}
    assert any(len(new.forms) != len(old.forms) for new, old in zip(varied, examples, strict=True))
