"""The comments of a CoNLL-U sentence, as sentences are joined, divided and completed."""

import re
from collections.abc import Sequence

from cascade.document.nodes import Element
from cascade.document.words.model import Word
from cascade.formats.conllu.boundaries import comments_of
from cascade.formats.conllu.rows import NO_SPACE
from cascade.treebank.trees.word_graph import WordGraph, misc_of

SENT_ID, TEXT = "sent_id", "text"
_COMMENT = re.compile(r"#?\s*([^=]*?)\s*(?:=[ \t]*(.*))?", re.DOTALL)
#: The keys of comments that spell or translate the whole sentence.
_RENDERING = re.compile(r"text([_\[.].*)?|translit|translation|gloss")
#: The keys of comments that only the first part of a divided sentence keeps.
_OF_THE_BEGINNING = re.compile(r"(newdoc|newpar)( .*)?|(global\.|joined_).*|sent_id|parallel_id")
#: What a sentence can have only once is kept under another key when it is joined to another.
_ONCE_JOINED = {
    SENT_ID: "joined_id",
    "parallel_id": "joined_parallel",
    "newpar id": "joined_paragraph",
}


def key_and_value(line: str) -> tuple[str, str]:
    found = _COMMENT.fullmatch(line)
    assert found
    return found[1], found[2] or ""


class Comments:
    """The comments in the attribute of a sentence. Changes go straight into that."""

    def __init__(self, sentence: Element) -> None:
        self._sentence = sentence

    @property
    def lines(self) -> list[str]:
        return comments_of(self._sentence)

    @lines.setter
    def lines(self, lines: Sequence[str]) -> None:
        if lines or self.lines:
            self._sentence.set("comments", "\n".join(lines))

    def get(self, key: str) -> str | None:
        return next((value for name, value in map(key_and_value, self.lines) if name == key), None)

    def has(self, key: str) -> bool:
        """Whether there is a comment such as `newpar`, with an id or without."""
        return self.get(key) is not None or self.get(f"{key} id") is not None

    def set(self, key: str, value: str) -> None:
        """Change a comment where it stands, or add it: the id before the text, others last."""
        if self.get(key) == value:
            return
        lines, new = self.lines, f"# {key} = {value}"
        keys = [key_and_value(line)[0] for line in lines]
        if key in keys:
            lines[keys.index(key)] = new
        else:
            lines.insert(keys.index(TEXT) if key == SENT_ID and TEXT in keys else len(keys), new)
        self.lines = lines

    def extend(self, other: "Comments", space: str) -> None:
        """Add the comments of the next sentence. `space` is what lies between the two texts."""
        for line in other.lines:
            key, value = key_and_value(line)
            own = self.get(key)
            if own is not None and _RENDERING.fullmatch(key):
                self.set(key, own + (space if key == TEXT else " ") + value)
            elif key in _ONCE_JOINED and (own is not None or key == "newpar id"):
                self.lines = [*self.lines, f"# {_ONCE_JOINED[key]} = {value}"]
            elif key != "newpar" and line not in self.lines:
                self.lines = [*self.lines, line]

    def keep_for_later_part(self) -> None:
        """Drop what does not hold of a later part of the sentence, other than its id and text."""
        keys = [key_and_value(line)[0] for line in self.lines]
        self.lines = [
            line
            for key, line in zip(keys, self.lines, strict=True)
            if key in (SENT_ID, TEXT)
            or not (_RENDERING.fullmatch(key) or _OF_THE_BEGINNING.fullmatch(key))
        ]


def spelled(graph: WordGraph, words: Sequence[Word]) -> str:
    """Give the text that the tokens spell, with a space after the last unless it says otherwise."""
    tokens = graph.surface(words)
    return "".join(form + ("" if NO_SPACE in misc_of(token) else " ") for token, form in tokens)
