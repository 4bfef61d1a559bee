"""After words have come, gone or moved, everything that names them by number follows."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Container, Sequence
from itertools import pairwise
from typing import NamedTuple

from cascade.formats.base import BLANK, LeftOut
from cascade.formats.conllu import rows, trees
from cascade.formats.conllu.rows import DEPREL, DEPS, FORM, HEAD, ID, MISC, Row
from cascade.formats.conllu.trees import ROOT, named

_NUMBER = re.compile(r"[0-9]{1,9}")
_COPY_OF = "CopyOf="


class _Token(NamedTuple):
    """A multiword token or a word on its own: what SpaceAfter is said of."""

    row: Row
    #: The old numbers of its first and last word. A new word has none.
    first: int | None
    last: int | None


class Renumbering:
    """Changes the rows that it is given. Their IDs are those that they came with, or blank."""

    def __init__(self, words: list[Row], others: Sequence[Row], left_out: LeftOut) -> None:
        self.words = words
        #: The multiword tokens and empty nodes that remain.
        self.others: list[Row] = []
        self.problems: list[str] = []
        self._old_others, self._left_out = others, left_out
        self._old_ids = [word[ID] for word in words]
        self._place = _places(self._old_ids)
        self._new = {old: str(place + 1) for old, place in self._place.items()} | {ROOT: ROOT}

    def apply(self, joined: Container[str], text: str | None) -> None:
        """`joined` are the IDs of words that begin a joined token; `text` is the old `# text`."""
        for number, word in enumerate(self.words, 1):
            word[ID] = str(number)
        self._space(self._tokens(joined), text)
        empty_nodes = self._empty_nodes()
        self._heads()
        self._enhanced_graph([*self.words, *empty_nodes])
        for node in empty_nodes:
            self._copy_of(node)

    def _old_number(self, place: int) -> int | None:
        old = self._old_ids[place]
        return int(old) if _NUMBER.fullmatch(old) and self._place.get(old) == place else None

    def _tokens(self, joined: Container[str]) -> list[_Token]:
        numbers = map(self._old_number, range(len(self.words)))
        tokens = {at: _Token(self.words[at], number, number) for at, number in enumerate(numbers)}
        by_number = {token.first: at for at, token in tokens.items() if token.first is not None}
        for row in self._old_others:
            if not (span := rows.span(row)):
                continue
            places = [by_number.pop(number) for number in sorted(by_number) if number in span]
            is_joined = str(span.start) in joined
            is_in_order = all(after == before + 1 for before, after in pairwise(places))
            if len(places) > 1 and is_in_order and (is_joined or len(places) == len(span)):
                row[ID] = f"{places[0] + 1}-{places[-1] + 1}"
                if is_joined:
                    row[FORM] = rows.joined_forms(row, self.words)
                self.others.append(row)
                for place in places:
                    del tokens[place]
                tokens[places[0]] = _Token(row, span.start, span[-1])
            else:
                self._left_out["multiword tokens whose words were parted"] += 1
                if places and rows.is_glued(row):
                    rows.glue(self.words[places[-1]])
                    tokens[places[-1]] = tokens[places[-1]]._replace(last=span[-1])
        return [tokens[place] for place in sorted(tokens)]

    def _space(self, tokens: list[_Token], text: str | None) -> None:
        """Mend SpaceAfter=No between tokens that have become neighbours."""
        were_glued = {token.last for token in tokens if rows.is_glued(token.row)}
        for left, right in pairwise(tokens):
            if left.last is not None and right.first == left.last + 1:
                continue
            before, after = left.row[FORM], right.row[FORM]
            if rows.is_glued(left.row):
                if left.last is not None and not _belong_together(before, after, text):
                    rows.glue(left.row, False)
            elif right.first is not None and right.first - 1 in were_glued and _closes(after):
                rows.glue(left.row)
        last = tokens[-1]
        if last.last is not None and text and not text.rstrip().endswith(last.row[FORM]):
            rows.glue(last.row, False)

    def _empty_nodes(self) -> list[Row]:
        """Each stays behind its word, or else behind the nearest earlier word that remains."""
        remaining = [int(old) for old in self._new if _NUMBER.fullmatch(old)]
        behind: dict[str, list[Row]] = defaultdict(list)
        nodes = [(at, row) for row in self._old_others if (at := rows.word_before(row)) is not None]
        for before, node in sorted(nodes, key=lambda pair: _order(pair[1][ID])):
            nearest = max(number for number in remaining if number <= before)
            word = self._new.get(str(nearest), ROOT)
            behind[word].append(node)
            self._new[node[ID]] = f"{word}.{len(behind[word])}"
            node[ID] = self._new[node[ID]]
            self.others.append(node)
        return [node for _, node in nodes]

    def _heads(self) -> None:
        for word in self.words:
            head = word[HEAD]
            if head == BLANK:
                continue
            if head not in self._new:
                self.problems.append(trees.orphan(word, head))
            elif self._old_ids.count(head) > 1:
                self.problems.append(
                    f"the head of {named(word)} is unclear: id {head} is not unique"
                )
            word[HEAD] = self._new.get(head, BLANK)

    def _enhanced_graph(self, nodes: list[Row]) -> None:
        if all(node[DEPS] == BLANK for node in nodes):
            return
        edges = {node[ID]: self._edges(node) for node in nodes}
        reached = _reached(edges)
        # A word that is new, or that is cut off, is attached as in the basic tree.
        for word in sorted(self.words, key=lambda word: bool(edges[word[ID]])):
            if word[ID] not in reached and BLANK not in (word[HEAD], word[DEPREL]):
                edges[word[ID]].append((word[HEAD], word[DEPREL]))
                reached = _reached(edges)
        for node in nodes:
            in_order = sorted(set(edges[node[ID]]), key=lambda edge: (_order(edge[0]), edge[1]))
            node[DEPS] = rows.listed(f"{head}:{relation}" for head, relation in in_order)
        for node in nodes[len(self.words) :]:
            if node[ID] not in reached:
                self.problems.append(f"the empty node {named(node)} is cut off from the root")

    def _edges(self, node: Row) -> list[tuple[str, str]]:
        edges = []
        for edge in rows.items(node[DEPS]):
            head, _, relation = edge.partition(":")
            if head in self._new and self._new[head] != node[ID]:
                edges.append((self._new[head], relation))
            else:
                self._left_out["edges in DEPS whose head is gone"] += 1
        return edges

    def _copy_of(self, node: Row) -> None:
        kept = []
        for item in rows.items(node[MISC]):
            original = item.removeprefix(_COPY_OF)
            if original == item or not _NUMBER.fullmatch(original):
                kept.append(item)
            elif original in self._new:
                kept.append(_COPY_OF + self._new[original])
            else:
                self._left_out["CopyOf a word that is gone"] += 1
        node[MISC] = rows.listed(kept)


def _places(ids: list[str]) -> dict[str, int]:
    """Where each ID stands. Of a word and its copies, the first counts."""
    places: dict[str, int] = {}
    for place, old in enumerate(ids):
        if old != BLANK:
            places.setdefault(old, place)
    return places


def _order(number: str) -> list[int]:
    return [int(part) for part in _NUMBER.findall(number)]


def _reached(edges: dict[str, list[tuple[str, str]]]) -> set[str]:
    dependents = defaultdict(list)
    for node, incoming in edges.items():
        for head, _ in incoming:
            dependents[head].append(node)
    reached, waiting = set(), [ROOT]
    while waiting:
        node = waiting.pop()
        reached.add(node)
        waiting += dependents.pop(node, [])
    return reached


def _belong_together(before: str, after: str, text: str | None) -> bool:
    opens = unicodedata.category(before[-1]) in ("Ps", "Pi") or before in ("¿", "¡")
    if opens or _closes(after):
        return True
    return text is not None and (before + after in text or " " not in text)


def _closes(form: str) -> bool:
    return unicodedata.category(form[0]) in ("Pe", "Pf") or not form.strip(".,;:!?…")
