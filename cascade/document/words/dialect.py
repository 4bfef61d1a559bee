"""A dialect says where a kind of XML keeps its sentences, words, tags and heads."""

import re
from dataclasses import dataclass, field, fields
from functools import cached_property

from cascade.base.memo import Memo
from cascade.document.names import Name
from cascade.document.nodes import Element, local_name, string_value
from cascade.document.words.choices import text_in_word
from cascade.document.words.markup import ASIDES
from cascade.document.words.model import LEMMAS, TAGS, Word, as_form
from cascade.document.words.paths import Path, Place
from cascade.document.words.readings import AMBIGUOUS, Reading, readings_of

#: The attributes of a plain word that a dialect may keep elsewhere.
VALUES = ("pos", "upos", "lemma", "feats", "join")
_is_aside_tag = Memo[object, bool](lambda tag: str(tag).rpartition("}")[2] in ASIDES).__getitem__
#: The attributes in which a plain word may have each of them.
STAND_INS = {
    "pos": frozenset(TAGS),
    "upos": frozenset({"upos", "msd"}),
    "lemma": frozenset(LEMMAS),
    "feats": frozenset({"feats", "msd"}),
    "join": frozenset({"join"}),
}
_UNIVERSAL = re.compile(r"UPosTag=([^|]+)\|?(.*)")


