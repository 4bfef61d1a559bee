"""Comparing and sorting. An attribute is a number beside a number, and otherwise a string."""

import operator
from collections.abc import Callable, Iterator
from copy import copy
from functools import cmp_to_key
from typing import Any

from elementpath import XPathNode
from elementpath.datatypes import UntypedAtomic
from elementpath.xpath_tokens import XPathArray, XPathMap, XPathToken

from cascade.document.xpath.corrections.strings import collation_of

_Order = Callable[[str, str], int]


def comparison_pairs(token: Any, context: Any) -> Iterator[tuple[Any, Any]]:
    for left, right in XPathToken.iter_comparison_data(token, context):
        if isinstance(left, UntypedAtomic) and isinstance(right, UntypedAtomic):
            yield left.value, right.value
        else:
            yield left, right


def _atoms(items: Any) -> Iterator[Any]:
    for item in items if isinstance(items, list) else [items]:
        if isinstance(item, XPathArray):
            yield from _atoms(list(item.iter_flatten()))
        elif isinstance(item, XPathNode):
            yield item.string_value
        else:
            yield item.value if isinstance(item, UntypedAtomic) else item


def _compare(left: Any, right: Any, order: _Order) -> int:
    if isinstance(left, str) and isinstance(right, str):
        return order(left, right)
    if isinstance(left, bool) != isinstance(right, bool):
        raise TypeError(f"'{left}' and '{right}' cannot be compared")
    if left != left or right != right:  # NaN comes first
        return int(left == left) - int(right == right)
    if left == right:
        return 0
    return -1 if left < right else 1


def _sort(call: Any, context: Any) -> list[Any]:
    return _sorted(call, context, list(call[0].select(copy(context))))


def _sort_array(call: Any, context: Any) -> XPathArray:
    array = call.get_argument(context, required=True, cls=XPathArray)
    return XPathArray(call.parser, _sorted(call, context, list(array.items(context))))


def _sorted(call: Any, context: Any, items: list[Any]) -> list[Any]:
    key = call.get_argument(context, 2)
    keys = [list(_atoms(item if key is None else key(item, context=context))) for item in items]
    with collation_of(call, context, 1) as collation:

        def compare(first: int, second: int) -> int:
            for left, right in zip(keys[first], keys[second], strict=False):
                if difference := _compare(left, right, collation.strcoll):
                    return difference
            return len(keys[first]) - len(keys[second])

        return [items[at] for at in sorted(range(len(items)), key=cmp_to_key(compare))]


def _deep_equal(call: Any, context: Any) -> bool:
    left, right = (list(call[index].select(copy(context))) for index in (0, 1))
    with collation_of(call, context, 2) as collation:
        return _same(left, right, collation.strcoll)


def _same(left: Any, right: Any, order: _Order) -> bool:
    if isinstance(left, list) or isinstance(right, list):
        left, right = (side if isinstance(side, list) else [side] for side in (left, right))
        pairs = zip(left, right, strict=True)
        return len(left) == len(right) and all(_same(a, b, order) for a, b in pairs)
    for kind in (XPathNode, XPathArray, XPathMap):
        if isinstance(left, kind) != isinstance(right, kind):
            return False
    if isinstance(left, XPathNode):
        return _same_nodes(left, right, order)
    if isinstance(left, XPathArray):
        return _same(list(left.items()), list(right.items()), order)
    if isinstance(left, XPathMap):
        ours, theirs = dict(left.items()), dict(right.items())
        return ours.keys() == theirs.keys() and all(_same(ours[k], theirs[k], order) for k in ours)
    try:
        return _compare(next(_atoms(left)), next(_atoms(right)), order) == 0
    except TypeError:
        return False


def _same_nodes(left: Any, right: Any, order: _Order) -> bool:
    if (left.node_kind, left.name) != (right.node_kind, right.name):
        return False
    if left.node_kind not in ("element", "document"):
        return order(left.string_value, right.string_value) == 0
    return _same(_parts(left), _parts(right), order)


def _parts(node: Any) -> list[Any]:
    attributes = node.attributes if node.node_kind == "element" else []
    children = [child for child in node.children if child.node_kind in ("element", "text")]
    return sorted(attributes, key=operator.attrgetter("name")) + children


def _distinct_values(call: Any, context: Any) -> list[Any]:
    distinct: dict[Any, Any] = {}
    with collation_of(call, context, 1) as collation:
        for value in call[0].atomization(copy(context)):
            key = next(_atoms(value))
            if isinstance(key, str):
                key = collation.strxfrm(key)
            distinct.setdefault((isinstance(key, bool), key if key == key else None), value)
    return list(distinct.values())


def _index_of(call: Any, context: Any) -> list[int]:
    wanted = next(_atoms(call.get_argument(context, 1, required=True)))
    values = _atoms(list(call[0].select(copy(context))))
    with collation_of(call, context, 2) as collation:
        return [
            position
            for position, value in enumerate(values, 1)
            if value == value and _same(value, wanted, collation.strcoll)
        ]


FUNCTIONS: dict[str, Callable[[Any, Any], Any]] = {
    "sort": _sort,
    "{http://www.w3.org/2005/xpath-functions/array}sort": _sort_array,
    "deep-equal": _deep_equal,
    "distinct-values": _distinct_values,
    "index-of": _index_of,
}
