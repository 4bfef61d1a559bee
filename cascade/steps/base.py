"""The one protocol for steps: a generator that yields once for each alternative."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Generic, TypeVar, cast

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element, Node, describe
from cascade.document.words.sentence import sentence_elements
from cascade.document.xpath.expression import XPath
from cascade.query.declarations import Declared, default
from cascade.query.examples import Example
from cascade.query.source import Source
from cascade.steps.guides import Alternatives as Alternatives
from cascade.steps.guides import guide_of

#: Yielding LAST promises that no alternative follows, which spares a choice point.
LAST = True
_ONCE = (LAST,)
T = TypeVar("T")


class Query(Declared):
    """Whatever can stand in a multiquery and be run by itself."""

    name: str | None
    examples: list[Example]
    #: Whether what it does to a unit can depend on the units that it has seen before.
    needs_order = False

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.number = len(source.file.loading.queries)
        source.file.loading.queries.append(self)

    def tally(
        self, document: Document, counter: str, things: Iterable[str] = ("",), times: int = 1
    ) -> None:
        """Add to one of this query's counters, which `conclude` gets at the end of the run."""
        for thing in things:
            document.journal.count(self.number, counter, thing, times)

    def conclude(self, tally: Tally) -> None:
        """Warn of what only the whole run shows."""


class Step(Query):
    """A step works on each selected node. A sure one overrides `apply`, others `alternatives`."""

    select: XPath = default(".")

    @property
    def is_in_flow(self) -> bool:
        """False for a step that waits for an event, instead of running in its turn."""
        return True

    @cached_property
    def is_sure(self) -> bool:
        return type(self).alternatives is Step.alternatives

    @property
    def may_cancel_out(self) -> bool:
        """False if the document is sure to differ whenever this step has edited it."""
        return True

    def selected(self, document: Document) -> list[Node]:
        return self.select.nodes(document, document.root)

    def selected_elements(self, document: Document) -> list[Element]:
        nodes = self.selected(document)
        if set(map(type, nodes)) <= {Element}:
            return cast("list[Element]", nodes)
        return list(map(self.element, nodes))

    def selected_sentences(self, document: Document) -> list[Element]:
        """List the sentences and notes in the selected elements, or else those elements."""
        elements = map(self.element, self.select.nodes(document, document.root))
        return [each for top in elements for each in sentence_elements(top, document.dialect)]

    def run(self, document: Document) -> Alternatives:
        """When this is resumed, the document is as it was at the last yield."""
        nodes = self.selected(document)
        if self.is_sure:
            for node in nodes:
                self.apply(document, node)
            return iter(_ONCE)
        return self.combined(document, nodes, self.alternatives)

    def combined(
        self, document: Document, targets: list[T], choose: Callable[[Document, T], Alternatives]
    ) -> Alternatives:
        """Offer each combination of the targets' alternatives that no annotator has ruled out."""
        guide = guide_of(document)
        if not guide or getattr(self, "backtrack", "no") == "no":
            return each(document, targets, choose)

        def sifted(document: Document, target: T) -> Alternatives:
            return guide.sift(document, choose(document, target))

        return each(document, targets, sifted)

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        """Edit, then yield, once for each alternative. Each starts from the same document."""
        raise NotImplementedError

    def apply(self, document: Document, node: Node) -> None:
        raise NotImplementedError

    def element(self, node: Node) -> Element:
        if type(node) is not Element:  # lxml has subclasses for comments and the like
            raise CascadeError(f"<{self.tag}> works on elements, but select gives {describe(node)}")
        return node


class BatchStep(Step, Generic[T]):
    """A step that is quicker if it reads many units at once, before it edits each by itself."""

    @property
    def gains_from_batches(self) -> bool:
        """False if, with these settings, no unit need wait for others."""
        return True

    def read_batch(self, documents: Sequence[Document]) -> Sequence[T]:
        """Work out what to do to each document, without changing or counting anything.

        An answer must not be None, nor depend on the other documents.
        """
        raise NotImplementedError

    def run_after_reading(self, document: Document, read: T) -> Alternatives:
        """Do what `run` does, given the document's answer from `read_batch`."""
        raise NotImplementedError

    def run(self, document: Document) -> Alternatives:
        return self.run_after_reading(document, self.read_batch([document])[0])


class RankingStep(Step):
    """A step whose alternatives come best first, and may be very many."""

    best: int | None

    def prepare(self, source: Source) -> None:
        if self.best == 0:
            raise CascadeError("best must be at least 1")

    def combined(
        self, document: Document, targets: list[T], choose: Callable[[Document, T], Alternatives]
    ) -> Alternatives:
        alternatives = super().combined(document, targets, choose)
        return alternatives if self.best is None else _at_most(self.best, alternatives)


def _at_most(limit: int, alternatives: Alternatives) -> Alternatives:
    for number, is_last in enumerate(islice(alternatives, limit), 1):
        yield is_last or number == limit


def each(
    document: Document, targets: list[T], alternatives: Callable[[Document, T], Alternatives]
) -> Alternatives:
    """Every combination of the targets' alternatives, the last target varying first."""
    choices: list[tuple[int, int, Alternatives]] = []
    index = 0
    while True:
        if index < len(targets):
            mark, pending = document.mark(), alternatives(document, targets[index])
        else:
            yield not choices
            mark, pending = document.mark(), iter(())
        while (is_last := next(pending, _NO_MORE)) is _NO_MORE:
            if not choices:
                return
            index, mark, pending = choices.pop()
            document.undo(mark)
        if not is_last:
            choices.append((index, mark, pending))
        index += 1


_NO_MORE = object()


def marking_last(options: Iterable[T]) -> Iterator[tuple[T, bool]]:
    """Each option, and whether it is the last."""
    remaining = iter(options)
    for option in remaining:
        for following in remaining:
            yield option, False
            option = following
        yield option, True
