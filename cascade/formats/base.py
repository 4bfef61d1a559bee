"""The shape that every format has."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from cascade.base.errors import CascadeError, Location, Problem, log
from cascade.document.nodes import Element
from cascade.document.words import model
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.files.reading import lines_of
from cascade.formats.origins import Origin

#: What stands in a column that has no value.
BLANK = "_"
LeftOut: TypeAlias = model.LeftOut
#: Lines without their ends, each with its number in the user's file.
Lines: TypeAlias = Iterable[tuple[int, str]]
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


class XmlChunk(NamedTuple):
    """A sentence or the like as XML, and the line on which it begins."""

    line: int
    xml: str


class ParsedChunk(NamedTuple):
    """A piece of XML that is parsed already. Writing may take it apart."""

    root: Element
    #: The line on which a sentence in it begins.
    line_of: Callable[[Element], int]


class ParsedChunks(NamedTuple):
    #: An end tag stands alone where its element has run over many trees.
    each: Iterable[ParsedChunk | model.Close]
    dialect: Dialect = PLAIN


class WrittenChunk(NamedTuple):
    """Whole sentences of XML, and what came of writing them in the format that is wanted."""

    xml: str
    text: str
    #: The name of the dialect in which they were read.
    dialect: str
    left_out: LeftOut
    problems: list[Problem]


#: What a writer is given: the chunks of an XML document, or pieces of a corpus as trees.
Xml: TypeAlias = Iterable[str | WrittenChunk] | ParsedChunks


def xml_of(chunk: str | WrittenChunk) -> str:
    return chunk.xml if isinstance(chunk, WrittenChunk) else chunk


class CutPoint(NamedTuple):
    """A place at which a reader can begin without the text before it."""

    line: int
    column: int = 0
    #: What that reader must be told, in its format's own terms.
    context: Any = None


class ReadOptions(NamedTuple):
    file: str
    flat: bool = False
    #: The names of the columns, if the user gave them.
    columns: Sequence[str] = ()
    #: The first lines of the file, from which a reader may learn its layout.
    head: Sequence[str] = ()
    #: That of the cut point at which the lines begin.
    context: Any = None
    #: Whether the file goes on after these lines, and whether their last line does.
    is_cut: bool = False
    is_cut_in_line: bool = False
    #: Whether it is to be written back as it is, as in place.
    keeps_layout: bool = False

    def error(self, line: int, message: str) -> CascadeError:
        return CascadeError(message, Location(self.file, line))


class SourceText(NamedTuple):
    """The text that a corpus, or a stretch of one, was read from."""

    format: str
    chunks: Iterable[str]
    options: ReadOptions
    first_line: int = 1

    def kept(self) -> "SourceText":
        """The same text, which is to be written back as it is."""
        return self._replace(options=self.options._replace(keeps_layout=True))


def warn_of_problem(problem: Problem) -> None:
    log.warning("%s", problem)


class WriteOptions(NamedTuple):
    #: The corpus, as messages name it.
    file: str
    left_out: LeftOut
    columns: Sequence[str] = ()
    report: Callable[[Problem], None] = warn_of_problem
    origin: Origin | None = None
    #: Whether earlier sentences of the corpus have been written by another call.
    continues: bool = False

    def report_at(self, line: int, message: str) -> None:
        """Report a problem with the sentence on this line of the XML text. Writing goes on."""
        place = (self.origin or Origin(self.file)).locate(line)
        self.report(Problem(place.file, place.line, message))


class Format(NamedTuple):
    name: str
    #: Whether these lines, none of them blank, look like the start of such a file.
    resembles: Callable[[Sequence[str]], bool]
    read: Callable[[Lines, ReadOptions], Iterator[XmlChunk]]
    write: Callable[[Xml, WriteOptions], Iterator[str]]
    #: The element that the file is a series of, if it may be cut between them.
    block: str | None = None
    #: The text after which it may be cut, if so.
    cut: re.Pattern[str] = _BLANK_LINE
    #: In the place of `cut`, where a pattern cannot tell. It must be much quicker than `read`.
    cut_points: Callable[[Lines, ReadOptions], Iterator[CutPoint]] | None = None
    #: Whether other elements may stand around and between those of `block`.
    has_structure: bool = False
    #: Whether each sentence is written without regard to the others.
    writes_sentences: bool = True
    #: Whether it is written down if no space parts a sentence from the next.
    marks_spacing: bool = False
    #: Takes all that was written of a file, in however many calls, and the file's name. It adds
    #: what depends on the order of the sentences.
    finish: Callable[[Iterable[str], str], Iterable[str]] = lambda texts, _: texts
    #: The attributes of <corpus>.
    root: Callable[[ReadOptions], dict[str, str]] = lambda _: {}
    #: In the place of `write`, for a corpus that was read from this format. It is also given the
    #: lines of the source, and how they were read.
    rewrite: Callable[[Xml, WriteOptions, Lines, ReadOptions], Iterator[str]] | None = None
    #: Whether it is rewritten only on request, and otherwise written in its normal form.
    is_normalized: bool = False

    def rewrites(self, options: ReadOptions) -> bool:
        """Whether a file that is read so is written like its source."""
        return self.rewrite is not None and (options.keeps_layout or not self.is_normalized)

    def written(self, xml: Xml, options: WriteOptions) -> Iterator[str]:
        """Write XML in this format: like its source, if that is of this format and at hand."""
        source = options.origin.source if options.origin else None
        is_own = source is not None and source.format == self.name and self.rewrites(source.options)
        if not (self.rewrite and source and is_own):
            return self.write(xml, options)
        lines = enumerate(lines_of(iter(source.chunks)), source.first_line)
        return self.rewrite(xml, options, lines, source.options)
