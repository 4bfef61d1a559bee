"""Telling from a corpus and its rules whether a project builds dependency trees, and UD's."""

from itertools import islice

from cascade.corpus.units import OpenUnit
from cascade.document.words.heads import HEAD
from cascade.formats.conllu import rows
from cascade.steps.words.attach import Attach
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus
from cascade.treebank.session.tree_checks import Scheme, is_universal
from cascade.treebank.trees.facts import PlacedTree

_SAMPLE = 50
#: A corpus follows another scheme than UD if so many of its sampled relations show it,
#: and they are at least this share of all.
_FEWEST_STRANGE, _STRANGE_SHARE = 25, 0.25


def scheme_of(corpus: AnnotatedCorpus, rules: Rules, start_attaches: bool) -> Scheme:
    """Find a project's scheme. `start_attaches` is whether the model to start from gives arcs."""
    sample = islice((unit for unit in corpus.units if HEAD in unit.text), _SAMPLE)
    trees = (PlacedTree(OpenUnit(unit).document.root) for unit in sample)
    arcs = [arc for tree in trees for arc in tree.arcs if arc]
    strange = sum(not is_universal(arc.relation) for arc in arcs if arc.relation)
    attaches = start_attaches or any(isinstance(query, Attach) for query in rules.queries)
    is_conllu = corpus.format == rows.NAME
    has_arcs = attaches or is_conllu or bool(arcs)
    is_other = strange >= max(_FEWEST_STRANGE, _STRANGE_SHARE * len(arcs))
    return Scheme(
        has_arcs=has_arcs,
        needs_arcs=attaches or (has_arcs and rules.path is None),
        is_ud=False if is_other else is_conllu or None,
    )
