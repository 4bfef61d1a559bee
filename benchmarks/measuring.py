"""What the benchmarks share."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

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


def write_conll2000(path, times=1, sentences=None):
    """Its words and tags as XML. Returns the number of words."""
    blocks = data("conll2000/train.txt").read_text().strip().split("\n\n")[:sentences]
    rows = [[line.split() for line in block.splitlines()] for block in blocks]
    words = ([f"<w pos={quoteattr(tag)}>{escape(form)}</w>" for form, tag, _ in s] for s in rows)
    text = "".join(f"<s>{' '.join(sentence)}</s>\n" for sentence in words)
    with path.open("w") as stream:
        stream.writelines(["<corpus>\n", *[text] * times, "</corpus>\n"])
    return times * sum(map(len, rows))
