"""A worker writes its units of XML in the target format, to spare the main process's writer."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from cascade.base.errors import CascadeError, Problem
from cascade.document.editing.blackboard import Document
from cascade.document.nodes import local_name
from cascade.document.words.model import PARAGRAPHS
from cascade.formats.base import ParsedChunk, ParsedChunks, WriteOptions, WrittenChunk
from cascade.formats.events import SENTENCES
from cascade.formats.guessing import FORMATS
from cascade.formats.origins import Origin


class Annotated(NamedTuple):
    xml: str
    #: If it is a unit.
    document: Document | None = None


def tree_of(document: Document) -> ParsedChunk:
    return ParsedChunk(document.root, lambda sentence: document.locate(sentence).line or 0)


def written_ahead(pieces: Sequence[Annotated], target: str) -> Iterator[str | WrittenChunk]:
    """The same XML, in which each row of units that can be written by itself has been."""
    for stands_alone, group in groupby(pieces, _stands_alone):
        row = list(group)
        xml = "".join(piece.xml for piece in row)
        documents = [piece.document for piece in row if piece.document]
        yield _ready(xml, documents, target) if stands_alone and documents else xml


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


def _ready(xml: str, documents: list[Document], target: str) -> str | WrittenChunk:
    file, dialect = documents[0].start.file or "", documents[0].dialect
    problems: list[Problem] = []
    writing = WriteOptions(
        file, Counter(), report=problems.append, origin=Origin(file), continues=True
    )
    try:
        text = "".join(
            FORMATS[target].write(ParsedChunks(map(tree_of, documents), dialect), writing)
        )
    except CascadeError:
        return xml  # only the whole corpus can show whether that is a fault
    return WrittenChunk(xml, text, dialect.name, writing.left_out, problems)
