from pathlib import Path

import click

from cascade.cli import options
from cascade.files import writing
from cascade.workbench.check.schema import schema


@click.command("schema")
@click.option("-o", "--output", type=options.PATH, help="Write here, not to standard output.")
def command(output: Path | None) -> None:
    """Print the RELAX NG schema of queries, for XML editors.

    A query file names it with <?xml-model href="cascade.rng"?> on its first line.

    \b
    Example:
      cascade schema -o cascade.rng
    """
    writing.write(output, [schema()])
