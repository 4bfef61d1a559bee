"""Whatever a script passes as a corpus, opened."""

import os
import re
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple, TypeAlias

from lxml import etree

from cascade.api import given_words
from cascade.api.result import Result
from cascade.base.errors import CascadeError, Location, shortened
from cascade.corpus import opening
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.declaring import named_if_any
from cascade.document.words.dialect import Dialect
from cascade.files import reading
from cascade.files.layout import FileLayout
from cascade.formats.base import ReadOptions

FileName: TypeAlias = str | os.PathLike[str]
Corpus: TypeAlias = "FileName | IO[Any] | Element | etree._ElementTree | Result | Iterable[Any]"

_KINDS = (
    'A corpus is a path, XML in a string, text="…", sentences as lists of words or of (word, tag)'
    " pairs, a spaCy Doc, an open file, an element or element tree, or an earlier Result"
)
_SUFFIX = re.compile(r"\.\w+\Z")
_MOST_WORDS_IN_NAME = 4
_SURROGATE = re.compile("[\ud800-\udfff]")


class Input(NamedTuple):
    """A corpus, and what the caller has said about it."""

    corpus: "Corpus | None"
    text: str | None = None
    format: str | None = None
    dialect: FileName | None = None

    def named_dialect(self) -> Dialect | None:
        if self.dialect is None and isinstance(self.corpus, Result):
            return self.corpus._context.dialect
        return named_if_any(self.dialect)

    def open(self) -> opening.Corpus:
        if self.text is None:
            return _open(self.corpus, self.format)
        if self.corpus is not None:
            raise CascadeError("give either a corpus or text=, not both")
        if not isinstance(self.text, str):
            raise CascadeError(f"text= takes a string, not {type(self.text).__name__}. {_KINDS}")
        return _of_text(iter([self.text]), "<text>", self.format or "text")


def is_xml(text: str) -> bool:
    return text.lstrip("\ufeff \t\r\n").startswith("<")


def is_path(thing: object) -> bool:
    return isinstance(thing, os.PathLike) or (isinstance(thing, str) and not is_xml(thing))


def _open(corpus: Any, format: str | None) -> opening.Corpus:
    if is_path(corpus):
        _refuse_prose(corpus)
        return opening.open_corpus(Path(corpus), format)
    if isinstance(corpus, str):
        return _of_text(iter([corpus]), "<string>", "xml")
    if isinstance(corpus, Result):
        opened = opening.Corpus.of_xml(corpus._as_written or corpus.xml, "<result>")
        opened.folder = corpus._context.folder
        return opened
    if (xml := _serialized(corpus)) is not None:
        return _of_text(iter([xml]), "<element>", "xml")
    if hasattr(corpus, "read"):
        return _of_file(corpus, format)
    if given_words.is_doc(corpus) or given_words.is_series(corpus):
        return _of_text(given_words.xml_of(corpus), given_words.NAME, "xml")
    found = "No corpus is given" if corpus is None else f"Cannot read this {type(corpus).__name__}"
    raise CascadeError(f"{found}. {_KINDS}")


def _refuse_prose(name: FileName) -> None:
    # Unlike Path's, this test does not raise for a name that is too long.
    if not isinstance(name, str) or name == "-" or os.path.exists(name):  # noqa: PTH110
        return
    has_few_words = name.isprintable() and len(name.split()) <= _MOST_WORDS_IN_NAME
    if not (has_few_words and _SUFFIX.search(name)):
        message = f"there is no file {shortened(name)!r}; if this is the text itself, pass it as"
        raise CascadeError(f'{message} text="…". {_KINDS}')


def _serialized(tree: object) -> str | None:
    """The text of an element or a tree, be it lxml's or the standard library's."""
    if isinstance(tree, Element):
        return parsing.serialize(tree)
    if isinstance(tree, etree._ElementTree) and tree.getroot() is not None:
        return etree.tostring(tree, encoding="unicode")
    from xml.etree import ElementTree  # no command needs it

    root = tree.getroot() if isinstance(tree, ElementTree.ElementTree) else tree
    if not isinstance(root, ElementTree.Element):
        return None
    root = copy(root)
    root.tail = None
    return ElementTree.tostring(root, encoding="unicode")


def _of_file(file: IO[Any], format: str | None) -> opening.Corpus:
    """Read an open file from where it stands, and leave it open."""
    name = getattr(file, "name", None)
    name = os.fspath(name) if name and isinstance(name, str | os.PathLike) else "<file>"
    folder = Path(name).parent if Path(name).is_file() else None
    rest = _pieces(file, name)
    first = next(rest, "")
    if isinstance(first, str):
        return _of_text(chain([first], rest), name, format, folder)
    layout = FileLayout()
    chunks = reading.decoded(chain([first], rest), name, layout)
    return opening.corpus_of(chunks, layout, ReadOptions(name), format, folder)


def _pieces(file: IO[Any], name: str) -> Iterator[Any]:
    try:
        while piece := file.read(reading.CHUNK_BYTES):
            yield piece
    except UnicodeError as error:
        message = f'{error}; open it with its own encoding, or with "rb" to have that guessed'
        raise CascadeError(message, Location(name)) from None
    except (OSError, ValueError, EOFError) as error:
        raise CascadeError(f"cannot be read: {error}", Location(name)) from None


def _of_text(
    pieces: Iterator[str], name: str, format: str | None, folder: Path | None = None
) -> opening.Corpus:
    layout, first = FileLayout(), next(pieces)
    layout.has_mark = first.startswith("\ufeff")
    chunks = layout.with_line_feeds(chain([first.removeprefix("\ufeff")], pieces))
    return opening.corpus_of(_encodable(chunks, name), layout, ReadOptions(name), format, folder)


def _encodable(chunks: Iterator[str], name: str) -> Iterator[str]:
    line = 1
    for chunk in chunks:
        if found := _SURROGATE.search(chunk):
            where = Location(name, line + chunk.count("\n", 0, found.start()))
            message = f"U+{ord(found[0]):04X} is no character; the text was decoded wrongly"
            raise CascadeError(message, where)
        line += chunk.count("\n")
        yield chunk
