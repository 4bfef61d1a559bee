"""A sentence as the page shows it."""

import json
from typing import Any, NamedTuple, Self

from cascade.document.names import XML_NAMESPACE
from cascade.document.words.model import label_of
from cascade.treebank.page.fields import Fields
from cascade.treebank.repairs import Violation
from cascade.treebank.sentence import Discriminant, Sentence
from cascade.workbench.drawing import draw, is_right_to_left
from cascade.workbench.places import Places

Json = dict[str, Any]
Answered = list[tuple[Discriminant, bool | None]]
_ROWS = 8


class Focus(NamedTuple):
    """What a tab looks at: maybe one whole analysis, maybe some words, and so many rows."""

    analysis: int | None
    words: tuple[int, int] | None
    rows: int

    @classmethod
    def read(cls, fields: Fields) -> Self:
        start = fields.optional_number("start")
        words = None if start is None else (start, fields.number("end"))
        return cls(fields.optional_number("index"), words, fields.optional_number("rows") or _ROWS)


def key_of(discriminant: Discriminant) -> str:
    return json.dumps(discriminant.key)


def _short(attribute: str) -> str:
    return attribute.replace(f"{{{XML_NAMESPACE}}}", "xml:")


def _nodes(places: Places) -> list[Json]:
    numbers = {element: number for number, element in enumerate(places.extents)}
    return [
        {
            "label": label_of(element),
            "span": places.word_range(*extent),
            "parent": numbers.get(next(element.iterancestors(), element)) if number else None,
            "attributes": [(_short(name), value) for name, value in element.items()],
        }
        for number, (element, extent) in enumerate(places.extents.items())
    ]


def _group(answered: Answered, places: Places, focus: Focus) -> Json:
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
            "attribute": _short(each.attribute),
            "value": each.value,
            "span": span,
            "share": each.share,
            "answer": answer,
        }
        for span, each, answer in rows[: focus.rows]
    ]
    return {"total": len(rows), "rows": shown}


def view(sentence: Sentence, focus: Focus, objections: list[Violation]) -> Json:
    """`objections` are the violations that have just stood in the way of accepting."""
    root, violations = sentence._view(focus.analysis)
    places = Places(root)
    words = [word.text for word in places.words]
    groups: dict[str, Answered] = {
        "open": [(each, None) for each in sentence.discriminants],
        "decided": [*reversed(sentence.decisions)],
        "inferred": [*sorted(sentence.inferred, key=lambda pair: not pair[1])],
    }
    return {
        "count": f"{sentence.count:,}",  # too large for a JavaScript number
        "bound": sentence.bound,
        "remarks": sentence.remarks,
        "note": sentence.note,
        "isRepaired": sentence.is_repaired,
        "isRanked": sentence._survey.is_ranked,
        "isShallow": sentence._survey.is_shallow,
        "svg": draw(root),
        "words": words,
        "isRightToLeft": is_right_to_left(words),
        "nodes": _nodes(places),
        "violations": [each._asdict() for each in objections or violations],
        "wasRefused": bool(objections),
        "groups": {name: _group(answered, places, focus) for name, answered in groups.items()},
    }
