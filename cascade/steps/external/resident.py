"""A program that stays running, and answers one request after another."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.util import Finalize
from threading import Lock
from typing import TypeVar

from cascade.base.errors import CascadeError, UnitError, shortened
from cascade.steps.external.command import SHOWN_CHARACTERS, Command, kill
from cascade.steps.external.pipes import Overflow, Pipes

T = TypeVar("T")
#: A worker has one second to stop, and its programs must end within that.
_SECONDS_TO_END = 0.4
_MOST_FALSE_STARTS = 3


class WrongAnswer(Exception):
    """Its text says what the program did, as in "printed no tag"."""


class Resident:
    """The program starts at the first request, and again at the request after a failure."""

    def __init__(self, command: Command) -> None:
        self._command = command
        self._lock = Lock()
        self._running: _Running | None = None
        self._finalizer: Callable[[], object] = lambda: None
        self._has_answered = False
        self._failures = 0

    def ask(self, request: str, read: Callable[[Iterator[str]], T]) -> T:
        """Send the request. `read` takes the lines of the answer, or raises WrongAnswer."""
        with self._lock:
            running = self._started()
            try:
                answer = running.exchange(request, read)
            except WrongAnswer as wrong:
                running.end()
                said = running.said()[-SHOWN_CHARACTERS:]
                self.stop()
                raise self._failure(f"{wrong}; it said: {said}" if said else str(wrong)) from None
            except BaseException:
                self.stop()
                raise
            self._has_answered = True
            self._command.pass_on(running.said())
            return answer

    def stop(self) -> None:
        self._finalizer()
        self._running = None

    def _started(self) -> "_Running":
        # A forked worker must not talk to its parent's program.
        if self._running is None or self._running.owner != os.getpid():
            self._running = _Running(self._command)
            # Unlike atexit, this also runs when a worker ends, and never in a forked copy.
            self._finalizer = Finalize(self, self._running.close, exitpriority=0)
        return self._running

    def _failure(self, cause: str) -> CascadeError:
        self._failures += 1
        if self._has_answered or self._failures < _MOST_FALSE_STARTS:
            return UnitError(f"{self._command} {cause}")
        return CascadeError(
            f"{self._command} has failed {self._failures} times and never answered, so the run"
            f" stops. The last time, it {cause}"
        )


class _Running:
    """One process, which is read line by line."""

    def __init__(self, command: Command) -> None:
        self._command, self.owner = command, os.getpid()
        self._process = command.start({"PYTHONUNBUFFERED": "1", **os.environ})
        self._pipes, self._unread = Pipes(self._process), bytearray()
        self._has_ended = False

    def exchange(self, request: str, read: Callable[[Iterator[str]], T]) -> T:
        self._refuse_surplus()
        self._pipes.send(request.encode())
        answer = read(self._lines(time.monotonic() + self._command.timeout))
        self._refuse_surplus()
        return answer

    def _refuse_surplus(self) -> None:
        """It would be taken for the answer to the next request."""
        if self._pipes.has_output:
            self._receive(time.monotonic())
        if self._unread:
            surplus = shortened(self._unread.decode(errors="replace"))
            raise WrongAnswer(f"printed more than its answer: '{surplus}'")

    def _lines(self, deadline: float) -> Iterator[str]:
        while True:
            searched = 0
            while (end := self._unread.find(b"\n", searched)) < 0:
                searched = len(self._unread)
                if not self._receive(deadline):
                    self.end()
                    status = self._process.returncode
                    raise WrongAnswer(f"ended with status {status} before it had answered")
                if time.monotonic() > deadline:
                    raise self._too_late()
            line = self._unread[:end].removesuffix(b"\r")
            del self._unread[: end + 1]
            try:
                yield line.decode("utf-8-sig")
            except UnicodeDecodeError as error:
                raise WrongAnswer(f"did not answer in UTF-8: {error}") from None

    def _receive(self, deadline: float) -> bool:
        """Wait for more output. False if there will be none."""
        try:
            chunk = self._pipes.receive(deadline)
        except TimeoutError:
            raise self._too_late() from None
        except Overflow as error:
            raise WrongAnswer(str(error)) from None
        self._unread += chunk
        return bool(chunk)

    def _too_late(self) -> WrongAnswer:
        return WrongAnswer(
            f"took over its timeout of {self._command.timeout} s"
            " (it must end each answer and flush its output, without waiting for more input)"
        )

    def said(self) -> str:
        """What it has written on standard error since the last call."""
        return self._pipes.said(wait=_SECONDS_TO_END if self._has_ended else 0)

    def end(self) -> None:
        """Close its input, and kill whatever is still running a moment later."""
        if self._has_ended:
            return
        self._has_ended = True
        self._pipes.send(b"")
        self._pipes.drop_output()
        try:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_END)
        finally:
            kill(self._process)
            self._process.wait()

    def close(self) -> None:
        self.end()
        self._command.pass_on(self.said())
