"""The layers of annotation that a sentence has, and emptying them."""

from collections.abc import Collection
from itertools import filterfalse
from typing import Literal, TypeAlias

from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.dialect import PLAIN
from cascade.document.words.heads import HEAD, RELATION
from cascade.document.words.readings import AMBIGUOUS
from cascade.steps.editing.edits import remove
from cascade.treebank.trees import columns
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import FUNCTION, is_empty_element

#: The first four are named as in `<tag gives>`.
Layer: TypeAlias = Literal["pos", "upos", "feats", "lemma", "arcs", "phrases", "functions"]
_COLUMNS: dict[Layer, str] = {"pos": "xpos", "upos": "upos", "feats": "feats", "lemma": "lemma"}


def layers_in(root: Element) -> frozenset[Layer]:
    """Find the layers that a sentence has. One in which a word has several readings is not had."""
    placed = PlacedTree(root)
    values = list(map(columns.columns_of, placed.words))
    open_ = {name for word in placed.words for name in word.attributes.get(AMBIGUOUS, "").split()}
    has: dict[Layer, bool] = {
        layer: layer not in open_ and any(each[name] for each in values)
        for layer, name in _COLUMNS.items()
    }
    has["arcs"] = any(placed.arcs)
    has["phrases"] = bool(_phrases(placed))
    has["functions"] = any(element.get(FUNCTION) for element in root.iterdescendants("*"))
    return frozenset(layer for layer, is_there in has.items() if is_there)


def clear(document: Document, layers: Collection[str]) -> None:
    """Remove these layers. Readings and empty elements stay, since no model proposes those."""
    placed = PlacedTree(document.root)
    for word in placed.words:
        if word.element is None:
            continue
        open_ = word.attributes.get(AMBIGUOUS, "").split()
        names = [HEAD, RELATION] if "arcs" in layers else []
        for layer, column in _COLUMNS.items():
            if layer in layers and layer not in open_:
                names += columns.attributes_for(word.element, column, None)
        for name in names:
            columns.set_value(document, word.element, name, None)
    if "functions" in layers:
        for element in filterfalse(is_empty_element, document.root.iterdescendants("*")):
            document.set_attribute(element, FUNCTION, None)
    if "phrases" in layers:
        remove(document, [*_phrases(placed)], keep_content=True)


def _phrases(placed: PlacedTree) -> list[Element]:
    """List the phrases. The sentences of a paragraph are none."""
    return [each for each in placed.phrase_ranges if not PLAIN.is_sentence(each)]
