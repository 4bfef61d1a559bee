"""XPath 3.1 on elementpath, with no access to the network or the environment."""

import re
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

from elementpath import ElementPathError, XPath1Parser
from elementpath.xpath_tokens import XPathArray, XPathFunction

from cascade.base.errors import CascadeError, caret, unknown
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import Node, namespace_of, tag_of
from cascade.document.reading import parsing
from cascade.document.xpath.corrections.parser import Context, Parser
from cascade.document.xpath.functions import FUNCTIONS, Function
from cascade.document.xpath.mirror import Mirror
from cascade.document.xpath.values import Value, Variables
from cascade.document.xpath_syntax import Lexeme
from cascade.files.reading import is_remote, named_in, note_use

_CODE_POINTS = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
_PYTHON_ERRORS = (ArithmeticError, LookupError, TypeError, ValueError, AttributeError, re.error)


class _Documents(dict[str, Any]):
    """What doc() can read: local files, each when first asked for."""

    def __init__(self, folder: Path, namespace: str) -> None:
        self._folder, self._namespace = folder, namespace

    def __missing__(self, href: str) -> Any:
        path = local_file(self._folder, href)
        self[href] = _load(path, path.stat().st_mtime_ns, self._namespace)
        return self[href]


def local_file(folder: Path, href: str) -> Path:
    if is_remote(href):
        raise CascadeError(f"doc() reads only local files, not '{href}'")
    if not (path := named_in(folder, href)).is_file():
        raise CascadeError(f"doc() finds no file '{path}'")
    note_use(path)
    return path


@lru_cache(maxsize=64)
def _load(path: Path, _version: int, namespace: str) -> Any:
    root = parsing.read(path)
    # Bare names in the query mean the corpus's namespace, and a plain lexicon must still match.
    for element in root.iter("*"):
        if namespace and not namespace_of(element):
            element.tag = Name(tag_of(element)).tag(namespace)
    return Mirror(root).top


def _offer(name: str, function: Function) -> None:
    """Teach the parser one of our own functions."""

    def evaluate(call: Any, context: Any = None) -> Any:
        if context is None:
            raise call.missing_context()
        sequences = [[context.item]] if function.takes_context else []
        sequences += [list(argument.select(copy(context))) for argument in call]
        arguments = [[v for item in items for v in _values(item, call)] for items in sequences]
        result = function.answer(context.annotated, *arguments)
        if isinstance(result, list):
            return [_mirror(context.annotated).node(node) for node in result]
        return result

    _register(name, (function.least_arguments, function.most_arguments), evaluate)


def _current(call: Any, context: Any = None) -> Any:
    if context is None:
        raise call.missing_context()
    return context.current


def _register(name: str, arities: tuple[int, int], evaluate: Callable[..., Any]) -> None:
    def read(token: Any) -> Any:
        """Without brackets it names an element, as FoLiA's `current` and CoreNLP's `governor`."""
        if token.parser.next_token.symbol == "(":
            return XPathFunction.nud(token)
        return token.as_name().nud()

    Parser.register(
        name,
        bases=(XPathFunction,),
        label="function",
        nargs=arities,
        lbp=90,
        rbp=90,
        evaluate=evaluate,
        nud=read,
    )


class XPath31:
    def __init__(
        self,
        text: str,
        lexemes: list[Lexeme],
        prefixes: Mapping[str, str],
        folder: Path,
    ) -> None:
        self._text, self._prefixes, self._folder = text, dict(prefixes), folder
        self._lexemes = lexemes
        self._compiled: dict[str, tuple[Any, _Documents]] = {}
        self._compile("")
        for call, _, argument, end in zip(*(lexemes[i:] for i in range(4)), strict=False):
            if call.text in ("doc", "fn:doc") and argument.text[0] in "'\"" and end.text == ")":
                _Documents(folder, "")[argument.text[1:-1]]

    def _compile(self, namespace: str) -> tuple[Any, _Documents]:
        for name in FUNCTIONS.keys() - Parser.symbol_table.keys():
            _offer(name, FUNCTIONS[name])
        if "current" not in Parser.symbol_table:
            _register("current", (0, 0), _current)
        parser: XPath1Parser = Parser(
            self._prefixes,
            default_namespace=namespace or None,
            default_collation=_CODE_POINTS,
        )
        try:
            token = parser.parse(self._text)
        except (ElementPathError, RecursionError, *_PYTHON_ERRORS) as error:
            raise self._explain(error, parser) from None
        self._compiled[namespace] = token, _Documents(self._folder, namespace)
        return self._compiled[namespace]

    def _explain(self, error: Exception, parser: XPath1Parser) -> CascadeError:
        functions = {name.local_name for name, _ in parser.function_signatures}
        functions |= {*FUNCTIONS, "current"}
        for role, name, offset in self._lexemes:
            local = name.rpartition(":")[2]
            if role == "function" and local not in functions and local not in parser.symbol_table:
                message = unknown("XPath function", name, functions)
                return CascadeError(caret(message, self._text, offset))
        token = getattr(error, "token", None)
        offset = min(token.span[0], len(self._text)) if token is not None else 0
        return CascadeError(caret(f"bad XPath: {_cause(error)}", self._text, offset))

    def values(self, document: Document, node: Node, variables: Variables) -> list[Value]:
        namespace = document.namespace
        token, documents = self._compiled.get(namespace) or self._compile(namespace)
        mirror = _mirror(document)
        context = Context(mirror.top, item=mirror.node(node))
        context.documents, context.annotated = documents, document
        context.current = context.item
        for name, value in variables.items():
            context.variables[name] = (
                value if isinstance(value, str) else [mirror.node(item) for item in value]
            )
        try:
            return [value for item in token.select(context) for value in _values(item, token)]
        except (ElementPathError, *_PYTHON_ERRORS) as error:
            message = f"the XPath '{self._text}' cannot be evaluated: {_cause(error)}"
            raise CascadeError(message) from None

    def in_document_order(self, document: Document, nodes: list[Node]) -> list[Node]:
        mirror = _mirror(document)
        return sorted(set(nodes), key=lambda node: mirror.node(node).position)


def _mirror(document: Document) -> Mirror:
    if not isinstance(document.mirror, Mirror):
        document.mirror = Mirror(document.root)
    return document.mirror


def _cause(error: Exception) -> str:
    return str(getattr(error, "message", error))


def _values(item: Any, token: Any) -> Iterator[Value]:
    if getattr(item, "node_kind", None) == "document":
        yield item.value.getroot()
    elif hasattr(item, "node_kind"):
        yield getattr(item, "source", item.value)
    elif isinstance(item, XPathArray):
        for member in item.iter_flatten():
            yield from _values(member, token)
    elif isinstance(item, XPathFunction):
        raise TypeError("it yields a map or a function, which has no text")
    elif isinstance(item, bool | int | float):
        yield item
    else:
        yield float(item) if isinstance(item, Decimal) else token.string_value(item)
