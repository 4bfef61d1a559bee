"""<pnep>: the deep step. Each derivation of a context-free grammar is an alternative."""

from collections.abc import Iterable
from typing import Literal

from cascade.base.errors import log
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node
from cascade.nep.network import DEFAULT_BUDGET
from cascade.parsing import notations
from cascade.parsing.forest import Forest
from cascade.parsing.parser import SentenceParser
from cascade.parsing.ranking import best_first
from cascade.parsing.trees import ParsedString
from cascade.query.declarations import default
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.base import Alternatives, RankingStep
from cascade.steps.guides import guide_of
from cascade.steps.phrases import parse_diagnostics
from cascade.steps.phrases.chosen_readings import choices, choose
from cascade.steps.phrases.constituents import GrammarParser, ParserInput, write
from cascade.steps.phrases.item_scores import ItemScores
from cascade.steps.phrases.scoring import warn_of_strange_tags


class Pnep(GrammarParser, RankingStep, tag="pnep"):
    """Parses with a context-free or feature grammar; every derivation is an alternative."""

    start: str | None
    model: NamedModel | None
    shallow: bool = default("no")
    readings: Literal["keep", "choose"] = default("keep")
    engine: Literal["packed", "network"] = default("packed")
    filters: Literal["exact", "plain"] = default("exact")
    budget: int = default(str(DEFAULT_BUDGET))

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        self.rules = self.read_grammar(source, self.start)
        self._unproductive = self.rules.unproductive()
        if self.engine == "network":
            notations.refuse_features(self.rules, "the network")
        if not self.shallow:
            notations.check_start(self.rules)
            notations.warn_of_unreachable(self.rules)
        if self.model:
            notations.warn_of_strange_labels(self.rules, self.model.name, self.model.scorer.labels)

    def reads_feats(self) -> bool:
        return self.rules.has_features

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        sentence = self.read(document, node)
        if self._unproductive or self.rules.has_features:
            tags = {tag for word in sentence.words for tag in word.categories}
            self.tally(document, "tags", tags & self.rules.symbols)
            self.tally(document, "features", parse_diagnostics.feature_names(sentence.words))
        parser = SentenceParser(self.rules, sentence.words, self.shallow)
        count, derivations = self._parse(document, sentence, parser)
        if not count:
            document.journal.why_failed = self._why_no_parse(document, sentence, parser)
        for number, parsed in enumerate(derivations, 1):
            trees, readings = parser.analysis(parsed)
            if self.readings == "choose":
                choose(document, sentence, readings)
            write(document, sentence.content, trees, self.rules.file)
            yield number == count

    def _why_no_parse(
        self, document: Document, sentence: ParserInput, parser: SentenceParser
    ) -> str:
        why = ""
        if not self.category:
            why = parse_diagnostics.strange_elements(self.rules, sentence, document.dialect)
        message = f"no parse: {why or parser.why_no_parse()}"
        if self.shallow and sentence.words:
            message += (
                '; shallow="yes" needs a rule for every word, whereas <partial-parse> skips words'
            )
        return message

    def _parse(
        self, document: Document, sentence: ParserInput, parser: SentenceParser
    ) -> tuple[int, Iterable[ParsedString]]:
        scores = None
        if self.model:
            scores = ItemScores(self, self.model, document, sentence.content)

        def packed() -> Forest:
            return parser.forest(scores)

        if guide := guide_of(document):
            content, key = sentence.content, (self.number, scores and scores.key, *sentence.words)
            offered = choices(document, self.rules, sentence) if self.readings == "choose" else {}
            element, items = content.element, content.items
            if guided := guide.derivations(document, element, items, key, packed, offered):
                return guided
        if self.engine == "network":
            from cascade.nep import pnep

            is_exact = self.filters == "exact"
            network = pnep.Pnep(self.rules, sentence.words, self.shallow, is_exact, scores)
            derivations = network.derivations(self.budget)
            return len(derivations), derivations
        forest = packed()
        return forest.count, best_first(forest)

    def conclude(self, tally: Tally) -> None:
        # A symbol with no way out of its rules is fine if earlier steps build it.
        if useless := self.rules.unproductive(given=tally["tags"]):
            log.warning(self.rules.remark(useless, notations.UNPRODUCTIVE))
        idle = parse_diagnostics.idle_features
        if self.rules.has_features and (why := idle(self.rules, tally["tags"], tally["features"])):
            log.warning("%s: %s", self.location, why)
        if self.model:
            warn_of_strange_tags(self, self.model, tally)
