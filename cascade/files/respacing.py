"""Giving a result the white space of the file that it was made from.

Three texts are compared: the file itself (`source`), what its format's writer makes of it without
an edit (`unedited`), and what the writer makes of it with the edits (`edited`).
"""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import chain, islice
from typing import NamedTuple

_SPACE = re.compile(r"(\s+)")
#: How many lines in a row a writer may add, such as the tags between two sentences.
_MOST_ADDED = 2
#: How many lines are aligned at a time.
_WINDOW = 500


class Line(NamedTuple):
    number: int
    text: str
    #: Its line end, and the blank lines that follow.
    gap: str
    is_last: bool = False


class Difference(NamedTuple):
    """A line of the source that would not come back as it is."""

    line: Line
    #: What the writer puts in its place.
    written: str
    #: Whether something is lost or respelled. If not, the writer only adds to the file.
    is_loss: bool


def filled_lines(lines: Iterable[str]) -> Iterator[Line]:
    """Group lines, given with their ends. An empty line 0 holds the blank lines at the start."""
    last, text, gap = 0, "", []
    for number, line in enumerate(lines, 1):
        if line.isspace():
            gap.append(line)
        else:
            yield Line(last, text, "".join(gap))
            last, text = number, line.rstrip("\r\n")
            gap = [line[len(text) :]]
    yield Line(last, text, "".join(gap), is_last=True)


def difference(source: Iterator[Line], unedited: Iterator[Line]) -> Difference | None:
    """Find the first loss, or else the first addition. White space is not compared."""
    addition = None
    for line in source:
        written = next(unedited, None)
        if written is None:
            return Difference(line, "", is_loss=True)
        if line.text.split() != written.text.split():
            candidates = islice(chain([written], unedited), _MOST_ADDED + 1)
            if not any(_holds(each, line) for each in candidates):
                return Difference(line, written.text, is_loss=True)
            addition = addition or Difference(line, written.text, is_loss=False)
    if not addition and (written := next(unedited, None)):
        return Difference(line, written.text, is_loss=False)
    return addition


def _holds(written: Line, line: Line) -> bool:
    """Whether all the fields of a line are among those written, in their order."""
    fields = iter(written.text.split())
    return all(field in fields for field in line.text.split())


def respaced(
    source: Iterator[Line], unedited: Iterator[Line], edited: Iterator[Line], line_end: str
) -> Iterator[str]:
    """Space the edited text as the source is. The first two must have no `difference`."""
    for (was, plain), new in _aligned(zip(source, unedited, strict=True), edited):
        yield was.text if new.text == plain.text else _spaced(new.text, was.text, plain.text)
        # A blank line may end a sentence, so it is not handed to another word.
        is_same_word = new.text.split()[:1] == plain.text.split()[:1]
        is_alike = is_same_word or _has_blank_line(was.gap) == _has_blank_line(plain.gap)
        keeps_gap = is_alike and (new.gap, new.is_last) == (plain.gap, plain.is_last)
        yield was.gap if keeps_gap else new.gap.replace("\n", line_end)


def _has_blank_line(gap: str) -> bool:
    return gap.count("\n") > 1 or gap.count("\r") > 1


def _spaced(new: str, was: str, plain: str) -> str:
    """Put the source's white space where the edited line has the writer's usual one."""
    pieces, own, usual = (_SPACE.split(text.strip()) for text in (new, was, plain))
    if own[1::2] != usual[1::2]:
        if pieces[1::2] == usual[1::2]:
            pieces[1::2] = own[1::2]
        elif len(set(own[1::2])) == 1 and set(pieces[1::2]) == set(usual[1::2]):
            pieces[1::2] = [own[1]] * (len(pieces) // 2)
    margins = _margins(was if _margins(new) == _margins(plain) else new)
    return "".join(pieces).join(margins)


def _margins(text: str) -> tuple[str, str]:
    return text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]


def _aligned(
    old: Iterator[tuple[Line, Line]], new: Iterator[Line]
) -> Iterator[tuple[tuple[Line, Line], Line]]:
    """Pair each new line with the old one that it was, or else with one that stood near it."""
    yield (near := next(old)), next(new)
    olds: list[tuple[Line, Line]] = []
    news: list[Line] = []
    while news := news + list(islice(new, _WINDOW - len(news))):
        olds += islice(old, _WINDOW - len(olds))
        before, after = [plain.text for _, plain in olds], [line.text for line in news]
        steps = SequenceMatcher(None, before, after).get_opcodes()
        if len(steps) > 1 and steps[-1][0] != "equal":
            steps.pop()  # its partners may be in the next window
        for _, start, end, new_start, new_end in steps:
            for at, line in enumerate(news[new_start:new_end], start):
                if at < end:
                    near = olds[at]
                    yield near, line
                else:  # a new line is spaced like its neighbour, but has no gap to take over
                    yield (near[0], near[1]._replace(gap="")), line
        del olds[: steps[-1][2]], news[: steps[-1][4]]
