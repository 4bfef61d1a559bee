"""Running a multiquery on one batch, in whichever process has it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from cascade.base.errors import CascadeError, Location, holding_warnings
from cascade.corpus.batches import Batch, Block, Pieces
from cascade.corpus.cutting import Fidelity, Siblings, Unit
from cascade.corpus.profiling import Profile
from cascade.corpus.units import OpenUnit, Options, Outcome, analysed
from cascade.corpus.writing_ahead import Annotated, tree_of, written_ahead
from cascade.document.nodes import StartTag
from cascade.document.reading.parsing import parse
from cascade.document.roundtrip.draft import Change, Edited
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import Close
from cascade.formats.base import (
    LeftOut,
    ParsedChunk,
    ParsedChunks,
    SourceText,
    WriteOptions,
    WrittenChunk,
    XmlChunk,
)
from cascade.formats.building import laid_out
from cascade.formats.guessing import FORMATS
from cascade.formats.origins import Origin, sentence_lines
from cascade.formats.splitting import numbered
from cascade.multiquery.program import Loaded

_MOST_PARTS = 1 << 32
_IN_CORPUS = (StartTag("corpus", ()),)


@dataclass
class Done(Outcome):
    text: str = ""
    #: Where the text is not that of the batch.
    changes: list[Change] = field(default_factory=list)
    #: In the place of `text`, if the batch had a target.
    chunks: list[str | WrittenChunk] = field(default_factory=list)
    #: What stopped the batch, after all its messages.
    error: CascadeError | None = None
    left_out: LeftOut = field(default_factory=Counter)
    profile: Profile | None = None


def work(query: Loaded, options: Options, batch: Batch) -> Done:
    done = Done(wants_lines=batch.wants_lines, profile=Profile() if options.profiles else None)
    if done.profile:
        options = options._replace(observer=done.profile.observe)
    with holding_warnings(done.messages.append):
        try:
            if isinstance(batch, Block):
                done.text = _convert(query, options, batch, done)
            elif batch.target and options.all_analyses is None:
                pieces = chain.from_iterable(_results(query, options, batch, done))
                annotated = list(map(_annotated, pieces))
                done.chunks = list(written_ahead(annotated, batch.target))
            else:
                done.text, done.changes = Edited.joined(_edited(query, options, batch, done))
        except CascadeError as error:
            done.error = error
    return done


def _edited(query: Loaded, options: Options, batch: Pieces, done: Done) -> Iterator[Edited]:
    for part, pieces in zip(batch.parts, _results(query, options, batch, done), strict=True):
        results = [Edited(each, []) if isinstance(each, str) else each.result() for each in pieces]
        if isinstance(part, Siblings) and part.fidelity is not Fidelity.PLACES:
            yield Edited.replacing(part.text, "".join([each.text for each in results]))
        else:
            yield from results


def _annotated(piece: str | OpenUnit) -> Annotated:
    if isinstance(piece, str):
        return Annotated(piece)
    return Annotated(piece.element_text().text, piece.document)


def _results(
    query: Loaded, options: Options, batch: Pieces, done: Done
) -> Iterator[Iterator[str | OpenUnit]]:
    """For each part, give its annotated units and the text between them."""
    split = [list(part.split()) if isinstance(part, Siblings) else [part] for part in batch.parts]
    results = analysed(query.program, chain.from_iterable(split), options, done)
    line = _first_line(batch.parts)
    dialect = next((part.dialect for part in batch.parts if not isinstance(part, str)), PLAIN)
    for part, pieces in zip(batch.parts, split, strict=True):
        if batch.wants_lines and not isinstance(part, str):
            line = (part.start.line or 1) + part.text.count("\n")
        elif batch.wants_lines and isinstance(part, str):
            done.lines += [at if line else 0 for at in sentence_lines(part, line, dialect)]
            line += part.count("\n") if line else 0
        yield islice(results, len(pieces))


def _first_line(batch: Sequence[str | Unit | Siblings]) -> int:
    """Find the line on which a batch begins. Only units know theirs, so without any it is 0."""
    breaks = 0
    for part in batch:
        if not isinstance(part, str):
            return max(1, (part.start.line or 1) - breaks)
        breaks += part.count("\n")
    return 0


def _convert(query: Loaded, options: Options, block: Block, done: Done) -> str:
    pieces = analysed(query.program, _read(block), options, done)
    if block.target is None:
        texts = (each.result().text if isinstance(each, OpenUnit) else each.xml for each in pieces)
        return "\n".join(["", *map(laid_out, texts)])
    file = block.options.file
    source = SourceText(block.format, [block.text], block.options, block.line)
    origin = Origin(file, block.format, source=source)
    writing = WriteOptions(
        file, done.left_out, report=done.messages.append, origin=origin, continues=block.number > 0
    )
    trees = ParsedChunks(list(map(_tree, pieces)))
    return "".join(FORMATS[block.target].written(trees, writing))


def _read(block: Block) -> Iterator[Unit | XmlChunk]:
    format, file = FORMATS[block.format], block.options.file
    found = format.read(numbered([block.text], block.line), block.options)
    start_tags = tuple(f"<{format.block}{after}" for after in " >\n/")
    # Blocks may share a line, and no block has more parts than this.
    first = block.number * _MOST_PARTS + 1
    for offset, part in enumerate(found, first):
        if part.xml.startswith(start_tags):
            yield Unit(part.xml, Location(file, part.line), offset, "", enclosing=_IN_CORPUS)
        else:
            yield part


def _tree(piece: OpenUnit | XmlChunk) -> ParsedChunk | Close:
    if isinstance(piece, XmlChunk):
        line, xml = piece
        if xml.startswith("</"):
            return Close(xml[2:-1])
        if xml.count("<") == 1 and not xml.endswith(("/>", "-->")):
            xml = xml[:-1] + "/>"  # its content and its end tag come by themselves
    elif piece.all_analyses is not None:
        line, xml = piece.unit.start.line or 0, piece.result().text
    else:
        return tree_of(piece.document)
    return ParsedChunk(parse(f"<corpus>{xml}</corpus>", Location("", line)), lambda _: line)
