"""How the options of a question are written."""

import re
from collections.abc import Iterable, Sequence
from itertools import takewhile

from cascade.base.unicode import nfc
from cascade.document.nodes import Element, local_name
from cascade.document.words.model import Word
from cascade.formats.penn.brackets import with_function
from cascade.patterns.features import items_in
from cascade.treebank.review.aligned import Node
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import FUNCTION, TRACE
from cascade.treebank.trees.repairs import written_name

#: It stands between two sentences.
BOUNDARY = "‖"
#: So many words are shown on either side of those that differ.
_CONTEXT = 2
_TOKEN_ROW = re.compile(r"^([0-9]{1,9})-([0-9]{1,9})\t([^\t]*)", re.MULTILINE)


def told_apart(texts: Sequence[str], values: Sequence[object]) -> list[str]:
    """Give the texts of different values; but if two read the same, spell the values out."""
    if len({" ".join(nfc(text).split()) for text in texts}) == len(texts):
        return list(texts)
    spelt = where_they_differ([ascii(value).split(" ") for value in values], "\N{OPEN BOX}")
    return [f"{text} ({exact})" for text, exact in zip(texts, spelt, strict=True)]


def _shared_length(rows: Sequence[Sequence[str]]) -> int:
    """Count the words with which all the rows begin."""
    return len(list(takewhile(lambda words: len(set(words)) == 1, zip(*rows, strict=False))))


def where_they_differ(rows: Sequence[Sequence[str]], space: str = " ") -> list[str]:
    """Write rows of words, without most of what all of them begin and end with."""
    same_start = _shared_length(rows)
    same_end = _shared_length([row[same_start:][::-1] for row in rows])
    start, left_out = max(0, same_start - _CONTEXT), max(0, same_end - _CONTEXT)
    before, after = ["…"] * bool(start), ["…"] * bool(left_out)
    return [space.join([*before, *row[start : len(row) - left_out], *after]) for row in rows]


def setting(name: str, value: str | None) -> str:
    return f"no {written_name(name)}" if value is None else f"{written_name(name)}={value}"


def features_that_differ(values: Sequence[str | None]) -> list[str]:
    """Write each word's features without those that all have."""
    bundles = [items_in(value or "") for value in values]
    shared = set(bundles[0]).intersection(*bundles[1:])
    own = (" ".join(item for item in bundle if item not in shared) for bundle in bundles)
    return [each or ("no further feature" if shared else "no features") for each in own]


def _node(node: Node) -> str:
    others = dict(node.attributes)
    label = with_function(node.label, others.pop(FUNCTION, ""))
    return " ".join([label, *(setting(name, value) for name, value in others.items())])


def chain(nodes: Iterable[Node]) -> str:
    return " › ".join(map(_node, nodes)) or "no phrase"


def empty_element(element: Element) -> str:
    """Write an empty element with its phrases, as in [NP-SBJ *T*-1]."""
    node = Node.of(element)
    if local_name(element) == TRACE:
        return _node(node._replace(label=node.attributes.pop("form", TRACE)))
    return f"[{_node(node)} {' '.join(map(empty_element, element.iterchildren('*')))}]"


def word(forms: Sequence[str], number: int) -> str:
    """Quote a word, with its number if the sentence has the same form elsewhere."""
    return f"“{forms[number]}”" + (f" (word {number + 1})" * (forms.count(forms[number]) > 1))


def _token(word: Word) -> tuple[str, int] | None:
    """Give the form and the size of the multiword token that begins with a word, if one does."""
    if word.contraction:
        return word.contraction.form, word.contraction.size
    row = _TOKEN_ROW.search(word.attributes.get("rows-before", ""))
    return (row[3], max(1, int(row[2]) - int(row[1]) + 1)) if row else None


def words(placed: PlacedTree) -> list[str]:
    """Write each word. Those of a multiword token are in brackets, as in [du: de le]."""
    shown = list(placed.forms)
    for number, token in enumerate(map(_token, placed.words)):
        if token:
            shown[number] = f"[{token[0]}: {shown[number]}"
            shown[min(number + token[1], len(shown)) - 1] += "]"
    return shown


def sentences(placed: PlacedTree) -> list[str]:
    """Write the words, with a boundary wherever the tree is divided."""
    forms = list(placed.forms)
    for number in reversed(placed.breaks):
        forms.insert(number, BOUNDARY)
    return forms
