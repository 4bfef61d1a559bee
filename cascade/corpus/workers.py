"""Who does the batches: this process, or several on this machine."""

import gc
import os
import signal
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from cascade.base.errors import (
    CascadeError,
    holding_warnings,
    relaying_urgent_warnings,
    warn_at_once,
)
from cascade.base.recursion import deep_recursion
from cascade.corpus.batch_work import Done, work
from cascade.corpus.batches import Batch
from cascade.corpus.units import Options
from cascade.files import encodings
from cascade.multiquery.program import Loaded

T = TypeVar("T")
#: A run that is over by then would gain nothing from more processes.
_SECONDS_ALONE = 0.2
_SECONDS_TO_STOP = 1
#: For each worker, how many batches may be under way or waiting to be written.
BATCHES_AHEAD = 4
#: Windows cannot wait for many more pipes at once.
_MOST_ON_WINDOWS = 60


class WorkerError(CascadeError):
    """The run cannot go on, whatever the corpus."""


class Job(NamedTuple):
    """All that another process needs to load the multiquery as this one did."""

    path: Path
    allows_exec: bool
    encoding: str | None
    options: Options

    def load(self) -> Loaded:
        encodings.assumed.set(self.encoding)
        with holding_warnings(lambda _: None):  # they have been given once
            return Loaded.read(self.path, self.allows_exec)


class Workers(Protocol):
    def map(self, batches: Iterator[tuple[T, Batch]]) -> Iterator[tuple[T, Done]]:
        """Do the batches, and give the results in order, each with its batch's tag."""


class Alone:
    def __init__(self, query: Loaded, options: Options) -> None:
        self._query, self._options = query, options

    def map(self, batches: Iterator[tuple[T, Batch]]) -> Iterator[tuple[T, Done]]:
        return ((tag, work(self._query, self._options, batch)) for tag, batch in batches)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Processes:
    """Each has a pipe of its own, where its death shows; with a shared queue it could hang."""

    def __init__(self, query: Loaded, job: Job, count: int | None) -> None:
        self._query, self._job, self._count = query, job, count
        self._pipes: dict[Any, Any] = {}

    def map(self, batches: Iterator[tuple[T, Batch]]) -> Iterator[tuple[T, Done]]:
        if self._count is None:
            deadline = time.monotonic() + _SECONDS_ALONE
            alone = Alone(self._query, self._job.options)
            for result in alone.map(batches):
                yield result
                if time.monotonic() > deadline:
                    break
            ahead = list(islice(batches, 2))
            if len(ahead) < 2:  # one batch is not worth starting a process
                yield from alone.map(iter(ahead))
                return
            batches = chain(ahead, batches)
        count = self._count or cores()
        if sys.platform == "win32":
            count = min(count, _MOST_ON_WINDOWS)
        try:
            yield from self._share(batches, count)
        finally:
            for process in self._pipes.values():
                process.terminate()
            deadline = time.monotonic() + _SECONDS_TO_STOP
            for process in self._pipes.values():
                process.join(max(0, deadline - time.monotonic()))
                process.kill()  # inside libxml2, it heeds nothing else
                process.join()

    def _share(self, batches: Iterator[tuple[T, Batch]], count: int) -> Iterator[tuple[T, Done]]:
        pending: deque[tuple[T, list[Done]]] = deque()
        busy: dict[Any, list[Done]] = {}
        following = next(batches, None)
        while following or pending:
            while following and len(busy) < count and len(pending) < BATCHES_AHEAD * count:
                pipe = (
                    next((pipe for pipe in self._pipes if pipe not in busy), None) or self._start()
                )
                self._talk(pipe, pipe.send, following[1])
                pending.append((following[0], busy.setdefault(pipe, [])))
                following = next(batches, None)
            if pending[0][1]:
                tag, (done,) = pending.popleft()
                yield tag, done
                continue
            from multiprocessing.connection import wait

            ready: list[Any] = wait(list(busy))
            for pipe in ready:
                answer = self._talk(pipe, pipe.recv)
                if isinstance(answer, str):
                    warn_at_once(answer)
                else:
                    busy.pop(pipe).append(answer)

    def _start(self) -> Any:
        import multiprocessing

        forks = sys.platform == "linux"
        context: Any = multiprocessing.get_context("fork" if forks else "spawn")
        ours, theirs = context.Pipe()
        inherited = (self._query, [ours, *self._pipes]) if forks else ()
        gc.freeze()  # or the collector would copy every page that they share
        self._pipes[ours] = context.Process(target=_serve, args=(theirs, self._job, *inherited))
        self._pipes[ours].daemon = True
        self._pipes[ours].start()
        theirs.close()
        return ours

    def _talk(self, pipe: Any, action: Any, *message: Any) -> Any:
        try:
            return action(*message)
        except (EOFError, OSError):
            self._pipes[pipe].join()
            status = self._pipes[pipe].exitcode
            how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
            hint = "; if memory ran out, use fewer --jobs" * (status == -9)
            raise WorkerError(
                f"a worker process {how}, so the run stops unfinished{hint}"
            ) from None


@deep_recursion()
def _serve(pipe: Any, job: Job, query: Loaded | None = None, inherited: Any = ()) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent speaks for all
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    for other in inherited:
        other.close()  # so that the parent's death closes the pipe
    query = query or job.load()
    with suppress(EOFError, ConnectionError), relaying_urgent_warnings(pipe.send):
        while True:
            pipe.send(work(query, job.options, pipe.recv()))
