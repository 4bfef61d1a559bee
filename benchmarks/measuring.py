"""What the benchmarks share."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

CASCADE = (sys.executable, "-m", "cascade")


class NoData(Exception):
    pass


def data(name):
    if "CASCADE_DATA" not in os.environ:
        raise NoData("needs third-party corpora: set CASCADE_DATA (see docs/development.md)")
    return Path(os.environ["CASCADE_DATA"]) / name


def seconds(work, repeats=3):
    """The best of a few runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


class Process(NamedTuple):
    seconds: float
    #: The peak of the largest process.
    megabytes: float
    output: str


def command(*arguments):
    """Run a whole process."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, arguments)), stdout=output, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        took = time.perf_counter() - start
        child.returncode = status
        output.seek(0)
        errors.seek(0)
        assert status == 0, errors.read().decode()[-2000:]
        return Process(took, usage.ru_maxrss / 1024, output.read().decode())
