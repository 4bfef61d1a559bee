"""Scoring every layer that the gold has, and making a result from the gold's words."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from cascade.base.errors import log
from cascade.corpus.opening import Corpus
from cascade.corpus.running import Run
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.formats.building import attributes, word
from cascade.formats.sentences import read_sentences
from cascade.workbench.score import unscored
from cascade.workbench.score.alignment import Alignment
from cascade.workbench.score.layers import FUNCTIONS, LAYERS, TAGS, Layer
from cascade.workbench.score.phrases import (
    Criteria,
    Locate,
    Markup,
    Quote,
    score_functions,
    score_phrases,
)
from cascade.workbench.score.segmentation import score_segmentation
from cascade.workbench.score.tables import Table
from cascade.workbench.score.unscored import Difference, Unscored
from cascade.workbench.score.words import AnalysedWords

#: The attributes that a run may be given one by one.
GIVABLE = ("pos", "upos", "lemma", "feats")


@dataclass
class Evaluation:
    """A table for each layer that is scored, and an account of all the rest."""

    criteria: Criteria
    #: The attributes of the gold's words that the result was made from.
    given_attributes: Collection[str] = ()
    #: Whether it was made by `annotated`, which passes on only the words.
    is_run: bool = False
    tables: dict[str, Table] = field(default_factory=dict)
    #: The gold's layers that the result has nothing of, each with the differences that follow.
    lacking: dict[str, list[Difference]] = field(default_factory=dict)
    #: The gold's layers that it was made from. One has a table only if it was changed.
    given: list[str] = field(default_factory=list)
    unscored: Unscored = field(default_factory=Counter)

    def add_phrases(
        self, gold: list[Markup], result: list[Markup], quote: Quote, locate: Locate | None = None
    ) -> None:
        """Score phrases or marks, and their functions."""
        criteria = self.criteria
        self.tables |= score_phrases(gold, result, criteria, quote, locate)
        if any(each.function for each in criteria.counted(gold, True)):
            if any(each.function for each in criteria.counted(result)):
                self.tables[FUNCTIONS] = score_functions(gold, result, criteria, quote, locate)
            else:
                self.lacking[FUNCTIONS] = [unscored.of_phrases("function")]
        self._add_differences(gold, result)

    def add_unscored_phrases(self, gold: list[Markup], result: list[Markup]) -> None:
        """Account for the phrases of a result, where the gold has only other markup."""
        self._add_differences(gold, result)
        extra = self.criteria.counted(result)
        self.unscored.update(Difference(f"<{each.label}>, which the gold lacks") for each in extra)

    def _add_differences(self, gold: list[Markup], result: list[Markup]) -> None:
        """Count what differs in no table, and warn of an attribute that is asked for in vain."""
        criteria, has_functions = self.criteria, FUNCTIONS in self.tables
        self.unscored += Counter(
            unscored.in_markup(gold, result, criteria, scores_functions=has_functions)
        )
        marks = [each for each in gold if each.kind == "mark" or each.label in criteria.labels]
        for name in criteria.attributes:
            if not any(name in each.attributes for each in marks):
                log.warning("--attributes: no phrase or mark of the gold has '%s'", name)

    def add_words(self, alignment: Alignment) -> None:
        """Score the words and their layers. Any phrases must have been added."""
        words, scored = AnalysedWords(alignment), dict[Layer, Table]()
        for layer in LAYERS:
            needed = set(layer.attributes)
            if not needed <= words.in_gold:
                continue
            is_given = not needed.isdisjoint(self.given_attributes)
            if layer.variant_of and (is_given or layer.variant_of in self.lacking):
                continue
            if is_given:
                self.given.append(layer.name)
            if not needed <= words.in_result:
                self.lacking[layer.name] = list(map(unscored.of_words, needed - words.in_result))
            elif (table := words.score(layer)).errors or not is_given:
                scored[layer] = table
        has_only_tags = all(layer in TAGS for layer in scored)
        if self.tables and has_only_tags and alignment.has_same_sentences and not self.is_run:
            # Beside phrases, tags without an error were most likely the parser's input.
            scored = {layer: table for layer, table in scored.items() if table.errors}
        self.tables |= score_segmentation(alignment)
        self.tables |= {layer.name: table for layer, table in scored.items() if table.gold}
        self.unscored.update(unscored.in_words(words, scored, has_prefixes=not self.is_run))


def _as_input(gold: Word, given: Collection[str] | None) -> str:
    """Write a word as XML, without attributes whose prefixes only the gold's file declares."""
    kept = {name: value for name, value in gold.attributes.items() if ":" not in name}
    if given is not None:
        values = kept | {"pos": gold.tag, "lemma": gold.lemma}
        kept = {name: values[name] for name in given if values.get(name)}
    return word(gold.form, attributes(kept))


def annotated(
    gold: list[Sentence], run: Run, given: Collection[str] | None = None
) -> Iterator[Sentence]:
    """Run a multiquery on the words, with the attributes in `given` or else with all.

    A problem's line is its sentence's number.
    """
    words = ([_as_input(each, given) for each in sentence.words] for sentence in gold)
    text = (
        "<corpus>" + "\n".join(f"<s>{' '.join(sentence)}</s>" for sentence in words) + "</corpus>"
    )
    return read_sentences(run.annotate(Corpus.of_xml(text, "gold sentence")), "the result")
