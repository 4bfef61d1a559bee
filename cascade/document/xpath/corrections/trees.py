"""Functions on nodes and documents. Each takes the call and its context."""

from collections.abc import Callable
from copy import copy
from typing import Any
from xml.sax.saxutils import escape

from elementpath import XPathNode
from elementpath.xpath_tokens import XPathMap
from lxml import etree

from cascade.base.errors import CascadeError, Location
from cascade.document.editing.ids import IdIndex
from cascade.document.reading.parsing import XmlText, parse
from cascade.document.xpath.corrections.axes import ancestors_or_self
from cascade.document.xpath.corrections.strings import text
from cascade.document.xpath.mirror import Mirror
from cascade.document.xpath.values import words

_DEFAULTS = {"method": "xml", "indent": False, "omit-xml-declaration": True, "item-separator": None}


def _node(call: Any, context: Any, index: int = 0) -> Any:
    if context is None:
        raise call.missing_context()
    node = call.get_argument(context, index, default_to_context=True)
    if node is not None and not isinstance(node, XPathNode):
        raise call.error("XPTY0004", f"{call.symbol}() needs a node, not '{node}'")
    return node


def _root(call: Any, context: Any) -> Any:
    return list(ancestors_or_self(_node(call, context)))[-1:]


def _path(call: Any, context: Any) -> Any:
    node = _node(call, context)
    return [] if node is None else node.path


def _id(call: Any, context: Any) -> list[Any]:
    tops = list(ancestors_or_self(_node(call, context, 1)))[-1:]
    if not tops or not hasattr(tops[0], "mirror"):
        raise call.error("FODC0001", "id() searches only the corpus and the files of doc()")
    mirror = tops[0].mirror
    index: IdIndex = context.annotated.ids if tops[0] is context.root else mirror.ids
    names = [name for value in call[0].atomization(copy(context)) for name in words(str(value))]
    found = map(mirror.element, index.find(mirror.top.value.getroot(), names))
    return sorted(found, key=lambda node: node.position)


def _generate_id(call: Any, context: Any) -> str:
    node = _node(call, context)
    if node is None:
        return ""
    if node.node_kind == "document":
        identity = (node.value.getroot(), "/")
    elif node.node_kind == "namespace":
        identity = (node.parent.value, f"xmlns:{node.name}")
    else:
        identity = getattr(node, "source", node)
    return str(context.annotated.generated_ids.of(identity))


def _doc(call: Any, context: Any) -> Any:
    if context is None:
        raise call.missing_context()
    href = call.get_argument(context)
    return [] if href is None else context.documents[call.string_value(href).strip()]


def _doc_available(call: Any, context: Any) -> bool:
    try:
        return isinstance(_doc(call, context), XPathNode)
    except (CascadeError, OSError):
        return False


def _parse_xml(call: Any, context: Any) -> Any:
    if call.get_argument(context) is None:
        return []
    xml = XmlText(iter([text(call, context)]), "parse-xml()", lenient=False)
    return Mirror(parse(xml.whole(), Location(xml.file, 1))).top


def _serialize(call: Any, context: Any) -> str:
    given = call.get_argument(context, 1)
    options: dict[Any, Any] = dict(_DEFAULTS)
    if isinstance(given, XPathMap):
        options.update(given.items(context))
    is_ours = options["method"] in ("xml", "text") and options["omit-xml-declaration"]
    if not is_ours or len(options) > len(_DEFAULTS) or isinstance(given, XPathNode):
        return str(call.uncorrected(context))
    result, after_value = "", False
    for position, item in enumerate(call[0].select_flatten(copy(context))):
        is_value = not isinstance(item, XPathNode)
        if position and options["item-separator"] is not None:
            result += str(options["item-separator"])
        elif is_value and after_value:
            result += " "
        if options["method"] == "text":
            result += call.string_value(item)
        elif is_value or item.node_kind == "text":
            result += escape(call.string_value(item))
        elif item.node_kind in ("attribute", "namespace"):
            raise call.error("SENR0001", "an attribute cannot be serialized; use string()")
        else:
            indents = bool(options["indent"])
            result += etree.tostring(
                item.value, encoding="unicode", with_tail=False, pretty_print=indents
            )
        after_value = is_value
    return result


def _lang(call: Any, context: Any) -> bool:
    wanted = text(call, context).lower()
    for node in ancestors_or_self(_node(call, context, 1)):
        if node.node_kind == "element":
            language = node.value.get("{http://www.w3.org/XML/1998/namespace}lang")
            if language is not None:
                return f"{language.lower()}-".startswith(f"{wanted}-")
    return False


FUNCTIONS: dict[str, Callable[[Any, Any], Any]] = {
    "root": _root,
    "path": _path,
    "id": _id,
    "element-with-id": _id,
    "generate-id": _generate_id,
    "doc": _doc,
    "doc-available": _doc_available,
    "parse-xml": _parse_xml,
    "serialize": _serialize,
    "lang": _lang,
}
