from pathlib import Path

import click

from cascade.cli import options
from cascade.interchange.clark import report
from cascade.interchange.clark.importing import import_clark


@click.command("import-clark")
@click.argument(
    "sources",
    metavar="SOURCE...",
    nargs=-1,
    required=True,
    type=click.Path(path_type=Path, exists=True),
)
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    required=True,
    type=click.Path(path_type=Path),
    help="A new or empty folder for the queries.",
)
@click.option("--tokenizer", metavar="NAME", help="CLaRK's tokenizer for queries that name none.")
@click.option(
    "--skip-missing", is_flag=True, help="Write multiqueries without the steps they lack."
)
@options.encoding
def command(
    sources: tuple[Path, ...], output: Path, tokenizer: str | None, skip_missing: bool
) -> None:
    """Translate a CLaRK working directory or exported files.

    DIR/REPORT.txt names what was left out and why, and each assumption.

    \b
    Example:
      cascade import-clark corpora/clark-export.xml -o imported
    """
    result = import_clark(sources, output, tokenizer, skip_missing)
    click.echo(f"{result.summary()} See {output / report.FILE}", err=True)
