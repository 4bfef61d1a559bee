import json
from pathlib import Path
from typing import Any, get_args

import click

from cascade import bundled
from cascade.cli import format_options, options
from cascade.corpus.running import Run
from cascade.multiquery.program import Loaded
from cascade.workbench.score.evaluating import Part, Side, evaluate, evaluate_run
from cascade.workbench.score.phrases import ALL, Criteria, Measure, Table
from cascade.workbench.score.unscored import Unscored


def _part(_context: click.Context, _option: click.Parameter, text: str) -> tuple[int, int, int]:
    chosen, _, parts = text.partition("/")
    first, _, last = chosen.partition("-")
    numbers = [int(n) if n.isdecimal() else 0 for n in (first, last or first, parts)]
    if not 0 < numbers[0] <= numbers[1] <= numbers[2]:
        raise click.BadParameter("write it as 5/5 for the last fifth, or 1-4/5 for the rest")
    return numbers[0], numbers[1], numbers[2]


def _names(text: str) -> list[str]:
    return list(dict.fromkeys(text.replace(",", " ").split()))


def _as_json(table: Table, errors: int, unscored: Unscored) -> dict[str, Any]:
    return table.figures()._asdict() | {
        "labels": {label: table.figures(label)._asdict() for label in table.labels()},
        "errors": [
            {"kind": kind, "count": count, "examples": table.examples[kind]}
            for kind, count in table.errors.most_common(errors)
        ],
        "unscored": [
            {"what": what, "count": count, "option": option or None}
            for (what, option), count in unscored.most_common()
        ],
    }


def _print(name: str, table: Table, errors: int) -> None:
    rows = [*((label, table.figures(label)) for label in table.labels()), (ALL, table.figures())]
    width = max(len(label) for label, _ in [*rows, (name, None)])
    click.echo(f"{name:{width}} {'gold':>8} {'found':>8} {'right':>8} {'P':>7} {'R':>7} {'F':>7}")
    for label, (gold, found, right, precision, recall, f) in rows:
        counts = f"{gold:8} {found:8} {right:8}"
        click.echo(f"{label:{width}} {counts} {precision:7.2f} {recall:7.2f} {f:7.2f}")
    if errors and table.errors:
        click.echo("\nThe commonest errors (gold  ≠  result):")
    for kind, count in table.errors.most_common(errors):
        click.echo("\n        ".join([f"{count:6}  {kind}", *table.examples[kind]]))
    click.echo()


@click.command("eval")
@click.argument("gold", nargs=-1, required=True, type=options.PATH)
@click.option("--run", "multiquery", help="Score this on the gold without phrases or marks.")
@click.option("--words-only", is_flag=True, help="With --run, strip the gold's tags too.")
@click.option("--result", type=options.PATH, help="Score this file or folder.")
@click.option(
    "--measure",
    type=click.Choice(get_args(Measure)),
    default="labelled",
    show_default=True,
    help="Whole phrases; only the outermost; or their opening and closing brackets apart.",
)
@click.option("--labels", default="", metavar="NP,PP", help="Count only these labels.")
@click.option(
    "--attributes", default="", metavar="ref,when", help="These attributes must be right too."
)
@click.option("--lexical", is_flag=True, help="Count only gold phrases that begin with a word.")
@click.option(
    "--part", default="1/1", callback=_part, metavar="K/N", help="Only the Kth of N parts."
)
@click.option("--errors", type=click.IntRange(min=0), default=8, help="How many kinds to list.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    gold: tuple[Path, ...],
    multiquery: str | None,
    words_only: bool,
    result: Path | None,
    measure: Measure,
    labels: str,
    attributes: str,
    lexical: bool,
    part: tuple[int, int, int],
    errors: int,
    as_json: bool,
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Score a multiquery, or a result, against gold phrases, marks and tags.

    \b
    Example:
      cascade run en-chunks corpora/en-tagged.xml -o gold.xml    # then correct it
      cascade eval gold.xml --run en-chunks
    """
    if (multiquery is None) == (result is None):
        raise click.UsageError("give either --run MULTIQUERY or --result FILE")
    if words_only and multiquery is None:
        raise click.UsageError("--words-only says what --run starts from, so it needs --run")
    query = multiquery and Loaded.read(bundled.find(multiquery), allow_exec)
    criteria = Criteria(measure, _names(labels), lexical, _names(attributes.replace("@", "")))
    wanted = Side.read(gold, source_format)
    if query:
        run = Run(query, lambda problem: click.echo(problem, err=True))
        tables, unscored = evaluate_run(wanted, run, criteria, Part(*part), words_only)
    else:
        found = Side.read([result] if result else [], None)
        tables, unscored = evaluate(wanted, found, criteria, Part(*part))
    if as_json:
        figures = {name: _as_json(table, errors, unscored) for name, table in tables.items()}
        click.echo(json.dumps(figures, indent=2, ensure_ascii=False))
        return
    for name, table in tables.items():
        _print(name, table, errors)
    if unscored:
        click.echo("Not scored, but different in the gold and the result:")
    for (what, option), count in unscored.most_common():
        click.echo(f"{count:6}  {what}{f'; to score: {option}' if option else ''}")
