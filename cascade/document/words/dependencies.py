"""Which word governs which, in a document that is being edited."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from cascade.document.nodes import Element, local_name
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import ROOT
from cascade.document.words.model import PARAGRAPHS, LeftOut, Word
from cascade.document.words.walking import Walker

HEAD = "dephead"


class _Entry(NamedTuple):
    id: str
    head: str


class Tree:
    """The dependencies of one sentence. They may be faulty, and need not be a tree."""

    def __init__(self, sentence: Element, dialect: Dialect) -> None:
        self.has_plain_heads = dialect.head is None and not dialect.links.elements(sentence)
        entries = _as_written(sentence, dialect) if self.has_plain_heads else {}
        self._entries = entries or _as_walked(sentence, dialect)
        # Of two words with one id, the first counts.
        self._by_id = {entry.id: word for word, entry in reversed(self._entries.items())}
        self._by_id.pop("", None)
        self._by_id.pop(ROOT, None)

    def governor(self, word: Element) -> Element | None:
        entry = self._entries.get(word)
        return self._by_id.get(entry.head) if entry else None

    def dependents(self, word: Element) -> Iterable[Element]:
        return self._dependents.get(word, ())

    def in_order(self, words: Iterable[Element]) -> list[Element]:
        return sorted(words, key=self._places.__getitem__)

    def reattach(self, word: Element) -> None:
        """Follow a change of its `dephead`."""
        if word in self._entries:
            self._dependents.get(self.governor(word), set()).discard(word)
            self._entries[word] = self._entries[word]._replace(head=word.get(HEAD, ""))
            self._dependents.setdefault(self.governor(word), set()).add(word)

    @cached_property
    def _dependents(self) -> dict[Element | None, set[Element]]:
        dependents: dict[Element | None, set[Element]] = {}
        for word, entry in self._entries.items():
            dependents.setdefault(self._by_id.get(entry.head), set()).add(word)
        return dependents

    @cached_property
    def _places(self) -> dict[Element, int]:
        return {word: place for place, word in enumerate(self._entries)}


def _as_written(sentence: Element, dialect: Dialect) -> dict[Element, _Entry]:
    """Nothing, unless the words have their numbers."""
    words = sentence.iter(*(f"{{*}}{name}" for name in dialect.word))
    entries = {word: _Entry(word.get("id", ""), word.get(HEAD, "")) for word in words}
    return entries if any(entry.id.isdecimal() for entry in entries.values()) else {}


def _as_walked(sentence: Element, dialect: Dialect) -> dict[Element, _Entry]:
    events = Walker(dialect, LeftOut()).sentence(sentence)
    words = [event for event in events if isinstance(event, Word)]
    heads = {word.attributes.get(HEAD) for word in words}
    entries = {}
    for number, word in enumerate(words, 1):
        id = word.attributes.get("id", "")
        if not id.isdecimal() and not (id and id in heads):
            id = str(number)
        if word.source is not None:
            entries[word.source] = _Entry(id, word.attributes.get(HEAD, ""))
    return entries


class Dependencies:
    """Reads a sentence's tree when it is first asked for, and keeps it until an edit spoils it."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._trees: dict[Element, Tree] = {}
        self._is_sentence: dict[object, bool] = {}

    def tree_of(self, word: Element) -> Tree:
        sentence = self._sentence_of(word)
        if sentence not in self._trees:
            self._trees[sentence] = Tree(sentence, self._dialect)
        return self._trees[sentence]

    def _sentence_of(self, word: Element) -> Element:
        """The outermost sentence; without one the paragraph; without that the root."""
        sentence, top = None, word
        while (parent := top.getparent()) is not None:
            top, tag = parent, parent.tag
            if tag not in self._is_sentence:
                self._is_sentence[tag] = self._dialect.is_sentence(top)
            if self._is_sentence[tag]:
                sentence = top
        if sentence is not None:
            return sentence
        return next((up for up in word.iterancestors() if local_name(up) in PARAGRAPHS), top)

    def note(self, changed: Element, attribute: str | None = None) -> None:
        """One attribute of this element has changed, or else anything in it."""
        if attribute is not None and not self._bears_on_heads(attribute):
            return
        for element in (changed, *changed.iterancestors()):
            tree = self._trees.get(element)
            if tree and attribute == HEAD and tree.has_plain_heads:
                tree.reattach(changed)
            elif tree:
                del self._trees[element]

    def _bears_on_heads(self, attribute: str) -> bool:
        name = attribute.rpartition("}")[2]
        return name in ("id", HEAD, "norm") or f"@{name}" in self._dialect.names
