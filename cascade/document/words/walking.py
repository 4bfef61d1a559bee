"""A tree in any dialect as a stream of plain words, phrases and text."""

from collections.abc import Iterable, Iterator

from lxml import etree

from cascade.document.nodes import Element, is_element, local_name
from cascade.document.words.choices import CHOICES, chosen_reading
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import add_heads
from cascade.document.words.model import (
    PARAGRAPHS,
    Close,
    Comment,
    Event,
    LeftOut,
    Open,
    Word,
    as_form,
)
from cascade.document.words.standoff import with_phrases

#: Until the words are numbered: a contraction's row, with its length in the place of its range.
_CONTRACTION = "contraction row"


class Walker:
    """What it does not pass on is counted in `left_out`."""

    def __init__(self, dialect: Dialect, left_out: LeftOut) -> None:
        self._dialect, self._left_out = dialect, left_out
        self._has_contractions = False

    def sentence(self, sentence: Element, line: int = 0) -> list[Event]:
        """A sentence as an <s>, with the heads and phrases that stand apart from its words."""
        dialect = self._dialect
        holder = dialect.holder(sentence)
        events = self.events(holder, is_entered=True)
        if holder is not sentence:
            self._leave_unread(sentence)
        if dialect.form:
            events = self._spaced(sentence, events)
        if dialect.phrases or dialect.order:
            events = with_phrases(sentence, events, dialect, self._left_out)
        if len(sentence) and (dialect.may_have_heads(sentence) or self._has_contractions):
            words = [event for event in events if isinstance(event, Word) and event.form]
            add_heads(sentence, words, dialect, self._left_out)
            _number_contractions(words)
        name = local_name(sentence) if dialect.form is None else "s"
        return [Open(name, dict(sentence.items()), line, sentence), *events, Close(name)]

    def events(self, top: Element, is_entered: bool = False) -> list[Event]:
        """Those of an element, or with `is_entered` just those of its content."""
        dialect, events = self._dialect, list[Event]()
        sure_words, read = dialect.sure_words, dialect.read
        # A stack, since trees can be deeper than Python's.
        stack: list[tuple[Iterator[Element], Close | None, str | None]] = []
        children, text = (iter(top), top.text or "") if is_entered else (iter([top]), "")
        while True:
            for child in children:
                tail = None if child is top else child.tail
                tag = child.tag
                if not isinstance(tag, str):
                    events += self._comment(child, text)
                    text += tail or ""
                    continue
                if text:
                    events.append(text)
                text = tail or ""
                if tag in sure_words and not len(child):
                    events.append(read(child))
                elif dialect.is_word(child):
                    events += self._words(child)
                elif dialect.is_aside(child):
                    self._leave_aside(child)
                else:
                    inside, close = self._enter(child, events)
                    stack.append((children, close, tail))
                    children, text = inside
                    break
            else:
                if text:
                    events.append(text)
                if not stack:
                    return events
                children, close, tail = stack.pop()
                events += [close] if close else []
                text = tail or ""

    def _enter(
        self, element: Element, events: list[Event]
    ) -> tuple[tuple[Iterator[Element], str], Close | None]:
        """The children and first text to go on with, and the end tag that is then due."""
        name = local_name(element)
        reading = chosen_reading(element) if name in CHOICES else None
        if reading is None:
            events.append(Open(name, dict(element.items()), 0, element))
            return (iter(element), element.text or ""), Close(name)
        self._leave_readings(element)
        if self._dialect.is_word(reading):
            return (iter([reading]), ""), None
        return (iter(reading), reading.text or ""), None

    def _comment(self, node: Element, text_before: str) -> list[Event]:
        if not isinstance(node, etree._Comment):
            self._left_out["instructions"] += 1
        elif text_before.strip():  # it must not cut a word in two
            self._left_out["comments"] += 1
        else:
            return [Comment(node.text or "")]
        return []

    def _words(self, element: Element) -> list[Word]:
        """The word, or the words that it is a contraction of."""
        dialect = self._dialect
        word = dialect.read(element)
        if not len(element):
            return [word]
        if dialect.form:
            self._leave_unread(element)
            return [word]
        parts = [dialect.read(part) for part in element.iterchildren("{*}w")]
        if len(parts) > 1 and all(part.form and part.tag for part in parts) and not word.tag:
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
            if isinstance(event, Word):
                spaced += [event, " "]
            elif isinstance(event, str):
                self._left_out["words of text between the words"] += len(event.split())
            else:
                spaced.append(event)
        if not spaced and self._dialect.form:  # FoLiA may give only the text of a sentence
            spaced += self._dialect.form.strings(sentence)[:1]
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


def _contraction(whole: Word, parts: list[Word]) -> list[Word]:
    for part in parts:
        part.text = part.attributes.pop("norm", part.text)
    misc = "SpaceAfter=No" if whole.attributes.get("join") in ("right", "both") else "_"
    columns = [str(len(parts)), as_form(whole.text), *"_______", misc]
    parts[0].attributes[_CONTRACTION] = "\t".join(columns)
    return parts


def _number_contractions(words: list[Word]) -> None:
    """Write each as CoNLL-U's row for a multiword token."""
    if not any(_CONTRACTION in word.attributes for word in words):
        return
    for number, word in enumerate(words, 1):
        word.attributes["id"] = str(number)
        if row := word.attributes.pop(_CONTRACTION, ""):
            length, _, rest = row.partition("\t")
            word.attributes["rows-before"] = f"{number}-{number + int(length) - 1}\t{rest}"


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
    source = event.source if isinstance(event, Word | Open) else None
    return source is not None and dialect.ends_sentence(source)
