"""The text between the words of a stream, when <cg> adds and removes words.

That text is in an attribute of the word before it, so it is handed from word to word.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from cascade.document.document import Document
from cascade.document.nodes import Element, New
from cascade.document.words.model import Word
from cascade.document.words.sentence import read_texts
from cascade.document.words.tagged_readings import (
    BLANK,
    BOUND_BLANK,
    EXIT,
    FLUSH,
    IGNORE,
    RESUME,
    TEXT_AFTER,
    TEXT_BEFORE,
)
from cascade.steps.words.cg_edits import Edit, spaces_between

_JOIN = "join"
#: In Apertium's stream, it ends what a word-bound blank began.
_CLOSER = "[[/]]"
_SUPERBLANK = re.compile(r"\\.|\[(?:[^\\\]]++|\\.)*+\]?", re.S)
_Values: TypeAlias = dict[str, str | None]


class _Lines:
    """The lines of text in CG-3's stream."""

    #: What usually follows a word, unless it ends its sentence.
    usual = ""

    def __init__(self, is_delimiter: Callable[[str], bool]) -> None:
        self._is_delimiter = is_delimiter

    def read(self, word: Element, usual: str) -> str:
        return word.get(TEXT_AFTER, usual)

    def values(self, text: str, usual: str, _join: str | None) -> _Values:
        return {TEXT_AFTER: None if text == usual else text}

    def joined(self, left: str, right: str) -> str:
        return left + right

    def divided(self, text: str, _form: str, _following: str) -> tuple[str, str]:
        """Divide text around a new word. That comes before any line that may end its window."""
        at, end, is_ignored = 0, 0, False
        for line in text.splitlines(keepends=True):
            command, end = line.rstrip(), end + len(line)
            if command in ("", FLUSH, EXIT) or self._is_delimiter(line):
                break
            is_ignored = command == IGNORE or (is_ignored and command != RESUME)
            at = at if is_ignored else end
        return text[:at], text[at:]


class _Blanks:
    """The blanks in Apertium's stream. Words from elsewhere may have `join` too."""

    usual = " "

    def __init__(self, has_blanks: bool) -> None:
        self._has_blanks = has_blanks

    def read(self, word: Element, usual: str) -> str:
        return word.get(BLANK, "" if word.get(_JOIN) in ("right", "both") else usual)

    def values(self, text: str, usual: str, join: str | None) -> _Values:
        apart, touching = ("left", "both") if join in ("left", "both") else (None, "right")
        is_unusual = self._has_blanks and text not in ("", usual)
        return {BLANK: text if is_unusual else None, _JOIN: apart if text else touching}

    def joined(self, left: str, right: str) -> str:
        if left == " " and right[:1].isspace():
            return right
        return left if right == " " and left[-1:].isspace() else left + right

    def divided(self, text: str, form: str, following: str) -> tuple[str, str]:
        """Divide text around a new word. That follows the text, except at a sentence's end."""
        if not following:
            rest = text.removeprefix(_CLOSER)
            return text.removesuffix(rest) + " ", rest
        if any(map(str.isspace, _SUPERBLANK.sub("", text))):
            return text, " "
        left, right = spaces_between(form, following)
        return text + left, right


def hand_on(
    document: Document,
    words: Sequence[Word],
    edits: Mapping[Element, Edit],
    is_delimiter: Callable[[str], bool],
) -> None:
    """Give the text to the words that it is to follow. Call this before the edits are made."""

    def sentence_of(word: Element) -> Element | None:
        return next(filter(document.dialect.is_sentence, word.iterancestors()), None)

    for sentence in dict.fromkeys(map(sentence_of, edits)):
        if sentence is None:
            texts = [[word for word in words if sentence_of(word.elements[0]) is None]]
        else:
            texts = [text.words for text in read_texts(sentence, document.dialect)]
        for text in texts:
            own = [word for word in text if not word.is_bare]
            used = {name for word in own for name in word.elements[0].attrib}
            if used & {TEXT_AFTER, BLANK, _JOIN} and any(w.element in edits for w in own):
                style = _Lines(is_delimiter) if TEXT_AFTER in used else _Blanks(BLANK in used)
                holder = document.root if sentence is None else sentence
                _in_sentence(document, holder, own, edits, style)


def _in_sentence(
    document: Document,
    sentence: Element,
    words: Sequence[Word],
    edits: Mapping[Element, Edit],
    style: _Lines | _Blanks,
) -> None:
    remaining: list[Element | New] = []
    # The text before the first word, and then that after each.
    texts = [sentence.get(TEXT_BEFORE, "")]
    for word, following in pairwise([*words, None]):
        assert word
        element = word.elements[0]
        edit, usual = edits.get(element) or Edit(), style.usual if following else "\n"
        text = style.read(element, usual)
        remaining += edit.before
        texts += [style.usual] * len(edit.before)
        if edit.is_kept:
            remaining += [element, *edit.after]
            if edit.after:
                own, text = style.divided(text, word.form, following.form if following else "")
                texts += [own, *[style.usual] * (len(edit.after) - 1)]
            texts.append(text)
            continue
        if BOUND_BLANK in element.attrib:
            text = text.removeprefix(_CLOSER)
        if edit.before:
            texts[-1] = text
        elif remaining or texts[0] or text != usual:
            texts[-1] = style.joined(texts[-1], text)
    if texts[0] or not (remaining or text):  # a sentence with neither is written as a line end
        document.set_attribute(sentence, TEXT_BEFORE, texts[0])
    for at, (each, text) in enumerate(zip(remaining, texts[1:], strict=True), 1):
        usual = style.usual if at < len(remaining) else "\n"
        values = style.values(text, usual, None if isinstance(each, New) else each.get(_JOIN))
        if isinstance(each, New):
            each.attributes.update({name: new for name, new in values.items() if new is not None})
        elif style.read(each, usual) != text:
            for name, value in values.items():
                document.set_attribute(each, name, value)
