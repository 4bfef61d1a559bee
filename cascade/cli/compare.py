from functools import partial
from pathlib import Path

import click

from cascade.cli import format_options, options, treebank_options
from cascade.errors import counted, shortened
from cascade.treebank.project.bank import Bank
from cascade.treebank.review.agreement import agreement


@click.command("compare")
@treebank_options.multiquery
@click.argument("corpus", type=treebank_options.CORPUS)
@click.argument("stores", nargs=2, type=treebank_options.CORPUS, metavar="STORE STORE")
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    multiquery: str | None,
    corpus: Path,
    stores: tuple[Path, Path],
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Measure how far two annotators' stores agree.

    \b
    Example:
      cascade compare bg-parse corpus.xml first.sqlite second.sqlite
    """
    opened = partial(
        Bank, multiquery, corpus, format=source_format, allow_exec=allow_exec, read_only=True
    )
    with opened(stores[0]) as one, opened(stores[1]) as other:
        treebank_options.report_strays(one)
        treebank_options.report_strays(other)
        found = agreement(one, other)
    both = counted(found.sentences, "sentence")
    click.echo(f"{both} accepted in both stores, {found.accepted_by_one:,} in only one")
    for name, shared, total in (
        ("labelled-bracket F", found.shared_brackets, found.brackets),
        ("identical trees", found.sentences - len(found.differing), found.sentences),
        ("tags", found.shared_tags, found.tags),
    ):
        if total:
            click.echo(f"{name:<20}{shared / total:8.2%}")
    for number in found.differing:
        click.echo(f"sentence {number + 1} differs: {shortened(one.texts[number])}")