@dataclass(frozen=True, eq=False)
class Dialect:
    """The fields are the attributes of <dialect>. Their defaults describe TEI and the BNC."""

    name: str = "plain"
    #: No attribute: the file that declares it, by which another process can find it.
    file: str | None = None
    #: From the root: whether a corpus is in this dialect.
    when: Path | None = None
    sentence: tuple[str, ...] = ("s", "sentence")
    word: tuple[str, ...] = ("w", "pc", "c", "tok", "token")
    #: From the sentence: the element that holds its words, if that is another.
    words_in: Path | None = None
    #: From any element outside sentences: whether it marks the end of one.
    sentence_end: Path | None = None

    # From a word.
    form: Path | None = None
    pos: Path | None = None
    upos: Path | None = None
    lemma: Path | None = None
    feats: Path | None = None
    join: Path | None = None
    order: Path | None = None
    id: Path = field(default=Path("(@xml:id | @id)[1]"))
    head: Path | None = None
    deprel: Path | None = None

    # Dependencies that stand apart: from the sentence, and then from each link.
    links: Path = field(
        default=Path("linkGrp[@type = 'UD-SYN' or contains(@targFunc, 'head')][1]/link")
    )
    link_head: Path = field(default=Path("substring-before(normalize-space(@target), ' ')"))
    link_word: Path = field(default=Path("substring-after(normalize-space(@target), ' ')"))
    link_deprel: Path = field(
        default=Path("translate(substring(@ana, 1 + string-length(substring-before(@ana, ':'))"
                     " + contains(@ana, ':')), '_#', ':')")
    )  # fmt: skip

    # Phrases that stand apart: from the sentence, from each phrase, and from each member.
    phrases: Path | None = None
    phrase_label: Path | None = None
    members: Path | None = None
    member_id: Path | None = None
    member_function: Path | None = None

    def is_sentence(self, element: Element) -> bool:
        return local_name(element) in self.sentence

    def is_reference(self, sentence: Element) -> bool:
        """Whether it only has a sentence's name, as the numbers in CoreNLP's coreference do."""
        is_bare_number = not len(sentence) and (sentence.text or "").strip().isdecimal()
        return self.words_in is not None and is_bare_number and self.is_sentence(sentence)

    def ends_sentence(self, element: Element) -> bool:
        return self.sentence_end is not None and bool(self.sentence_end.evaluate(element))

    def is_word(self, element: Element) -> bool:
        if local_name(element) not in self.word:
            return False
        # Alpino's nodes are words or phrases, PROIEL has tokens that nobody wrote, and an empty
        # <pc unit="sentence"/> is only a milestone.
        needs_form = self.form is not None or self.ends_sentence(element)
        return not needs_form or bool(self.form_of(element))

    def may_have_heads(self, sentence: Element) -> bool:
        """A quick test. Most sentences have no <linkGrp>."""
        if self.head is None and self.links == Dialect.links:
            return next(sentence.iterchildren("{*}linkGrp"), None) is not None
        return True

    def holds_words(self, element: Element) -> bool:
        return any(map(self.is_word, element.iter(*self._word_tags)))

    def is_aside(self, element: Element) -> bool:
        """Whether it stands among words, but is neither a word nor a phrase."""
        if self.form is None and not (
            local_name(element) in ASIDES and (len(element) or element.text)
        ):
            return False
        return not self.holds_words(element)

    def asides_in(self, parent: Element) -> set[Element]:
        if not self.form and not any(map(_is_aside_tag, {child.tag for child in parent[:]})):
            return set()
        return set(filter(self.is_aside, parent.iterchildren("*")))

    def holder(self, element: Element) -> Element:
        """The element whose content is the words of this one."""
        if self.words_in and self.is_sentence(element):
            return next(iter(self.words_in.elements(element)), element)
        return element

    def unit_name(self, name: Name) -> Name:
        """In a query, the unit `s` is the sentence of any dialect."""
        return Name(self.sentence[0]) if name == Name("s") else name

    def text_of(self, word: Element) -> str:
        if self.form is None and not len(word):
            return word.text or word.get("norm", "")
        if self.form and (text := self.form.string(word)):
            return text
        if self.form and len(word):
            return ""
        return text_in_word(word) or word.get("norm", "")

    def form_of(self, word: Element) -> str:
        return as_form(self.text_of(word))

    def words_text(self, element: Element) -> str:
        """The form of a word, the forms in a phrase, or the text of anything else."""
        if local_name(element) in self.word and (form := self.form_of(element)):
            return form
        text = string_value(element)
        if self.form and self.holds_words(element):
            return " ".join(filter(None, map(self.form_of, element.iter(*self._word_tags))))
        tidy = as_form(text)
        return tidy if tidy and tidy != text and self.holds_words(element) else text

    def read(self, word: Element) -> Word:
        """A word element under the plain names."""
        attributes = dict(word.items())
        if self.form is None and "msd" in attributes:
            _split_msd(attributes)
        if self._value_paths:
            attributes = {
                name: value
                for name, value in attributes.items()
                if name in VALUES or f"@{name.rpartition('}')[2]}" not in self._value_names
            }
            for name, path in self._value_paths.items():
                values = path.strings(word)
                if value := as_form("|".join(values if name == "feats" else values[:1])):
                    attributes[name] = value
        return Word(self.text_of(word), attributes, word)

    def value(self, element: Element, name: str) -> str | None:
        """One of VALUES, wherever a word has it. Other elements have only their attributes."""
        if name not in self._value_paths and (value := element.get(name)) is not None:
            return value
        if not self.is_word(element):
            return element.get(name)

        word = self.read(element)
        found = {"pos": word.tag, "lemma": word.lemma}.get(name) or word.attributes.get(name)
        return found or None

    def readings(self, word: Element) -> list[Reading]:
        """List the readings of a word, wherever this dialect keeps their values."""
        is_elsewhere = self._value_paths and word.get(AMBIGUOUS)
        return readings_of(self.read(word).attributes if is_elsewhere else word)

    def declares(self, name: str) -> bool:
        return name in self._value_paths

    def place(self, word: Element, name: str) -> Place:
        """Where this dialect keeps a value of a word, or else the attribute of that name."""
        path = self._value_paths.get(name)
        return (path and path.place(word)) or Place(word, name)

    @cached_property
    def names(self) -> frozenset[str]:
        """The elements and @attributes that it reads, which therefore are not left out."""
        paths = (getattr(self, each.name) for each in fields(self) if each.name != "when")
        return frozenset().union(*(path.names() for path in paths if isinstance(path, Path)))

    @cached_property
    def sure_words(self) -> frozenset[str]:
        """Tags that make an element a word, whatever it holds."""
        return frozenset(() if self.form or self.sentence_end else self.word)

    @cached_property
    def _value_paths(self) -> dict[str, Path]:
        return {name: path for name in VALUES if (path := getattr(self, name))}

    @cached_property
    def _value_names(self) -> set[str]:
        paths = (*self._value_paths.values(), self.form, self.order, self.head, self.deprel)
        return {name for path in paths if path for name in path.names()}

    @cached_property
    def _word_tags(self) -> list[str]:
        return [f"{{*}}{name}" for name in self.word]


PLAIN = Dialect()


def _split_msd(attributes: dict[str, str]) -> None:
    """ParlaMint writes msd="UPosTag=NOUN|Number=Sing"."""
    if universal := _UNIVERSAL.fullmatch(attributes["msd"]):
        del attributes["msd"]
        attributes.setdefault("upos", universal[1])
        if universal[2]:
            attributes.setdefault("feats", universal[2])
