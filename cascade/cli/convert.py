from collections.abc import Iterator
from pathlib import Path

import click

from cascade.cli import format_options
from cascade.corpus.destinations import Destination, includes_for, plan
from cascade.corpus.formats import open_corpus, write_corpus
from cascade.corpus.formats.xml import unchanged


@click.command("convert")
@format_options.input_and_output
def command(
    corpora: tuple[Path, ...],
    output: str | None,
    source_format: str | None,
    target_format: str | None,
    flat: bool,
    columns: tuple[str, ...],
) -> None:
    """Convert corpora from one format to another.

    A CORPUS is a file, a folder, or - for standard input. Several corpora, or a folder, go to an
    output folder. A warning says what the new format could not hold.

    \b
    Example:
      cascade convert corpora/en-tagged.xml -o tagged.conllu
    """

    destinations = plan(corpora, output, target_format, source_format)
    includes = includes_for(destinations)

    def converted(destination: Destination) -> Iterator[str]:
        xml = open_corpus(destination.source, source_format, flat, columns, includes).xml
        return write_corpus(unchanged(xml), destination.format, xml.file, columns)

    format_options.write_each(destinations, converted)
