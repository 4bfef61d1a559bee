"""The comments that begin a document or a paragraph. A sentence that goes hands them on."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence

from cascade.document.document import Document
from cascade.document.nodes import Element

_KEY = re.compile(r"#\s*(newdoc\b|newpar\b|global\.[^\s=]+|meta::[^\s=]+)")
_FIRST_KEYS = ("global.columns", "newdoc")
#: Around the comments of a sentence that is gone, until the parts of a file are put together.
_START, _END = "\1", "\2"


def _key(line: str) -> str:
    found = _KEY.match(line)
    return found[1] if found else ""


def boundaries(comments: Iterable[str]) -> list[str]:
    """Choose the comments that hold beyond their sentence."""
    return list(filter(_key, comments))


def inheriting(inherited: Sequence[str], own: Sequence[str]) -> list[str]:
    """Add to a sentence's comments the boundaries of those that were removed before it."""
    keys = set(map(_key, own))
    kept = [line for line in inherited if _key(line) not in keys]
    if "newdoc" in keys:  # nothing is left of the document that they began
        kept = [line for line in kept if _key(line).startswith("global.")]
    return sorted([*kept, *own], key=_rank) if kept else list(own)


def _rank(line: str) -> int:
    key = _key(line)
    return _FIRST_KEYS.index(key) if key in _FIRST_KEYS else len(_FIRST_KEYS)


def comments_of(sentence: Element) -> list[str]:
    return list(filter(None, sentence.get("comments", "").split("\n")))


def to_hand_on(comments: Iterable[str]) -> str:
    """Spell the boundaries of a sentence that has lost its words, for `handed_on`."""
    lines = boundaries(comments)
    return _START + "\n".join(lines) + _END if lines else ""


def handed_on(texts: Iterable[str]) -> Iterator[str]:
    """Move what `to_hand_on` has spelled into the next sentence. Each text has whole sentences."""
    inherited: list[str] = []
    for text in texts:
        if not inherited and _START not in text:
            yield text
            continue
        for at, piece in enumerate(text.split(_START)):
            if at:
                lines, _, piece = piece.partition(_END)
                inherited = inheriting(inherited, lines.split("\n"))
            if piece:
                sentence, blank, rest = piece.partition("\n\n")
                yield "\n".join(inheriting(inherited, sentence.split("\n"))) + blank + rest
                inherited = []


class Sentences:
    """The sentences of a document before any step, to tell later which have been removed."""

    def __init__(self, root: Element) -> None:
        self._before = [(sentence, comments_of(sentence)) for sentence in root.iter("s")]

    def hand_on_boundaries(self, document: Document) -> None:
        """Give each sentence the boundaries of those that were removed just before it."""
        present = dict.fromkeys(document.root.iter("s"))
        known = {sentence for sentence, _ in self._before}
        # A step may have put a copy, or several parts, in the place of a sentence.
        new: dict[tuple[str, ...], deque[Element]] = defaultdict(deque)
        for sentence in present:
            if sentence not in known:
                new[tuple(comments_of(sentence))].append(sentence)
        new_lines = {line for comments in new for line in comments}
        inherited: list[str] = []
        for sentence, comments in self._before:
            if sentence not in present and (copies := new.get(tuple(comments))):
                sentence = copies.popleft()
            if sentence not in present:
                lost = [line for line in boundaries(comments) if line not in new_lines]
                inherited = inheriting(inherited, lost)
            elif inherited:
                if lines := inheriting(inherited, comments_of(sentence)):
                    document.set_attribute(sentence, "comments", "\n".join(lines))
                inherited = []
