"""Ctrl-C and its like end a command promptly, even in the middle of a call to libxml2."""

import os
import signal
import socket
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from cascade.files import writing

MESSAGE = "cascade: interrupted"
STATUS = 128 + signal.SIGINT
#: How long Python gets to notice a signal by itself.
_GRACE_SECONDS = 0.5
_SHOW_CURSOR = "\x1b[?25h"


@contextmanager
def heeding_signals() -> Iterator[None]:
    """Turn signals into KeyboardInterrupt, so that partial files are removed.

    Python runs a handler only between its own instructions, so a thread watches for one that
    does not get to run.
    """
    noticed = threading.Event()

    def interrupt(*_: object) -> None:
        noticed.set()
        raise KeyboardInterrupt

    numbers = _heeded()
    handlers = {number: signal.signal(number, interrupt) for number in numbers}
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    wakeup = signal.set_wakeup_fd(sender.fileno(), warn_on_full_buffer=False)
    threading.Thread(target=_watch, args=(receiver, numbers, noticed), daemon=True).start()
    try:
        yield
    finally:
        noticed.set()
        signal.set_wakeup_fd(wakeup)
        sender.close()
        for number, handler in handlers.items():
            signal.signal(number, handler)


def _heeded() -> list[int]:
    """List the signals to handle. nohup and background jobs ask that some be ignored."""
    optional = [getattr(signal, name) for name in ("SIGINT", "SIGHUP") if hasattr(signal, name)]
    return [signal.SIGTERM, *(n for n in optional if signal.getsignal(n) != signal.SIG_IGN)]


def _watch(receiver: socket.socket, numbers: list[int], noticed: threading.Event) -> None:
    with receiver:
        while received := receiver.recv(1):
            if received[0] in numbers and not noticed.wait(_GRACE_SECONDS):
                _end_at_once()


def _end_at_once() -> None:
    import multiprocessing

    for worker in multiprocessing.active_children():
        worker.kill()
    for path in list(writing.unfinished):
        with suppress(OSError):
            path.unlink()
    with suppress(OSError):
        if sys.stderr.isatty():
            os.write(2, f"{_SHOW_CURSOR}\n".encode())  # the progress bar hides it
        os.write(2, f"{MESSAGE}\n".encode())
    os._exit(STATUS)


if hasattr(os, "register_at_fork"):  # a worker's signals are not the command's
    os.register_at_fork(after_in_child=lambda: signal.set_wakeup_fd(-1))
