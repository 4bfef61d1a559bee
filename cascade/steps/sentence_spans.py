"""The words under an element as one string, and the way from places in it to <s> elements."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from cascade.document.editing.blackboard import Document
from cascade.document.names import Name
from cascade.document.nodes import (
    Element,
    New,
    content,
    is_element,
    local_name,
    string_value,
    tag_of,
)
from cascade.document.reading.entities import with_likely_characters
from cascade.document.text.marking import number_parts
from cascade.document.text.roles import MILESTONES, ElementRoles

_WORDS = ("w", "pc")


class _Holder(NamedTuple):
    """An element that was read. Child i holds the words from edges[i] up to edges[i + 1]."""

    children: list[Element]
    edges: list[int]
    #: The numbers of the children that are neither words nor empty.
    inner: list[int]


class _Children(NamedTuple):
    """Children of one element that belong to one sentence."""

    parent: Element
    start: int
    end: int


class WordedText:
    def __init__(self, root: Element, roles: ElementRoles) -> None:
        self._root, self._roles = root, roles
        self._pieces: list[str] = []
        self._words: list[Element] = []
        #: For each word, which of the pieces is its text.
        self._word_pieces: list[int] = []
        #: The numbers of the words that begin a sentence.
        self._starts = {0}
        self._holders: dict[Element, _Holder] = {}
        #: The blocks and lines, and all that holds one.
        self._too_big: set[Element] = set()
        #: What was left out, to be read by itself.
        self.asides: list[Element] = []
        namespace = str(root.tag)[: -len(local_name(root))]
        self._word_tags = {namespace + name for name in _WORDS}
        # A stack, since documents can be deeper than Python's.
        stack = [self._read(root)]
        while stack:
            inner = next(stack[-1], None)
            if inner is None:
                stack.pop()
            else:
                stack.append(self._read(inner))
        self.text = with_likely_characters("".join(self._pieces))

    def _read(self, element: Element) -> Iterator[Element]:
        """Yields each child that is to be read before this goes on."""
        pieces, words = self._pieces, self._words
        holder = self._holders[element] = _Holder(list(element), [len(words)], [])
        has_branches = element.tag in self._roles.choices
        pieces.append(element.text or "")
        for number, child in enumerate(holder.children):
            if child.tag in self._word_tags:
                words.append(child)
                self._word_pieces.append(len(pieces))
                pieces.append(string_value(child) if len(child) else child.text or "")
            elif is_element(child) and not (has_branches and len(words) > holder.edges[0]):
                yield from self._read_markup(child)
                if child in self._holders:
                    holder.inner.append(number)
                if child in self._too_big:
                    self._too_big.add(element)
            holder.edges.append(len(words))
            if tail := child.tail:
                pieces.append(tail)

    def _read_markup(self, element: Element) -> Iterator[Element]:
        tag = tag_of(element)
        if tag in self._roles.apart:
            self.asides.append(element)
            # It may be all that parts two words, but a stop or a quote can follow it closely.
            following = element.getnext()
            if following is not None and string_value(following)[:1].isalnum():
                self._pieces.append(" ")
        elif tag in self._roles.blocks or tag in self._roles.lines:
            self._too_big.add(element)
            self._pass_edge(tag)
            yield element
            self._pass_edge(tag)
        elif len(element) or element.text:
            yield element
        elif local_name(element) in MILESTONES and element.get("break") != "no":
            self._pieces.append(" ")

    def _pass_edge(self, tag: str) -> None:
        self._pieces.append("\n")
        if tag in self._roles.blocks:
            self._starts.add(len(self._words))

    def wrap_sentences(self, document: Document, ends: Iterable[int]) -> None:
        """The ends are places in the text. Those where no word ends are passed over."""
        piece_ends = list(accumulate(map(len, self._pieces)))
        word_ends = [piece_ends[piece] for piece in self._word_pieces]
        for end in ends:
            word = bisect_left(word_ends, end)
            is_at_word_end = word < len(word_ends) and word_ends[word] == end
            if is_at_word_end and self._words[word].get("part") not in ("I", "M"):
                self._starts.add(word + 1)
        tag = Name("s").tag(document.namespace)
        spans: dict[Element, list[tuple[int, int, New]]] = defaultdict(list)
        for parts in self._sentences():
            wrappers = [New(tag, {}, []) for _ in parts]
            if len(parts) > 1:
                number_parts(wrappers)
            for part, new in zip(parts, wrappers, strict=True):
                spans[part.parent].append((part.start, self._with_notes(part), new))
        for parent, found in spans.items():
            _wrap(document, parent, sorted(found, key=lambda span: span[0]))

    def _sentences(self) -> Iterator[list[_Children]]:
        """The parts of each sentence, in the order of the text."""
        starts = sorted(self._starts | {len(self._words)})
        parts: dict[int, list[tuple[int, _Children]]] = defaultdict(list)
        waiting = [self._root]
        while waiting:
            parent = waiting.pop()
            children, edges, inner = self._holders[parent]
            # Markup with an end inside it cannot go into a sentence, so sentences go into it.
            entered = [
                number
                for number in inner
                if children[number] in self._too_big
                or bisect_right(starts, edges[number]) < bisect_left(starts, edges[number + 1])
            ]
            waiting += [children[number] for number in entered]
            for before, after in zip([-1, *entered], [*entered, len(children)], strict=True):
                word, limit = edges[before + 1], edges[after]
                while word < limit:
                    sentence = bisect_right(starts, word)
                    end = min(starts[sentence], limit)
                    part = _Children(parent, bisect_right(edges, word) - 1, bisect_left(edges, end))
                    parts[sentence].append((word, part))
                    word = end
        for found in parts.values():
            yield [part for _, part in sorted(found, key=lambda placed: placed[0])]

    def _with_notes(self, part: _Children) -> int:
        """Where the part ends, with the notes that cling to its last word."""
        children, end = self._holders[part.parent].children, part.end
        while end < len(children) and not children[end - 1].tail:
            if children[end] not in self.asides or local_name(children[end]) != "note":
                break
            end += 1
        return end


def _wrap(document: Document, parent: Element, spans: list[tuple[int, int, New]]) -> None:
    if document.listing(parent).elements is not None:
        document.wrap(parent, spans)
        return
    pieces = content(parent)
    places = [at for at, piece in enumerate(pieces) if not isinstance(piece, str)]
    for start, end, new in reversed(spans):
        stretch = slice(places[start], places[end - 1] + 1)
        pieces[stretch] = [new._replace(content=pieces[stretch])]
    document.splice(parent, pieces)
