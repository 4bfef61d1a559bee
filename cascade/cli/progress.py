"""A progress bar, on a terminal, for runs that take a while."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from cascade.base.errors import counted
from cascade.corpus.running import Run
from cascade.files import reading

_QUIET_SECONDS = 0.5


@contextmanager
def showing_progress(run: Run, sources: Sequence[Path]) -> Iterator[None]:
    start, bytes_before = time.monotonic(), reading.bytes_read.total
    draw: Callable[[int], None] | None = None

    def advance() -> None:
        nonlocal draw
        if time.monotonic() - start > _QUIET_SECONDS:
            draw = draw or _bar(stack, run, sources)
            draw(reading.bytes_read.total - bytes_before)

    with ExitStack() as stack:
        run.on_progress = advance
        yield


def _bar(stack: ExitStack, run: Run, sources: Sequence[Path]) -> Callable[[int], None]:
    from rich.console import Console
    from rich.progress import Progress

    # No thread of its own: workers may yet be forked.
    bar = Progress(
        console=Console(file=sys.stderr, force_terminal=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
    )
    is_known = all(path.is_file() for path in sources)
    total = sum(path.stat().st_size for path in sources) if is_known else None
    task, last_drawn = stack.enter_context(bar).add_task("", total=total), 0.0

    def draw(done: int) -> None:
        nonlocal last_drawn
        if time.monotonic() - last_drawn > 0.1:
            bar.update(task, completed=done, description=counted(run.units, "unit"), refresh=True)
            last_drawn = time.monotonic()

    return draw
