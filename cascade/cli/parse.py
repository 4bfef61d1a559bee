import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import click

from cascade.base.errors import Location, UnitError, counted, located
from cascade.cli import options, parser_options
from cascade.files.reading import STDIN, display_name, read_lines
from cascade.parsing import notations
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.parser import SentenceParser
from cascade.parsing.ranking import best_first
from cascade.parsing.sentences import read_sentence
from cascade.parsing.trees import ParsedString, bracketed
from cascade.query.models import is_bundled_name


class _Parses(NamedTuple):
    trees: Iterable[str]
    #: None for a model, which allows every tree.
    total: int | None = None
    why_none: str = ""


@click.command("parse")
@click.argument("grammar_file", metavar="GRAMMAR", type=options.PATH)
@click.argument("file", type=options.PATH, default=STDIN)
@click.option("--count", is_flag=True, help="Print only the number of parses of each line.")
@click.option("--best", type=click.IntRange(min=1), metavar="N", help="Print the N best parses.")
@click.option("--model", type=options.PATH, metavar="NAME", help="Order the parses by a model.")
@click.option("--engine", type=click.Choice(["packed", "network"]), default="packed")
@options.max_analyses
@parser_options.settings
@options.encoding
def command(
    grammar_file: Path,
    file: Path,
    count: bool,
    best: int | None,
    model: Path | None,
    engine: str,
    max_analyses: int,
    start: str | None,
    shallow: bool,
    tagged: bool,
    filters: str,
    budget: int,
) -> None:
    """Parse one sentence a line with a context-free or feature grammar, or a model.

    Each parse is a line, the best first, and a blank line ends a sentence's parses. The status
    is 1 if a sentence has none; with --count, 0 is an answer like any other. GRAMMAR may be a
    .model file or a bundled model's name, which gives one tree unless --best asks for more.

    \b
    Example:
      echo "the boy eats an apple" | cascade parse queries/en/toy.cfg
    """
    grammar = None
    if grammar_file.suffix == ".model" or is_bundled_name(str(grammar_file), Path()):
        if count or model or start or shallow or engine != "packed":
            raise click.UsageError(
                f"--count, --model, --start, --shallow and --engine need a grammar, "
                f"and '{grammar_file}' is no grammar file"
            )
        model, best = grammar_file, best or 1
    else:
        grammar = parser_options.read_grammar(grammar_file, start, shallow, tagged)
        if engine == "network":
            notations.refuse_features(grammar, "the network")
    named = None
    if model:
        from cascade.cli import parse_models

        named = parse_models.read_model(model)
        labels = named.scorer.labels
        if grammar:
            notations.warn_of_strange_labels(grammar, named.name, labels)

    def by_grammar(grammar: Grammar, words: list[Word]) -> _Parses:
        parser, span_score = SentenceParser(grammar, words, shallow), None
        if named and words and not count:
            span_score = parse_models.model_forest(named, words, tagged).score
        derivations: Iterable[ParsedString]
        if engine == "packed":
            forest = parser.forest(span_score)
            total, derivations = forest.count, best_first(forest)
        else:
            from cascade.nep.pnep import Pnep

            network = Pnep(grammar, words, shallow, filters == "exact", span_score)
            derivations = network.derivations(budget)
            total = len(derivations)
        trees = (bracketed(parser.analysis(parsed).trees, words) for parsed in derivations)
        return _Parses(trees, total, parser.why_no_parse() if words and not total else "")

    def parse(words: list[Word]) -> _Parses:
        if grammar:
            return by_grammar(grammar, words)
        return _Parses(parse_models.model_trees(named, words, tagged) if named and words else ())

    status = 0
    for number, line in enumerate(read_lines(file), 1):
        where = Location(display_name(file), number)
        with located(where):
            words = read_sentence(line, grammar, tagged)
        try:
            trees, total, why_none = parse(words)
            for tree in islice(trees, 0 if count else best or max_analyses):
                click.echo(tree)
        except UnitError as error:
            click.echo(f"{where}: {error}", err=True)
            click.echo("?" if count else "")
            status = 1
            continue
        if why_none:
            click.echo(f"{where}: no parse: {why_none}", err=True)
            status = status or int(not count)
        if total and total > max_analyses and not (count or best):
            click.echo(f"{where}: {max_analyses:,} of {counted(total, 'parse')} shown", err=True)
        click.echo(total if count else "")
    sys.exit(status)
