"""Scoring phrases and marks: labelled stretches of words or of characters."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple, TypeVar

from cascade.base.errors import Location
from cascade.base.spans import Span, overlaps
from cascade.document.text.kinds import Kind, kind_in_running_text
from cascade.document.words.model import LABEL
from cascade.document.words.sentence import Phrase, Sentence, outermost_phrases
from cascade.workbench.score.comparing import in_context

Measure = Literal["labelled", "chunks", "brackets"]
_EXAMPLES = 2
ALL = "all"
S = TypeVar("S", bound=tuple[Any, ...])


@dataclass(slots=True)
class Markup(Phrase):
    """An element around words or characters."""

    #: Only marks are scored, unless labels are given.
    kind: Kind | Literal["unread"] = "mark"
    #: If it is in parts: where each stretch between them begins and ends.
    gaps: tuple[int, ...] = ()


class Answer(NamedTuple):
    """All that is scored of a phrase, a mark or a tag."""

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


def markup_of(sentence: Sentence) -> list[Markup]:
    """List the elements around a sentence's words. Of a label such as ADVP|PRT, ADVP counts."""
    found = []
    for phrase in sentence.phrases:
        label, bar, _ = phrase.label.partition("|")
        values = phrase.attributes | {LABEL: phrase.label} if bar else phrase.attributes
        has_words = not all(word.is_bare for word in sentence.words[phrase.start : phrase.end])
        kind = kind_in_running_text(label, is_phrase=has_words)
        found.append(Markup(label, values, phrase.depth, phrase.start, phrase.end, kind=kind))
    return found


class Figures(NamedTuple):
    gold: int
    found: int
    right: int
    precision: float
    recall: float
    f: float


@dataclass
class Table:
    gold: Counter[str] = field(default_factory=Counter)
    found: Counter[str] = field(default_factory=Counter)
    right: Counter[str] = field(default_factory=Counter)
    errors: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)

    def figures(self, label: str | None = None) -> Figures:
        sides = self.gold, self.found, self.right
        gold, found, right = (side.total() if label is None else side[label] for side in sides)
        percent = [100 * right / max(n, 1) for n in (found, gold)]
        return Figures(
            gold, found, right, percent[0], percent[1], 200 * right / max(gold + found, 1)
        )

    def labels(self) -> list[str]:
        return sorted(self.gold | self.found, key=lambda label: (-self.gold[label], label))

    def add(
        self,
        gold: list[Answer],
        found: list[Answer],
        view: View,
        quote: Quote,
        locate: Locate | None = None,
    ) -> None:
        missed, extra = unmatched(gold, found, view), unmatched(found, gold, view)
        self.gold.update(span.label for span in gold)
        self.found.update(span.label for span in found)
        self.right.update(span.label for span in gold)
        self.right.subtract(span.label for span in missed)
        for kind, spans in _errors(missed, extra):
            self.errors[kind] += 1
            if len(examples := self.examples.setdefault(kind, [])) < _EXAMPLES:
                shown = (Span(" ".join([s.label, *s.values]), *s.extent) for s in spans)
                place = f"  ({locate(spans[0].start)})" if locate else ""
                examples.append("  ≠  ".join(map(quote, shown)) + place)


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


def score(
    pairs: Iterable[tuple[Sentence, Sentence]],
    measure: Measure = "labelled",
    labels: Collection[str] = (),
    lexical: bool = False,
    attributes: Sequence[str] = (),
) -> dict[str, Table]:
    """Score the phrases of sentences, in a table for each thing measured."""
    criteria = Criteria(measure, labels, lexical, attributes)
    tables = {name: Table() for name in criteria.views}
    for gold, result in pairs:
        wanted, found = criteria.answers(markup_of(gold), True), criteria.answers(markup_of(result))
        for name, view in criteria.views.items():
            tables[name].add(wanted, found, view, partial(in_context, gold.forms))
    return tables


def score_marks(
    gold: list[Markup], result: list[Markup], criteria: Criteria, quote: Quote, locate: Locate
) -> dict[str, Table]:
    """Score the marks of a whole text, in the same tables."""
    sides = criteria.answers(gold, True), criteria.answers(result)
    answers = [(answer, side) for side in (0, 1) for answer in sides[side]]
    # Only marks that overlap need comparing, which keeps a long text from taking quadratic time.
    groups: list[tuple[list[Answer], list[Answer]]] = []
    end = 0
    for answer, side in sorted(answers, key=lambda each: each[0].start):
        if answer.start >= end:
            groups.append(([], []))
        groups[-1][side].append(answer)
        end = max(end, answer.end)
    tables = {name: Table() for name in criteria.views}
    for name, view in criteria.views.items():
        for wanted, found in groups:
            tables[name].add(wanted, found, view, quote, locate)
    return tables
