"""Edited sentences of tagged text, spelt as the file spells its sentences."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.formats.base import BLANK, LeftOut, Lines, ReadOptions, WriteOptions, Xml, XmlChunk
from cascade.formats.penn.notation import COMMENT_STARTS, comment_length, escapes_in, unescape
from cascade.formats.penn.rewriting import MISREAD, Entry, Passed, SourceFile
from cascade.formats.penn.tagged import Conventions, conventions_of
from cascade.formats.penn.tokens import CLOSE, Kind, Spelt, Token, in_order, origins
from cascade.formats.sentences import take_outermost, unspaced
from cascade.formats.splitting import fields

_NP = Token(Kind.OPEN, "NP")
_BRACKETS = {"[": _NP, "]": CLOSE}
_SPELLINGS = {token: text for text, token in _BRACKETS.items()}
_COMMENT_START = re.compile("|".join(map(re.escape, COMMENT_STARTS)))
#: In Penn's layout, each noun phrase has a line to itself.
_PENN_BREAKS = {
    (Kind.WORD, Kind.OPEN): "\n",
    (Kind.CLOSE, Kind.OPEN): "\n",
    (Kind.CLOSE, Kind.WORD): "\n",
}
#: For each separator: its name, and what stands for it in a tag.
_STAND_INS = {"/": ("slashes", BLANK), "_": ("underscores", "-")}


class TaggedFile(SourceFile):
    def __init__(self, options: ReadOptions, conventions: Conventions) -> None:
        super().__init__(options)
        self._conventions, self._separator = conventions, conventions.separator

    def read(self, passed: Passed) -> Iterator[tuple[str, Entry]]:
        for found in self._conventions.sentences(passed, self.options):
            if isinstance(found, XmlChunk):
                start = _COMMENT_START.search(passed.text)
                assert start
                before = passed.take(start.start())
                yield before, Entry.of_comment(found, passed.take(comment_length(passed.text)))
                continue
            before = passed.take(passed.text.index(found[0][1]))
            text, end = passed.text, 0
            for _, field in found:
                end = text.index(field, end) + len(field)
            tokens = [self._token(field) for _, field in found]
            yield before, Entry(found[0][0], passed.take(end), tokens)

    def rewritten(self, lines: Lines, xml: Xml, writing: WriteOptions) -> Iterator[str]:
        """Also check that the result's first lines still show the layout that it is written in."""
        texts, head = super().rewritten(lines, xml, writing), ""
        while not writing.continues and head.count("\n") < len(self.options.head):
            if (text := next(texts, None)) is None:
                break
            head += text
        guessed = TaggedFile(self.options, conventions_of(head.split("\n")))
        read, meant = ([each.tokens for each in file.entries_in(head)] for file in (guessed, self))
        writing.left_out[MISREAD] += read != meant
        yield head
        yield from texts

    def _token(self, field: str) -> Token:
        form, _, tag = field.rpartition(self._separator)
        return _BRACKETS.get(field) or Token(Kind.WORD, tag, unescape(form))

    def spell(self, sentence: Sentence, source: Entry | None, left_out: LeftOut) -> str:
        if source and _has_unusual_phrases(source.tokens):
            phrases = [each for each in sentence.phrases if each.label == _NP.label]
        else:
            phrases = list(take_outermost(sentence, _NP.label))
        for each in phrases:
            each.is_written = True
        words = [self._word(each, left_out) for each in sentence.words]
        tokens = in_order(words, [(each, _NP) for each in phrases])
        if source and source.tokens == tokens:
            return source.text
        text = self._text(tokens, _pieces(source) if source else [])
        if text and not self._reads_back(text, tokens, source):
            left_out[MISREAD] += 1
        return text

    def _word(self, word: Word, left_out: LeftOut) -> Token:
        tag = unspaced(word.take_tag(), left_out)
        if self._separator in tag:
            name, stand_in = _STAND_INS[self._separator]
            thing = "missing tags" if tag == BLANK else f"{name} in tags"
            left_out[f"{thing}, now {stand_in}"] += 1
            tag = tag.replace(self._separator, stand_in)
        return Token(Kind.WORD, tag, unspaced(word.form, left_out))

    def _text(self, tokens: list[Token], old: list[Spelt]) -> str:
        places = origins([each.token for each in old], tokens)
        parts = []
        for at, (token, place) in enumerate(zip(tokens, places, strict=True)):
            was = None if place is None else old[place]
            if at and was and place and places[at - 1] == place - 1:
                parts.append(was.gap)
            elif at:
                parts.append(self._usual_gaps.get((tokens[at - 1].kind, token.kind), " "))
            parts.append(_SPELLINGS.get(token) or self._spelt_word(token, was))
        return "".join(parts)

    def _spelt_word(self, token: Token, was: Spelt | None) -> str:
        if was and was.token.form == token.form:
            form = was.text.rpartition(self._separator)[0]
        else:
            form = token.form.translate(self._escapes)
        return form + self._separator + token.label

    def _reads_back(self, text: str, tokens: list[Token], source: Entry | None) -> bool:
        """Whether it is read as these tokens, and does not run on into the next sentence."""
        following = (source.after if source else self.separator) + f"next{self._separator}X"
        if source and (source.ends_file or len(self.entries_in(source.text + following)) == 1):
            following = ""  # the end of the file, or a comment, has ended it
        return [each.tokens for each in self.entries_in(text + following)[:1]] == [tokens]

    @cached_property
    def _escapes(self) -> dict[int, str]:
        return escapes_in("\n".join(self.options.head))

    @cached_property
    def _usual_gaps(self) -> dict[tuple[Kind, Kind], str]:
        """The commonest white space between tokens of each two kinds."""
        counts = Counter(
            ((one.token.kind, other.token.kind), other.gap)
            for entry in self.sample
            for one, other in pairwise(_pieces(entry))
        )
        defaults = _PENN_BREAKS if self._conventions.has_penn_layout else {}
        return defaults | dict(found for found, _ in reversed(counts.most_common()))


def _pieces(source: Entry) -> list[Spelt]:
    pieces, end = [], 0
    for token, field in zip(source.tokens, fields(source.text.replace("\n", " ")), strict=True):
        start = source.text.index(field, end)
        pieces.append(Spelt(token, field, source.text[end:start]))
        end = start + len(field)
    return pieces


def _has_unusual_phrases(tokens: list[Token]) -> bool:
    """Whether a noun phrase is empty, or lies in another. Otherwise no such one is written."""
    kinds = [token.kind for token in tokens]
    brackets = [kind for kind in kinds if kind is not Kind.WORD]
    return (Kind.OPEN, Kind.CLOSE) in pairwise(kinds) or (Kind.OPEN,) * 2 in pairwise(brackets)
