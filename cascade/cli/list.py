import textwrap

import click

from cascade import bundled


@click.command("list")
def command() -> None:
    """Show the bundled multiqueries, and what each takes.

    \b
    Example:
      cascade list
    """
    described = list(bundled.descriptions())
    indent = max(len(name) for name, _, _ in described) + 2
    for name, gives, takes in described:
        for first, text in ((name, gives), ("", f"takes {takes}")):
            click.echo(
                first.ljust(indent) + f"\n{'':{indent}}".join(textwrap.wrap(text, 100 - indent))
            )
