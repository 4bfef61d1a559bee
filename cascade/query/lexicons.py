"""Lexicon files: a table whose first column is the key, and whose others are attributes."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path

from cascade.document.names import Name
from cascade.document.words.readings import AMBIGUOUS, Reading
from cascade.errors import CascadeError, Location, counted, log, shortened
from cascade.files.tables import Row, read_rows
from cascade.query.declarations import Declared
from cascade.query.source import Source

_CELL = "\x1f"  # no table holds it
_USUAL_NAMES = {"pos", "lemma", "tag", "msd", "upos", "xpos", "feats", "ana", "gloss", "type", "id"}
_REMEDY = 'name the columns, as in columns="form pos lemma", and add header="yes" if it is a header'


class Entries:
    """Readings by key. Each is kept as one string, which takes far less memory than its cells."""

    def __init__(self, attributes: list[str]) -> None:
        self._attributes = attributes
        self._first: dict[str, str] = {}
        self._further: dict[str, list[str]] = {}
        #: For each word that begins a multiword entry, the most words in one.
        self.longest: dict[str, int] = {}

    def add(self, key: str, values: list[str]) -> None:
        if key in self._first:
            self._further.setdefault(key, []).append(_CELL.join(values))
            return
        self._first[key] = _CELL.join(values)
        if " " in key:
            words = key.split(" ")
            self.longest[words[0]] = max(len(words), self.longest.get(words[0], 0))

    def readings(self, key: str) -> list[Reading]:
        if key not in self._first:
            return []
        rows = dict.fromkeys([self._first[key], *self._further.get(key, ())])
        pairs = (zip(self._attributes, row.split(_CELL), strict=False) for row in rows)
        return [{name: value for name, value in cells if value} for cells in pairs]


class Lexicon(Declared, tag="lexicon"):
    """A table of keys and their attributes."""

    href: Path
    columns: str | None
    header: bool | None

    def prepare(self, source: Source) -> None:
        self._source = source
        self._names = (self.columns or "").replace(",", " ").split()
        if self.header is False and not self._names:
            raise CascadeError('header="no" needs names, as in columns="form pos lemma"')

    def load(self, normalize: Callable[[str], str]) -> Entries:
        """Read the file, once for all the steps that read it alike."""
        made = self._source.file.loading.made.setdefault((Lexicon, self.href.resolve()), {})
        settings = (normalize, self.columns, self.header, *self._source.prefixes.items())
        if settings not in made:
            made[settings] = self._read(normalize)
        entries: Entries = made[settings]
        return entries

    def _read(self, normalize: Callable[[str], str]) -> Entries:
        (line, heading), rows = self._split_heading(read_rows(self.href, len(self._names) or None))
        names = self._names or heading
        entries = Entries(self._attributes(names, line))
        rows = (row for row in rows if row[1] != heading)  # joined files repeat it
        if not self._names and not self.header:
            rows = self._doubting(heading, line, rows)
        unnamed = [column for column, name in enumerate(names) if not name]
        count = 0
        for line, cells in rows:
            if len(cells) > len(names) or unnamed or not cells[0] or "\n" in cells[0]:
                self._check(cells, len(names), unnamed, line)
            entries.add(normalize(" ".join(cells[0].split())), cells[1:])
            count += 1
        if not count:
            log.warning("%s: this lexicon has no entries under its header", self.href)
        return entries

    def _split_heading(self, rows: Iterator[Row]) -> tuple[Row, Iterator[Row]]:
        """The header, empty if there is none, and the entries. A title is a cell by itself."""
        titles: list[Row] = []
        for line, cells in rows:
            if len(self._names) == 1 or sum(map(bool, cells)) > 1:
                repeats_names = [c.lower() for c in cells] == [n.lower() for n in self._names]
                if (repeats_names or not self._names) if self.header is None else self.header:
                    return (line, cells), rows
                return (line, []), chain(titles, [(line, cells)], rows)
            titles.append((line, cells))
        message = "a lexicon needs columns separated by tabs, commas or semicolons; this has none"
        raise self._error(message, titles[0][0] if titles else 1)

    def _attributes(self, names: list[str], line: int) -> list[str]:
        attributes: list[str] = []
        try:
            for name in names[1:]:
                attribute = name and Name.parse(name, self._source.prefixes).attribute
                if name and attribute in (*attributes, AMBIGUOUS):
                    raise CascadeError(f"the name '{name}' is already in use")
                attributes.append(attribute)
        except CascadeError as error:
            if self._names:
                raise CascadeError(f"columns: {error.message}", self.location) from None
            message = f"this row cannot name the attributes: {error.message}; {_REMEDY}"
            raise self._error(message, line) from None
        return attributes

    def _doubting(self, heading: list[str], line: int, rows: Iterator[Row]) -> Iterator[Row]:
        """The rows, unless they show that what was taken for a header is like an entry."""
        if _has_usual_names(heading):
            yield from rows
            return
        message = f"cannot tell whether this row is the header; {_REMEDY}"
        doubt, first = self._error(message, line), list(islice(rows, 1))
        if not first or _is_suspect(heading, first[0][1]):
            raise doubt
        for row in chain(first, rows):
            if any(a and a == b for a, b in zip(heading[1:], row[1][1:], strict=False)):
                raise doubt
            yield row

    def _check(self, cells: list[str], width: int, unnamed: list[int], line: int) -> None:
        if len(cells) > width:
            message = f"{counted(len(cells), 'cell')} in a table of {counted(width, 'column')}"
            raise self._error(f"{message}; quote a cell that holds the delimiter", line)
        if not cells[0]:
            raise self._error("the first cell, which is the key, is empty", line)
        if "\n" in cells[0]:
            raise self._error("the key runs over several lines; is a quote left open?", line)
        for column in unnamed:
            if 0 < column < len(cells) and cells[column]:
                message = (
                    f"'{shortened(cells[column])}' is in column {column + 1}, which has no name"
                )
                raise self._error(message, line)

    def _error(self, message: str, line: int) -> CascadeError:
        return CascadeError(message, Location(str(self.href), line))


def _has_usual_names(row: list[str]) -> bool:
    return row[0] not in row[1:] and any(cell.lower() in _USUAL_NAMES for cell in row[1:])


def _is_suspect(heading: list[str], below: list[str]) -> bool:
    """It is its own lemma, or has a tag such as NN over another, or is a title over a header."""
    pairs = zip(heading[1:], below[1:], strict=False)
    has_tags = not heading[0].isupper() and any(a.isupper() and b.isupper() for a, b in pairs)
    is_title = below[0].lower() in ("form", "word") and _has_usual_names(below)
    return heading[0] in heading[1:] or has_tags or is_title
