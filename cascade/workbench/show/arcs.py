"""A sentence's dependencies, ready to be drawn. A faulty one is kept, and says what is wrong."""

from collections import Counter
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.dependencies import Tree
from cascade.document.words.dialect import PLAIN
from cascade.document.words.heads import HEAD, ROOT
from cascade.document.words.model import Word
from cascade.document.words.places import PlacedSentence

#: The attributes that the arcs stand for.
DRAWN = ("id", HEAD, "deprel")


class Arc(NamedTuple):
    """What leads to a word."""

    token: Word
    #: The head's place in the sentence, from 0. None if there is no other word to come from.
    head: int | None
    relation: str
    fault: str = ""

    @property
    def label(self) -> str:
        return f"{self.relation} ({self.fault})".lstrip() if self.fault else self.relation


def has_only_heads(sentence: Element) -> bool:
    """Whether it has dependencies and no phrases."""
    if not any(element.get(HEAD) for element in sentence.iterdescendants("*")):
        return False
    children = sentence.iterchildren("*")
    return all(PLAIN.is_word(child) or not PLAIN.holds_words(child) for child in children)


def arcs_of(sentence: Element) -> list[Arc]:
    """One for each word, in their order."""
    tokens, tree = PlacedSentence(sentence).words, Tree(sentence, PLAIN)
    places = {token.element: at for at, token in enumerate(tokens) if token.element is not None}
    arcs = []
    for token in tokens:
        word = token.element
        if word is None:
            arcs.append(Arc(token, None, ""))
            continue
        written, relation = word.get(HEAD, ""), word.get("deprel", "")
        governor = tree.governor(word)
        if written == ROOT:
            arcs.append(Arc(token, None, relation or "root"))
        elif governor is word:
            arcs.append(Arc(token, None, relation, fault="its own head"))
        elif governor is not None and governor in places:
            arcs.append(Arc(token, places[governor], relation))
        elif written or relation:
            arcs.append(Arc(token, None, relation, fault=f"no head {written}".strip()))
        else:
            arcs.append(Arc(token, None, ""))
    return with_cycles_marked(arcs)


def with_cycles_marked(arcs: list[Arc]) -> list[Arc]:
    in_trees = set(bottom_up(arcs))
    return [arc if at in in_trees else arc._replace(fault="cycle") for at, arc in enumerate(arcs)]


def bottom_up(arcs: list[Arc]) -> list[int]:
    """The places of the words, each after its dependents. Those in a cycle are left out."""
    waiting = Counter(arc.head for arc in arcs)
    order = [at for at in range(len(arcs)) if not waiting[at]]
    for at in order:
        head = arcs[at].head
        waiting[head] -= 1
        if head is not None and not waiting[head]:
            order.append(head)
    return order


def stacked(spans: list[range]) -> list[int]:
    """A level for each span, from 1: just above the earlier spans that it overlaps."""
    highest = [0] * max((span.stop for span in spans), default=0)
    levels = []
    for span in spans:
        levels.append(1 + max(highest[span.start : span.stop]))
        highest[span.start : span.stop] = [levels[-1]] * len(span)
    return levels


def margin(arcs: list[Arc]) -> list[str]:
    """For a terminal, the start of each word's line. A head is a dot on a bar to its dependents."""
    dependents: dict[int, list[int]] = {}
    for at, arc in enumerate(arcs):
        if arc.head is not None:
            dependents.setdefault(arc.head, []).append(at)
    order = dict.fromkeys([*bottom_up(arcs), *range(len(arcs))])
    families = {head: [head, *dependents[head]] for head in order if head in dependents}
    spans = [range(min(family), max(family) + 1) for family in families.values()]
    levels = stacked(spans)
    width = 2 * max(levels, default=0)
    rows = [[" "] * width for _ in arcs]
    for head, span, level in zip(families, spans, levels, strict=True):
        column = width - 2 * level
        for at in span:
            rows[at][column] = "│"
        for at in dependents[head]:
            rows[at][column] = {span[0]: "┌", span[-1]: "└"}.get(at, "├")
        rows[head][column] = "●"
    return [_led_to_word("".join(row)) for row in rows]


def _led_to_word(row: str) -> str:
    before = len(row) - len(row.lstrip(" │"))
    return row[:before] + row[before:].replace(" ", "─")
