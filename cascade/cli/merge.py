import shlex
from contextlib import ExitStack, closing
from pathlib import Path

import click

from cascade.base.errors import CascadeError, Location, counted, shortened
from cascade.cli import format_options, options, treebank_options
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.learned_model import model_path, read_training
from cascade.treebank.project.annotated_corpus import AnnotatedCorpus
from cascade.treebank.store.database import is_database
from cascade.treebank.store.store import Store


def _sorted_out(arguments: tuple[str, ...]) -> tuple[str | None, Path, list[Path]]:
    """Tell the multiquery and the corpus from the stores, by what the second argument is."""
    paths = list(map(Path, arguments))
    for path in paths[1:]:
        if not path.is_file():
            raise CascadeError("there is no such file", Location(str(path)))
    has_multiquery = len(paths) > 1 and not is_database(paths[1])
    corpus, *stores = paths[has_multiquery:] or [Path()]
    if not stores or (corpus.is_file() and is_database(corpus)):
        raise click.UsageError("name the corpus, and then the stores to merge")
    return arguments[0] if has_multiquery else None, corpus, stores


def _start_options(stores: list[Path]) -> list[str]:
    """Give the option with which learning began for the first of these stores that had one."""
    for training in (read_training(model_path(store)) for store in stores):
        if name := training.start or training.encoder:
            return ["--start" if training.start else "--encoder", name]
    return []


@click.command("merge")
@click.argument("arguments", nargs=-1, metavar="[MULTIQUERY] CORPUS STORE...")
@click.option(
    "--store",
    type=treebank_options.CORPUS,
    required=True,
    help="The store to add their work to. It is made if it does not exist.",
)
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    arguments: tuple[str, ...], store: Path, source_format: str | None, allow_exec: bool
) -> None:
    """Unite annotators' stores. Their disagreements are left for `cascade annotate`.

    Each annotator makes one with `cascade annotate --store`. Here Python stands in for them.

    \b
    Example:
      cp corpora/bg-sentences.xml bg.xml
      python -c "import cascade; cascade.Treebank('bg-parse', 'bg.xml', 'a.sqlite')[0].accept(0)"
      python -c "import cascade; cascade.Treebank('bg-parse', 'bg.xml', 'b.sqlite')[0].accept(1)"
      cascade merge bg-parse bg.xml a.sqlite b.sqlite --store all.sqlite
    """
    multiquery, corpus_path, paths = _sorted_out(arguments)
    # A `Project` would begin to learn from the trees.
    corpus = AnnotatedCorpus(corpus_path, source_format, Rules(multiquery, allow_exec))
    with ExitStack() as stack:
        others = [stack.enter_context(closing(Store(path, read_only=True))) for path in paths]
        united = stack.enter_context(closing(Store(store)))
        keys = united.register(corpus.identities, corpus.source_xml)
        for path, added in zip(paths, united.merge(others), strict=True):
            new = f"added {counted(added.total(), 'action')} on {counted(len(added), 'sentence')}"
            click.echo(f"{path}: {new if added else 'nothing new'}")
        treebank_options.report_strays(united)
        disputed = [number for number, key in enumerate(keys) if united.work(key).is_disputed]
    for number in disputed:
        click.echo(f"sentence {number + 1} is disputed: {shortened(corpus.texts[number])}")
    if disputed:
        words = ["cascade", "annotate", *filter(None, [multiquery]), corpus_path, "--store", store]
        words += _start_options([store, *paths])
        click.echo(f"{counted(len(disputed), 'sentence')} to settle: {shlex.join(map(str, words))}")
    else:
        click.echo("No sentence is disputed.")
