import sys
from functools import partial
from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import Location, counted, log, share
from cascade.cli import format_options, options
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import Run, Task
from cascade.corpus.units import Options
from cascade.corpus.workers import Alone
from cascade.document.reading.includes import Includes
from cascade.multiquery.program import Loaded
from cascade.workbench.check.examples import rule_locations, trials


def _report_silent_rules(query: Loaded, tasks: list[Task]) -> None:
    run = Run(query, lambda _: None, Alone(query, Options(profiles=True)))
    for result in run.results(tasks):
        for _ in result:
            pass
    run.finish()
    rules, fired = rule_locations(query), run.profile.fired()
    silent = [rule for rule in rules if rule not in fired]
    for rule in silent:
        click.echo(f"{rule}: never fires")
    firing = share(len(rules) - len(silent), len(rules), "rule", "fires", "fire")
    click.echo(f"{firing} on the corpus")


@click.command("test")
@click.argument("queries", metavar="QUERY...", nargs=-1, required=True)
@click.option(
    "--corpus",
    "corpora",
    multiple=True,
    type=options.PATH,
    help="List the rules that never fire on it.",
)
@format_options.source_format
@format_options.flat
@options.encoding
@options.allow_exec
def command(
    queries: tuple[str, ...],
    corpora: tuple[Path, ...],
    source_format: str | None,
    flat: bool,
    allow_exec: bool,
) -> None:
    """Run the examples in queries and the files they call.

    \b
    Example:
      cascade test multiqueries/en-chunks.xml --corpus corpora/en-tagged.xml
    """
    done: dict[tuple[Location, int], bool] = {}
    for name in queries:
        query = Loaded.read(bundled.find(name), allow_exec)
        for example, faults in trials(query):
            if (key := (example.location, example.number)) not in done and faults:
                title = " ".join(filter(None, ("example", example.name, "fails")))
                click.echo("\n    ".join([f"{example.location}: {title}", *faults]))
            done[key] = not faults
        if corpora:
            paths = list(files_in(corpora))
            includes = Includes.among(paths)
            openers = (
                partial(open_corpus, path, source_format, flat, (), includes) for path in paths
            )
            _report_silent_rules(query, [*map(Task, openers)])
    if not done and not corpora:
        log.warning("there are no examples; write one in the query, as in:\n%s", _SAMPLE)
    click.echo(
        f"{counted(sum(done.values()), 'example')} passed, {len(done) - sum(done.values())} failed"
    )
    sys.exit(0 if all(done.values()) else 1)


_SAMPLE = "  <example><input>the/DT cat/NN</input><output>[NP the cat]</output></example>"
