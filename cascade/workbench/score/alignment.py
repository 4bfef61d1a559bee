"""Pairing the words of a result with the gold's, also where the text was cut otherwise.

The pairs are those of UD's scorer, udtools.udeval.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise, zip_longest
from typing import NamedTuple, Self

from cascade.base.errors import CascadeError
from cascade.base.spans import Extent, Span
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.formats.conllu import rows
from cascade.workbench.score.comparing import in_context


class _Token(NamedTuple):
    """A piece of the written text: one word, or a multiword token such as French du."""

    form: str
    words: int = 1


class Text:
    """The words of all sentences in one row, numbered from 0.

    Each has an extent. That counts the characters of `tokens` without white space, if there are
    tokens, and else words.
    """

    def __init__(self, sentences: list[Sentence], tokens: Sequence[_Token] = ()) -> None:
        self.sentences = sentences
        self.words = [word for sentence in sentences for word in sentence.words]
        #: The number of each sentence's first word, and last the number of all words.
        self.starts = [0, *accumulate(len(sentence.words) for sentence in sentences)]
        self.tokens = [token for token in tokens for _ in range(token.words)]
        pieces = ["".join(token.form.split()) for token in tokens]
        self.characters = "".join(pieces)
        edges = pairwise([0, *accumulate(map(len, pieces))])
        self.extents = [
            Extent(*edge) for edge, t in zip(edges, tokens, strict=True) for _ in range(t.words)
        ] or [Extent(at, at + 1) for at in range(len(self.words))]

    def extent(self, start: int, end: int) -> Extent:
        """Give the extent of the words from `start` up to `end`."""
        size = self.extents[-1].end if self.extents else 0
        first = self.extents[start].start if start < len(self.words) else size
        return Extent(first, self.extents[end - 1].end if start < end else first)

    def words_from(self, stretch: Extent) -> range:
        """Give the numbers of the words that begin in a stretch."""
        return range(*(bisect_left(self.extents, (edge,)) for edge in stretch))

    def sentence_at(self, word: int) -> int:
        """Give the number, from 0, of the sentence that holds a word."""
        return bisect_right(self.starts, word) - 1

    def quote_words(self, span: Span) -> str:
        """Show some words in brackets, between their neighbours in the sentence."""
        start = self.starts[self.sentence_at(span.start)]
        end = self.starts[self.sentence_at(span.end - 1) + 1]
        forms = [word.form for word in self.words[start:end]]
        return in_context(forms, Span(span.label, span.start - start, span.end - start))

    def quote(self, span: Span) -> str:
        """Show the words that an extent touches in the same way."""
        start = bisect_right(self.extents, span.start, key=lambda extent: extent.end)
        return self.quote_words(Span(span.label, start, bisect_left(self.extents, (span.end,))))

    def is_multiword(self, word: int) -> bool:
        return self.tokens[word].words > 1


@dataclass
class Alignment:
    """The words of the gold and of a result, and which of them are the same word."""

    gold: Text
    result: Text
    #: For each word of the result that the gold has too, its number there.
    partners: dict[int, int]
    #: What begins in this stretch is scored.
    stretch: Extent
    has_same_sentences: bool

    @classmethod
    def of(cls, gold: list[Sentence], result: list[Sentence], name: str = "the result") -> Self:
        """Pair the words. It is an error if they do not spell the same text."""
        is_same = [each.forms for each in gold] == [each.forms for each in result]
        if is_same:
            wanted, found = Text(gold), Text(result)
            partners = {at: at for at in range(len(wanted.words))}
        else:
            wanted, found = _as_characters(gold, result, name)
            partners = dict(_partners(wanted, found))
        return cls(wanted, found, partners, wanted.extent(0, len(wanted.words)), is_same)

    def within(self, sentences: slice) -> Self:
        """Score only the text of these sentences of the gold."""
        start, end = (self.gold.starts[at] for at in (sentences.start, sentences.stop))
        return replace(self, stretch=self.gold.extent(start, end))

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """The scored words that both have, by their numbers in the gold and in the result."""
        scored = self.gold.words_from(self.stretch)
        return [(wanted, found) for found, wanted in self.partners.items() if wanted in scored]

    def sentences(self, text: Text) -> dict[Extent, Sentence]:
        """Give the scored sentences of one side by their extents."""
        scored = text.words_from(self.stretch)
        return {
            text.extent(start, end): sentence
            for sentence, (start, end) in zip(text.sentences, pairwise(text.starts), strict=True)
            if start < end and start in scored
        }


def _as_characters(gold: list[Sentence], result: list[Sentence], name: str) -> tuple[Text, Text]:
    """Read both sides as the same characters.

    Most formats have no multiword tokens, so the forms of the words are tried too.
    """
    sides = gold, result
    written = [Text(side, [token for each in side for token in _tokens(each)]) for side in sides]
    if written[0].characters == written[1].characters:
        return written[0], written[1]
    spelled = [Text(side, [_Token(f) for each in side for f in each.forms]) for side in sides]
    if spelled[0].characters == spelled[1].characters:
        return spelled[0], spelled[1]
    # The reading that agrees for longer shows the real difference.
    faults = (_first_difference(wanted, found, name) for wanted, found in (spelled, written))
    raise CascadeError(max(faults, key=lambda fault: fault[0])[1])


def _tokens(sentence: Sentence) -> Iterator[_Token]:
    at, words = 0, sentence.words
    columns = rows.columns_of(sentence.attributes.get(rows.COLUMNS, ""))
    while at < len(words):
        token = _token_at(words[at], columns)
        yield token._replace(words=min(token.words, len(words) - at))
        at += token.words


def _token_at(word: Word, columns: rows.Columns) -> _Token:
    """Give the multiword token that begins with a word, or else the word."""
    for line in word.attributes.get("rows-before", "").splitlines():
        row = columns.row(line.split("\t"))
        if numbers := rows.span(row):
            return _Token(row[rows.FORM], len(numbers))
    return _Token(word.form)


def _first_difference(gold: Text, result: Text, name: str) -> tuple[int, str]:
    """Find the word of the gold at which two texts part, and say what each has there."""
    pairs = enumerate(zip_longest(gold.characters, result.characters))
    place = next(at for at, (wanted, found) in pairs if wanted != found)
    gold_edges, edges = ({0, *(extent.end for extent in t.extents)} for t in (gold, result))
    edge = max(edge for edge in gold_edges & edges if edge <= place)
    wanted, found = (bisect_left(text.extents, (edge,)) for text in (gold, result))
    if found == len(result.words) and wanted in gold.starts:
        return wanted, f"{name} has no sentence {gold.sentence_at(wanted) + 1:,}; the gold has"
    if wanted == len(gold.words) and found in result.starts:
        return wanted, f"the gold has no sentence {result.sentence_at(found) + 1:,}; {name} has"
    sentence = gold.sentence_at(min(wanted, len(gold.words) - 1))
    a, b = (
        text.tokens[at].form if at < len(text.words) else ""
        for text, at in ((gold, wanted), (result, found))
    )
    return wanted, (
        f"sentence {sentence + 1:,} has other words: word {wanted - gold.starts[sentence] + 1} "
        f"is '{a}' in the gold, but '{b}' in {name}"
    )


def _partners(gold: Text, result: Text) -> Iterator[tuple[int, int]]:
    """Pair each word of the result with the gold's word of the same extent.

    The words of a multiword token have no extents of their own, and are paired by their forms.
    """
    wanted = found = 0
    while wanted < len(gold.words) and found < len(result.words):
        if gold.is_multiword(wanted) or result.is_multiword(found):
            in_gold, in_result = _around_multiword(gold, result, wanted, found)
            forms = (
                [text.words[at].form.lower() for at in numbers]
                for text, numbers in ((gold, in_gold), (result, in_result))
            )
            yield from ((in_result[b], in_gold[a]) for a, b in _common_subsequence(*forms))
            wanted, found = in_gold.stop, in_result.stop
        elif gold.extents[wanted] == result.extents[found]:
            yield found, wanted
            wanted, found = wanted + 1, found + 1
        elif gold.extents[wanted].start <= result.extents[found].start:
            wanted += 1
        else:
            found += 1


def _around_multiword(gold: Text, result: Text, wanted: int, found: int) -> tuple[range, range]:
    """Find each side's words in a multiword token, and in those that overlap it in turn."""
    texts, at = (gold, result), [wanted, found]
    side, other = (0, 1) if gold.is_multiword(wanted) else (1, 0)
    start, end = texts[side].extents[at[side]]
    if not texts[other].is_multiword(at[other]) and texts[other].extents[at[other]].start < start:
        at[other] += 1
    first = list(at)

    def is_inside(side: int) -> bool:
        if at[side] == len(texts[side].words):
            return False
        extent = texts[side].extents[at[side]]
        return extent.start < end if texts[side].is_multiword(at[side]) else extent.end <= end

    while is_inside(0) or is_inside(1):
        unfinished = (side for side in (0, 1) if at[side] < len(texts[side].words))
        side = min(unfinished, key=lambda side: texts[side].extents[at[side]].start)
        if texts[side].is_multiword(at[side]):
            end = max(end, texts[side].extents[at[side]].end)
        at[side] += 1
    return range(first[0], at[0]), range(first[1], at[1])


def _common_subsequence(first: list[str], second: list[str]) -> Iterator[tuple[int, int]]:
    """Give the places of a longest common subsequence, which difflib does not promise."""
    longest = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for a in reversed(range(len(first))):
        for b in reversed(range(len(second))):
            if first[a] == second[b]:
                longest[a][b] = longest[a + 1][b + 1] + 1
            else:
                longest[a][b] = max(longest[a + 1][b], longest[a][b + 1])
    a = b = 0
    while a < len(first) and b < len(second):
        if first[a] == second[b]:
            yield a, b
            a, b = a + 1, b + 1
        elif longest[a][b] == longest[a + 1][b]:
            a += 1
        else:
            b += 1
