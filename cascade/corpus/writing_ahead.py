"""A worker writes its units of XML in the target format, to spare the main process's writer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from cascade.base.errors import CascadeError, Problem
from cascade.document.document import Document
from cascade.document.nodes import local_name
from cascade.document.words.model import PARAGRAPHS
from cascade.formats.base import ParsedChunk, ParsedChunks, WriteOptions, WrittenChunk
from cascade.formats.events import SENTENCES
from cascade.formats.guessing import FORMATS
from cascade.formats.origins import Origin

_PARAGRAPH = rf"(?:\w+:)?(?:{'|'.join(PARAGRAPHS)})(?:\s[^<>]*)?>"
_ENDS_APART = re.compile(rf"(?:\s|<{_PARAGRAPH})\Z")
_BEGINS_APART = re.compile(rf"\s|</{_PARAGRAPH}")


class Annotated(NamedTuple):
    xml: str
    #: If it is a unit.
    document: Document | None = None


def tree_of(document: Document) -> ParsedChunk:
    return ParsedChunk(document.root, lambda sentence: document.locate(sentence).line or 0)


def written_ahead(pieces: Sequence[Annotated], target: str) -> Iterator[str | WrittenChunk]:
    """The same XML, in which each row of units that can be written by itself has been."""
    if FORMATS[target].marks_spacing:
        pieces = list(_without_touching([piece for piece in pieces if piece.xml]))
    for stands_alone, group in groupby(pieces, _stands_alone):
        row = list(group)
        xml = "".join(piece.xml for piece in row)
        documents = [piece.document for piece in row if piece.document]
        yield _written(xml, documents, target) if stands_alone and documents else xml


def _without_touching(pieces: Sequence[Annotated]) -> Iterator[Annotated]:
    """Leave each sentence that may touch another to the main writer, which sees them both."""
    texts = ["", *[piece.xml for piece in pieces], ""]
    for before, piece, after in zip(texts, pieces, texts[2:], strict=False):
        is_sentence = piece.document and piece.document.dialect.is_sentence(piece.document.root)
        is_apart = not is_sentence or (_BEGINS_APART.match(after) and _ENDS_APART.search(before))
        yield piece if is_apart else Annotated(piece.xml)


def _stands_alone(piece: Annotated) -> bool:
    """Whether no sentence can run into it or out of it."""
    if piece.document is None:
        return not piece.xml.strip(" \t\n")
    root, dialect = piece.document.root, piece.document.dialect
    if dialect.sentence_end:
        return False
    if dialect.is_sentence(root):
        return dialect.form is not None or local_name(root) in SENTENCES
    return local_name(root) in PARAGRAPHS


def _written(xml: str, documents: list[Document], target: str) -> str | WrittenChunk:
    file, dialect = documents[0].start.file or "", documents[0].dialect
    problems: list[Problem] = []
    options = WriteOptions(file, Counter(), (), problems.append, Origin(file), continues=True)
    chunks = ParsedChunks(map(tree_of, documents), dialect)
    try:
        text = "".join(FORMATS[target].write(chunks, options))
    except CascadeError:
        return xml  # only the whole corpus can show whether that is a fault
    return WrittenChunk(xml, text, dialect.name, options.left_out, problems)
