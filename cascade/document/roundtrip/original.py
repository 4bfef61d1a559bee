"""What reading takes out of a file: line ends, the byte-order mark, references to entities."""

from collections import deque
from collections.abc import Callable, Iterator
from copy import deepcopy

from cascade.document.reading import defaults
from cascade.document.reading.entities import Reference
from cascade.document.roundtrip.draft import Change, Edited
from cascade.files.layout import FileLayout


class Original:
    """Puts them back into a result, as that goes by in order."""

    def __init__(
        self, layout: FileLayout, references: deque[Reference], restore: Callable[[str], str]
    ) -> None:
        self._layout, self._references, self._restore = layout, references, restore
        self._mark = "\ufeff" if layout.has_mark and layout.encoding == "utf-8" else ""
        #: Text copied from the source and not yet written, and its offset there.
        self._held, self._offset = "", 0

    def copy(self) -> "Original":
        """For writing another result."""
        return Original(deepcopy(self._layout), self._references.copy(), self._restore)

    def written(self, result: Edited) -> str:
        parts, done = [self._mark], 0
        self._mark = ""
        for change in result.changes:
            self._held += defaults.left_out(result.text[done : change.start])
            parts += self._copied(len(self._held))
            parts.append(self._changed(result.text[change.start : change.end], change))
            done = change.end
        self._held += defaults.left_out(result.text[done:])
        parts += self._copied(self._settled())
        return "".join(parts)

    def _settled(self) -> int:
        """How much is held before an entity that goes on, and may yet be changed."""
        for reference in self._references:
            if reference.end > self._offset + len(self._held):
                if reference.start >= self._offset:
                    return min(len(self._held), reference.start - self._offset)
                break
        return len(self._held)

    def _copied(self, length: int) -> Iterator[str]:
        text, self._held = self._held[:length], self._held[length:]
        done = 0
        while self._references and self._references[0].end <= self._offset + length:
            start, end, written = self._references.popleft()
            if start >= self._offset:
                yield self._restore(self._layout.ended(text[done : start - self._offset]))
                yield written
                done = end - self._offset
        yield self._restore(self._layout.ended(text[done:]))
        self._offset += length

    def _changed(self, text: str, change: Change) -> str:
        text = self._restore(defaults.left_out(text)).replace("\n", self._layout.line_end)
        self._layout.skip(change.old_lines)
        self._offset += change.old_length
        return text
