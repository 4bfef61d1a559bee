"""The `cascade` command: a thin file for each subcommand."""

import atexit
import gc
import io
import logging
import os
import shlex
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from cascade.base.errors import CascadeError, log, unknown
from cascade.base.recursion import deep_recursion
from cascade.cli import interrupts

#: The commands, under the headings of the help.
_GROUPS = {
    "Run rules": ("run", "list", "init", "convert"),
    "Write and debug rules": ("check", "explain", "test", "schema"),
    "Look at corpora and results": ("show", "grep", "diff", "eval"),
    "Build a treebank": ("annotate", "export", "compare", "merge"),
    "Learn models": ("learn", "download"),
    "Grammars and other systems": ("parse", "nep", "import-clark"),
}
_COMMANDS = tuple(name for names in _GROUPS.values() for name in names)
COULD_NOT_RUN = 2


def _use_utf8() -> None:
    """Write UTF-8 and line feeds. Windows gives a redirected stream a code page and CR LF."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file's name may hold bytes that are no text.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


class _Commands(click.Group):
    """Imports only the command that is run, and turns errors into messages."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        _use_utf8()  # before the arguments are read, for help and usage errors
        with deep_recursion():
            return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"cascade.cli.{cmd_name.replace('-', '_')}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the commands in groups, each with the whole of its first sentence."""
        width = max(map(len, _COMMANDS))
        for heading, names in _GROUPS.items():
            commands = {name: command for name in names if (command := self.get_command(ctx, name))}
            rows = [
                (n.ljust(width), c.get_short_help_str(sys.maxsize)) for n, c in commands.items()
            ]
            with formatter.section(heading):
                formatter.write_dl(rows)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in _COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            if Path(args[0]).is_file():
                ctx.fail(f"a command comes before the files, as in: cascade run {shlex.join(args)}")
            ctx.fail(unknown("command", args[0], _COMMANDS))
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with interrupts.heeding_signals():
                return super().invoke(ctx)
        except CascadeError as error:
            message = str(error)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would flush
            sys.exit(128 + 13)
        except OSError as error:
            message = f"{error.filename or 'cascade'}: {error.strerror or error}"
        except RecursionError:
            message = "cascade: the input is nested too deeply"
        except MemoryError:
            message = 'cascade: out of memory; with unit="…" a multiquery streams its corpus'
        except KeyboardInterrupt:
            click.echo(interrupts.MESSAGE, err=True)
            sys.exit(interrupts.STATUS)
        click.echo(message, err=True)
        sys.exit(COULD_NOT_RUN)


class _Warnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        click.echo(f"warning: {record.getMessage()}", file=sys.stderr)


_warnings = _Warnings()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="cascade-xml", prog_name="cascade")
def main() -> None:
    """Rule-based annotation of XML corpora.

    \b
    To begin:
      cascade init demo
      cascade run en-chunks demo/corpora/en-tagged.xml
    """
    gc.set_threshold(100_000, 50, 50)  # little here is cyclic garbage
    atexit.register(gc.freeze)  # or Python would search all that is left before it ends
    log.addHandler(_warnings)
