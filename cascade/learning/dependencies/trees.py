"""The best dependency trees over a table of arc scores. Their arcs may cross.

A table is [word, 1 + words]: column 0 is the root, and -inf forbids an arc. A tree is a list with
each word's head, which is the head's column. So heads count from 1, as in CoNLL-U.
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from cascade.learning.network.arrays import Array


def best_heads(scores: Array, has_one_root: bool) -> list[int] | None:
    """The tree with the highest sum of scores, or None if the allowed arcs make no tree."""
    heads: list[int] = scores.argmax(1).tolist()
    if scores[np.arange(len(heads)), heads].sum() == -np.inf:
        return None
    if find_cycle(heads) or (has_one_root and heads.count(0) > 1):
        return _spanning_tree(scores, has_one_root)
    return heads


def ranked_heads(scores: Array, has_one_root: bool) -> Iterator[tuple[float, list[int]]]:
    """Every tree once, with its score, best first. No tree is sought before it is asked for.

    This is Lawler's method. The trees that are left after the best are split by the first word
    whose head differs from it, and each part is split likewise when its own best tree is given.
    """
    words = np.arange(len(scores))
    order = count()
    # A part has heads for its first words, and arcs that it lacks. It waits under an upper bound
    # of its scores, until it comes first and its best tree is sought.
    queue: list[tuple[float, int, list[int], list[tuple[int, int]], list[int] | None]]
    queue = [(-np.inf, next(order), [], [], None)]
    while queue:
        cost, _, fixed, lacking, heads = heapq.heappop(queue)
        if heads is None:
            heads = best_heads(_restricted(scores, fixed, lacking), has_one_root)
            if heads is not None:
                cost = -float(scores[words, heads].sum(dtype=np.float64))
                heapq.heappush(queue, (cost, -next(order), fixed, lacking, heads))
            continue
        yield -cost, heads
        bounds = _bounds(_restricted(scores, fixed, lacking), heads)
        for word in np.flatnonzero(bounds > -np.inf).tolist():
            part = heads[:word], [*lacking, (word, heads[word])]
            heapq.heappush(queue, (max(cost, -bounds[word]), next(order), *part, None))


def find_cycle(heads: Sequence[int | None]) -> list[int]:
    """The words of a cycle, counted from 1, each before its head. Empty if there is no cycle."""
    reached_from = [0] * (len(heads) + 1)
    for start in range(1, len(heads) + 1):
        word: int | None = start
        while word and not reached_from[word]:
            reached_from[word] = start
            word = heads[word - 1]
        if word and reached_from[word] == start:
            cycle = [word]
            while (head := heads[cycle[-1] - 1]) and head != word:
                cycle.append(head)
            return cycle
    return []


def _restricted(scores: Array, fixed: list[int], lacking: list[tuple[int, int]]) -> Array:
    """The table in which the first words have only their fixed heads, and some arcs are lacking."""
    if not lacking:
        return scores
    table = scores.copy()
    table[: len(fixed)] = -np.inf
    table[range(len(fixed)), fixed] = scores[range(len(fixed)), fixed]
    table[tuple(zip(*lacking, strict=True))] = -np.inf
    return table


def _bounds(scores: Array, heads: list[int]) -> Array:
    """For each word, the most that a tree can score which first differs from `heads` there."""
    words = np.arange(len(heads))
    others = scores.astype(np.float64)
    chosen, best = others[words, heads], others.max(1)
    others[words, heads] = -np.inf
    before, after = chosen.cumsum() - chosen, best.sum() - best.cumsum()
    bounds: Array = before + others.max(1) + after
    return bounds


def _spanning_tree(scores: Array, has_one_root: bool) -> list[int] | None:
    """Find the best tree by Chu, Liu and Edmonds's algorithm, in quadratic time.

    Each word takes its best head. The words of a cycle become one group, which takes the best head
    outside it, and so on. For one root, a group takes the root only if it can take nothing else.
    """
    size = len(scores)
    columns = np.arange(size + 1)
    # Words are groups 1 to `size`, and cycles get the numbers after these. For each group and head:
    # what the group gains by that head, and which of its words then takes it.
    gains = np.empty((2 * size + 1, size + 1))
    takers = np.empty(gains.shape, np.int32)
    gains[1 : size + 1], takers[: size + 1] = scores, columns[:, None]
    gains[columns, columns] = -np.inf
    members = [[word] for word in range(size + 1)]
    outermost = columns.copy()
    merged_into: dict[int, int] = {}
    taken: dict[int, int] = {}
    rooted = {0}
    for start in range(1, size + 1):
        path: list[int] = []
        group = int(outermost[start])
        while group not in rooted:
            if group in taken:
                at = path.index(group)
                path, cycle, group = path[:at], path[at:], len(members)
                members.append([word for inner in cycle for word in members[inner]])
                merged_into.update(dict.fromkeys(cycle, group))
                outermost[members[group]] = group
                changes = gains[cycle] - [[gains[inner, taken[inner]]] for inner in cycle]
                gains[group] = changes.max(0)
                gains[group, members[group]] = -np.inf
                takers[group] = takers[cycle][changes.argmax(0), columns]
            row = gains[group]
            head = int(row[1:].argmax()) + 1
            if row[head] == -np.inf or (not has_one_root and row[0] >= row[head]):
                head = 0
            if row[head] == -np.inf:
                return None
            taken[group] = head
            path.append(group)
            group = int(outermost[head])
        rooted.update(path)

    # From the outside in: the arc that enters a group replaces those of the groups that it enters.
    heads, replaced = [0] * size, set()
    for group in range(len(members) - 1, 0, -1):
        if group not in replaced:
            inner = int(takers[group, taken[group]])
            heads[inner - 1] = taken[group]
            while inner != group:
                replaced.add(inner)
                inner = merged_into[inner]
    return None if has_one_root and heads.count(0) > 1 else heads
