"""Functions that Cascade answers itself. An entry in `FUNCTIONS` serves XPath 1.0 and 3.1 alike.

One that 3.1 already has, such as id(), keeps its fuller meaning there.
current() is not among them: it needs no call, since each evaluation knows where it began.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from cascade.base.errors import CascadeError, shortened
from cascade.document.document import Document
from cascade.document.names import is_name
from cascade.document.nodes import Attribute, Element, Node, Text, owner
from cascade.document.words import feature_lists
from cascade.document.words.dependencies import Tree
from cascade.document.xpath.values import Value, as_string, words
from cascade.patterns.features import value_in


class Function(NamedTuple):
    #: Takes the document, and a list of values for each argument.
    answer: Callable[..., list[Element] | str | float | bool]
    least_arguments: int
    most_arguments: int
    #: Whether the context node comes before the arguments, as a list of one.
    takes_context: bool = False


def _id(document: Document, references: list[Value]) -> list[Element]:
    names = [name for value in references for name in words(as_string(value))]
    return document.ids.find(document.root, names)


def _feature(document: Document, holders: list[Value], names: list[Value]) -> str:
    """Of the first word's `feats`, or of an attribute or string that is such a list."""
    if not holders or not names:
        return ""
    holder, name = holders[0], as_string(names[0])
    if isinstance(holder, Element):
        word, attribute = holder, feature_lists.FEATS
        features = document.dialect.value(word, attribute) or ""
    elif isinstance(holder, Attribute):
        (word, attribute), features = holder, as_string(holder)
    else:
        return value_in(as_string(holder), name)
    if ";" in features and feature_lists.is_ambiguous(word, attribute):
        return feature_lists.value_in_readings(word, attribute, name)
    return value_in(features, name)


def _governor(document: Document, nodes: list[Value]) -> list[Element]:
    def governors(tree: Tree, word: Element) -> list[Element]:
        governor = tree.governor(word)
        return [] if governor is None else [governor]

    return _related(document, nodes, governors)


def _dependents(document: Document, nodes: list[Value]) -> list[Element]:
    return _related(document, nodes, lambda tree, word: tree.dependents(word))


def _related(
    document: Document,
    nodes: list[Value],
    relatives: Callable[[Tree, Element], Iterable[Element]],
) -> list[Element]:
    """The relatives of all the words, each once and in order."""
    found: dict[Tree, set[Element]] = {}
    for node in nodes:
        if not isinstance(node, (Element, Attribute, Text)):
            given = shortened(as_string(node))
            raise CascadeError(f"governor() and dependents() take words, not the value '{given}'")
        word = owner(node)
        tree = document.dependencies.tree_of(word)
        found.setdefault(tree, set()).update(relatives(tree, word))
    return [word for tree, members in found.items() for word in tree.in_order(members)]


def _node(function: str, values: list[Value]) -> Node:
    if not isinstance(node := values[0], (Element, Attribute, Text)):
        raise CascadeError(f"{function} needs a node, not the value '{shortened(as_string(node))}'")
    return node


def _name_for_enclosing(argument: list[Value]) -> str:
    name = as_string(argument[0]) if argument else ""
    if is_name(name.rpartition(":")[2]) and not name.startswith("@"):
        return name
    if not argument or isinstance(argument[0], (Element, Attribute, Text)):
        fault = "not paths: put the names in quotes, without @"
    elif name.startswith("@"):
        fault = f"not '{shortened(name)}': drop the @"
    else:
        fault = f"not '{shortened(name)}'"
    example = "two names in quotes, as in enclosing('div', 'n')"
    raise CascadeError(f"enclosing() takes {example}, {fault}")


def _enclosing(
    document: Document, context: list[Value], elements: list[Value], attributes: list[Value]
) -> str:
    """Give an attribute of the nearest element of some name around the context node."""
    element, attribute = _name_for_enclosing(elements), _name_for_enclosing(attributes)
    prefix, _, wanted = attribute.rpartition(":")
    for name, values in document.enclosing(_node("enclosing()", context)):
        if name == element.rpartition(":")[2]:
            in_namespace = (value for key, value in values if key.endswith(f"}}{wanted}"))
            return next(in_namespace, "") if prefix else dict(values).get(wanted, "")
    return ""


def _line_number(document: Document, context: list[Value], *given: list[Value]) -> float | str:
    nodes = given[0] if given else context
    return float(document.locate(_node("line-number()", nodes)).line or 1) if nodes else ""


FUNCTIONS = {
    "enclosing": Function(_enclosing, 2, 2, takes_context=True),
    "file-name": Function(lambda document: document.start.file, 0, 0),
    "line-number": Function(_line_number, 0, 1, takes_context=True),
    "id": Function(_id, 1, 1),
    "feature": Function(_feature, 2, 2),
    "governor": Function(_governor, 1, 1),
    "dependents": Function(_dependents, 1, 1),
}
