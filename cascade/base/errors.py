"""What goes wrong, and where."""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from cascade.base.home import short_name

#: How many known names an error lists, without and with a "did you mean".
_LISTED_ALONE, _LISTED_WITH_A_GUESS = 24, 12

log = logging.getLogger("cascade")
_holder: ContextVar[Callable[[str], object] | None] = ContextVar("holder", default=None)
_relay: ContextVar[Callable[[str], object] | None] = ContextVar("relay", default=None)


@contextmanager
def holding_warnings(hold: Callable[[str], object] | None) -> Iterator[None]:
    """Hand warnings to `hold`, so that they can be given later, in their right place."""
    token = _holder.set(hold)
    try:
        yield
    finally:
        _holder.reset(token)


@contextmanager
def relaying_urgent_warnings(send: Callable[[str], object]) -> Iterator[None]:
    """Hand the warnings of `warn_at_once` to `send`, which takes them out of a worker."""
    token = _relay.set(send)
    try:
        yield
    finally:
        _relay.reset(token)


def warn_at_once(message: str) -> None:
    """Warn even while warnings are held, as is right for work that may never end."""
    if send := _relay.get():
        send(message)
        return
    with holding_warnings(None):
        log.warning("%s", message)


def _is_not_held(record: logging.LogRecord) -> bool:
    if hold := _holder.get():
        hold(record.getMessage())
    return hold is None


log.addFilter(_is_not_held)


class Location(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        name = short_name(self.file)
        return f"{name}:{self.line}" if self.line else name


class Problem(NamedTuple):
    """A violated constraint or a failed unit. The run goes on."""

    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        return f"{Location(self.file, self.line)}: {on_one_line(self.message)}"


class CascadeError(Exception):
    """A query, a corpus or a request that cannot be run. Its text is meant for the user."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        super().__init__(message, location)
        self.message = message
        self.location = location

    def __str__(self) -> str:
        return f"{self.location}: {self.message}" if self.location else self.message


class UnitError(CascadeError):
    """This unit cannot be finished, but the others may be."""


@contextmanager
def located(location: Location) -> Iterator[None]:
    """Give a location to errors from code that knows nothing of files."""
    try:
        yield
    except CascadeError as error:
        error.location = error.location or location
        raise


def unknown(kind: str, name: str, valid: Iterable[str]) -> str:
    """Say that a name is unknown, which one is near it if any is, and the known ones if few."""
    names = list(dict.fromkeys(valid))
    message = f"unknown {kind} '{name}'"
    if not names:
        return f"{message}; there are none here"
    known = f"Known: {', '.join(names)}"
    if (near := _near_name(name, names)) is None:
        return f"{message}. {known}" if len(names) <= _LISTED_ALONE else message
    message += f"; did you mean '{near}'?"
    return f"{message} {known}" if 1 < len(names) <= _LISTED_WITH_A_GUESS else message


def _near_name(name: str, names: Iterable[str]) -> str | None:
    """Find the name that differs only by a typo, by case, by a plural or by its ending."""
    from difflib import SequenceMatcher

    def likeness(candidate: str) -> float:
        short, long = sorted((name.casefold(), candidate.casefold()), key=len)
        ratio = SequenceMatcher(None, short, long).ratio()
        is_prefix = long == short + "s" or (len(short) >= 3 and long.startswith(short))
        # In a short name, one wrong or swapped letter is a large part of the whole.
        is_short_typo = len(long) == 3 and ratio > 0.6
        return ratio if ratio >= 0.75 or is_prefix or is_short_typo else 0

    nearest = max(names, key=likeness)
    return nearest if likeness(nearest) else None


def caret(message: str, text: str, offset: int) -> str:
    """The message, then the text around the offset with a caret under it."""
    start = max(0, offset - 60)
    shown = "".join(" " if c.isspace() else c for c in text[start : offset + 40])
    return f"{message}\n    {shown}\n    {' ' * (offset - start)}^"


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {agreeing(number, noun, plural or noun + 's')}"


def agreeing(number: int, singular: str, plural: str) -> str:
    return singular if number == 1 else plural


def first_few(names: Sequence[str], most: int = 3) -> str:
    """As in "a, b, c and 2 more"."""
    shown = ", ".join(names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown


def share(part: int, whole: int, noun: str, singular_verb: str, plural_verb: str) -> str:
    """As in "1 of 8 words has" and "2 of 8 words have"."""
    verb = singular_verb if 1 in (part, whole) else plural_verb
    return f"{part:,} of {counted(whole, noun)} {verb}"


def on_one_line(text: str) -> str:
    """Put one space in the place of each line break and the white space around it."""
    return " ".join(filter(None, map(str.strip, text.splitlines())))


def shortened(text: str, limit: int = 60) -> str:
    text = " ".join(text.split())
    return text if len(text) <= limit else text[: limit - 1] + "…"
