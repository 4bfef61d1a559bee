"""Keeping enhanced dependencies in step with the basic tree."""

from collections import defaultdict

from cascade.base.candidates import ROOT_RELATION
from cascade.base.errors import first_few, shortened
from cascade.document.nodes import Element
from cascade.document.words.heads import RELATION, ROOT
from cascade.formats.conllu.rows import FORM
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.word_graph import Edge, Node, WordGraph, texts_in

#: A word keeps its adposition when it goes from one of these to the other.
_NOMINALS = {"nmod", "obl"}


def has_deps(root: Element) -> bool:
    return root.find(".//*[@deps]") is not None


def _arc(graph: WordGraph, word: Element) -> Edge | None:
    relation = word.get(RELATION)
    return Edge(graph.heads[word], relation) if word in graph.heads and relation else None


def _arcs_before(tree: Element, source: Element) -> dict[Element, list[Edge]]:
    """Give the arcs of the source, between the words that stand for its words in the tree.

    A split word's first part stands for it. A joined word has the arcs of all its parts.
    """
    alignment, placed, graph = Alignment(source, tree), PlacedTree(tree), WordGraph(source)
    images: dict[Node, Node] = {ROOT: ROOT}
    for word in PlacedTree(source).words:
        if word.element is not None and (span := alignment.span(word.start, word.end)):
            found = placed.words[slice(*placed.word_range(*span))]
            if found and found[0].element is not None:
                images[word.element] = found[0].element
    arcs: dict[Element, list[Edge]] = defaultdict(list)
    for old in graph.heads:
        image, arc = images.get(old), _arc(graph, old)
        if isinstance(image, Element) and arc and arc.head in images:
            arcs[image].append(arc._replace(head=images[arc.head]))
    return arcs


def keep_in_step(tree: Element, source: Element) -> None:
    """Let each arc that is not the source's replace its counterpart in `deps`, and connect all."""
    graph, before = WordGraph(tree), _arcs_before(tree, source)
    for text in texts_in(tree):
        words = [word.element for word in text if word.element is not None]
        arcs = {word: arc for word in words if (arc := _arc(graph, word))}
        for word, arc in arcs.items():
            if arc not in before[word] or not graph.edges[word]:
                graph.edges[word] = _replaced(graph.edges[word], before[word], arc)
        _connect(graph, words, arcs)
    graph.write_on(tree)


def _has_relation(edge: Edge, relation: str) -> bool:
    """Whether an edge has the relation, perhaps with a case marker, as in obl:from."""
    return f"{edge.label}:".startswith(f"{relation}:")


def _replaced(edges: list[Edge], old_arcs: list[Edge], arc: Edge) -> list[Edge]:
    """Put an arc in the place of the counterparts of a word's old arcs."""
    counterparts: list[Edge] = []
    for old in old_arcs:
        beside = [edge for edge in edges if edge.head == old.head]
        counterparts += [edge for edge in beside if _has_relation(edge, old.label)] or beside
    kept = [edge for edge in edges if edge not in counterparts]
    if any(edge.head == arc.head and _has_relation(edge, arc.label) for edge in kept):
        return kept
    for old in old_arcs:
        if old.label == arc.label or {old.label, arc.label} == _NOMINALS:  # the case marker stays
            labels = (edge.label for edge in counterparts if _has_relation(edge, old.label))
            return [*kept, arc._replace(label=arc.label + next(labels, "").removeprefix(old.label))]
    return [*kept, arc]


def _connect(graph: WordGraph, words: list[Element], arcs: dict[Element, Edge]) -> None:
    """Attach what the root does not reach: a word by its arc, an empty node to the top word."""
    empty_nodes = [node for node in graph.empty_nodes if node.word in words]
    top = next((word for word, arc in arcs.items() if arc.head == ROOT), None)
    spare = Edge(ROOT, ROOT_RELATION) if top is None else Edge(top, "dep")
    fallbacks = dict[Node, Edge]([*arcs.items(), *((node, spare) for node in empty_nodes)])
    inside = {ROOT, *words, *empty_nodes}
    for node in empty_nodes:  # first, since the words below one need no edge of their own then
        if not any(edge.head in inside for edge in graph.edges[node]):
            graph.edges[node].append(spare)
    reached: set[Node] = {ROOT}
    while waiting := [node for node in fallbacks if node not in reached]:
        if below := [n for n in waiting if any(edge.head in reached for edge in graph.edges[n])]:
            reached.update(below)
        elif nearest := [node for node in waiting if fallbacks[node].head in reached]:
            graph.edges[nearest[0]].append(fallbacks[nearest[0]])
        else:  # the basic arcs are no tree either
            return


def remarks(tree: Element, source: Element) -> list[str]:
    """Name the further edges and empty nodes of a sentence whose arcs or words have changed."""
    if not has_deps(source):
        return []
    old = WordGraph(source)
    further = [
        word.text or ""
        for word, head in old.heads.items()
        if any(edge.head != head for edge in old.edges[word])
    ]
    if not (further or old.empty_nodes) or _analysis(tree) == _analysis(source):
        return []
    things = [
        f"{what} {first_few([repr(shortened(form, 30)) for form in forms], 5)}"
        for what, forms in (
            ("the further edges of", further),
            ("the empty node", [node.row[FORM] for node in old.empty_nodes]),
        )
        if forms
    ]
    return [
        "The enhanced dependencies follow only the basic arcs. "
        f"Check {' and '.join(things)} in the export."
    ]


def _analysis(root: Element) -> object:
    placed = PlacedTree(root)
    return placed.forms, placed.arcs, placed.texts
