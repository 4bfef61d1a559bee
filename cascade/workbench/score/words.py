"""Scoring the layers of words."""

from collections.abc import Mapping
from functools import partial

from cascade.base.spans import Span
from cascade.document.words.model import Word
from cascade.workbench.score.alignment import Alignment, Text
from cascade.workbench.score.layers import (
    ATTRIBUTES,
    NOT_IN_GOLD,
    ROOT,
    Analysis,
    Comparison,
    Layer,
    sorted_features,
    without_indexes,
)
from cascade.workbench.score.tables import Table


def analysis_of(word: Word, head: int | None = None) -> Analysis:
    """Read a word's values under the same names in any format. `_` is no value."""
    get = word.attributes.get
    values = word.tag, get("upos", ""), word.lemma, get("deprel", ""), get("function", "")
    pos, upos, lemma, relation, function = ("" if value == "_" else value for value in values)
    feats = sorted_features(get("feats", ""))
    function = function and without_indexes(function)
    return Analysis(word.form, pos, upos, lemma, feats, head, relation, function)


def attributes_in(words: list[Analysis]) -> set[str]:
    """Name the attributes that some word has. A `pos` that only repeats `upos` is none."""
    had = {name for name in ATTRIBUTES if any(word.has(name) for word in words)}
    return had if any(word.pos not in ("", word.upos) for word in words) else had - {"pos"}


def _heads(text: Text) -> list[int | None]:
    """Number each word's head among all the words of a text."""
    return [
        None if head is None else start + head - 1 if head else ROOT
        for start, sentence in zip(text.starts, text.sentences, strict=False)
        for head in sentence.heads
    ]


def _renumbered(head: int | None, partners: Mapping[int, int]) -> int | None:
    return head if head is None or head == ROOT else partners.get(head, NOT_IN_GOLD)


class AnalysedWords:
    """What the gold and a result say of their words."""

    def __init__(self, alignment: Alignment) -> None:
        self.alignment = alignment
        gold, result = alignment.gold, alignment.result
        self._result_heads = _heads(result)
        heads = (_renumbered(head, alignment.partners) for head in self._result_heads)
        self.gold = list(map(analysis_of, gold.words, _heads(gold)))
        self.result = list(map(analysis_of, result.words, heads))
        self._wanted, self._found = (text.words_from(alignment.stretch) for text in (gold, result))
        #: The attributes that each side has.
        self.in_gold = attributes_in([self.gold[at] for at in self._wanted])
        self.in_result = attributes_in([self.result[at] for at in self._found])

    def score(self, layer: Layer) -> Table:
        """Count a layer's answers. Those of a word that only one side has are wrong."""
        table, partners = Table(), self.alignment.partners
        for at in self._found:
            if at not in partners:
                word = self.result[at]
                table.found.update(row for row, _ in layer.answers(word, word))
        in_result = dict(self.alignment.pairs)
        for at in self._wanted:
            gold = self.gold[at]
            if not is_counted(gold, layer):
                continue
            wanted = layer.answers(gold, gold)
            for row, _ in wanted:
                table.gold[row] += 1
            if at not in in_result:
                continue
            found = layer.answers(self.result[in_result[at]], gold)
            for answer in found:
                table.found[answer[0]] += 1
                table.right[answer[0]] += answer in wanted
            if found != wanted:
                both = self._comparison(at, in_result[at])
                for kind in layer.errors(both):
                    table.add_error(kind, partial(self._example, at, both, layer))
        return table

    def _comparison(self, wanted: int, found: int) -> Comparison:
        gold, result = self.gold[wanted], self.result[found]
        # The gold's tags describe both heads, so that an error in tagging does not blur them.
        if result.dephead == NOT_IN_GOLD:
            found_head = _word_at(self.result, self._result_heads[found])
        else:
            found_head = _word_at(self.gold, result.dephead)
        return Comparison(gold, result, _word_at(self.gold, gold.dephead), found_head)

    def _example(self, at: int, word: Comparison, layer: Layer) -> str:
        """Quote a word of the gold, with its two heads if the layer has heads that differ."""
        text = self.alignment.gold
        parts = [text.quote_words(Span("", at, at + 1))]
        if "dephead" in layer.attributes and word.found.dephead not in (None, word.gold.dephead):
            wanted, found = (head.form if head else "the root" for head in word[2:])
            parts.append(f"head: {wanted}  ≠  {found}")
        return "  ".join([*parts, f"(sentence {text.sentence_at(at) + 1:,})"])


def _word_at(words: list[Analysis], head: int | None) -> Analysis | None:
    return None if head is None or head == ROOT else words[head]


def is_counted(gold: Analysis, layer: Layer) -> bool:
    """Whether a word of the gold counts in a layer. One without any annotation never does."""
    if layer.skips_blanks:
        return all(map(gold.has, layer.attributes))
    return any(map(gold.has, ATTRIBUTES))
