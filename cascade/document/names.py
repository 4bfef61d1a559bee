"""Names as queries write them. One without a prefix is in the namespace of the corpus."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import CascadeError, unknown

XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"


@lru_cache(maxsize=4096)
def is_name(text: str) -> bool:
    """Whether this is an XML name without a prefix."""
    try:
        return etree.QName(None, text).text == text and "{" not in text
    except ValueError:
        return False


def resolve_prefix(prefix: str, prefixes: Mapping[str, str]) -> str:
    known = {"xml": XML_NAMESPACE, **prefixes}
    if prefix not in known:
        hint = f'declare it in the query file: xmlns:{prefix}="…"'
        raise CascadeError(f"{unknown('prefix', prefix, known)} ({hint})")
    return known[prefix]


class Name(NamedTuple):
    local: str
    namespace: str | None = None

    @classmethod
    def parse(cls, text: str, prefixes: Mapping[str, str]) -> "Name":
        prefix, colon, local = text.strip().rpartition(":")
        if not is_name(local):
            raise CascadeError(f"'{text}' is not an XML name")
        return cls(local, resolve_prefix(prefix, prefixes) if colon else None)

    def tag(self, corpus_namespace: str) -> str:
        """The name of an element, as lxml writes it."""
        namespace = self.namespace or corpus_namespace
        return f"{{{namespace}}}{self.local}" if namespace else self.local

    @property
    def attribute(self) -> str:
        """The name of an attribute, which takes no default namespace."""
        if self == ("xmlns", None):
            raise CascadeError("xmlns declares a namespace; it is not an attribute")
        return self.tag("")


class Names(tuple[Name, ...]):
    """Names with white space between them."""

    @classmethod
    def parse(cls, text: str, prefixes: Mapping[str, str]) -> "Names":
        return cls(Name.parse(name, prefixes) for name in text.split())

    @property
    def locals(self) -> list[str]:
        return [name.local for name in self]

    @property
    def in_words(self) -> str:
        """For a message: <p> or <s>."""
        return " or ".join(f"<{local}>" for local in self.locals)
