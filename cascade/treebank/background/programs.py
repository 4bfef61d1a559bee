"""The programs that run the rules, and then have models add some layers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.multiquery.interpreter import Machine, Program
from cascade.query.declarations import build
from cascade.query.models import NamedModel
from cascade.query.source import Loading, Source
from cascade.steps.asking import Asked
from cascade.steps.base import LAST, Alternatives, Step
from cascade.steps.phrases import scoring
from cascade.steps.phrases.parse import Parse, add_functions
from cascade.steps.words.attach import Attach
from cascade.steps.words.tag import Columns, Tag
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.corpus_layers import Layers
from cascade.treebank.trees.layers import Layer

if TYPE_CHECKING:
    from cascade.learning.model import Model

_COLUMNS: tuple[Layer, ...] = ("upos", "pos", "feats", "lemma")
_PLACE = Path("<learned>")


def layers_given_by(model: "Model") -> Layers:
    parts = {
        "arcs": model.attacher,
        "phrases": model.scorer,
        "functions": model.scorer and model.scorer.labeller,
    }
    return cast(Layers, frozenset([*model.columns, *filter(parts.get, parts)]))


@dataclass
class _Hinting:
    """Gives the first analysis of the rules. If they fail, the model has the bare sentence."""

    rules: Program
    location: Location

    def steer(self, machine: Machine) -> None:
        Machine(self.rules, machine.document).first_analysis()


class _LabelFunctions(Parse):
    """Gives functions to the phrases and words that are there, and builds no phrase."""

    def annotate(
        self, document: Document, asked: Asked[scoring.Evidence, scoring.Encoded]
    ) -> Alternatives:
        from cascade.learning.examples import chains

        if asked.question:
            sentence, states = asked.sentence, self.answer(asked).states
            assert sentence.element is not None
            tree = chains(phrase.span for phrase in sentence.syntactic_phrases())
            add_functions(document, sentence.element, self.model.scorer.functions(tree, states))
        yield LAST


def program_for(rules: Rules, models: Mapping[Layer, NamedModel]) -> Program:
    """Make the program in which each of these layers is given by its model, after the rules."""
    steps = _steps(models, "hint" if rules.path else "keep")
    hinting = _Hinting(rules.program, Location(str(_PLACE)))
    return Program([hinting, *steps], {}, has_view=rules.program.has_view)


def _steps(models: Mapping[Layer, NamedModel], given: str) -> Iterator[Step]:
    source = Source.parse("<step/>", _PLACE, Loading())

    def step(kind: type[Step], **settings: Any) -> Step:
        return build(kind, source, **settings)

    for model in dict.fromkeys(filter(None, map(models.get, _COLUMNS))):
        yield step(Tag, model=model, gives=Columns(c for c in _COLUMNS if models.get(c) is model))
    if "arcs" in models:
        yield step(Attach, model=models["arcs"])
    parser, labeller = models.get("phrases"), models.get("functions")
    if parser:
        yield step(Parse, model=parser, given=given, functions=labeller is parser)
    if labeller and labeller is not parser:
        yield step(_LabelFunctions, model=labeller)
