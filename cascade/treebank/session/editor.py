"""What the page can do to a sentence's best tree. Words count from 0, and nodes from the root."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cascade.base.errors import CascadeError, unknown
from cascade.base.spans import Span
from cascade.document.nodes import Element
from cascade.document.words.model import TAGS, Word, label_of
from cascade.document.words.readings import Reading, as_attributes, readings_of
from cascade.formats.penn.brackets import split_function, with_function
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements import restating
from cascade.treebank.statements.statements import (
    Attachment,
    EmptyElement,
    Phrases,
    PhraseValue,
    SentenceBreak,
    Statement,
    Words,
    WordValue,
)
from cascade.treebank.trees import columns, contractions, repairs, word_edits
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import full_label, is_empty_element

#: A phrase or an arc is doubtful if the model is less sure of it than this.
_SURE = 0.9


class Changes(NamedTuple):
    added: list[Span]
    removed: list[Span]


def _readings(word: Word) -> list[Reading]:
    return [] if word.element is None else readings_of(word.element)


def _settings(word: Word, values: Mapping[str, str | None]) -> list[WordValue]:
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


class Editor:
    """Turns edits into statements. Each edit is one action, which one undo takes back."""

    def __init__(self, sentence: SentenceSession) -> None:
        self._sentence = sentence

    @property
    def _placed(self) -> PlacedTree:
        return self._sentence.placed

    def insert(self, node: int, label: str, is_below: bool = False) -> None:
        """Put a new phrase above a node, or below it."""
        element = self._node(node)
        words = self._placed.word_range(*self._placed.extents[element])
        chain = self._placed.phrases_over(*words)
        labels = list(map(full_label, chain))
        if element in chain:
            labels.insert(chain.index(element) + is_below, label)
        elif is_below:
            raise CascadeError("only a phrase can have a phrase below it")
        else:
            labels.append(label)
        self._sentence.correct(*words, labels)

    def relabel(self, node: int, label: str) -> None:
        self._sentence.say(self._replaced(self._phrase(node), [label]))

    def set_function(self, node: int, function: str) -> None:
        """Set a phrase's function labels and index, as in Penn files: SBJ-1, or =2."""
        self.relabel(node, with_function(label_of(self._phrase(node)), function))

    def remove(self, node: int) -> None:
        """Remove a phrase but not its words; or the empty elements at the place of this one."""
        element = self._node(node)
        if is_empty_element(element):
            at, whole = self._placed.extents[element][0], self._around(element)
            self._sentence.say(EmptyElement(*whole, at, holds=False))
        else:
            self._sentence.say(self._replaced(self._phrase(node), []))

    def move_edges(self, node: int, start: int, end: int) -> None:
        """Let a phrase lie over other words."""
        phrase, placed = self._phrase(node), self._placed
        old = placed.phrase_ranges[phrase]
        if old == (start, end):
            return
        there = list(map(full_label, placed.phrases_over(start, end)))
        has_grown = end - start > old[1] - old[0]
        labels = [*there, full_label(phrase)] if has_grown else [full_label(phrase), *there]
        self._sentence.say(self._replaced(phrase, []), self._sentence.chain(start, end, labels))

    def move(self, node: int, parent: int) -> None:
        """Make a word or phrase a child of another phrase, which it touches or lies in."""
        placed, moved, target = self._placed, self._node(node), self._node(parent)
        if target is moved or moved in target.iterancestors():
            raise CascadeError("a phrase cannot be moved into itself")
        start, end = placed.word_range(*placed.extents[moved])
        old, new = set(moved.iterancestors()), {target, *target.iterancestors()}
        chains: dict[tuple[int, int], list[str]] = {}
        changed = {(start, end)}
        for phrase, words in placed.phrase_ranges.items():
            covered = set(range(*words))
            if phrase in old - new:
                covered -= set(range(start, end))
            elif phrase in new - old:
                covered |= set(range(start, end))
            now = (min(covered), max(covered) + 1) if covered else (0, 0)
            if len(covered) != now[1] - now[0]:
                raise CascadeError("that would change the order of the words")
            chains.setdefault(now, []).append(full_label(phrase))
            if now != words or phrase is target:
                changed |= {now, words}
        spans = sorted(changed - {(0, 0)})
        self._sentence.say(*(self._sentence.chain(*s, chains.get(s, [])) for s in spans))

    def set(self, node: int, attribute: str, value: str | None) -> None:
        """Set an attribute of a word or phrase."""
        element, placed = self._node(node), self._placed
        name = repairs.attribute_name(element, attribute)
        value = value and repairs.checked(value, may_be_empty=True)
        for word in placed.words:
            if word.element is element:
                self._sentence.say(*_settings(word, {name: value}))
                return
        if name == "function":
            self.set_function(node, value or "")
            return
        chain = self._replaced(self._phrase(node), [full_label(element)])
        self._sentence.say(chain, PhraseValue(*chain.extent, label_of(element), name, value))

    def set_tag(self, number: int, tag: str) -> None:
        self.set_tags({number: tag})

    def set_tags(self, tags: Mapping[int, str]) -> None:
        """Correct the tag that each of these words shows: its own, or else its universal one."""
        said = []
        for number, tag in tags.items():
            word = self._placed.word(number)
            has = self._placed.columns(number)
            names = [name for name in TAGS if word.element is not None and word.element.get(name)]
            name = "upos" if has["upos"] and not has["xpos"] else [*names, "pos"][0]
            said += _settings(word, {name: repairs.checked(tag)})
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
            said += _settings(word, attributes)
        if not said:
            raise CascadeError("give a word's upos, xpos, lemma or feats")
        self._sentence.say(*said)

    def pick_reading(self, number: int, reading: int) -> None:
        word = self._placed.word(number)
        readings = _readings(word)
        if len(readings) < 2 or not 0 <= reading < len(readings):
            raise CascadeError("choose one of the readings of an ambiguous word")
        self._sentence.say(*_settings(word, readings[reading]))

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

    def split_word(self, number: int, at: int) -> None:
        """Split a word after so many of its characters."""
        form = self._placed.word(number).form
        if not 0 < at < len(form):
            raise CascadeError("choose a place inside the word")
        self.set_forms(number, number + 1, [form[:at], form[at:]])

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

    def insert_empty(
        self, parent: int | None, before: int, form: str, labels: Sequence[str]
    ) -> None:
        """Insert an empty element such as *T*-1, under its own phrases, before that word.

        Without a parent, it goes into the lowest phrase that has words on both sides of it.
        """
        placed = self._placed
        if before != len(placed.words):
            self._placed.word(before)  # it refuses a number that no word has
        around = [each for each, (start, end) in placed.containers.items() if start < before < end]
        host = [placed.root, *around][-1] if parent is None else self._node(parent)
        start, end = placed.word_range(*placed.extents[host])
        if host not in placed.containers or not start <= before <= end:
            raise CascadeError("choose a place in a phrase")
        extent = placed.places(start, end)
        at = placed.words[before].start if before < end else extent[1]
        chain, form = repairs.checked_labels(labels), repairs.checked(form)
        self._sentence.say(EmptyElement(*extent, at, label_of(host), form, chain))

    def break_before(self, word: int, is_break: bool = True) -> None:
        """Begin another sentence with this word, or cease to."""
        if word == 0:
            raise CascadeError("a sentence begins here already")
        first = self._placed.word(word)
        roots = restating.after_break(self._placed, self._stated, first.start) if is_break else []
        self._sentence.say(SentenceBreak(first.start, first.end, is_break), *roots)

    def _node(self, number: int) -> Element:
        elements = list(self._placed.extents)
        if not 0 <= number < len(elements):
            raise CascadeError("choose a node of the sentence")
        return elements[number]

    def _phrase(self, number: int) -> Element:
        if (element := self._node(number)) not in self._placed.phrase_ranges:
            raise CascadeError("choose a phrase")
        return element

    def _around(self, element: Element) -> tuple[int, int]:
        extents = (self._placed.extents[above] for above in element.iterancestors())
        return next(((start, end) for start, end in extents if start < end), (0, 0))

    def _replaced(self, phrase: Element, labels: list[str]) -> Phrases:
        words = self._placed.phrase_ranges[phrase]
        chain: list[str] = []
        for each in self._placed.phrases_over(*words):
            chain += labels if each is phrase else [full_label(each)]
        return self._sentence.chain(*words, chain)

    @property
    def phrases(self) -> list[Span]:
        return [Span(full_label(e), *words) for e, words in self._placed.phrase_ranges.items()]

    def changes_since(self, earlier: list[Span]) -> Changes:
        """The phrases added and removed since `phrases` gave the earlier list."""
        old, new = Counter(earlier), Counter(self.phrases)
        return Changes(list((new - old).elements()), list((old - new).elements()))

    @property
    def doubtful(self) -> dict[int, float]:
        """The nodes that the model is unsure of and nobody has settled, with their likelihoods."""
        placed, claims = self._placed, {}
        for number, element in enumerate(placed.extents):
            if words := placed.phrase_ranges.get(element):
                chain = tuple(map(label_of, placed.phrases_over(*words)))
                claims[number] = Phrases(*placed.places(*words), chain)
        return self._in_doubt(claims)

    @property
    def doubtful_arcs(self) -> dict[int, float]:
        """The words whose arcs the model is unsure of and nobody has settled, likewise."""
        extents = [None, *((word.start, word.end) for word in self._placed.words)]
        claims = {
            number: Attachment(word.start, word.end, extents[arc.head], arc.relation)
            for number, (word, arc) in enumerate(
                zip(self._placed.words, self._placed.arcs, strict=True)
            )
            if arc and arc.head is not None and arc.relation
        }
        return self._in_doubt(claims)

    def _in_doubt(self, claims: Mapping[int, Statement]) -> dict[int, float]:
        sentence = self._sentence
        if sentence.history.accepted:
            return {}
        settled = {(each.kind, each.start, each.end) for each in sentence.active.statements}
        likelihoods = {
            number: sentence.likelihood(claim)
            for number, claim in claims.items()
            if (claim.kind, *claim.extent) not in settled
        }
        return {number: each for number, each in likelihoods.items() if each < _SURE}

    @property
    def labels(self) -> list[str]:
        """The labels to complete: those of the tree, and those of the grammars and models."""
        shown = {phrase.label for phrase in self.phrases}
        categories = {split_function(label)[0] for label in shown}
        return sorted(shown | categories | self._sentence.proposals.labels)
