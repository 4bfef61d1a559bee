"""Dependencies, from the attributes of words or from links that stand apart."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.dialect import Dialect
from cascade.document.words.model import LeftOut, Word
from cascade.document.words.paths import Place

ROOT = "0"
HEAD, RELATION = "dephead", "deprel"


class _Link(NamedTuple):
    #: None if it is not yet annotated.
    head: str | None
    relation: str


def head_numbers(words: Sequence[Word]) -> list[int | None]:
    """Give the number of each word's head, counting from 1, with 0 for the root.

    `dephead` names the first word with that `id`. Where no id is a number, it may also count the
    words. The number is None for a word without a head, or whose head is none of these words.
    """
    ids = [word.attributes.get("id", "") for word in words]
    numbers = dict(zip(ids[::-1], range(len(ids), 0, -1), strict=True))
    if not any(map(str.isdecimal, ids)):
        written = (number for number, word in enumerate(words, 1) if word.form)
        numbers |= {str(count): number for count, number in enumerate(written, 1)}
    numbers.pop("", None)
    numbers[ROOT] = 0
    return [numbers.get(word.attributes.get(HEAD, "")) for word in words]


def moves_into_dialect(
    words: Sequence[Word], heads: Sequence[int | None], dialect: Dialect
) -> Iterator[tuple[Place, str | None]]:
    """List the edits that move `dephead` and `deprel` to where a dialect's words keep them.

    `heads` has the numbers that the `dephead` of the words' elements stand for. There are no edits
    unless each of these elements has an id and a place for its head.
    """
    if dialect.head is None:
        return
    elements = {n: word.element for n, word in enumerate(words, 1) if word.element is not None}
    ids = {0: ROOT} | {number: dialect.id.string(each) for number, each in elements.items()}
    places = {n: place for n, each in elements.items() if (place := dialect.head.place(each))}
    if len(places) < len(elements) or len({*ids.values()} - {""}) < len(ids):
        return
    for number, word in elements.items():
        if (head := heads[number - 1]) is None or head not in ids:
            continue
        if word.get(HEAD) is not None:
            yield Place(word, HEAD), None
            yield places[number], ids[head]
        relation = word.get(RELATION)
        if relation and dialect.deprel and (place := dialect.deprel.place(word)):
            yield Place(word, RELATION), None
            yield place, relation


def add_heads(sentence: Element, words: list[Word], dialect: Dialect, left_out: LeftOut) -> None:
    """Give the words the id, dephead and deprel that they would have in CoNLL-U."""
    links = _links(sentence, dialect)
    if not any(map(any, links.values())):
        return
    ids = ["" if word.element is None else dialect.id.string(word.element) for word in words]
    numbers = {id: str(number) for number, id in enumerate(ids, 1) if id}
    roots = {"", ROOT, dialect.id.string(sentence)}
    heads = {link.head for link in links.values()}
    for number, (id, word) in enumerate(zip(ids, words, strict=True), 1):
        word.attributes["id"] = str(number)
        if dialect.head is None and word.attributes.get(HEAD, "").isdecimal():
            continue  # a step or an annotator has overruled its link
        if id not in links:
            if id and id in heads and HEAD not in word.attributes:  # FoLiA has no link to the root
                word.attributes |= {HEAD: ROOT, RELATION: "root"}
            continue
        head, passed = links[id].head, {id}
        while head and head not in numbers and head in links and head not in passed:
            passed.add(head)
            head = links[head].head
        if len(passed) > 1 and head is not None:
            left_out["heads that are empty words, which pass their dependents up"] += 1
        if head in numbers or head in roots:
            word.attributes[HEAD] = numbers.get(head or "", ROOT)
        elif stray := links[id].head:
            word.stray_head = stray
            left_out["heads that are no word of the sentence"] += 1
        if relation := links[id].relation:
            word.attributes[RELATION] = relation


def _links(sentence: Element, dialect: Dialect) -> dict[str, _Link]:
    """By the id of the dependent, which may be a word that nobody wrote."""
    if dialect.head is None:
        return {
            _bare(dialect.link_word.string(link)): _Link(
                _bare(dialect.link_head.string(link)), dialect.link_deprel.string(link)
            )
            for link in dialect.links.elements(sentence)
        }
    links = {}
    for word in sentence.iter(*(f"{{*}}{name}" for name in dialect.word)):
        heads = dialect.head.strings(word)
        relation = dialect.deprel.string(word) if dialect.deprel else ""
        if heads == [""]:  # Perseus leaves it empty until it is annotated
            links[dialect.id.string(word)] = _Link(None, relation)
        elif heads or relation:  # PROIEL's roots have no head
            links[dialect.id.string(word)] = _Link(_bare(heads[0]) if heads else "", relation)
    return links


def _bare(reference: str) -> str:
    return reference.removeprefix("#")
