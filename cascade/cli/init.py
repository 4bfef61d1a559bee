from pathlib import Path

import click

from cascade import bundled
from cascade.base.errors import counted


@click.command("init")
@click.argument("folder", type=click.Path(path_type=Path, file_okay=False))
def command(folder: Path) -> None:
    """Copy the bundled examples into FOLDER, to start from.

    \b
    Example:
      cascade init my-rules
    """
    copied = counted(bundled.copy_to(folder), "file")
    first = [folder / "multiqueries/en-chunks.xml", folder / "corpora/en-tagged.xml"]
    click.echo(f"Copied {copied}. Try:\n  cascade run {first[0]} {first[1]}", err=True)
