"""The arcs that a sentence has before <attach>, and how the others are written beside them."""

from collections.abc import Iterator, Sequence
from itertools import count

from cascade.base.candidates import Arc
from cascade.base.errors import UnitError, first_few, shortened
from cascade.document.document import Document
from cascade.document.nodes import Element, local_name
from cascade.document.words.dependencies import Dependencies
from cascade.document.words.dialect import Dialect
from cascade.document.words.heads import HEAD, RELATION, ROOT, moves_into_dialect
from cascade.document.words.model import LeftOut, Open, Word
from cascade.document.words.sentence import Sentence, walked_texts
from cascade.document.words.walking import Walker
from cascade.steps.words.outside_tags import NO_TAG


class GivenArcs:
    """The words of a sentence that can have a head, with the heads and relations that they have.

    Bare text and words without text are left out.
    """

    def __init__(self, sentence: Sentence, dialect: Dialect) -> None:
        sentence = _as_others_read_it(sentence, dialect)
        kept = {n: w for n, w in enumerate(sentence.words, 1) if w.form and not w.is_bare}
        self.words = words = list(kept.values())
        self._element = sentence.element
        numbers: dict[int | None, int] = {old: new for new, old in enumerate([0, *kept])}
        heads = sentence.heads
        #: Counted from 1 among `words`, with 0 for the root.
        self.heads = [numbers.get(heads[old - 1]) for old in kept]
        self.relations = [_value(word, RELATION) for word in words]
        counted = (word for word in sentence.words if word.form)
        #: Where no id is a number, `dephead` counts the words, and bare text among them.
        self._counts = [str(n) for n, word in enumerate(counted, 1) if not word.is_bare]
        self._ids = [word.attributes.get("id", "") for word in words]

    @property
    def sentence(self) -> Sentence:
        """A sentence of just those words."""
        return Sentence(Open("", {}, element=self._element), self.words)

    @property
    def is_complete(self) -> bool:
        return None not in self.heads and None not in self.relations

    def arcs(self) -> list[Arc]:
        pairs = enumerate(zip(self.heads, self.relations, strict=True))
        return [Arc(at, *pair) for at, pair in pairs if pair != (None, None)]

    def count_unlike_deps(self, heads: Sequence[int], relations: Sequence[str]) -> int:
        """Count the words whose `deps` lack the arc that they get, whatever its subtype."""
        ids, unlike = [ROOT, *self._ids], 0
        for at, word in enumerate(self.words):
            if (deps := _value(word, "deps")) and None in (self.heads[at], self.relations[at]):
                edge = [ids[heads[at]], relations[at].partition(":")[0]]
                unlike += all(each.split(":")[:2] != edge for each in deps.split("|"))
        return unlike

    def named(self, places: Sequence[int]) -> str:
        """Name some words for a message."""
        return first_few(list(map(self._name, places)), 5)

    def _name(self, at: int) -> str:
        return f"'{shortened(self.words[at].form, 30)}' ({shortened(self._ids[at]) or at + 1})"

    def check(self, has_one_root: bool) -> None:
        """Raise the reason why no tree has these heads, or why none could be written."""
        from cascade.learning.dependencies.trees import find_cycle

        for at, (word, head) in enumerate(zip(self.words, self.heads, strict=True)):
            if head is None and (stray := word.stray_head or _value(word, HEAD)):
                raise no_tree(
                    f"the head of {self._name(at)} is {shortened(stray)}, "
                    "which is no word of the sentence"
                )
        if cycle := find_cycle(self.heads):
            names = [self._name(number - 1) for number in cycle]
            if len(cycle) == 1:
                raise no_tree(f"{names[0]} is its own head")
            raise no_tree("the heads form a cycle: " + " → ".join([*names, names[0]]))
        if has_one_root and self.heads.count(0) > 1:
            roots = [at for at, head in enumerate(self.heads) if head == 0]
            raise no_tree(f"there are several roots: {self.named(roots)}")
        if None in self.heads:
            self.check_ids()

    def check_ids(self) -> None:
        """Raise an error if a head could not name some word by its id."""
        remedy = "so a head could not name it; remove or change the id"
        seen: dict[str, int] = {}
        for at, id in enumerate(self._ids):
            if id == ROOT:
                raise UnitError(f"{self._name(at)} has the id that stands for the root, {remedy}")
            if id and (first := seen.setdefault(id, at)) != at:
                raise UnitError(f"{self._name(at)} has the id of {self._name(first)}, {remedy}")

    def write(
        self, document: Document, heads: Sequence[int | None], relations: Sequence[str | None]
    ) -> None:
        """Give the words these heads and relations, where they have none or others."""
        elements = [word.elements[0] for word in self.words]
        ids = [ROOT, *self._write_ids(document, elements)] if list(heads) != self.heads else []
        for at, word in enumerate(elements):
            if (head := heads[at]) != self.heads[at]:
                document.set_attribute(word, HEAD, None if head is None else ids[head])
            if (relation := relations[at] or None) != self.relations[at]:
                document.set_attribute(word, RELATION, relation)
        for place, value in moves_into_dialect(self.words, heads, document.dialect):
            document.set_at(place, value)

    def _write_ids(self, document: Document, elements: Sequence[Element]) -> list[str]:
        """Give the words ids, so that their heads outlast later edits. Return the ids."""
        if any(map(str.isdecimal, self._ids)):  # a number could be that of a word that is gone
            fresh = self._unused_ids()
            ids = [id or next(fresh) for id in self._ids]
        elif any(self._ids):  # numbers among these would keep `dephead` from counting
            return [id or number for id, number in zip(self._ids, self._counts, strict=True)]
        else:
            ids = self._counts
        # The ids that were read are not the elements' own where a dialect has numbered the words.
        if all(word.get("id") in (None, "", id) for word, id in zip(elements, ids, strict=True)):
            for word, id in zip(elements, ids, strict=True):
                document.set_attribute(word, "id", id)
        return ids

    def _unused_ids(self) -> Iterator[str]:
        return (id for number in count(1) if (id := f"new{number}") not in self._ids)


def no_tree(cause: str) -> UnitError:
    return UnitError(f"no tree has the arcs that are given: {cause}")


def _value(word: Word, name: str) -> str | None:
    value = word.attributes.get(name)
    return None if value in NO_TAG else value


def _as_others_read_it(sentence: Sentence, dialect: Dialect) -> Sentence:
    """Read a sentence as governor() and the writers do, whose numbers its heads must fit.

    They read a note with the sentence around it, and cut bare text only at spaces.
    """
    elements = _word_elements(sentence)
    if not elements:
        return sentence
    top = Dependencies(dialect).sentence_of(elements[0])
    if top is sentence.element and len(elements) == len(sentence.words):
        return sentence
    for text in walked_texts(Walker(dialect, LeftOut()).sentence(top, has_standoff=False)):
        if _word_elements(text) == elements:
            return text
    assert sentence.element is not None
    raise UnitError(
        f"heads belong to whole sentences, and this <{local_name(sentence.element)}> is not one; "
        "select sentences, which `cascade run sentences` marks"
    )


def _word_elements(sentence: Sentence) -> list[Element]:
    return [word.element for word in sentence.words if word.element is not None]
