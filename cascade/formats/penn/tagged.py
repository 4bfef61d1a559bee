"""word/TAG or word_TAG, with noun phrases in [ ]: a sentence a line, or the Penn layout."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from cascade.base.errors import CascadeError, shortened
from cascade.document.words.sentence import Sentence
from cascade.formats.base import (
    BLANK,
    CutPoint,
    Format,
    LeftOut,
    Lines,
    ReadOptions,
    WriteOptions,
    Xml,
    XmlChunk,
)
from cascade.formats.building import SentenceBuilder, column, word
from cascade.formats.penn.notation import COMMENT_STARTS, take_comment, unescape
from cascade.formats.sentences import take_outermost, unspaced, writer
from cascade.formats.splitting import fields, mostly

#: The words and brackets of a sentence, each with its line.
Fields: TypeAlias = list[tuple[int, str]]
#: Lines of words, and the comments between them.
_Content: TypeAlias = Iterable[tuple[int, str] | XmlChunk]
_SEPARATORS = ("/", "_")
_ADDRESS = re.compile(r"\w+://|www\.")
_CAPITAL_TAG = re.compile(r"[^/][/_][A-Z]+$")
_CLOSING_TAGS = ("''", ")", "-RRB-")


def _is_rule(line: str) -> bool:
    return set(line.strip()) == {"="}


def _is_tagged(token: str, separator: str) -> bool:
    return separator in token[1:-1] and token[0] != "<"


def _is_comment(line: str) -> bool:
    """Whether it is a comment, and no sentence that begins as one does: `#/# 5/CD`."""
    if not line.startswith(COMMENT_STARTS):
        return False
    words = _words([line])
    separator = _separator(words)
    answers = [_is_tagged(word, separator) for word in words]
    return not (answers[0] and mostly(answers))


def _content(lines: Lines, options: ReadOptions) -> _Content:
    following = iter(lines)
    for number, line in following:
        while _is_comment(line.lstrip()):
            comment, number, line = take_comment(number, line.lstrip(), following, options)
            yield comment
        yield number, line


def _without_comments(head: Sequence[str]) -> list[str]:
    lines = []
    with suppress(CascadeError):  # the head may end within a comment
        for each in _content(enumerate(head), ReadOptions("")):
            if not isinstance(each, XmlChunk):
                lines.append(each[1])
    return lines


def _words(lines: Sequence[str]) -> list[str]:
    tokens = (token for line in lines if not _is_rule(line) for token in fields(line))
    return [token for token in tokens if token not in ("[", "]")]


def _separator(words: Sequence[str]) -> str:
    """The one that more words have. Words hold either, as in `New_York/NNP` and `1/2_CD`."""
    return max(_SEPARATORS, key=lambda each: sum(_is_tagged(word, each) for word in words))


def _resembles(lines: Sequence[str]) -> bool:
    lines = [line for line in _without_comments(lines) if line.strip()]
    words = _words(lines)
    separator = _separator(words)
    if separator == "_" and len(words) == len(lines) and mostly(map(str.islower, words)):
        return False  # a list of names such as ice_cream
    return mostly(_is_tagged(word, separator) and not _is_address(word) for word in words)


def _is_address(token: str) -> bool:
    """A web address may end in a slash and a name. One that is tagged ends in capitals."""
    return bool(_ADDRESS.match(token)) and not _CAPITAL_TAG.search(token)


def _has_penn_layout(head: Sequence[str]) -> bool:
    """There each noun phrase has a line to itself, and rules divide paragraphs."""
    rows = [row for row in map(fields, head) if "[" in row]
    alone = [row[0] == "[" and "]" not in row[:-1] and row[-1] == "]" for row in rows]
    return any(map(_is_rule, head)) or (len(alone) > 1 and all(alone))


def _penn_sentences(content: _Content, separator: str) -> Iterator[Fields | XmlChunk]:
    """A sentence ends at a rule, or at a stop and the quotes and brackets that it closes."""
    tokens: Fields = []
    has_ended = in_phrase = False
    closers = tuple(separator + tag for tag in _CLOSING_TAGS)
    for each in content:
        if isinstance(each, XmlChunk) or _is_rule(each[1]):
            yield tokens
            tokens, has_ended = [], False
            if isinstance(each, XmlChunk):
                yield each
            continue
        number, line = each
        row = fields(line)
        # Between two noun phrases a blank line means nothing.
        has_ended |= not row and bool(tokens) and tokens[-1][1] != "]"
        for token in row:
            if has_ended and not in_phrase and not token.endswith(closers):
                yield tokens
                tokens, has_ended = [], False
            tokens.append((number, token))
            in_phrase = token == "[" or (in_phrase and token != "]")
            has_ended |= token.endswith(separator + ".") and not in_phrase
    yield tokens


def _line_sentences(content: _Content) -> Iterator[Fields | XmlChunk]:
    for each in content:
        if isinstance(each, XmlChunk):
            yield each
        else:
            number, line = each
            yield [(number, token) for token in fields(line)]


class Conventions(NamedTuple):
    separator: str
    has_penn_layout: bool

    def sentences(self, lines: Lines, options: ReadOptions) -> Iterator[Fields | XmlChunk]:
        """The sentences, and the comments between them."""
        content = _content(lines, options)
        if self.has_penn_layout:
            return filter(None, _penn_sentences(content, self.separator))
        return filter(None, _line_sentences(content))


def conventions_of(lines: Sequence[str]) -> Conventions:
    """The conventions of a file that begins with these lines."""
    head = _without_comments(lines)
    return Conventions(_separator(_words(head)), _has_penn_layout(head))


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    conventions = conventions_of(options.head)
    for each in conventions.sentences(lines, options):
        yield (
            each if isinstance(each, XmlChunk) else _sentence(each, conventions.separator, options)
        )


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    conventions = conventions_of(options.head)
    if not conventions.has_penn_layout:
        content = _content(lines, options)
        yield from (CutPoint(each[0] + 1) for each in content if not isinstance(each, XmlChunk))
        return
    previous: Fields = []
    for each in conventions.sentences(lines, options):
        if isinstance(each, XmlChunk):
            previous = []  # the next sentence may begin on a comment's last line
        else:
            if previous and previous[-1][0] < each[0][0]:
                yield CutPoint(each[0][0])
            previous = each


def _sentence(tokens: Fields, separator: str, options: ReadOptions) -> XmlChunk:
    sentence = SentenceBuilder(tokens[0][0])
    opened = []
    for number, token in tokens:
        if token == "[":
            opened.append(number)
            if not options.flat:
                sentence.open(number, "<NP>")
        elif token == "]":
            if not opened:
                raise options.error(number, "this ] closes no [")
            opened.pop()
            if not options.flat:
                sentence.close("</NP>")
        else:
            form, _, tag = token.rpartition(separator)
            is_fraction = form.endswith("\\") and tag.isdigit()  # 1\/2
            if not form or not tag or is_fraction:
                message = f"'{shortened(token)}' is not written word{separator}TAG"
                raise options.error(number, message)
            sentence.add(number, word(unescape(form), column("pos", tag)))
    if opened:
        raise options.error(opened[0], "this [ is not closed within its sentence")
    return sentence.chunk()


def _write_sentence(sentence: Sentence, left_out: LeftOut) -> str:
    tokens = []
    for each in sentence.words:
        tag = unspaced(each.take_tag(), left_out)
        if "/" in tag:
            left_out[f"slashes in tags, now {BLANK}"] += 1
        tokens.append(f"{unspaced(each.form, left_out)}/{tag.replace('/', BLANK)}")
    for phrase in take_outermost(sentence, "NP"):
        tokens[phrase.start] = "[ " + tokens[phrase.start]
        tokens[phrase.end - 1] += " ]"
    return " ".join(tokens) + "\n" if tokens else ""


def _rewrite(xml: Xml, writing: WriteOptions, lines: Lines, options: ReadOptions) -> Iterator[str]:
    from cascade.formats.penn.tagged_rewriting import TaggedFile  # few runs need it

    conventions = conventions_of(options.head)
    if options.flat and conventions.has_penn_layout:  # that layout is told by its noun phrases
        return FORMAT.write(xml, writing)
    return TaggedFile(options, conventions).rewritten(lines, xml, writing)


FORMAT = Format(
    "tagged",
    _resembles,
    _read,
    writer(_write_sentence),
    block="s",
    cut_points=_cut_points,
    rewrite=_rewrite,
    is_normalized=True,
)
