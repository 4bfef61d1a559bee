"""What Penn's trees and tagged text share: escapes in words, and comments between sentences."""

import re
from collections.abc import Iterator

from cascade.formats.base import ReadOptions, XmlChunk

_ESCAPES = {
    "(": "-LRB-",
    ")": "-RRB-",
    "{": "-LCB-",
    "}": "-RCB-",
    "[": "-LSB-",
    "]": "-RSB-",
    "/": r"\/",
    "*": r"\*",
}
_CHARACTERS = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPE = re.compile("|".join(map(re.escape, _CHARACTERS)))
_TRANSLATION = str.maketrans(_ESCAPES)
#: A file that escapes one of a pair escapes the other too.
_FAMILIES = ("()", "{}", "[]", "/*")
#: *x* frames the Penn Treebank's copyright notice.
_LINE_COMMENTS = ("#", "%", ";", "//", "*x*")
#: The second and third are CorpusSearch's.
_BLOCK_COMMENTS = {"/*": "*/", "/~*": "*~/", "<+": "+>", "<!--": "-->"}
COMMENT_STARTS = (*_LINE_COMMENTS, *_BLOCK_COMMENTS)


def unescape(form: str) -> str:
    if form.isalnum():
        return form
    return _ESCAPE.sub(lambda found: _CHARACTERS[found[0]], form)


def escape(form: str) -> str:
    return form.translate(_TRANSLATION)


def escapes_in(text: str, always: str = "") -> dict[int, str]:
    """A table for `str.translate` with the escapes that a text shows, and those for `always`."""
    shown = {_CHARACTERS[each] for each in _ESCAPE.findall(text)}
    families = [family for family in _FAMILIES if shown.intersection(family)]
    return {ord(each): _ESCAPES[each] for each in always + "".join(families)}


def comment(line: int, text: str) -> XmlChunk:
    """An XML comment, which cannot hold two hyphens in a row."""
    return XmlChunk(line, f"<!-- {re.sub('-(?=-)', '- ', text.strip())} -->")


def comment_length(text: str) -> int:
    """The length of the comment that the text begins with."""
    for opener, closer in _BLOCK_COMMENTS.items():
        if text.startswith(opener):
            return text.index(closer, len(opener)) + len(closer)
    return len(text.partition("\n")[0])


def take_comment(
    number: int, text: str, following: Iterator[tuple[int, str]], options: ReadOptions
) -> tuple[XmlChunk, int, str]:
    """Read the comment that `text` begins with, taking more lines if it runs on.

    Returns it, the number of its last line, and what is left of that line.
    """
    opener = next((each for each in _BLOCK_COMMENTS if text.startswith(each)), None)
    if opener is None:
        return comment(number, text), number, ""
    closer = _BLOCK_COMMENTS[opener]
    last, lines = number, [text.removeprefix(opener)]
    while closer not in lines[-1]:
        line = next(following, None)
        if line is None:
            raise options.error(number, f"the comment that begins here has no {closer}")
        last = line[0]
        lines.append(line[1])
    lines[-1], _, rest = lines[-1].partition(closer)
    return comment(number, " ".join(" ".join(lines).split())), last, rest
