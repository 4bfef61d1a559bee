import os
import sys
import time
from contextlib import closing, nullcontext
from functools import partial
from itertools import chain
from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import CascadeError, Location, counted
from cascade.cli import COULD_NOT_RUN, format_options, options
from cascade.cli.progress import showing_progress
from cascade.corpus.destinations import Destination, gathered, includes_for, plan
from cascade.corpus.running import Run, Task
from cascade.corpus.units import Options
from cascade.corpus.workers import Alone, Job, Processes, Workers, cores
from cascade.document.editing.events import Event, Scanned
from cascade.files import encodings
from cascade.multiquery.program import Loaded

_INCOMPLETE = "the run is incomplete, because of the error above"


def _print_event(event: Event) -> None:
    if not isinstance(event, Scanned):
        click.echo(str(event), err=True)


@click.command("run")
@click.argument("multiquery")
@format_options.input_and_output
@click.option("--no-output", is_flag=True, help="Write no corpus: only problems and reports.")
@click.option("--all", "all_analyses", is_flag=True, help="Give every analysis of each unit.")
@options.max_analyses
@click.option("--trace", is_flag=True, help="Print each step, jump, choice point and withdrawal.")
@click.option("--reports", type=options.PATH, help="The folder for reports. Default: that of -o.")
@options.allow_exec
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 1024),
    help="Processes. Default: all cores, if that helps.",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on this dask.distributed cluster.")
@click.option("--resume", is_flag=True, help="Skip the corpora whose output is already there.")
@click.option("--profile", is_flag=True, help="Print the time and matches of each step and rule.")
@click.option(
    "--summary", is_flag=True, help="End with units, failures and time, as on a terminal."
)
def command(
    multiquery: str,
    corpora: tuple[Path, ...],
    output: str | None,
    source_format: str | None,
    target_format: str | None,
    flat: bool,
    columns: tuple[str, ...],
    keep_encoding: bool,
    no_output: bool,
    all_analyses: bool,
    max_analyses: int,
    trace: bool,
    reports: Path | None,
    allow_exec: bool,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    profile: bool,
    summary: bool,
) -> None:
    """Run a multiquery on corpora.

    MULTIQUERY is a query file or the name of a bundled one. A CORPUS is a file, a folder, or - for
    standard input. The status is 1 if a unit failed or a constraint was violated, and 2 if it
    could not run.

    \b
    Example:
      cascade run en-chunks corpora/en-tagged.xml -o chunked.xml
    """
    start = time.monotonic()
    if trace and (profile or scheduler):
        raise click.UsageError("--trace cannot be combined with --profile or --scheduler")
    settings = Options(
        max_analyses if all_analyses else None, _print_event if trace else None, profile
    )
    job = Job(bundled.find(multiquery), allow_exec, encodings.assumed.get(), settings)
    query = Loaded.read(job.path, allow_exec)
    run = Run(
        query,
        lambda problem: click.echo(problem, file=sys.stderr),
        _workers(query, job, jobs, scheduler),
    )
    is_report = None in run.reports.steps
    if is_report and target_format:
        raise click.UsageError(
            'the result is a report, whose format is set by format="tsv" or "csv"'
        )
    if keep_encoding and (is_report or no_output):
        raise click.UsageError("--keep-encoding is for a corpus, and this run writes none")
    if is_report:
        destinations = gathered(corpora, output)
        run.reports.steps[None].check_file_name(output or "")
    elif no_output:
        if output or target_format or resume:
            raise click.UsageError("--no-output cannot be combined with -o, --to or --resume")
        destinations = gathered(corpora, os.devnull)
    else:
        destinations = plan(corpora, output, target_format, source_format, keep_encoding)
    _refuse_overwriting_query(query, destinations)
    used = [path for each in destinations for path in (each.source, each.target) if path]
    report_paths = run.reports.paths(
        reports or destinations[0].home, [*used, *query.files], is_chosen=reports is not None
    )
    includes = includes_for(destinations, is_report)
    if resume:
        destinations = _unfinished(destinations, query, run)
    tasks = [
        Task(
            partial(each.open, source_format, flat, columns, includes),
            each.format,
            columns,
            each.on_left_out,
        )
        for each in destinations
    ]
    on_terminal = sys.stderr.isatty() and not trace
    has_bar = on_terminal and (output is not None or no_output or not sys.stdout.isatty())
    sources = [each.source for each in destinations]
    try:
        with showing_progress(run, sources) if has_bar else nullcontext():
            _write(run, tasks, destinations, is_report)
        run.reports.write(report_paths)
    except CascadeError as error:
        if not (summary or (on_terminal and run.units)):
            raise
        click.echo(error, err=True)
        click.echo(f"{_summary(run, time.monotonic() - start)}; {_INCOMPLETE}", err=True)
        sys.exit(COULD_NOT_RUN)
    run.finish()
    for line in run.profile.lines() if profile else ():
        click.echo(line, err=True)
    if summary or on_terminal:
        click.echo(_summary(run, time.monotonic() - start), err=True)
    sys.exit(1 if run.problems else 0)


def _refuse_overwriting_query(query: Loaded, destinations: list[Destination]) -> None:
    files = {path.resolve() for path in query.files}
    for each in destinations:
        if each.target and each.target.resolve() in files:
            message = "the result would overwrite this file, which the multiquery uses"
            raise CascadeError(message, Location(str(each.target)))


def _workers(query: Loaded, job: Job, jobs: int | None, scheduler: str | None) -> Workers:
    if scheduler:
        from cascade.corpus.cluster import Cluster

        return Cluster(query, job, scheduler)
    if job.options.observer or (jobs or cores()) == 1:
        return Alone(query, job.options)
    return Processes(query, job, jobs)


def _unfinished(destinations: list[Destination], query: Loaded, run: Run) -> list[Destination]:
    if run.reports.steps:
        raise click.UsageError("--resume would leave the finished corpora out of the reports")
    changed = max(path.stat().st_mtime for path in query.files)
    rest = [each for each in destinations if not each.is_finished(since=changed)]
    finished = len(destinations) - len(rest)
    click.echo(f"already finished: {finished:,} of {counted(len(destinations), 'file')}", err=True)
    return rest


def _write(run: Run, tasks: list[Task], destinations: list[Destination], is_report: bool) -> None:
    with closing(run.results(tasks)) as results:
        if is_report:
            for _ in chain.from_iterable(results):
                pass
            destinations[0].write(run.reports.text(None, destinations[0].target))
        else:
            format_options.write_each(destinations, lambda _: next(results))


def _summary(run: Run, seconds: float) -> str:
    others = run.problems - run.failures
    problems = f", {counted(others, 'other problem')}" if others > 0 else ""
    return f"{counted(run.units, 'unit')}, {run.failures:,} failed{problems}, {seconds:.1f} s"
