"""Paths so simple that walking the tree costs less than calling libxml2."""

import re
from collections.abc import Callable
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Attribute, Element, Node, string_value
from cascade.document.xpath.values import Variables

_NAME = r"[A-Za-z_][A-Za-z0-9_-]*"
_PATH = re.compile(
    rf"(?:\$(?P<variable>{_NAME})\[1\]|(?P<steps>[^@$]+?))(?:/@(?P<attribute>{_NAME}))?"
)
_STEP = re.compile(rf"(?P<axis>self::|\.//|)(?P<name>{_NAME}|\*)(?P<place>\[1\]|\[last\(\)\]|)")


_Step: TypeAlias = Callable[[Element], list[Element]]


class Shortcut(NamedTuple):
    #: If the path begins at the first element of one.
    variable: str | None
    steps: list[_Step]
    attribute: str | None
    #: The tag without which an element gives nothing, if the path begins with `self::`.
    required_tag: str | None

    def nodes(self, start: Element, variables: Variables | None) -> list[Node] | None:
        """List what the path selects. None if libxml2 has to answer after all."""
        if self.variable:
            elements = variables and variables.get(self.variable)
            if not isinstance(elements, list):
                return None
            reached = elements[:1]
        else:
            reached = self._elements(start)
        if attribute := self.attribute:
            return [Attribute(e, attribute) for e in reached if e.get(attribute) is not None]
        return [*reached]

    def strings(self, start: Element) -> tuple[str, ...]:
        """Give the string values of what the path selects. It has no variable."""
        if attribute := self.attribute:
            values = [element.get(attribute) for element in self._elements(start)]
            return tuple([value for value in values if value is not None])
        return tuple(map(string_value, self._elements(start)))

    def _elements(self, start: Element) -> list[Element]:
        reached = [start]
        for step in self.steps:
            reached = step(reached[0]) if len(reached) == 1 else [*chain(*map(step, reached))]
        return reached


def shortcut(path: str, namespace: str) -> Shortcut | None:
    """For such paths as `.//w`, `w[1]/@pos`, `self::VP/*[last()]` and `$w[1]`."""
    whole = _PATH.fullmatch(path)
    if not whole:
        return None
    texts = whole["steps"].split("/") if whole["steps"] else []
    if path.startswith(".//"):  # a step after this one could leave document order
        texts = [whole["steps"]]
    steps: list[_Step] = []
    required_tag = None
    for text in texts:
        found = _STEP.fullmatch(text)
        if not found or (found["axis"] and found["place"]):
            return None
        is_bare = found["name"] == "*" or not namespace
        tag = found["name"] if is_bare else f"{{{namespace}}}{found['name']}"
        if not steps and found["axis"] == "self::" and tag != "*":
            required_tag = tag
        steps.append(_step(found["axis"], tag, found["place"]))
    return Shortcut(whole["variable"], steps, whole["attribute"], required_tag)


def _step(axis: str, tag: str, place: str) -> _Step:
    def child_at_end(parent: Element) -> list[Element]:
        try:
            child = parent[0 if place == "[1]" else -1]
        except IndexError:
            return []
        if child.tag == tag or (tag == "*" and type(child) is Element):  # spares an iterator
            return [child]
        return [*islice(parent.iterchildren(tag, reversed=place != "[1]"), 1)]

    if axis == "self::":
        return lambda element: [element] if tag == "*" or element.tag == tag else []
    if axis == ".//":
        return lambda element: [*element.iterdescendants(tag)]
    return child_at_end if place else lambda parent: [*parent.iterchildren(tag)]
