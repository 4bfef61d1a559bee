"""What the benchmarks share."""

import os
import time
from pathlib import Path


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
