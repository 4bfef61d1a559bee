"""XPath: 1.0 runs on libxml2, anything else as 3.1 on elementpath."""

from collections.abc import Collection, Mapping
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lxml import etree

from cascade.base.errors import CascadeError, Location, caret, unknown
from cascade.document import xpath_syntax
from cascade.document.document import Document
from cascade.document.names import resolve_prefix
from cascade.document.nodes import Attribute, Element, Node, Text, is_element, owner
from cascade.document.xpath.functions import FUNCTIONS, Function
from cascade.document.xpath.outward import OutwardPath, names_upward
from cascade.document.xpath.reach import reach_of
from cascade.document.xpath.shortcuts import Shortcut, shortcut
from cascade.document.xpath.values import Value, Variables, as_string

if TYPE_CHECKING:
    from cascade.document.xpath.version31 import XPath31

_CORPUS_PREFIX = "cascade.corpus"
_NUMBERING = "; outside a predicate, number nodes with count(preceding-sibling::*) + 1"
_START = "cascade.start"
#: What our own functions are asked about: libxml2 tells them nothing of it.
_document: ContextVar[Document] = ContextVar("document")


_NODES = (Element, Attribute, Text)


class XPath:
    """An expression from a query file, checked at once and compiled for each corpus namespace."""

    def __init__(
        self,
        text: str,
        prefixes: Mapping[str, str],
        folder: Path,
        variables: Collection[str] = (),
        location: Location | None = None,
    ) -> None:
        """With a `location`, the run warns if the expression leads out of its units."""
        self.text = "/*" if text.strip() == "/" else text.strip()  # lxml has no document node
        self._prefixes = dict(prefixes)
        self._folder = folder
        self._lexemes = xpath_syntax.lex(self.text)
        self._extensions: dict[tuple[str | None, str], Any] = {
            (None, xpath_syntax.OWN + name): partial(_answer, FUNCTIONS[name])
            for role, name, _ in self._lexemes
            if role == "function" and name in FUNCTIONS
        }
        self._uses_current = any(each[:2] == ("function", "current") for each in self._lexemes)
        self._outward = (location and OutwardPath(self.text, self._lexemes, location)) or None
        #: Whether it asks for an element above a node by its name.
        self.looks_upward = any(names_upward(self._lexemes)) or any(
            each[:2] == ("function", "enclosing") for each in self._lexemes
        )
        self._compiled: dict[str, etree.XPath] = {}
        self._shortcut = cache(partial(shortcut, self.text))
        self._detours: dict[tuple[str, str], etree.XPath] = {}
        self._kept: list[Any] = []
        self._modern: XPath31 | None = None
        #: The variables that it reads.
        self.variables = self._check_variables(variables)
        #: The attribute's name, if that is all the expression asks for.
        self.attribute = None
        self._is_version_1 = self._compiles_as_version_1()
        #: If it sees only its starting element and what is inside that.
        self.reach = reach_of(self._lexemes) if self._is_version_1 else None
        if not self._is_version_1:
            self._on_elementpath()
        elif len(self._lexemes) == 2 and self.text[0] == "@" and not {":", "*"} & set(self.text):
            self.attribute = self._lexemes[1].text

    def _check_variables(self, known: Collection[str]) -> frozenset[str]:
        used = xpath_syntax.free_variables(self._lexemes)
        for _, name, offset in used:
            if name not in known:
                raise CascadeError(caret(unknown("variable", name, known), self.text, offset))
        return frozenset(lexeme.text for lexeme in used)

    def _compiles_as_version_1(self) -> bool:
        own = {name: (f.least_arguments, f.most_arguments) for name, f in FUNCTIONS.items()}
        if not xpath_syntax.has_only_version_1_words(self._lexemes, own):
            return False
        try:
            self._compile("")
        except (etree.XPathSyntaxError, IndexError):  # the latter for an unclosed call
            return False
        except ValueError:
            raise CascadeError("the XPath holds a character that XML cannot hold") from None
        for role, name, offset in self._lexemes:
            if role in ("element", "attribute") and ":" in name:
                try:
                    resolve_prefix(name.partition(":")[0], self._prefixes)
                except CascadeError as error:
                    raise CascadeError(caret(error.message, self.text, offset)) from None
        return True

    def _qualified(self, namespace: str, current: str = f"${_START}") -> tuple[str, dict[str, str]]:
        text = self.text
        if self._extensions:
            takes_context = {name: function.takes_context for name, function in FUNCTIONS.items()}
            text = xpath_syntax.with_own_functions(text, takes_context)
        if self._uses_current:
            text = xpath_syntax.with_current_as(text, current)
        prefixes = self._prefixes
        if namespace:
            text = xpath_syntax.with_prefix(text, xpath_syntax.lex(text), _CORPUS_PREFIX)
            prefixes = {**prefixes, _CORPUS_PREFIX: namespace}
        return xpath_syntax.with_newer_names_quoted(text), prefixes

    def _compile(self, namespace: str) -> etree.XPath:
        text, prefixes = self._qualified(namespace)
        self._compiled[namespace] = etree.XPath(
            text, namespaces=prefixes, regexp=False, extensions=self._extensions or None
        )
        return self._compiled[namespace]

    def _on_elementpath(self) -> "XPath31":
        if self._modern is None:
            from cascade.document.xpath.version31 import XPath31  # slow to import

            self._modern = XPath31(self.text, self._lexemes, self._prefixes, self._folder)
        return self._modern

    def values(
        self, document: Document, context: Node, variables: Variables | None = None
    ) -> list[Value]:
        if self.text == ".":
            return [context]
        if (nodes := self._by_shortcut(document, context, variables)) is not None:
            return [*nodes]
        if self._outward is not None:
            self._outward.note(document, context)
        if not self._is_version_1:
            return self._on_elementpath().values(document, context, variables or {})
        asking = _document.set(document) if self._extensions else None
        try:
            if isinstance(context, Element) and is_element(context):
                xpath = self._compiled.get(document.namespace) or self._compile(document.namespace)
                if self._uses_current:
                    variables = {**(variables or {}), _START: [context]}
                result = xpath(context, **variables) if variables else xpath(context)
            else:
                result = self._by_detour(document, context, variables or {})
        except etree.XPathError as error:
            hint = _NUMBERING if "Invalid context" in str(error) else ""
            message = f"the XPath '{self.text}' cannot be evaluated: {error}{hint}"
            raise CascadeError(message) from None
        finally:
            if asking:
                _document.reset(asking)
        return _as_values(result)

    def shortcut_in(self, document: Document) -> Shortcut | None:
        """Find a quicker way to answer from an element, if the path is simple enough."""
        return self._shortcut(document.namespace)

    def _by_shortcut(
        self, document: Document, context: Node, variables: Variables | None = None
    ) -> list[Node] | None:
        path = self._shortcut(document.namespace)
        # lxml has subclasses for comments and the like.
        return path.nodes(context, variables) if path and type(context) is Element else None

    def _by_detour(self, document: Document, context: Node, variables: Variables) -> Any:
        """lxml can only start from an element, but a predicate starts from any node."""
        path, start = _path_to(context)
        if (key := (document.namespace, path)) not in self._detours:
            text, prefixes = self._qualified(document.namespace, path)
            self._detours[key] = etree.XPath(
                f"{path}[keep({text})]",
                namespaces=prefixes,
                regexp=False,
                extensions={
                    **self._extensions,
                    (None, "keep"): lambda _, result: self._kept.append(result),
                },
            )
        self._detours[key](document.root, **{**variables, _START: [start]})
        return self._kept.pop() if self._kept else []

    def nodes(self, document: Document, context: Node) -> list[Node]:
        """The selected nodes, in document order."""
        if self.text == ".":
            return [context]
        if (nodes := self._by_shortcut(document, context)) is not None:
            return nodes
        values = self.values(document, context)
        nodes = [value for value in values if isinstance(value, _NODES)]
        if len(nodes) < len(values):
            raise CascadeError(f"the XPath '{self.text}' yields a value where nodes are needed")
        if self._is_version_1:
            return nodes
        if any(owner(node).getroottree().getroot() is not document.root for node in nodes):
            raise CascadeError(f"the XPath '{self.text}' selects nodes of another document")
        return self._on_elementpath().in_document_order(document, nodes) if nodes[1:] else nodes

    def strings(
        self, document: Document, context: Node, variables: Variables | None = None
    ) -> list[str]:
        return [*map(as_string, self.values(document, context, variables))]

    def holds(self, document: Document, context: Node) -> bool:
        """CLaRK's truth: a node, a non-empty string, a positive number, or true()."""
        for value in self.values(document, context):
            if value > 0 if isinstance(value, (int, float)) else value != "":
                return True
        return False


def _answer(function: Function, _context: object, *arguments: Any) -> Any:
    return function.answer(_document.get(), *map(_as_values, arguments))


def _as_values(result: Any) -> list[Value]:
    if isinstance(result, list):
        return [item if isinstance(item, Element) else _node(item) for item in result]
    return [str(result) if isinstance(result, str) else result]


def _path_to(node: Node) -> tuple[str, Element]:
    """An XPath to the node, and the value of its variable."""
    if isinstance(node, Attribute):
        return f"${_START}/@*[{node.element.keys().index(node.name) + 1}]", node.element
    if not isinstance(node, Text):
        return f"${_START}", node
    if node.previous is None:
        return f"${_START}/node()[1]/self::text()", node.parent
    return f"${_START}/following-sibling::node()[1]/self::text()", node.previous


def _node(result: Any) -> Node | str:
    if isinstance(result, tuple):  # a namespace node
        return str(result[1])
    holder = result.getparent()
    if result.is_attribute:
        return Attribute(holder, result.attrname)
    return Text(holder.getparent(), holder) if result.is_tail else Text(holder, None)
