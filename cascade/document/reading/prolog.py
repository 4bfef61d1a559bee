"""What stands before the root element. It is passed on as written."""

import re
from collections.abc import Iterator
from itertools import chain

from cascade.document.reading.tag_patterns import COMMENT_OR_PI, QUOTED

_DOCTYPE = (
    rf"""<!DOCTYPE(?:[^\[>"']++|{QUOTED})*+"""
    rf"""(?:\[(?:{COMMENT_OR_PI}|{QUOTED}|[^\]"'])*+\]\s*)?>"""
)
_PROLOG = re.compile(rf"(?:\s++|{COMMENT_OR_PI}|{_DOCTYPE})*+", re.S)
_PART = re.compile(rf"(?P<declaration><\?xml\s.*?\?>|{_DOCTYPE})|{COMMENT_OR_PI}", re.S)
_BEFORE_DOCTYPE = re.compile(rf"(?:[\s\ufeff]++|{COMMENT_OR_PI})*+(?=<!DOCTYPE)", re.S)
_ENCODING = re.compile(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8)[^"']*""", re.I)


def split(chunks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The prolog, fit for UTF-8 output, and the chunks of the rest."""
    head, end = "", 0
    for chunk in chunks:
        head = (head + chunk).lstrip("\ufeff")  # a file that was saved twice may have two marks
        end = found.end() if (found := _PROLOG.match(head)) else 0
        if head[end : end + 2] not in ("", "<", "<!", "<?"):
            break
    # Blank lines before the XML declaration are illegal but harmless: they go after it.
    prolog = re.sub(r"\A(\s+)(<\?xml\s.*?\?>)", r"\2\1", head[:end], flags=re.S)
    return _ENCODING.sub(r"\g<1>UTF-8", prolog), chain([head[end:]], chunks)


def doctype_start(text: str) -> int | None:
    """Where a parser would meet a DOCTYPE, if it would."""
    found = _BEFORE_DOCTYPE.match(text) if "!" in text else None
    return found.end() if found else None


def without_declarations(prolog: str) -> str:
    """The prolog less its XML declaration and DOCTYPE, in as many lines."""
    return _PART.sub(lambda m: "\n" * m[0].count("\n") if m["declaration"] else m[0], prolog)


def keeping(prolog: str, kept: Iterator[bool]) -> str:
    """The prolog with only some of its comments and processing instructions."""
    return _PART.sub(lambda m: m[0] if m["declaration"] or next(kept) else "", prolog)
