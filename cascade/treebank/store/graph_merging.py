"""Carrying heads and multiword tokens over to a corrected sentence, by their words."""

from collections.abc import Mapping
from dataclasses import dataclass

from cascade.document.nodes import Element
from cascade.document.words.heads import ROOT
from cascade.formats.conllu.rows import FORM, MISC
from cascade.treebank.trees.word_graph import Edge, Node, Token, WordGraph

#: It stands for a word that the corrected sentence lacks. No link to it is written.
_GONE = "gone"


@dataclass
class _Version:
    """The links of one version of a sentence, between the words of the merged one."""

    heads: dict[Node, Node]
    edges: dict[Node, list[Edge]]
    mentions: dict[Node, dict[str, list[Edge]]]
    #: By their first words.
    tokens: dict[Node, Token]


def _version(graph: WordGraph, images: Mapping[Element, Element], merged: WordGraph) -> _Version:
    nodes = dict[Node, Node]([(ROOT, ROOT), *images.items()])
    if len(graph.empty_nodes) == len(merged.empty_nodes):  # an annotator adds or removes none
        nodes.update(zip(graph.empty_nodes, merged.empty_nodes, strict=True))
    tokens = (Token(t.row, [images[w] for w in t.words if w in images]) for t in graph.tokens)

    def moved(edges: list[Edge]) -> list[Edge]:
        return [edge._replace(head=nodes.get(edge.head, _GONE)) for edge in edges]

    return _Version(
        {nodes[w]: nodes.get(head, _GONE) for w, head in graph.heads.items() if w in nodes},
        {nodes[node]: moved(edges) for node, edges in graph.edges.items() if node in nodes},
        {
            nodes[node]: {name: moved(edges) for name, edges in named.items()}
            for node, named in graph.mentions.items()
            if node in nodes
        },
        {token.words[0]: token for token in tokens if token.words},
    )


def _spelling(token: Token | None) -> object:
    return token and (token.row[FORM], token.row[MISC], token.words)


def merge_graphs(
    new: WordGraph,
    tree: WordGraph,
    from_tree: Mapping[Element, Element],
    old: WordGraph,
    from_old: Mapping[Element, Element],
) -> bool:
    """Make in `new` the changes that `tree` has made to `old`, and say whether none clashed.

    The mappings give each word's element in the merged sentence. Where two changes clash, that
    of `new` stays.
    """
    ours, before = _version(tree, from_tree, new), _version(old, from_old, new)
    is_sure = True
    for word in from_tree.values():
        head, theirs = ours.heads.get(word), new.heads.get(word)
        if theirs != before.heads.get(word):
            is_sure &= head in (theirs, before.heads.get(word))
        elif head is None:
            new.heads.pop(word, None)
        else:
            new.heads[word] = head
    for node, edges in ours.edges.items():
        if set(new.edges[node]) == set(before.edges.get(node, ())):
            new.edges[node] = edges
    for node, named in ours.mentions.items():
        if new.mentions[node] == before.mentions.get(node, {}):
            new.mentions[node] = named
    _merge_tokens(new, ours.tokens, before.tokens)
    _place_empty_nodes(new, tree, from_tree, old, from_old)
    new.is_numbered |= tree.is_numbered
    return is_sure


def _merge_tokens(new: WordGraph, ours: dict[Node, Token], before: dict[Node, Token]) -> None:
    """Take the tokens that the tree has made or changed, in place of those that they touch."""
    unchanged = [key for key in ours if _spelling(ours[key]) == _spelling(before.get(key))]
    gone, made = ([t for key, t in each.items() if key not in unchanged] for each in (before, ours))
    touched = {word for token in (*gone, *made) for word in token.words}
    new.tokens = [token for token in new.tokens if touched.isdisjoint(token.words)] + made


def _place_empty_nodes(
    new: WordGraph,
    tree: WordGraph,
    from_tree: Mapping[Element, Element],
    old: WordGraph,
    from_old: Mapping[Element, Element],
) -> None:
    """Put the empty nodes where the tree has them, unless the corpus has moved them."""
    for theirs, ours, before in zip(
        new.empty_nodes, tree.empty_nodes, old.empty_nodes, strict=False
    ):
        if theirs.word is from_old.get(before.word) and ours.word in from_tree:
            theirs.word, theirs.is_before = from_tree[ours.word], ours.is_before
