"""The discriminants as the page lists them: open, decided and inferred."""

import json

from cascade.treebank.page.fields import Json
from cascade.treebank.page.focus import Focus
from cascade.treebank.session.sentence_session import Discriminant, SentenceSession
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.repairs import written_name

Answered = list[tuple[Discriminant, bool | None]]
_FEW = 20


def key_of(discriminant: Discriminant) -> str:
    return json.dumps(discriminant.key)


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


def _asked(sentence: SentenceSession) -> list[Discriminant]:
    """The discriminants to ask. Among many ranked analyses, none: correcting is quicker."""
    are_few = sentence.remaining.bound == "exactly" and sentence.remaining.count <= _FEW
    return sentence.discriminants if are_few or not sentence.remaining.is_ranked else []


def discriminant_rows(sentence: SentenceSession, placed: PlacedTree, focus: Focus) -> Json:
    groups: dict[str, Answered] = {
        "open": [(each, None) for each in _asked(sentence)],
        "decided": [*reversed(sentence.decisions)],
        "inferred": [*sorted(sentence.inferred, key=lambda pair: not pair[1])],
    }
    return {
        "hasRows": any(groups.values()),
        "groups": {name: _group(answered, placed, focus) for name, answered in groups.items()},
    }
