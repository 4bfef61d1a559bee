"""The output of FreeLing's tagger: form, lemma, tag and perhaps a probability on each line."""

import re
from collections.abc import Iterator, Sequence

from cascade.base.errors import counted
from cascade.document.words.sentence import Sentence
from cascade.formats.base import Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.building import column, one_a_line, word
from cascade.formats.sentences import unspaced, writer
from cascade.formats.splitting import blocks, fields, mostly

_COLUMNS = ("lemma", "pos", "prob")
_PROBABILITY = re.compile(r"-?\d[\d.e-]*")
_TAG = r"(?!O\b|[BI]-)(?:[A-Z][A-Z\d$]*|F[a-z]{1,2}|Z[a-z])"
_LINE = re.compile(rf"[^ \t]+ +[^ \t]+ +{_TAG}(?: +{_PROBABILITY.pattern})?")


def _resembles(lines: Sequence[str]) -> bool:
    if not mostly(_LINE.fullmatch(line.strip()) for line in lines):
        return False
    # A lemma usually begins as its form does. That tells this from other columns and short lines.
    rows = [fields(line.lower()) for line in lines]
    return 2 * sum(len(row) > 2 and row[0][0] == row[1][0] for row in rows) >= len(rows)


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    for first, block in blocks(lines):
        words = []
        for number, line in enumerate(block, first):
            form, *values = fields(line)
            if len(values) != 2 and not (len(values) == 3 and _PROBABILITY.fullmatch(values[2])):
                raise options.error(
                    number,
                    "freeling needs a form, a lemma, a tag and perhaps a probability, "
                    f"but this line has {counted(len(values) + 1, 'column')}",
                )
            words.append(word(form, "".join(map(column, _COLUMNS, values))))
        yield one_a_line(first, words)


def _write_sentence(sentence: Sentence, left_out: LeftOut) -> str:
    lines = []
    for each in sentence.words:
        row = [each.form, each.take_lemma(), each.take_tag()]
        if _PROBABILITY.fullmatch(each.attributes.get("prob", "")):
            row.append(each.attributes.pop("prob"))
        lines.append(" ".join([unspaced(value, left_out) for value in row]) + "\n")
    return "".join(lines) + "\n" if lines else ""


FORMAT = Format("freeling", _resembles, _read, writer(_write_sentence), block="s")
