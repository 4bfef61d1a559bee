"""The XPaths of a dialect's declaration. Bare names are in the namespace of where they start."""

from functools import lru_cache
from typing import Any, NamedTuple

from lxml import etree

from cascade.document.nodes import Element, namespace_of
from cascade.document.words.choices import text_in_word
from cascade.document.xpath import syntax

_OWN_PREFIX = "cascade.own"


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

    def write(self, start: Element, value: str) -> bool:
        """Put a value where this path leads. False if it leads to no place for one."""
        found = self.evaluate(start)
        place = found[0] if found and isinstance(found, list) else None
        if isinstance(place, Element):
            place.text = value
        elif place is not None and place.is_attribute:
            place.getparent().set(place.attrname, value)
        elif self.text.startswith("@") and self.text[1:].replace("-", "").isalnum():
            start.set(self.text[1:], value)
        else:
            return False
        return True

    def names(self) -> set[str]:
        """The elements that it mentions, and the attributes with an @ before them."""
        signs = {"element": "", "attribute": "@"}
        lexemes = syntax.lex(self.text)
        return {signs[role] + text.rpartition(":")[2] for role, text, _ in lexemes if role in signs}


@lru_cache(maxsize=1024)
def _compiled(path: Path, namespace: str) -> etree.XPath:
    text, prefixes = path.text, dict(path.prefixes)
    if namespace:
        text = syntax.with_prefix(text, syntax.lex(text), _OWN_PREFIX)
        prefixes[_OWN_PREFIX] = namespace
    return etree.XPath(text, namespaces=prefixes, regexp=False)
