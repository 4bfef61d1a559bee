"""Writing an edited corpus in the format that it was read from, so that only the edits show.

The source is read a second time, beside the XML. Each sentence of the XML is paired with the one
that it came from, whose text is copied unless the two say different things.
"""

from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from cascade.base.errors import CascadeError
from cascade.document.words.model import Close, Comment, Event, Open
from cascade.document.words.sentence import Sentence
from cascade.formats.base import LeftOut, Lines, ReadOptions, WriteOptions, Xml, XmlChunk
from cascade.formats.events import SENTENCES, events
from cascade.formats.origins import Origin
from cascade.formats.penn.tokens import Kind, Token
from cascade.formats.sentences import written_sentences

#: What is left out if an edited sentence, as it is written, would be read as another.
MISREAD = "edits that the file's conventions cannot express"
#: How many sentences and comments show a file's layout.
_SAMPLE = 30
#: How many are searched for a sentence that is not on the line that it names.
_LOOKAHEAD = 30


@dataclass(slots=True)
class Entry:
    """A sentence or a comment of the source."""

    line: int
    text: str
    tokens: list[Token] = field(default_factory=list)
    #: The attributes of a sentence.
    notes: dict[str, str] = field(default_factory=dict)
    #: What a comment says in the XML. None for a sentence.
    comment: str | None = None
    #: The text up to the next entry: white space, and rules in tagged text.
    after: str = ""
    ends_file: bool = False

    @classmethod
    def of_comment(cls, chunk: XmlChunk, text: str) -> "Entry":
        return cls(chunk.line, text, comment=chunk.xml[len("<!--") : -len("-->")].strip())

    @property
    def forms(self) -> list[str]:
        return [token.form for token in self.tokens if token.kind is Kind.WORD]


class Passed:
    """Hands lines to a parser, and keeps their text until it is taken."""

    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._held: list[str] = []

    def __iter__(self) -> Iterator[tuple[int, str]]:
        for line in self._lines:
            self._held += line[1], "\n"
            yield line

    @property
    def text(self) -> str:
        self._held = ["".join(self._held)]
        return self._held[0]

    def take(self, length: int) -> str:
        text = self.text
        self._held = [text[length:]]
        return text[:length]


class SourceFile(ABC):
    """What rewriting needs to know of a format, and of the conventions of one file."""

    def __init__(self, options: ReadOptions) -> None:
        self.options = options

    @abstractmethod
    def read(self, passed: Passed) -> Iterator[tuple[str, Entry]]:
        """Give each sentence and comment, with the text between it and the one before."""

    @abstractmethod
    def spell(self, sentence: Sentence, source: Entry | None, left_out: LeftOut) -> str:
        """Write a sentence as much like its source as it can be. A new one has no source."""

    def entries(self, lines: Lines) -> Iterator[Entry]:
        """The sentences and comments. An empty one comes first, for the text before them."""
        passed, last = Passed(lines), Entry(0, "")
        for before, entry in self.read(passed):
            last.after = before
            yield last
            last = entry
        last.after, last.ends_file = passed.text, not self.options.is_cut
        yield last

    def entries_in(self, text: str) -> list[Entry]:
        """What a text is read as in this file, or nothing if it cannot be read."""
        with suppress(CascadeError):
            return [entry for _, entry in self.read(Passed(enumerate(text.split("\n"), 1)))]
        return []

    @cached_property
    def sample(self) -> list[Entry]:
        """The file's first sentences, which new ones are to look like."""
        found = []
        with suppress(CascadeError):  # the head may end anywhere
            for entry in islice(self.entries(enumerate(self.options.head, 1)), 1, None):
                found += [entry] if entry.tokens else []
                if len(found) == _SAMPLE:
                    break
        return found

    @cached_property
    def separator(self) -> str:
        """The white space that usually stands between two sentences."""
        gaps = Counter(e.after for e in self.sample[:-1] if e.after.isspace() and "\n" in e.after)
        return max(gaps, key=gaps.__getitem__, default="\n")

    def rewritten(self, lines: Lines, xml: Xml, writing: WriteOptions) -> Iterator[str]:
        """The XML in this format, spelt as the lines that it was read from."""
        merger, comments = _Merger(self, lines, writing.left_out), list[str]()
        origin = writing.origin or Origin(writing.file)
        for sentence in written_sentences(
            _without_comments(events(xml, writing), comments), writing
        ):
            assert isinstance(sentence, Sentence)
            yield merger.add(comments, sentence, origin.locate(sentence.line).line or 0)
            comments.clear()
        yield merger.finish(comments)


