"""Where the sentences of a vertical are, and tags for them if it has none."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby

from cascade.document.words.model import PARAGRAPHS, Close, Open
from cascade.formats.base import CutPoint, Lines, ReadOptions
from cascade.formats.events import SENTENCES
from cascade.formats.vertical.lines import is_markup, parse

_TAG = re.compile(r"<(?P<end>/?)(?P<name>[^\s/>!?]+)(?:.*[^/])?>")
#: No sentence runs across the tags of these.
_DIVISIONS = PARAGRAPHS | {"text", "doc", "div", "title", "li", "td", "h1", "h2", "h3", "h4"}
#: TreeTagger's tag for the end of a sentence, in the tag sets of several languages.
_STOPS = {"SENT", "$.", "FS", "PT_SENT", "Fp", "Fit", "Fat", "Z.Fst", "ew", "."}
_CLOSING_TAGS = {"''", ")", "-RRB-", "RP"}
_CLOSING_FORMS = {")", "]", "”", "’"}


class Ends(Enum):
    """What shows the end of a sentence."""

    TAGS = auto()
    BLANK_LINES = auto()
    STOPS_TOO = auto()


def cells(line: str) -> list[str]:
    return line.rstrip().split("\t")


def is_stop(line: str) -> bool:
    row = cells(line)
    return len(row) > 1 and row[1] in _STOPS and not row[0].isalnum()


def closes(line: str) -> bool:
    """Whether this is a closing quote or bracket."""
    form, *values = cells(line)
    if form in _CLOSING_FORMS:
        return True
    return bool(values) and values[0] in _CLOSING_TAGS and not form.isalnum()


def is_word(line: str) -> bool:
    return bool(line.strip()) and not is_markup(line.strip())


def _tag(line: str) -> re.Match[str] | None:
    """A start tag or an end tag."""
    return _TAG.fullmatch(line.strip()) if is_markup(line.strip()) else None


def has_sentence_tags(lines: Sequence[str]) -> bool:
    return any(tag and tag["name"] in SENTENCES for tag in map(_tag, lines))


def cut_points(lines: Lines, ends: Ends, options: ReadOptions) -> Iterator[CutPoint]:
    """Where sentences begin. The context is the line and name of each element that is open."""
    opened: list[tuple[int, str]] = []
    previous = ""
    for number, line in lines:
        node = parse(number, line, (), options) if "<" in line and is_markup(line.strip()) else None
        if ends is Ends.TAGS:
            begins = isinstance(node, Open) and node.name in SENTENCES
        elif not previous.strip():
            begins = is_word(line)
        else:
            has_stopped = ends is Ends.STOPS_TOO and is_stop(previous)
            begins = has_stopped and is_word(line) and not (is_stop(line) or closes(line))
        if begins and SENTENCES.isdisjoint(name for _, name in opened):
            yield CutPoint(number, context=tuple(opened))
        if isinstance(node, Open):
            opened.append((number, node.name))
        elif isinstance(node, Close):
            del opened[-1:]
        previous = line


def with_sentence_tags(lines: Lines, ends: Ends) -> Lines:
    return lines if ends is Ends.TAGS else _with_tags(lines, ends is Ends.STOPS_TOO)


def _with_tags(lines: Lines, at_stops: bool) -> Lines:
    """A sentence ends at a blank line, and perhaps at a stop and the quotes that it closes."""
    stretch: list[tuple[int, str]] = []
    has_ended = False
    for number, line in lines:
        if has_ended and _begins_something(line) and not (is_stop(line) or closes(line)):
            yield from _marked(stretch)
            stretch, has_ended = [], False
        if line.strip():
            stretch.append((number, line))
            has_ended = has_ended or (at_stops and is_stop(line))
        else:
            yield from _marked(stretch)
            stretch, has_ended = [], False
    yield from _marked(stretch)


def _begins_something(line: str) -> bool:
    tag = _tag(line)
    return not tag["end"] if tag else is_word(line)


def _marked(stretch: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """The words between one dividing tag and the next are a sentence."""
    dividing = _dividing([line for _, line in stretch])
    for _, group in groupby(enumerate(stretch), lambda pair: pair[0] in dividing):
        run = [numbered for _, numbered in group]
        if any(is_word(line) for _, line in run):
            run = [(run[0][0], "<s>"), *run, (run[-1][0], "</s>")]
        yield from run


def _dividing(lines: Sequence[str]) -> set[int]:
    """The places of the markup, but for that which stands among the words of one sentence."""
    words = [at for at, line in enumerate(lines) if is_word(line)]
    if not words:
        return set()
    dividing: set[int] = set()
    opened: list[int] = []
    for at, line in enumerate(lines):
        tag = _tag(line)
        if not tag:
            if at < words[0] and not opened and line.lstrip().startswith(("<!", "<?")):
                dividing.add(at)
        elif tag["name"] in _DIVISIONS or (tag["end"] and not opened):
            dividing.update([*opened, at])
            opened = []
        elif not tag["end"]:
            opened.append(at)
        elif (start := opened.pop()) < words[0] and at > words[-1]:
            dividing.update([start, at])
    return dividing | set(opened)
