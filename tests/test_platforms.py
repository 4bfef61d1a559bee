"""What can be imitated of Windows and macOS."""

import contextvars
import pickle
import re
import sys
from pathlib import Path

import pytest
from helpers import ROOT, run

import cascade
from cascade.base import recursion
from cascade.corpus import batches, cluster, workers
from cascade.corpus.opening import open_corpus
from cascade.corpus.units import Options
from cascade.files.stand_in import StandIn
from cascade.multiquery.program import Loaded
from cascade.steps.external import command

DEEP = '<set attribute="n" value="{1' + " || ()" * 700 + '}"/>'


@pytest.mark.parametrize(
    "arguments", [["show", "in.xml"], ["grep", "[w]", "in.xml"], ["show", "котка.xml"], ["котка"]]
)
def test_commands_write_utf8_to_a_cp1252_stream(cli, files, arguments):
    files({"in.xml": '<s><w pos="N">котка</w></s>'})
    done = cli(*arguments, env={"PYTHONIOENCODING": "cp1252"})
    assert "котка" in done.stdout + done.stderr


def test_exec_keeps_backslashes_on_windows(files, monkeypatch):
    monkeypatch.setattr(command, "_ON_WINDOWS", True)
    files({"my tools/say": '#!/bin/sh\nprintf "<s>%s %s</s>" "$1" "$2"'})
    Path("my tools/say").chmod(0o755)
    query = r"""<exec command='"my tools\say" C:\new\#1 "\\host\a b\"'/>"""
    result = cascade.load(query, allow_exec=True).run("<s/>")
    assert result.xml.strip() == r"<s>C:\new\#1 \\host\a b\</s>"


@pytest.mark.parametrize("corpus", ["in.xml", "in.conll"])
def test_no_path_object_travels_to_a_cluster(files, corpus):
    files({"q.xml": '<multiquery unit="s"/>', "in.xml": "<c><s/></c>", "in.conll": "a DT O\n"})
    query, opened = Loaded.read(Path("q.xml")), open_corpus(Path(corpus), None)
    parcel = cluster.Parcel.of(query, workers.Job(Path("q.xml"), False, None, Options()))
    sent = (
        batches.parts(opened, query) if corpus == "in.xml" else batches.blocks(opened, False, None)
    )
    assert b"pathlib" not in pickle.dumps([parcel, *sent])


def test_a_worker_reads_the_paths_of_a_windows_client():
    names = [r"rules\a.xml", r"..\b.xml", r"D:\b.xml", r"\c.xml"]
    query = "".join(f'<query href="{name}"/>' for name in names)
    files = {
        "q.xml": f"<multiquery>{query}{DEEP}</multiquery>",
        names[0]: '<set attribute="a" value="1"/>',
        r"C:\b.xml": '<set attribute="b" value="2"/>',
        names[2]: '<set attribute="c" value="3"/>',
        r"c:\c.xml": '<set attribute="d" value="4"/>',
    }
    contents = {name: text.encode() for name, text in files.items()}
    parcel = cluster.Parcel("key", True, r"C:\work", "q.xml", contents, False, None, Options())
    batch = batches.Pieces([batches.Unit("<s/>", cluster.Location("in.xml", 1), namespace="")])
    sealed = map(cluster._Sealed, (parcel, batch))
    done = contextvars.copy_context().run(cluster._work, *sealed)
    assert done.text == '<s a="1" b="2" c="3" d="4" n="1"/>'


def test_no_name_leads_out_of_the_stand_in(tmp_path):
    disks = StandIn(tmp_path, for_windows=False)
    folder = disks.named_in(tmp_path, "/home")
    assert disks.named_in(folder, "../../../x") == disks.named_in(folder, "/x")


def test_a_spawned_worker_has_the_commands_recursion_limit(files, monkeypatch):
    files({"q.xml": DEEP})
    with recursion.deep_recursion():
        query = Loaded.read(Path("q.xml"))
    job = workers.Job(Path("q.xml"), False, None, Options())
    monkeypatch.setattr(sys, "platform", "darwin")
    batch = batches.Pieces([batches.Unit("<s/>", cluster.Location("in.xml", 1), namespace="")])
    ((_, done),) = workers.Processes(query, job, 1).map(iter([(None, batch)]))
    assert done.text == '<s n="1"/>'


def test_the_api_has_that_limit_only_while_it_works():
    before = sys.getrecursionlimit()
    assert before < recursion.LIMIT
    assert run(DEEP, "<s/>") == '<s n="1"/>'
    found = cascade.load(DEEP).analyses("<s/>")
    assert next(found).get("n") == "1"
    assert sys.getrecursionlimit() == before


def test_windows_can_hold_every_file():
    forbidden = re.compile(r'[<>:"|?*\\]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.I)
    paths = [path for top in ("cascade", "docs", "tests") for path in (ROOT / top).rglob("*")]
    assert [path for path in paths if forbidden.search(path.name)] == []
    assert len({str(path).casefold() for path in paths}) == len(paths)
