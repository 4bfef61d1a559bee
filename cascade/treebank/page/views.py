"""A sentence as the page shows it."""

import json
from copy import deepcopy
from hashlib import sha1
from typing import Any, NamedTuple, Self

from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.model import Word, attributes_of, label_of
from cascade.document.words.readings import described
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.vocabulary import Vocabulary, names_in
from cascade.treebank.review.adjudication import Adjudication, Question
from cascade.treebank.review.agreement import Node
from cascade.treebank.session.editor import Editor
from cascade.treebank.session.sentence_session import Discriminant, SentenceSession
from cascade.treebank.statements.facts import PlacedTree
from cascade.treebank.statements.phrase_edits import full_label, is_empty_element
from cascade.treebank.statements.repairs import Violation, written_name
from cascade.treebank.statements.statements import Decision, MadeByRepair, Statement
from cascade.workbench.show.boxes import is_right_to_left
from cascade.workbench.show.tree_drawing import draw

Json = dict[str, Any]
Answered = list[tuple[Discriminant, bool | None]]
_ROWS, _FEW = 8, 20


class Focus(NamedTuple):
    """What a tab looks at: maybe one whole analysis, maybe some words, and so many rows."""

    analysis: int | None
    words: tuple[int, int] | None
    rows: int
    #: The spans of words whose phrases are folded.
    folds: list[tuple[int, int]]

    @classmethod
    def read(cls, fields: Fields) -> Self:
        start = fields.optional_number("start")
        words = None if start is None else (start, fields.number("end"))
        rows = fields.optional_number("rows") or _ROWS
        return cls(fields.optional_number("index"), words, rows, fields.spans("folds"))


def key_of(discriminant: Discriminant) -> str:
    return json.dumps(discriminant.key)


def _tag(word: Element | None) -> str:
    return "" if word is None else Word("", attributes_of(word)).take_tag()


def _nodes(places: PlacedTree) -> list[Json]:
    numbers = {element: number for number, element in enumerate(places.extents)}
    return [
        {
            "label": label_of(element),
            "fullLabel": full_label(element),
            "isPhrase": element in places.phrase_ranges,
            "isEmpty": is_empty_element(element),
            "span": places.word_range(*extent),
            "parent": numbers.get(next(element.iterancestors(), element)) if number else None,
            "attributes": [(written_name(name), value) for name, value in element.items()],
        }
        for number, (element, extent) in enumerate(places.extents.items())
    ]


def _group(answered: Answered, places: PlacedTree, focus: Focus) -> Json:
    """The first rows. With words selected: those of just these words, then those inside them."""
    # The tree shown may be tokenized in its own way, so the words are counted in that tree.
    rows = [(places.word_range(d.key.start, d.key.end), d, answer) for d, answer in answered]
    if words := focus.words:
        rows = [row for row in rows if words[0] <= row[0][0] and row[0][1] <= words[1]]
        rows.sort(key=lambda row: row[0] != words)
    shown = [
        {
            "key": key_of(each),
            "label": each.label,
            "attribute": written_name(each.attribute),
            "value": each.value,
            "span": span,
            "share": each.share,
            "answer": answer,
        }
        for span, each, answer in rows[: focus.rows]
    ]
    return {"total": len(rows), "rows": shown}


def in_view(sentence: SentenceSession, index: int | None) -> tuple[Document, list[Violation]]:
    """A copy of that analysis, or else of the best tree."""
    if index is not None:
        return sentence.view(index)
    document = sentence.proposals.document(deepcopy(sentence.tree))
    return document, sentence.constraints.run(document, "edit")


def digest(root: Element) -> str:
    """A digest of the tree, by which the page says which one it has shown."""
    return sha1(parsing.serialize(root).encode()).hexdigest()


