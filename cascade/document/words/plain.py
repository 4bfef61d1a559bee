"""A sentence of any dialect as plain <s> and <w>, for those who only read it."""

from collections.abc import Iterable
from typing import Any

from lxml import etree

from cascade.document.names import is_name
from cascade.document.nodes import Element, local_name, namespace_of
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import Dialect
from cascade.document.words.markup import ASIDES, NEVER_READ
from cascade.document.words.model import HEADER, LABEL, NODE, Close, Event, LeftOut, Open, Word
from cascade.document.words.paths import Path
from cascade.document.words.walking import Walker, with_sentence_ends

PUNCTUATION = ("pc", "c")
_OTHER_TAGS = "@xpos or @c5 or @ctag or @tag or @upos or @ana or @msd"
_ODD_WORD = f"[* or @msd or @part or (not(@pos) and ({_OTHER_TAGS})) or (@hw and not(@lemma))]"
_IS_ODD = Path(
    f"boolean(descendant::w{_ODD_WORD} | descendant::pc{_ODD_WORD} | descendant::c{_ODD_WORD}"
    " | descendant::c[not(normalize-space())])"
)
#: Most sentences are like this, which libxml2 sees far sooner, as it needs no predicate.
_IS_ROW_OF_PLAIN_WORDS = Path(
    "count(descendant::*) = count(w)"
    " and (count(w/@pos) = count(w) and not(w/@msd or w/@part or w/@hw) or not(w/@*))"
)
_ODD_TAGS = [f"{{*}}{name}" for name in (*CHOICES, *ASIDES, *NEVER_READ, "tok", "token")]


def is_plain(sentence: Element, dialect: Dialect) -> bool:
    """Whether a view of the sentence would show nothing that it does not."""
    if dialect.form or dialect.head or dialect.declares("pos") or dialect.declares("lemma"):
        return False
    if dialect.word == Dialect.word and _IS_ROW_OF_PLAIN_WORDS.evaluate(sentence):
        return True
    if dialect.word != Dialect.word or next(sentence.iter(*_ODD_TAGS), None) is not None:
        return not dialect.holds_words(sentence)
    return not _IS_ODD.evaluate(sentence)


def for_reading(
    sentence: Element, dialect: Dialect, left_out: LeftOut
) -> tuple[Element, dict[Element, Element]]:
    """The sentence as writers see it, and for each of its elements the one that it stands for."""
    return _built(Walker(dialect, left_out).sentence(sentence), sentence)


def between_milestones(root: Element, dialect: Dialect) -> Element:
    """A text whose sentences are only marked by milestones, with an <s> for each."""
    etree.strip_elements(root, f"{{*}}{HEADER}", with_tail=False)
    events = Walker(dialect, LeftOut()).events(root, is_entered=True)
    return _built(with_sentence_ends(events, dialect, LeftOut()), root)[0]


def _built(events: Iterable[Event], sentence: Element) -> tuple[Element, dict[Element, Element]]:
    builder: Any = etree.TreeBuilder()
    sources: dict[Element, Element] = {}
    opened: list[str] = []
    for event in events:
        if isinstance(event, Word) and not event.is_bare:
            tag = tag_beside(sentence, plain_name(event))
            made = builder.start(tag, plain_attributes(event))
            builder.data(event.form)
            builder.end(tag)
        elif isinstance(event, Open):
            name, label = (event.name, {}) if is_name(event.name) else (NODE, {LABEL: event.name})
            opened.append(tag_beside(sentence, name))
            made = builder.start(opened[-1], event.attributes | label)
        else:
            _pass_on(event, builder, opened)
            continue
        sources[made] = sentence if event.element is None else event.element
    return builder.close(), sources


def _pass_on(event: Event, builder: etree.TreeBuilder, opened: list[str]) -> None:
    if isinstance(event, Close):
        builder.end(opened.pop())
    elif isinstance(event, str | Word):
        builder.data(event if isinstance(event, str) else event.text)


def tag_beside(sentence: Element, name: str) -> str:
    namespace = namespace_of(sentence)
    return f"{{{namespace}}}{name}" if namespace else name


def plain_name(word: Word) -> str:
    name = "w" if word.element is None else local_name(word.element)
    return name if name in PUNCTUATION else "w"


def plain_attributes(word: Word) -> dict[str, str]:
    values = {"pos": word.tag, "lemma": word.lemma}
    return word.attributes | {name: value for name, value in values.items() if value}
