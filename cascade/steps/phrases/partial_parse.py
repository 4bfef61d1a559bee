"""<partial-parse>: the one best cover by subtrees."""

from typing import Literal

from cascade.base.errors import Location, log, unknown
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node
from cascade.parsing.notations import refuse_features
from cascade.parsing.partial.parser import PartialParser
from cascade.parsing.partial.policies import POLICIES
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.phrases.constituents import GrammarParser, write


class PartialParse(GrammarParser, tag="partial-parse"):
    """Parses bottom-up and always answers: a full analysis, else the best cover by subtrees."""

    policy: Literal["tacat", "freeling"] = default("tacat")
    root: str | None
    heads: bool = default("no")

    def prepare(self, source: Source) -> None:
        grammar = self.read_grammar(source)
        refuse_features(grammar, "<partial-parse>")
        self._file = grammar.file
        self._parser = PartialParser(grammar, POLICIES[self.policy](grammar), self.heads)
        for directive, symbols in grammar.directives.items():
            for symbol in symbols:
                if directive != "START" and symbol not in grammar.rules:
                    fault = unknown("nonterminal", symbol, grammar.rules)
                    log.warning("%s: @%s: %s", Location(grammar.file), directive, fault)

    def apply(self, document: Document, node: Node) -> None:
        content, words = self.read(document, node)
        knows = self._parser.lexicon.knows
        unknown_tags = (tag for w in words if not knows(w) for tag in w.categories or ["(none)"])
        self.tally(document, "unknown tags", unknown_tags)
        write(document, content, self._parser.parse(words, self.root), self._file)

    def conclude(self, tally: Tally) -> None:
        if tags := tally["unknown tags"]:
            counts = ", ".join(f"{tag} ({count:,})" for tag, count in tags.most_common())
            log.warning("%s: tags that no rule knows, with their counts: %s", self.location, counts)
