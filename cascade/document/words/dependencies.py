"""Which word governs which, in a document that is being edited."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Element, Piece, local_name
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import HEAD, ROOT
from cascade.document.words.markup import ASIDES
from cascade.document.words.model import PARAGRAPHS, LeftOut, Word
from cascade.document.words.sentence import walked_texts
from cascade.document.words.walking import Walker

_CHOICE_AND_ASIDE_TAGS = [f"{{*}}{name}" for name in (*CHOICES, *ASIDES)]


class Splice(NamedTuple):
    old: list[Piece]
    new: list[Piece]


#: The name of the attribute that was set, the content that was replaced, or None for anything.
Change: TypeAlias = str | Splice | None


class _Entry(NamedTuple):
    id: str
    head: str


class Tree:
    """The dependencies of one sentence. They may be faulty, and need not be a tree."""

    def __init__(self, sentence: Element, dialect: Dialect) -> None:
        has_plain_heads = dialect.head is None and not dialect.links.elements(sentence)
        entries = _as_written(sentence, dialect) if has_plain_heads else {}
        #: Whether the words' own `id` and `dephead` say it all.
        self.is_as_written = bool(entries)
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
    """Read the ids and heads from the word elements. Give nothing unless that is sure to do."""
    if next(sentence.iter(*_CHOICE_AND_ASIDE_TAGS), None) is not None:
        return {}
    words = sentence.iter(*(f"{{*}}{name}" for name in dialect.word))
    entries = {word: _Entry(word.get("id", ""), word.get(HEAD, "")) for word in words}
    if any(word[0] in entries for word in filter(len, entries)):  # it may be a contraction
        return {}
    return entries if any(entry.id.isdecimal() for entry in entries.values()) else {}


def _as_walked(sentence: Element, dialect: Dialect) -> dict[Element, _Entry]:
    """Read the heads as writers do. The ids are made up, as those of a note may come again."""
    events = Walker(dialect, LeftOut()).sentence(sentence)
    words = [event for event in events if isinstance(event, Word)]
    ids = {word: str(number) for number, word in enumerate(words, 1)}
    # An id that a word's own text lacks may be in another, such as a deletion.
    anywhere = {w.attributes["id"]: ids[w] for w in reversed(words) if w.attributes.get("id")}
    heads = {word: anywhere.get(word.attributes.get(HEAD, ""), "") for word in words}
    for text in walked_texts(events):
        for word, head in zip(text.words, text.heads, strict=True):
            if head is not None:
                heads[word] = ids[text.words[head - 1]] if head else ROOT
    return {w.element: _Entry(ids[w], heads[w]) for w in words if w.element is not None}


class Dependencies:
    """Reads a sentence's tree when it is first asked for, and keeps it until an edit spoils it."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._trees: dict[Element, Tree] = {}
        self._is_sentence: dict[object, bool] = {}

    def tree_of(self, word: Element) -> Tree:
        sentence = self.sentence_of(word)
        if sentence not in self._trees:
            self._trees[sentence] = Tree(sentence, self._dialect)
        return self._trees[sentence]

    def sentence_of(self, word: Element) -> Element:
        """Find the outermost sentence around a word, or else its paragraph, or else the root."""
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

    def note(self, changed: Element, change: Change) -> None:
        """Drop the tree of the sentence that was edited, unless it can follow the edit."""
        if isinstance(change, str) and not self._bears_on_heads(change):
            return
        for element in (changed, *changed.iterancestors()):
            if (tree := self._trees.get(element)) is None:
                continue
            if tree.is_as_written and change == HEAD:
                tree.reattach(changed)
            elif not (tree.is_as_written and self._keeps_words(change)):
                del self._trees[element]

    def _bears_on_heads(self, attribute: str) -> bool:
        name = attribute.rpartition("}")[2]
        return name in ("id", HEAD, "norm") or f"@{name}" in self._dialect.names

    def _keeps_words(self, change: Change) -> bool:
        if not isinstance(change, Splice):
            return False
        return self._words_and_links(change.old) == self._words_and_links(change.new)

    def _words_and_links(self, pieces: list[Piece]) -> list[Element]:
        names = self._dialect.names.union(self._dialect.word)
        elements = (e for piece in pieces if isinstance(piece, Element) for e in piece.iter("*"))
        return [element for element in elements if local_name(element) in names]
