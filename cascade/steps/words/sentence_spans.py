"""The words under an element as one string, and the way from places in it to <s> elements."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, count
from operator import attrgetter
from typing import cast

from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import Element, New, Piece, content, local_name, string_value
from cascade.document.text.flat import ChosenText
from cascade.document.text.marking import number_parts
from cascade.document.text.parts import Fragment, placed_in
from cascade.document.text.roles import ElementRoles
from cascade.document.words.dialect import Dialect
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, STOP

_BLOCK_OR_LINE = re.compile(f"[{STOP}{GAP}]")
_START = attrgetter("start")


@lru_cache(maxsize=16)
def _plain_word_tags(dialect: Dialect, namespace: str) -> set[str]:
    return {Name(name).tag(namespace) for name in dialect.sure_words - {"c"}}


class SentenceText(ChosenText):
    """The forms of the words and the text between them. Only blocks and lines leave marks."""

    def __init__(self, root: Element, roles: ElementRoles, dialect: Dialect) -> None:
        words = self._word_elements = set[Element]()
        #: Most words have one of these tags and only text, which is quickly seen.
        self._sure = _plain_word_tags(dialect, roles.namespace)
        super().__init__(root, roles, dialect)
        #: What the rules see.
        self.read = self.text.replace(STOP, "\n").replace(GAP, "\n")
        pieces = chain.from_iterable(self.contents.values())
        self._words = sorted([each for each in pieces if each.piece in words], key=_START)
        #: The number of the first word that begins at a place or later.
        self._word_at = partial(bisect_left, list(map(_START, self._words)))

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        if node.tag in self._sure and not self.chosen and not len(node) and (text := node.text):
            self._word_elements.add(node)
            return text
        if (
            node.tag not in self.roles.blocks
            and self.is_word(node)
            and not self.is_passed_over(node, parent)
        ):
            form = self.dialect.text_of(node)
            if not form.isspace():  # <c> </c> is only a space
                self._word_elements.add(node)
            return f" {form} " if self.reads_forms else form or " "
        roles, tag, text = self.roles, node.tag, super()._stand_in(node, parent)
        if tag in roles.apart:
            # It may be all that parts two words, but a stop or a quote can follow it closely.
            following = node.getnext()
            return " " if following is not None and string_value(following)[:1].isalnum() else ""
        if text is None or (text and (tag in roles.blocks or tag in roles.lines)):
            return None
        return " " if text in (GAP, STOP) else text.strip(JOIN)

    def _edges(self, element: Element, parent: Element) -> tuple[str, str]:
        edges = super()._edges(element, parent)
        return ("", "") if EDGE in edges else edges

    def wrap_sentences(self, document: Document, ends: Iterable[int]) -> None:
        """The ends are places in the text. Those where no word ends are passed over."""
        tag = Name("s").tag(document.namespace)
        spans: dict[Element, list[tuple[Element, Element, New]]] = defaultdict(list)
        for parts in self._sentences(self._first_words(ends)):
            wrappers = [New(tag, {}, []) for _ in parts]
            if len(parts) > 1:
                number_parts(wrappers)
            for (start, end, parent, _), new in zip(parts, wrappers, strict=True):
                placed = placed_in(self, parent, start, end)
                first, last = cast("list[Element]", [placed[0].piece, placed[-1].piece])
                spans[parent].append((first, self._with_notes(last), new))
        for parent, found in spans.items():
            _wrap(document, parent, found)

    def _first_words(self, ends: Iterable[int]) -> list[int]:
        """The numbers of the words that begin a sentence, and then the number of all words."""
        words = self._words
        blocks = (self._word_at(found.start()) for found in re.finditer(STOP, self.text))
        firsts = {0, *blocks, len(words)}
        for end in ends:
            if at := self._word_at(end):
                _, word_end, word = words[at - 1]
                is_unfinished = isinstance(word, Element) and word.get("part") in ("I", "M")
                if self.text[end:word_end] in ("", " ") and end <= word_end and not is_unfinished:
                    firsts.add(at)
        return sorted(firsts)

    def _sentences(self, firsts: list[int]) -> Iterator[list[Fragment]]:
        """The parts of each sentence, in the order of the text."""
        parts: dict[int, list[Fragment]] = defaultdict(list)
        waiting = [(0, len(self.text), self.root)]
        while waiting:
            low, high, parent = waiting.pop()
            inner = self.contents[parent] if len(self.contents) > 1 else []
            entered = [
                (start, end, piece)
                for start, end, piece in inner
                if piece in self.contents and self._is_cut(start, end, firsts)
            ]
            waiting += entered
            edges = [low, *(edge for each in entered for edge in each[:2]), high]
            numbers = list(map(self._word_at, edges))
            for word, limit in zip(numbers[::2], numbers[1::2], strict=True):
                while word < limit:
                    sentence = bisect_right(firsts, word)
                    after = min(firsts[sentence], limit)
                    start, end = self._words[word].start, self._words[after - 1].end
                    parts[sentence].append(Fragment(start, end, parent, 0))
                    word = after
        return (sorted(found, key=_START) for _, found in sorted(parts.items()))

    def _is_cut(self, start: int, end: int, firsts: list[int]) -> bool:
        """Whether a stretch holds a block, a line or a sentence's end: sentences go into it."""
        first, after = self._word_at(start), self._word_at(end)
        has_end = bisect_right(firsts, first) < bisect_left(firsts, after)
        return has_end or bool(_BLOCK_OR_LINE.search(self.text, start, end))

    def _with_notes(self, last: Element) -> Element:
        """The last element of a sentence, or the last of the notes that cling to it."""
        for following in last.itersiblings():
            if last.tail or following not in self.asides or local_name(following) != "note":
                break
            last = following
        return last


def _wrap(document: Document, parent: Element, spans: list[tuple[Element, Element, New]]) -> None:
    """Put each new element around the children from a first to a last, given in order."""
    children = document.listing(parent).elements
    pieces = content(parent) if children is None else list[Piece](children)
    places = dict(zip(pieces, count()))
    numbered = [(places[first], places[last] + 1, new) for first, last, new in spans]
    if children is not None:
        document.wrap(parent, children, numbered)
        return
    for start, end, new in reversed(numbered):
        pieces[start:end] = [new._replace(content=pieces[start:end])]
    document.splice(parent, pieces)
