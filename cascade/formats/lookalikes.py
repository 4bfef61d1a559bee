"""Signs that a file is annotated, though it is in no format that can be read."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import mode

from cascade.formats.splitting import fields, mostly

_TAG = r"[A-Z][A-Z\d$+*:.|_=-]*[a-z]?"
_CAPITAL_TAG = re.compile(rf"(?![A-Z][a-z]$)-?{_TAG}")
_SMALL_TAG = (
    r"(?i:n|v|noun|verb|adj|adv|det|art|pron|prep|adp|conj|punct?|num|propn|aux"
    r"|nn[ps]?|vb[dgnpz]?|jj|dt|rb|prp)"
)
_CODE = re.compile(rf"{_SMALL_TAG}|[\d._-]*[\d_]|[A-Za-z]+[\d=][!-~]*|[BIESLU]-\S+")
_TAGGED = re.compile(
    rf".+(?:[/|_\\#^:=~+](?:{_TAG}|{_SMALL_TAG}|[.,])(?:[/|_]\S+)?"
    rf"|[/|_][A-Za-z][!-~]*[/|_]\S+|\|[A-Za-z]\S*|<\w+>\S*|[(\[{{]{_TAG}[)\]}}])"
)
_NODE = re.compile(r"[(\[]\.?[^\W\d][^\s()\[\]]*(?=\s|[(\[])")
_NESTING = re.compile(r"[(\[][^\s()\[\]]*\s*[(\[]|[)\]]\s*[)\]]")
_LEAF = re.compile(rf"[(\[]{_TAG} [^()\[\]]+[)\]]")
_COHORT, _READING = re.compile(r'"<.+>"'), re.compile(r'\s+".+" \S')
_ITEM_NUMBER = re.compile(r"\d+[.)]")
_RECORD = re.compile(r"""\s*(?:[\[{(]+\s*u?["'][^"']*["']\s*[:,]|"[^"]*":\s|[\[\]{}],?\s*$)""")
_QUOTED = re.compile(r'"[^"]*"(?=[,;|]|$)')
_STOPS = (".", ",")


def annotation_in(lines: Sequence[str]) -> str | None:
    """What these lines, none of them blank, look like if they are not plain text."""
    lines = [line for line in lines if not line.startswith("#")] or lines
    if _are_trees(" ".join(lines)):
        return "trees"
    if _are_tagged(lines) or _are_cohorts(lines):
        return "tagged text"
    if mostly(map(_RECORD.match, lines)):
        return "records"
    if mostly("\t" in line.strip() for line in lines) or _are_spaced_columns(lines):
        return "columns"
    if any(_are_separated(lines, separator) for separator in ",;|"):
        return "columns"
    return None


def are_tags(values: Sequence[str], words: Sequence[str]) -> bool:
    """Whether a column holds tags in capitals. Among headings in capitals, tags must recur."""
    lettered = [value for value in values if any(map(str.isalnum, value))]
    if not mostly(map(_CAPITAL_TAG.fullmatch, lettered)):
        return False
    if mostly(word.isupper() or _ITEM_NUMBER.fullmatch(word) for word in words):
        return _recur(values)
    return len(words) == 1 or len(set(words)) > 1  # not "Act I", "Act II"


def _recur(values: Sequence[str]) -> bool:
    return len(values) >= 12 and 1 < len(set(values)) <= len(values) // 3


def _are_trees(text: str) -> bool:
    tokens = len(text.split())
    if len(_LEAF.findall(text)) >= max(2, tokens / 6):
        return True
    return len(_NODE.findall(text)) >= max(2, tokens / 6) and bool(_NESTING.search(text))


def _are_tagged(lines: Sequence[str]) -> bool:
    tokens = [token for line in lines for token in fields(line) if len(token) < 200]
    tagged = [token for token in tokens if "://" not in token and _TAGGED.fullmatch(token)]
    return len(tagged) >= max(2, len(tokens) / 3)


def _are_cohorts(lines: Sequence[str]) -> bool:
    return any(_COHORT.match(line) and _READING.match(after) for line, after in pairwise(lines))


def _are_spaced_columns(lines: Sequence[str]) -> bool:
    """Verse too may have lines of one length, so a column must hold something other than words."""
    rows = [fields(line) for line in lines]
    # In some formats each sentence has its own number of columns.
    if not mostly(len(row) == len(following) > 1 for row, following in pairwise(rows)):
        return False
    width = mode(map(len, rows))
    first, *others = zip(*(row for row in rows if len(row) >= width), strict=False)
    if any(cell in _STOPS for cell in first):
        return True
    if width == 2 and len(set(first)) == 1:  # "Chapter 1", "Chapter 2"
        return False
    for cells in others:
        if are_tags(cells, first) or mostly(map(_CODE.fullmatch, cells)):
            return True
        if width < 4 and _recur(cells) and len(set(cells)) > 2:
            return True
    return False


def _are_separated(lines: Sequence[str], separator: str) -> bool:
    """In prose a space follows a comma, unless that is in a number."""
    rows = [_QUOTED.sub("x", line.strip()).split(separator) for line in lines]
    width = mode(map(len, rows))
    if len(rows) < 2 or width < 2:
        return False
    return mostly(len(row) == width and _are_cells(row, separator) for row in rows)


def _are_cells(row: Sequence[str], separator: str) -> bool:
    if separator == "|":
        return True
    is_tight = any(row[1:]) and not any(cell.startswith(" ") for cell in row)
    return is_tight and any(cell and " " not in cell for cell in row)
