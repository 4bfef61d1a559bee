import sys
from pathlib import Path

import click

from cascade.cli import format_options, options, treebank_options
from cascade.errors import CascadeError, Location, Problem, counted
from cascade.treebank.treebank import Treebank, default_store


@click.command("export")
@click.argument("multiquery")
@click.argument("corpus", type=treebank_options.CORPUS)
@click.option("-o", "--output", type=options.PATH, help="Write here, not to standard output.")
@treebank_options.store
@click.option("--accepted-only", is_flag=True, help="Leave out sentences without an accepted tree.")
@format_options.source_format
@format_options.target_format
@options.encoding
@options.allow_exec
def command(
    multiquery: str,
    corpus: Path,
    output: Path | None,
    store: Path | None,
    accepted_only: bool,
    source_format: str | None,
    target_format: str | None,
    allow_exec: bool,
) -> None:
    """Write the treebank that `cascade annotate` has built.

    \b
    Example:
      cascade export bg-parse corpora/bg-sentences.xml -o treebank.xml
    """
    store = store or default_store(corpus)
    if not store.exists() and default_store(Path(multiquery)).exists():
        raise click.UsageError(f"the multiquery comes first: cascade export {corpus} {multiquery}")
    if not store.exists():
        message = "there is no such store: run `cascade annotate` first, or name it with --store"
        raise CascadeError(message, Location(str(store)))
    with Treebank(multiquery, corpus, store, format=source_format, allow_exec=allow_exec) as bank:
        treebank_options.report_replay(bank)
        problems: list[Problem] = []
        trees = bank.export(
            output, format=target_format, accepted_only=accepted_only, on_problem=problems.append
        )
        for problem in problems:
            click.echo(problem, err=True)
        rest = "left out" if accepted_only else "written as they were"
        others = f"; the other {len(bank) - trees:,} are {rest}" * (trees < len(bank))
        click.echo(f"{trees:,} of {counted(len(bank), 'sentence')} have a tree{others}", err=True)
    sys.exit(1 if problems else 0)
