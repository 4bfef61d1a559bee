from functools import partial
from pathlib import Path

import click

from cascade.base.errors import counted, shortened
from cascade.cli import format_options, options, treebank_options
from cascade.treebank.project.project import Project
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

    Each annotator makes one with `cascade annotate --store`. Here Python stands in for them.

    \b
    Example:
      cp corpora/bg-sentences.xml bg.xml
      python -c "import cascade; cascade.Treebank('bg-parse', 'bg.xml', 'a.sqlite')[0].accept(0)"
      python -c "import cascade; cascade.Treebank('bg-parse', 'bg.xml', 'b.sqlite')[0].accept(1)"
      cascade compare bg-parse bg.xml a.sqlite b.sqlite
    """
    opened = partial(
        Project, multiquery, corpus, format=source_format, allow_exec=allow_exec, read_only=True
    )
    with opened(stores[0]) as one, opened(stores[1]) as other:
        treebank_options.report_strays(one.store)
        treebank_options.report_strays(other.store)
        found = agreement(one, other)
    both = counted(found.sentences, "sentence")
    click.echo(f"{both} accepted in both stores, {found.accepted_by_one:,} in only one")
    for name, figure in found.figures.items():
        click.echo(f"{name:<20}{figure:8.2%}")
    for number in found.differing:
        click.echo(f"sentence {number + 1} differs: {shortened(one.texts[number])}")
    for number in found.rejected:
        text = shortened(one.texts[number])
        click.echo(f"sentence {number + 1} is accepted by one and rejected by the other: {text}")
