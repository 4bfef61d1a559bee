import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import click

from cascade.cli import options, parser_options
from cascade.errors import Location, UnitError, located
from cascade.files.reading import STDIN, display_name, read_lines
from cascade.parsing.chart import Chart
from cascade.parsing.derivations import Walker
from cascade.parsing.grammar import Word
from cascade.parsing.packing import pack
from cascade.parsing.sentences import read_sentence
from cascade.parsing.trees import ParsedString, bracketed, rebuild


@click.command("parse")
@click.argument("grammar_file", metavar="GRAMMAR", type=options.PATH)
@click.argument("file", type=options.PATH, default=STDIN)
@click.option("--count", is_flag=True, help="Print only the number of parses of each line.")
@click.option("--engine", type=click.Choice(["packed", "network"]), default="packed")
@options.max_analyses
@parser_options.settings
@options.encoding
def command(
    grammar_file: Path,
    file: Path,
    count: bool,
    engine: str,
    max_analyses: int,
    start: str | None,
    shallow: bool,
    tagged: bool,
    filters: str,
    budget: int,
) -> None:
    """Parse one sentence a line with a context-free grammar.

    Each parse is a line, and a blank line ends a sentence's parses. The status is 1 if a
    sentence has none; with --count, 0 is an answer like any other.

    \b
    Example:
      echo "the boy eats an apple" | cascade parse queries/en/toy.cfg
    """
    grammar = parser_options.read_grammar(grammar_file, start, shallow, tagged)

    def parse(words: list[Word]) -> tuple[int, Iterable[ParsedString], Chart]:
        chart = Chart(grammar, words)
        if engine == "packed":
            forest = pack(chart, shallow)
            return forest.count, Walker(forest).derivations(), chart
        from cascade.nep.pnep import Pnep

        found = Pnep(grammar, words, shallow, filters == "exact").derivations(budget)
        return len(found), found, chart

    status = 0
    for number, line in enumerate(read_lines(file), 1):
        where = Location(display_name(file), number)
        with located(where):
            words = read_sentence(line, grammar, tagged)
        try:
            total, derivations, chart = parse(words)
        except UnitError as error:
            click.echo(f"{where}: {error}", err=True)
            click.echo("?" if count else "")
            status = 1
            continue
        if words and not total:
            click.echo(f"{where}: no parse: {chart.why_no_parse(shallow)}", err=True)
            status = status or int(not count)
        for parsed in islice(derivations, 0 if count else max_analyses):
            click.echo(bracketed(rebuild(grammar, parsed), words))
        if total > max_analyses and not count:
            click.echo(f"{where}: {max_analyses:,} of {total:,} parses shown", err=True)
        click.echo(total if count else "")
    sys.exit(status)
