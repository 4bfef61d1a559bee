import re
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from cascade.base.errors import CascadeError, Location
from cascade.cli import format_options, options
from cascade.corpus.opening import open_corpus
from cascade.document.reading.includes import FOLLOWED
from cascade.files import writing
from cascade.files.reading import STDIN
from cascade.workbench.passages import Passage, Passages
from cascade.workbench.show.figures import as_page, as_svg, figures

_KINDS = {".txt": "text", "": "text", ".svg": "svg", ".html": "html", ".htm": "html"}
_RANGE = re.compile(r"(\d{1,18})(-(\d{0,18}))?")


def _ranges(_context: click.Context, _option: click.Parameter, text: str) -> list[range]:
    ranges = []
    for part in text.split(","):
        found = _RANGE.fullmatch(part.strip())
        first = int(found[1]) if found else 0
        last = int(found[3] or sys.maxsize) if found and found[2] else first
        if not 0 < first <= last:
            raise click.BadParameter("sentences count from 1; write 3, or 3-5, or 3-, or 1,4-6")
        ranges.append(range(first, last + 1))
    return ranges


def _chosen(passages: Passages, ranges: list[range]) -> Iterator[Passage]:
    """Yield the passages in the ranges, reading no further than the last."""
    number, stop = 0, max(each.stop for each in ranges)
    for passage in passages:
        number = passage.number
        if any(number in each for each in ranges):
            yield passage
        if number + 1 == stop:
            return
    if missing := [each.start for each in ranges if each.start > number]:
        message = f"there is no sentence {min(missing)}; the last is {number}"
        raise CascadeError(message, Location(passages.xml.file))


@click.command("show")
@click.argument("corpus", type=options.PATH)
@click.option(
    "-n",
    "--sentence",
    "ranges",
    default="1-",
    callback=_ranges,
    metavar="1,4-6",
    help="Which sentences, from 1. Default: all.",
)
@click.option("-o", "--output", type=options.PATH, help="Write to this .txt, .svg or .html file.")
@click.option(
    "--to",
    "kind",
    type=click.Choice(["text", "svg", "html"]),
    help="How to draw. Default: what the output's name says, or else text.",
)
@click.option(
    "--draw",
    "structure",
    type=click.Choice(["phrases", "dependencies"]),
    help="What to draw. Default: dependencies where a sentence has heads and no phrases.",
)
@click.option("--attributes", is_flag=True, help="In text, give all the attributes of each word.")
@format_options.source_format
@format_options.columns
@options.encoding
def command(
    corpus: Path,
    ranges: list[range],
    output: Path | None,
    kind: str | None,
    structure: str | None,
    attributes: bool,
    source_format: str | None,
    columns: tuple[str, ...],
) -> None:
    """Draw trees in the terminal, as SVG, or on one HTML page.

    CORPUS is a file in any format, or - for standard input. Of the result of `run --all`, each
    analysis is drawn.

    \b
    Examples:
      cascade run en-chunks corpora/en-tagged.xml | cascade show - -n 1-2
      cascade run bg-parse corpora/bg-sentences.xml --all | cascade show - -o trees.html
    """
    target = None if output == STDIN else output
    kind = kind or _KINDS.get(target.suffix.lower() if target else "")
    if kind is None:
        raise click.UsageError("end the output's name in .txt, .svg or .html, or give --to")
    if target and target.resolve() == corpus.resolve():
        raise CascadeError("the drawing would overwrite this corpus", Location(str(target)))
    xml = open_corpus(corpus, source_format, columns=columns, includes=FOLLOWED).xml
    shown = figures(_chosen(Passages(xml), ranges), structure)
    if kind != "text":
        writing.write(target, as_svg(shown) if kind == "svg" else as_page(shown, xml.file))
        return
    from cascade.workbench.show.terminal_trees import as_text  # rich is slow to import

    if target:
        writing.write(target, as_text(shown, attributes, for_terminal=False))
        return
    for text in as_text(shown, attributes, sys.stdout.isatty()):
        click.echo(text, nl=False)
