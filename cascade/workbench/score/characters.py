"""A corpus as its characters, and the stretch of them that each element holds."""

import re
from bisect import bisect_right
from collections import deque
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise, zip_longest
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location
from cascade.base.spans import Span
from cascade.document.names import XML_NAMESPACE
from cascade.document.nodes import Element, is_element, local_name, namespace_of, tag_of
from cascade.document.text.flat import ChosenText
from cascade.document.text.parts import placed_in
from cascade.document.text.roles import USUAL, usual_roles
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import PLAIN
from cascade.document.words.markup import is_markup, is_typography
from cascade.document.words.model import HEADER, attributes_of, label_of
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, MARKS, SOFT_HYPHEN, STOP
from cascade.workbench.score.comparing import in_context
from cascade.workbench.score.scoring import Kind, Markup
from cascade.workbench.score.xml_file import XmlFile

#: These are about the text. The names in them are no mentions.
_ABOUT_THE_TEXT = (HEADER, "standOff", "listPerson", "listPlace", "listOrg")
_INLINE = frozenset({*USUAL["inline"].split(), *CHOICES, "a"})
_BLOCKS = frozenset({*USUAL["blocks"].split(), "l", *PLAIN.sentence})
_STRUCTURE = (_BLOCKS | {"role", "roleDesc", "actor", "m"}) - {"person", "place", "org", "event"}
_LINKS = ("xml:id", "next", "prev", "part")
_VISIBLE = re.compile(rf"[^\s{MARKS}{SOFT_HYPHEN}]+")
_AS_READ = str.maketrans({EDGE: "", JOIN: "", GAP: " ", STOP: " "})
_CONTEXT = 40


def is_name_or_date(label: str) -> bool:
    """Whether it is one of TEI's elements for names, dates and the like."""
    return is_markup(label) and not is_typography(label) and label not in (*PLAIN.sentence, "mw")


class _Flow(NamedTuple):
    """A file's main text, or a note or the like, and the number of its first character."""

    start: int
    file: XmlFile
    flat: ChosenText

    def place(self, character: int) -> int:
        """Find a character of the corpus in the flat text."""
        left = character - self.start
        for run in _VISIBLE.finditer(self.flat.text):
            if left < len(run[0]):
                return run.start() + left
            left -= len(run[0])
        return len(self.flat.text)


class CharacterText:
    """The characters of a corpus without its white space, and the elements around them.

    Notes, and the branches of choices that do not count, come after the main text. So it makes
    no difference whether a mark holds a note or ends before it.
    """

    def __init__(self, files: list[XmlFile], labels: Collection[str] = ()) -> None:
        """Elements with these labels are read in any namespace."""
        self._flows: list[_Flow] = []
        #: The elements that `Sentence` shows as they are: as words, or as phrases around words.
        self.in_sentences: set[Element | None] = set()
        #: The elements of each mark in parts, by the first.
        self._parts: dict[Element | None, list[Element | None]] = {}
        texts, size, markup = list[str](), 0, list[Markup]()
        waiting = deque(_main_text(file, labels) for file in files)
        while waiting:
            file, flat = waiting.popleft()
            self._flows.append(_Flow(size, file, flat))
            markup += self._markup(self._flows[-1])
            texts.append("".join(_VISIBLE.findall(flat.text)))
            size += len(texts[-1])
            waiting += ((file, ChosenText(each, flat.roles, file.dialect)) for each in flat.asides)
        self.characters = "".join(texts)
        self.markup = sorted(self._joined(markup), key=lambda each: (each.start, -each.end))

    def _markup(self, flow: _Flow) -> Iterator[Markup]:
        """Find the elements of one flow, each before those inside it."""
        flat, dialect = flow.flat, flow.file.dialect
        places = {place for pieces in flat.contents.values() for p in pieces for place in p[:2]}
        numbers, number = {0: flow.start}, flow.start
        for start, end in pairwise(sorted({0, *places, len(flat.text)})):
            numbers[end] = number = number + sum(map(len, _VISIBLE.findall(flat.text, start, end)))
        yield _as_markup(flat.root, flow.start, number, flat)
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
                found = _as_markup(piece, numbers[start], numbers[end], flat)
                if flat.text[start:end] == STOP and (len(piece) or piece.text):
                    found.kind, found.attributes = "unread", {"content": _content(piece)}
                yield found

    def _joined(self, markup: list[Markup]) -> Iterator[Markup]:
        """Make one mark of the elements that `part`, or `next` and `prev`, link."""
        chains: list[list[Markup]] = []
        # The chains that can go on, by the label and by a last part's id or `next`, or by "".
        unfinished: dict[tuple[str, str, str], list[Markup]] = {}
        for each in markup:
            own, following, previous, part = (
                each.attributes.get(name, "").removeprefix("#") for name in _LINKS
            )
            ways = [("next", own), ("id", previous), ("part", "open" * (part in ("M", "F")))]
            earlier = [unfinished.pop((each.label, *way), None) for way in ways if way[1]]
            chain = next(filter(None, earlier), [])
            if not chain:
                chains.append(chain)
            chain.append(each)
            for way in (("next", following), ("id", own), ("part", "open" * (part in ("I", "M")))):
                if way[1]:
                    unfinished[each.label, *way] = chain
        for chain in chains:
            if chain[1:]:
                self._parts[chain[0].element] = [each.element for each in chain]
            yield _whole(chain) if chain[1:] else chain[0]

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
        before = text[:start].rpartition(STOP)[2].translate(_AS_READ).split()
        inside = text[start:end].translate(_AS_READ).split()
        after = text[end:].partition(STOP)[0].translate(_AS_READ).split()
        words = Span(span.label, len(before), len(before) + len(inside))
        return in_context([*before, *inside, *after], words)

    def locate(self, character: int) -> Location:
        """Find a character's file and, if that is XML, its line."""
        flow = self._flow(character)
        flat, place = flow.flat, flow.place(min(character, len(self.characters) - 1))
        if not flow.file.is_xml or not self.characters:
            return Location(flow.file.name)
        parent = flat.root
        while True:
            placed = placed_in(flat, parent, place, place + 1)[0]
            if not isinstance(placed.piece, Element) or placed.piece not in flat.contents:
                break
            parent = placed.piece
        pieces = flat.contents[parent]
        before = [p.piece for p in pieces[: pieces.index(placed)] if isinstance(p.piece, Element)]
        line = flow.file.line_after(parent, before[-1] if before else None)
        return Location(flow.file.name, line + flat.text.count("\n", placed.start, place))

    def _reading_at(self, character: int) -> str:
        if character >= len(self.characters):
            return "no more text"
        flow = self._flow(character)
        text, place = flow.flat.text, flow.place(character)
        before = re.split(rf"[\s{GAP}{STOP}]", text[max(0, place - _CONTEXT) : place])[-1]
        shown = before + text[place : place + _CONTEXT].partition(STOP)[0]
        return f"'{' '.join(shown.translate(_AS_READ).split())}'"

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


