"""<lookup>: attributes from a hierarchy of lexicons."""

from collections.abc import Iterator
from itertools import chain
from typing import Literal, NamedTuple

from cascade.base.errors import CascadeError
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import Element, New, content, is_element, local_name, string_value
from cascade.document.words.dialect import VALUES
from cascade.document.words.plain import PUNCTUATION
from cascade.document.words.readings import Reading
from cascade.document.words.sentence import read_texts
from cascade.document.xpath.expression import XPath
from cascade.query.declarations import default
from cascade.query.entries import KeyNormalizer
from cascade.query.lexicons import Lexicon
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import LAST, Alternatives, Step, each, marking_last


class Match(NamedTuple):
    last: Element
    readings: list[Reading]
    #: The element to put around several words.
    tag: Name | None = None


class Place(NamedTuple):
    """A word, its parent before the step, and the entries that begin at it, longest first."""

    word: Element
    parent: Element | None
    matches: list[Match]


class Lookup(Step, tag="lookup"):
    """Gives words the attributes of their entries in the first lexicon that knows them."""

    key: XPath = default(".")
    tag_: Name = default("mw")
    tokenizer: NamedTokenizer = default("words")
    normalize: bool = default("no")
    backtrack: Literal["no", "yes", "optional"] = default("no")
    lexicons: list[Lexicon]

    def prepare(self, source: Source) -> None:
        if not self.lexicons:
            raise CascadeError('<lookup> needs at least one <lexicon href="…"/>')
        tokenizer = self.tokenizer.tokenizer
        self._spelling = KeyNormalizer(tokenizer, tokenizer.normalize if self.normalize else nfc)
        self._tables = [lexicon.load(self._spelling) for lexicon in self.lexicons]
        self._tags = [lexicon.tag_ or self.tag_ for lexicon in self.lexicons]

    def run(self, document: Document) -> Alternatives:
        words = map(self.element, self.select.nodes(document, document.root))
        keys = {word: self._key_of(document, word) for word in words}
        if self.key.text == "." and any(word.get("part") == "I" for word in keys):
            self._join_parts(document, keys)
        wrappers = {tag.tag(document.namespace) for tag in self._tags}
        places = [
            Place(word, word.getparent(), matches)
            for word in keys
            if (matches := self._matches(word, keys, wrappers))
        ]
        return each(document, places, self._annotate)

    def _join_parts(self, document: Document, keys: dict[Element, str]) -> None:
        """Give a word that is in several elements its whole form as the key of the first."""
        for text in read_texts(document.root, document.dialect):
            for word in text.words:
                if word.continuations and word.element in keys:
                    keys[word.elements[0]] = self._spelling.key(word.form)
                    for part in word.continuations:
                        keys.pop(part, None)

    def _key_of(self, document: Document, word: Element) -> str:
        if self.key.text == ".":
            text = document.dialect.words_text(word)
        elif self.key.attribute in VALUES:
            text = document.dialect.value(word, self.key.attribute) or ""
        else:
            text = next(iter(self.key.strings(document, word)), "")
        return self._spelling.key(text)

    def _matches(self, word: Element, keys: dict[Element, str], wrappers: set[str]) -> list[Match]:
        key = keys[word]
        matches = [Match(word, found)] if (found := self._readings(key)) else []
        tokens = self._tokens(key)
        if not self._goes_on(key, tokens) or next(word.iterancestors(*wrappers), None) is not None:
            return matches
        words = {word: key}
        for following in _adjacent(word):
            more = keys.get(following)
            if more is None and local_name(following) in PUNCTUATION:
                more = self._spelling.key(string_value(following))
            if not more:
                break
            key, tokens = f"{key} {more}", f"{tokens} {self._tokens(more)}"
            words[following] = more
            if joint := self._joint_match(words, key, tokens):
                matches.append(joint)
            if not self._goes_on(key, tokens):
                break
        return matches[::-1]

    def _tokens(self, key: str) -> str:
        """A word such as d' may hold several of an entry's tokens."""
        return key if key.isalpha() else self._spelling.tokens(key)

    def _goes_on(self, key: str, tokens: str) -> bool:
        return any(key in table.beginnings or tokens in table.beginnings for table in self._tables)

    def _joint_match(self, words: dict[Element, str], key: str, tokens: str) -> Match | None:
        """Look up several words, given with their keys, as one entry."""
        for table, tag in zip(self._tables, self._tags, strict=True):
            readings = table.readings(key)
            if not readings and table.readings_of_tokens(tokens):
                readings = table.readings_of_tokens(tokens, not self._are_written_as_one(words))
            if readings:
                return Match(next(reversed(words)), readings, tag)
        return None

    def _are_written_as_one(self, words: dict[Element, str]) -> bool:
        first, *_, last = words
        if any(word.tail for word in words if word is not last):
            return False
        if any(
            word.tail
            for word in chain([last], last.itersiblings(), first.itersiblings(preceding=True))
        ):
            return True
        # Where all words touch, touching says nothing. Words that have entries stay apart.
        return not all(map(self._readings, words.values()))

    def _readings(self, key: str) -> list[Reading]:
        for table in self._tables:
            if readings := table.readings(key):
                return readings
        return []

    def _annotate(self, document: Document, place: Place) -> Alternatives:
        word, parent, matches = place
        if word.getparent() is not parent:  # a multiword entry has taken it
            yield LAST
            return
        for match, is_last in marking_last(self._options(matches)):
            if match:
                target = word
                if parent is not None and match.tag:
                    tag = match.tag.tag(document.namespace)
                    target = _wrap(document, parent, word, match.last, tag)
                document.set_readings(target, match.readings)
            yield is_last

    def _options(self, matches: list[Match]) -> Iterator[Match | None]:
        if self.backtrack == "no":
            yield matches[0]
            return
        yield from (m._replace(readings=[reading]) for m in matches for reading in m.readings)
        if self.backtrack == "optional":
            yield None


def _wrap(document: Document, parent: Element, first: Element, last: Element, tag: str) -> Element:
    before, after = first.getprevious(), last.getnext()
    old = content(parent, before, after)
    start, end = old.index(first), old.index(last) + 1
    document.splice(parent, [*old[:start], New(tag, {}, old[start:end]), *old[end:]], before, after)
    return next(first.iterancestors())


def _adjacent(word: Element) -> Iterator[Element]:
    """The elements that follow, for as long as no text but white space lies between."""
    node = word
    while not (node.tail or "").strip() and (following := node.getnext()) is not None:
        node = following
        if is_element(node):
            yield node
