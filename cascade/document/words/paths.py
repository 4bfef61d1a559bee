"""The XPaths of a dialect's declaration. Bare names are in the namespace of where they start."""

from functools import lru_cache
from typing import Any, NamedTuple

from lxml import etree

from cascade.document import xpath_syntax
from cascade.document.names import is_name
from cascade.document.nodes import Element, namespace_of
from cascade.document.words.choices import text_in_word

_OWN_PREFIX = "cascade.own"


class Place(NamedTuple):
    element: Element
    #: None for the element's text.
    attribute: str | None


class Path(NamedTuple):
    """It holds only text, so that it can be sent to other processes."""

    text: str
    prefixes: tuple[tuple[str, str], ...] = ()

    def evaluate(self, start: Element) -> Any:
        return _compiled(self, namespace_of(start))(start)

    def elements(self, start: Element) -> list[Element]:
        found = self.evaluate(start)
        return [n for n in found if isinstance(n, Element)] if isinstance(found, list) else []

    def strings(self, start: Element) -> list[str]:
        found = self.evaluate(start)
        items = found if isinstance(found, list) else [found]
        return [text_in_word(item) if isinstance(item, Element) else str(item) for item in items]

    def string(self, start: Element) -> str:
        return next(iter(self.strings(start)), "")

    def place(self, start: Element) -> Place | None:
        """Where this path leads, if a value can be put there."""
        found = self.evaluate(start)
        node = found[0] if found and isinstance(found, list) else None
        if isinstance(node, Element):
            return Place(node, None)
        if node is not None and node.is_attribute:
            return Place(node.getparent(), node.attrname)
        if self.text.startswith("@") and is_name(self.text[1:]):
            return Place(start, self.text[1:])
        return None

    def names(self) -> set[str]:
        """The elements that it mentions, and the attributes with an @ before them."""
        signs = {"element": "", "attribute": "@"}
        lexemes = xpath_syntax.lex(self.text)
        return {signs[role] + text.rpartition(":")[2] for role, text, _ in lexemes if role in signs}


@lru_cache(maxsize=1024)
def _compiled(path: Path, namespace: str) -> etree.XPath:
    text, prefixes = path.text, dict(path.prefixes)
    if namespace:
        text = xpath_syntax.with_prefix(text, xpath_syntax.lex(text), _OWN_PREFIX)
        prefixes[_OWN_PREFIX] = namespace
    return etree.XPath(text, namespaces=prefixes, regexp=False)
