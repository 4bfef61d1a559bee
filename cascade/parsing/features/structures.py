"""Feature structures and their unification.

A `Graph` is frozen and canonical, so equal structures are equal tuples. To unify, graphs are thawed
into nodes, which are merged in place and frozen again.
"""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

#: The features for the name before the brackets, and for what follows a slash.
TYPE, SLASH = "*type*", "*slash*"
TRUE, FALSE = "+", "-"


class Node:
    """A structure or, without features, a variable."""

    __slots__ = ("became", "features")

    def __init__(self, features: "dict[str, Value] | None" = None) -> None:
        self.features = features
        self.became: Value | None = None


Value: TypeAlias = Node | str
#: An atom, or the number of a node.
Frozen: TypeAlias = int | str
Features: TypeAlias = tuple[tuple[str, Frozen], ...]


class Graph(NamedTuple):
    """Some values, which may share parts."""

    roots: tuple[Frozen, ...]
    #: None is a variable.
    nodes: tuple[Features | None, ...]

    def features(self, value: Frozen) -> Features:
        return () if isinstance(value, str) else self.nodes[value] or ()


def structure() -> Node:
    """An empty one. It has no slash unless it is given one, so S is no S/NP."""
    return Node({SLASH: FALSE})


def freeze(roots: Iterable[Value]) -> Graph:
    numbers: dict[Node, int] = {}
    queue: list[Node] = []

    def frozen(value: Value) -> Frozen:
        value = _current(value)
        if isinstance(value, str):
            return value
        if value not in numbers:
            numbers[value] = len(queue)
            queue.append(value)
        return numbers[value]

    frozen_roots = tuple(map(frozen, roots))
    nodes: list[Features | None] = []
    for node in queue:
        if node.features is None:
            nodes.append(None)
        else:
            pairs = sorted(node.features.items())
            nodes.append(tuple([(n, v if isinstance(v, str) else frozen(v)) for n, v in pairs]))
    return Graph(frozen_roots, tuple(nodes))


def thaw(graph: Graph) -> list[Value]:
    """A fresh copy of its roots."""
    nodes = [Node() for _ in graph.nodes]
    for node, features in zip(nodes, graph.nodes, strict=True):
        if features is not None:
            node.features = {n: v if isinstance(v, str) else nodes[v] for n, v in features}
    return [root if isinstance(root, str) else nodes[root] for root in graph.roots]


def unify(pairs: Iterable[tuple[Value, Value]]) -> bool:
    """Make the two of each pair one. After a failure the nodes are of no use."""
    waiting = list(pairs)
    while waiting:
        first, second = waiting.pop()
        first, second = _current(first), _current(second)
        if first == second:
            continue
        if isinstance(first, Node) and first.features is None:
            first.became = second
        elif isinstance(second, Node) and second.features is None:
            second.became = first
        elif isinstance(first, str) or isinstance(second, str):
            return False
        else:
            assert first.features is not None
            assert second.features is not None
            first.became = second
            for name, value in first.features.items():
                if (other := second.features.setdefault(name, value)) != value:
                    waiting.append((value, other))
    return True


def _current(value: Value) -> Value:
    while isinstance(value, Node) and value.became is not None:
        value = value.became
    return value
