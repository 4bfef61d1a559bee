"""Opening a corpus in any format, to be read as XML text."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, log
from cascade.base.unicode import NOT_IN_XML
from cascade.corpus.cutting import Fidelity
from cascade.corpus.flattening import flattened
from cascade.document.reading.entities import Reference
from cascade.document.reading.includes import KEPT, Includes
from cascade.document.roundtrip.original import Original
from cascade.document.words.dialect import PLAIN
from cascade.document.words.recognising import CorpusXml, recognise
from cascade.files.layout import FileLayout
from cascade.files.reading import STDIN, display_name, read_chunks
from cascade.formats import xml
from cascade.formats.base import ReadOptions, SourceText
from cascade.formats.building import Converted
from cascade.formats.guessing import FORMATS, check_name, guess
from cascade.formats.origins import Origin
from cascade.formats.splitting import numbered

_HEAD_CHARACTERS, _HEAD_LINES = 1 << 16, 500
_FEW_CONTROLS = 20


class Source(NamedTuple):
    """How a corpus is stored, for writing a result in the same way."""

    name: str
    #: None unless it is a file that can be read again.
    path: Path | None
    format: str
    layout: FileLayout
    columns: Sequence[str] = ()

    def refusal(self, cause: str, line: int | None = None) -> CascadeError:
        """The error for a result that would lose something if it replaced this file."""
        remedy = "The file is left as it was; write the result elsewhere, as with -o OTHER.xml"
        return CascadeError(f"{cause}. {remedy}", Location(self.name, line))


@dataclass
class Corpus:
    """Text being read, either as it comes or as XML."""

    chunks: Iterator[str]
    format: str
    options: ReadOptions
    #: Where its DOCTYPE and its includes may find files.
    folder: Path | None = None
    includes: Includes = KEPT
    layout: FileLayout = field(default_factory=FileLayout)
    #: The file that it is read from, if it was named by a path.
    path: Path | None = None
    _references: deque[Reference] | None = None

    @classmethod
    def of_xml(cls, text: str, name: str) -> "Corpus":
        layout = FileLayout()
        layout.has_mark = text.startswith("\ufeff")
        return cls(layout.with_line_feeds([text]), xml.NAME, ReadOptions(name), layout=layout)

    @property
    def file(self) -> str:
        return self.options.file

    def source(self) -> Source:
        path = self.path.absolute() if self.path and self.path.is_file() else None
        return Source(self.file, path, self.format, self.layout, self.options.columns)

    @cached_property
    def xml(self) -> CorpusXml:
        if self.format == xml.NAME:
            text = CorpusXml(self.chunks, self.file, self.folder, references=self._references)
            text.dialect, text.body = recognise(self.includes.body(text, self.folder))
            return flattened(text) if self.options.flat else text
        reader = FORMATS[self.format]
        parts = reader.read(numbered(self.chunks), self.options)
        return Converted(parts, self.file, reader.root(self.options))

    def original(self) -> Original | None:
        """What writes a result as this file is written, if it is XML. Ask before reading any."""
        if self.format != xml.NAME:
            return None
        references: deque[Reference] = deque()
        if not self.options.flat and not self.includes.are_followed:  # either would shift them
            self._references = references
        return Original(self.layout, references, self.restore)

    @property
    def fidelity(self) -> Fidelity:
        """What the units that have been read so far need."""
        if self.format != xml.NAME:
            return Fidelity.NONE
        has_references = self.xml.entities and self.xml.entities.has_expanded
        return Fidelity.PLACES if has_references or self.layout.is_mixed else Fidelity.SPELLING

    def origin(self, target: str | None = None) -> Origin:
        """What a writer of this format needs to know of the file. Ask before reading any.

        Without a `target`, it serves any writers, any number of times.
        """
        dialect = self.xml.dialect if self.format == xml.NAME else PLAIN
        return Origin(self.file, self.format, dialect, self.source_text(target))

    def source_text(self, target: str | None = None) -> SourceText | None:
        """The text, if a writer of that format would follow it. See `origin`."""
        format = FORMATS.get(self.format)
        if not (format and format.rewrite):
            return None
        if target and not (target == self.format and format.rewrites(self.options)):
            return None
        self.chunks, copy = _twice(self.chunks)
        return SourceText(self.format, copy if target else list(copy), self.options)

    def restore(self, text: str, ampersand: str = "&") -> str:
        return self.xml.restore(text, ampersand) if text else text


def open_corpus(
    path: Path,
    format: str | None = None,
    flat: bool = False,
    columns: Sequence[str] = (),
    includes: Includes = KEPT,
) -> Corpus:
    """A file as XML. Without a `format` it is guessed; `flat` drops the file's phrases."""
    layout = FileLayout()
    options = ReadOptions(display_name(path), flat, columns)
    folder = None if path == STDIN else path.parent
    corpus = corpus_of(read_chunks(path, layout), layout, options, format, folder, includes)
    corpus.path = None if path == STDIN else path
    return corpus


