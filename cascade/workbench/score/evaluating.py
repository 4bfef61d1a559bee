"""Scoring a whole corpus: by its words where they show every mark, and else by its characters."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from cascade.base.errors import CascadeError
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import Corpus, open_corpus
from cascade.corpus.running import Run
from cascade.document.reading.includes import Includes
from cascade.document.text.kinds import is_name_or_date
from cascade.document.words.dialect import PLAIN
from cascade.document.words.sentence import Sentence
from cascade.workbench.score import unscored
from cascade.workbench.score.alignment import Alignment
from cascade.workbench.score.characters import CharacterText
from cascade.workbench.score.layers import ATTRIBUTES
from cascade.workbench.score.phrases import Criteria, Markup, markup_of
from cascade.workbench.score.scoring import Evaluation, annotated
from cascade.workbench.score.unscored import Difference
from cascade.workbench.score.words import analysis_of, attributes_in
from cascade.workbench.score.xml_file import XmlFile


class Part(NamedTuple):
    """The `first` to the `last` of so many equal parts."""

    first: int = 1
    last: int = 1
    parts: int = 1

    def of(self, size: int) -> slice:
        return slice(size * (self.first - 1) // self.parts, size * self.last // self.parts)

    @property
    def is_whole(self) -> bool:
        return (self.first, self.last) == (1, self.parts)


class Side:
    """The gold or a result, as files and as sentences."""

    def __init__(self, corpora: Iterator[Corpus], name: str) -> None:
        self.name = name
        self.files: list[XmlFile] = []
        self.sentences: list[Sentence] = []
        for corpus in corpora:
            self.files.append(XmlFile(corpus))
            self.sentences += self.files[-1].sentences()

    @classmethod
    def read(cls, corpora: Sequence[Path], format: str | None) -> Self:
        paths = list(files_in(corpora))
        includes = Includes.among(paths)
        opened = (open_corpus(path, format, includes=includes) for path in paths)
        return cls(opened, ", ".join(map(str, corpora)))

    @property
    def is_xml(self) -> bool:
        return any(file.is_xml for file in self.files)

    @property
    def is_plain(self) -> bool:
        """Whether its marks are elements around its text. Other dialects keep them apart."""
        return all(file.dialect is PLAIN for file in self.files)

    def has_marks(self, criteria: Criteria) -> bool:
        """Whether it is XML with something to score by characters."""
        return self.is_xml and bool(criteria.counted(CharacterText(self.files).markup))

    @cached_property
    def is_tokenized(self) -> bool:
        words = [word for sentence in self.sentences for word in sentence.words]
        return bool(words) and not any(word.is_bare for word in words)


def evaluate(
    gold: Side, result: Side, criteria: Criteria, part: Part, given: Collection[str] = ()
) -> Evaluation:
    """Score a result that is already annotated. `given` names the attributes that it began with."""
    alignment = None
    try:
        alignment = Alignment.of(gold.sentences, result.sentences, result.name)
        alignment = alignment.within(part.of(len(gold.sentences)))
    except CascadeError:
        if not _can_compare_characters(gold, result, criteria):
            raise
    if not (gold.sentences and result.sentences):
        alignment = None
    evaluation = Evaluation(criteria, given)
    if alignment and not (gold.is_xml or result.is_xml):
        return _by_words(evaluation, alignment, gold)
    texts = CharacterText(gold.files), CharacterText(result.files)
    fault = texts[0].difference(texts[1])
    if not fault:
        texts[1].adopt_kinds(texts[0])
    if not alignment:
        if fault:
            raise fault
        if gold.is_tokenized and result.is_tokenized:
            evaluation.unscored[Difference("the words that stand in sentences")] += 1
        return _by_characters(evaluation, *texts, None, part)
    are_inline = not any(file.dialect.phrases for file in gold.files + result.files)
    is_hidden = are_inline and part.is_whole and any(_hidden(text, criteria) for text in texts)
    is_cut_otherwise = not alignment.has_same_sentences
    is_raw = is_cut_otherwise and not (gold.is_tokenized and result.is_tokenized)
    if not fault and (is_hidden or (is_cut_otherwise and _has_own_marks(gold, result, criteria))):
        return _by_characters(evaluation, *texts, None if is_raw else alignment, part)
    if part.is_whole:
        evaluation.unscored.update(_outside_sentences(*texts, criteria, fault))
    return _by_words(evaluation, alignment, gold)


def _can_compare_characters(gold: Side, result: Side, criteria: Criteria) -> bool:
    """Whether there may be something to score, although the words cannot be paired."""
    is_raw = not (gold.is_tokenized and result.is_tokenized)
    return (is_raw and gold.is_plain and result.is_plain) or _has_own_marks(gold, result, criteria)


def _has_own_marks(gold: Side, result: Side, criteria: Criteria) -> bool:
    """Whether the gold has marks that can be found in both texts without regard to words."""
    return gold.is_plain and result.is_plain and gold.has_marks(criteria)


def evaluate_run(
    gold: Side, run: Run, criteria: Criteria, part: Part, given: Collection[str] | None = None
) -> Evaluation:
    """Take the phrases or marks off the gold, run a multiquery, and score what it makes.

    The words keep the attributes in `given`. By default they keep all if the gold has phrases or
    marks, and else none.
    """
    if given is not None:
        _check_given(gold, given)
    hidden: list[Markup] = []
    if not gold.sentences or (gold.is_xml and gold.is_plain):
        text = CharacterText(gold.files)
        hidden, marks = _hidden(text, criteria), criteria.counted(text.markup)
        is_edition = hidden or (marks and all(is_name_or_date(each.label) for each in marks))
        if not gold.sentences or (is_edition and part.is_whole and given is None):
            return _run_on_text(gold, text, run, criteria, part)
    if given is None and not _has_phrases(gold, criteria):
        given = ()
    wanted = gold.sentences[part.of(len(gold.sentences))]
    alignment = Alignment.of(wanted, list(annotated(wanted, run, given)))
    run.finish()
    evaluation = Evaluation(criteria, ATTRIBUTES if given is None else given, is_run=True)
    evaluation.unscored.update(unscored.in_markup(hidden, [], criteria, are_scored=False))
    return _by_words(evaluation, alignment, gold)


def _check_given(gold: Side, given: Collection[str]) -> None:
    if not gold.sentences:
        option = "--given" if given else "--words-only"
        raise CascadeError(f"{option} needs a gold with words, and this one has none")
    words = [analysis_of(word) for sentence in gold.sentences for word in sentence.words]
    if lacking := sorted(set(given) - attributes_in(words)):
        raise CascadeError(f"--given: no word of the gold has {' or '.join(lacking)}")


def _run_on_text(
    gold: Side, text: CharacterText, run: Run, criteria: Criteria, part: Part
) -> Evaluation:
    marks = (m for m in text.markup if m.kind == "mark" or m.label in criteria.labels)
    elements = {element for mark in marks for element in text.elements(mark)}
    outputs = ("".join(run.annotate(file.without(elements))) for file in gold.files)
    names = (f"the result for {file.name}" for file in gold.files)
    result = Side(map(Corpus.of_xml, outputs, names), "the result")
    run.finish()
    return evaluate(gold, result, criteria, part, ATTRIBUTES)


def _hidden(text: CharacterText, criteria: Criteria) -> list[Markup]:
    """List the marks to be scored that are not among the phrases of sentences."""
    return [
        each
        for each in criteria.counted(text.markup)
        if not text.is_in_sentence(each) or each.kind in ("word", "structure")
    ]


def _has_phrases(gold: Side, criteria: Criteria) -> bool:
    return any(sentence.syntactic_phrases(also=criteria.labels) for sentence in gold.sentences)


def _outside_sentences(
    gold: CharacterText, result: CharacterText, criteria: Criteria, fault: CascadeError | None
) -> Iterator[Difference]:
    """Find what differs where the words of sentences do not show it."""
    wanted, found = (
        [m for m in text.markup if not text.is_shown_by_words(m)] for text in (gold, result)
    )
    if fault:  # places cannot be compared, so no mark can be told to be right
        yield Difference(f"text outside the sentences' words; {fault}")
        for side in (wanted, found):
            marks = [each for each in side if each.kind == "mark"]
            yield from unscored.in_markup(marks, [], criteria, are_scored=False)
    else:
        for what, _ in unscored.in_markup(wanted, found, criteria, are_scored=False):
            yield Difference(what)


def _by_words(evaluation: Evaluation, alignment: Alignment, gold: Side) -> Evaluation:
    criteria = evaluation.criteria
    wanted, found = (markup_of(t, alignment.stretch) for t in (alignment.gold, alignment.result))
    if _has_phrases(gold, criteria):
        if not criteria.counted(wanted, True):
            raise CascadeError("the gold has no phrases to score against")
        evaluation.add_phrases(wanted, found, alignment.gold.quote)
    else:
        evaluation.add_unscored_phrases(wanted, found)
    evaluation.add_words(alignment)
    if evaluation.tables.keys() <= set(evaluation.given):
        lacking = ", ".join(evaluation.lacking)
        raise CascadeError(
            "the gold has no phrases to score against, nor a layer of words that the result has too"
            + (f"; the result has no {lacking}" if lacking else "")
        )
    if not evaluation.is_run:
        evaluation.unscored.update(unscored.in_sentences(alignment))
    return evaluation


def _by_characters(
    evaluation: Evaluation,
    gold: CharacterText,
    result: CharacterText,
    alignment: Alignment | None,
    part: Part,
) -> Evaluation:
    criteria, chosen = evaluation.criteria, part.of(len(gold.characters) + 1)
    wanted, found = (
        [
            each
            for each in text.markup
            if chosen.start <= each.start < chosen.stop
            if not (alignment and each.kind == "word" and text.is_shown_by_words(each))
            or each.label in criteria.labels
        ]
        for text in (gold, result)
    )
    if not criteria.counted(wanted, True):
        labels = sorted({each.label for each in wanted if each.start < each.end})
        hint = f"; --labels can name {', '.join(labels)}" if labels else ""
        raise CascadeError(f"the gold has no phrases or marks to score against{hint}")
    evaluation.add_phrases(wanted, found, gold.quote, gold.locate)
    if alignment:
        evaluation.add_words(alignment)
    return evaluation
