"""A tree in any dialect as a stream of plain words, phrases and text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from lxml import etree

from cascade.document.nodes import Element, is_element, local_name, namespace_of
from cascade.document.words.choices import CHOICES, chosen_reading
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import HEAD, add_heads, head_numbers
from cascade.document.words.markup import ASIDES, NEVER_READ, is_foreign
from cascade.document.words.model import (
    PARAGRAPHS,
    Close,
    Comment,
    Contraction,
    Event,
    LeftOut,
    Open,
    Word,
    at_spaces,
)
from cascade.document.words.standoff import with_phrases


class _Entered(NamedTuple):
    """An element whose content is being read, and where to go on after it."""

    element: Element
    #: The number of its first event.
    first: int
    parent: Element
    following: Iterator[Element]
    tail: str | None


class Walker:
    """Reads the words of XML. It alone decides what is a word, and what is no part of the text.

    `split` cuts bare text into words. What is not passed on is counted in `left_out`.
    """

    def __init__(
        self,
        dialect: Dialect,
        left_out: LeftOut,
        split: Callable[[str], Iterable[str]] = at_spaces,
    ) -> None:
        self._dialect, self._left_out, self._split = dialect, left_out, split
        self._has_contractions = False

    def sentence(self, sentence: Element, line: int = 0, has_standoff: bool = True) -> list[Event]:
        """Read a sentence as an <s>, with the heads and phrases that stand apart from its words."""
        dialect = self._dialect
        holder = dialect.holder(sentence)
        events = self.events(holder, is_entered=True)
        if holder is not sentence:
            self._leave_unread(sentence)
        if dialect.form:
            events = self._spaced(sentence, events)
        if (dialect.phrases and has_standoff) or dialect.order:
            events = with_phrases(sentence, events, dialect, self._left_out)
        if len(sentence) and (dialect.may_have_heads(sentence) or self._has_contractions):
            words = [event for event in events if isinstance(event, Word) and event.form]
            add_heads(sentence, words, dialect, self._left_out)
            number_contractions(words)
        name = local_name(sentence) if dialect.form is None else "s"
        return [Open(name, dict(sentence.items()), line, sentence), *events, Close(name)]

    def events(self, top: Element, is_entered: bool = False) -> list[Event]:
        """Read an element, or with `is_entered` just its content."""
        dialect, events = self._dialect, list[Event]()
        sure_words, read = dialect.sure_words, dialect.read
        # A stack, since trees can be deeper than Python's.
        stack: list[_Entered] = []
        parent, has_parts = top, False
        children, text = (iter(top), top.text or "") if is_entered else (iter([top]), "")
        while True:
            for child in children:
                tail = None if child is top else child.tail
                tag = child.tag
                if not isinstance(tag, str):
                    events += self._comment(child, text)
                    text += tail or ""
                    continue
                if text == " ":
                    events.append(text)
                elif text:
                    events += self._bare(text, parent)
                text = tail or ""
                if tag in sure_words and not len(child):
                    word = read(child)
                    has_parts = has_parts or "part" in word.attributes
                    events.append(word if word.attributes else _unless_space(word))
                elif dialect.is_word(child):
                    has_parts = has_parts or child.get("part") is not None
                    events += self._words(child)
                elif dialect.is_aside(child) or self._is_foreign(child, top):
                    self._leave_aside(child)
                else:
                    stack.append(_Entered(child, len(events), parent, children, tail))
                    parent, children, text = self._enter(child, events)
                    break
            else:
                events += self._bare(text, parent)
                if not stack:
                    return _with_parts_joined(events) if has_parts else events
                element, first, parent, children, tail = stack.pop()
                _leave(element, events, first)
                text = tail or ""

    def _enter(
        self, element: Element, events: list[Event]
    ) -> tuple[Element, Iterator[Element], str]:
        """Open a phrase or a choice. Return the element to read, its children and its text."""
        name = local_name(element)
        reading = chosen_reading(element) if name in CHOICES else None
        if reading is None:
            is_aside = name in ASIDES and len(element) > 0
            events.append(Open(name, dict(element.items()), 0, element, is_aside))
            return element, iter(element), element.text or ""
        if name == "subst" and len(additions := element.findall("{*}add")) > 1:
            self._left_out["readings in a <subst>"] += len(element.findall("{*}del"))
            return element, iter(additions), ""
        self._leave_readings(element)
        if self._dialect.is_word(reading) or local_name(reading) in CHOICES:
            return element, iter([reading]), ""
        return reading, iter(reading), reading.text or ""

    def _bare(self, text: str, parent: Element) -> Iterator[Event]:
        """Cut text that is in no word element into words and white space."""
        for piece in [text] if text.isspace() else self._split(text):
            if piece.isspace():
                yield piece
            else:
                word = Word(piece, {})
                word.parent = parent
                yield word

    def _is_foreign(self, element: Element, top: Element) -> bool:
        """Whether it is a formula or the like, and not just a phrase in another namespace."""
        if not (is_foreign(element, namespace_of(top)) and (len(element) or element.text)):
            return False
        holds_words = self._dialect.holds_words
        return local_name(element) in NEVER_READ or (holds_words(top) and not holds_words(element))

    def _comment(self, node: Element, text_before: str) -> list[Event]:
        if not isinstance(node, etree._Comment):
            self._left_out["instructions"] += 1
        elif text_before.strip():  # it must not cut a word in two
            self._left_out["comments"] += 1
        else:
            return [Comment(node.text or "")]
        return []

    def _words(self, element: Element) -> Sequence[Event]:
        """Read a word, or the words that it is a contraction of."""
        dialect = self._dialect
        word = dialect.read(element)
        if not len(element):
            return [word if word.attributes else _unless_space(word)]
        if dialect.form:
            self._leave_unread(element)
            return [word]
        parts = [dialect.read(part) for part in element.iterchildren("{*}w")]
        if _is_contraction(word, parts):
            self._has_contractions = True
            return _contraction(word, parts)
        for inner in element.iterdescendants():
            name = f"<{local_name(inner)}> inside a word" if is_element(inner) else "comments"
            self._left_out[name] += 1
            if is_element(inner) and local_name(inner) in CHOICES:
                self._leave_readings(inner)
        return [word]

    def _spaced(self, sentence: Element, events: list[Event]) -> list[Event]:
        """Where forms are kept apart, the text between the words is only layout."""
        spaced: list[Event] = []
        for event in events:
            if isinstance(event, Word) and event.is_bare:
                self._left_out["words of text between the words"] += 1
            elif isinstance(event, Word):
                spaced += [event, " "]
            elif not isinstance(event, str):
                spaced.append(event)
        if not spaced and self._dialect.form:  # FoLiA may give only the text of a sentence
            spaced += self._bare(self._dialect.form.string(sentence), sentence)
        return spaced

    def _leave_readings(self, choice: Element) -> None:
        if (reading := chosen_reading(choice)) is not None:
            others = sum(child is not reading for child in choice.iterchildren("*"))
            self._left_out[f"readings in a <{local_name(choice)}>"] += others

    def _leave_aside(self, element: Element) -> None:
        name = local_name(element)
        if name in self._dialect.word:
            self._left_out["words without text"] += 1
        elif name not in self._dialect.names:
            self._left_out[f"<{name}> with its content"] += 1

    def _leave_unread(self, parent: Element) -> None:
        for child in parent.iterchildren("*"):
            if local_name(child) not in self._dialect.names:
                self._left_out[f"<{local_name(child)}> with its content"] += 1


def _leave(element: Element, events: list[Event], first: int) -> None:
    """Close a phrase, or tell the words of a choice that they are in it."""
    start = events[first] if first < len(events) else None
    if isinstance(start, Open) and start.element is element:
        events.append(Close(start.name))
        return
    for event in events[first:]:
        if isinstance(event, Word):
            event.carrier = element


def _unless_space(word: Word) -> Event:
    """TEI's <c> </c> is a space, and no word."""
    return word.text if word.text.isspace() and not word.form else word


