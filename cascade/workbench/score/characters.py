"""A corpus as its characters, and the stretch of them that each element holds."""

import re
from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import pairwise, zip_longest
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location
from cascade.base.spans import Span
from cascade.document.nodes import Element, is_element, local_name, tag_of
from cascade.document.text.kinds import REGISTERS, MarkedText, roles_in
from cascade.document.text.lines import line_of
from cascade.document.text.linked_parts import LINKS, wholes_of_parts
from cascade.document.text.spelling import AS_READ, VISIBLE, prefixed_attributes
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import HEADER, label_of
from cascade.document.words.word_breaks import GAP, STOP
from cascade.workbench.score.comparing import in_context
from cascade.workbench.score.phrases import Markup
from cascade.workbench.score.xml_file import XmlFile

#: What is in these is compared as a whole, and not as text.
_UNREAD = REGISTERS | {HEADER, "standOff"}
_CONTEXT = 40


class _Flow(NamedTuple):
    """A file's main text, or a note or the like, and the number of its first character."""

    start: int
    file: XmlFile
    flat: MarkedText

    def place(self, character: int) -> int:
        """Find a character of the corpus in the flat text."""
        left = character - self.start
        for run in VISIBLE.finditer(self.flat.text):
            if left < len(run[0]):
                return run.start() + left
            left -= len(run[0])
        return len(self.flat.text)


