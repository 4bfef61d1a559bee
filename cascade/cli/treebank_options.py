"""What `annotate`, `export`, `compare` and `merge` share."""

from collections import Counter
from pathlib import Path

import click

from cascade.base.errors import shortened
from cascade.treebank.project.project import Project
from cascade.treebank.store.store import Store


def _at_most_one(_context: object, _argument: object, values: tuple[str, ...]) -> str | None:
    if len(values) > 1:
        raise click.UsageError("there are too many arguments; a treebank has one corpus")
    return values[0] if values else None


CORPUS = click.Path(path_type=Path, dir_okay=False)
store = click.option(
    "--store",
    type=CORPUS,
    help="The file of decisions. Default: CORPUS.annotations.sqlite.",
)
#: The multiquery may be left out, which click allows only for an argument of any length.
multiquery = click.argument("multiquery", nargs=-1, metavar="[MULTIQUERY]", callback=_at_most_one)
_CHANGED_STATUSES = {
    "ambiguous": "ambiguous again",
    "conflict": "in conflict",
    "doubtful": "in doubt",
}


def report_strays(store: Store) -> None:
    for text in store.strays():
        click.echo(f"kept, but no longer found in the corpus: {shortened(text)}", err=True)


def report_replay(project: Project) -> None:
    statuses = [project.status(number) for number in range(len(project))]
    for number, status in enumerate(statuses):
        if status in _CHANGED_STATUSES:
            text = shortened(project.texts[number])
            click.echo(f"sentence {number + 1} is {_CHANGED_STATUSES[status]}: {text}", err=True)
    report_strays(project.store)
    counts = Counter[str](statuses)
    names = {"accepted": "still resolved", **_CHANGED_STATUSES, "open": "in progress"}
    if project.rules.path is None:  # there were no analyses to replay decisions on
        return
    if told := [f"{counts[status]:,} {name}" for status, name in names.items() if counts[status]]:
        click.echo(f"Decisions replayed: {', '.join(told)}", err=True)
