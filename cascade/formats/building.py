"""XML text in which each node begins on the line that it has in the user's file.

The file's line breaks are hidden inside tags (`</w⏎>`), and the breaks that lay out the XML are
written as character references, which parsers do not count. `Converted.restore` undoes both.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from cascade.document.names import is_name
from cascade.document.words.model import LABEL, NODE
from cascade.document.words.recognising import CorpusXml
from cascade.formats.base import BLANK, XmlChunk
from cascade.formats.events import SENTENCES, WORDS

_NEW_LINE = "&#10;"
_CHUNK_CHARACTERS = 1 << 16
#: The letters of chunk tags: inside, middle, end, last, single and unit.
_CONTINUING, _ENDING = "IMEL", "ELSU"
_HIDDEN_BREAKS = re.compile(r"\n\n*+(?=/?>)")


class Converted(CorpusXml):
    """A file of another format, read as XML."""

    def __init__(self, parts: Iterable[XmlChunk], file: str, root: Mapping[str, str]) -> None:
        super().__init__(_corpus(parts, f"<corpus{attributes(root)}>"), file)

    def restore(self, text: str, ampersand: str = "&") -> str:
        return laid_out(text)


def laid_out(text: str) -> str:
    """The text as users are to see it. It must not have been cut inside a tag."""
    if text.startswith(_NEW_LINE):
        text = "\n" + text.removeprefix(_NEW_LINE)
    return _HIDDEN_BREAKS.sub("", text).replace(">" + _NEW_LINE, ">\n")


def _corpus(parts: Iterable[XmlChunk], last: str) -> Iterator[str]:
    line, chunk = 1, ""
    for start, xml in parts:
        chunk += _with_breaks(last, start - line, _NEW_LINE)
        line, last = start + xml.count("\n"), xml
        if len(chunk) > _CHUNK_CHARACTERS:
            yield chunk
            chunk = ""
    yield f"{chunk}{last}{_NEW_LINE}</corpus>\n"


def _with_breaks(xml: str, breaks: int, separator: str) -> str:
    if breaks and xml.endswith("-->"):  # a comment cannot hide them
        return xml + "\n" * breaks
    end = -2 if xml[-2] == "/" else -1
    return xml[:end] + "\n" * breaks + xml[end:] + separator


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _in_quotes(value: str) -> str:
    value = escaped(value).replace('"', "&quot;")
    return value.replace("\t", "&#9;").replace("\n", _NEW_LINE)


def attribute(name: str, value: str) -> str:
    return f' {name}="{_in_quotes(value)}"'


def quotable(rows: list[list[str]]) -> list[list[str]]:
    """The values of lines with tabs between, fit to stand between double quotes."""
    text = "".join(map("".join, rows))
    if _in_quotes(text) == text:
        return rows
    return [escaped("\t".join(row)).replace('"', "&quot;").split("\t") for row in rows]


def attributes(values: Mapping[str, str]) -> str:
    return "".join(map(attribute, values, values.values()))


@lru_cache(maxsize=1 << 14)
def column(name: str, value: str) -> str:
    """An attribute, unless the column has no value."""
    return "" if value == BLANK else attribute(name, value)


def word(form: str, attributes: str) -> str:
    return f"<w{attributes}>{escaped(form)}</w>"


@lru_cache(maxsize=4096)
def phrase_tags(label: str, attributes: str = "") -> tuple[str, str]:
    if is_name(label) and label not in WORDS | SENTENCES | {NODE}:
        return f"<{label}{attributes}>", f"</{label}>"
    return f"<{NODE}{attribute(LABEL, label)}{attributes}>", f"</{NODE}>"


def chunked(words: list[str], chunks: Sequence[str]) -> list[str]:
    """Put the phrases that tags such as B-NP, I-NP, E-NP, S-NP and O spell around the words."""
    label, is_complete = "", False
    for at, chunk in enumerate([*chunks, "O"]):
        if label and (is_complete or chunk[0] not in _CONTINUING or chunk[2:] != label):
            words[at - 1] += phrase_tags(label)[1]
            label = ""
        is_complete = chunk[0] in _ENDING
        if not label and (label := chunk[2:]):
            words[at] = phrase_tags(label)[0] + words[at]
    return words


def one_a_line(line: int, words: Sequence[str], attributes: str = "") -> XmlChunk:
    """The sentence of words that stand on successive lines."""
    return on_lines(range(line, line + len(words)), f"<s{attributes}>", words)


def on_lines(lines: Sequence[int], start_tag: str, words: Sequence[str]) -> XmlChunk:
    """The sentence of words that stand on these lines, each on its own."""
    if not words:
        return XmlChunk(lines[0], f"{start_tag}</s>")
    pieces = [xml[:-1] for xml in words]
    if lines[-1] - lines[0] >= len(lines):
        for at, (line, following) in enumerate(pairwise(lines)):
            pieces[at] += "\n" * (following - line - 1)
    content = "\n> ".join(pieces)
    return XmlChunk(lines[0], f"{start_tag}{content}></s>")


class SentenceBuilder:
    """A sentence whose nodes stand on any lines."""

    def __init__(self, line: int, start_tag: str = "<s>") -> None:
        self._start = self._line = line
        self._pieces = [start_tag]
        self._separator = ""

    def add(self, line: int, xml: str) -> None:
        self._pieces[-1] = _with_breaks(self._pieces[-1], line - self._line, self._separator)
        self._pieces.append(xml)
        self._line, self._separator = line, " "

    def open(self, line: int, start_tag: str) -> None:
        self.add(line, start_tag)
        self._separator = ""

    def close(self, end_tag: str) -> None:
        self._pieces.append(end_tag)
        self._separator = " "

    def chunk(self) -> XmlChunk:
        return XmlChunk(self._start, "".join(self._pieces) + "</s>")
