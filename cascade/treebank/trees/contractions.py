"""Multiword tokens in plain XML, where one word element holds the others.

The words of such a contraction share its places, of which there may be too few. So a token that the
annotator makes or edits is kept as in CoNLL-U, and becomes a contraction in the export.
"""

from cascade.base.errors import CascadeError
from cascade.base.spans import Extent
from cascade.document.document import Document
from cascade.document.nodes import Element, Piece
from cascade.document.words.dialect import PLAIN
from cascade.document.words.plain import tag_beside
from cascade.formats.base import BLANK
from cascade.formats.conllu import rows
from cascade.formats.conllu.rows import FORM, NO_SPACE
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.word_graph import Token, WordGraph, misc_of

#: A token's first word holds the attributes of its contraction, with this before their names.
_KEPT = "of-token-"


def new_token(document: Document, form: str, words: list[Element]) -> Token:
    columns = rows.columns_of(document.root.get(rows.COLUMNS, ""))
    row = columns.row([BLANK] * len(columns.names))
    row[FORM] = form
    return Token(row, words)


def widened(placed: PlacedTree, start: int, end: int) -> Extent:
    """Extend a range of words to the whole of each contraction that it touches."""
    wholes = [_contraction_of(word.element) for word in placed.words[start:end]]
    ranges = [(start, end), *(placed.ranges[whole] for whole in wholes if whole in placed.ranges)]
    return Extent(min(first for first, _ in ranges), max(last for _, last in ranges))


def _contraction_of(word: Element | None) -> Element | None:
    parent = None if word is None else word.getparent()
    is_inner = parent is not None and parent.getparent() is not None
    return parent if parent is not None and is_inner and PLAIN.is_word(parent) else None


def unfold(document: Document, graph: WordGraph, words: list[Element]) -> None:
    """Replace each contraction that holds one of the words by its parts, and a token for them."""
    for whole in dict.fromkeys(map(_contraction_of, words)):
        if whole is None:
            continue
        parts = list(whole)
        if not all(PLAIN.is_word(part) and not len(part) for part in parts):
            raise CascadeError("this word has markup of its own; correct it in the corpus")
        graph.tokens.append(new_token(document, PLAIN.form_of(whole), parts))
        for name, value in whole.items():
            if name != "join":
                namespace, brace, local = name.rpartition("}")
                document.set_attribute(parts[0], namespace + brace + _KEPT + local, value)
        if whole.get("join") in ("left", "both"):
            document.set_attribute(parts[0], "join", "left")
        if whole.get("join") in ("right", "both"):
            document.set_attribute(parts[-1], "join", "right")
        pieces: list[Piece] = []
        for part in parts:
            document.splice(part, [part.get("norm") or part.text or ""])
            document.set_attribute(part, "norm", None)
            pieces += [" ", part]
        document.take_content(whole)
        document.replace(whole, lambda _: pieces[1:])  # noqa: B023


def fold(root: Element) -> None:
    """Write each multiword token as a contraction, unless a phrase or markup parts its words."""
    graph = WordGraph(root)
    folded = [token for token in graph.tokens if _are_neighbours(token.words)]
    graph.tokens = [token for token in graph.tokens if token not in folded]
    for token in folded:
        for name in ("rows-before", rows.JOINED):
            token.words[0].attrib.pop(name, "")
        _fold(token)
    for word in root.iter("*"):  # what was a contraction's own, and has become one word's
        if graph.token_of(word) is None:
            word.attrib.update(_take_kept(word) | dict(word.items()))


def _are_neighbours(words: list[Element]) -> bool:
    return list(words[0].itersiblings())[: len(words) - 1] == words[1:]


def _fold(token: Token) -> None:
    first, last = token.words[0], token.words[-1]
    attributes = _take_kept(first)
    left = first.attrib.pop("join", "") == "left"
    right = last.attrib.pop("join", "") == "right" or NO_SPACE in misc_of(token)
    if left or right:
        attributes["join"] = "both" if left and right else "left" if left else "right"
    parent = first.getparent()
    assert parent is not None
    whole = parent.makeelement(first.tag, attributes)
    whole.text, whole.tail = token.row[FORM], last.tail
    first.addprevious(whole)
    for word in token.words:
        word.tag = tag_beside(word, "w")  # no other element is read as a part
        word.set("norm", word.text or "")
        word.text = word.tail = None
        whole.append(word)


def _take_kept(word: Element) -> dict[str, str]:
    names = [name for name in word.keys() if name.rpartition("}")[2].startswith(_KEPT)]  # noqa: SIM118
    return {name.replace(_KEPT, "", 1): word.attrib.pop(name) for name in names}
