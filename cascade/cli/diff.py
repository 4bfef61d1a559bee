import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click
from rich.cells import cell_len

from cascade.cli import format_options, options
from cascade.corpus.destinations import files_in
from cascade.corpus.opening import open_corpus
from cascade.document.reading.includes import FOLLOWED, Includes
from cascade.files.reading import STDIN
from cascade.workbench.diff.differences import Change, Difference, differences
from cascade.workbench.passages import Passages
from cascade.workbench.terminal import printable

_SIGNS = {"lost": ("-", "red"), "gained": ("+", "green")}


def _between(
    a: Path, b: Path, format: str | None, includes: Includes = FOLLOWED
) -> Iterator[Difference]:
    if not (a.is_dir() or b.is_dir()):
        texts = (open_corpus(path, format, includes=includes).xml for path in (a, b))
        yield from differences(*map(Passages, texts))
        return
    if not (a.is_dir() and b.is_dir()):
        raise click.UsageError(f"{b if a.is_dir() else a} is no folder; give two files or folders")
    in_a, in_b = ({path.relative_to(folder) for path in files_in([folder])} for folder in (a, b))
    includes = Includes.among(folder / name for folder in (a, b) for name in in_a & in_b)
    for name in sorted(in_a | in_b):
        if name in in_a and name in in_b:
            yield from _between(a / name, b / name, format, includes)
        else:
            yield Difference(
                str(name), [Change("sentences", f"only in {a if name in in_a else b}")]
            )


def _print_totals(counts: Counter[tuple[str, str]]) -> None:
    labels = sorted({label for _, label in counts if label})
    rows = [(printable(label), counts["lost", label], counts["gained", label]) for label in labels]
    rows.sort(key=lambda row: -row[1] - row[2])
    rows.append(("all", sum(row[1] for row in rows), sum(row[2] for row in rows)))
    width = max(5, *(cell_len(row[0]) for row in rows))
    for label, lost, gained in [("label", "lost", "gained"), *rows] if labels else ():
        click.echo(f"{label}{' ' * (width - cell_len(label))} {lost:>8} {gained:>8}")
    if others := [f"{kind} {n:,}" for (kind, label), n in counts.most_common() if not label]:
        click.echo(f"{'Other differences' if labels else 'Differences'}: {', '.join(others)}")


@click.command("diff")
@click.argument("a", type=options.PATH)
@click.argument("b", type=options.PATH)
@format_options.source_format
@options.encoding
def command(a: Path, b: Path, source_format: str | None) -> None:
    """List the phrases lost (-) and gained (+) from A to B.

    A and B are files in any format, or two folders. Other differences (~), as in words or
    attributes, are listed too. The status is 0 if they are the same, 1 if not, and 2 if it could
    not run.

    \b
    Example:
      cascade run en-np corpora/en-tagged.xml -o before.xml
      cascade run en-chunks corpora/en-tagged.xml -o after.xml
      cascade diff before.xml after.xml
    """
    if a == b == STDIN:
        raise click.UsageError("only one of A and B can be standard input")
    counts = Counter[tuple[str, str]]()
    for title, changes in _between(a, b, source_format):
        lines = [click.style(printable(title), bold=True)]
        for kind, text, label in changes:
            counts[kind, label] += 1
            sign, colour = _SIGNS.get(kind, (f"~ {kind}:", "yellow"))
            lines.append(click.style(f"  {sign} {printable(text)}", fg=colour))
        click.echo("\n".join(lines))
    if counts:
        click.echo()
        _print_totals(counts)
    sys.exit(1 if counts else 0)