class CharacterText:
    """The characters of a corpus without its white space, and the elements around them.

    Notes, and the branches of choices that do not count, come after the main text. So it makes
    no difference whether a mark holds a note or ends before it.
    """

    def __init__(self, files: list[XmlFile]) -> None:
        self._flows: list[_Flow] = []
        #: The elements that `Sentence` shows as they are: as words, or as phrases around words.
        self.in_sentences: set[Element | None] = set()
        #: The elements of each mark in parts, by the first.
        self._parts: dict[Element | None, list[Element | None]] = {}
        texts, size, markup = list[str](), 0, list[Markup]()
        waiting = deque((file, _main_text(file)) for file in files)
        while waiting:
            file, flat = waiting.popleft()
            self._flows.append(_Flow(size, file, flat))
            markup += self._markup(self._flows[-1])
            texts.append("".join(VISIBLE.findall(flat.text)))
            size += len(texts[-1])
            waiting += ((file, MarkedText(each, flat.roles, file.dialect)) for each in flat.asides)
        self.characters = "".join(texts)
        self.markup = sorted(self._joined(markup, files), key=lambda each: (each.start, -each.end))

    def _markup(self, flow: _Flow) -> Iterator[Markup]:
        """Find the elements of one flow, each before those inside it."""
        flat, dialect = flow.flat, flow.file.dialect
        places = {place for pieces in flat.contents.values() for p in pieces for place in p[:2]}
        numbers, number = {0: flow.start}, flow.start
        for start, end in pairwise(sorted({0, *places, len(flat.text)})):
            numbers[end] = number = number + sum(map(len, VISIBLE.findall(flat.text, start, end)))

        def as_markup(element: Element, start: int, end: int) -> Markup:
            label, values = label_of(element), prefixed_attributes(element)
            kind = flat.kind(element, (start, end))
            return Markup(label, values, 0, numbers[start], numbers[end], element, kind=kind)

        yield as_markup(flat.root, 0, len(flat.text))
        if dialect.is_sentence(flat.root):
            self.in_sentences.add(flat.root)
        for parent, pieces in flat.contents.items():
            is_inside = parent in self.in_sentences and not (
                dialect is PLAIN and flat.is_word(parent)
            )
            for start, end, piece in pieces:
                if not isinstance(piece, Element) or not is_element(piece):
                    continue
                is_left_out = dialect is PLAIN and (
                    dialect.is_aside(piece) or flat.is_passed_over(piece, parent)
                )
                if dialect.is_sentence(piece) or (is_inside and not is_left_out):
                    self.in_sentences.add(piece)
                if piece in flat.asides:
                    continue
                found = as_markup(piece, start, end)
                if flat.text[start:end] == STOP and (len(piece) or piece.text):
                    found.kind, found.attributes = "unread", {"content": _content(piece)}
                yield found

    def _joined(self, markup: list[Markup], files: list[XmlFile]) -> Iterator[Markup]:
        """Make one mark of the elements that are its parts."""
        pairs = (pair for file in files for pair in wholes_of_parts(file.document.root).items())
        linked = dict[Element | None, Element](pairs)
        wholes = defaultdict[Element | None, list[Markup]](list)
        for each in markup:
            wholes[linked.get(each.element, each.element)].append(each)
        for parts in wholes.values():
            if parts[1:]:
                self._parts[parts[0].element] = [each.element for each in parts]
            yield _whole(parts) if parts[1:] else parts[0]

    def adopt_kinds(self, gold: "CharacterText") -> None:
        """Let the gold settle what depends on an element's surroundings, which may differ here."""
        kinds = {(each.label, each.start, each.end): each.kind for each in gold.markup}
        marks = {each.label for each in gold.markup if each.kind == "mark"}
        for each in self.markup:
            if each.kind in ("mark", "structure"):
                usual = "mark" if each.label in marks else each.kind
                each.kind = kinds.get((each.label, each.start, each.end), usual)

    def elements(self, markup: Markup) -> list[Element | None]:
        """The element of a mark, or those of its parts."""
        return self._parts.get(markup.element, [markup.element])

    def is_in_sentence(self, markup: Markup) -> bool:
        """Whether reading the corpus by sentences shows it, and shows it whole."""
        return markup.element in self.in_sentences and markup.element not in self._parts

    def is_shown_by_words(self, markup: Markup) -> bool:
        """Whether comparing sentences compares it. They show no choices, and nothing in a word."""
        parent = None if markup.element is None else markup.element.getparent()
        around = "" if parent is None else local_name(parent)
        if markup.label in CHOICES or around in CHOICES:
            return markup.kind == "word" and markup.element in self.in_sentences
        if markup.kind == "word":
            return around != "w"
        return markup.element in self.in_sentences

    def _flow(self, character: int) -> _Flow:
        character = max(0, min(character, len(self.characters) - 1))
        return self._flows[bisect_right(self._flows, character, key=lambda flow: flow.start) - 1]

    def quote(self, span: Span) -> str:
        """Show a stretch in brackets, between the words around it."""
        flow = self._flow(span.start)
        text, start, end = flow.flat.text, flow.place(span.start), flow.place(span.end - 1) + 1
        before = text[:start].rpartition(STOP)[2].translate(AS_READ).split()
        inside = text[start:end].translate(AS_READ).split()
        after = text[end:].partition(STOP)[0].translate(AS_READ).split()
        words = Span(span.label, len(before), len(before) + len(inside))
        return in_context([*before, *inside, *after], words)

    def locate(self, character: int) -> Location:
        """Find a character's file and, if that is XML, its line."""
        flow = self._flow(character)
        if not flow.file.is_xml or not self.characters:
            return Location(flow.file.name)
        place = flow.place(min(character, len(self.characters) - 1))
        return Location(flow.file.name, line_of(flow.file.document, flow.flat, place))

    def _reading_at(self, character: int) -> str:
        if character >= len(self.characters):
            return "no more text"
        flow = self._flow(character)
        text, place = flow.flat.text, flow.place(character)
        before = re.split(rf"[\s{GAP}{STOP}]", text[max(0, place - _CONTEXT) : place])[-1]
        shown = before + text[place : place + _CONTEXT].partition(STOP)[0]
        return f"'{' '.join(shown.translate(AS_READ).split())}'"

    def difference(self, result: "CharacterText") -> CascadeError | None:
        """Say where the result's text first differs from this one, if it does."""
        if self.characters == result.characters:
            return None
        pairs = enumerate(zip_longest(self.characters, result.characters))
        at = next(at for at, (wanted, found) in pairs if wanted != found)
        message = (
            f"the texts differ: the result has {result._reading_at(at)}"
            f" where the gold ({self.locate(at)}) has {self._reading_at(at)}"
        )
        return CascadeError(message, result.locate(at))


def _main_text(file: XmlFile) -> MarkedText:
    root = file.document.root
    unread = frozenset(map(tag_of, root.iter(*(f"{{*}}{name}" for name in _UNREAD))))
    return MarkedText(root, roles_in(root)._replace(closed=unread), file.dialect)


def _content(element: Element) -> str:
    """Spell an element so that its layout and its prefixes make no difference."""
    return repr(
        [
            (local_name(each), sorted(each.items()), len(each), "".join(each.itertext()).split())
            for each in element.iter("*")
        ]
    )


def _whole(parts: list[Markup]) -> Markup:
    """Make one mark of its parts. Where they disagree, an attribute has all their values."""
    names = {name: None for part in parts for name in part.attributes if name not in LINKS}
    attributes = {
        name: " ".join({p.attributes[name]: None for p in parts if name in p.attributes})
        for name in names
    }
    first, ordered = parts[0], sorted(parts, key=lambda part: part.start)
    gaps = tuple(n for a, b in pairwise(ordered) if a.end < b.start for n in (a.end, b.start))
    start, end = ordered[0].start, max(part.end for part in parts)
    kind = "mark" if any(part.kind == "mark" for part in parts) else first.kind
    return Markup(first.label, attributes, 0, start, end, first.element, kind=kind, gaps=gaps)