def settle_marks(texts: Iterable[CharacterText]) -> None:
    """Make a label that is a mark anywhere in these texts a mark wherever it stands."""
    markup = [each for text in texts for each in text.markup]
    labels = {each.label for each in markup if each.kind == "mark"}
    for each in markup:
        if each.kind == "structure" and each.label in labels:
            each.kind = "mark"


def _main_text(file: XmlFile, labels: Collection[str]) -> tuple[XmlFile, ChosenText]:
    roles = usual_roles(namespace_of(file.root))
    tags = {tag_of(each): local_name(each) for each in file.root.iter("*")}
    roles = roles._replace(
        closed=frozenset(tag for tag, name in tags.items() if name in _ABOUT_THE_TEXT),
        inline=roles.inline | {tag for tag, name in tags.items() if name in labels},
    )
    return file, ChosenText(file.root, roles, file.dialect)


def _as_markup(element: Element, start: int, end: int, flat: ChosenText) -> Markup:
    attributes = attributes_of(element)
    for name in [name for name in attributes if name.startswith("{")]:
        uri, _, local = name[1:].partition("}")
        prefixes = {uri: prefix for prefix, uri in element.nsmap.items() if prefix}
        prefix = "xml" if uri == XML_NAMESPACE else prefixes[uri]
        attributes[f"{prefix}:{local}"] = attributes.pop(name)
    kind = _kind(element, flat) if start < end or flat.is_word(element) else "typography"
    return Markup(label_of(element), attributes, 0, start, end, element, kind=kind)


def _kind(element: Element, flat: ChosenText) -> Kind:
    """Tell marks from other markup. An unknown element is a mark if it stands in running text."""
    label, parent = label_of(element), element.getparent()
    if parent is None:
        return "structure"
    if flat.is_word(element):
        return "word"
    if is_name_or_date(label):
        return "mark"
    if label in _STRUCTURE:
        return "structure"
    if is_typography(label) or label in _INLINE:
        return "typography"
    if any(local_name(each) in _BLOCKS for each in element.iterdescendants("*")):
        return "structure"
    is_in_text = (
        not label[0].islower()
        or local_name(parent) in ("p", "l", *PLAIN.sentence)
        or (parent.text or "").strip()
        or (element.tail or "").strip()
        or any(flat.is_word(each) for each in element.iterchildren("*"))
        or ((before := element.getprevious()) is not None and (before.tail or "").strip())
    )
    return "mark" if is_in_text else "structure"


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
    names = {name: None for part in parts for name in part.attributes if name not in _LINKS}
    attributes = {
        name: " ".join({p.attributes[name]: None for p in parts if name in p.attributes})
        for name in names
    }
    first, ordered = parts[0], sorted(parts, key=lambda part: part.start)
    gaps = tuple(n for a, b in pairwise(ordered) if a.end < b.start for n in (a.end, b.start))
    start, end = ordered[0].start, max(part.end for part in parts)
    return Markup(first.label, attributes, 0, start, end, first.element, kind=first.kind, gaps=gaps)
