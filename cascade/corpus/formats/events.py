"""Any XML as writers see it: a stream of words, tags and text, with no tree."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias
from xml.parsers import expat

from cascade.corpus.formats.base import LeftOut, Writing
from cascade.document.reading import prolog as prologs
from cascade.errors import CascadeError, Location

WORDS = frozenset({"w", "pc", "c", "tok", "token"})
SENTENCES = frozenset({"s", "sentence"})
PARAGRAPHS = frozenset({"p", "ab", "head", "item", "l", "u", "speaker"})
_HEADER = "teiHeader"
_UNDEFINED_ENTITY = re.compile(r"(<!\[CDATA\[.*?]]>)|&(?!#|(?:amp|lt|gt|quot|apos);)", re.S)
_TAGS = ("pos", "xpos", "c5", "ctag", "tag", "upos", "ana", "msd")
_UNIVERSAL = re.compile(r"UPosTag=([^|]+)\|?(.*)")
_SPACE = re.compile(r"[ \t\r\n]+")


class Word:
    """A writer takes the attributes that it can hold. Those that remain were left out."""

    __slots__ = ("attributes", "text")

    def __init__(self, text: str, attributes: dict[str, str]) -> None:
        self.text, self.attributes = text, attributes

    @property
    def form(self) -> str:
        return self.text if self.text.isalnum() else _SPACE.sub(" ", self.text).strip(" ")

    def take_tag(self) -> str:
        for name in _TAGS:
            if tag := self.attributes.pop(name, ""):
                if self.attributes.get("upos") == tag:
                    del self.attributes["upos"]
                return tag
        return ""

    def take_lemma(self) -> str:
        return self.attributes.pop("lemma", "") or self.attributes.pop("hw", "")


class Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    line: int = 0


class Close(NamedTuple):
    name: str


class Comment(NamedTuple):
    text: str


Event: TypeAlias = Word | Open | Close | Comment | str


def events(chunks: Iterable[str], writing: Writing) -> Iterator[Event]:
    parser = expat.ParserCreate()
    found = _Collector(parser, writing.left_out).found
    prolog, body = prologs.split(iter(chunks))
    feed(parser, prologs.without_declarations(prolog), writing.file)
    for chunk in body:
        if "<!DOCTYPE" in prolog:  # references that passed through are written as they stand
            chunk = _UNDEFINED_ENTITY.sub(lambda m: m[1] or "&amp;", chunk)
        feed(parser, chunk, writing.file)
        yield from found
        found.clear()
    feed(parser, "", writing.file, is_last=True)
    yield from found


def feed(parser: expat.XMLParserType, text: str, file: str, is_last: bool = False) -> None:
    try:
        parser.Parse(text, is_last)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS:
            cause = "the file is empty, or ends inside an element"
        raise CascadeError(f"not well-formed XML: {cause}", Location(file, error.lineno)) from None


def bare_words(text: str) -> list[Word]:
    """The words of text that is in no word element."""
    return [Word(form, {}) for form in _SPACE.split(text) if form]


def leave_attributes(left_out: LeftOut, names: Iterable[str]) -> None:
    left_out.update(map("@".__add__, names))


class _Collector:
    def __init__(self, parser: expat.XMLParserType, left_out: LeftOut) -> None:
        self.found: list[Event] = []
        self._parser, self._left_out = parser, left_out
        self._text = ""
        self._has_root = False
        #: How deep we are in a word or the header, whose markup gives no events.
        self._depth = 0
        self._attributes: dict[str, str] | None = None
        #: Each open <choice> in this word: its depth, and the text before it.
        self._choices: list[tuple[int, str]] = []
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = lambda *_: left_out.update(["instructions"])

    def _characters(self, text: str) -> None:
        self._text += text

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if ":" in name:
            name = name.rpartition(":")[2]
        if self._depth:
            self._depth += 1
            if self._attributes is not None:
                self._inside_word(name)
            return
        if self._text:
            self.found.append(self._text)
            self._text = ""
        is_root, self._has_root = not self._has_root, True
        if name in WORDS and not is_root:  # <c> may as well be short for corpus
            self._depth, self._attributes = 1, attributes
            if universal := "msd" in attributes and _UNIVERSAL.fullmatch(attributes["msd"]):
                del attributes["msd"]
                attributes.setdefault("upos", universal[1])
                if universal[2]:
                    attributes.setdefault("feats", universal[2])
        elif name == _HEADER:
            self._depth, self._attributes = 1, None
            self._left_out[f"<{name}> with its content"] += 1
        else:
            kept = {key: attributes[key] for key in attributes if not key.startswith("xmlns")}
            self.found.append(Open(name, kept, self._parser.CurrentLineNumber))

    def _inside_word(self, name: str) -> None:
        """Of the readings in a TEI <choice> the last is kept, which is usually the regular one."""
        self._left_out[f"<{name}> inside a word"] += 1
        if name == "choice":
            self._choices.append((self._depth, self._text))
        elif self._choices and self._choices[-1][0] == self._depth - 1:
            text, self._text = self._text, self._choices[-1][1]
            self._left_out["readings in a <choice>"] += text.strip() != self._text.strip()

    def _end(self, name: str) -> None:
        if self._depth > 1:
            if self._choices and self._choices[-1][0] == self._depth:
                self._choices.pop()
            self._depth -= 1
            return
        text, self._text = self._text, ""
        if not self._depth:
            if text:
                self.found.append(text)
            self.found.append(Close(name.rpartition(":")[2]))
            return
        self._depth = 0
        if self._attributes is None:
            return
        if text.strip(" \t\r\n"):
            self.found.append(Word(text, self._attributes))
        elif text and not self._attributes:  # TEI's <c> </c>
            self.found.append(text)
        else:
            self._left_out["words without text"] += 1

    def _comment(self, text: str) -> None:
        if self._depth or self._text.strip():  # it must not cut a word in two
            self._left_out["comments"] += 1
        else:
            self.found.append(Comment(text))
