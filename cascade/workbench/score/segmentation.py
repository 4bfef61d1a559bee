"""Scoring how a result has cut the text into words and sentences."""

from functools import partial
from itertools import pairwise

from cascade.base.errors import shortened
from cascade.base.spans import Span
from cascade.workbench.score.alignment import Alignment, Text
from cascade.workbench.score.layers import SENTENCES, WORDS
from cascade.workbench.score.tables import Table


def score_segmentation(alignment: Alignment) -> dict[str, Table]:
    """Make a table each for words and sentences, unless both sides have the same."""
    if alignment.has_same_sentences:
        return {}
    return {WORDS: _words(alignment), SENTENCES: _sentences(alignment)}


def _counted(label: str, gold: int, found: int, right: int) -> Table:
    table = Table()
    table.gold[label], table.found[label], table.right[label] = gold, found, right
    return table


def _words(alignment: Alignment) -> Table:
    gold, result = alignment.gold, alignment.result
    wanted, found = gold.words_from(alignment.stretch), result.words_from(alignment.stretch)
    table = _counted("word", len(wanted), len(found), len(alignment.pairs))
    pairs = [(wanted.start - 1, found.start - 1), *alignment.pairs, (wanted.stop, found.stop)]
    for (gold_before, before), (gold_after, after) in pairwise(pairs):
        missed, extra = Span("", gold_before + 1, gold_after), Span("", before + 1, after)
        if missed.start < missed.end or extra.start < extra.end:
            text, span = (gold, missed) if missed.start < missed.end else (result, extra)
            kind = f"{_spelled(gold, missed)} taken for {_spelled(result, extra)}"
            table.add_error(kind, partial(text.quote_words, span))
    return table


def _spelled(text: Text, span: Span) -> str:
    return f"“{shortened(' '.join(word.form for word in text.words[span.start : span.end]), 30)}”"


def _sentences(alignment: Alignment) -> Table:
    wanted, found = alignment.sentences(alignment.gold), alignment.sentences(alignment.result)
    table = _counted("sentence", len(wanted), len(found), len(wanted.keys() & found))
    gold_starts, starts = ({start for start, _ in side} for side in (wanted, found))
    # Each is shown on the side where its sentence goes on.
    for kind, text, places in (
        ("a start missed", alignment.result, gold_starts - starts),
        ("a start not in the gold", alignment.gold, starts - gold_starts),
    ):
        for place in sorted(places):
            table.add_error(kind, partial(text.quote, Span("", place, place + 1)))
    return table
