"""What keeps a sentence from being a dependency tree, or one of Universal Dependencies (UD)."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from cascade.base.candidates import ROOT_RELATION, Arc, cycle_through
from cascade.base.errors import shortened
from cascade.document.nodes import Element
from cascade.formats.conllu.rows import UNIVERSAL_TAGS
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.layers import layers_in
from cascade.treebank.trees.repairs import Violation

UNIVERSAL_RELATIONS = frozenset(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
    dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis
    punct reparandum root vocative xcomp""".split()  # noqa: SIM905
)
_RELATION = re.compile(r"([a-z]+)(:[a-z]+)?")
_VALUE = "[A-Z0-9][A-Za-z0-9]*"
_FEATURE = re.compile(rf"([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=({_VALUE}(?:,{_VALUE})*)")


class Scheme(NamedTuple):
    """What a project's sentences must be, to be accepted."""

    #: Whether the page shows arcs.
    has_arcs: bool
    #: Whether a sentence with neither arcs nor phrases is refused.
    needs_arcs: bool
    #: None if that goes by the sentence: it is UD if it has a UPOS.
    is_ud: bool | None

    def violations(self, root: Element) -> list[Violation]:
        """Check a sentence that has an arc, or should have."""
        layers = layers_in(root)
        if "arcs" in layers or (self.needs_arcs and "phrases" not in layers):
            is_ud = "upos" in layers if self.is_ud is None else self.is_ud
            return _violations(PlacedTree(root), is_ud)
        return []


def is_universal(relation: str) -> bool:
    """Whether UD has a relation, with or without a subtype."""
    named = _RELATION.fullmatch(relation)
    return named is not None and named[1] in UNIVERSAL_RELATIONS


def _violations(placed: PlacedTree, is_ud: bool) -> list[Violation]:
    """Find the words that have no place in a tree, and with `is_ud` what UD does not allow."""
    nodes: dict[Element | None, int] = {node: at for at, node in enumerate(placed.extents)}
    faults = [fault for text in placed.texts for fault in _faults_of(placed, text, is_ud)]
    words = [(placed.words[number], fault) for number, fault in faults]
    return [
        Violation(nodes.get(word.element, 0), f"'{shortened(word.form, 30)}' {fault}")
        for word, fault in words
    ]


def _faults_of(placed: PlacedTree, text: list[int], is_ud: bool) -> Iterator[tuple[int, str]]:
    """List the faults of one sentence, each with the number of its word."""
    arcs = {number: placed.arcs[number] or Arc(number) for number in text if placed.forms[number]}
    roots = [number for number, arc in arcs.items() if arc.head == 0]
    for number, arc in arcs.items():
        if arc.head is None:
            yield number, "has no head"
        elif arc.relation is None:
            yield number, "has no relation"
        elif cycle_through(number, arcs):
            yield number, "is in a cycle"
        if is_ud:
            if number in roots[1:]:
                yield number, "is a second root"
            yield from ((number, fault) for fault in _faults_in_ud(placed.columns(number), arc))


def _faults_in_ud(columns: dict[str, str], arc: Arc) -> Iterator[str]:
    if not columns["upos"]:
        yield "has no UPOS"
    elif columns["upos"] not in UNIVERSAL_TAGS:
        yield f"has the UPOS {shortened(columns['upos'])}, which UD lacks"
    if len(columns["xpos"].split()) > 1:
        yield "has a space in its XPOS"
    if arc.relation is not None:
        is_root = arc.relation.partition(":")[0] == ROOT_RELATION
        if not is_universal(arc.relation):
            yield f"has the relation {shortened(arc.relation)}, which UD lacks"
        elif arc.head == 0 and not is_root:
            yield f"is the root, so its relation must be {ROOT_RELATION}"
        elif arc.head and is_root:
            yield f"has a head, so its relation cannot be {ROOT_RELATION}"
    features = {each: _FEATURE.fullmatch(each) for each in columns["feats"].split("|") if each}
    for feature in (each for each, found in features.items() if not found):
        yield f"has the feature {shortened(feature)}, but UD writes features as Name=Value"
    names = Counter(found[1] for found in features.values() if found)
    yield from (f"has the feature {name} twice" for name in names if names[name] > 1)
