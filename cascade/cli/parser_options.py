"""What `parse` and `nep` share."""

from pathlib import Path

import click

from cascade.base.errors import log
from cascade.cli import options
from cascade.nep.network import DEFAULT_BUDGET
from cascade.parsing import notations
from cascade.parsing.grammar import Grammar

settings = options.together(
    click.option("--start", metavar="SYMBOL", help="The start symbol, if not the grammar's."),
    click.option("--shallow", is_flag=True, help="Cover the sentence with subtrees."),
    click.option("--tagged", is_flag=True, help="Words are written word/TAG."),
    click.option(
        "--filters",
        type=click.Choice(["exact", "plain"]),
        default="exact",
        show_default=True,
        help="How the network prunes: from a chart, or by the papers' checks alone.",
    ),
    click.option(
        "--budget",
        type=click.IntRange(min=1),
        default=DEFAULT_BUDGET,
        show_default=True,
        help="The most symbols that the network may hold at once.",
    ),
)


def read_grammar(path: Path, start: str | None, shallow: bool, tagged: bool) -> Grammar:
    grammar = notations.read(path, start)
    if not shallow:
        notations.check_start(grammar)
        notations.warn_of_unreachable(grammar)
    if not tagged and (unproductive := grammar.unproductive()):
        log.warning(grammar.remark(unproductive, notations.UNPRODUCTIVE))
    return grammar
