"""Lexicon files: XML, or a table in which one column is the key and others are attributes."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from cascade.base.errors import CascadeError, Location, counted, located, log, shortened, unknown
from cascade.document.names import Name
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.xpath.expression import XPath
from cascade.files.tables import Row, read_rows
from cascade.query.declarations import Declared
from cascade.query.entries import Entries, KeyNormalizer
from cascade.query.source import Source

_USUAL_NAMES = {"pos", "lemma", "tag", "msd", "upos", "xpos", "feats", "ana", "gloss", "type", "id"}
_REMEDY = 'name the columns, as in columns="form pos lemma", and add header="yes" if it is a header'


class Lexicon(Declared, tag="lexicon"):
    """A file of keys and their attributes: a table, or with `select` XML."""

    href: Path
    columns: str | None
    header: bool | None
    key: str | None
    use: str | None
    select: XPath | None
    tag_: Name | None

    def prepare(self, source: Source) -> None:
        self._source = source
        self._names = (self.columns or "").replace(",", " ").split()
        self._used = (self.use or "").replace(",", " ").split()
        if self.select and (self.columns is not None or self.header is not None):
            raise CascadeError("columns and header are for tables, but select says this is XML")
        if self.select and not self.key:
            raise CascadeError(
                'select needs key, the path from an entry to its names, as in key="persName";'
                ' key="." is the entry\'s own text'
            )
        if self.header is False and not self._names:
            raise CascadeError('header="no" needs names, as in columns="form pos lemma"')

    def load(self, normalizer: KeyNormalizer) -> Entries:
        """Read the file, once for all the steps that read it alike."""
        made = self._source.file.loading.made.setdefault((Lexicon, self.href.resolve()), {})
        prefixes = self._source.prefixes.items()
        select = self.select and self.select.text
        settings = (normalizer, self.columns, self.header, self.key, self.use, select, *prefixes)
        if settings not in made:
            made[settings] = (
                self._read_xml(self.select, normalizer)
                if self.select
                else self._read_table(normalizer)
            )
        entries: Entries = made[settings]
        return entries

    def _read_xml(self, select: XPath, normalizer: KeyNormalizer) -> Entries:
        from cascade.query.xml_lexicons import XmlLexicon  # a table needs none of its imports

        prefixes, names = self._source.prefixes, ["ref"] if self.use is None else self._used
        with located(self.location):
            if AMBIGUOUS in names:
                raise CascadeError(f"use: the name '{AMBIGUOUS}' is already in use")
            key = XPath(self.key or ".", prefixes, self._source.folder)
            used = {name: Name.parse(name, prefixes) for name in names}
            return XmlLexicon(self.href, select).read(key, used, normalizer)

    def _read_table(self, normalizer: KeyNormalizer) -> Entries:
        (line, heading), rows = self._split_heading(read_rows(self.href, len(self._names) or None))
        names = self._names or heading
        key, used = self._chosen_columns(names, line)
        attributes = self._attributes(self._used or [names[column] for column in used], line)
        entries = Entries(attributes, normalizer)
        rows = (row for row in rows if row[1] != heading)  # joined files repeat it
        if not (self._names or self.header or self.key or self.use):
            rows = self._doubting(heading, line, rows)
        unnamed = [column for column in used if not names[column]]
        count = 0
        for line, cells in rows:
            cells += [""] * (len(names) - len(cells))
            if len(cells) > len(names) or unnamed or not cells[key] or "\n" in cells[key]:
                self._check(cells, len(names), key, unnamed, line)
            entries.add(cells[key], [cells[column] for column in used])
            count += 1
        if not count:
            log.warning("%s: this lexicon has no entries under its header", self.href)
        return entries

    def _chosen_columns(self, names: list[str], line: int) -> tuple[int, list[int]]:
        """The key's column, and those that become attributes."""

        def column_of(name: str) -> int:
            exact = [at for at, each in enumerate(names) if each == name]
            found = exact or [at for at, each in enumerate(names) if each.lower() == name.lower()]
            if not found:
                raise self._error(unknown("column", name, names), line)
            if len(found) > 1:
                raise self._error(f"two columns are named '{name}'", line)
            return found[0]

        key = 0 if self.key is None else column_of(self.key)
        if self.use is None:
            return key, [column for column in range(len(names)) if column != key]
        return key, [column_of(name) for name in self._used]

    def _split_heading(self, rows: Iterator[Row]) -> tuple[Row, Iterator[Row]]:
        """The header, empty if there is none, and the entries. A title is a cell by itself."""
        titles: list[Row] = []
        for line, cells in rows:
            if len(self._names) == 1 or self.key in cells or sum(map(bool, cells)) > 1:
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
            for name in names:
                attribute = name and Name.parse(name, self._source.prefixes).attribute
                if name and attribute in (*attributes, AMBIGUOUS):
                    raise CascadeError(f"the name '{name}' is already in use")
                attributes.append(attribute)
        except CascadeError as error:
            if self._names:
                raise CascadeError(f"columns: {error.message}", self.location) from None
            remedy = 'rename the column, or leave it out with use="…"' if self.key else _REMEDY
            message = f"this row cannot name the attributes: {error.message}; {remedy}"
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

    def _check(self, cells: list[str], width: int, key: int, unnamed: list[int], line: int) -> None:
        if len(cells) > width:
            message = f"{counted(len(cells), 'cell')} in a table of {counted(width, 'column')}"
            raise self._error(f"{message}; quote a cell that holds the delimiter", line)
        if not cells[key]:
            cell = f"the cell in column {key + 1}" if key else "the first cell"
            raise self._error(f"{cell}, which is the key, is empty", line)
        if "\n" in cells[key]:
            raise self._error("the key runs over several lines; is a quote left open?", line)
        for column in unnamed:
            if cells[column]:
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
