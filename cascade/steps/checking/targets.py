"""What a constraint's values are values of: an attribute, children, or the parent."""

import math
from collections.abc import Hashable, Mapping
from typing import NamedTuple

from cascade.base.errors import CascadeError, unknown
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import (
    Element,
    New,
    Piece,
    content,
    fingerprint,
    is_element,
    last_child,
    local_name,
    string_value,
    tag_of,
)
from cascade.document.xpath.values import Value, as_string
from cascade.query.source import Source


class Allowed(NamedTuple):
    text: str
    element: Element | None

    @property
    def label(self) -> str:
        """An element without text, such as <NP/>, stands for its name."""
        if self.element is None or self.text.strip():
            return self.text
        return local_name(self.element)


class Target:
    def __init__(self, written: str, prefixes: Mapping[str, str]) -> None:
        self.written, self.prefixes = written, prefixes

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> "Target":
        kinds = {"child": Child, "children": Children, "parent": Parent}
        if text.startswith("@"):
            return AttributeTarget(text, source.prefixes)
        if text not in kinds:
            raise CascadeError(f"{unknown('value', text, kinds)} (an attribute is written @{text})")
        return kinds[text](text, source.prefixes)

    def allowed(self, values: list[Value]) -> list[Allowed]:
        """The values in order, without repeats. What is computed from nothing is no value."""
        distinct: dict[Hashable, Allowed] = {}
        for value in [] if values == [""] else values:
            if not (isinstance(value, float) and math.isnan(value)):
                element = value if isinstance(value, Element) and is_element(value) else None
                allowed = Allowed(as_string(value), element)
                distinct.setdefault(self._identity(allowed), allowed)
        return list(distinct.values())

    def _identity(self, value: Allowed) -> Hashable:
        return nfc(value.label)

    def holds(self, document: Document, element: Element, values: list[Allowed]) -> bool:
        raise NotImplementedError

    def insert(self, document: Document, element: Element, value: Allowed) -> None:
        raise NotImplementedError

    def _names(self, document: Document, element: Element) -> set[str]:
        """The ways in which a value may name this element."""
        local = local_name(element)
        spaces = {"": document.namespace} | {f"{p}:": uri for p, uri in self.prefixes.items()}
        return {nfc(p + local) for p, uri in spaces.items() if Name(local).tag(uri) == element.tag}


class AttributeTarget(Target):
    def __init__(self, written: str, prefixes: Mapping[str, str]) -> None:
        super().__init__(written, prefixes)
        self.attribute = Name.parse(written[1:], prefixes).attribute

    def _identity(self, value: Allowed) -> Hashable:
        return nfc(value.text)

    def holds(self, document: Document, element: Element, values: list[Allowed]) -> bool:
        actual = element.get(self.attribute)
        return actual is not None and any(nfc(actual) == nfc(value.text) for value in values)

    def insert(self, document: Document, element: Element, value: Allowed) -> None:
        document.set_attribute(element, self.attribute, value.text)


class Child(Target):
    def _identity(self, value: Allowed) -> Hashable:
        return nfc(value.text) if value.element is None else fingerprint(value.element)

    def _verdicts(self, document: Document, element: Element, values: list[Allowed]) -> list[bool]:
        """For each child element and each text that is not blank, whether it is allowed."""
        # <f v="1"/> is not just any <f>.
        exact = {fingerprint(v.element) for v in values if v.element is not None}
        labels = {
            nfc(v.label).strip()
            for v in values
            if v.element is None or v.text.strip() or not (v.element.attrib or len(v.element))
        }
        verdicts = []
        for child in content(element):
            text = nfc(string_value(child)).strip()
            if isinstance(child, Element) and is_element(child):
                is_named = bool(labels & {text, *self._names(document, child)})
                verdicts.append(is_named or (bool(exact) and fingerprint(child) in exact))
            elif isinstance(child, str) and text:
                verdicts.append(text in labels)
        return verdicts

    def holds(self, document: Document, element: Element, values: list[Allowed]) -> bool:
        return any(self._verdicts(document, element, values))

    def insert(self, document: Document, element: Element, value: Allowed) -> None:
        last = last_child(element)
        new: Piece = value.text if value.element is None else document.copy_of(value.element)
        document.splice(element, [*content(element, last), new], last)


class Children(Child):
    def holds(self, document: Document, element: Element, values: list[Allowed]) -> bool:
        return all(self._verdicts(document, element, values))


class Parent(Target):
    def holds(self, document: Document, element: Element, values: list[Allowed]) -> bool:
        parent = element.getparent()
        names = set() if parent is None else self._names(document, parent)
        return any(nfc(value.label).strip() in names for value in values)

    def insert(self, document: Document, element: Element, value: Allowed) -> None:
        if value.element is None or value.text.strip():
            tag, attributes = Name.parse(value.text, self.prefixes).tag(document.namespace), {}
        else:
            tag, attributes = tag_of(value.element), dict(value.element.items())
        document.replace(element, lambda node: [New(tag, attributes, node)])
