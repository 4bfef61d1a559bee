"""What another tagger says of a sentence's words, written by the conventions of <tag>."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from cascade.base.errors import counted, log
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element
from cascade.document.words.model import Word
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.words.sentence import Sentence, read_texts
from cascade.steps.base import Step

NO_TAG = (None, "", "_")
_UNIVERSAL_TAGS = frozenset(
    {"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN"}
    | {"PUNCT", "SCONJ", "SYM", "VERB", "X"}
)


class Token(NamedTuple):
    form: str
    has_space_after: bool


#: The values that a tagger proposes for one word, by attribute.
Guess: TypeAlias = Mapping[str, str]
Tagger: TypeAlias = Callable[[Sequence[Token]], Sequence[Guess]]


def tag_sentence(step: Step, document: Document, element: Element, tagger: Tagger) -> None:
    """Give the words the values that they lack. Bare text is only their context."""
    sentence = read_texts(element, document.dialect)[0]
    tally_bare_text(step, document, sentence)
    document.journal.checked = True
    if tokens := tokens_of(sentence):
        write_guesses(document, sentence, tagger(tokens))


def tokens_of(sentence: Sentence) -> tuple[Token, ...]:
    """List what a tagger is given: nothing, if the sentence has only bare text."""
    words = _written_words(sentence)
    if all(word.is_bare for word in words):
        return ()
    joins = [*(word.attributes.get("join", "") for word in words), ""]
    return tuple(Token(w.form, not _are_joined(*joins[at : at + 2])) for at, w in enumerate(words))


def write_guesses(document: Document, sentence: Sentence, guesses: Sequence[Guess]) -> None:
    """Give the words the values that they lack, from a guess for each of `tokens_of`."""
    for word, guess in zip((w.element for w in _written_words(sentence)), guesses, strict=True):
        if word is not None:
            values = {name: value for name, value in guess.items() if value not in NO_TAG}
            _choose_readings(document, word, values)
            for name in [name for name in values if _lacks(document, word, name, values[name])]:
                document.set_value(word, name, values[name])


def _written_words(sentence: Sentence) -> list[Word]:
    return [word for word in sentence.words if word.text.strip()]


def tally_bare_text(step: Step, document: Document, sentence: Sentence) -> None:
    bare = sum(word.element is None for word in sentence.words)
    if bare and sentence.element is not None and document.dialect.is_word(sentence.element):
        step.tally(document, "selected words")
    else:
        step.tally(document, "bare", times=bare)


def warn_of_bare_text(step: Step, tally: Tally) -> None:
    if words := tally["selected words"].total():
        log.warning(
            "%s: %s got no tag, because a tagger takes whole sentences; select those, not words",
            step.location,
            counted(words, "word"),
        )
    if bare := tally["bare"].total():
        log.warning(
            "%s: %s of bare text got no tag; `sentences` or <tokenize/> makes words of text",
            step.location,
            counted(bare, "token"),
        )


def _are_joined(join: str, next_join: str) -> bool:
    return join in ("right", "both") or next_join in ("left", "both")


def _choose_readings(document: Document, word: Element, guess: Guess) -> None:
    """Keep the readings that have a guessed tag. If none has, all stay."""
    readings = document.dialect.readings(word)
    tags = {guess[name] for name in ("pos", "upos") if name in guess}
    agreeing = [each for each in readings if tags & {each.get("pos"), each.get("upos")}]
    if agreeing:
        document.set_readings(word, agreeing)


def _lacks(document: Document, word: Element, name: str, guessed: str) -> bool:
    if name in word.get(AMBIGUOUS, "").split():
        return False
    value = document.dialect.value(word, name)
    # A universal tag only stands in for the language's own.
    is_stand_in = name == "pos" and value == word.get("upos") and guessed not in _UNIVERSAL_TAGS
    return value in NO_TAG or is_stand_in
