"""A corpus as batches of work that any process can do, and what comes of each."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from cascade.corpus.cutting import Siblings, Unit, cut_coarsely
from cascade.corpus.formats import Corpus, numbered
from cascade.corpus.formats.base import LeftOut, Reading, Writing
from cascade.corpus.formats.building import laid_out
from cascade.corpus.formats.guessing import FORMATS
from cascade.corpus.formats.origins import Origin, sentence_lines
from cascade.corpus.profiling import Profile
from cascade.corpus.units import Options, Outcome, process
from cascade.document.names import Name
from cascade.document.spelling.draft import Change, Edited
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import HEADER
from cascade.errors import CascadeError, Location, holding_warnings
from cascade.multiquery.program import Loaded

_CHARACTERS = 1 << 16


class Block(NamedTuple):
    """Whole sentences in a format other than XML. The worker converts them too."""

    text: str
    line: int
    format: str
    reading: Reading
    #: The format to write them in, if not XML.
    target: str | None


Batch: TypeAlias = list[str | Unit | Siblings] | Block


@dataclass
class Done(Outcome):
    text: str = ""
    #: Where the text is not that of the batch.
    changes: list[Change] = field(default_factory=list)
    #: What stopped the batch, after all its messages.
    error: CascadeError | None = None
    left_out: LeftOut = field(default_factory=Counter)
    profile: Profile | None = None


def comes_in_blocks(corpus: Corpus, query: Loaded) -> bool:
    block = FORMATS[corpus.format].block if corpus.format in FORMATS else None
    # Only XML has a header. Any other element to keep out of may be around the blocks.
    return (block, None) in (query.unit or ()) and query.outside in (None, Name(HEADER))


def blocks(corpus: Corpus, target: str | None) -> Iterator[Batch]:
    cut = FORMATS[corpus.format].cut
    text, line = "", 1
    for chunk in corpus.chunks:
        text, start = text + chunk, 0
        while found := cut.search(text, start + _CHARACTERS):
            end = found.end()
            yield Block(text[start:end], line, corpus.format, corpus.reading, target)
            line, start = line + text.count("\n", start, end), end
        text = text[start:]
    yield Block(text, line, corpus.format, corpus.reading, target)


def parts(corpus: Corpus, query: Loaded) -> Iterator[Batch]:
    batch: list[str | Unit | Siblings] = []
    size = 0
    try:
        for part in cut_coarsely(corpus.xml, query.unit, query.outside, query.warns_of_rest):
            batch.append(part if isinstance(part, str) else part._replace(fidelity=corpus.fidelity))
            size += len(part if isinstance(part, str) else part.text)
            if size >= _CHARACTERS // 2:
                yield batch
                batch, size = [], 0
    except CascadeError:
        yield batch  # what came before the fault has its say first
        raise
    yield batch


def work(query: Loaded, options: Options, batch: Batch) -> Done:
    done = Done(profile=Profile() if options.profiles else None)
    if done.profile:
        options = options._replace(observer=done.profile.observe)
    with holding_warnings(done.messages.append):
        try:
            if isinstance(batch, Block):
                done.text = _convert(query, options, batch, done)
            else:
                done.text, done.changes = Edited.joined(_annotate(query, options, batch, done))
        except CascadeError as error:
            done.error = error
    return done


def _annotate(
    query: Loaded, options: Options, batch: list[str | Unit | Siblings], done: Done
) -> Iterator[Edited]:
    line = _first_line(batch)
    dialect = next((part.dialect for part in batch if not isinstance(part, str)), PLAIN)
    for part in batch:
        for piece in part.split() if isinstance(part, Siblings) else (part,):
            if isinstance(piece, str):
                done.lines += [at if line else 0 for at in sentence_lines(piece, line, dialect)]
                line += piece.count("\n") if line else 0
                yield Edited(piece, [])
            else:
                line = (piece.start.line or 1) + piece.text.count("\n")
                yield process(query.program, piece, options, done)


def _first_line(batch: list[str | Unit | Siblings]) -> int:
    """Only units know their lines. A batch without any gives 0."""
    breaks = 0
    for part in batch:
        if not isinstance(part, str):
            return max(1, (part.start.line or 1) - breaks)
        breaks += part.count("\n")
    return 0


def _convert(query: Loaded, options: Options, block: Block, done: Done) -> str:
    format, file, texts = FORMATS[block.format], block.reading.file, [""]
    for line, xml in format.read(numbered([block.text], block.line), block.reading):
        if xml.startswith(f"<{format.block}"):
            unit = Unit(xml, Location(file, line), "", offset=len(texts))
            xml = process(query.program, unit, options, done).text
        texts.append(laid_out(xml))
    if block.target is None:
        return "\n".join(texts)
    whole = "<corpus>" + "\n".join(texts) + "\n</corpus>"
    origin = Origin(file, block.format)
    origin.add(whole, done.lines)
    writing = Writing(
        file, done.left_out, report=done.messages.append, origin=origin, continues=block.line > 1
    )
    return "".join(FORMATS[block.target].write([whole], writing))
