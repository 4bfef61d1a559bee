import json
from pathlib import Path
from typing import get_args

import click

from cascade import bundled
from cascade.base.errors import unknown
from cascade.cli import format_options, options
from cascade.corpus.running import Run
from cascade.multiquery.program import Loaded
from cascade.workbench.score import report
from cascade.workbench.score.evaluating import Part, Side, evaluate, evaluate_run
from cascade.workbench.score.phrases import Criteria, Measure
from cascade.workbench.score.scoring import GIVABLE


def _part(_context: click.Context, _option: click.Parameter, text: str) -> tuple[int, int, int]:
    chosen, _, parts = text.partition("/")
    first, _, last = chosen.partition("-")
    numbers = [int(n) if n.isdecimal() else 0 for n in (first, last or first, parts)]
    if not 0 < numbers[0] <= numbers[1] <= numbers[2]:
        raise click.BadParameter("write it as 5/5 for the last fifth, or 1-4/5 for the rest")
    return numbers[0], numbers[1], numbers[2]


def _names(text: str) -> list[str]:
    return list(dict.fromkeys(text.replace(",", " ").split()))


def _given(_context: click.Context, _option: click.Parameter, text: str | None) -> list[str] | None:
    for name in _names(text or ""):
        if name not in GIVABLE:
            raise click.BadParameter(unknown("attribute", name, GIVABLE))
    return None if text is None else _names(text)


def _are_one_file(gold: tuple[Path, ...], result: Path) -> bool:
    return [path.resolve() for path in gold] == [result.resolve()]


@click.command("eval")
@click.argument("gold", nargs=-1, required=True, type=options.PATH)
@click.option("--run", "multiquery", help="Score this on the gold without phrases or marks.")
@click.option("--words-only", is_flag=True, help="With --run, start from the words alone.")
@click.option(
    "--given",
    callback=_given,
    metavar="upos,lemma",
    help="With --run, start from the words and these of their attributes.",
)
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
@click.option("--errors", type=click.IntRange(min=0), help="How many kinds to list for a layer.")
@click.option("--details", default="", metavar="las,lemmas", help="Print these layers in full.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    gold: tuple[Path, ...],
    multiquery: str | None,
    words_only: bool,
    given: list[str] | None,
    result: Path | None,
    measure: Measure,
    labels: str,
    attributes: str,
    lexical: bool,
    part: tuple[int, int, int],
    errors: int | None,
    details: str,
    as_json: bool,
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Score a multiquery, or a result, against gold annotation.

    Phrases, marks, functions, tags, lemmas, features and dependencies are scored, if the gold has
    them.

    \b
    Example:
      cascade run en-chunks corpora/en-tagged.xml -o gold.xml    # then correct it
      cascade eval gold.xml --run en-chunks
    """
    if (multiquery is None) == (result is None):
        raise click.UsageError("give either --run MULTIQUERY or --result FILE")
    if (words_only or given is not None) and multiquery is None:
        option = "--words-only" if words_only else "--given"
        raise click.UsageError(f"{option} says what --run starts from, so it needs --run")
    if words_only and given is not None:
        raise click.UsageError("give either --words-only or --given")
    query = multiquery and Loaded.read(bundled.find(multiquery), allow_exec)
    criteria = Criteria(measure, _names(labels), lexical, _names(attributes.replace("@", "")))
    wanted = Side.read(gold, source_format)
    if query:
        run = Run(query, lambda problem: click.echo(problem, err=True))
        evaluation = evaluate_run(wanted, run, criteria, Part(*part), () if words_only else given)
    else:
        assert result is not None
        found = wanted if _are_one_file(gold, result) else Side.read([result], None)
        evaluation = evaluate(wanted, found, criteria, Part(*part))
    if as_json:
        click.echo(json.dumps(report.as_json(evaluation, errors), indent=2, ensure_ascii=False))
    else:
        click.echo("\n".join(report.as_text(evaluation, errors, _names(details))))
