"""The dependency decoder, against brute force and networkx."""

from itertools import islice, product

import networkx
import numpy as np
import pytest

from cascade.base.candidates import Arc
from cascade.learning.dependencies.candidates import ArcCandidates
from cascade.learning.dependencies.trees import best_heads, find_cycle, ranked_heads
from cascade.learning.network.arrays import log_softmax

RELATIONS = ("root", "a", "b")


def table(random, size, forbidden=0.0, has_ties=False):
    shape = size, size + 1
    scores = random.integers(-2, 1, shape).astype(float) if has_ties else random.normal(size=shape)
    scores[random.random(shape) < forbidden] = -np.inf
    scores[range(size), range(1, size + 1)] = -np.inf
    return scores


def is_tree(heads, has_one_root):
    above = list(heads)
    for _ in range(len(heads).bit_length()):
        above = [head and above[head - 1] for head in above]
    return not any(above) and (heads.count(0) == 1 or not has_one_root)


def total(scores, heads):
    return sum(scores[word, head] for word, head in enumerate(heads))


def every_tree(scores, has_one_root):
    allowed = [np.flatnonzero(row > -np.inf).tolist() for row in scores]
    return [heads for heads in product(*allowed) if is_tree(heads, has_one_root)]


@pytest.mark.parametrize("has_one_root", [True, False])
def test_every_tree_comes_once_and_best_first(has_one_root):
    random = np.random.default_rng(1)
    for case in range(120):
        scores = table(random, 1 + case % 5, random.choice([0.1, 0.4, 0.6]), case % 3 == 0)
        expected = every_tree(scores, has_one_root)
        found = list(ranked_heads(scores, has_one_root))
        assert sorted(tuple(heads) for _, heads in found) == expected
        falling = sorted((total(scores, heads) for heads in expected), reverse=True)
        assert [total(scores, heads) for _, heads in found] == pytest.approx(falling)
        assert [score for score, _ in found] == pytest.approx(falling)
        assert best_heads(scores, has_one_root) == (found[0][1] if found else None)


@pytest.mark.parametrize("has_one_root", [True, False])
def test_the_best_tree_is_that_of_networkx(has_one_root):
    random = np.random.default_rng(2)
    for size in (7, 12, 18, 25, 32):
        scores = table(random, size, 0.2)
        scores[:, 0] = random.normal(1, 1, size)
        graph = networkx.DiGraph()
        for word, head in np.argwhere(scores > -np.inf).tolist():
            penalty = 1000 * (has_one_root and head == 0)
            graph.add_edge(head, word + 1, weight=scores[word, head] - penalty)
        tree = networkx.maximum_spanning_arborescence(graph)
        expected = [next(tree.predecessors(word + 1)) for word in range(size)]
        assert best_heads(scores, has_one_root) == expected


def test_a_thousand_words_in_nested_cycles():
    size = 1000
    scores = table(np.random.default_rng(3), size) - 2000
    scores[range(size - 1), range(2, size + 1)] = 0
    scores[range(1, size), range(1, size)] = 1
    scores[:-1, 0] = -5000
    assert best_heads(scores, True) == [*range(2, size + 1), 0]


@pytest.mark.parametrize(
    ("heads", "cycle"),
    [([], []), ([2, 0], []), ([1], [1]), ([2, 3, 4, 2], [2, 3, 4]), ([None, 1, 4, 3], [3, 4])],
)
def test_finding_a_cycle(heads, cycle):
    assert find_cycle(heads) == cycle


def model(random, size, has_one_root=True):
    """Random candidates, and their [word, head, relation] log-probabilities."""
    logits = random.normal(size=(size, size + 1, len(RELATIONS)))
    logits[:, 0, 1:] = logits[:, 1:, 0] = -np.inf
    relations = log_softmax(logits)
    heads = log_softmax(table(random, size))
    return ArcCandidates(heads, RELATIONS, lambda d, h: relations[d, h], has_one_root), relations


def random_arc(random, size):
    head, relation = int(random.integers(size + 1)), str(random.choice([*RELATIONS, "new"]))
    head, relation = [(head, None), (None, relation), (head, relation)][random.integers(3)]
    return Arc(int(random.integers(size)), head, relation)


def every_labelled_tree(candidates, relations, required, forbidden):
    def options(word, head):
        mine = [arc for arc in required if arc.dependent == word]
        for name in (*RELATIONS, "new"):
            fitting = {Arc(word, head), Arc(word, None, name), Arc(word, head, name)}
            if not fitting.issuperset(mine) or not fitting.isdisjoint(forbidden):
                continue
            own = dict(zip(RELATIONS, relations[word, head], strict=True))
            if not any(arc.relation for arc in mine):
                score = own.get(name, -np.inf) - max(own.values())
            elif any(arc.head is not None for arc in mine):
                score = 0
            else:
                score = own.get(name, -20 * (head == 0))
            if score > -np.inf:
                yield name, score

    return {
        (heads, tuple(name for name, _ in chosen)): total(candidates.heads, heads)
        + sum(score for _, score in chosen)
        for heads in every_tree(candidates.heads, candidates.has_one_root)
        for chosen in product(*(options(*arc) for arc in enumerate(heads)))
    }


def test_every_labelled_tree_that_fits_comes_once_and_best_first():
    random = np.random.default_rng(4)
    sizes = set()
    for case in range(200):
        size = 1 + case % 4
        candidates, relations = model(random, size, case % 3 > 0)
        required = [random_arc(random, size) for _ in range(random.integers(3))]
        forbidden = [random_arc(random, size) for _ in range(random.integers(3))]
        expected = every_labelled_tree(candidates, relations, required, forbidden)
        found = list(candidates.narrowed(required).narrowed(forbidden=forbidden).ranked())
        assert sorted(tree[1:] for tree in found) == sorted(expected)
        falling = pytest.approx(sorted(expected.values(), reverse=True))
        assert [tree.score for tree in found] == falling
        assert [expected[tree[1:]] for tree in found] == falling
        sizes.add(len(found))
    assert min(sizes) == 0
    assert max(sizes) > 500


def test_only_the_relations_of_the_trees_that_are_asked_for_are_scored():
    candidates, relations = model(np.random.default_rng(5), 30)
    asked = []

    def score_relations(dependents, heads):
        asked.append(len(dependents))
        return relations[dependents, heads]

    trees = ArcCandidates(candidates.heads, RELATIONS, score_relations, True).ranked()
    assert list(next(trees).heads) == best_heads(candidates.heads, True)
    assert asked == [30]
    assert len(list(islice(trees, 4))) == 4
    assert sum(asked) <= 5 * 30


def test_likelihoods():
    candidates, relations = model(np.random.default_rng(6), 3)
    likelihood = candidates.narrowed([Arc(0, 3)]).likelihood
    assert likelihood(Arc(0, 2)) == pytest.approx(np.exp(candidates.heads[0, 2]))
    both = np.exp(candidates.heads[0, 2] + relations[0, 2, 1])
    assert likelihood(Arc(0, 2, "a")) == pytest.approx(both)
    assert sum(likelihood(Arc(0, None, name)) for name in RELATIONS) == pytest.approx(1)
    assert likelihood(Arc(0, 2, "new")) == likelihood(Arc(0, 1)) == 0
