"""The edits that make statements about phrases and empty elements hold in a tree."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from difflib import SequenceMatcher
from itertools import product, takewhile

from cascade.base.errors import CascadeError
from cascade.base.spans import cross
from cascade.document.document import Document
from cascade.document.nodes import Element, New, content, local_name
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import attributes_of, label_of
from cascade.formats.penn.brackets import split_function, with_function
from cascade.steps.editing.edits import remove
from cascade.steps.phrases.constituents import constituent
from cascade.treebank.trees import repairs, word_edits
from cascade.treebank.trees.facts import Fact, PlacedTree

TRACE, FUNCTION = "trace", "function"


def full_label(phrase: Element) -> str:
    """The label with its function, as in Penn files: NP-SBJ-1."""
    return with_function(label_of(phrase), phrase.get(FUNCTION, ""))


def set_phrases(
    document: Document, placed: PlacedTree, words: tuple[int, int], labels: Sequence[str]
) -> None:
    """Put just these phrases over the words, and remove those that would cross them.

    Phrases that are there are relabelled where they can be, so that they keep their empty elements.
    """
    old = placed.phrases_over(*words)
    if list(map(full_label, old)) == list(labels):
        return
    categories = [split_function(label)[0] for label in labels]
    reused = _counterparts(old, categories)
    gone = [phrase for phrase in old if phrase not in reused.values()]
    attributes = {label_of(phrase): attributes_of(phrase) for phrase in gone}
    crossing = [
        phrase for phrase, other in placed.phrase_ranges.items() if labels and cross(words, other)
    ]
    remove(document, [*gone, *crossing], keep_content=True)
    phrase = None
    for at, category in reversed(list(enumerate(categories))):
        if at in reused:
            phrase = reused[at]
        elif phrase is None:
            phrase = repairs.wrap(document, *words, category, is_innermost=bool(reused))
        else:
            phrase = _put_above(document, phrase, category)
        values = attributes.pop(category, {}) | {FUNCTION: split_function(labels[at])[1] or None}
        for name, value in values.items():
            document.set_attribute(phrase, name, value)
    for at, phrase in reused.items():
        repairs.set_label(document, phrase, categories[at])


def _counterparts(phrases: list[Element], labels: list[str]) -> dict[int, Element]:
    """Find a phrase for each label: one that has it, or else the one in its place."""
    edits = SequenceMatcher(None, list(map(label_of, phrases)), labels).get_opcodes()
    return {
        at: phrase
        for _, old, old_end, new, new_end in edits
        for at, phrase in zip(range(new, new_end), phrases[old:old_end], strict=False)
    }


def _put_above(document: Document, phrase: Element, label: str) -> Element:
    new = constituent(document.namespace, label)
    document.replace(phrase, lambda pieces: [new._replace(content=pieces)])
    return next(phrase.iterancestors())


def set_fact(document: Document, placed: PlacedTree, fact: Fact, holds: bool) -> None:
    """Make a fact true or false, with as little change as will do."""
    words = placed.word_range(fact.start, fact.end)
    there = [
        element
        for element, extent in placed.extents.items()
        if extent == (fact.start, fact.end) and label_of(element) == fact.label
    ]
    if holds and not there and fact.label not in PLAIN.word:
        chain = [fact.label, *map(full_label, placed.phrases_over(*words))]
        set_phrases(document, placed, words, chain)
        there = PlacedTree(document.root, placed.made).phrases_over(*words)[:1]
    for element in there:
        if not fact.attribute:
            if not holds and element in placed.phrase_ranges:
                remove(document, [element], keep_content=True)
        elif holds:
            document.set_attribute(element, fact.attribute, fact.value)
        elif element.get(fact.attribute) == fact.value:
            document.set_attribute(element, fact.attribute, None)


def remove_empty(document: Document, placed: PlacedTree, at: int) -> None:
    here = [element for element, extent in placed.extents.items() if extent == (at, at)]
    remove(document, [*filter(is_empty_element, here)])


def insert_empty(
    document: Document, placed: PlacedTree, host: Element, at: int, form: str, labels: Sequence[str]
) -> None:
    """Insert an empty element, under phrases with these labels, at a place in the host."""
    new = constituent(document.namespace, TRACE)._replace(attributes={"form": form})
    for label in reversed(labels):
        new = _phrase(document, label, new)
    pieces, place = content(host), placed.extents[host][0]
    for number, piece in enumerate(pieces):
        start, end = placed.extent_of(piece, place)
        if end > at and start >= at:
            document.splice(host, [*pieces[:number], new, *pieces[number:]])
            return
        if end > at:
            if not isinstance(piece, str):
                raise CascadeError("an empty element cannot stand inside a word")
            before, after = word_edits.cut_text(piece, at - start)
            document.splice(host, [*pieces[:number], before, new, after, *pieces[number + 1 :]])
            return
        place = end
    document.splice(host, [*pieces, new])


def is_empty_element(element: Element) -> bool:
    """Whether it is a trace, or a phrase of nothing else."""
    leaves = [inner for inner in element.iter("*") if not len(inner)]
    has_text = bool("".join(map(str, element.itertext())).strip())
    return not has_text and all(local_name(leaf) == TRACE for leaf in leaves)


def _phrase(document: Document, label: str, child: New) -> New:
    category, function = split_function(label)
    new = constituent(document.namespace, category)
    attributes = {**new.attributes, FUNCTION: function} if function else new.attributes
    return new._replace(attributes=attributes, content=[child])


def host_of_empty(placed: PlacedTree, label: str, extent: tuple[int, int], at: int) -> Element:
    """Find the phrase with this label and extent, or a smaller one that surrounds the place."""
    host = placed.root
    for element in placed.containers:
        start, end = placed.extents[element]
        is_named = (start, end) == extent and label_of(element) == label
        is_around = start <= extent[0] and extent[1] <= end
        if is_named or start < at < end or (is_around and PLAIN.is_sentence(element)):
            host = element
    return host


@contextmanager
def keeping_empty_elements(document: Document) -> Iterator[None]:
    """Put empty elements back into a phrase that is made again beside them, over other words."""
    traces = document.root.iter(f"{{*}}{TRACE}")
    empties = [[each, *takewhile(is_empty_element, each.iterancestors())][-1] for each in traces]
    hosts = {each: host for each in empties if (host := each.getparent()) is not None}
    old = set(document.root.iter()) if hosts else set()
    yield
    present = set(document.root.iter()) if hosts else set()
    loose = [each for each, host in hosts.items() if each in present and host not in present]
    # The nearest goes first, so that they keep their order.
    for element, edge in [*product(reversed(loose), [0]), *product(loose, [-1])]:
        label, parent = label_of(hosts[element]), element.getparent()
        if parent is None or (parent not in old and label_of(parent) == label):
            continue
        phrase = element.getnext() if edge == 0 else element.getprevious()
        while phrase is not None and (phrase in old or label_of(phrase) != label):
            phrase = phrase[edge] if len(phrase) else None
        if phrase is not None:
            document.splice(parent, [piece for piece in content(parent) if piece is not element])
            inside = content(phrase)
            document.splice(phrase, [element, *inside] if edge == 0 else [*inside, element])
