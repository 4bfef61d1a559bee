import sys
from pathlib import Path

import click

from cascade.base.errors import Location, counted, located
from cascade.cli import options, parser_options
from cascade.files import writing
from cascade.interchange.jnep.reading import read
from cascade.interchange.jnep.writing import to_xml
from cascade.nep.network import Moment, Network
from cascade.nep.pnep import Pnep
from cascade.nep.rules import String
from cascade.parsing.chart import Chart
from cascade.parsing.sentences import read_sentence
from cascade.parsing.trees import bracketed, rebuild


def _spelt(string: String) -> str:
    is_plain = all(len(symbol) == 1 for symbol in string)
    return ("" if is_plain else "_").join(string) or "ε"


def _show(network: Network, moment: Moment) -> None:
    click.echo(f"step {moment.steps} ({moment.kind})")
    for number, strings in sorted(moment.configuration.items()):
        name = f"{number} {network.processors[number].name}".strip()
        click.echo(f"  {name}: {' '.join(sorted(map(_spelt, strings)))}")


def _run(network: Network, budget: int, show: bool) -> Moment:
    for moment in network.run(budget):
        if show:
            _show(network, moment)
    click.echo(f"stopped after {counted(moment.steps, 'step')}: {moment.reason}", err=True)
    return moment


@click.command("nep")
@click.argument("file", type=options.PATH)
@click.argument("sentence", required=False)
@click.option("--show", is_flag=True, help="Print every configuration.")
@click.option(
    "--write",
    type=options.PATH,
    metavar="OUT",
    help="Write the network for the sentence, with the plain filters, instead of running it.",
)
@parser_options.settings
@options.encoding
def command(
    file: Path,
    sentence: str | None,
    show: bool,
    write: Path | None,
    start: str | None,
    shallow: bool,
    tagged: bool,
    filters: str,
    budget: int,
) -> None:
    """Run a network of evolutionary processors.

    FILE is a network in jNEP's XML, whose last configuration is printed. With a SENTENCE, FILE
    is a grammar, and its parsing network prints each parsed string and its tree.

    \b
    Examples:
      cascade nep queries/en/toy.cfg "the boy eats an apple" --write boy.xml
      cascade nep boy.xml --show
    """
    if sentence is None:
        if write or file.suffix in (".cfg", ".dat"):
            raise click.UsageError("to make a network from a grammar, give a sentence too")
        network = read(file)
        with located(Location(str(file))):
            last = _run(network, budget, show)
        if not show:
            _show(network, last)
        return
    grammar = parser_options.read_grammar(file, start, shallow, tagged)
    words = read_sentence(sentence, grammar, tagged)
    pnep = Pnep(grammar, words, shallow, exact=filters == "exact" and not write)
    if write:
        writing.write(write, [to_xml(pnep.network)])
        return
    found = pnep.parsed_strings(_run(pnep.network, budget, show))
    for string, parsed in found:
        click.echo(f"{_spelt(string)}\t{bracketed(rebuild(grammar, parsed), words)}")
    if not found:
        click.echo(f"no parse: {Chart(grammar, words).why_no_parse(shallow)}", err=True)
        sys.exit(1)