def _with_parts_joined(events: list[Event]) -> list[Event]:
    """Make one word of the elements that `part` marks as its initial, medial and final part."""
    joined: list[Event] = []
    begun: Word | None = None
    for event in events:
        if isinstance(event, Word) and event.element is not None:
            part = event.attributes.get("part")
            if begun and part in ("M", "F"):
                begun.text = begun.text.rstrip() + event.text.lstrip()
                begun.attributes = event.attributes | begun.attributes
                del begun.attributes["part"]
                begun.continuations += (event.element,)
                begun = begun if part == "M" else None
                continue
            if part == "I":
                begun = event
        joined.append(event)
    return joined


def _is_contraction(whole: Word, parts: list[Word]) -> bool:
    """Whether the words inside a word are words of the sentence, rather than its morphemes."""
    if len(parts) < 2 or whole.tag or not all(part.form for part in parts):
        return False
    return any(part.tag for part in parts) or all("norm" in part.attributes for part in parts)


def _contraction(whole: Word, parts: list[Word]) -> list[Word]:
    for part in parts:
        part.carrier = whole.element
        part.text = part.attributes.pop("norm", part.text)
    join = whole.attributes.get("join")
    parts[0].contraction = Contraction(whole.form, len(parts), join not in ("right", "both"))
    if join in ("left", "both"):
        parts[0].attributes["join"] = "left"
    return parts


def number_contractions(words: list[Word]) -> None:
    """Give each contraction the row of a multiword token, which names its words by their ids.

    Unless those are numbers in a row, all the words are numbered afresh, and so are named heads.
    """
    begun = [(at, word.contraction) for at, word in enumerate(words) if word.contraction]
    if not all(_are_numbered(words[at : at + each.size]) for at, each in begun):
        for number, (word, head) in enumerate(zip(words, head_numbers(words), strict=True), 1):
            word.attributes["id"] = str(number)
            if head is not None and not word.attributes[HEAD].isdecimal():
                word.attributes[HEAD] = str(head)
    for at, each in begun:
        words[at].attributes["rows-before"] = each.row(int(words[at].attributes["id"]))


def _are_numbered(words: list[Word]) -> bool:
    ids = [word.attributes.get("id", "") for word in words]
    if not ids[0].isdecimal() or len(ids[0]) > 9:
        return False
    return ids == [str(int(ids[0]) + at) for at in range(len(ids))]


def with_sentence_ends(
    stream: Iterable[Event], dialect: Dialect, left_out: LeftOut
) -> Iterator[Event]:
    """Put <s> around the words between milestones, in place of the markup that they cross."""
    is_open = False
    yield Open("corpus", {})
    for event in stream:
        has_words = isinstance(event, Word) or (isinstance(event, str) and not event.isspace())
        if has_words and not is_open:
            is_open = True
            yield Open("s", {})
        if isinstance(event, Open):
            left_out[f"<{event.name}>"] += 1
        elif not isinstance(event, Close):
            yield event
        if is_open and _ends_sentence(event, dialect):
            is_open = False
            yield Close("s")
    if is_open:
        yield Close("s")
    yield Close("corpus")


def _ends_sentence(event: Event, dialect: Dialect) -> bool:
    if isinstance(event, Open | Close) and event.name in PARAGRAPHS:
        return event.name != "l"  # a sentence runs across lines of verse
    element = event.element if isinstance(event, Word | Open) else None
    return element is not None and dialect.ends_sentence(element)
