"""Scoring phrases and marks: labelled stretches of words or of characters."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any, Literal, NamedTuple, TypeVar

from cascade.base.errors import Location
from cascade.base.spans import Extent, Span, overlaps
from cascade.document.text.kinds import Kind, kind_in_running_text
from cascade.document.words.model import LABEL
from cascade.document.words.sentence import Phrase, outermost_phrases
from cascade.workbench.score.alignment import Text
from cascade.workbench.score.layers import without_indexes
from cascade.workbench.score.tables import NO_LABEL, Table

Measure = Literal["labelled", "chunks", "brackets"]
S = TypeVar("S", bound=tuple[Any, ...])


@dataclass(slots=True)
class Markup(Phrase):
    """An element around words or characters."""

    #: Only marks are scored, unless labels are given.
    kind: Kind | Literal["unread"] = "mark"
    #: If it is in parts: where each stretch between them begins and ends.
    gaps: tuple[int, ...] = ()

    @property
    def function(self) -> str:
        """Its function labels, without indices."""
        return without_indexes(self.attributes["function"]) if "function" in self.attributes else ""


class Answer(NamedTuple):
    """All that is scored of a phrase or a mark."""

    label: str
    start: int
    end: int
    gaps: tuple[int, ...] = ()
    #: The attributes that must be right, as in ref="#a" or "no ref".
    values: tuple[str, ...] = ()

    @property
    def extent(self) -> tuple[int, int]:
        return self.start, self.end


#: What must agree for an answer to be right.
View = Callable[[Answer], tuple[Any, ...]]
#: Shows a labelled stretch in its context.
Quote = Callable[[Span], str]
#: Finds the place of a character in the gold.
Locate = Callable[[int], Location]
_BRACKETS: dict[str, View] = {
    "opening": lambda answer: (answer.label, answer.start, answer.values),
    "closing": lambda answer: (answer.label, answer.end, answer.values),
}


class Criteria(NamedTuple):
    """What is scored. `lexical` keeps the gold phrases that begin with a word."""

    measure: Measure = "labelled"
    labels: Collection[str] = ()
    lexical: bool = False
    attributes: Sequence[str] = ()

    @property
    def views(self) -> dict[str, View]:
        """Name the tables, each with what it compares."""
        return _BRACKETS if self.measure == "brackets" else {self.measure: tuple}

    def counted(self, markup: Iterable[Markup], is_gold: bool = False) -> list[Markup]:
        """Keep the elements that are scored. They come in the order of the text."""
        kept = [
            each
            for each in markup
            if each.start < each.end and (each.kind == "mark" or each.label in self.labels)
        ]
        if self.measure == "chunks":
            outermost = set(map(id, outermost_phrases(kept)))
            kept = [each for each in kept if id(each) in outermost]
        if self.lexical and is_gold:
            kept = list({each.start: each for each in kept}.values())
        return [each for each in kept if not self.labels or each.label in self.labels]

    def answers(self, markup: Iterable[Markup], is_gold: bool = False) -> list[Answer]:
        return [
            Answer(each.label, each.start, each.end, each.gaps, self._values(each))
            for each in self.counted(markup, is_gold)
        ]

    def _values(self, markup: Markup) -> tuple[str, ...]:
        values = ((name, markup.attributes.get(name, "").split()) for name in self.attributes)
        return tuple(f'{name}="{" ".join(v)}"' if v else f"no {name}" for name, v in values)


def markup_of(text: Text, stretch: Extent) -> list[Markup]:
    """List the elements around words that begin in a stretch.

    Of a label such as ADVP|PRT, ADVP counts.
    """
    found = []
    for first, sentence in zip(text.starts, text.sentences, strict=False):
        for phrase in sentence.phrases:
            start, end = text.extent(first + phrase.start, first + phrase.end)
            is_last = start == end == stretch.end  # nothing follows that it could belong to
            if not (stretch.start <= start < stretch.end or is_last):
                continue
            label, bar, _ = phrase.label.partition("|")
            values = phrase.attributes | {LABEL: phrase.label} if bar else phrase.attributes
            has_words = not all(word.is_bare for word in sentence.words[phrase.start : phrase.end])
            kind = kind_in_running_text(label, is_phrase=has_words)
            found.append(Markup(label, values, phrase.depth, start, end, kind=kind))
    return found


def unmatched(spans: list[S], others: list[S], view: Callable[[S], object] = tuple) -> list[S]:
    """List the spans that have no equal among the others, each of which serves only once."""
    available, rest = Counter(map(view, others)), []
    for span in sorted(spans, key=lambda span: span not in others):  # exact matches go first
        available[view(span)] -= 1
        if available[view(span)] < 0:
            rest.append(span)
    return rest


def _errors(missed: list[Answer], extra: list[Answer]) -> Iterator[tuple[str, list[Answer]]]:
    """Each missed phrase, with the wrong one that stands for it; then the other wrong ones."""
    blamed = set()
    for gold in missed:
        in_place = [s for s in extra if s.extent == gold.extent]
        alike = [s for s in extra if s.label == gold.label and overlaps(s.extent, gold.extent)]
        if not (rivals := [s for s in in_place if s in alike] or in_place or alike):
            yield f"{gold.label} missed", [gold]
            continue
        found = min(rivals, key=lambda s: abs(s.start - gold.start) + abs(s.end - gold.end))
        blamed.add(found)
        yield f"{gold.label} {_fault(gold, found)}", [gold, found]
    yield from ((f"{s.label} not in the gold", [s]) for s in extra if s not in blamed)


def _fault(gold: Answer, found: Answer) -> str:
    """Say how a wrong answer differs from the gold's."""
    if found.label != gold.label:
        return f"taken for {found.label}"
    if found.extent != gold.extent:
        return "too short" if found.end - found.start < gold.end - gold.start else "too long"
    if found.gaps != gold.gaps:
        return "in other parts"
    wrong = [pair for pair in zip(gold.values, found.values, strict=True) if pair[0] != pair[1]]
    return "with " + ", ".join(f"{wanted} taken for {given}" for wanted, given in wrong)


