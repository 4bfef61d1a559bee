import re
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from cascade.base.errors import CascadeError, Location, log
from cascade.cli import format_options, options
from cascade.corpus.opening import open_corpus
from cascade.document.nodes import string_value
from cascade.document.reading.includes import FOLLOWED
from cascade.document.words.recognising import CorpusXml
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
    if not passages.unit and passages.rest is not None and string_value(passages.rest).strip():
        log.warning(
            "%s: only its sentences or paragraphs are drawn; --draw text shows all of its text",
            passages.xml.file,
        )


def _refuse_tree_options(kind: str, ranges: list[range], attributes: bool) -> None:
    if kind == "svg":
        raise click.UsageError("--draw text makes no SVG; give --to html or --to text")
    if ranges != [range(1, sys.maxsize + 1)]:
        raise click.UsageError("--draw text shows whole files; -n chooses sentences only for trees")
    if attributes:
        raise click.UsageError(
            "--draw text always gives the attributes of marks; --attributes is only for trees"
        )


def _show_marks(corpora: Iterator[CorpusXml], kind: str, target: Path | None) -> None:
    from cascade.workbench.show import marks_page, terminal_marks  # rich is slow to import
    from cascade.workbench.show.laying_out import lay_out

    texts = map(lay_out, corpora)
    if kind == "html":
        writing.write(target, marks_page.as_page(texts))
    elif target or not sys.stdout.isatty():
        writing.write(target, terminal_marks.as_text(texts, for_terminal=False))
    else:
        for text in terminal_marks.as_text(texts, for_terminal=True):
            click.echo(text, nl=False)


@click.command("show")
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True, type=options.PATH)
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
    type=click.Choice(["phrases", "dependencies", "text"]),
    help="What to draw; text is running text with its marks. Default: phrases, or dependencies"
    " where a sentence has heads and no phrases.",
)
@click.option("--attributes", is_flag=True, help="In text, give all the attributes of each word.")
@format_options.source_format
@format_options.columns
@options.encoding
def command(
    corpora: tuple[Path, ...],
    ranges: list[range],
    output: Path | None,
    kind: str | None,
    structure: str | None,
    attributes: bool,
    source_format: str | None,
    columns: tuple[str, ...],
) -> None:
    """Draw trees, or running text with its marks.

    They are drawn in the terminal or on one HTML page, and trees also as SVG. CORPUS is a file in
    any format, or - for standard input; --draw text takes several. Of the result of `run --all`,
    each analysis is drawn.

    \b
    Examples:
      cascade run en-chunks corpora/en-tagged.xml | cascade show - -n 1-2
      cascade run bg-parse corpora/bg-sentences.xml --all | cascade show - -o trees.html
      cascade run en-chunks corpora/en-tagged.xml | cascade show - --draw text
    """
    target = None if output == STDIN else output
    kind = kind or _KINDS.get(target.suffix.lower() if target else "")
    if kind is None:
        raise click.UsageError("end the output's name in .txt, .svg or .html, or give --to")
    if target and target.resolve() in map(Path.resolve, corpora):
        raise CascadeError("the drawing would overwrite this corpus", Location(str(target)))
    opened = (
        open_corpus(corpus, source_format, columns=columns, includes=FOLLOWED).xml
        for corpus in corpora
    )
    if structure == "text":
        _refuse_tree_options(kind, ranges, attributes)
        _show_marks(opened, kind, target)
        return
    if len(corpora) > 1:
        raise click.UsageError("trees are drawn from one file; only --draw text takes several")
    xml = next(opened)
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
