import sys
from collections.abc import Iterator
from pathlib import Path

import click

from cascade import bundled
from cascade.cli import format_options, options
from cascade.corpus.destinations import Destination, gathered, plan
from cascade.corpus.formats import open_corpus, write_corpus
from cascade.corpus.running import Run
from cascade.corpus.units import Options
from cascade.errors import Location
from cascade.multiquery.program import Loaded


def _print_event(event: str, location: Location, detail: str) -> None:
    click.echo(f"{location}: {event}: {detail}", err=True)


@click.command("run")
@click.argument("multiquery")
@format_options.corpora
@format_options.output
@format_options.source_format
@format_options.target_format
@format_options.flat
@format_options.columns
@options.encoding
@click.option("--all", "all_analyses", is_flag=True, help="Give every analysis of each unit.")
@options.max_analyses
@click.option("--trace", is_flag=True, help="Print each step, jump, choice point and withdrawal.")
@click.option("--reports", type=options.PATH, help="The folder for reports. Default: that of -o.")
@options.allow_exec
def command(
    multiquery: str,
    corpora: tuple[Path, ...],
    output: str | None,
    source_format: str | None,
    target_format: str | None,
    flat: bool,
    columns: tuple[str, ...],
    all_analyses: bool,
    max_analyses: int,
    trace: bool,
    reports: Path | None,
    allow_exec: bool,
) -> None:
    """Run a multiquery on corpora.

    MULTIQUERY is a query file or the name of a bundled one. A CORPUS is a file, a folder, or - for
    standard input. The status is 1 if a unit failed or a constraint was violated, and 2 if it
    could not run.

    \b
    Example:
      cascade run en-chunks corpora/en-tagged.xml -o chunked.xml
    """
    settings = Options(max_analyses if all_analyses else None, _print_event if trace else None)
    query = Loaded.read(bundled.find(multiquery), allow_exec)
    run = Run(query, settings, lambda problem: click.echo(problem, err=True))
    is_report = None in run.reports.steps
    if is_report and target_format:
        raise click.UsageError('the result is a report, whose format is set by format="tsv"')
    destinations = gathered(corpora, output) if is_report else plan(corpora, output, target_format)
    used = [path for each in destinations for path in (each.source, each.target) if path]
    report_paths = run.reports.paths(reports or destinations[0].home, [*used, *query.files])

    def annotated(destination: Destination) -> Iterator[str]:
        xml = open_corpus(destination.source, source_format, flat, columns).xml
        return write_corpus(run.annotate(xml), destination.format, xml.file, columns)

    if is_report:
        for destination in destinations:
            for _ in annotated(destination):
                pass
        destinations[0].write(run.reports.text(None))
    else:
        format_options.write_each(destinations, annotated)
    run.reports.write(report_paths)
    run.finish()
    sys.exit(1 if run.problems else 0)
