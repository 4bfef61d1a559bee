"""Tokenizers and filters."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, caret
from cascade.base.unicode import NOT_IN_XML, nfc
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.interchange.clark.patterns import Patterns, type_name
from cascade.interchange.clark.reading import Item, required, text
from cascade.interchange.clark.translation import NO_TOKENIZER, Job
from cascade.interchange.clark.writing import block, comment, element

_CHARACTER = r"('.'|\d{1,7})"
_RANGE = re.compile(rf"\s*{_CHARACTER}(?:\s*-\s*{_CHARACTER})?\s*(?:,|$)", re.S)
_SHARED = {
    "SYMBOL": "35-38,42,43,45,47,60-62,92,94,124,126",
    **{"NUMBER": "'0'-'9'", "TAB": "9", "SPACE": "32", "LF": "10", "CR": "13", "ESC": "27"},
}
_BRACES, _PUNCTUATION, _SALPH = "40,41,91,93,123,125", "33,34,39,44,46,58,59,63", "64,95"
_CASES = {"LATc": "65-90", "LATs": "97-122", "CYRc": "1040-1071", "CYRs": "1072-1103"}
_LETTERS = {"LAT": "65-90,97-122", "CYR": "1040-1103"}
_FOLDING = "".join(
    f'<unit val="{code}" nval="{code + 32}"/>' for code in (*range(65, 91), *range(1040, 1072))
)
#: The tokenizers that come with CLaRK: their categories, and what else their files would say.
_STANDARD = {
    "Default": (_CASES | _SHARED | {"BRACE": _BRACES, "PUNCT": _PUNCTUATION, "SALPH": _SALPH}, ""),
    "Mixed": (
        _LETTERS | _SHARED | {"PUNCT": f"{_PUNCTUATION},{_BRACES}", "SALPH": _SALPH},
        f"<normalize>{_FOLDING}</normalize>",
    ),
    "MixedWord": (
        {f"{script}w": f'{script}+|({script}+,"-",{script}+)+' for script in _LETTERS},
        "<parent>Mixed</parent>",
    ),
}


def standard() -> Iterator[Item]:
    for name, (categories, more) in _STANDARD.items():
        lines = (f"<line><cat>{c}</cat><value>{v}</value></line>" for c, v in categories.items())
        where = Location(f"CLaRK's {name}")
        root = parsing.parse(f"<tokenizer>{more}{''.join(lines)}</tokenizer>", where)
        yield Item("tokenizer", name, root, where)


class Chosen(NamedTuple):
    href: str
    #: Its own categories and its ancestors'.
    categories: list[str]


def chosen(job: Job, name: str) -> Chosen:
    """The tokenizer that a query names, or else the one that stands in for its DTD's."""
    if name in NO_TOKENIZER:
        name = job.translation.tokenizer
        if job.translation.is_tokenizer_guessed:
            job.assume(
                f"A query without a tokenizer uses its DTD's, which is taken to be {name}. "
                "To choose another, import with --tokenizer."
            )
    href, categories = f"../{job.need('tokenizer', name).path}", list[str]()
    while name:
        root = job.find("tokenizer", name).element
        categories += (text(line, "cat") for line in root.iterfind("line"))
        name = text(root, "parent")
    return Chosen(href, list(dict.fromkeys(categories)))


def filtered(job: Job, settings: Element) -> list[str]:
    """The categories that the query's filter hides."""
    if (name := text(settings, "filter")) in ("", "[NoFilter]"):
        return []
    if not (found := job.translation.workspace.filters.get(name)):
        raise job.missing("filter", name)
    if found.xpaths:
        raise CascadeError(f"there is no translation for the XPaths in the filter “{name}”")
    job.assume("Filtered tokens inside a match stay inside it; those at its edges stay outside.")
    return found.categories


def tokenizer(job: Job) -> str:
    root = job.element
    parent = chosen(job, text(root, "parent")) if text(root, "parent") else None
    patterns = parent and Patterns(parent.categories, job.assume, in_tokenizer=True)
    names = {text(line, "cat") for line in root.iterfind("line")}
    names.update(parent.categories if parent else ())
    if len(set(map(type_name, names))) < len(names):
        raise CascadeError("two of its categories differ only in signs that a type cannot have")
    if parent:
        job.assume("In a tokenizer the longest match wins, and then the earlier category.")
    if text(root, "so"):
        job.assume("Tokens sort in the order of the categories; <so> is not carried over.")
    types = [line for each in root.iterfind("line") for line in _type(each, patterns)]
    settings = {"name": job.name, "parent": parent and parent.href, "fold-case": "no"}
    return block("tokenizer", settings, [*types, _map(job)])


def _type(line: Element, patterns: Patterns | None) -> Iterator[str]:
    name, value = type_name(required(line, "cat")), required(line, "value")
    yield comment(text(line, "Comment"))
    if not patterns:
        yield element("type", {"name": name, "chars": "".join(_ranges(value))})
    elif match := patterns.translate(value):
        yield element("type", {"name": name, "match": match})
    else:
        raise CascadeError(f"the category {name} is made of categories that its parent lacks")


def _ranges(value: str) -> Iterator[str]:
    at = 0
    while at < len(value):
        if not (found := _RANGE.match(value, at)):
            raise CascadeError(caret("expected 'c', a character code, or a range", value, at))
        ends = (end[1] if end[0] == "'" else _character(end) for end in found.groups() if end)
        yield "-".join(map(_in_class, ends))
        at = found.end()


def _character(code: str) -> str:
    if not (code.isdecimal() and len(code) < 8 and int(code) <= 0x10FFFF):
        raise CascadeError(f"'{code}' is not a character code")
    return chr(int(code))


def _in_class(character: str) -> str:
    if character in r"\[]^-":
        return f"\\{character}"
    is_plain = character.isalnum() or "!" <= character <= "~"
    if is_plain and nfc(character) == character:
        return character
    return rf"\u{ord(character):04X}" if character <= "\uffff" else rf"\U{ord(character):08X}"


def _map(job: Job) -> str:
    """Normalization, in any of its three spellings."""
    root = job.element
    codes = [
        *((unit.get("val"), unit.get("nval")) for unit in root.iter("unit")),
        *((u.get("Value"), u.get("Normalize_Value")) for u in root.iter("normalizeUnit")),
        *((code.text, next(code.itersiblings("norm"), code).text) for code in root.iter("code")),
    ]
    if root.xpath(".//@ncat | .//@Normalize_Category | .//normcat"):
        job.assume("Normalization changes a token's characters, but not its category.")
    values = (((old or "").strip(), (new or "").strip()) for old, new in codes)
    pairs = [[v if len(v) == 1 and not v.isdecimal() else _character(v) for v in p] for p in values]
    mapping = {old: new for old, new in pairs if old != new and not NOT_IN_XML.search(old + new)}
    settings = {"from": "".join(mapping), "to": "".join(mapping.values())}
    return element("map", settings) if mapping else ""
