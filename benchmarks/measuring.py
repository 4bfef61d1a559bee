"""What the benchmarks share."""

import io
import os
import subprocess
import sys
import tarfile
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


# A child inherits the peak memory of the process that starts it, so a small one does that.
LAUNCHER = """
import os, resource, sys, time
start = time.perf_counter()
status = os.waitpid(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)[1]
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(f"\\n{status} {time.perf_counter() - start} {peak}", file=sys.stderr)
"""


def command(*arguments):
    """Run a whole process."""
    launch = [sys.executable, "-S", "-c", LAUNCHER, *map(str, arguments)]
    done = subprocess.run(launch, capture_output=True, encoding="utf-8", check=True)
    status, took, kilobytes = map(float, done.stderr.split()[-3:])
    assert status == 0, done.stderr[-2000:]
    return Process(took, kilobytes / 1024, done.stdout)


def side_by_side(*commands):
    """Give the processor time of each command, when all run at once on one core.

    They then share every slow spell of the machine, so their ratio can be trusted.
    """
    core = {min(os.sched_getaffinity(0))}
    processes = [
        subprocess.Popen(
            list(map(str, each)),
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: os.sched_setaffinity(0, core),
        )
        for each in commands
    ]
    ends = [os.wait4(process.pid, 0) for process in processes]
    assert not any(status for _, status, _ in ends)
    return [usage.ru_utime + usage.ru_stime for _, _, usage in ends]


def cascade_at(commit, folder):
    """Give the command that runs Cascade as it was at a commit of this clone."""
    archive = subprocess.run(["git", "archive", commit], capture_output=True)
    if archive.returncode:
        raise NoData(f"needs a clone whose history has commit {commit}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "cascade"], check=True)
    start = "import runpy; runpy.run_module('cascade', run_name='__main__')"
    return sys.executable, "-c", f"import sys; sys.path[0] = {str(folder)!r}; {start}"


def conll2000_rows():
    blocks = data("conll2000/train.txt").read_text().strip().split("\n\n")
    return [[line.split() for line in block.splitlines()] for block in blocks]


def conll2000_words():
    return [[form for form, _, _ in sentence] for sentence in conll2000_rows()]


def write_conll2000(path, times=1, sentences=None):
    """Its words and tags as XML. Returns the number of words."""
    rows = conll2000_rows()[:sentences]
    words = ([f"<w pos={quoteattr(tag)}>{escape(form)}</w>" for form, tag, _ in s] for s in rows)
    text = "".join(f"<s>{' '.join(sentence)}</s>\n" for sentence in words)
    with path.open("w") as stream:
        stream.writelines(["<corpus>\n", *[text] * times, "</corpus>\n"])
    return times * sum(map(len, rows))
