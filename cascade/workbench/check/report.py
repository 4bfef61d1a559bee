"""All of a query file's errors, and its warnings."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, holding_warnings
from cascade.multiquery.program import Loaded
from cascade.patterns.model import variables_in
from cascade.query.source import Loading, Source
from cascade.query.vocabulary import Vocabulary
from cascade.steps.phrases.grammar import Grammar
from cascade.workbench.check import flow, rules

Warnings = Iterator[tuple[Location, str]]


class Findings(NamedTuple):
    errors: list[str]
    warnings: list[str]


def check(path: Path) -> Findings:
    """Find the errors and warnings. Nothing is run, so <exec> and <spacy> need no permission."""
    errors: list[CascadeError] = []
    loading, said, loaded = Loading(allows_exec=True, errors=errors), list[str](), None
    with holding_warnings(said.append), loading.tolerating():
        loaded = Loaded(Source.read(path, loading))
    if loaded and not errors:  # what failed to load would make the rest look wrong
        said += [f"{where}: {warning}" for where, warning in sorted(_warnings(loaded))]
    errors.sort(
        key=lambda error: (
            (error.location.file, error.location.line or 0) if error.location else ("", 0)
        )
    )
    return Findings(list(dict.fromkeys(map(str, errors))), list(dict.fromkeys(said)))


def _warnings(loaded: Loaded) -> Warnings:
    yield from flow.warnings(loaded)
    for query in loaded.queries:
        if isinstance(query, Vocabulary):
            yield from _unused(query)
        if isinstance(query, Grammar):
            yield from rules.warnings(query)


def _unused(query: Vocabulary) -> Warnings:
    for definition in (*query.keys, *query.lists, *query.defines):
        if definition.name not in query.scope.used:
            yield definition.location, f"the {definition.tag} '{definition.name}' is never used"
    used = variables_in(*query.scope.patterns)
    for variable in query.variables:
        if variable.name not in used:
            yield variable.location, f"the variable '{variable.name}' is in no pattern"
