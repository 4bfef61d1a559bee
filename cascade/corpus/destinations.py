"""Where the result of each corpus goes, and in which format."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from cascade.base.errors import CascadeError, Location, first_few, holding_warnings, log
from cascade.corpus.opening import Corpus, Source, open_corpus
from cascade.document.reading.includes import Includes
from cascade.files import writing
from cascade.files.reading import STDIN
from cascade.formats import warn_of, xml
from cascade.formats.guessing import FORMATS, SUFFIXES, by_suffix, check_name, uncompressed


@dataclass
class Destination:
    source: Path
    #: None is standard output.
    target: Path | None
    format: str
    #: The output folder that the target is in, at any depth.
    folder: Path | None = None
    #: Whether the result is to be encoded and laid out as its corpus is. In place, it always is.
    keeps_encoding: bool = False
    #: How the corpus is stored. It is known once that has been opened.
    stored: Source | None = None

    @property
    def is_in_place(self) -> bool:
        return is_same_file(self.source, self.target)

    @property
    def _is_rewritten(self) -> bool:
        """Whether the writer follows the corpus's own text, all but its line ends."""
        is_same_format = self.stored is not None and self.stored.format == self.format
        format = FORMATS.get(self.format) if is_same_format else None
        return bool(format and format.rewrite and not format.is_normalized)

    def open(
        self, format: str | None, flat: bool, columns: Sequence[str], includes: Includes
    ) -> Corpus:
        """Open the corpus, and note how it is stored."""
        corpus = open_corpus(self.source, format, flat, columns, includes)
        if self.keeps_encoding or self.is_in_place:
            corpus.options = corpus.options._replace(keeps_layout=True)
        self.stored = corpus.source()
        self.check_format()
        if flat and corpus.format == xml.NAME and self.is_in_place and corpus.xml.entities:
            corpus.xml.body = self._refusing_entities(corpus, corpus.xml.body)
        return corpus

    @staticmethod
    def _refusing_entities(corpus: Corpus, body: Iterator[str]) -> Iterator[str]:
        """Flattening moves the text, so that references cannot be put back."""
        yield from body
        if corpus.xml.entities and corpus.xml.entities.has_expanded:
            raise corpus.source().refusal("--flat would replace its entities with their text")

    def check_format(self) -> None:
        """Refuse to replace a corpus with a file of another format."""
        if self.stored and self.stored.format != self.format and self.is_in_place:
            raise self.stored.refusal(
                f"this {self.stored.format} would be replaced by {self.format}"
            )

    def on_left_out(self, things: str, format: str, file: str) -> None:
        """Warn of what the format cannot hold, or in place, refuse."""
        if self.stored and self.is_in_place:
            raise self.stored.refusal(f"writing {format} in place would leave out: {things}")
        warn_of(things, format, file)

    @property
    def home(self) -> Path | None:
        """The folder that the user has named, or named a file in."""
        is_file = self.target and not writing.is_stream(self.target)
        return self.folder or (self.target.parent if self.target and is_file else None)

    def is_finished(self, since: float) -> bool:
        """Output appears whole or not at all, so a target newer than its sources is complete."""
        if self.target is None or not self.target.is_file() or not self.source.is_file():
            return False
        if writing.is_stream(self.target):
            return False
        if self.target.samefile(self.source):
            raise CascadeError(
                "--resume cannot tell a result from its corpus", Location(str(self.source))
            )
        return self.target.stat().st_mtime >= max(since, self.source.stat().st_mtime)

    def write(self, chunks: Iterable[str]) -> None:
        if self.target and self.folder:
            self.target.parent.mkdir(parents=True, exist_ok=True)
        if self.keeps_encoding or self.is_in_place or self._is_rewritten:
            self._write_as_stored(chunks)
        else:
            writing.write(self.target, chunks)

    def _write_as_stored(self, chunks: Iterable[str]) -> None:
        from cascade.corpus import rewriting  # most runs do not need it

        # The result must wait: the last byte of a corpus may be the first to show a code page.
        with rewriting.spooled(chunks) as result:
            stored, is_in_place = self.stored, self.is_in_place
            assert stored
            texts = rewriting.laid_out(result, self.format, stored, is_in_place)
            if self.keeps_encoding or is_in_place:
                compress = stored.layout.is_compressed if is_in_place else None
                data = rewriting.encoded(texts, self.format, stored)
                writing.write_encoded(self.target, data, compress)
            else:
                mark = "\ufeff" * (stored.layout.has_mark and stored.layout.encoding == "utf-8")
                writing.write(self.target, chain([mark], texts))


def is_same_file(source: Path, target: Path | None) -> bool:
    """Whether writing the target would replace the source."""
    if target is None or STDIN in (source, target) or not (target.is_file() and source.is_file()):
        return False
    return target.samefile(source) and not writing.is_stream(target)