def score_phrases(
    gold: list[Markup],
    result: list[Markup],
    criteria: Criteria,
    quote: Quote,
    locate: Locate | None = None,
) -> dict[str, Table]:
    """Score the phrases or marks of a whole text, in a table for each thing measured."""
    tables = {name: Table() for name in criteria.views}
    for wanted, found in _overlapping(criteria.answers(gold, True), criteria.answers(result)):
        for name, view in criteria.views.items():
            table = tables[name]
            missed, extra = unmatched(wanted, found, view), unmatched(found, wanted, view)
            _count(table, *([each.label for each in side] for side in (wanted, found, missed)))
            for kind, answers in _errors(missed, extra):
                table.add_error(kind, partial(_example, answers, quote, locate))
    return tables


def score_functions(
    gold: list[Markup],
    result: list[Markup],
    criteria: Criteria,
    quote: Quote,
    locate: Locate | None = None,
) -> Table:
    """Score whole phrases with their function labels, in a row for each function.

    The errors are those of phrases that are right but for their function.
    """
    table = Table()
    sides = (
        [Answer(m.label, m.start, m.end, m.gaps, (m.function or NO_LABEL,)) for m in counted]
        for counted in (criteria.counted(gold, True), criteria.counted(result))
    )
    for wanted, found in _overlapping(*sides):
        missed, extra = unmatched(wanted, found), unmatched(found, wanted)
        _count(table, *([each.values[0] for each in side] for side in (wanted, found, missed)))
        for right in missed:
            if wrong := next((e for e in extra if e._replace(values=right.values) == right), None):
                extra.remove(wrong)
                both = [_with_function_in_label(each) for each in (right, wrong)]
                kind = f"{both[0].label} taken for {both[1].label}"
                table.add_error(kind, partial(_example, both, quote, locate))
    return table


def _with_function_in_label(answer: Answer) -> Answer:
    label = f"{answer.label}-{answer.values[0]}".removesuffix(f"-{NO_LABEL}")
    return answer._replace(label=label, values=())


def _overlapping(gold: list[Answer], found: list[Answer]) -> list[tuple[list[Answer], ...]]:
    """Group the answers that overlap, since comparing all would take quadratic time."""
    groups: list[tuple[list[Answer], ...]] = []
    answers = chain(((answer, 0) for answer in gold), ((answer, 1) for answer in found))
    end = 0
    for answer, side in sorted(answers, key=lambda each: each[0].start):
        if answer.start >= end:
            groups.append(([], []))
        groups[-1][side].append(answer)
        end = max(end, answer.end)
    return groups


def _count(table: Table, gold: list[str], found: list[str], missed: list[str]) -> None:
    table.gold.update(gold)
    table.found.update(found)
    table.right.update(gold)
    table.right.subtract(missed)


def _example(answers: list[Answer], quote: Quote, locate: Locate | None) -> str:
    shown = (Span(" ".join([each.label, *each.values]), *each.extent) for each in answers)
    return "  ≠  ".join(map(quote, shown)) + (f"  ({locate(answers[0].start)})" if locate else "")
