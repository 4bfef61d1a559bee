"""Statements as the store has them. Their kinds and fields are part of its format."""

from dataclasses import fields
from typing import Any

from cascade.treebank.statements.arcs import Attachment
from cascade.treebank.statements.phrases import Decision, EmptyElement, Phrases, PhraseValue
from cascade.treebank.statements.statement import Statement
from cascade.treebank.statements.words import Cleared, SentenceBreak, Words, WordValue

_OF_PHRASES = (Decision, Phrases, PhraseValue, EmptyElement)
_KINDS: dict[str, type[Statement]] = {
    each.kind: each for each in (*_OF_PHRASES, WordValue, Words, SentenceBreak, Cleared, Attachment)
}
#: The store has these fields for every statement, with these values if its kind lacks them.
_UNUSED = {"labels": (), "label": "", "attribute": "", "value": None, "holds": True, "at": None}
_STORED_AS = {"forms": "labels", "form": "value", "token": "value", "layers": "labels"}


def read_statement(record: dict[str, Any]) -> Statement:
    kind = _KINDS[record["kind"]]
    record = {name: tuple(v) if isinstance(v, list) else v for name, v in record.items()}
    return kind(*(record[_STORED_AS.get(each.name, each.name)] for each in fields(kind)))


def stored(statement: Statement) -> dict[str, Any]:
    own = {_STORED_AS.get(name, name): value for name, value in vars(statement).items()}
    return {"kind": statement.kind, "start": statement.start, "end": statement.end} | _UNUSED | own
