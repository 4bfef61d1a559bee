"""The processes that work beside the annotator: what they are told, and how they begin and end."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import NamedTuple

from cascade.base.errors import CascadeError
from cascade.document.words import declaring, recognising
from cascade.files import encodings
from cascade.treebank.analyses.rules import Rules

_FileName = str | os.PathLike[str]


class Job(NamedTuple):
    """How another process opens the same treebank."""

    multiquery: str | None
    corpus: str
    store: str
    format: str | None
    encoding: str | None
    allow_exec: bool
    dialect: str | None = None
    #: What learning begins with, named as for `cascade learn`.
    start: str | None = None
    encoder: str | None = None

    @classmethod
    def of(
        cls,
        rules: Rules,
        corpus: _FileName,
        store: Path,
        format: str | None,
        allow_exec: bool,
        start: _FileName | None,
        encoder: _FileName | None,
    ) -> "Job":
        """Describe a treebank, with the encoding and the dialect that are assumed at present."""
        named = recognising.assumed.get()
        return cls(
            str(rules.path.absolute()) if rules.path else None,
            str(Path(corpus).absolute()),
            str(store.absolute()),
            format,
            encodings.assumed.get(),
            allow_exec,
            (named.file or named.name) if named else None,
            os.fspath(start) if start else None,
            os.fspath(encoder) if encoder else None,
        )

    def assume_settings(self) -> None:
        """Read files with the job's encoding and dialect from here on."""
        encodings.assumed.set(self.encoding)
        recognising.assumed.set(declaring.named_if_any(self.dialect))


def start_process(module: str, job: Job, stderr: int) -> "subprocess.Popen[bytes]":
    """Run a module of this package. multiprocessing would run the user's script again."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", f"{__package__}.{module}", json.dumps(job)],
        bufsize=0,
        stdin=subprocess.PIPE,  # it ends when this closes, however we end
        stdout=subprocess.DEVNULL,
        stderr=stderr,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"},
        start_new_session=True,  # Ctrl-C is for us
        creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
    )


def run_process(work: Callable[[Job, "SimpleQueue[bytes]"], None]) -> None:
    """Be a process of `start_process`. The queue gets the lines that its parent writes."""
    lines: SimpleQueue[bytes] = SimpleQueue()

    def end_with_parent() -> None:
        # Python could not exit while this thread held the lock of a buffer.
        with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stdin:
            for line in stdin:
                lines.put(line)
        os._exit(1)

    Thread(target=end_with_parent, daemon=True).start()
    try:
        work(Job(*json.loads(sys.argv[1])), lines)
    except CascadeError as error:
        sys.exit(" ".join(str(error).splitlines()))


def lower_priority(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(niceness)
