"""One sentence under a grammar, whether that has features or not."""

from functools import cached_property

from cascade.base.errors import shortened
from cascade.parsing.chart import Chart
from cascade.parsing.features.chart import FeatureChart
from cascade.parsing.features.packing import FeaturePacker
from cascade.parsing.features.resolving import resolve
from cascade.parsing.forest import Forest, SpanScore
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.packing import pack
from cascade.parsing.trees import Analysis, ParsedString, rebuild


class SentenceParser:
    def __init__(self, grammar: Grammar, words: list[Word], shallow: bool = False) -> None:
        self._grammar, self._words, self._shallow = grammar, words, shallow

    @cached_property
    def chart(self) -> Chart:
        """It takes no notice of features."""
        return Chart(self._grammar, self._words)

    @cached_property
    def _feature_packer(self) -> FeaturePacker:
        return FeaturePacker(FeatureChart(self._grammar, self._words), self._shallow)

    def forest(self, span_score: SpanScore | None = None) -> Forest:
        if self._grammar.has_features:
            return self._feature_packer.pack(self._shallow, span_score)
        return pack(self.chart, self._shallow, span_score)

    def analysis(self, parsed: ParsedString) -> Analysis:
        grammar, words = self._grammar, self._words
        if grammar.has_features:
            return resolve(grammar, words, parsed, self._shallow)
        symbols = (step for step in parsed if isinstance(step, str))
        readings = [
            list(grammar.readings_as(word, symbol)) if word.readings else [0]
            for word, symbol in zip(words, symbols, strict=True)
        ]
        return Analysis(rebuild(grammar, parsed), readings)

    def why_no_parse(self) -> str:
        if self._grammar.has_features and (plain := pack(self.chart, self._shallow)).count:
            return self._why_features_fail(plain)
        return self.chart.why_no_parse(self._shallow)

    def _why_features_fail(self, plain: Forest) -> str:
        """Name the shortest phrase that all trees need, or else some tree, and features forbid."""
        counts, total = plain.span_counts(), plain.count
        labels = self._feature_packer.labels
        missing = [span for span in counts if span.label not in labels(span.start, span.end)]
        if not missing:
            return f"the features do not fit those of the start symbol {self._grammar.start}"
        span = min(missing, key=lambda s: (counts[s] < total, s.end - s.start, -s.start))
        text = shortened(" ".join(word.text for word in self._words[span.start : span.end]), 60)
        return f"the features do not agree in {span.label} over '{text}'"
