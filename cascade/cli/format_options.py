"""What the commands that read and write corpora share."""

from collections.abc import Callable, Iterator, Sequence

import click

from cascade.base.errors import CascadeError, counted
from cascade.cli import options
from cascade.corpus.destinations import Destination
from cascade.corpus.workers import WorkerError
from cascade.document.names import is_name
from cascade.document.words import declaring, recognising
from cascade.formats.guessing import NAMES
from cascade.formats.vertical.lines import FORM


def _column_names(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> tuple[str, ...]:
    names = tuple((text or "").replace(",", " ").split())
    for name in names:
        if not is_name(name) or name in ("xmlns", "join"):
            raise click.BadParameter(f"'{name}' cannot name a column")
        if names.count(name) > 1:
            raise click.BadParameter(f"'{name}' names two columns")
    if text is not None and FORM not in names:
        raise click.BadParameter(f"one column must be '{FORM}', as in {FORM},pos,lemma")
    return names


def _assume_dialect(_context: click.Context, _option: click.Parameter, name: str | None) -> None:
    recognising.assumed.set(declaring.named(name) if name else None)


corpora = click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True, type=options.PATH)
output = click.option(
    "-o",
    "--output",
    type=click.Path(allow_dash=True),
    help="Write to this file or folder, not to standard output.",
)
_format = click.option(
    "--from",
    "source_format",
    type=click.Choice(NAMES),
    help="The format to read. Default: a guess from the name and the content.",
)
_dialect = click.option(
    "--dialect",
    metavar="FILE",
    callback=_assume_dialect,
    expose_value=False,
    help="Where XML keeps its words: a <dialect> file, or a built-in name. Default: a guess.",
)
source_format = options.together(_format, _dialect)
target_format = click.option(
    "--to",
    "target_format",
    type=click.Choice(NAMES),
    help="The format to write. Default: what the output's name says, or else xml.",
)
flat = click.option("--flat", is_flag=True, help="Drop the phrases that a corpus comes with.")
columns = click.option(
    "--columns",
    metavar="NAMES",
    callback=_column_names,
    help="The columns of a vertical or conll file. A vertical's default: word,pos,lemma.",
)
input_and_output = options.together(
    corpora,
    output,
    source_format,
    target_format,
    flat,
    columns,
    options.encoding,
    options.keep_encoding,
)


def write_each(
    destinations: Sequence[Destination], result: Callable[[Destination], Iterator[str]]
) -> None:
    """Write every result. Among several, a corpus that cannot be read does not stop the rest."""
    failed = 0
    for destination in destinations:
        try:
            destination.write(result(destination))
        except CascadeError as error:
            if len(destinations) == 1 or isinstance(error, WorkerError):
                raise
            click.echo(error, err=True)
            failed += 1
    if failed:
        raise CascadeError(f"no output for {failed:,} of {counted(len(destinations), 'file')}")
