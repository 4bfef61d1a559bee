"""Functions that Cascade answers itself. An entry in `FUNCTIONS` serves XPath 1.0 and 3.1 alike.

One that 3.1 already has, such as id(), keeps its fuller meaning there.
current() is not among them: it needs no call, since each evaluation knows where it began.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from cascade.base.errors import CascadeError, shortened
from cascade.document.document import Document
from cascade.document.nodes import Attribute, Element, Text, owner
from cascade.document.words import feature_lists
from cascade.document.words.dependencies import Tree
from cascade.document.xpath.values import Value, as_string, words
from cascade.patterns.features import value_in


class Function(NamedTuple):
    #: Takes the document, and a list of values for each argument.
    answer: Callable[..., list[Element] | str | float | bool]
    least_arguments: int
    most_arguments: int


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


FUNCTIONS = {
    "id": Function(_id, 1, 1),
    "feature": Function(_feature, 2, 2),
    "governor": Function(_governor, 1, 1),
    "dependents": Function(_dependents, 1, 1),
}
