"""One sentence's way through a multiquery: the tree after each step, and who made each node."""

from collections.abc import Iterator

from cascade.base.errors import Location, shortened
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.editing.events import (
    ChoiceMade,
    ChoicesCut,
    Event,
    Failed,
    Jumped,
    Stepped,
    Withdrawn,
)
from cascade.document.nodes import Element
from cascade.document.text.quoting import QuotedText
from cascade.document.words.model import label_of
from cascade.multiquery.interpreter import Machine, Program
from cascade.steps.phrases.boundaries import BoundariesScanned
from cascade.steps.phrases.grammar import GrammarScanned
from cascade.steps.words.cg import CohortsScanned
from cascade.workbench.brackets import bracketed
from cascade.workbench.explain import boundaries, cg
from cascade.workbench.explain.grammars import GrammarScan
from cascade.workbench.explain.misses import Misses


class StepLog:
    def __init__(self, program: Program, unit: Unit, misses: Misses) -> None:
        self._misses = misses
        self._document = document = OpenUnit(unit).document
        self._origins: dict[Element, Location | None] = dict.fromkeys(document.root.iter("*"))
        self._attributes = self._all_attributes()
        self._tree = bracketed(document.root, document.dialect)
        self.lines = [f"{document.locate(document.root)}: the input", f"    {self._tree}"]
        document.journal.observer, document.journal.origins = self._observe, self._origins
        Machine(program, document).first_analysis()
        self.problems = document.journal.problems

    def _all_attributes(self) -> dict[Element, dict[str, str]]:
        return {element: dict(element.items()) for element in self._document.root.iter("*")}

    def _observe(self, event: Event) -> None:
        chosen = self._misses.chosen
        match event:
            case GrammarScanned():
                self._misses.add(GrammarScan(event).misses(chosen))
            case BoundariesScanned():
                self._misses.add(boundaries.misses(chosen, event))
            case CohortsScanned():
                self._misses.add(cg.misses(chosen, event))
            case Stepped():
                self._after_step(event)
            case Jumped() | Failed() | Withdrawn() | ChoiceMade() | ChoicesCut():
                self.lines.append(str(event))

    def _after_step(self, event: Stepped) -> None:
        before, self._attributes = self._attributes, self._all_attributes()
        tree, changes = bracketed(self._document.root, self._document.dialect), []
        for element, attributes in self._attributes.items():
            self._origins.setdefault(element, event.location)
            old = before.get(element, {})
            new = [
                f'{name}="{value}"' for name, value in attributes.items() if old.get(name) != value
            ]
            new += [f"(@{name} removed)" for name in old if name not in attributes]
            if new:
                changes.append(f"    {_named(element)}: {' '.join(new)}")
        shown = [f"    {tree}"] * (tree != self._tree) + changes
        self.lines += [
            f"{event.location}: {event.step}{'' if shown else ' changes nothing'}",
            *shown,
        ]
        self._tree = tree

    def node_origins(self) -> Iterator[str]:
        for element in self._document.root.iter("*"):
            if origin := self._origins.get(element):
                depth = sum(1 for _ in element.iterancestors())
                yield f"{'  ' * depth + _named(element):56} {origin}"


def _named(element: Element) -> str:
    return f"[{label_of(element)} {shortened(QuotedText(element).whole(), 36)}]"
