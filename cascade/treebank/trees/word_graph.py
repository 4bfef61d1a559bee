"""All that names words by their ids, as links between the words' elements.

An edit of words or sentences reads the graph, moves elements about, and writes the graph back.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple, TypeAlias

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.heads import HEAD, RELATION, ROOT, head_numbers
from cascade.document.words.model import Word
from cascade.formats.base import BLANK
from cascade.formats.conllu import rows
from cascade.formats.conllu.rows import DEPS, FORM, ID, MISC, Row
from cascade.treebank.trees.facts import PlacedTree

_BEFORE, _AFTER = "rows-before", "rows-after"
#: The attributes that are written from the graph alone.
LINKS = frozenset({HEAD, "deps", _BEFORE, _AFTER, rows.JOINED, rows.EMPTY_NODES})
#: The items of MISC whose values are lists of ids, each perhaps with a colon and a label.
_MENTIONS = ("CopyOf", "CxnElt")


@dataclass(eq=False)
class EmptyNode:
    row: Row
    #: It follows this word, unless it is the first node of a sentence.
    word: Element
    is_before: bool = False


@dataclass(eq=False)
class Token:
    """A multiword token."""

    row: Row
    words: list[Element]

    @property
    def is_joined(self) -> bool:
        """Whether its form is the forms of its words, run together."""
        return self.row[FORM] == "".join(word.text or "" for word in self.words)


#: A word, an empty node, or ROOT.
Node: TypeAlias = Element | EmptyNode | str


class Edge(NamedTuple):
    head: Node
    label: str


class WordGraph:
    """The heads, enhanced dependencies, multiword tokens and empty nodes of some trees."""

    def __init__(self, *roots: Element) -> None:
        self.heads: dict[Element, Node] = {}
        #: The enhanced dependencies.
        self.edges: dict[Node, list[Edge]] = defaultdict(list)
        self.tokens: list[Token] = []
        self.empty_nodes: list[EmptyNode] = []
        #: The words that items of MISC name, by the name of the item.
        self.mentions: dict[Node, dict[str, list[Edge]]] = defaultdict(dict)
        self._inner_comments: dict[tuple[Element, str], list[str]] = defaultdict(list)
        self._columns = rows.columns_of(roots[0].get(rows.COLUMNS, ""))
        texts = [words for root in roots for words in texts_in(root)]
        for words in texts:
            self._read(words)
        ids = [(word.attributes.get("id"), len(words)) for words in texts for word in words]
        are_counts = [0 < rows.number(id) <= size for id, size in ids if id]
        #: Whether the ids just count the words, as in CoNLL-U. Other ids are names, and stay.
        self.is_numbered = bool(are_counts) and all(are_counts)
        self._was_empty = self._is_empty

    @property
    def _is_empty(self) -> bool:
        has_rows = self.tokens or self.empty_nodes
        return not (self.heads or has_rows or self.is_numbered or any(self.edges.values()))

    def token_of(self, word: Element) -> Token | None:
        return next((token for token in self.tokens if word in token.words), None)

    def _read(self, words: list[Word]) -> None:
        elements = [word.element for word in words if word.element is not None]
        nodes: dict[str, Node] = {word.get("id", ""): word for word in reversed(elements)}
        known = len(self.empty_nodes)
        for word, number in zip(words, head_numbers(words), strict=True):
            head = words[number - 1].element if number else ROOT
            if word.element is not None and number is not None and head is not None:
                self.heads[word.element] = head
        for at in range(len(elements)):
            self._read_rows(elements, at)
        empty_nodes = self.empty_nodes[known:]
        nodes |= {node.row[ID]: node for node in empty_nodes} | {ROOT: ROOT}
        for element in elements:
            self._read_edges(element, element.get("deps", BLANK), element.get("misc", BLANK), nodes)
        for node in empty_nodes:
            self._read_edges(node, node.row[DEPS], node.row[MISC], nodes)

    def _read_rows(self, words: list[Element], at: int) -> None:
        """Read the rows that are no words, which a word holds in its attributes."""
        for side in (_BEFORE, _AFTER):
            for line in filter(None, words[at].get(side, "").split("\n")):
                row = self._columns.row(line.split("\t"))
                if size := len(rows.span(row)):
                    self.tokens.append(Token(row, words[at : at + size]))
                elif rows.word_before(row) is None:
                    self._inner_comments[words[at], side].append(line)
                else:
                    before = at - (side == _BEFORE)
                    self.empty_nodes.append(EmptyNode(row, words[max(before, 0)], before < 0))

    def _read_edges(self, node: Node, deps: str, misc: str, nodes: dict[str, Node]) -> None:
        def edges(written: list[str]) -> list[Edge]:
            pairs = (each.partition(":") for each in written)
            return [Edge(nodes[id], label) for id, _, label in pairs if id and id in nodes]

        self.edges[node] = edges(rows.items(deps))
        for name, _, value in (item.partition("=") for item in rows.items(misc)):
            if name in _MENTIONS and (found := edges(value.split(","))):
                self.mentions[node][name] = found

    def redirect(self, old: Element, new: Element) -> None:
        """Let all that points to one word point to another."""
        self.heads = {word: new if head is old else head for word, head in self.heads.items()}
        mentions = [edges for named in self.mentions.values() for edges in named.values()]
        for edges in (*self.edges.values(), *mentions):
            edges[:] = [edge._replace(head=new) if edge.head is old else edge for edge in edges]
        for side in (_BEFORE, _AFTER):
            self._inner_comments[new, side] += self._inner_comments.pop((old, side), [])

    def write(self, document: Document, texts: Iterable[list[Word]] | None = None) -> None:
        """Write ids and links on the words as they stand. A link out of its sentence is dropped."""
        if self._was_empty and self._is_empty:
            return
        empty_nodes = []
        for words in texts_in(document.root) if texts is None else texts:
            ids = self._write_ids(document, words)
            empty_nodes += self._write_rows(document, words, ids)
            for word in (word.element for word in words if word.element is not None):
                head = ids.get(self.heads.get(word, ""))
                if head is None and word in self.heads:
                    _set(document, word, RELATION, None)
                _set(document, word, HEAD, head)
                _set(document, word, "deps", self._deps(word, ids))
                _set(document, word, "misc", self._misc(word, word.get("misc", BLANK), ids))
        _set(document, document.root, rows.EMPTY_NODES, "\n".join(empty_nodes))

    def write_on(self, root: Element) -> None:
        """Write the graph on a tree that is in no document."""
        self.write(Document(root, Location("")))

    def _write_ids(self, document: Document, words: list[Word]) -> dict[Node, str]:
        """Give the id by which a head names each word. Without any, it counts the words."""
        numbers = {w.element: str(n) for n, w in enumerate(words, 1) if w.element is not None}
        has_names = not self.is_numbered and any(word.get("id") for word in numbers)
        ids = dict(zip(numbers, _names(list(numbers)), strict=True)) if has_names else numbers
        if has_names or self.is_numbered:
            for word, id in ids.items():
                _set(document, word, "id", id)
        return dict[Node, str]([(ROOT, ROOT), *ids.items()])

    def _write_rows(self, document: Document, words: list[Word], ids: dict[Node, str]) -> list[str]:
        """Write tokens and empty nodes. Add the latter to `ids`, and return their lines."""
        at = {w.element: n for n, w in enumerate(words, 1) if w.element is not None}
        lines = {
            (word, side): list(self._inner_comments.get((word, side), ()))
            for word in at
            for side in (_BEFORE, _AFTER)
        }
        behind, places = Counter[int](), {}
        present = (node for node in self.empty_nodes if node.word in at)
        for node in sorted(present, key=lambda node: at[node.word] - node.is_before):
            number = at[node.word] - node.is_before
            behind[number] += 1
            ids[node] = f"{number}.{behind[number]}"
            following = next((word for word in at if at[word] > number), None)
            places[node] = (node.word, _AFTER) if following is None else (following, _BEFORE)
        empty_nodes = []
        for node, place in places.items():
            row = [ids[node], *node.row[1:]]
            row[DEPS], row[MISC] = self._deps(node, ids), self._misc(node, row[MISC], ids)
            empty_nodes.append(self._columns.line(row))
            lines[place].append(empty_nodes[-1])
        joined = set()
        for token in self.tokens:
            if len(held := [word for word in token.words if word in at]) > 1:
                row = [f"{at[held[0]]}-{at[held[-1]]}", *token.row[1:]]
                lines[held[0], _BEFORE].append(self._columns.line(row))
                if token.is_joined:
                    joined.add(held[0])
        for (word, side), written in lines.items():
            _set(document, word, side, "\n".join(written))
            _set(document, word, rows.JOINED, "yes" if word in joined else None)
        return empty_nodes

    def _deps(self, node: Node, ids: dict[Node, str]) -> str:
        edges = {(ids[h], label) for h, label in self.edges[node] if h in ids and h is not node}
        in_order = sorted(edges, key=lambda edge: ([*map(rows.number, edge[0].split("."))], edge))
        return rows.listed(f"{head}:{label}" for head, label in in_order)

    def _misc(self, node: Node, misc: str, ids: dict[Node, str]) -> str:
        items = []
        for item in rows.items(misc):
            name = item.partition("=")[0]
            if (edges := self.mentions[node].get(name)) is None:
                items.append(item)
            elif named := [f"{ids[h]}:{label}".rstrip(":") for h, label in edges if h in ids]:
                items.append(f"{name}={','.join(named)}")
        return rows.listed(items)

    def surface(self, words: Sequence[Word]) -> Iterator[tuple[Element | Token, str]]:
        """List the tokens that these words are written as, each with its form."""
        for word in words:
            if word.element is None:
                continue
            if (token := self.token_of(word.element)) is None:
                yield word.element, word.form
            elif word.element is token.words[0]:
                yield token, token.row[FORM]


def texts_in(root: Element) -> list[list[Word]]:
    """List the words of each sentence and note in a tree."""
    placed = PlacedTree(root)
    return [[placed.words[n] for n in text if placed.forms[n]] for text in placed.texts]


def words_in(root: Element) -> list[Word]:
    """List all the words of a tree that have a form."""
    return [word for word in PlacedTree(root).words if word.form]


def misc_of(token: Element | Token) -> list[str]:
    """List the items in the MISC of a word or a multiword token."""
    return rows.items(token.row[MISC] if isinstance(token, Token) else token.get("misc", BLANK))


def set_misc(document: Document, token: Element | Token, items: Iterable[str]) -> None:
    if isinstance(token, Token):
        token.row[MISC] = rows.listed(items)
    else:
        _set(document, token, "misc", rows.listed(items))


def _set(document: Document, element: Element, name: str, value: str | None) -> None:
    """Set an attribute, or remove it if the value is empty or blank."""
    value = None if value in ("", BLANK) else value
    if element.get(name) != value:
        document.set_attribute(element, name, value)


def _names(words: list[Element]) -> list[str]:
    """Give the words' ids. One that is missing or repeated is made from the id before it."""
    names: list[str] = []
    taken = {word.get("id", "") for word in words}
    for word in words:
        name = word.get("id", "")
        if not name or name in names:
            name = unused(name or (names[-1] if names else "w"), taken)
        names.append(name)
    return names


def unused(name: str, taken: set[str]) -> str:
    """Make an id such as `name.2` that is not among those taken, and add it to them."""
    new = next(each for number in count(2) if (each := f"{name}.{number}") not in taken)
    taken.add(new)
    return new
