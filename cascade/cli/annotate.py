from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import click

from cascade.base.errors import counted
from cascade.cli import format_options, options, treebank_options
from cascade.treebank.page import server
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.project.project import Project, default_store
from cascade.treebank.review.adjudication import Adjudication


@click.command("annotate")
@treebank_options.multiquery
@click.argument("corpus", type=treebank_options.CORPUS)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help=f"0 takes a free one. Default: {server.DEFAULT_PORT}, or a free one if that is taken.",
)
@treebank_options.store
@click.option(
    "--learn",
    is_flag=True,
    help="Learn from accepted trees, as without MULTIQUERY. --encoder and --start imply it.",
)
@options.head_start
@click.option("--author", help="Recorded with each action. Default: your login name.")
@click.option(
    "--adjudicate",
    nargs=2,
    type=treebank_options.CORPUS,
    metavar="STORE STORE",
    help="Take the trees on which two stores agree, and settle the others.",
)
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    multiquery: str | None,
    corpus: Path,
    port: int | None,
    store: Path | None,
    learn: bool,
    encoder: str | None,
    start: str | None,
    author: str | None,
    adjudicate: tuple[Path, Path] | None,
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Correct proposed trees in the browser.

    \b
    Example:
      cascade annotate bg-parse corpora/bg-sentences.xml
      cascade annotate corpus.conllu --start ud
    """
    opened = partial(Project, multiquery, corpus, format=source_format, allow_exec=allow_exec)
    with ExitStack() as stack:
        listener = stack.enter_context(server.listen(port))
        paths = adjudicate or ()
        if (store or default_store(corpus)).resolve() in map(Path.resolve, paths):
            raise click.UsageError("adjudication needs a store of its own: name it with --store")
        annotators = [stack.enter_context(opened(path, read_only=True)) for path in paths]
        say = partial(click.echo, err=True)
        project = stack.enter_context(
            opened(store, author=author, learn=learn, start=start, encoder=encoder, on_download=say)
        )
        treebank_options.report_strays(project.store)
        adjudication = Adjudication(project, *annotators) if annotators else None
        if adjudication:
            adjudication.begin()
        if (disputed := Adjudication(project).disputed()) or adjudication:
            click.echo(f"{counted(len(disputed), 'sentence')} to settle.", err=True)
        app = server.application(PageApi(project, corpus.name, adjudication))
        with suppress(KeyboardInterrupt):
            size = counted(len(project), "sentence")
            click.echo(f"{size}. Open this address in a browser; Ctrl-C stops.", err=True)
            click.echo(f"http://{server.LOOPBACK}:{listener.getsockname()[1]}/")
            server.serve(app, listener)
