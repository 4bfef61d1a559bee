"""CLaRK's return markup, which is not always well-formed, and its literal text."""

import re
from collections.abc import Collection
from xml.sax.saxutils import escape

from cascade.base.errors import CascadeError, Location, shortened
from cascade.document.names import is_name
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.interchange.clark.writing import element

_BARE = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)|<(?![^\W\d]|[/!?])")
_SPECIAL = re.compile(r"\^?\\w|\^&|&[A-Za-z]|[{}]|\$(?=\w)")
_ESCAPES = {"{": "{{", "}": "}}", "$": "{'$'}", r"\w": r"{'\w'}", "\n": "{'\n'}"}


def parse(markup: str) -> Element:
    """An element around the fragment."""
    mended = _BARE.sub(lambda found: escape(found[0]), markup)
    try:
        return parsing.parse(f"<markup>{mended}</markup>", Location("markup", 1))
    except CascadeError as error:
        message = f"the markup '{shortened(markup)}' cannot be read: {error.message}"
        raise CascadeError(message) from None


def plain(text: str) -> str:
    """A template that gives just this text."""
    return re.sub(r"[{}\n]|\\w", lambda found: _ESCAPES[found[0]], text)


def name(text: str) -> str:
    if ":" in text and not text.startswith("xml:"):
        raise CascadeError(f"the name {text} needs a namespace, and CLaRK's files give none")
    if not is_name(text.removeprefix("xml:")):
        raise CascadeError(f"'{text}' is not an XML name")
    return text


def translate(fragment: Element, variables: Collection[str] | None = None) -> str:
    r"""The content of the fragment. With variables it is return markup, in which `\w` counts."""

    def special(found: re.Match[str]) -> str:
        mark = found[0]
        if mark[0] == "^":
            return plain(mark[1:])
        if mark[0] == "&":
            return f"{{${mark[1]}}}" if mark[1] in (variables or ()) else mark
        return mark if mark == r"\w" else _ESCAPES[mark]

    def template(text: str | None) -> str:
        return plain(text or "") if variables is None else _SPECIAL.sub(special, text or "")

    def content(parent: Element) -> str:
        written = escape(template(parent.text))
        for child in parent:
            if isinstance(child.tag, str):
                if child.nsmap or "{" in "".join(child.keys()):
                    raise CascadeError("there is no translation for markup with namespaces")
                written += element(
                    child.tag, {k: template(v) for k, v in child.items()}, content(child)
                )
            written += escape(template(child.tail))
        return written

    return content(fragment)
