from contextlib import suppress
from pathlib import Path

import click

from cascade.cli import format_options, options, treebank_options
from cascade.errors import counted
from cascade.treebank.page import server
from cascade.treebank.page.desk import Desk
from cascade.treebank.treebank import Treebank


@click.command("annotate")
@click.argument("multiquery")
@click.argument("corpus", type=treebank_options.CORPUS)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help=f"0 takes a free one. Default: {server.DEFAULT_PORT}, or a free one if that is taken.",
)
@treebank_options.store
@format_options.source_format
@options.encoding
@options.allow_exec
def command(
    multiquery: str,
    corpus: Path,
    port: int | None,
    store: Path | None,
    source_format: str | None,
    allow_exec: bool,
) -> None:
    """Choose among a multiquery's analyses, in the browser.

    \b
    Example:
      cascade annotate bg-parse corpora/bg-sentences.xml
    """
    with (
        server.listen(port) as listener,
        Treebank(multiquery, corpus, store, format=source_format, allow_exec=allow_exec) as bank,
    ):
        treebank_options.report_replay(bank)
        app = server.application(Desk(bank, corpus.name))
        with suppress(KeyboardInterrupt):
            size = counted(len(bank), "sentence")
            click.echo(f"{size}. Open this address in a browser; Ctrl-C stops.", err=True)
            click.echo(f"http://{server.LOOPBACK}:{listener.getsockname()[1]}/")
            server.serve(app, listener)
