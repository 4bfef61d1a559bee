import sys

import click

from cascade import bundled
from cascade.base.errors import counted
from cascade.cli import options
from cascade.workbench.check.report import check


@click.command("check")
@click.argument("queries", metavar="QUERY...", nargs=-1, required=True)
@options.encoding
def command(queries: tuple[str, ...]) -> None:
    """Show all errors and likely mistakes in query files.

    The status is 2 if there is an error; warnings alone leave it 0.

    \b
    Example:
      cascade check multiqueries/en-chunks.xml
    """
    findings = [check(bundled.find(query)) for query in queries]
    errors = dict.fromkeys(error for each in findings for error in each.errors)
    warnings = dict.fromkeys(warning for each in findings for warning in each.warnings)
    for line in [*errors, *(f"warning: {warning}" for warning in warnings)]:
        click.echo(line)
    click.echo(f"{counted(len(errors), 'error')}, {counted(len(warnings), 'warning')}")
    sys.exit(2 if errors else 0)
