"""<readings>: keeps or drops the readings of ambiguous words by a test."""

from typing import Literal

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.nodes import Element, Node
from cascade.document.words.readings import Reading
from cascade.document.xpath.expression import XPath
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives, Step, marking_last


class Readings(Step, tag="readings"):
    """Keeps or drops the readings of which a test holds. A word never loses them all."""

    keep: XPath | None
    drop: XPath | None
    backtrack: Literal["no", "yes"] = default("no")

    def prepare(self, source: Source) -> None:
        if not (self.keep or self.drop) and self.backtrack == "no":
            raise CascadeError('<readings> needs keep, drop or backtrack="yes"')

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        word = self.element(node)
        readings = document.dialect.readings(word)
        document.journal.checked = True
        if len(readings) == 1:
            yield LAST
            return
        kept = [each for each in readings if self._passes(document, word, each)] or readings
        options = [[each] for each in kept] if self.backtrack == "yes" else [kept]
        for option, is_last in marking_last(options):
            document.set_readings(word, option)
            yield is_last

    def _passes(self, document: Document, word: Element, reading: Reading) -> bool:
        """The tests see the word, in its place, with just this reading."""
        mark = document.mark()
        document.set_readings(word, [reading])
        is_kept = self.keep is None or self.keep.holds(document, word)
        is_dropped = self.drop is not None and self.drop.holds(document, word)
        document.undo(mark)
        return is_kept and not is_dropped
