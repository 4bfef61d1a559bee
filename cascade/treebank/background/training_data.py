"""The examples that a treebank gives: its accepted trees, and those that its corpus came with."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.markup import is_markup
from cascade.document.words.sentence import read_texts, sentence_elements
from cascade.learning.examples import FEATS, LEMMA, POS, UPOS, Example
from cascade.multiquery.interpreter import Machine
from cascade.treebank.background.corpus_layers import CorpusLayers, Layers, completed
from cascade.treebank.project.project import Project
from cascade.treebank.trees import sentence_breaks
from cascade.treebank.trees.layers import layers_in
from cascade.workbench.learn.examples import example_of

#: More would keep the annotator's own trees waiting for too long.
MOST_CORPUS_TREES = 2000


class Tree(NamedTuple):
    number: int
    root: Element
    #: Those in which it counts as complete.
    layers: Layers


def accepted_trees(project: Project, corpus: CorpusLayers) -> list[Tree]:
    keys = project.accepted_keys()
    roots = {n: project.accepted_tree(n) for n, key in enumerate(project.keys) if key in keys}
    trees = [Tree(n, root, layers_in(root)) for n, root in roots.items() if root is not None]
    peers = {*corpus, *(tree.layers for tree in trees)}
    return [tree._replace(layers=completed(tree.layers, peers)) for tree in trees]


def corpus_trees(project: Project, corpus: CorpusLayers) -> list[Tree]:
    """List the corpus's own trees, but for those that are accepted, rejected or joined.

    If they are too many, those with the most layers are taken, from all over the corpus.
    """
    peers = set(corpus)
    layers = {
        number: completed(own, peers)
        for number, own in enumerate(corpus)
        if own
        and project.history(number).status not in ("accepted", "rejected")
        and not project.is_joined(number)
    }
    step = 1 + len(layers) // MOST_CORPUS_TREES
    taken = sorted(layers, key=lambda n: (-len(layers[n]), n % step))[:MOST_CORPUS_TREES]
    units = project.corpus.units
    return [Tree(n, OpenUnit(units[n]).document.root, layers[n]) for n in sorted(taken)]


def _examples_in(document: Document) -> Iterator[Example]:
    """Make an example of each sentence, as <parse> sees it. An edition's markup is left out."""
    for element in sentence_elements(document.root, document.dialect):
        sentence = read_texts(element, document.dialect)[0]
        sentence.phrases = [phrase for phrase in sentence.phrases if not is_markup(phrase.label)]
        if sentence.words:
            yield example_of(sentence)


def examples_of(project: Project, tree: Tree) -> Iterator[Example]:
    """Make examples of a tree, with the phrases of a multiquery as hints if the words match."""
    unit, hints = project.unit(tree.number), {}
    if project.rules.path:
        marked = OpenUnit(unit).document
        Machine(project.rules.program, marked).first_analysis()
        hints = {tuple(example.forms): example.phrases for example in _examples_in(marked)}
    for sentence in sentence_breaks.sentences_of(tree.root):
        for example in _examples_in(Document(sentence, unit.start, unit.namespace)):
            columns, words = _known_columns(example, tree.layers), tuple(example.forms)
            yield example._replace(columns=columns, hints=hints.get(words, {}))


def _known_columns(example: Example, layers: Layers) -> dict[str, Sequence[str]]:
    """Keep the columns that somebody has filled in. A few stray values teach nothing."""
    columns = dict(example.columns)
    if "feats" not in layers:  # they are unknown, and not known to be none
        columns.pop(FEATS, None)
    if POS in columns and UPOS in columns:
        own = [
            pos if pos != upos else ""
            for pos, upos in zip(columns[POS], columns[UPOS], strict=True)
        ]
        # Elsewhere it only stands in for the universal tag, which then the scorer needs.
        columns[POS] = columns[UPOS] if example.phrases and not _is_filled(own) else own
    stray = [name for name in (POS, UPOS, LEMMA) if not _is_filled(columns.get(name, ()))]
    return {name: values for name, values in columns.items() if name not in stray}


def _is_filled(values: Sequence[str]) -> bool:
    return 2 * sum(map(bool, values)) >= len(values) > 0
