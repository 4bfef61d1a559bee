"""An evaluation as text, and as JSON."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from cascade.base.errors import CascadeError, counted, shortened, unknown
from cascade.workbench.score.layers import LAYERS, TAGS
from cascade.workbench.score.scoring import Evaluation
from cascade.workbench.score.tables import Figures, Table

#: How many kinds of error are listed for a layer by default: in full, and in the overview.
_ERRORS, _BRIEF_ERRORS = 8, 3
_BRIEF_ROWS = 10
_BRIEF_EXAMPLE = 70
_VARIANTS = {layer.name: layer.variant_of for layer in LAYERS if layer.variant_of}


def _key(name: str) -> str:
    """Spell a layer's name as JSON and `--details` have it."""
    return name.lower().replace(" ", "_")


def as_json(evaluation: Evaluation, errors: int | None) -> dict[str, Any]:
    """Give each table by its name. Each repeats what is not scored."""
    most = _ERRORS if errors is None else errors
    not_scored = {
        "unscored": [
            {"what": what, "count": count, "option": option or None}
            for (what, option), count in evaluation.unscored.most_common()
        ],
        "lacking": list(map(_key, evaluation.lacking)),
        "given": list(map(_key, evaluation.given)),
    }
    return {
        _key(name): {
            **table.figures()._asdict(),
            "labels": {label: table.figures(label)._asdict() for label in table.labels()},
            "errors": [
                {"kind": kind, "count": count, "examples": table.examples[kind]}
                for kind, count in table.errors.most_common(most)
            ],
            **not_scored,
        }
        for name, table in evaluation.tables.items()
    }


def as_text(evaluation: Evaluation, errors: int | None, details: Collection[str]) -> Iterator[str]:
    """Give the lines of the report.

    Phrases and tags alone are given in full. With more layers there is an overview, unless
    `details` names the layers to give in full.
    """
    tables = {name: t for name, t in evaluation.tables.items() if name not in evaluation.given}
    basic = {*evaluation.criteria.views, *(layer.name for layer in TAGS)}
    in_full = _named(details, tables) or (list(tables) if tables.keys() <= basic else [])
    if not in_full:
        yield from _summary(tables)
        yield from _layers_not_scored(evaluation)
        yield from _overview(tables, [*evaluation.criteria.views, "LAS"], errors)
    for name in in_full:
        # Beside other layers, one of which nothing was found needs no row for each label.
        is_empty = not tables[name].found and len(tables) > 1
        yield from _in_full(name, tables[name], errors, is_empty)
    if in_full:
        yield from _layers_not_scored(evaluation)
    changed = {name: t for name, t in evaluation.tables.items() if name not in tables}
    yield from _brief_errors("What the multiquery changed of that", changed, errors)
    yield from _differences(evaluation)


def _differences(evaluation: Evaluation) -> Iterator[str]:
    """List what differs in no table, unless it follows from a layer that is said to be lacking."""
    said = {each for differences in evaluation.lacking.values() for each in differences}
    if evaluation.unscored.keys() - said:
        yield "Not scored, but different in the gold and the result:"
    for (what, option), count in evaluation.unscored.most_common():
        if (what, option) not in said:
            yield f"{count:6}  {what}{f'; to score: {option}' if option else ''}"


def _named(details: Collection[str], tables: dict[str, Table]) -> list[str]:
    """Find the tables that `--details` names."""
    names = {_key(name): name for name in tables}
    for name in details:
        if _key(name) not in names:
            raise CascadeError(f"--details: {unknown('scored layer', name, names)}")
    return [names[_key(name)] for name in details]


def _rows(title: str, rows: Sequence[tuple[str, Figures]]) -> Iterator[str]:
    width = max(len(title), *(len(label) for label, _ in rows))
    yield f"{title:{width}} {'gold':>8} {'found':>8} {'right':>8} {'P':>7} {'R':>7} {'F':>7}"
    for label, (gold, found, right, precision, recall, f) in rows:
        counts = f"{gold:8} {found:8} {right:8}"
        yield f"{label:{width}} {counts} {precision:7.2f} {recall:7.2f} {f:7.2f}"


def _by_label(name: str, table: Table, most: int | None = None) -> Iterator[str]:
    """Give a row for each label, or for the `most` commonest and one for the others."""
    labels = table.labels()
    rest = labels[most:] if most is not None and len(labels) > most + 1 else []
    rows = [(label, table.figures(label)) for label in labels[: len(labels) - len(rest)]]
    if rest and most:
        rows.append((counted(len(rest), "other"), table.figures(*rest)))
    return _rows(name, [*rows, ("all", table.figures())])


def _in_full(name: str, table: Table, errors: int | None, is_empty: bool) -> Iterator[str]:
    yield from _by_label(name, table, 0 if is_empty else None)
    commonest = [] if is_empty else table.errors.most_common(_ERRORS if errors is None else errors)
    if commonest:
        yield "\nThe commonest errors (gold  ≠  result):"
    for kind, count in commonest:
        yield "\n        ".join([f"{count:6}  {kind}", *table.examples[kind]])
    yield ""


def _summary(tables: dict[str, Table]) -> Iterator[str]:
    """Give a row for each layer, but none for a variant that has its layer's figures."""
    figures = {name: table.figures() for name, table in tables.items()}
    rows = [row for row in figures.items() if row[1] != figures.get(_VARIANTS.get(row[0], ""))]
    yield from _rows("layer", rows)
    yield ""


def _layers_not_scored(evaluation: Evaluation) -> Iterator[str]:
    if evaluation.lacking:
        yield f"Not scored, since the result has none: {', '.join(evaluation.lacking)}."
    if evaluation.given:
        names = ", ".join(evaluation.given)
        yield f"Not scored, since the multiquery was given them: {names}. See --given."
    if evaluation.lacking or evaluation.given:
        yield ""


def _overview(tables: dict[str, Table], by_label: list[str], errors: int | None) -> Iterator[str]:
    """Give the commonest labels of some layers, and the commonest errors of all."""
    found = {name: t for name, t in tables.items() if t.found and name not in _VARIANTS}
    for name in by_label:
        if name in found:
            yield from _by_label(name, found[name], _BRIEF_ROWS)
            yield ""
    yield from _brief_errors("The commonest errors (--details LAYER gives more)", found, errors)


def _brief_errors(title: str, tables: dict[str, Table], errors: int | None) -> Iterator[str]:
    """Give a line for each of the commonest errors of each layer, with the start of an example."""
    most = _BRIEF_ERRORS if errors is None else errors
    rows = [
        ("" if at else name, count, kind, table.examples[kind][0].partition("  ")[0])
        for name, table in tables.items()
        for at, (kind, count) in enumerate(table.errors.most_common(most))
    ]
    if not rows:
        return
    names, kinds = max(len(row[0]) for row in rows), max(len(row[2]) for row in rows)
    yield f"{title}:"
    for name, count, kind, example in rows:
        yield f"{name:{names}} {count:6}  {kind:{kinds}}  {shortened(example, _BRIEF_EXAMPLE)}"
    yield ""
