"""When lxml moves an element, it drops declarations that it can do without, and swaps prefixes."""

import re
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.roundtrip.tokens import value_of


class Prefixes(NamedTuple):
    """The namespaces of an element, as it is being written."""

    #: What the tree declares for it. The default namespace is that of "".
    declared: dict[str, str]
    #: Prefixes that the tree has lost and the text gets back.
    restored: dict[str, str]

    @classmethod
    def of(cls, element: Element, restored: dict[str, str]) -> "Prefixes":
        declared = {prefix or "": uri or "" for prefix, uri in element.nsmap.items()}
        return cls({"": ""} | declared, dict(restored))

    def restore(self, attribute: re.Match[str]) -> bool:
        """Take it in, if it is a declaration that changes the meaning of no name."""
        xmlns, _, prefix = attribute["name"].partition(":")
        if xmlns != "xmlns":
            return False
        uri = value_of(attribute)
        if prefix in self.declared:
            return self.declared[prefix] == uri
        if uri in self.declared.values():
            self.restored[prefix] = uri
        return uri in self.declared.values()

    def element_name(self, name: str) -> tuple[str, str]:
        prefix, _, local = name.rpartition(":")
        return self.declared.get(prefix, self.restored.get(prefix, f"{prefix}:")), local

    def attribute_name(self, name: str) -> tuple[str, str]:
        return self.element_name(name) if ":" in name else ("", name)
