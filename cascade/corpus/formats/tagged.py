"""word/TAG, with noun phrases in square brackets: a sentence a line, or the Penn layout."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from cascade.corpus.formats.base import (
    BLANK,
    Format,
    LeftOut,
    Lines,
    Part,
    Reading,
    fields,
    mostly,
)
from cascade.corpus.formats.building import Builder, column, word
from cascade.corpus.formats.sentences import Sentence, unspaced, writer
from cascade.errors import shortened

_Tokens: TypeAlias = list[tuple[int, str]]
_CLOSERS = ("/''", "/)", "/-RRB-")


def _is_rule(line: str) -> bool:
    return set(line.strip()) == {"="}


def _resembles(lines: Sequence[str]) -> bool:
    tokens = (token for line in lines if not _is_rule(line) for token in fields(line))
    return mostly(
        "/" in token[1:-1] and token[0] != "<" for token in tokens if token not in ("[", "]")
    )


def _has_penn_layout(head: Sequence[str]) -> bool:
    """There each noun phrase has a line to itself, and rules divide paragraphs."""
    rows = [row for row in map(fields, head) if "[" in row]
    alone = [row[0] == "[" and "]" not in row[:-1] and row[-1] == "]" for row in rows]
    return any(map(_is_rule, head)) or (len(alone) > 1 and all(alone))


def _penn_sentences(lines: Lines) -> Iterator[_Tokens]:
    """A sentence ends at a rule, or at a stop and the quotes and brackets that it closes."""
    tokens: _Tokens = []
    has_ended = in_phrase = False
    for number, line in lines:
        if _is_rule(line):
            yield tokens
            tokens, has_ended = [], False
            continue
        row = fields(line)
        # Between two noun phrases a blank line means nothing.
        has_ended |= not row and bool(tokens) and tokens[-1][1] != "]"
        for token in row:
            if has_ended and not in_phrase and not token.endswith(_CLOSERS):
                yield tokens
                tokens, has_ended = [], False
            tokens.append((number, token))
            in_phrase = token == "[" or (in_phrase and token != "]")
            has_ended |= token.endswith("/.") and not in_phrase
    yield tokens


def _read(lines: Lines, reading: Reading) -> Iterator[Part]:
    sentences: Iterable[_Tokens]
    if _has_penn_layout(reading.head):
        sentences = _penn_sentences(lines)
    else:
        sentences = ([(number, token) for token in fields(line)] for number, line in lines)
    return (_sentence(tokens, reading) for tokens in sentences if tokens)


def _sentence(tokens: _Tokens, reading: Reading) -> Part:
    sentence = Builder(tokens[0][0])
    opened = []
    for number, token in tokens:
        if token == "[":
            opened.append(number)
            if not reading.flat:
                sentence.open(number, "<NP>")
        elif token == "]":
            if not opened:
                raise reading.error(number, "this ] closes no [")
            opened.pop()
            if not reading.flat:
                sentence.close("</NP>")
        else:
            form, _, tag = token.rpartition("/")
            if not form or not tag:
                raise reading.error(number, f"'{shortened(token)}' is not written word/TAG")
            sentence.add(number, word(form, column("pos", tag)))
    if opened:
        raise reading.error(opened[0], "this [ is not closed within its sentence")
    return sentence.part()


def _spell(sentence: Sentence, left_out: LeftOut) -> str:
    tokens = []
    for each in sentence.words:
        tag = unspaced(each.take_tag(), left_out)
        if "/" in tag:
            left_out[f"slashes in tags, now {BLANK}"] += 1
        tokens.append(f"{unspaced(each.form, left_out)}/{tag.replace('/', BLANK)}")
    for phrase in sentence.take_outermost("NP"):
        tokens[phrase.start] = "[ " + tokens[phrase.start]
        tokens[phrase.end - 1] += " ]"
    return " ".join(tokens) + "\n" if tokens else ""


FORMAT = Format("tagged", (".tagged", ".pos"), _resembles, _read, writer(_spell))
