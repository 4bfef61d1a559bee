"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import click

from cascade.files import encodings

PATH = click.Path(path_type=Path, allow_dash=True)
_Decorator: TypeAlias = Callable[[Callable[..., Any]], Callable[..., Any]]


def together(*parameters: _Decorator) -> _Decorator:
    """One decorator for several, as if they were stacked in this order."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        for parameter in reversed(parameters):
            command = parameter(command)
        return command

    return decorate


def _assume_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> None:
    encoding = name and encodings.canonical(name)
    if name and not encoding:
        raise click.BadParameter(f"unknown encoding '{name}'; try cp1252, cp1251 or latin-1")
    encodings.assumed.set(encoding)


encoding = click.option(
    "--encoding",
    metavar="NAME",
    callback=_assume_encoding,
    expose_value=False,
    help="The encoding of files that are not UTF-8. Default: what they declare, or a guess.",
)
keep_encoding = click.option(
    "--keep-encoding",
    is_flag=True,
    help="Write in the corpus's encoding and with its line ends, as is always done in place.",
)
max_analyses = click.option(
    "--max-analyses",
    type=click.IntRange(min=1),
    default=1000,
    show_default=True,
    help="The most analyses to give for one unit or sentence.",
)
allow_exec = click.option("--allow-exec", is_flag=True, help="Let <exec> and <spacy> run code.")
head_start = together(
    click.option(
        "--encoder",
        metavar="NAME",
        help="Add a pretrained encoder: a folder, or a name on the Hugging Face hub to download.",
    ),
    click.option("--start", metavar="MODEL", help="Go on from a model's file, or a bundled model."),
)
