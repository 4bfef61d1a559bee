"""One sentence's way through a multiquery: the tree after each step, and who made each node."""

from collections.abc import Iterator
from functools import partial

from cascade.base.errors import Location, Problem, counted, shortened
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.editing.events import (
    ChoiceMade,
    ChoicesCut,
    Event,
    Failed,
    Jumped,
    Stepped,
    Translated,
    Withdrawn,
)
from cascade.document.nodes import Element
from cascade.document.text.quoting import QuotedText
from cascade.document.text.spelling import prefixed
from cascade.document.words.model import label_of
from cascade.multiquery.interpreter import Machine, Program
from cascade.multiquery.program import NestedUnitBegun
from cascade.steps.phrases.boundaries import BoundariesScanned
from cascade.steps.phrases.grammar import GrammarScanned
from cascade.steps.words.cg import CohortsScanned
from cascade.workbench.brackets import bracketed
from cascade.workbench.explain import boundaries, cg
from cascade.workbench.explain.finding import InnerSentence
from cascade.workbench.explain.grammars import GrammarScan
from cascade.workbench.explain.misses import Misses


class StepLog:
    """Runs a multiquery on a unit, and notes what it does there, or to one sentence in it."""

    def __init__(
        self, program: Program, unit: Unit, misses: Misses, sentence: InnerSentence | None = None
    ) -> None:
        self._misses, self._sentence = misses, sentence
        self._document = document = OpenUnit(unit).document
        self._origins: dict[Element, Location | None] = dict.fromkeys(document.root.iter("*"))
        self._attributes: dict[Element, dict[str, str]] = {}
        self._others: list[Document] = []
        self._watched: list[Document] = []
        #: The problems that a step has been named for, by `id`: an equal one may come again.
        self._credited: dict[int, Problem] = {}
        self._watch(document)
        shown = self._shown(document)
        self._tree = bracketed(shown, document.dialect)
        self.lines = [f"{document.locate(shown)}: the input", f"    {self._tree}"]
        document.journal.origins = self._origins
        Machine(program, document).first_analysis()
        unrelated = {problem for other in self._others for problem in other.journal.problems}
        self.problems = [each for each in document.journal.problems if each not in unrelated]

    def _shown(self, document: Document) -> Element:
        return self._sentence.element_in(document) if self._sentence else document.root

    def _watch(self, document: Document) -> None:
        """Observe a unit, unless the sentence lies in another."""
        if self._sentence and not self._sentence.is_in(document, document.root):
            document.journal.observer = None
            self._others.append(document)
            return
        document.journal.observer = partial(self._observe, document)
        self._watched.append(document)
        self._take_as_given(document)

    def _take_as_given(self, document: Document) -> None:
        """Note the elements and attributes that are there, so that no step is named for them."""
        for element in document.root.iter("*"):
            self._attributes[element] = _attributes_of(element)
            self._origins.setdefault(element, None)

    def _observe(self, document: Document, event: Event) -> None:
        chosen = self._misses.chosen
        match event:
            case GrammarScanned():
                self._misses.add(GrammarScan(event).misses(chosen))
            case BoundariesScanned():
                self._misses.add(boundaries.misses(chosen, event))
            case CohortsScanned():
                self._misses.add(cg.misses(chosen, event))
            case NestedUnitBegun() if event.document is not document:
                self._watch(event.document)
            case Translated():
                self._take_as_given(document)
            case Stepped():
                self._after_step(document, event)
            case Jumped() | Failed() | Withdrawn() | ChoiceMade() | ChoicesCut():
                self.lines.append(str(event))

    def _after_step(self, document: Document, event: Stepped) -> None:
        root = self._shown(document)
        tree, changes = bracketed(root, document.dialect), []
        for element in document.root.iter("*"):
            self._origins.setdefault(element, event.location)
        for element in root.iter("*"):
            old, attributes = self._attributes.get(element, {}), _attributes_of(element)
            self._attributes[element] = attributes
            new = [
                f'{name}="{value}"' for name, value in attributes.items() if old.get(name) != value
            ]
            new += [f"(@{name} removed)" for name in old if name not in attributes]
            if new:
                changes.append(f"    {_named(element)}: {' '.join(new)}")
        shown = [f"    {tree}"] * (tree != self._tree) + changes
        outcome = "" if shown else " changes nothing"
        if problems := self._new_problems(document):
            outcome = f" reports {counted(len(problems), 'problem')}"
        self.lines += [f"{event.location}: {event.step}{outcome}", *shown]
        self._tree = tree

    def _new_problems(self, document: Document) -> list[Problem]:
        """List the problems of the last step. Those taken over from nested units are not its."""
        for other in (*self._watched, *self._others):
            if other is not document:
                self._credited |= {id(each): each for each in other.journal.problems}
        new = [each for each in document.journal.problems if id(each) not in self._credited]
        self._credited |= {id(each): each for each in new}
        return new

    def node_origins(self) -> Iterator[str]:
        root = self._shown(self._document)
        above = len(list(root.iterancestors()))
        for element in root.iter("*"):
            if origin := self._origins.get(element):
                depth = len(list(element.iterancestors())) - above
                yield f"{'  ' * depth + _named(element):56} {origin}"


def _attributes_of(element: Element) -> dict[str, str]:
    """Give an element's attributes by their names as written, such as `xml:id`."""
    return {prefixed(name, element): value for name, value in element.items()}


def _named(element: Element) -> str:
    return f"[{label_of(element)} {shortened(QuotedText(element).whole(), 36)}]"
