"""<boundaries>: constituents from rules about where they begin and end."""

from dataclasses import dataclass
from pathlib import Path

from cascade.base.errors import Location, log
from cascade.document.document import Document
from cascade.document.editing.events import Matched, Scanned
from cascade.document.nodes import Node
from cascade.files.reading import read_text
from cascade.parsing.boundaries import notation
from cascade.parsing.boundaries.automaton import Automaton
from cascade.parsing.boundaries.rules import Pattern, conflicts
from cascade.parsing.grammar import Word
from cascade.query.declarations import Body
from cascade.query.source import Source
from cascade.steps.phrases.constituents import Parser, file_or_text, write


@dataclass(frozen=True)
class BoundariesScanned(Scanned):
    step: "Boundaries"
    words: list[Word]
    #: The rules that won, each with the position of its word.
    fired: list[tuple[int, Pattern]]


class Boundaries(Parser, tag="boundaries"):
    """Opens and closes constituents by rules that see a window of three words."""

    rules: Path | None
    inline: Body

    def prepare(self, source: Source) -> None:
        file_or_text(self.tag, "rules", self.rules, self.inline)
        where = Location(str(self.rules), 1) if self.rules else self.inline.start
        rules = notation.parse(read_text(self.rules) if self.rules else self.inline.text, where)
        for first, second in dict.fromkeys((a.line, b.line) for a, b in conflicts(rules.patterns)):
            here, there = where._replace(line=second), where._replace(line=first)
            log.warning(
                "%s: conflict: this rule can tie with the one at %s, which wins", here, there
            )
        self.file, self.patterns = where.file, rules.patterns
        self._automaton = Automaton(rules)

    def reads_lemmas(self) -> bool:
        return False

    def apply(self, document: Document, node: Node) -> None:
        content, words = self.read(document, node)
        fired: list[tuple[int, Pattern]] = []
        observer = document.journal.observer
        trees = self._automaton.parse(words, fired if observer else None)
        if observer:
            observer(BoundariesScanned(self.location, self, words, fired))
            for at, pattern in fired:
                observer(Matched(Location(self.file, pattern.line), f"word {at + 1}"))
        write(document, content, trees, self.file)
