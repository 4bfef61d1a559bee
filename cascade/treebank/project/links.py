"""Arcs that stand apart as TEI's links: on the words for the annotator, and back for the export."""

from lxml import etree

from cascade.corpus.cutting import Unit
from cascade.corpus.units import OpenUnit
from cascade.document.editing.ids import XML_ID
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.dialect import PLAIN
from cascade.document.words.heads import HEAD, RELATION, ROOT, head_numbers
from cascade.document.words.model import Word
from cascade.document.words.plain import tag_beside
from cascade.document.words.sentence import read_texts, sentence_elements


def with_arcs_on_words(unit: Unit) -> Unit:
    """Give the words of a unit the `dephead` and `deprel` that its links state."""
    if "linkGrp" not in unit.text:
        return unit
    root = OpenUnit(unit).document.root
    for sentence in filter(PLAIN.links.elements, sentence_elements(root, PLAIN)):
        words = _words(sentence)
        for number, word in enumerate(words, 1):
            if word.elements[0].get(XML_ID) and word.elements[0].get("id") is None:
                word.elements[0].set("id", str(number))
        names = [ROOT, *(w.elements[0].get("id", str(n)) for n, w in enumerate(words, 1))]
        for word, head in zip(words, head_numbers(words), strict=True):
            if head is not None:
                word.elements[0].set(HEAD, names[head])
            if relation := word.attributes.get(RELATION):
                word.elements[0].set(RELATION, relation)
    return unit._replace(text=unit.without_inherited(parsing.serialize(root)))


def move_arcs_into_links(tree: Element, original: Unit) -> None:
    """State a tree's arcs as links, if the corpus does. Without ids, the words keep them."""
    if "linkGrp" not in original.text:
        return
    sentences = sentence_elements(OpenUnit(original).document.root, PLAIN)
    if examples := [link for each in sentences for link in PLAIN.links.elements(each)]:
        for sentence in sentence_elements(tree, PLAIN):
            _write_links(sentence, examples[0])


def _words(sentence: Element) -> list[Word]:
    return [word for word in read_texts(sentence, PLAIN)[0].words if word.form and word.elements]


def _write_links(sentence: Element, example: Element) -> None:
    """Write a sentence's links in the manner of the example. Those that are right stay."""
    elements = [word.elements[0] for word in _words(sentence)]
    words = [Word("w", dict(element.items())) for element in elements]
    _name_new_words(sentence, elements)
    ids = list(map(PLAIN.id.string, [sentence, *elements]))
    group, *others = _groups(sentence, example)
    unused = {PLAIN.link_word.string(link): link for each in (group, *others) for link in each}
    for other in others:
        sentence.remove(other)
    if not all(ids):
        sentence.remove(group)
        return
    prefix = "".join(example.get("ana", "").rpartition(":")[:2]) or "#"
    for id, element, head in zip(ids[1:], elements, head_numbers(words), strict=True):
        relation = element.attrib.pop(RELATION, "")
        element.attrib.pop(HEAD, "")
        if element.get(XML_ID) and element.get("id", "").isdecimal():
            del element.attrib["id"]
        if head is None:
            continue
        link = unused.pop(f"#{id}", None)
        if link is None or link.getparent() is not group:
            link = etree.SubElement(group, example.tag)
        if PLAIN.link_head.string(link) != f"#{ids[head]}":
            link.set("target", f"#{ids[head]} #{id}")
        if PLAIN.link_deprel.string(link) != relation:
            link.set("ana", prefix + relation.replace(":", "_"))
    for link in unused.values():
        if link.getparent() is group:
            group.remove(link)


def _name_new_words(sentence: Element, words: list[Element]) -> None:
    """Give an xml:id to the words that lack one, if the sentence and other words have theirs."""
    if (name := sentence.get(XML_ID)) and any(word.get(XML_ID) for word in words):
        for number, word in enumerate(words, 1):
            if word.get(XML_ID) is None:
                word.attrib.pop("id", "")
                word.set(XML_ID, f"{name}.new{number}")


def _groups(sentence: Element, example: Element) -> list[Element]:
    """Find the groups of links that are like the example's. If there is none, add one."""
    model = next(example.iterancestors())
    kind = {name: value for name, value in model.items() if name in ("type", "targFunc")}
    groups = [
        group
        for group in sentence.iterchildren(str(model.tag))
        if all(group.get(name) == value for name, value in kind.items())
    ]
    return groups or [etree.SubElement(sentence, tag_beside(sentence, "linkGrp"), kind)]
