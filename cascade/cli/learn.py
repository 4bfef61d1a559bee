import sys
from functools import partial
from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import counted
from cascade.cli import format_options, options
from cascade.corpus.destinations import files_in
from cascade.multiquery.program import Loaded
from cascade.workbench.score.comparing import sentences_in

_FIGURES = {"dephead": "UAS {:.2f}", "deprel": "LAS {:.2f}", "function": "functions {:.2f}% right"}


class _Progress:
    """On a terminal, one line that counts up. Elsewhere, a line for each quarter."""

    def __init__(self) -> None:
        self._step = 1 if sys.stderr.isatty() else 25
        self._shown = ("", 0)

    def __call__(self, what: str, done: float) -> None:
        percent = round(100 * done) // self._step * self._step
        if (what, percent) != self._shown:
            self._shown = what, percent
            end = "\r" if self._step == 1 and percent < 100 else "\n"
            click.echo(f"learning {what}: {percent}%{end}", err=True, nl=False)


@click.command("learn")
@click.argument("corpora", metavar="TREES...", nargs=-1, required=True, type=options.PATH)
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="NAME.model",
    type=click.Path(path_type=Path, dir_okay=False),
    help="The model's file.",
)
@click.option("--hints", metavar="MULTIQUERY", help="Let the model see the phrases that it marks.")
@options.head_start
@format_options.source_format
@format_options.columns
@options.encoding
@options.allow_exec
def command(
    corpora: tuple[Path, ...],
    output: Path,
    hints: str | None,
    encoder: str | None,
    start: str | None,
    source_format: str | None,
    columns: tuple[str, ...],
    allow_exec: bool,
) -> None:
    """Learn a model from annotated corpora.

    TREES are files or folders in any format. The model learns what they have: tags, features,
    lemmas, dependencies, chunks or trees, and function labels. It is for <tag>, <attach>,
    <parse> and <pnep>.

    \b
    Example:
      cascade learn corpora/en-treebank.xml -o ours.model
    """
    from cascade.workbench.learn.head_start import head_start
    from cascade.workbench.learn.training_data import learn_to_file

    say = partial(click.echo, err=True)
    query = Loaded.read(bundled.find(hints), allow_exec) if hints else None
    sentences = sentences_in(corpora, source_format, columns)
    files = list(files_in(corpora))
    begin = partial(head_start, encoder, start, on_download=say)
    scores = learn_to_file(sentences, files, output, query, begin, say, _Progress())
    figures = [_FIGURES.get(n, f"{n} {{:.2f}}% right").format(s) for n, s in scores.tags.items()]
    if scores.phrases is not None:
        figures.insert(
            len(figures) - ("function" in scores.tags), f"phrases F {scores.phrases:.2f}"
        )
    click.echo(f"On {counted(scores.sentences, 'sentence')} set aside: {', '.join(figures)}")
