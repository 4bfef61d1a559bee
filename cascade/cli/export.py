import sys
from pathlib import Path

import click

from cascade.base.errors import Problem, agreeing, share
from cascade.cli import format_options, options, treebank_options
from cascade.treebank.project.project import Project, default_store


@click.command("export")
@treebank_options.multiquery
@click.argument("corpus", type=treebank_options.CORPUS)
@click.option("-o", "--output", type=options.PATH, help="Write here, not to standard output.")
@treebank_options.store
@click.option("--accepted-only", is_flag=True, help="Leave out sentences without an accepted tree.")
@click.option("--keep-notes", is_flag=True, help="Give each sentence its status, note and authors.")
@format_options.source_format
@format_options.target_format
@options.encoding
@options.keep_encoding
@options.allow_exec
def command(
    multiquery: str | None,
    corpus: Path,
    output: Path | None,
    store: Path | None,
    accepted_only: bool,
    keep_notes: bool,
    source_format: str | None,
    target_format: str | None,
    keep_encoding: bool,
    allow_exec: bool,
) -> None:
    """Write the treebank that `cascade annotate` has built.

    \b
    Example:
      cascade export bg-parse corpora/bg-sentences.xml -o treebank.xml
    """
    store = store or default_store(corpus)
    if multiquery and not store.exists() and default_store(Path(multiquery)).exists():
        raise click.UsageError(f"the multiquery comes first: cascade export {corpus} {multiquery}")
    with Project(
        multiquery, corpus, store, format=source_format, allow_exec=allow_exec, read_only=True
    ) as project:
        treebank_options.report_replay(project)
        problems: list[Problem] = []
        trees = project.export(
            output,
            format=target_format,
            accepted_only=accepted_only,
            keep_notes=keep_notes,
            keep_encoding=keep_encoding,
            on_problem=problems.append,
        )
        for problem in problems:
            click.echo(problem, err=True)
        sentences = sum(not project.is_joined(number) for number in range(len(project)))
        summary = f"{share(trees, sentences, 'sentence', 'has', 'have')} a tree"
        if trees < sentences:
            others = sentences - trees
            unchanged = agreeing(others, "written as it was", "written as they were")
            rest = "left out" if accepted_only else unchanged
            summary += f"; the other {others:,} {agreeing(others, 'is', 'are')} {rest}"
        click.echo(summary, err=True)
    sys.exit(1 if problems else 0)
