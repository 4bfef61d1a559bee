"""Words and phrases as Cascade sees them, in whatever dialect they were written."""

import re
from collections import Counter
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Element, local_name
from cascade.document.words.readings import AMBIGUOUS

#: The element for a phrase whose label is no XML name, and the attribute for that label.
NODE, LABEL = "node", "cat"
#: The attributes that may hold a word's tag and its lemma. The first that is there counts.
TAGS = ("pos", "xpos", "c5", "ctag", "tag", "upos", "ana", "msd")
LEMMAS = ("lemma", "hw")
#: Where there are no sentences, each of these stands for one.
PARAGRAPHS = frozenset({"p", "ab", "head", "item", "l", "u", "speaker"})
#: It is about the text, and no part of it.
HEADER = "teiHeader"

#: How often each thing could not be read or written. The counts of several batches add up.
LeftOut: TypeAlias = Counter[str]

_SPACE = re.compile(r"[ \t\r\n]+")
_WORD_OR_SPACE = re.compile(r"[ \t\r\n]+|[^ \t\r\n]+")


class Contraction(NamedTuple):
    """One token that stands for several words, such as French du for de le."""

    form: str
    size: int
    has_space_after: bool

    def row(self, first: int) -> str:
        """Spell it as CoNLL-U's multiword token, whose first word has this number."""
        misc = "_" if self.has_space_after else "SpaceAfter=No"
        return "\t".join([f"{first}-{first + self.size - 1}", self.form, *"_______", misc])


class Word:
    """A word with its attributes under their plain names, such as pos, lemma and dephead.

    A writer takes the attributes that it can hold. Those that remain were left out.
    """

    #: The element that holds it, if it is bare text or has been placed.
    parent: Element | None = None
    #: The choice or contraction that it is in. No phrase can part the words of one.
    carrier: Element | None = None
    #: The contraction that begins with it.
    contraction: Contraction | None = None
    #: Where markup has broken it into several elements with `part`: those after the first.
    continuations: tuple[Element, ...] = ()
    #: The id that its dialect gives as its head, if that is no word of the sentence.
    stray_head = ""
    #: Its places among the characters of a `PlacedSentence`.
    start = end = 0

    def __init__(
        self, text: str, attributes: dict[str, str], element: Element | None = None
    ) -> None:
        self.text, self.attributes, self.element = text, attributes, element

    @property
    def is_bare(self) -> bool:
        """Whether it is text that is in no word element."""
        return self.element is None

    @property
    def elements(self) -> tuple[Element, ...]:
        return () if self.element is None else (self.element, *self.continuations)

    @property
    def form(self) -> str:
        return as_form(self.text)

    @property
    def tag(self) -> str:
        return _first(self.attributes, TAGS)

    @property
    def lemma(self) -> str:
        return _first(self.attributes, LEMMAS)

    def settled(self, name: str) -> str:
        """Give its tag, lemma or another value, or "" if that is a blank or lists readings."""
        value = (
            self.tag
            if name == "pos"
            else self.lemma
            if name == "lemma"
            else self.attributes.get(name, "")
        )
        is_open = ";" in value and AMBIGUOUS in self.attributes
        return "" if is_open or (value == "_" and (name, self.form) != ("lemma", "_")) else value

    def take_tag(self) -> str:
        for name in TAGS:
            if tag := self.attributes.pop(name, ""):
                if self.attributes.get("upos") == tag:
                    del self.attributes["upos"]
                return tag
        return ""

    def take_lemma(self) -> str:
        return self.attributes.pop("lemma", "") or self.attributes.pop("hw", "")


class Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    #: Known only for sentences.
    line: int = 0
    element: Element | None = None
    #: Whether it is a note or the like, whose words are a text of their own.
    is_aside: bool = False


class Close(NamedTuple):
    name: str


class Comment(NamedTuple):
    text: str


#: A text is a stream of these. A string is white space, or text outside sentences.
Event: TypeAlias = Word | Open | Close | Comment | str


def _first(attributes: dict[str, str], names: tuple[str, ...]) -> str:
    return next(filter(None, map(attributes.get, names)), "")


def as_form(text: str) -> str:
    """The text without the white space that only lays it out. A no-break space stays."""
    if text.isprintable() and "  " not in text:  # far quicker than a substitution
        return text.strip(" ")
    return _SPACE.sub(" ", text).strip(" ")


def at_spaces(text: str) -> list[str]:
    """Cut a text into words and the white space between them."""
    return _WORD_OR_SPACE.findall(text)


def bare_words(text: str) -> list[Word]:
    """The words of text that is in no word element."""
    return [Word(form, {}) for form in _SPACE.split(text) if form]


def label_of(element: Element) -> str:
    name = local_name(element)
    return element.get(LABEL, name) if name == NODE else name


def attributes_of(element: Element) -> dict[str, str]:
    """All but the one that holds its label."""
    attributes = dict(element.items())
    if LABEL in attributes and local_name(element) == NODE:
        del attributes[LABEL]
    return attributes
