"""TreeTagger's output: a vertical of word, tag and lemma, in which a tag ends the sentence."""

import re
from collections.abc import Iterator, Sequence

from cascade.document.words.sentence import Sentence
from cascade.formats.base import BLANK, CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.columns.conll_columns import SPAN_TAG
from cascade.formats.sentences import writer
from cascade.formats.splitting import mostly
from cascade.formats.vertical import vertical
from cascade.formats.vertical.lines import FORM, take_line
from cascade.formats.vertical.sentence_ends import (
    Ends,
    cells,
    closes,
    cut_points,
    has_sentence_tags,
    is_stop,
    is_word,
    with_sentence_tags,
)

_COLUMNS = (FORM, "pos", "lemma")
_UNKNOWN = "<unknown>"
#: Elements of HTML that have no end tag.
_VOID = re.compile(r"^(<(?:br|hr|img|meta|link)(?: [^\t]*[^/])?)>$", re.I)


def _resembles(lines: Sequence[str]) -> bool:
    words = list(filter(is_word, lines))
    rows = list(map(cells, words))
    if not mostly(len(row) in (2, 3) and not SPAN_TAG.fullmatch(row[-1]) for row in rows):
        return False
    if any(row[2:] == [_UNKNOWN] for row in rows):
        return True
    # In "word, lemma, tag" too a full stop stands second. There the lemmas show themselves.
    is_lemma_second = mostly(row[1:] and row[0][:1].lower() == row[1][:1].lower() for row in rows)
    return any(map(is_stop, words)) and not has_sentence_tags(lines) and not is_lemma_second


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    lines = with_sentence_tags(_as_vertical(lines), _ends(options.head))
    return vertical.parts(lines, _COLUMNS, options)


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    return cut_points(_as_vertical(lines), _ends(options.head), options)


def _ends(head: Sequence[str]) -> Ends:
    return Ends.TAGS if has_sentence_tags(head) else Ends.STOPS_TOO


def _as_vertical(lines: Lines) -> Lines:
    for number, line in lines:
        closed = _VOID.sub(r"\1/>", line.rstrip()) if line[:1] == "<" else line.rstrip()
        yield number, closed.removesuffix(f"\t{_UNKNOWN}")


def _write_sentence(sentence: Sentence, left_out: LeftOut) -> str:
    lines = [
        take_line(each, [each.form, each.take_tag() or BLANK, each.take_lemma() or _UNKNOWN]) + "\n"
        for each in sentence.words
    ]
    last = next((line for line in reversed(lines) if not closes(line)), None)
    if last and not is_stop(last):
        lines.append("\n")  # nothing else would show where this sentence ends
    return "".join(lines)


FORMAT = Format(
    "treetagger",
    _resembles,
    _read,
    writer(_write_sentence),
    block="s",
    cut_points=_cut_points,
    has_structure=True,
)
