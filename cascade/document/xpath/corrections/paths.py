"""Steps, predicates and paths: in document order, and without moving the caller's focus."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import islice
from operator import attrgetter
from typing import Any

from elementpath import XPathNode

from cascade.document.xpath.corrections.axes import (
    AXES,
    REVERSE,
    ancestors_or_self,
    descendants_or_self,
)

_CHILD_STEPS = {"(name)", "child", "text", "node", "comment"}
_ORDERED = {*AXES, *_CHILD_STEPS, "@", ".", "..", "/", "//"}


def _own(token: Any, context: Any) -> Any:
    """elementpath's tokens move the context that they are given, so each gets a copy."""
    if context is None:
        raise token.missing_context()
    return context.__copy__()


def _node(token: Any, item: Any) -> Any:
    if not isinstance(item, XPathNode):
        raise token.error("XPTY0019", f"a step must start from a node, not from '{item}'")
    return item


def _foci(context: Any, items: list[Any]) -> Iterator[Any]:
    inner = context.__copy__()
    for position, item in enumerate(items, 1):
        inner.item, inner.position, inner.size, inner.axis = item, position, len(items), None
        yield inner


def _passing(test: Any, nodes: Iterable[Any], context: Any) -> Iterator[Any]:
    if test.symbol == "node":
        yield from nodes
    elif test.symbol == "(name)":
        namespace = test.parser.default_namespace
        tag = f"{{{namespace}}}{test.value}" if namespace else test.value
        yield from (node for node in nodes if node.name == tag and node.node_kind == "element")
    else:
        wants_elements = test.symbol in ("*", ":", "Q{")
        for node in nodes:
            if node.node_kind == "element" or not wants_elements:
                context.item, context.axis = node, "self"
                if any(found is node for found in test.select(context)):
                    yield node


def _nearest_first(axis: Any, context: Any) -> Iterator[Any]:
    inner = _own(axis, context)
    return _passing(axis[0], AXES[axis.symbol](_node(axis, inner.item)), inner)


def select_axis(axis: Any, context: Any = None) -> Iterator[Any]:
    nodes = _nearest_first(axis, context)
    return reversed(list(nodes)) if axis.symbol in REVERSE else nodes


def _without_predicates(token: Any) -> Any:
    while token.symbol == "[" and token.label != "array":
        token = token[0]
    return token


def select_filtered(token: Any, context: Any = None) -> Iterator[Any]:
    base, predicate = token
    if base.symbol in AXES and predicate.symbol == "(integer)" and predicate.value > 0:
        # `preceding::w[1]` need not read further than the nearest word.
        yield from islice(_nearest_first(base, context), predicate.value - 1, predicate.value)
        return
    direction = -1 if _without_predicates(base).symbol in REVERSE else 1
    items = list(base.select(_own(token, context)))[::direction]
    kept = []
    for position, inner in enumerate(_foci(context, items), 1):
        result = list(predicate.select(inner))
        if len(result) == 1 and _is_number(result[0]):
            holds = result[0] == position
        else:
            holds = token.boolean_value(result)
        if holds:
            kept.append(items[position - 1])
    yield from kept[::direction]


def _is_number(item: Any) -> bool:
    return not isinstance(item, bool) and isinstance(item, int | float | Decimal)


def select_path(token: Any, context: Any = None) -> Iterator[Any]:
    """`/` and `//`, with or without a left side."""
    inner = _own(token, context)
    if len(token) == 2:
        starts = [_node(token, item) for item in token[0].select(inner)]
    else:
        starts = list(ancestors_or_self(_node(token, inner.item)))[-1:]
    if len(token) == 0:
        yield from starts
        return
    step = token[-1]
    if token.symbol == "//":
        if len(starts) == 1 and step.symbol == "(name)":
            yield from _passing(step, AXES["descendant"](starts[0]), inner)
            return
        starts = list(dict.fromkeys(node for top in starts for node in descendants_or_self(top)))
        if _without_predicates(step).symbol in _CHILD_STEPS:
            starts = [node for node in starts if node.node_kind in ("element", "document")]
    found = [item for focus in _foci(context, starts) for item in step.select(focus)]
    yield from found if len(found) < 2 or _keeps_order(token, starts) else _in_order(token, found)


