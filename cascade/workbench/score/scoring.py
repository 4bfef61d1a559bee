"""Precision, recall and F of a result against gold."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from cascade.base.spans import Span, overlaps
from cascade.corpus.opening import Corpus
from cascade.corpus.running import Run
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence, outermost_phrases
from cascade.formats.building import attributes, word
from cascade.formats.sentences import read_sentences
from cascade.workbench.score.comparing import in_context

Measure = Literal["labelled", "chunks", "brackets"]
#: What must agree for a phrase to be right.
View = Callable[[Span], tuple[Any, ...]]
_BRACKETS: dict[str, View] = {"opening": lambda s: s[:2], "closing": lambda s: s[::2]}
_EXAMPLES = 2
ALL = "all"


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

    def add(self, gold: list[Span], found: list[Span], view: View, forms: list[str]) -> None:
        missed, extra = unmatched(gold, found, view), unmatched(found, gold, view)
        self.gold.update(span.label for span in gold)
        self.found.update(span.label for span in found)
        self.right.update(span.label for span in gold)
        self.right.subtract(span.label for span in missed)
        for kind, spans in _errors(missed, extra):
            self.errors[kind] += 1
            if len(examples := self.examples.setdefault(kind, [])) < _EXAMPLES:
                examples.append("  ≠  ".join(in_context(forms, span) for span in spans))


def unmatched(spans: list[Span], others: list[Span], view: View = tuple) -> list[Span]:
    available, rest = Counter(map(view, others)), []
    for span in sorted(spans, key=lambda span: span not in others):  # exact matches go first
        available[view(span)] -= 1
        if available[view(span)] < 0:
            rest.append(span)
    return rest


def _errors(missed: list[Span], extra: list[Span]) -> Iterator[tuple[str, list[Span]]]:
    """Each missed phrase, with the wrong one that stands for it; then the other wrong ones."""
    blamed = set()
    for gold in missed:
        relabelled = [s for s in extra if s[1:] == gold[1:]]
        shifted = [s for s in extra if s.label == gold.label and overlaps(s[1:], gold[1:])]
        if not (rivals := relabelled or shifted):
            yield f"{gold.label} missed", [gold]
            continue
        found = min(rivals, key=lambda s: abs(s.start - gold.start) + abs(s.end - gold.end))
        blamed.add(found)
        length = "too short" if found.end - found.start < gold.end - gold.start else "too long"
        yield f"{gold.label} {f'taken for {found.label}' if relabelled else length}", [gold, found]
    yield from ((f"{s.label} not in the gold", [s]) for s in extra if s not in blamed)


def score(
    pairs: Iterable[tuple[Sentence, Sentence]],
    measure: Measure = "labelled",
    labels: Collection[str] = (),
    lexical: bool = False,
) -> dict[str, Table]:
    """A table for each thing measured. `lexical` keeps the gold phrases that begin with a word."""
    views: dict[str, View] = _BRACKETS if measure == "brackets" else {measure: tuple}
    tables = {name: Table() for name in views}

    def counted(sentence: Sentence, innermost: bool) -> list[Span]:
        phrases = sentence.syntactic_phrases(also=labels)
        spans = [p.span for p in (outermost_phrases(phrases) if measure == "chunks" else phrases)]
        if innermost:
            spans = list({span.start: span for span in spans}.values())
        spans = [span._replace(label=span.label.partition("|")[0]) for span in spans]
        return [span for span in spans if not labels or span.label in labels]

    for gold, result in pairs:
        wanted, found, forms = counted(gold, lexical), counted(result, False), gold.forms
        for name, view in views.items():
            tables[name].add(wanted, found, view, forms)
    return tables


def _tag(word: Word, kind: str) -> str:
    tag = word.tag if kind == "pos" else word.attributes.get(kind, "")
    return "" if tag == "_" else tag


def _has_tags(sentences: Iterable[Sentence], kind: str) -> bool:
    """Whether any word has this kind of tag. A `pos` that only repeats `upos` is none."""
    words = (word for sentence in sentences for word in sentence.words)
    if kind == "pos":
        return any(_tag(word, "pos") not in ("", _tag(word, "upos")) for word in words)
    return any(_tag(word, kind) for word in words)


def score_tags(pairs: Sequence[tuple[Sentence, Sentence]]) -> dict[str, Table]:
    """A table for each kind of tag that both sides have. Only the gold's tagged words count."""
    tables = {}
    for kind in ("pos", "upos"):
        if not all(_has_tags(side, kind) for side in zip(*pairs, strict=True)):
            continue
        tables[kind] = table = Table()
        for gold, result in pairs:
            tagged = [at for at, word in enumerate(gold.words) if _tag(word, kind)]
            wanted = [Span(_tag(gold.words[at], kind), at, at + 1) for at in tagged]
            found = [Span(_tag(result.words[at], kind), at, at + 1) for at in tagged]
            table.add(wanted, [span for span in found if span.label], tuple, gold.forms)
    return {kind: table for kind, table in tables.items() if table.gold}


def _bare_word(gold: Word, words_only: bool) -> str:
    """Write a word as XML, without attributes whose prefixes only the gold's file declares."""
    kept = {name: value for name, value in gold.attributes.items() if ":" not in name}
    return word(gold.form, attributes({} if words_only else kept))


def annotated(gold: list[Sentence], run: Run, words_only: bool = False) -> Iterator[Sentence]:
    """What a multiquery makes of the bare words. A problem's line is its sentence's number."""
    words = ([_bare_word(each, words_only) for each in sentence.words] for sentence in gold)
    text = (
        "<corpus>" + "\n".join(f"<s>{' '.join(sentence)}</s>" for sentence in words) + "</corpus>"
    )
    return read_sentences(run.annotate(Corpus.of_xml(text, "gold sentence")), "the result")
