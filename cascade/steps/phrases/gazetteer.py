"""<gazetteer>: marks the entries of a register in running text."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from cascade.base.errors import CascadeError, first_few, log
from cascade.base.unicode import UNSPACED, nfc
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
from cascade.patterns.tokenizers import WORDS
from cascade.query.declarations import default
from cascade.query.entries import KeyNormalizer
from cascade.query.lexicons import Lexicon
from cascade.query.running_text import ReadsText, Tokens
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import Step

_UNSPACED = re.compile(f"[{UNSPACED}]")
#: A letter and a digit that touch, as in CDK2AP1.
_IN_CODE = re.compile(rf"[^\W\d_{UNSPACED}]\d|\d[^\W\d_{UNSPACED}]")
#: What follows NKX2 in NKX2-5 and NKX2.5.
_MORE_DIGITS = re.compile(r"[.\-]\d")
#: Names of up to so many letters are looked for inside the runs of a script without spaces.
_LONGEST_MISSED = 16


def _is_inside_code(tokens: Tokens, at: int) -> bool:
    """Whether a token goes on a run of letters and digits. A number in its own element does not."""
    if not 0 < at < len(tokens.items):
        return False
    if not _IN_CODE.match(tokens.items[at - 1][-1] + tokens.items[at][0]):
        return False
    first, last = tokens.ends(at - 1, at + 1)
    if last > first + 1:
        return False
    before, own = tokens.parts(at - 1, at), tokens.parts(at, at + 1)
    is_apart = bool(before and own) and before[-1].parent is not own[0].parent
    return not (is_apart and tokens.items[at].isdecimal())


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
        #: The default tokenizer parts letters from digits, and keeps runs of Chinese whole.
        self._is_by_default = tokenizer is WORDS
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
            found = (each for text in texts for each in self._mentions(document, text))
            mentions = without_overlaps(found)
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

    def _mentions(self, document: Document, passage: Passage) -> Iterator[Mention]:
        spelt = list(map(self._spelt, passage.tokens))
        tokens, words = Tokens(passage, map(bool, spelt)), list(filter(None, spelt))
        start, has_runs = 0, self._is_by_default and _UNSPACED.search(passage.text)
        while start < len(words):
            end, readings, lexicon = self._longest(tokens, words, start)
            if has_runs and not readings:
                self.tally(document, "missed", list(self._names_inside(words[start])))
            if readings and (parts := tokens.parts(start, end)):
                yield Mention(parts, tokens.wording(start, end), readings, self._tags[lexicon])
            start = end

    def _names_inside(self, run: str) -> Iterator[str]:
        """Find the entries that are hidden in a token, in a script without spaces."""
        for start in (found.start() for found in _UNSPACED.finditer(run)):
            for end in range(start + 1, min(len(run), start + _LONGEST_MISSED) + 1):
                if any(table.readings_of_tokens(run[start:end]) for table in self._tables):
                    yield run[start:end]

    def _cuts_code(self, tokens: Tokens, start: int, end: int) -> bool:
        if not self._is_by_default:
            return False
        after = tokens.passage.contexts(*tokens.ends(start, end), 2)[1]
        goes_on = tokens.items[end - 1][-1].isdecimal() and _MORE_DIGITS.match(after)
        return bool(goes_on) or _is_inside_code(tokens, start) or _is_inside_code(tokens, end)

    def _longest(
        self, tokens: Tokens, words: list[str], start: int
    ) -> tuple[int, list[Reading], int]:
        """Find the longest entry: its end, its readings, and the first lexicon that has it."""
        best: tuple[int, list[Reading], int] = start + 1, [], 0
        for lexicon, table in enumerate(self._tables):
            key, end = words[start], start + 1
            while True:
                is_better = end > best[0] or not best[1]
                readings = table.readings_of_tokens(key) if is_better else []
                if readings and not self._cuts_code(tokens, start, end):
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
        if missed := tally["missed"]:
            log.warning(
                "%s: names inside a run of letters without spaces got no mark: %s; "
                'tokenizer="characters" finds names there',
                self.location,
                first_few([name for name, _ in missed.most_common()], 5),
            )