def plan(
    corpora: Sequence[Path],
    output: str | None,
    format: str | None,
    source_format: str | None = None,
    keeps_encoding: bool = False,
) -> list[Destination]:
    """One for each file. `output` is as the user wrote it: a final slash makes it a folder."""
    format = format and check_name(format)
    target = None if output is None or output == "-" else Path(output)
    wants_folder = target and (target.is_dir() or str(output).endswith(("/", os.sep)))
    if len(corpora) == 1 and not corpora[0].is_dir() and not wants_folder:
        format = format or (target and _format_of(target, corpora[0], source_format)) or xml.NAME
        return [Destination(corpora[0], target, format, None, keeps_encoding)]
    if target is None:
        raise CascadeError(
            "several corpora, or a folder, need an output folder: -o FOLDER."
            " If the last name is meant for the result, put -o before it"
        )
    if not wants_folder and (target.exists() or by_suffix(target)):
        message = "several corpora, or a folder, need an output folder, but this names a file"
        raise CascadeError(message, Location(str(target)))
    is_named, format = bool(format), format or xml.NAME
    destinations = [
        Destination(source, target / _renamed(relative, format), format, target, keeps_encoding)
        for corpus in corpora
        for source, relative in _files(corpus, target)
    ]
    _check_apart(destinations)
    if not is_named:
        _warn_of_copies_beside(destinations)
    return destinations


def _warn_of_copies_beside(destinations: Sequence[Destination]) -> None:
    """Say which files are not edited in place, although their own folder is the output."""
    beside = [
        each.source.name
        for each in destinations
        if each.target
        and each.target.name != each.source.name
        and each.target.parent.resolve() == each.source.parent.resolve()
    ]
    if beside:
        log.warning(
            "the results for %s are written beside them as XML; "
            "to edit such files in place, name their format with --to",
            first_few(beside, 3),
        )


def _format_of(target: Path, source: Path, source_format: str | None) -> str | None:
    """What the name says. But a corpus that is written over keeps its own: .txt may hold tags."""
    if not is_same_file(source, target):
        return by_suffix(target)
    with holding_warnings(lambda _: None):  # reading it will give them
        return open_corpus(source, source_format).format


def gathered(corpora: Sequence[Path], output: str | None) -> list[Destination]:
    """For a run whose one result is a report on all the corpora."""
    target = None if output is None or output == "-" else Path(output)
    sources = list(files_in(corpora))
    if target and target.resolve() in {source.resolve() for source in sources}:
        raise CascadeError(
            "the result is a report, which would overwrite this corpus", Location(str(target))
        )
    return [Destination(source, target, xml.NAME) for source in sources]


def includes_for(destinations: Sequence[Destination], is_report: bool = False) -> Includes:
    """A result in XML may replace its corpus, so it must not swallow the corpus's parts."""
    are_followed = is_report or all(each.format != xml.NAME for each in destinations)
    return Includes.among((each.source for each in destinations), are_followed)


def files_in(corpora: Sequence[Path]) -> Iterator[Path]:
    for corpus in corpora:
        yield from [corpus] if corpus == STDIN else (path for path, _ in _files(corpus, STDIN))


def _files(corpus: Path, output: Path) -> list[tuple[Path, Path]]:
    """Each file, and its path within the output folder."""
    if corpus == STDIN:
        raise CascadeError("standard input has no name to give it in an output folder")
    if not corpus.is_dir():
        return [(corpus, Path(corpus.name))]
    files = [(path, path.relative_to(corpus)) for path in _walk(corpus, output.resolve())]
    if not files:
        raise CascadeError("this folder holds no corpus", Location(str(corpus)))
    return files


def _walk(folder: Path, output: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            log.warning("%s: skipped, because it is hidden", path)
        elif path.is_file():
            yield path
        elif path.is_symlink() or not path.is_dir():
            log.warning("%s: skipped, because it is no ordinary file or folder", path)
        elif path.resolve() == output:
            log.warning("%s: skipped, because it is the output folder", path)
        else:
            yield from _walk(path, output)


def _renamed(path: Path, format: str) -> Path:
    """With the format's suffix in place of any other format's. What was compressed stays so."""
    plain, known = uncompressed(path), by_suffix(path)
    if known == format:
        return path
    name = (plain.stem if known else plain.name) + SUFFIXES[format][0]
    return path.with_name(name + ".gz" * (plain != path))


def _check_apart(destinations: Sequence[Destination]) -> None:
    sources = {each.source.resolve() for each in destinations}
    taken: dict[Path, Path] = {}
    for source, target in ((each.source, each.target) for each in destinations):
        assert target
        place = target.resolve()
        if place in taken:
            raise CascadeError(f"{taken[place]} and {source} would both be written to {target}")
        if place in sources and place != source.resolve():
            raise CascadeError(f"{source} would be written over the corpus {target}")
        taken[place] = source
