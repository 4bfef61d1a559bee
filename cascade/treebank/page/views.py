"""A sentence as the page shows it."""

from copy import deepcopy
from hashlib import sha1

from cascade.base.candidates import Arc
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.words.model import LEMMAS, TAGS, Word, attributes_of, label_of
from cascade.document.words.readings import described
from cascade.formats.penn.brackets import with_function
from cascade.treebank.page.discriminants import discriminant_rows
from cascade.treebank.page.fields import Json
from cascade.treebank.page.focus import Focus
from cascade.treebank.page.vocabulary import Vocabulary, names_in
from cascade.treebank.page.word_table import draw_table
from cascade.treebank.session.doubts import doubtful_arcs, doubtful_phrases
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.phrases import Decision, MadeByRepair
from cascade.treebank.statements.statement import Statement
from cascade.treebank.statements.words import WordValue
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import FUNCTION, full_label, is_empty_element
from cascade.treebank.trees.repairs import Violation, written_name
from cascade.workbench.show.boxes import is_right_to_left
from cascade.workbench.show.tree_drawing import draw

#: The row of the table that shows each attribute of a word.
_COLUMNS = (
    dict.fromkeys(TAGS, "xpos")
    | dict.fromkeys(LEMMAS, "lemma")
    | {"upos": "upos", "feats": "feats"}
)


def _tag(word: Element | None) -> str:
    if word is None:
        return ""
    tag = Word("", attributes_of(word)).take_tag()
    return tag and with_function(tag, word.get(FUNCTION, ""))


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


def in_view(sentence: SentenceSession, index: int | None) -> tuple[Document, list[Violation]]:
    """A copy of that analysis, or else of the best tree."""
    if index is not None:
        return sentence.view(index)
    document = sentence.proposals.document(deepcopy(sentence.tree))
    return document, sentence.constraints.run(document, "edit")


def digest(root: Element) -> str:
    """A digest of the tree, by which the page says which one it has shown."""
    return sha1(parsing.serialize(root).encode()).hexdigest()


def _doubtful(sentence: SentenceSession, placed: PlacedTree, focus: Focus) -> dict[int, float]:
    """The doubtful nodes, with the model's likelihood or else their share of the analyses.

    An arc has the node of the word that it leads to.
    """
    if focus.analysis is not None:
        return {}
    if focus.shows_arcs:
        nodes, arcs = _word_nodes(placed), doubtful_arcs(sentence).items()
        return {node: likelihood for word, likelihood in arcs if (node := nodes[word]) is not None}
    if sentence.remaining.is_modelled or sentence.history.accepted:
        return doubtful_phrases(sentence)
    shares = {each.key: each.share for each in sentence.discriminants}
    facts = {
        number: placed.fact_of(element)
        for number, element in enumerate(placed.extents)
        if element in placed.phrase_ranges
    }
    return {number: shares[fact] for number, fact in facts.items() if fact in shares}


def _said(statement: Statement, placed: PlacedTree) -> Json:
    """Describe a statement. One about a word has the row of the table that shows it."""
    said: Json = {"label": statement.describe(), "span": placed.word_range(*statement.extent)}
    if isinstance(statement, Attachment):
        head = statement.head and placed.word_range(*statement.head).start
        return said | {"column": "head", "head": head}
    if isinstance(statement, WordValue):
        return said | {"column": _COLUMNS.get(statement.attribute)}
    return said


def _arc(arc: Arc | None) -> Json | None:
    """Describe an arc. Its head counts from 0; the root's is None, and a missing one is absent."""
    if arc is None:
        return None
    head = {} if arc.head is None else {"head": arc.head - 1 if arc.head else None}
    return {"relation": arc.relation or "", **head}


def _word_nodes(placed: PlacedTree) -> list[int | None]:
    numbers = {element: number for number, element in enumerate(placed.extents)}
    return [None if word.element is None else numbers[word.element] for word in placed.words]


def _words(placed: PlacedTree, vocabulary: Vocabulary) -> Json:
    """Describe the words, in lists that have an entry for each."""
    columns = list(map(placed.columns, range(len(placed.words))))
    pairs = zip(placed.forms, columns, strict=True)
    return {
        "words": placed.forms,
        "breaks": placed.breaks,
        "wordNodes": _word_nodes(placed),
        "tags": [_tag(word.element) for word in placed.words],
        "columns": columns,
        "arcs": list(map(_arc, placed.arcs)),
        "readings": [[] if w.element is None else described(w.element) for w in placed.words],
        "likely": [vocabulary.likely(form, has["upos"], has["xpos"]) for form, has in pairs],
    }


def _drawings(placed: PlacedTree, focus: Focus) -> Json:
    if focus.shows_arcs:
        return {"svg": draw_table(placed)}
    return {
        "svg": draw(placed, focus.folds),
        "sideways": draw(placed, focus.folds, is_sideways=True),
    }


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
    return {
        "count": f"{sentence.remaining.count:,}",  # too large for a JavaScript number
        "bound": sentence.remaining.bound,
        "remarks": [each for each in sentence.remarks if each not in sentence.remaining.remarks],
        "countRemarks": sentence.remaining.remarks,
        "note": sentence.history.note,
        "isCorrected": sentence.is_by_hand,
        "isRanked": sentence.remaining.is_ranked,
        "isModelled": sentence.remaining.is_modelled,
        "isShallow": sentence.remaining.is_shallow,
        "showsArcs": focus.shows_arcs,
        **_drawings(placed, focus),
        "digest": digest(document.root),
        **_words(placed, vocabulary),
        "isRightToLeft": is_right_to_left(placed.forms),
        "nodes": _nodes(placed),
        "names": names,
        "doubtful": _doubtful(sentence, placed, focus),
        "said": [_said(each, placed) for each in corrections],
        "overruled": [_said(each, placed) for each in sentence.active.overruled],
        "corrections": sentence.history.corrections,
        "violations": [each._asdict() for each in objections or violations],
        "wasRefused": bool(objections),
        **discriminant_rows(sentence, placed, focus),
    }
