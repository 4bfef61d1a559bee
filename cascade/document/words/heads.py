"""Dependencies, from the attributes of words or from links that stand apart."""

from typing import NamedTuple

from cascade.document.nodes import Element
from cascade.document.words.dialect import Dialect
from cascade.document.words.model import LeftOut, Word

ROOT = "0"


class _Link(NamedTuple):
    head: str
    relation: str


def add_heads(sentence: Element, words: list[Word], dialect: Dialect, left_out: LeftOut) -> None:
    """Give the words the id, dephead and deprel that they would have in CoNLL-U."""
    links = _links(sentence, dialect)
    if not links:
        return
    ids = ["" if word.element is None else dialect.id.string(word.element) for word in words]
    numbers = {id: str(number) for number, id in enumerate(ids, 1) if id}
    roots = {"", ROOT, dialect.id.string(sentence)}
    heads = {link.head for link in links.values()}
    for number, (id, word) in enumerate(zip(ids, words, strict=True), 1):
        word.attributes["id"] = str(number)
        if id not in links:
            # FoLiA has no link to the root.
            if id and id in heads:
                word.attributes |= {"dephead": ROOT, "deprel": "root"}
            continue
        head, passed = links[id].head, {id}
        while head not in numbers and head in links and head not in passed:
            passed.add(head)
            head = links[head].head
        if len(passed) > 1:
            left_out["heads that are empty words, which pass their dependents up"] += 1
        if head in numbers or head in roots:
            word.attributes["dephead"] = numbers.get(head, ROOT)
        else:
            left_out["heads that are no word of the sentence"] += 1
        if relation := links[id].relation:
            word.attributes["deprel"] = relation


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
        if heads == [""]:  # Perseus leaves it empty until it is annotated; PROIEL's roots have none
            continue
        relation = dialect.deprel.string(word) if dialect.deprel else ""
        link = _Link(_bare(heads[0]) if heads else "", relation)
        if any(link):
            links[dialect.id.string(word)] = link
    return links


def _bare(reference: str) -> str:
    return reference.removeprefix("#")
