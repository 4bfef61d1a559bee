"""The axes. Each gives its nodes nearest first, from any kind of node."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

_OUTSIDE_THE_CHILDREN = ("attribute", "namespace")


def _children(node: Any) -> Any:
    return node.children if node.node_kind in ("element", "document") else ()


def descendants_or_self(node: Any) -> Iterator[Any]:
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(_children(node)))


def _descendants(node: Any) -> Iterator[Any]:
    for child in _children(node):
        yield from descendants_or_self(child)


def ancestors_or_self(node: Any) -> Iterator[Any]:
    while node is not None:
        yield node
        node = node.parent


def _siblings(direction: int, node: Any) -> Iterator[Any]:
    if node.parent is None or node.node_kind in _OUTSIDE_THE_CHILDREN:
        return
    nodes = node.parent.children
    rank = node.rank if hasattr(node, "rank") else nodes.index(node)
    end = len(nodes) if direction > 0 else -1
    for at in range(rank + direction, end, direction):
        yield nodes[at]


def _following(node: Any) -> Iterator[Any]:
    if node.node_kind in _OUTSIDE_THE_CHILDREN:
        yield from _descendants(node.parent)
    for ancestor in ancestors_or_self(node):
        for sibling in _siblings(1, ancestor):
            yield from descendants_or_self(sibling)


def _preceding(node: Any) -> Iterator[Any]:
    for ancestor in ancestors_or_self(node):
        for sibling in _siblings(-1, ancestor):
            yield from reversed(list(descendants_or_self(sibling)))


AXES: dict[str, Callable[[Any], Any]] = {
    "self": lambda node: (node,),
    "child": _children,
    "descendant": _descendants,
    "descendant-or-self": descendants_or_self,
    "following-sibling": partial(_siblings, 1),
    "following": _following,
    "parent": lambda node: () if node.parent is None else (node.parent,),
    "ancestor": lambda node: ancestors_or_self(node.parent),
    "ancestor-or-self": ancestors_or_self,
    "preceding-sibling": partial(_siblings, -1),
    "preceding": _preceding,
}
REVERSE = {"parent", "ancestor", "ancestor-or-self", "preceding-sibling", "preceding"}
