"""Which layers count as complete in a sentence, so that no model is asked for them."""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha1
from itertools import islice

from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.formats.conllu import rows
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.statements.layers import Layer, layers_in

Layers = frozenset[Layer]
#: A sentence may rightly have no value in these.
_OPTIONAL: Layers = frozenset({"feats", "functions"})
_OF_PHRASE_TREES: Layers = frozenset({"pos", "phrases", "functions"})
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


class CorpusLayers:
    """The layers of a corpus's own trees. It reads no more sentences than an answer takes.

    With a multiquery there are no such trees, since the corpus is only input to the rules.
    """

    def __init__(self, rules: Rules, units: Sequence[Unit], format: str | None) -> None:
        self._units, self._read = () if rules.path else units, list[Layers]()
        self._is_conllu = format == rows.NAME

    def __iter__(self) -> Iterator[Layers]:
        for number, unit in enumerate(self._units):
            if number == len(self._read):
                self._read.append(layers_of(unit))
            yield self._read[number]

    def has_trees(self, fewest: int) -> bool:
        """Whether at least so many sentences have some layer."""
        return any(islice(filter(None, self), fewest - 1, None))

    def suited(self, offered: Layers) -> Layers:
        """Of a model that gives both kinds of tree, keep the layers of the corpus's own kind."""
        if not offered >= {"arcs", "phrases"}:
            return offered
        had = Layers().union(*islice(self, _SAMPLE))
        has_arcs = self._is_conllu or "arcs" in had
        if has_arcs == ("phrases" in had):
            return offered
        return offered - {"phrases", "functions"} if has_arcs else offered & _OF_PHRASE_TREES

    def digest(self) -> str:
        """Give a text that changes with the corpus, or "" if it has nothing to learn from."""
        texts = (unit.text for unit in self._units)
        return sha1("".join(texts).encode()).hexdigest() if any(self) else ""