def _doubtful(sentence: SentenceSession, placed: PlacedTree) -> dict[int, float]:
    """The doubtful nodes, with the model's likelihood or else their share of the analyses."""
    if sentence.remaining.is_modelled or sentence.history.accepted:
        return Editor(sentence).doubtful
    shares = {each.key: each.share for each in sentence.discriminants}
    facts = {
        number: placed.fact_of(element)
        for number, element in enumerate(placed.extents)
        if element in placed.phrase_ranges
    }
    return {number: shares[fact] for number, fact in facts.items() if fact in shares}


def _said(statements: list[Statement], placed: PlacedTree) -> list[Json]:
    return [
        {"label": each.describe(), "span": placed.word_range(*each.extent)} for each in statements
    ]


def _asked(sentence: SentenceSession) -> list[Discriminant]:
    """The discriminants to ask. Among many ranked analyses, none: correcting is quicker."""
    are_few = sentence.remaining.bound == "exactly" and sentence.remaining.count <= _FEW
    return sentence.discriminants if are_few or not sentence.remaining.is_ranked else []


def view(
    sentence: SentenceSession, focus: Focus, objections: list[Violation], vocabulary: Vocabulary
) -> Json:
    """Describe a sentence for the page. `objections` have just prevented accepting it."""
    document, violations = in_view(sentence, focus.analysis)
    placed = PlacedTree(document.root, sentence.placed.made)
    names = names_in(document.root)
    names["label"] += sorted(sentence.proposals.labels, key=lambda label: (len(label), label))
    said = sentence.active.statements
    corrections = [each for each in said if not isinstance(each, Decision | MadeByRepair)]
    groups: dict[str, Answered] = {
        "open": [(each, None) for each in _asked(sentence)],
        "decided": [*reversed(sentence.decisions)],
        "inferred": [*sorted(sentence.inferred, key=lambda pair: not pair[1])],
    }
    return {
        "count": f"{sentence.remaining.count:,}",  # too large for a JavaScript number
        "bound": sentence.remaining.bound,
        "remarks": sentence.remaining.remarks,
        "note": sentence.history.note,
        "isCorrected": sentence.is_by_hand,
        "isRanked": sentence.remaining.is_ranked,
        "isModelled": sentence.remaining.is_modelled,
        "isShallow": sentence.remaining.is_shallow,
        "svg": draw(placed, focus.folds),
        "sideways": draw(placed, focus.folds, is_sideways=True),
        "digest": digest(document.root),
        "words": placed.forms,
        "tags": [_tag(word.element) for word in placed.words],
        "readings": [[] if w.element is None else described(w.element) for w in placed.words],
        "isRightToLeft": is_right_to_left(placed.forms),
        "nodes": _nodes(placed),
        "names": names,
        "likely": [vocabulary.likely(w.form, w.attributes.get("upos", "")) for w in placed.words],
        "doubtful": _doubtful(sentence, placed) if focus.analysis is None else {},
        "said": _said(corrections, placed),
        "overruled": _said(sentence.active.overruled, placed),
        "corrections": sentence.history.corrections,
        "violations": [each._asdict() for each in objections or violations],
        "wasRefused": bool(objections),
        "hasRows": any(groups.values()),
        "groups": {name: _group(answered, placed, focus) for name, answered in groups.items()},
    }


def _option(node: Node, question: Question) -> str:
    """Write a node as an option. A word has only the attributes that are in dispute."""
    values = node.attributes.items()
    if question.kind == "phrases":
        return " ".join([node.label, *(f"{name}={value}" for name, value in values)])
    one, other = (nodes[0].attributes for nodes in question.options)
    disputed = [f"{name}={value}" for name, value in values if one.get(name) != other.get(name)]
    return " ".join(disputed) or node.label


def dispute(adjudication: Adjudication | None, number: int) -> Json | None:
    if not (adjudication and (questions := adjudication.questions(number))):
        return None
    question = questions[0]
    if question.kind == "tree":
        options = adjudication.bracketings(number)
    else:
        options = [
            " › ".join(_option(node, question) for node in nodes) or "no phrase"
            for nodes in question.options
        ]
    return {
        "left": len(questions),
        "span": adjudication.words(number, question.extent),
        "options": options,
        "authors": adjudication.authors(number),
    }
