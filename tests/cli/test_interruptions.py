"""A run that is cut short leaves no half-written file and no traceback."""

import resource
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

QUERY = '<multiquery unit="s"><constraint test="not(@last)"/></multiquery>'
UNITS = f"<s>{'some words ' * 16}</s>\n" * 7_000


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(
        [sys.executable, "-m", "cascade", "run", "q.xml", *arguments], **pipes | options
    )


def left_behind():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_ctrl_c(files, interrupt):
    files({"q.xml": QUERY, "out.xml": "old"})
    heed = partial(signal.signal, interrupt, signal.SIG_DFL)  # background jobs ignore it
    with start("-", "--from", "xml", "-o", "out.xml", preexec_fn=heed) as process:
        process.stdin.write(f"<c><s last='1'/>{UNITS}".encode())
        process.stdin.flush()
        assert b"fails the test" in process.stderr.readline()  # so it is under way
        process.send_signal(interrupt)
        process.stdin.close()  # Python may see the signal only when a read returns
        assert (process.wait(30), process.stderr.read()) == (130, b"cascade: interrupted\n")
    assert (left_behind(), Path("out.xml").read_text()) == (["out.xml", "q.xml"], "old")


def test_a_full_disk(files):
    files({"q.xml": QUERY, "in.xml": f"<c>{UNITS[: UNITS.index('<s>', 18_000)]}</c>"})
    with start(
        "in.xml",
        "-o",
        "out.xml",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)),
    ) as process:
        assert process.communicate()[1] == b"out.xml: cannot be written: File too large\n"
    assert (process.returncode, left_behind()) == (2, ["in.xml", "q.xml"])


def test_a_closed_pipe(files):
    files({"q.xml": QUERY, "in.xml": "<c><s/></c>"})
    with start("in.xml") as process:
        process.stdout.close()
        assert (process.wait(30), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_during_a_long_xpath(files, jobs):
    endless = "count(//w[count(//w[count(//w[count(//w) > 0]) > 0]) > 0])"
    query = f'<multiquery unit="s"><constraint test="{endless}"/></multiquery>'
    corpus = f"<c><s>{' ' * 70_000}</s><s>{'<w/>' * 2000}</s></c>"
    files({"q.xml": query, "in.xml": corpus})
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with start("in.xml", "-j", jobs, "-o", "out.xml", preexec_fn=heed) as process:
        try:
            assert b"fails the test" in process.stderr.readline()  # the first unit is done
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.2)
            process.send_signal(signal.SIGINT)
            assert (process.wait(30), process.stderr.read()) == (130, b"cascade: interrupted\n")
        finally:
            process.kill()
    assert left_behind() == ["in.xml", "q.xml"]
