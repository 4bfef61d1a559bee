"""A running program's input and output, of which only a bounded part is ever in memory."""

import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, Queue, SimpleQueue
from subprocess import Popen
from threading import Lock, Thread
from typing import IO, TypeAlias

Process: TypeAlias = "Popen[bytes]"
_CHUNK_BYTES, _WAITING_CHUNKS = 1 << 16, 64
#: An answer may have so many bytes, plus so many for each byte of its request.
_ANSWER_BYTES, _FOR_EACH_BYTE = 64_000_000, 20
#: Of standard error, only so many of the last bytes are kept.
_ERROR_BYTES = 1_000_000


class Overflow(Exception):
    """An answer is over the limit. The text says so, as in "printed over 64 MB"."""


class Pipes:
    """A thread serves each pipe, so that a full one never blocks us."""

    def __init__(self, process: Process) -> None:
        assert process.stdin and process.stdout and process.stderr
        # In each queue, b"" marks the end.
        self._requests, self._output = SimpleQueue[bytes](), Queue[bytes](_WAITING_CHUNKS)
        self._errors, self._lock = b"", Lock()
        self._received, self._limit = 0, _ANSWER_BYTES
        self._is_read = self._is_closed = False
        _in_background(self._write, process.stdin)
        _in_background(self._read_output, process.stdout)
        self._error_reader = _in_background(self._read_errors, process.stderr)

    def send(self, request: bytes) -> None:
        """Write a request, or with b"" close the input."""
        if request:
            self._received, self._limit = 0, _ANSWER_BYTES + _FOR_EACH_BYTE * len(request)
        self._requests.put(request)

    @property
    def has_output(self) -> bool:
        return not self._output.empty()

    def receive(self, deadline: float) -> bytes:
        """Wait for more output, and give b"" at its end. Raise TimeoutError or Overflow."""
        if self._is_read:
            return b""
        try:
            chunk = self._output.get(timeout=max(0, deadline - time.monotonic()))
        except Empty:
            raise TimeoutError from None
        self._is_read, self._received = not chunk, self._received + len(chunk)
        if self._received > self._limit:
            raise Overflow(
                f"printed over {self._limit // 1_000_000:,} MB, the limit for one answer"
            )
        return chunk

    def said(self, wait: float = 0) -> str:
        """Give what is new on standard error, after waiting so many seconds for its end."""
        self._error_reader.join(wait)
        with self._lock:
            errors, self._errors = self._errors, b""
        cut = "[…] " if len(errors) == _ERROR_BYTES else ""
        return cut + errors.decode(errors="replace").strip()

    def drop_output(self) -> None:
        """Throw away all further output, so that its thread ends with the program."""
        self._is_closed = self._is_read = True
        while self.has_output:
            self._output.get()

    def _write(self, pipe: IO[bytes]) -> None:
        while request := memoryview(self._requests.get()):
            while request:
                request = request[pipe.write(request) :]

    def _read_output(self, pipe: IO[bytes]) -> None:
        try:
            while chunk := pipe.read(_CHUNK_BYTES):
                if not self._is_closed:
                    self._output.put(chunk)
        finally:
            self._output.put(b"")

    def _read_errors(self, pipe: IO[bytes]) -> None:
        while chunk := pipe.read(_CHUNK_BYTES):
            with self._lock:
                self._errors = (self._errors + chunk)[-_ERROR_BYTES:]


def _in_background(serve: Callable[[IO[bytes]], None], pipe: IO[bytes]) -> Thread:
    def run() -> None:
        with suppress(OSError), pipe:  # if the program has ended, its output shows that
            serve(pipe)

    thread = Thread(target=run, daemon=True)
    thread.start()
    return thread
