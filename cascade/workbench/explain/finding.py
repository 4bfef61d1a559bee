"""Finding the sentence to explain, which may be one that the multiquery itself marks."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cascade.base.errors import holding_warnings
from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.editing.events import Event
from cascade.document.nodes import Element, local_name, string_value
from cascade.document.words.model import PARAGRAPHS
from cascade.document.words.places import squeezed
from cascade.multiquery.interpreter import Machine
from cascade.multiquery.program import Loaded, MultiqueryElement, NestedUnitBegun


class InnerSentence(NamedTuple):
    """A sentence in a larger unit. It is known by its text, as it may have no element yet."""

    letters: str
    line: int

    @classmethod
    def of(cls, document: Document, element: Element) -> "InnerSentence":
        return cls(squeezed(string_value(element)), document.locate(element).line or 1)

    def is_in(self, document: Document, element: Element) -> bool:
        letters, line = self.of(document, element)
        last_line = line + string_value(element).count("\n")
        return line <= self.line <= last_line and self.letters in letters

    def element_in(self, document: Document) -> Element:
        """Find its element, or else the paragraph or the root that holds its text."""
        tags = [f"{{*}}{name}" for name in (*document.dialect.sentence, *PARAGRAPHS)]
        holders = [each for each in document.root.iter(*tags) if self.is_in(document, each)]
        own = [each for each in holders if self.of(document, each) == self]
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
