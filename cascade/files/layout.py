"""A file's encoding, line ends and compression, noted in reading to be written again."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

_LINE_END = re.compile(r"\r\n?|\n")


@dataclass(slots=True)
class _Lines:
    end: str
    count: int


class FileLayout:
    def __init__(self) -> None:
        #: That of the text, without a mark. It is sure only once the whole file has been read.
        self.encoding = "utf-8"
        #: How its XML declaration names the encoding, if it does.
        self.declared = ""
        #: Whether it begins with a byte-order mark.
        self.has_mark = False
        self.is_compressed = False
        #: Whether lines have ended in more than one way so far.
        self.is_mixed = False
        #: The lines that are read and not yet written.
        self._lines: deque[_Lines] = deque()
        self._first_end = ""

    @property
    def line_end(self) -> str:
        """For new lines: that of the file's first."""
        return self._first_end or "\n"

    def with_line_feeds(self, chunks: Iterable[str]) -> Iterator[str]:
        carried = ""
        for chunk in chunks:
            text = carried + chunk
            carried = "\r" if text.endswith("\r") else ""
            yield self._noted(text.removesuffix("\r"))
        yield self._noted(carried)

    def _noted(self, text: str) -> str:
        if "\r" not in text:
            self._note("\n", text.count("\n"))
            return text
        for end, group in groupby(_LINE_END.findall(text)):
            self._note(end, len(list(group)))
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def _note(self, end: str, count: int) -> None:
        if not count:
            return
        self._first_end = self._first_end or end
        self.is_mixed |= end != self._first_end
        if self._lines and self._lines[-1].end == end:
            self._lines[-1].count += count
        else:
            self._lines.append(_Lines(end, count))

    def ended(self, text: str) -> str:
        """The file's next lines, with the ends that they had."""
        taken = self.skip(text.count("\n"))
        if len(taken) < 2:
            return text.replace("\n", taken[0].end if taken else self.line_end)
        ends = (lines.end for lines in taken for _ in range(lines.count))
        return re.sub("\n", lambda _: next(ends, self.line_end), text)

    def skip(self, count: int) -> list[_Lines]:
        """Pass over the file's next lines."""
        taken = []
        while count and self._lines:
            lines = self._lines[0]
            taken.append(_Lines(lines.end, min(count, lines.count)))
            lines.count -= taken[-1].count
            count -= taken[-1].count
            if not lines.count:
                self._lines.popleft()
        return taken
