import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import click

from cascade.base.errors import Problem
from cascade.cli import format_options
from cascade.corpus.destinations import Destination, includes_for, plan
from cascade.document.reading.checking import checked_body
from cascade.document.roundtrip.draft import Edited
from cascade.formats import write_corpus
from cascade.formats.origins import Origin
from cascade.formats.xml import NAME as XML
from cascade.formats.xml import unchanged


@click.command("convert")
@format_options.input_and_output
def command(
    corpora: tuple[Path, ...],
    output: str | None,
    source_format: str | None,
    target_format: str | None,
    flat: bool,
    columns: tuple[str, ...],
    keep_encoding: bool,
) -> None:
    """Convert corpora from one format to another.

    A CORPUS is a file, a folder, or - for standard input. Several corpora, or a folder, go to an
    output folder. A warning says what the new format could not hold. The status is 1 if a
    tree written as CoNLL-U has an orphan or a cycle.

    \b
    Example:
      cascade convert corpora/en-tagged.xml -o tagged.conllu
    """

    destinations = plan(corpora, output, target_format, source_format, keep_encoding)
    includes = includes_for(destinations)
    status = 0

    def report(problem: Problem) -> None:
        nonlocal status
        status = 1
        click.echo(problem, err=True)

    def converted(destination: Destination) -> Iterator[str]:
        corpus = destination.open(source_format, flat, columns, includes)
        if destination.format == XML and (original := corpus.original()):
            as_read = chain([corpus.xml.prolog], checked_body(corpus.xml))
            return (original.written(Edited(chunk, [])) for chunk in as_read)
        origin = Origin(corpus.file, corpus.format, source=corpus.source_text(destination.format))
        is_xml = XML in (corpus.format, destination.format)
        # Until it is laid out, XML made from another format has the lines of the user's file.
        chunks = unchanged(corpus.xml) if is_xml else corpus.xml.body
        return write_corpus(
            chunks,
            destination.format,
            corpus.file,
            columns,
            report=report,
            origin=origin,
            on_left_out=destination.on_left_out,
        )

    format_options.write_each(destinations, converted)
    sys.exit(status)
