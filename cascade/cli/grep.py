import os
import sys
from pathlib import Path

import click
from rich.cells import cell_len

from cascade.base.errors import CascadeError
from cascade.cli import COULD_NOT_RUN, format_options, options
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import open_corpus
from cascade.document.reading.includes import Includes
from cascade.steps.reports.concordance import Hit
from cascade.workbench.search.searching import PatternSearch, TextSearch, XPathSearch
from cascade.workbench.terminal import printable

_ROWS_AT_ONCE = 1000
#: A longer match pushes its own right context along, but not that of the other rows.
_WIDEST_MATCH = 40


class _Columns:
    """Prints hits a block at a time. Columns only ever widen."""

    def __init__(self) -> None:
        self._rows: list[list[str]] = []
        self._widths = [0, 0, 0]

    def add(self, hit: Hit) -> None:
        self._rows.append([printable(str(cell)) for cell in hit])
        if len(self._rows) == _ROWS_AT_ONCE:
            self.flush()

    def flush(self) -> None:
        used = [[cell_len(cell) for cell in row[:3]] for row in self._rows]
        self._widths = [max(column) for column in zip(self._widths, *used, strict=True)]
        self._widths[2] = min(self._widths[2], _WIDEST_MATCH)
        for (place, left, match, right), taken in zip(self._rows, used, strict=True):
            gaps = [" " * (width - n) for width, n in zip(self._widths, taken, strict=True)]
            place, match = click.style(place, fg="magenta"), click.style(match, "red", bold=True)
            click.echo(f"{place}{gaps[0]}  {gaps[1]}{left}  {match}{gaps[2]}  {right}".rstrip())
        self._rows.clear()


@click.command("grep")
@click.argument("pattern")
@format_options.corpora
@click.option("--xpath", is_flag=True, help="PATTERN is an XPath.")
@click.option(
    "--reads",
    type=click.Choice(["content", "text"]),
    default="content",
    show_default=True,
    help="Match in each element's content, or in the running text, through its markup.",
)
@click.option("-i", "--ignore-case", is_flag=True, help="Compare without regard to case.")
@click.option("-c", "--count", is_flag=True, help="Print only the number of hits in each file.")
@click.option(
    "--width",
    type=click.IntRange(min=0),
    default=30,
    show_default=True,
    help="Characters of context on each side.",
)
@click.option("--whole", is_flag=True, help="Search each file as one tree, not by sentences.")
@format_options.source_format
@format_options.flat
@format_options.columns
@options.encoding
def command(
    pattern: str,
    corpora: tuple[Path, ...],
    xpath: bool,
    reads: str,
    ignore_case: bool,
    count: bool,
    width: int,
    whole: bool,
    source_format: str | None,
    flat: bool,
    columns: tuple[str, ...],
) -> None:
    """Print a concordance of one pattern or XPath.

    The pattern is tried on the content of every element; ["NN#"] tests @pos. A CORPUS is a file, a
    folder, or - for standard input. The status is 0 if something was found, 1 if not, and 2 if it
    could not run.

    \b
    Examples:
      cascade grep '["JJ"]+, ["NN#"]' corpora/en-tagged.xml
      cascade grep -i '"the", $WORD' corpora/letter.xml
      cascade grep --xpath '//hi' corpora/letter.xml
    """
    if xpath and ignore_case:
        raise click.UsageError("-i is for patterns; in an XPath, write lower-case(.) = 'word'")
    if xpath and reads == "text":
        raise click.UsageError("--reads text is for patterns, not for --xpath")
    if os.path.isfile(pattern) and not corpora[0].exists():  # noqa: PTH113 (any text is safe here)
        raise click.UsageError(f"the pattern comes first: cascade grep '{corpora[0]}' {pattern}")
    pattern_search = TextSearch if reads == "text" else PatternSearch
    search = XPathSearch(pattern) if xpath else pattern_search(pattern, ignore_case)
    table, has_found, has_failed = _Columns(), False, False
    paths = list(files_in(corpora))
    includes = Includes.among(paths)
    names_files = len(paths) > 1 or corpora[0].is_dir()
    for path in paths:
        try:
            xml = open_corpus(path, source_format, flat, columns, includes).xml
            hits = 0
            for hit in search.hits(xml, width, whole):
                hits, has_found = hits + 1, True
                if not count:
                    table.add(hit)
            if count:
                click.echo(f"{printable(xml.file)}:{hits}" if names_files else hits)
        except CascadeError as error:
            if error.location is None:  # the XPath's fault, so the next file would fare no better
                raise
            click.echo(error, err=True)
            has_failed = True
    table.flush()
    if not has_found and search.hint:
        click.echo(f"nothing found: {search.hint}", err=True)
    sys.exit(COULD_NOT_RUN if has_failed else 0 if has_found else 1)
