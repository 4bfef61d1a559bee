"""Corrections of words, their values and arcs, and of where sentences begin. Words count from 0."""

from collections.abc import Mapping, Sequence

from cascade.base.errors import CascadeError, unknown
from cascade.document.words.model import TAGS, Word
from cascade.document.words.readings import Reading, as_attributes, readings_of
from cascade.formats.penn.brackets import split_function
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements import restating
from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.statement import Statement
from cascade.treebank.statements.words import SentenceBreak, Words, WordValue
from cascade.treebank.trees import columns, contractions, repairs, word_edits
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.layers import layers_in
from cascade.treebank.trees.phrase_edits import FUNCTION


def _readings(word: Word) -> list[Reading]:
    return [] if word.element is None else readings_of(word.element)


def settings(word: Word, values: Mapping[str, str | None]) -> list[WordValue]:
    """State a word's attributes. If some of its readings have a value, keep just those."""
    kept = readings = _readings(word)
    others = {}
    for name, value in values.items():
        if fitting := [each for each in kept if name in each and each[name] == (value or "")]:
            kept = fitting
        else:
            others[name] = value
    is_narrowed = word.element is not None and kept is not readings
    attributes = as_attributes(word.attributes, kept) if is_narrowed else {}
    return [WordValue(word.start, word.end, *pair) for pair in (attributes | others).items()]


class WordEditor:
    def __init__(self, sentence: SentenceSession) -> None:
        self._sentence = sentence

    @property
    def _placed(self) -> PlacedTree:
        return self._sentence.placed

    def set_tags(self, tags: Mapping[int, str], with_functions: bool = False) -> None:
        """Correct the tag that each of these words shows: its own, or else its universal one.

        `with_functions` reads NS-A as a tag and a function, if words of the sentence have those.
        """
        said = []
        with_functions &= any(FUNCTION in word.attributes for word in self._placed.words)
        for number, tag in tags.items():
            word = self._placed.word(number)
            has = self._placed.columns(number)
            names = [name for name in TAGS if word.element is not None and word.element.get(name)]
            name = "upos" if has["upos"] and not has["xpos"] else [*names, "pos"][0]
            tag, function = split_function(tag) if with_functions else (tag, None)
            said += settings(word, {name: repairs.checked(tag)})
            if function not in (None, word.attributes.get(FUNCTION, "")):
                said += settings(word, {FUNCTION: function or None})
        self._sentence.say(*said)

    def tag(self, values: Mapping[int, Mapping[str, str | None]]) -> None:
        """Set the upos, xpos, lemma or feats of some words. None removes a value."""
        said = []
        for number, named in values.items():
            word, attributes = self._placed.word(number), dict[str, str | None]()
            for column, value in named.items():
                if column not in columns.COLUMNS:
                    raise CascadeError(unknown("column", column, columns.COLUMNS))
                value = None if value is None else repairs.checked(value, may_be_empty=True)
                value = columns.normalized(word, column, value)
                attributes |= columns.attributes_for(word.element, column, value)
            if named.keys() & {"feats", "upos"} == {"feats"}:
                attributes |= self._proposed_upos(number)
            said += settings(word, attributes)
        if not said:
            raise CascadeError("give a word's upos, xpos, lemma or feats")
        self._sentence.say(*said)

    def _proposed_upos(self, number: int) -> dict[str, str]:
        """Give a word's UPOS if it is only proposed, since new features might change it."""
        upos = self._placed.word(number).settled("upos")
        is_given = "upos" in layers_in(self._sentence.proposals.source)
        return {"upos": upos} if upos and not is_given else {}

    def pick_reading(self, number: int, reading: int) -> None:
        word = self._placed.word(number)
        readings = _readings(word)
        if len(readings) < 2 or not 0 <= reading < len(readings):
            raise CascadeError("choose one of the readings of an ambiguous word")
        self._sentence.say(*settings(word, readings[reading]))

    def attach(self, number: int, head: int | None, relation: str) -> None:
        """Give a word its head, or None for the root, and its relation."""
        word, governor = (
            self._placed.word(number),
            None if head is None else self._placed.word(head),
        )
        if governor is word:
            raise CascadeError("a word cannot be its own head; the root's head is None")
        if len(repairs.checked(relation, may_be_empty=True).split()) != 1:
            raise CascadeError("give a relation, such as nsubj, without spaces")
        if not (word.form and (governor is None or governor.form)):
            raise CascadeError("a word without text cannot be in an arc")
        if head is not None and not any({number, head} <= {*text} for text in self._placed.texts):
            raise CascadeError("a word and its head must be in the same sentence")
        extent = (governor.start, governor.end) if governor else None
        self._sentence.say(Attachment(word.start, word.end, extent, relation.strip()))

    def split_token(self, number: int, forms: Sequence[str]) -> None:
        """Make a word a multiword token, which stands for words with these forms."""
        if len(repairs.checked_list(forms, "forms")) < 2:
            raise CascadeError("a multiword token has at least two words")
        token = self._placed.word(number).form
        self.set_forms(number, number + 1, forms, token)

    def join_words(self, start: int, end: int) -> None:
        self._placed.places(start, end)  # it refuses numbers that no words have
        self.set_forms(start, end, [word_edits.joined_form(self._placed, start, end)])

    def set_forms(
        self, start: int, end: int, forms: Sequence[str], token: str | None = None
    ) -> None:
        placed, forms = self._placed, repairs.checked_list(forms, "forms")
        placed.places(start, end)  # it refuses numbers that no words have
        if not (forms and all(forms)):
            raise CascadeError("a word cannot be empty")
        first, last = contractions.widened(placed, start, end)
        forms = (*placed.forms[first:start], *forms, *placed.forms[end:last])
        words = Words(*placed.places(first, last), forms, token)
        self._sentence.say(words, *restating.after_words(placed, self._stated, words))

    @property
    def _stated(self) -> list[Statement]:
        return self._sentence.active.statements

    def break_before(self, word: int, is_break: bool = True) -> None:
        """Begin another sentence with this word, or cease to."""
        if word == 0:
            raise CascadeError("a sentence begins here already")
        first = self._placed.word(word)
        roots = restating.after_break(self._placed, self._stated, first.start) if is_break else []
        self._sentence.say(SentenceBreak(first.start, first.end, is_break), *roots)
