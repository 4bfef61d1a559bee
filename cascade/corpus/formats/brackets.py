"""Trees in the brackets of the Penn Treebank."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from cascade.corpus.formats.base import Format, LeftOut, Lines, Part, Reading
from cascade.corpus.formats.building import Builder, attribute, column, phrase_tags, word
from cascade.corpus.formats.events import Word
from cascade.corpus.formats.sentences import Phrase, Sentence, unspaced, writer
from cascade.errors import shortened

_TOKEN = re.compile(r"[()]|[^ \t()]+")
_TREE_START = re.compile(r"(?:\s*\([^\s()]*){2,}\s+[^\s()]+\s*\)|\s*\([^\s()]+\s+[^\s()]+\)\s*\Z")
# NP-SBJ-1 and NP=2, but not FreeLing's grup-nom.
_FUNCTION = re.compile(r"([A-Z][A-Za-z|]*)(?:-|(?==))([A-Z\d=][A-Z\d_=.-]*)")
_EMPTY_TAG, _TRACE = "-NONE-", "trace"
_BRACKETS = ("(", ")")


def _resembles(lines: Sequence[str]) -> bool:
    return bool(_TREE_START.match(" ".join(lines)))


def _read(lines: Lines, reading: Reading) -> Iterator[Part]:
    numbers: list[int] = []
    tokens: list[str] = []
    depth = 0
    for number, line in lines:
        for token in _TOKEN.findall(line):
            if not depth and token != "(":
                raise reading.error(number, f"'{shortened(token)}' stands outside any tree")
            if token == "(" and depth > 1 and tokens[-1] == "(":
                message = f"this tree lacks a ) or a label, as line {numbers[-1]} shows"
                raise reading.error(numbers[0], message)
            numbers.append(number)
            tokens.append(token)
            depth += (token == "(") - (token == ")")
            if not depth:
                yield _sentence(numbers, tokens, reading)
                numbers, tokens = [], []
    if tokens:
        raise reading.error(numbers[0], "the tree that begins here is not closed")


def _sentence(numbers: list[int], tokens: list[str], reading: Reading) -> Part:
    sentence = Builder(numbers[0])
    end_tags: list[str] = []
    at, end = (1, len(tokens) - 1) if tokens[1] in _BRACKETS else (0, len(tokens))
    while at < end:
        token, line = tokens[at], numbers[at]
        if token == ")":
            if not reading.flat:
                sentence.close(end_tags.pop())
        elif token != "(":
            sentence.add(line, _word(token, ""))
        elif (label := tokens[at + 1]) == ")":
            raise reading.error(line, "() is empty; as words, brackets are -LRB- and -RRB-")
        elif tokens[at + 2] not in _BRACKETS and tokens[at + 3] == ")":
            if label != _EMPTY_TAG:
                sentence.add(line, _word(tokens[at + 2], _tag_attributes(label)))
            elif not reading.flat:
                sentence.add(line, f"<{_TRACE}{attribute('form', tokens[at + 2])}/>")
            at += 3
        else:
            at += 1
            if not reading.flat:
                start_tag, end_tag = _tags(label)
                sentence.open(line, start_tag)
                end_tags.append(end_tag)
        at += 1
    return sentence.part()


def _word(form: str, attributes: str) -> str:
    return word(form.replace("-LRB-", "(").replace("-RRB-", ")"), attributes)


@lru_cache(maxsize=4096)
def _tags(label: str) -> tuple[str, str]:
    if found := _FUNCTION.fullmatch(label):
        return phrase_tags(found[1], attribute("function", found[2]))
    return phrase_tags(label)


@lru_cache(maxsize=4096)
def _tag_attributes(tag: str) -> str:
    if found := _FUNCTION.fullmatch(tag):
        return column("pos", found[1]) + attribute("function", found[2])
    return column("pos", tag)


def _spell(sentence: Sentence, left_out: LeftOut) -> str:
    leaves = [_leaf(each, left_out) for each in sentence.words]
    pieces: list[str] = []
    unfinished: list[Phrase] = []
    done = 0
    for phrase in [*sentence.phrases, None]:
        while len(unfinished) > (phrase.depth if phrase else 0):
            end = unfinished.pop().end
            pieces += [*leaves[done:end], ")"]
            done = end
        if phrase:
            pieces += [*leaves[done : phrase.start], " (" + _label(phrase, left_out)]
            done = phrase.start
            unfinished.append(phrase)
    pieces += leaves[done:]
    return f"({''.join(pieces)})\n" if pieces else ""


def _leaf(each: Word, left_out: LeftOut) -> str:
    tag = _joined(each.take_tag(), each.attributes)
    return f" ({_atom(tag, left_out)} {_atom(each.form, left_out)})"


def _label(phrase: Phrase, left_out: LeftOut) -> str:
    phrase.is_written = True
    if phrase.label == _TRACE and "form" in phrase.attributes and phrase.start == phrase.end:
        return f"{_EMPTY_TAG} {_atom(phrase.attributes.pop('form'), left_out)}"
    return _atom(_joined(phrase.label, phrase.attributes), left_out)


def _joined(label: str, attributes: dict[str, str]) -> str:
    function = attributes.pop("function", "")
    return label + "-" * (function[:1] not in "=") + function


def _atom(text: str, left_out: LeftOut) -> str:
    return unspaced(text, left_out).replace("(", "-LRB-").replace(")", "-RRB-")


FORMAT = Format("brackets", (".mrg", ".trees", ".ptb"), _resembles, _read, writer(_spell))
