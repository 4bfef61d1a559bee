import sys
from pathlib import Path

import click

from cascade import bundled
from cascade.cli import options
from cascade.corpus.running import Run
from cascade.corpus.units import Options
from cascade.document.parsing import XmlText
from cascade.errors import Location
from cascade.files import writing
from cascade.multiquery.program import Loaded


def _print_event(event: str, location: Location, detail: str) -> None:
    click.echo(f"{location}: {event}: {detail}", err=True)


@click.command("run")
@click.argument("multiquery")
@click.argument("corpus", type=options.PATH)
@options.output
@click.option("--from", "source_format", type=click.Choice(["xml"]), help="The corpus's format.")
@click.option("--all", "all_analyses", is_flag=True, help="Give every analysis of each unit.")
@options.max_analyses
@click.option("--trace", is_flag=True, help="Print each step, jump, choice point and withdrawal.")
@options.encoding
def command(
    multiquery: str,
    corpus: Path,
    output: Path | None,
    source_format: str | None,
    all_analyses: bool,
    max_analyses: int,
    trace: bool,
) -> None:
    """Run a multiquery on a corpus.

    MULTIQUERY is a query file or the name of a bundled one; a CORPUS of - is standard input.
    The status is 1 if a unit failed or a constraint was violated, and 2 if it could not run.

    \b
    Example:
      cascade run en-chunks corpora/en-tagged.xml -o chunked.xml
    """
    settings = Options(max_analyses if all_analyses else None, _print_event if trace else None)
    query = Loaded.read(bundled.find(multiquery))
    run = Run(query, settings, lambda problem: click.echo(problem, err=True))
    writing.write(output, run.annotate(XmlText.open(corpus)))
    run.finish()
    sys.exit(1 if run.problems else 0)
