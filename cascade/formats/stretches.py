"""Cutting a file of another format into stretches that can be read without each other."""

from collections.abc import Callable, Iterable, Iterator
from re import Pattern
from typing import NamedTuple

from cascade.base.errors import CascadeError
from cascade.files.reading import lines_of
from cascade.formats.base import CutPoint, Format, Lines, ReadOptions


class Stretch(NamedTuple):
    text: str
    line: int
    options: ReadOptions


def stretches(
    chunks: Iterator[str], format: Format, options: ReadOptions, size: int
) -> Iterator[Stretch]:
    """Cut a file into stretches. Each but the last has at least `size` characters."""
    if format.cut_points:
        return _between_cut_points(chunks, format.cut_points, options, size)
    return _between_matches(chunks, format.cut, options, size)


def _between_matches(
    chunks: Iterable[str], cut: Pattern[str], options: ReadOptions, size: int
) -> Iterator[Stretch]:
    text, line = "", 1
    for chunk in chunks:
        text, start = text + chunk, 0
        while found := cut.search(text, start + size):
            end = found.end()
            yield Stretch(text[start:end], line, options)
            line, start = line + text.count("\n", start, end), end
        text = text[start:]
    yield Stretch(text, line, options)


def _between_cut_points(
    chunks: Iterator[str],
    cut_points: Callable[[Lines, ReadOptions], Iterator[CutPoint]],
    options: ReadOptions,
    size: int,
) -> Iterator[Stretch]:
    held = _LineBuffer(options)
    latest = held.start
    try:
        for latest in cut_points(held.passing(lines_of(chunks)), options):
            distance = held.distance_to(latest)
            if not distance:
                held.start = latest
            elif distance >= size:
                yield held.take_until(latest)
    except CascadeError:
        if held.distance_to(latest):
            yield held.take_until(latest)  # what came before the fault has its say first
        raise
    yield held.rest()


class _LineBuffer:
    """The lines that have been looked at, from that of the last cut on."""

    def __init__(self, options: ReadOptions) -> None:
        self._options = options
        self.start = CutPoint(1)
        self._lines: list[str] = []
        #: Where each line begins in the file, and then the next.
        self._offsets = [0]

    def passing(self, lines: Iterable[str]) -> Lines:
        for number, line in enumerate(lines, 1):
            self._lines.append(line)
            self._offsets.append(self._offsets[-1] + len(line) + 1)
            yield number, line

    def distance_to(self, end: CutPoint) -> int:
        between_lines = self._offsets[end.line - self.start.line] - self._offsets[0]
        return between_lines + end.column - self.start.column

    def take_until(self, end: CutPoint) -> Stretch:
        start, count = self.start, end.line - self.start.line
        lines = self._lines[:count]
        if not lines:
            lines = [self._lines[0][start.column : end.column]]
        else:
            lines[0] = lines[0][start.column :]
            lines += [self._lines[count][: end.column]] if end.column else []
        del self._lines[:count], self._offsets[:count]
        self.start = end
        options = self._options._replace(
            context=start.context, is_cut=True, is_cut_in_line=end.column > 0
        )
        return Stretch("\n".join(lines) + "\n", start.line, options)

    def rest(self) -> Stretch:
        text = "".join(line + "\n" for line in self._lines)[self.start.column :]
        return Stretch(text, self.start.line, self._options._replace(context=self.start.context))
