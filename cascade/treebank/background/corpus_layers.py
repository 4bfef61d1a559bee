"""Which layers count as complete in a sentence, so that no model is asked for them."""

from collections.abc import Iterable, Iterator
from hashlib import sha1
from itertools import islice

from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.words.model import LeftOut
from cascade.document.words.sentence import walked_texts
from cascade.document.words.walking import Walker
from cascade.formats.conllu import rows
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus
from cascade.treebank.trees.layers import Layer, layers_in

Layers = frozenset[Layer]
#: A sentence may rightly have no value in these.
_OPTIONAL: Layers = frozenset({"feats", "functions"})
_OF_PHRASE_TREES: Layers = frozenset({"pos", "phrases", "functions"})
#: A sentence that has these is complete in them even as the input of a multiquery.
_ALWAYS_COMPLETE: Layers = frozenset({"feats", "lemma"})
_NO_VALUES = frozenset({"id", "misc"})
#: So many sentences tell which kind of tree a corpus has.
_SAMPLE = 200


def completed(layers: Layers, peers: Iterable[Layers], wanted: Layers = _OPTIONAL) -> Layers:
    """Add the optional layers that some peer with the same other layers has, if they are wanted."""
    lacking, others = (wanted & _OPTIONAL) - layers, layers - _OPTIONAL
    for peer in peers if layers and lacking else ():
        if peer - _OPTIONAL == others:
            layers |= peer & lacking
            if lacking <= layers:
                break
    return layers


def layers_of(unit: Unit) -> Layers:
    root = OpenUnit(unit).document.root
    # A large corpus of bare words is read to its end whenever it is opened, so that must be quick.
    is_bare = all(e.tag == "w" and _NO_VALUES.issuperset(e.keys()) for e in root.iterdescendants())
    return Layers() if is_bare else layers_in(root)


def _has_phrases_apart(unit: Unit) -> bool:
    """Whether a sentence has phrases that are not elements around its words, as in TIGER."""
    if not (unit.dialect.phrases or unit.dialect.order):
        return False
    events = Walker(unit.dialect, LeftOut()).sentence(OpenUnit(unit).document.root)
    return bool(walked_texts(events)[0].syntactic_phrases())


class CorpusLayers:
    """The layers of a corpus's own trees. It reads no more sentences than an answer takes.

    With a multiquery there are no such trees, since the corpus is only input to the rules.
    """

    def __init__(self, rules: Rules, corpus: AnnotatedCorpus) -> None:
        self._units, self._read = [] if rules.path else corpus.units, list[Layers]()
        self._is_conllu = corpus.format == rows.NAME
        is_apart = not rules.path and any(map(_has_phrases_apart, corpus.originals[:_SAMPLE]))
        #: Those that the corpus has, but that the annotator's view of a sentence lacks.
        self._unseen = Layers({"phrases", "functions"} if is_apart else ())

    def __iter__(self) -> Iterator[Layers]:
        for number, unit in enumerate(self._units):
            if number == len(self._read):
                self._read.append(layers_of(unit))
            yield self._read[number]

    def missing(self, unit: Unit, offered: Layers) -> Layers:
        """Keep those of a model's layers that it is to add to a sentence."""
        if not self._units:
            return offered - (layers_of(unit) & _ALWAYS_COMPLETE)
        return offered - self._unseen - completed(layers_of(unit), self, offered)

    def has_trees(self, fewest: int) -> bool:
        """Whether at least so many sentences have some layer."""
        return any(islice(filter(None, self), fewest - 1, None))

    def suited(self, offered: Layers) -> Layers:
        """Of the layers of a model that gives phrases, keep those of the corpus's kind of tree."""
        if "phrases" not in offered:
            return offered
        had = self._unseen.union(*islice(self, _SAMPLE))
        has_arcs = self._is_conllu or "arcs" in had
        if has_arcs == ("phrases" in had):
            return offered
        return offered - {"phrases", "functions"} if has_arcs else offered & _OF_PHRASE_TREES

    def digest(self) -> str:
        """Give a text that changes with the corpus, or "" if it has nothing to learn from."""
        texts = (unit.text for unit in self._units)
        return sha1("".join(texts).encode()).hexdigest() if any(self) else ""
