"""A forest's derivations, best first, whether weights, a model or rule order ranks them.

Scores steer the walk from the left by A* search. The forest knows exactly how well each form can
end, so the search takes no step that the next derivation does not need, however many are tied.
"""

import heapq
from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple, TypeAlias

from cascade.parsing.derivations import DerivationWalker, Form
from cascade.parsing.forest import Forest, Move
from cascade.parsing.scores import cost, rule_scorer
from cascade.parsing.trees import ParsedString, order

#: For an open constituent, by the number of children done and the node for their sequence: the
#: most that the rest of the derivation can add.
_Prospects: TypeAlias = list[dict[int, int]]


class _Path(NamedTuple):
    form: Form
    #: That of the best derivation which begins so.
    score: int
    rules: tuple[int, ...]
    #: The outermost constituent's first.
    prospects: tuple[_Prospects, ...]


class _Offer(NamedTuple):
    """A move that could be made on a path. Offers sort as the derivations do that they lead to."""

    cost: int
    rules: tuple[int, ...]
    #: What orders whole derivations with the same rules.
    tie_break: tuple[object, ...]
    serial: int
    score: int
    path: _Path
    #: None if the path is a whole derivation.
    move: Move | None


def best_first(forest: Forest) -> Iterator[ParsedString]:
    """Lazily, in the order of `scores.preference`."""
    if not (forest.grammar.is_weighted or forest.span_score):
        return DerivationWalker(forest).derivations()
    return _Search(forest).derivations()


class _Search:
    def __init__(self, forest: Forest) -> None:
        self._forest, self._walker = forest, DerivationWalker(forest)
        self._rule_score = rule_scorer(forest.grammar, forest.span_score)
        self._serials = count()
        #: For each node, the score of its best derivation.
        self._best = [0] * len(forest.edges)

    def _gain(self, move: Move | None, node: int) -> int:
        return self._rule_score(move, self._forest.spans[node]) if isinstance(move, int) else 0

    def _find_best(self) -> None:
        best = self._best
        for node in self._forest.reachable():
            edges = self._forest.edges[node]
            if edges[0][0] is None:
                best[node] = max(best[a] + best[b] for _, a, b in edges)
            else:
                best[node] = max(self._gain(move, node) + best[a] for move, a, _ in edges)

    def derivations(self) -> Iterator[ParsedString]:
        self._find_best()
        for root in self._forest.roots:
            queue = sorted(self._offers(_Path(Form(frozenset([root])), self._best[root], (), ())))
            while queue:
                offer = heapq.heappop(queue)
                if offer.move is None:
                    yield offer.path.form.parsed_string()
                    continue
                for following in self._offers(self._take(offer, offer.move)):
                    heapq.heappush(queue, following)

    def _offers(self, path: _Path) -> Iterator[_Offer]:
        if not path.form.nodes:
            tie_break = order(self._forest.grammar, path.form.parsed_string())
            serial = next(self._serials)
            yield _Offer(cost(path.score), path.rules, tie_break, serial, path.score, path, None)
            return
        after = self._after_nodes(path)
        settled = path.score - max(self._best[node] + rest for node, rest in after.items())
        for move in self._walker.moves(path.form):
            ends = self._after_children(path.form, move, after)
            score = settled + max(self._best[sequence] + rest for sequence, rest in ends.items())
            rules = (*path.rules, move) if isinstance(move, int) else path.rules
            yield _Offer(cost(score), rules, (), next(self._serials), score, path, move)

    def _take(self, offer: _Offer, move: Move) -> _Path:
        path, best = offer.path, self._best
        prospects = [self._after_children(path.form, move, self._after_nodes(path))]
        for layer in reversed(self._walker.plan(path.form, move).layers):
            later = prospects[0]
            earlier = {
                sequence: max(best[child] + later[longer] for child, longer in pairs)
                for sequence, pairs in layer.items()
            }
            prospects.insert(0, earlier)
        form = self._walker.take(path.form, move)
        still_open = (*path.prospects, prospects)[: form.depth]
        return _Path(form, offer.score, offer.rules, still_open)

    def _after_nodes(self, path: _Path) -> dict[int, int]:
        """For each node that the leftmost nonterminal may be, the most that can follow it."""
        frame = path.form.frame
        if frame is None:
            return dict.fromkeys(path.form.nodes, 0)
        layer = frame.plan.layers[frame.children_done]
        later = path.prospects[-1][frame.children_done + 1]
        return _maxima(
            (child, later[longer])
            for sequence in frame.sequences
            for child, longer in layer[sequence]
        )

    def _after_children(self, form: Form, move: Move, after: dict[int, int]) -> dict[int, int]:
        """Likewise for each whole sequence of a move's children, with the move's own score."""
        return {
            sequence: max(self._gain(move, node) + after[node] for node in nodes)
            for sequence, nodes in self._walker.moves(form)[move].items()
        }


def _maxima(pairs: Iterable[tuple[int, int]]) -> dict[int, int]:
    found: dict[int, int] = {}
    for key, value in pairs:
        found[key] = max(value, found.get(key, value))
    return found
