"""Edits by hand, and the constraints that watch them. Nodes are numbered in document order."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from cascade.base.errors import CascadeError
from cascade.base.unicode import NOT_IN_XML
from cascade.document.document import Document
from cascade.document.names import XML_NAMESPACE, Name
from cascade.document.nodes import Element, Node, local_name, owner
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import LABEL, NODE
from cascade.parsing.trees import Tree
from cascade.patterns import tokenizers
from cascade.query.items import Content
from cascade.steps.base import Query
from cascade.steps.checking.constraint import Constraint
from cascade.steps.editing.edits import remove
from cascade.steps.phrases.constituents import constituent, write
from cascade.treebank.trees.facts import PlacedTree


class Violation(NamedTuple):
    node: int
    message: str


def node_at(document: Document, number: int, may_be_root: bool = False) -> Element:
    elements = list(document.root.iter("*"))
    if not (0 if may_be_root else 1) <= number < len(elements):
        raise CascadeError("choose a node inside the sentence")
    return elements[number]


def checked(text: str, may_be_empty: bool = False) -> str:
    if not isinstance(text, str):
        raise CascadeError(f"labels and values are strings, not {text!r}")
    if NOT_IN_XML.search(text):
        raise CascadeError("XML cannot hold control characters")
    if not (may_be_empty or text.strip()):
        raise CascadeError("give a label")
    return text if may_be_empty else text.strip()


def checked_list(texts: Iterable[str], what: str) -> tuple[str, ...]:
    """Check a list of labels or forms, and strip them."""
    if isinstance(texts, str):
        raise CascadeError(f"give the {what} as a list, such as [{texts!r}]")
    if not isinstance(texts, Iterable):
        raise CascadeError(f"give the {what} as a list, or [] for none, not {texts!r}")
    return tuple(checked(text, may_be_empty=True).strip() for text in texts)


def checked_labels(labels: Iterable[str]) -> tuple[str, ...]:
    chain = tuple(map(checked, checked_list(labels, "labels")))
    if reserved := [label for label in chain if label in (*PLAIN.word, *PLAIN.sentence)]:
        raise CascadeError(f"'{reserved[0]}' names a word or sentence, and cannot be a label")
    return chain


def wrap(
    document: Document, start: int, end: int, label: str, is_innermost: bool = False
) -> Element:
    """Put a phrase around the words from `start` up to `end`, and whatever spans just those."""
    placed = PlacedTree(document.root)
    first, last = placed.places(start, end)
    holders = [
        element
        for element in placed.containers
        if placed.extents[element][0] <= first and last <= placed.extents[element][1]
    ]
    while len(holders) > 1 and not is_innermost and not PLAIN.is_sentence(holders[-1]):
        if placed.word_range(*placed.extents[holders[-1]]) != (start, end):
            break
        holders.pop()
    content = Content(document, holders[-1], tokenizers.WORDS)
    bounds = placed.item_bounds(holders[-1], content.items)
    ranges = [
        placed.word_range(*pair) if pair[0] < pair[1] else (0, 0) for pair in pairwise(bounds)
    ]
    inside = [number for number, (a, b) in enumerate(ranges) if a < b and a < end and start < b]
    if not inside or (ranges[inside[0]][0], ranges[inside[-1]][1]) != (start, end):
        raise CascadeError("these words cross the edge of a phrase or of other markup")
    write(document, content, [Tree(checked(label), inside[0], inside[-1] + 1, [])])
    return next(element for element in document.root.iter("*") if element not in placed.extents)


def _phrase_at(document: Document, node: int) -> Element:
    element = node_at(document, node)
    if any(map(PLAIN.is_word, [element, *element.iterancestors()])):
        raise CascadeError("this is a word, not a phrase; set its tag instead")
    return element


def unwrap(document: Document, node: int) -> None:
    remove(document, [_phrase_at(document, node)], keep_content=True)


def relabel(document: Document, node: int, label: str) -> None:
    set_label(document, _phrase_at(document, node), checked(label))


def set_label(document: Document, element: Element, label: str) -> None:
    new = constituent(document.namespace, label)
    if new.attributes or local_name(element) == NODE:
        document.set_attribute(element, LABEL, new.attributes.get(LABEL))
    document.rename(element, new.tag)


def set_attribute(document: Document, node: int, name: str, value: str | None) -> None:
    element = node_at(document, node, may_be_root=True)
    name = attribute_name(element, name)
    document.set_attribute(element, name, value and checked(value, may_be_empty=True))


def attribute_name(element: Element, written: str) -> str:
    if written in list(element.attrib):  # lxml's own test raises on a malformed name
        return written
    return Name.parse(written, {}).attribute


def written_name(attribute: str) -> str:
    """An attribute's name as a person writes it, such as xml:id."""
    return attribute.replace(f"{{{XML_NAMESPACE}}}", "xml:")


class Constraints:
    """The constraints of a multiquery that run on the events "edit" and "accept"."""

    def __init__(self, queries: Iterable[Query]) -> None:
        self._constraints = [query for query in queries if isinstance(query, Constraint)]

    def run(self, document: Document, event: str) -> list[Violation]:
        """Insert what is sure, and find the violations. Their nodes are those that are shown."""
        shown = list(document.root.iter("*"))
        faults: list[tuple[Node, str]] = []
        for constraint in (each for each in self._constraints if each.on == event):
            for node in constraint.select.nodes(document, document.root):
                if not constraint.applies_to(document, node):
                    continue
                if constraint.mode == "validate":
                    if not constraint.is_satisfied(document, node):
                        faults.append((node, constraint.complaint(document, node)))
                elif len(constraint.allowed(document, node)) == 1:
                    next(constraint.alternatives(document, node))
        shown = list(document.root.iter("*")) if event == "edit" else shown
        numbers = {element: at for at, element in enumerate(shown)}
        return [Violation(numbers.get(owner(node), 0), message) for node, message in faults]

    def offers(self, document: Document, number: int) -> dict[str, list[str]]:
        """What insertion constraints allow at a node, by target, such as `@case` or `parent`."""
        element, offered = node_at(document, number, True), dict[str, list[str]]()
        for constraint in self._constraints:
            if (
                constraint.target
                and constraint.mode == "insert"
                and element in constraint.select.nodes(document, document.root)
                and constraint.applies_to(document, element)
            ):
                labels = offered.setdefault(constraint.target.written, [])
                labels += [
                    v.label for v in constraint.allowed(document, element) if v.label not in labels
                ]
        return offered
