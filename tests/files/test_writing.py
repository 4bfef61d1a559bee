import os
from pathlib import Path

import pytest
from click.testing import CliRunner

from cascade.cli.run import command
from cascade.files import writing


@pytest.mark.skipif(not Path("/proc/self/fd").exists(), reason="needs Linux's names")
@pytest.mark.parametrize("name", ["/dev/fd/{}", "/proc/self/fd/{}", "link", "folder/{}"])
@pytest.mark.parametrize("mode", ["ab", "wb"])
def test_an_open_file_is_continued(files, name, mode):
    with Path("log").open(mode, buffering=0) as log:
        Path("link").symlink_to(f"/dev/fd/{log.fileno()}")
        Path("folder").symlink_to("/dev/fd")
        log.write(b"before ")
        writing.write(Path(name.format(log.fileno())), ["result"])
        log.write(b" after")
    assert Path("log").read_text() == "before result after"


def test_output_is_on_disk_before_it_has_its_name(files, monkeypatch):
    seen = []
    monkeypatch.setattr(
        os, "fsync", lambda fd: seen.append((os.fstat(fd).st_size, Path("o").exists()))
    )
    writing.write(Path("o"), ["abc"])
    assert seen == [(3, False)]


@pytest.mark.parametrize("step", ["extract", "statistics", "concordance find='.'"])
@pytest.mark.parametrize("select", ["w", "none"])
@pytest.mark.parametrize("name", ["r.xml", "r.tsv"])
def test_a_report_replaces_only_a_report(files, step, select, name):
    def status(*more):
        return (
            CliRunner().invoke(command, ["q.xml", "c.xml", "-j1", "-o", "o.xml", *more]).exit_code
        )

    query = f'<{step} select="{select}" output="{name}"/>'
    files({"q.xml": query, "c.xml": "<s><w>a</w></s>", name: "<thesis/>"})
    assert status() != 0
    assert Path(name).read_text() == "<thesis/>"
    assert status("--reports", ".") == 0
    assert Path(name).read_text() != "<thesis/>"
    assert status() == 0
