"""Two analyses of the same sentences, side by side."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from cascade.base.errors import CascadeError, shortened
from cascade.base.spans import Span
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import open_corpus
from cascade.document.reading.includes import Includes
from cascade.document.words.sentence import Sentence
from cascade.formats.sentences import read_sentences
from cascade.formats.xml import unchanged

_CONTEXT_WORDS = 4


def sentences_in(
    corpora: Sequence[Path], format: str | None, columns: Sequence[str] = ()
) -> Iterator[Sentence]:
    paths = list(files_in(corpora))
    includes = Includes.among(paths)
    for path in paths:
        xml = open_corpus(path, format, columns=columns, includes=includes).xml
        yield from read_sentences(unchanged(xml), xml.file)


def aligned(
    first: Iterable[Sentence], second: Iterable[Sentence], names: tuple[str, str]
) -> Iterator[tuple[Sentence, Sentence]]:
    """Pairs of sentences. It is an error if their words differ."""
    for number, (a, b) in enumerate(zip_longest(first, second), 1):
        if a is None or b is None:
            raise CascadeError(
                f"{names[b is None]} has no sentence {number:,}; {names[a is None]} has"
            )
        if a.forms != b.forms:
            pairs = zip_longest(a.forms, b.forms, fillvalue="")
            at, (x, y) = next((at, pair) for at, pair in enumerate(pairs, 1) if pair[0] != pair[1])
            raise CascadeError(
                f"sentence {number:,} has other words: word {at} is '{x}' in {names[0]}, "
                f"but '{y}' in {names[1]}"
            )
        yield a, b


def in_context(forms: list[str], span: Span) -> str:
    label, start, end = span
    inside = (
        forms[start:end]
        if end - start <= 9
        else [*forms[start : start + 4], "…", *forms[end - 4 : end]]
    )
    before, after = forms[max(0, start - _CONTEXT_WORDS) : start], forms[end : end + _CONTEXT_WORDS]
    return shortened(" ".join([*before, f"[{' '.join([label, *inside]).lstrip()}]", *after]), 160)
