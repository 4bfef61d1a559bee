"""<gazetteer>: marks the entries of a register in running text."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from cascade.base.errors import CascadeError, log
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.editing.journal import Tally
from cascade.document.names import Name
from cascade.document.nodes import Element, New, Node, local_name
from cascade.document.text.flat import FlatText
from cascade.document.text.marking import Mark, mark
from cascade.document.text.parts import Fragment, without_overlaps
from cascade.document.text.passages import Passage, passages
from cascade.document.words.readings import Reading
from cascade.query.declarations import default
from cascade.query.entries import KeyNormalizer
from cascade.query.lexicons import Lexicon
from cascade.query.running_text import ReadsText, Tokens
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import Step


class Mention(NamedTuple):
    parts: list[Fragment]
    wording: str
    readings: list[Reading]
    tag: Name


class Gazetteer(Step, ReadsText, tag="gazetteer"):
    """Wraps each entry of its lexicons that the text holds, the longest at each token."""

    tag_: Name | None
    tokenizer: NamedTokenizer = default("words")
    normalize: bool = default("no")
    lexicons: list[Lexicon]
    needs_order = True  # the parts of a mark get ids with running numbers

    def prepare(self, source: Source) -> None:
        if not self.lexicons:
            raise CascadeError('<gazetteer> needs at least one <lexicon href="…"/>')
        tokenizer = self.tokenizer.tokenizer
        spelling = KeyNormalizer(tokenizer, tokenizer.normalize if self.normalize else nfc)
        self._spelt = lru_cache(maxsize=50_000)(spelling.token)
        self._tables = [lexicon.load(spelling) for lexicon in self.lexicons]
        self._homes = set[tuple[str, str]]().union(*(table.homes for table in self._tables))
        self._tags: list[Name] = []
        for lexicon, table in zip(self.lexicons, self._tables, strict=True):
            if (tag := lexicon.tag_ or self.tag_) is None:
                message = "<gazetteer> needs the attribute 'tag', or each <lexicon> its own"
                raise CascadeError(message, lexicon.location)
            self._tags.append(tag)
            if XML_ID in table.attributes:
                message = 'every mention would get the same xml:id; choose columns, as in use="ref"'
                raise CascadeError(message, lexicon.location)

    def selected(self, document: Document) -> list[Node]:
        return self.not_read_twice(super().selected(document))

    def apply(self, document: Document, node: Node) -> None:
        element = self.element(node)
        tags = frozenset(tag.tag(document.namespace) for tag in self._tags)
        if element.tag in tags or next(element.iterancestors(*tags), None) is not None:
            return
        roles = self.roles_in(document)._replace(closed=tags)
        while True:
            flat = FlatText(element, roles, document.dialect)
            texts = passages(flat, self.tokenizer.tokenizer)
            mentions = without_overlaps(each for text in texts for each in self._mentions(text))
            if self._homes:
                mentions = [each for each in mentions if not self._is_entry(each.parts[0].parent)]
            mark(document, flat, [self._mark(document, each) for each in mentions])
            # A mention can displace one in the same word or another reading, which hid a shorter.
            taken_whole = (e in flat.chosen or flat.is_word(e) for e in flat.contents)
            if not mentions or not any(taken_whole):
                return

    def _is_entry(self, element: Element) -> bool:
        """Whether it is, or lies in, a name in the register itself, which the corpus may hold."""
        names: set[str] = set()
        for each in (element, *element.iterancestors()):
            names.add(local_name(each))
            if (entry := each.get(XML_ID)) and any((entry, name) in self._homes for name in names):
                return True
        return False

    def _mentions(self, passage: Passage) -> Iterator[Mention]:
        spelt = list(map(self._spelt, passage.tokens))
        tokens, words = Tokens(passage, map(bool, spelt)), list(filter(None, spelt))
        start = 0
        while start < len(words):
            end, readings, lexicon = self._longest(words, start)
            if readings and (parts := tokens.parts(start, end)):
                yield Mention(parts, tokens.wording(start, end), readings, self._tags[lexicon])
            start = end

    def _longest(self, words: list[str], start: int) -> tuple[int, list[Reading], int]:
        """Find the longest entry: its end, its readings, and the first lexicon that has it."""
        best: tuple[int, list[Reading], int] = start + 1, [], 0
        for lexicon, table in enumerate(self._tables):
            key, end = words[start], start + 1
            while True:
                if (end > best[0] or not best[1]) and (readings := table.readings_of_tokens(key)):
                    best = end, readings, lexicon
                if end == len(words) or key not in table.beginnings:
                    break
                key, end = f"{key} {words[end]}", end + 1
        return best

    def _mark(self, document: Document, mention: Mention) -> Mark:
        values: dict[str, list[str]] = {}
        for reading in mention.readings:
            for name, value in reading.items():
                if value not in values.setdefault(name, []):
                    values[name].append(value)
        attributes = {name: " ".join(each) for name, each in values.items()}
        if shared := [attributes[name] for name, each in values.items() if len(each) > 1]:
            self.tally(document, "namesakes", [f"{mention.wording} ({shared[0]})"])
        tag = mention.tag.tag(document.namespace)
        return Mark(mention.parts, [New(tag, attributes, [mention.wording], self.location)])

    def conclude(self, tally: Tally) -> None:
        if namesakes := tally["namesakes"]:
            lines = "".join(f"\n  {name}: {count:,}" for name, count in sorted(namesakes.items()))
            message = "%s: namesakes got the values of all their entries; marked so many times:%s"
            log.warning(message, self.location, lines)