def corpus_of(
    chunks: Iterator[str],
    layout: FileLayout,
    options: ReadOptions,
    format: str | None,
    folder: Path | None = None,
    includes: Includes = KEPT,
) -> Corpus:
    """The same for text that is being read through `layout`."""
    file = options.file
    head, chunks = peek(chunks)
    head = [NOT_IN_XML.sub("", _without_page_breaks(line)) for line in head]
    format = check_name(format) if format else guess(file, head)
    if format != xml.NAME and len(head) < _HEAD_LINES and not "".join(head).strip():
        log.warning("%s: the file is empty", file)
    if format != xml.NAME:
        # Here, before it is cut into batches, so that any number of jobs gives one warning.
        chunks = _fit_for_xml(chunks, file, format)
    return Corpus(chunks, format, options._replace(head=head), folder, includes, layout)


def peek(chunks: Iterator[str]) -> tuple[list[str], Iterator[str]]:
    """The first lines, and all the chunks still."""
    start = ""
    for chunk in chunks:
        start += chunk
        if len(start) > _HEAD_CHARACTERS:
            break
    lines = start[:_HEAD_CHARACTERS].split("\n")
    if len(lines) > 1 and (len(start) > _HEAD_CHARACTERS or not lines[-1]):
        lines.pop()
    return lines[:_HEAD_LINES], chain([start], chunks)


def _twice(chunks: Iterator[str]) -> tuple[Iterator[str], Iterator[str]]:
    """Like `itertools.tee`, which would hold dozens of chunks that both readers have passed."""

    def read(own: deque[str], other: deque[str]) -> Iterator[str]:
        while own or (chunk := next(chunks, None)) is not None:
            if own:
                yield own.popleft()
            elif chunk:
                other.append(chunk)
                yield chunk

    one, other = deque[str](), deque[str]()
    return read(one, other), read(other, one)


def _fit_for_xml(chunks: Iterable[str], file: str, format: str) -> Iterator[str]:
    """The text without the characters that XML cannot hold. A warning names the first."""
    # In prose one may stand between two words. Elsewhere a space would begin a new column.
    stand_in, fate = (" ", "read as a space") if format == "text" else ("", "left out")
    line, has_warned = 1, False
    for chunk in map(_without_page_breaks, chunks):
        if found := NOT_IN_XML.search(chunk):
            where = Location(file, line + chunk.count("\n", 0, found.start()))
            if len(NOT_IN_XML.findall(chunk)) > max(_FEW_CONTROLS, len(chunk) // 12):
                message = "is full of control characters, so it is damaged or not a text file"
                raise CascadeError(message, where)
            if not has_warned:
                message = "%s: the control character U+%04X is %s, as are any others"
                log.warning(message, where, ord(found[0]), fate)
                has_warned = True
            chunk = NOT_IN_XML.sub(stand_in, chunk)
        line += chunk.count("\n")
        yield chunk.replace("\n\ufeff", "\n")  # the byte-order marks of files that were joined


def _without_page_breaks(text: str) -> str:
    """Make spaces of them. XML cannot hold them either, but they deserve no warning."""
    return text.replace("\f", " ").replace("\v", " ")
