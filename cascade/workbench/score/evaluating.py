"""Scoring a whole corpus: by its words where they show every mark, and else by its characters."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from cascade.base.errors import CascadeError, log
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import Corpus, open_corpus
from cascade.corpus.running import Run
from cascade.document.reading.includes import Includes
from cascade.document.text.kinds import is_name_or_date
from cascade.document.words.dialect import PLAIN
from cascade.document.words.sentence import Sentence
from cascade.workbench.score import unscored
from cascade.workbench.score.characters import CharacterText
from cascade.workbench.score.comparing import aligned
from cascade.workbench.score.phrases import Criteria, Markup, Table, markup_of, score, score_marks
from cascade.workbench.score.scoring import annotated, score_tags
from cascade.workbench.score.unscored import Difference, Unscored
from cascade.workbench.score.xml_file import XmlFile

Pairs = list[tuple[Sentence, Sentence]]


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


class Evaluation(NamedTuple):
    tables: dict[str, Table]
    unscored: Unscored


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


def evaluate(gold: Side, result: Side, criteria: Criteria, part: Part) -> Evaluation:
    """Score a result that is already annotated."""
    pairs: Pairs = []
    try:
        pairs += list(aligned(gold.sentences, result.sentences, ("the gold", result.name)))
    except CascadeError:
        is_raw = not (gold.is_tokenized and result.is_tokenized)
        if not (gold.is_plain and result.is_plain and (is_raw or gold.has_marks(criteria))):
            raise
    if pairs and not (gold.is_xml or result.is_xml):
        return _by_words(pairs[part.of(len(pairs))], gold, criteria, Counter())
    texts = CharacterText(gold.files), CharacterText(result.files)
    fault = texts[0].difference(texts[1])
    if not fault:
        texts[1].adopt_kinds(texts[0])
    if fault and not pairs:
        raise fault
    are_inline = not any(file.dialect.phrases for file in gold.files + result.files)
    is_hidden = are_inline and any(_hidden(text, criteria) for text in texts)
    if not pairs or (is_hidden and not fault and part.is_whole):
        return _by_characters(*texts, pairs, criteria, part)
    outside = Counter(_outside_sentences(*texts, criteria, fault) if part.is_whole else ())
    return _by_words(pairs[part.of(len(pairs))], gold, criteria, outside)


def evaluate_run(
    gold: Side, run: Run, criteria: Criteria, part: Part, words_only: bool = False
) -> Evaluation:
    """Take the phrases or marks off the gold, run a multiquery, and score what it makes."""
    if words_only and not gold.sentences:
        raise CascadeError("--words-only needs a gold with words, and this one has none")
    hidden: list[Markup] = []
    if not gold.sentences or (gold.is_xml and gold.is_plain):
        text = CharacterText(gold.files)
        hidden, marks = _hidden(text, criteria), criteria.counted(text.markup)
        is_edition = hidden or (marks and all(is_name_or_date(each.label) for each in marks))
        if not gold.sentences or (is_edition and part.is_whole and not words_only):
            return _run_on_text(gold, text, run, criteria, part)
    wanted = gold.sentences[part.of(len(gold.sentences))]
    words_only = words_only or not _has_phrases(gold, criteria)
    pairs = list(aligned(wanted, annotated(wanted, run, words_only), ("the gold", "the result")))
    run.finish()
    outside = Counter(unscored.in_markup(hidden, [], criteria, are_scored=False))
    return _by_words(pairs, gold, criteria, outside, words_only, is_run=True)


def _run_on_text(
    gold: Side, text: CharacterText, run: Run, criteria: Criteria, part: Part
) -> Evaluation:
    marks = (m for m in text.markup if m.kind == "mark" or m.label in criteria.labels)
    elements = {element for mark in marks for element in text.elements(mark)}
    outputs = ("".join(run.annotate(file.without(elements))) for file in gold.files)
    names = (f"the result for {file.name}" for file in gold.files)
    result = Side(map(Corpus.of_xml, outputs, names), "the result")
    run.finish()
    return evaluate(gold, result, criteria, part)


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


def _by_words(
    pairs: Pairs,
    gold: Side,
    criteria: Criteria,
    differences: Unscored,
    words_only: bool = False,
    is_run: bool = False,
) -> Evaluation:
    has_phrases = _has_phrases(gold, criteria)
    tables = score(pairs, *criteria) if has_phrases else {}
    tags = {k: t for k, t in score_tags(pairs).items() if words_only or not has_phrases or t.errors}
    if not has_phrases and not tags:
        raise CascadeError(
            "the gold has no phrases to score against, nor a kind of tag that the result has too"
        )
    if has_phrases and not any(table.gold for table in tables.values()):
        raise CascadeError("the gold has no phrases to score against")
    seen: list[Markup] = []
    for wanted, found in pairs:
        sides = markup_of(wanted), markup_of(found)
        seen += sides[0] if criteria.attributes else ()
        differences.update(unscored.in_markup(*sides, criteria))
        if not has_phrases:  # there is no table for the result's
            extra = criteria.counted(sides[1])
            differences.update(Difference(f"<{m.label}>, which the gold lacks") for m in extra)
        names = () if is_run else unscored.differing(wanted.attributes, found.attributes)
        differences.update(Difference(f"@{name} of sentences") for name in names)
    differences.update(unscored.in_words(pairs, tags, has_prefixes=not is_run))
    _check_attributes(seen, criteria)
    return Evaluation(tables | tags, differences)


def _by_characters(
    gold: CharacterText, result: CharacterText, pairs: Pairs, criteria: Criteria, part: Part
) -> Evaluation:
    chosen = part.of(len(gold.characters) + 1)
    wanted, found = (
        [
            each
            for each in text.markup
            if chosen.start <= each.start < chosen.stop
            if not (pairs and each.kind == "word" and text.is_shown_by_words(each))
            or each.label in criteria.labels
        ]
        for text in (gold, result)
    )
    tables = score_marks(wanted, found, criteria, gold.quote, gold.locate)
    if not any(table.gold for table in tables.values()):
        labels = sorted({each.label for each in wanted if each.start < each.end})
        hint = f"; --labels can name {', '.join(labels)}" if labels else ""
        raise CascadeError(f"the gold has no phrases or marks to score against{hint}")
    tags = {kind: table for kind, table in score_tags(pairs).items() if table.errors}
    differences = Counter(unscored.in_markup(wanted, found, criteria))
    differences.update(unscored.in_words(pairs, tags))
    _check_attributes(wanted, criteria)
    return Evaluation(tables | tags, differences)


def _check_attributes(gold: list[Markup], criteria: Criteria) -> None:
    """Warn of an attribute that is asked for in vain. It may be misspelt."""
    marks = [each for each in gold if each.kind == "mark" or each.label in criteria.labels]
    for name in criteria.attributes:
        if not any(name in each.attributes for each in marks):
            log.warning("--attributes: no phrase or mark of the gold has '%s'", name)
