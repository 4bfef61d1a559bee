"""Reading a grammar, in whichever notation it is written."""

import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from cascade.base.errors import CascadeError, Location, log, shortened, unknown
from cascade.base.unicode import nfc
from cascade.files.reading import display_name, read_text
from cascade.parsing import nltk_notation, tacat_notation
from cascade.parsing.features import notation as feature_notation
from cascade.parsing.grammar import Grammar

UNPRODUCTIVE = "unproductive symbols, whose rules never come down to words"
_FIRST_ARROW = re.compile(r"^[ \t]*[^\s#%]\S*?\s*(==>|->|→)", re.M)


def read(path: Path, start: str | None = None) -> Grammar:
    text, where = read_text(path), Location(display_name(path), 1)
    if path.suffix == ".xml" and text.lstrip().startswith("<"):
        message = "this is XML, not rules such as S -> NP VP; a query is run with `cascade run`"
        raise CascadeError(message, where)
    return parse(text, where, path.parent, start)


def parse(text: str, where: Location, folder: Path, start: str | None = None) -> Grammar:
    text = nfc(text)
    arrow = _FIRST_ARROW.search(text)
    if arrow and arrow[1] == "==>":
        grammar = tacat_notation.parse(text, where, folder)
    elif where.file.endswith(".fcfg") or feature_notation.has_features(text):
        grammar = feature_notation.parse(text, where)
    else:
        grammar = nltk_notation.parse(text, where)
    if not grammar.written:
        raise CascadeError("the grammar has no rules, such as S -> NP VP", where)
    if start is None:
        return grammar
    if start not in grammar.rules:
        raise CascadeError(unknown("start symbol", start, grammar.rules), Location(where.file))
    return replace(grammar, start=start, goal=None)


def check_start(grammar: Grammar) -> None:
    """FreeLing's start symbol only names a root, which will not do for a full parse."""
    if grammar.start not in grammar.rules:
        raise CascadeError(
            f"the start symbol '{grammar.start}' has no rules; name another, or parse shallowly",
            Location(grammar.file),
        )


def refuse_features(grammar: Grammar, engine: str) -> None:
    if grammar.has_features:
        raise CascadeError(
            f"this grammar has features, which {engine} cannot unify; "
            "use <pnep> or `cascade parse`, with the packed engine",
            Location(grammar.file, grammar.written[0].line),
        )


def warn_of_strange_labels(grammar: Grammar, model: str, labels: Collection[str]) -> None:
    if grammar.rules.keys().isdisjoint(labels):
        known = shortened(", ".join(labels), 100)
        what = f"the model '{model}' cannot order the derivations: it knows {known}, but none of"
        log.warning(grammar.remark(list(grammar.rules), what))


def warn_of_unreachable(grammar: Grammar) -> None:
    if unreachable := grammar.unreachable():
        log.warning(grammar.remark(unreachable, f"symbols unreachable from {grammar.start}"))
