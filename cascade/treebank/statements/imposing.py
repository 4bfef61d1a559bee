"""Making statements hold in a tree, with as little change to it as will do."""

from collections.abc import Sequence

from cascade.base.errors import CascadeError
from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, New, content, local_name
from cascade.document.words.dialect import PLAIN
from cascade.document.words.model import attributes_of, label_of
from cascade.formats.penn.brackets import split_function, with_function
from cascade.steps.constituents import constituent
from cascade.steps.edits import remove
from cascade.treebank.statements import repairs, wording
from cascade.treebank.statements.facts import Layout
from cascade.treebank.statements.statements import Statement, cross

TRACE, FUNCTION = "trace", "function"


def impose(document: Document, statements: Sequence[Statement]) -> None:
    """Phrases come first, since the other statements are about them."""
    layout, seen = Layout(document.root), document.mark()
    for statement in sorted(statements, key=lambda each: each.kind not in ("phrases", "fact")):
        if document.mark() != seen:
            layout, seen = Layout(document.root), document.mark()
        words = layout.word_range(*statement.extent)
        match statement.kind:
            case "phrases":
                _set_chain(document, layout, words, statement.labels)
            case "fact":
                _set_fact(document, layout, statement)
            case "value":
                for phrase in layout.phrases_over(*words):
                    if label_of(phrase) == statement.label:
                        document.set_attribute(phrase, statement.attribute, statement.value)
            case "word-value":
                wording.apply(document, statement)
            case "empty":
                _set_empty(document, layout, statement)


def full_label(phrase: Element) -> str:
    """As in Penn files: NP-SBJ-1."""
    return with_function(label_of(phrase), phrase.get(FUNCTION, ""))


def _set_chain(
    document: Document, layout: Layout, words: tuple[int, int], labels: Sequence[str]
) -> None:
    old = layout.phrases_over(*words)
    if list(map(full_label, old)) == list(labels):
        return
    attributes = {label_of(phrase): attributes_of(phrase) for phrase in old}
    crossing = [
        phrase for phrase, other in layout.phrases.items() if labels and cross(words, other)
    ]
    remove(document, [*old, *crossing], keep_content=True)
    for label in reversed(labels):
        category, function = split_function(label)
        phrase = repairs.wrap(document, *words, category)
        kept = attributes.pop(category, {}) | {FUNCTION: function or None}
        for name, value in kept.items():
            document.set_attribute(phrase, name, value)


def _set_fact(document: Document, layout: Layout, statement: Statement) -> None:
    words = layout.word_range(*statement.extent)
    there = [
        element
        for element, extent in layout.extents.items()
        if extent == statement.extent and label_of(element) == statement.label
    ]
    if statement.holds and not there and statement.label not in PLAIN.word:
        chain = [statement.label, *map(full_label, layout.phrases_over(*words))]
        _set_chain(document, layout, words, chain)
        there = Layout(document.root).phrases_over(*words)[:1]
    for element in there:
        if not statement.attribute:
            if not statement.holds and element in layout.phrases:
                remove(document, [element], keep_content=True)
        elif statement.holds:
            document.set_attribute(element, statement.attribute, statement.value)
        elif element.get(statement.attribute) == statement.value:
            document.set_attribute(element, statement.attribute, None)


def _set_empty(document: Document, layout: Layout, statement: Statement) -> None:
    at = statement.at or 0
    if not statement.holds:
        here = [e for e, extent in layout.extents.items() if extent == (at, at)]
        remove(document, [e for e in here if is_empty_element(e)])
        return
    new = constituent(document.namespace, TRACE)._replace(
        attributes={"form": statement.value or ""}
    )
    for label in reversed(statement.labels):
        new = _phrase(document, label, new)
    host = _host(document, layout, statement)
    pieces, place = content(host), layout.extents[host][0]
    for number, piece in enumerate(pieces):
        start, end = layout.extent_of(piece, place)
        if end > at and start >= at:
            document.splice(host, [*pieces[:number], new, *pieces[number:]])
            return
        if end > at:
            if not isinstance(piece, str):
                raise CascadeError("an empty element cannot stand inside a word")
            before, after = wording.cut_text(piece, at - start)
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


def _host(document: Document, layout: Layout, statement: Statement) -> Element:
    """The phrase that was named, unless a smaller one has words on both sides of the place."""
    host, at = document.root, statement.at or 0
    for element in layout.containers:
        start, end = layout.extents[element]
        is_named = (start, end) == statement.extent and label_of(element) == statement.label
        is_around = start <= statement.start and statement.end <= end
        if is_named or start < at < end or (is_around and PLAIN.is_sentence(element)):
            host = element
    return host