def _keeps_order(path: Any, starts: list[Any]) -> bool:
    """Whether the last step is sure to find its nodes in order, and each once."""
    step: str = _without_predicates(path[-1]).symbol
    if len(starts) == 1:
        return step in _ORDERED
    if path.symbol == "//" or _without_predicates(path[0]).symbol not in _ORDERED:
        return False
    if step in _CHILD_STEPS:
        parent = starts[0].parent
        return all(start.parent is parent for start in starts)
    return step == "@"


def _in_order(token: Any, items: list[Any]) -> list[Any]:
    nodes = [item for item in items if isinstance(item, XPathNode)]
    if not nodes:
        return items
    if len(nodes) < len(items):
        raise token.error("XPTY0018", "the last step of a path yields both nodes and values")
    return sorted(dict.fromkeys(nodes), key=attrgetter("position"))


def select_mapped(token: Any, context: Any = None) -> Iterator[Any]:
    items = list(token[0].select(_own(token, context)))
    for focus in _foci(context, items):
        yield from token[1].select(focus)


def select_attributes(token: Any, context: Any = None) -> Iterator[Any]:
    inner = _own(token, context)
    if token.symbol == "attribute" and token.label != "axis" and context.axis is not None:
        is_attribute = _node(token, inner.item).node_kind == "attribute"  # as in self::attribute()
        if is_attribute and (len(token) == 0 or token[0].value in ("*", inner.item.name)):
            yield inner.item
        return
    if _node(token, inner.item).node_kind != "element":
        return
    if len(token) == 0:  # attribute()
        yield from inner.item.attributes
        return
    test = token[0]
    for attribute in inner.item.attributes:
        if test.symbol == "(name)":
            if attribute.name == test.value:
                yield attribute
        else:
            inner.item, inner.axis = attribute, "attribute"
            if any(found is attribute for found in test.select(inner)):
                yield attribute


def select_named(test: Any, context: Any = None) -> Iterator[Any]:
    if context is None:
        raise test.missing_context()
    if context.axis is not None:  # the node test of a step that is elementpath's
        yield from context.iter_matching_nodes(test.value, test.parser.default_namespace)
    else:
        yield from _passing(test, AXES["child"](_node(test, context.item)), context)


def select_parent(token: Any, context: Any = None) -> Iterator[Any]:
    yield from (AXES["parent"](_node(token, _own(token, context).item)))


def isolated(method: Callable[..., Any]) -> Callable[..., Any]:
    """One of elementpath's methods, kept from moving the focus of what is evaluated after it."""

    def on_a_copy(token: Any, context: Any = None) -> Any:
        if context is None:
            return method(token, None)
        inner = context.__copy__()
        inner.axis = context.axis
        return method(token, inner)

    return on_a_copy


def evaluate_node_comparison(token: Any, context: Any = None) -> Any:
    left, right = (token.get_argument(context, index) for index in (0, 1))
    if left is None or right is None:
        return []
    if not isinstance(left, XPathNode) or not isinstance(right, XPathNode):
        raise token.error("XPTY0004", f"'{token.symbol}' compares only nodes")
    if token.symbol == "is":
        return left is right
    first, second = (left, right) if token.symbol == "<<" else (right, left)
    return first.position < second.position


SELECTORS: dict[str, Callable[..., Iterator[Any]]] = {
    "/": select_path,
    "//": select_path,
    "[": select_filtered,
    "!": select_mapped,
    "@": select_attributes,
    "..": select_parent,
    "(name)": select_named,
    "attribute": select_attributes,
}
SELECTORS.update(dict.fromkeys(AXES, select_axis))
#: The tokens that leave the focus elsewhere.
RESTLESS = (
    *("*", ":", "Q{", "node", "text", "comment", "processing-instruction", "element"),
    *("namespace", "document-node", "..", "innermost", "outermost", "instance", "treat"),
)
