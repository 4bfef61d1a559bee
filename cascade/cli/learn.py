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
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    corpora: tuple[Path, ...],
    output: Path,
    hints: str | None,
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Learn tags and phrases from annotated corpora.

    TREES are files or folders in any format, with full trees, flat chunks or only tags.
    The model is for <tag>, <parse> and <pnep>.

    \b
    Example:
      cascade learn corpora/en-treebank.xml -o ours.model
    """
    from cascade.workbench.learn.training_data import learn_to_file

    query = Loaded.read(bundled.find(hints), allow_exec) if hints else None
    sentences = sentences_in(corpora, source_format)
    files = list(files_in(corpora))
    scores = learn_to_file(
        sentences, files, output, query, partial(click.echo, err=True), _Progress()
    )
    figures = [f"{kind} {share:.2f}% right" for kind, share in scores.tags.items()]
    if scores.phrases is not None:
        figures.append(f"phrases F {scores.phrases:.2f}")
    click.echo(f"On {counted(scores.sentences, 'sentence')} set aside: {', '.join(figures)}")
