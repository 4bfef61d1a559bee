"""Finding the sentence to explain, which may be one that the multiquery itself marks."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from cascade.base.errors import holding_warnings
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.editing.events import Event
from cascade.document.nodes import Element, local_name, string_value
from cascade.document.text.lines import last_line
from cascade.document.words.model import PARAGRAPHS
from cascade.document.words.places import squeezed
from cascade.multiquery.interpreter import Machine
from cascade.multiquery.program import Loaded, MultiqueryElement, NestedUnitBegun


class InnerSentence(NamedTuple):
    """A sentence in a larger unit. It is known by its text, as it may have no element yet."""

    letters: str
    line: int
    last_line: int

    @classmethod
    def of(cls, document: Document, element: Element) -> "InnerSentence":
        line = document.locate(element).line or 1
        return cls(squeezed(string_value(element)), line, last_line(document, element))

    def is_in(self, document: Document, element: Element) -> bool:
        letters, line, last = self.of(document, element)
        last = max(last, line + string_value(element).count("\n"))
        return line <= self.line <= last and self.letters in letters

    def element_in(self, document: Document) -> Element:
        """Find its element, or else the paragraph or the root that holds its text."""
        tags = [f"{{*}}{name}" for name in (*document.dialect.sentence, *PARAGRAPHS)]
        holders = [each for each in document.root.iter(*tags) if self.is_in(document, each)]
        own = [each for each in holders if self.of(document, each)[:2] == self[:2]]
        return (own[-1:] or holders[-1:] or [document.root])[0]


def sentences(query: Loaded, units: Iterable[Unit]) -> Iterator[tuple[Unit, InnerSentence | None]]:
    """List the sentences that a nested multiquery works on. A unit without any counts as one."""
    multiqueries = (each for each in query.queries if isinstance(each, MultiqueryElement))
    has_nested_units = any(each.unit and each is not query.query for each in multiqueries)
    for unit in units:
        inner = _nested_sentences(query, unit) if has_nested_units else []
        yield from ((unit, sentence) for sentence in inner)
        if not inner:
            yield unit, None


def sentences_on_line(
    query: Loaded, units: Iterable[Unit], line: int
) -> list[tuple[Unit, InnerSentence | None]]:
    """List the sentences that start on a line, and then one that reaches it from above."""
    begun = takewhile(lambda unit: _lines(unit).start <= line, units)
    found = sentences(query, (unit for unit in begun if line in _lines(unit)))
    on_line = [each for each in found if line in _lines(*each)]
    return sorted(on_line, key=lambda each: _lines(*each).start < line)


def _lines(unit: Unit, inner: InnerSentence | None = None) -> range:
    if inner:
        return range(inner.line, inner.last_line + 1)
    first = unit.start.line or 1
    return range(first, first + unit.text.count("\n") + 1)


def _nested_sentences(query: Loaded, unit: Unit) -> list[InnerSentence]:
    """Run the multiquery, and note the sentences of the first nested one that has such units."""
    found: list[InnerSentence] = []
    first_call: list[object] = []

    def note(event: Event) -> None:
        if not isinstance(event, NestedUnitBegun):
            return
        document = event.document
        if document.dialect.is_sentence(document.root):
            first_call[:] = first_call or [event.call]
            if event.call is first_call[0]:
                found.append(InnerSentence.of(document, document.root))

    whole = OpenUnit(unit, note).document
    if local_name(whole.root) not in whole.dialect.sentence:
        with holding_warnings(lambda _: None):
            Machine(query.program, whole).first_analysis()
    return found
