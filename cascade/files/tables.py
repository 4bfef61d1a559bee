"""Tables and lists, as typed in an editor or saved from a spreadsheet."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from cascade.base.errors import CascadeError, Location
from cascade.base.unicode import NOT_IN_XML, nfc
from cascade.files.reading import read_text

#: A line number, and the cells without their padding, up to the last that is not empty.
Row = tuple[int, list[str]]
_DELIMITERS = "\t;,"
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[\t;, ]*$', re.I | re.M)
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_SAMPLE_LINES = 200
_XML_START = re.compile(r"\s*<(?:\?xml|!DOCTYPE\s|!--\s|(?P<root>[^\W\d][\w:.-]*)[\s>])")
_IS_XML = (
    "this is XML, not a table; say which elements are its entries and where their names are,"
    ' as in <lexicon href="…" select="//person" key="persName"/>'
)


def read_rows(path: Path, width: int | None = None) -> Iterator[Row]:
    """The rows that are not blank. A known width helps to tell the delimiter."""
    text, delimiter = _prepared(path)
    if _is_xml(text):
        raise CascadeError(_IS_XML, Location(str(path), 1))
    if found := NOT_IN_XML.search(text):
        where = Location(str(path), text.count("\n", 0, found.start()) + 1)
        raise CascadeError(f"holds the control character U+{ord(found[0]):04X}", where)
    return _rows(text, delimiter or ("\t" if width == 1 else _delimiter(text, width)), str(path))


def read_list(path: Path) -> list[str]:
    """One entry a line. A comma or a quote is part of it, unless a spreadsheet put it there."""
    text, _ = _prepared(path)
    lines = [line.strip() for line in text.split("\n")]
    for delimiter in ";,":  # the empty columns beside the list
        ends = [line[-1] for line in lines if line]
        if set(ends) == {delimiter} and sum(bool(line.strip(delimiter)) for line in lines) > 1:
            lines = [line.rstrip(delimiter + " ") for line in lines]
    entries = []
    for number, line in enumerate(lines, 1):
        if "\t" in line:
            message = "a list has one entry a line, but this line has columns"
            raise CascadeError(message, Location(str(path), number))
        quoted = _QUOTED.fullmatch(line)
        entries.append(quoted[1].replace('""', '"').strip() if quoted and quoted[1] else line)
    return list(filter(None, entries))


def _is_xml(text: str) -> bool:
    """Whether it has a prolog, or is one element with others in it. A key may be a tag, as <s>."""
    start = _XML_START.match(text)
    if not start or not start["root"]:
        return bool(start)
    end = rf"</{re.escape(start['root'])}\s*>\s*(?:<!--.*-->\s*)?\Z"
    return text.count("<") > 2 and bool(re.search(end, text, re.S))


def _prepared(path: Path) -> tuple[str, str | None]:
    """The text, and the delimiter if a `sep=` line names it."""
    # Joining files leaves byte-order marks inside; Ctrl-Z ends a file from DOS.
    text = read_text(path).replace("\ufeff", "").removesuffix("\x1a")
    text = nfc(text)
    if named := _SEP_LINE.match(text):
        return "\n" * named[0].count("\n") + text[named.end() :], named[1]
    return text, None


def _delimiter(text: str, width: int | None) -> str:
    """The one that splits the most lines."""
    lines = islice(re.finditer(r"\S.*", text), _SAMPLE_LINES)
    sample = [_QUOTED.sub(lambda m: m[0] if "\t" in m[0] else "x", line[0]) for line in lines]

    def evidence(delimiter: str) -> tuple[int, int]:
        widths = [line.strip().count(delimiter) + 1 for line in sample]
        return sum(found > 1 for found in widths), widths.count(width or 0)

    return max(_DELIMITERS, key=evidence)


def _rows(text: str, delimiter: str, file: str) -> Iterator[Row]:
    cell = _cell_pattern(delimiter)
    start, line = 0, 1
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        if '"' in (written := text[start:end]):
            cells, end = _quoted_row(text, start, cell, Location(file, line))
        else:
            cells = list(map(str.strip, written.split(delimiter)))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells
        line += 1 + text.count("\n", start, end)
        start = end + 1


def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    """The csv module cannot do this: between tabs, a quote that closes no cell is just a quote."""
    stop = re.escape(delimiter)
    pad = rf"[^\S\n{stop}]*+"
    if delimiter == "\t":
        quoted, bare = r'(?!\n)(?:[^"\t]++|"")*+', r"[^\t\n]*"
    else:
        quoted, bare = r'(?:[^"]++|"")*+', rf'(?!{pad}")[^{stop}\n]*'
    return re.compile(rf'(?:{pad}"({quoted})"{pad}|({bare}))(?:({stop})|(?=\n|\Z))')


def _quoted_row(
    text: str, position: int, cell: re.Pattern[str], where: Location
) -> tuple[list[str], int]:
    """The cells of the row that begins here, and where it ends."""
    cells = []
    while found := cell.match(text, position):
        quoted, bare, more = found.groups()
        cells.append((bare if quoted is None else quoted.replace('""', '"')).strip())
        position = found.end()
        if not more:
            return cells, position
    raise CascadeError('a quoted cell is not closed; a quote by itself is written """"', where)
