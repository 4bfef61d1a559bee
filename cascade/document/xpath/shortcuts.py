"""Paths so simple that walking the tree costs less than calling libxml2."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Attribute, Element, Node
from cascade.document.xpath.values import Variables

_NAME = r"[A-Za-z_][A-Za-z0-9_-]*"
_PATH = re.compile(
    rf"(?:\$(?P<variable>{_NAME})\[1\]|(?P<steps>[^@$]+?))(?:/@(?P<attribute>{_NAME}))?"
)
_STEP = re.compile(rf"(?P<axis>self::|\.//|)(?P<name>{_NAME}|\*)(?P<place>\[1\]|\[last\(\)\]|)")


_Step: TypeAlias = Callable[[list[Element]], list[Element]]


class Shortcut(NamedTuple):
    #: If the path begins at the first element of one.
    variable: str | None
    steps: list[_Step]
    attribute: str | None
    #: The tag without which an element gives nothing, if the path begins with `self::`.
    required_tag: str | None

    def nodes(self, start: Element, variables: Variables | None) -> list[Node] | None:
        """None if libxml2 has to answer after all."""
        variable, steps, attribute, _ = self
        reached = [start]
        if variable:
            elements = variables and variables.get(variable)
            if not isinstance(elements, list):
                return None
            reached = elements[:1]
        for step in steps:
            reached = reached and step(reached)
        if attribute:
            return [Attribute(e, attribute) for e in reached if e.get(attribute) is not None]
        return [*reached]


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
    def children(parent: Element) -> list[Element]:
        found = []
        for child in reversed(parent) if place == "[last()]" else parent:
            if child.tag == tag or (tag == "*" and isinstance(child.tag, str)):
                found.append(child)
                if place:  # a corpus may have a million more
                    break
        return found

    if axis == "self::":
        return lambda elements: [each for each in elements if tag in ("*", each.tag)]
    if axis == ".//":
        return lambda elements: list(elements[0].iterdescendants(tag))
    return lambda elements: [child for each in elements for child in children(each)]