def _without_comments(stream: Iterator[Event], comments: list[str]) -> Iterator[Event]:
    """Pass on the events, but move the comments that are outside sentences to a list.

    A phrase such as <note> is no text of its own here, since the source may have that label.
    """
    depth = 0
    for event in stream:
        if type(event) is Open:
            depth += event.name in SENTENCES
            if depth and event.is_aside:
                event = event._replace(is_aside=False)
        elif type(event) is Close:
            depth -= event.name in SENTENCES
        elif type(event) is Comment and not depth:
            comments.append(event.text.strip())
            continue
        yield event


class _Merger:
    """Goes through the source while the sentences and comments of the XML come by."""

    def __init__(self, file: SourceFile, lines: Lines, left_out: LeftOut) -> None:
        self._file, self._left_out = file, left_out
        self._unread = file.entries(lines)
        #: The entries that are read, and neither written nor dropped.
        self._ahead: deque[Entry] = deque()
        #: What is to stand before the next entry.
        self._gap = next(self._unread).after
        self._has_begun = False
        #: Whether the last sentence knew its line. Those that come from a stylesheet do not.
        self._trusts_lines: bool | None = None

    def add(self, comments: Sequence[str], sentence: Sentence, line: int) -> str:
        """The text of some comments, and of the next sentence, which stood on this line."""
        source = self._source_of(sentence.forms, line)
        text = "".join([self._comment(each, source) for each in comments])
        spelt = self._file.spell(sentence, source, self._left_out)
        if not spelt:
            self._left_out["sentences without words"] += 1
            return text
        return text + (self._in_place_of(source, spelt) if source else self._inserted(spelt))

    def finish(self, comments: Sequence[str]) -> str:
        """The text of the last comments, and of whatever ends the source."""
        self._ahead += self._unread
        text = "".join([self._comment(each, None) for each in comments])
        while self._ahead:
            self._drop(is_last=len(self._ahead) == 1)
        return text + self._gap

    def _upcoming(self) -> Iterator[Entry]:
        yield from self._ahead
        for entry in self._unread:
            self._ahead.append(entry)
            yield entry

    def _source_of(self, forms: list[str], line: int) -> Entry | None:
        """Find the entry that a sentence came from, by its line and by its words."""
        best, best_score, beyond = None, 0.0, 0
        trusts_lines = bool(line) if self._trusts_lines is None else self._trusts_lines
        sentences = (entry for entry in self._upcoming() if entry.comment is None)
        for place, entry in enumerate(sentences):
            score = likeness = _likeness(entry.forms, forms)
            if entry.line == line:
                score += 0.5 if place else 1
            elif likeness < (1 if trusts_lines else 0.5):
                score = 0
            if score > best_score:
                best, best_score = entry, score
            beyond += entry.line >= line
            if beyond > _LOOKAHEAD or (likeness == 1 and (beyond or not trusts_lines)):
                break
        if best:
            self._trusts_lines = best.line == line
        return best

    def _comment(self, comment: str, limit: Entry | None) -> str:
        """The text of a comment: that of an entry before the limit, if one says the same."""
        for entry in self._ahead:
            if entry is limit:
                break
            if entry.comment == comment:
                return self._in_place_of(entry, entry.text)
        if "*/" in comment:
            self._left_out["comments"] += 1
            return ""
        return self._inserted(f"/* {comment} */")

    def _in_place_of(self, entry: Entry, text: str) -> str:
        while self._ahead[0] is not entry:
            self._drop()
        self._ahead.popleft()
        text, self._gap, self._has_begun = self._gap + text, entry.after, True
        return text

    def _inserted(self, text: str) -> str:
        separator = self._file.separator
        if self._has_begun and self._gap.isspace() and "\n" in self._gap:
            return separator + text
        text, self._gap, self._has_begun = self._gap + text, separator, True
        return text

    def _drop(self, is_last: bool = False) -> None:
        """Leave out the next entry, and one of the gaps around it. Rules stay."""
        before, after = self._gap, self._ahead.popleft().after
        if before.strip():
            self._gap = before + after.lstrip() * bool(after.strip())
        elif after.strip() or (self._has_begun and (is_last or "\n" not in before)):
            self._gap = after


def _likeness(one: list[str], other: list[str]) -> float:
    """1 for the same words in the same order, down to 0 for none in common."""
    if one == other:
        return 1
    return 2 * (Counter(one) & Counter(other)).total() / (len(one) + len(other) + 0.01)
