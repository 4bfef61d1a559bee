"""Several processes, or a cluster, give what one process gives."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from learning import toy

from cascade.base.home import HOME, MODELS

QUERY = r"""<multiquery unit="s">
  <query href="rules/np.xml"/>
  <constraint test="not(w[. = 'odd'])" message="odd in {count(w)}"/>
  <constraint test="not(w[. = 'bad'])" on-violation="backtrack"/>
  <statistics select=".//w" output="words.tsv"/>
</multiquery>"""
NP = r"""<grammar><list name="d" href="../lists/d.txt"/>
  <rule match='[text in d], [w]'><NP x="{doc('../lists/x.xml')}">\w</NP></rule></grammar>"""
RULES = {"q.xml": QUERY, "rules/np.xml": NP, "lists/d.txt": "the", "lists/x.xml": "<x>1</x>"}
SENTENCES = [
    ["the", f"n{n}", "odd" if n % 499 == 0 else "bad" if n % 701 == 0 else "ok"]
    for n in range(5000)
]


def as_xml(sentences):
    lines = (
        "<s>" + " ".join(f"<w>{w}</w>" for w in s) + "</s>" + "<!--x-->" * ("odd" in s)
        for s in sentences
    )
    return '<?pi?>\n<c xmlns="urn:t"><p>\n' + "\n".join(lines) + "\n</p></c>\n"


CORPORA = {
    "in.xml": as_xml(SENTENCES),
    "in.conll": "".join("".join(f"{w} TAG O\n" for w in s) + "\n" for s in SENTENCES),
    "in.tagged": "".join(" ".join(f"{w}/T" for w in s) + "\n" for s in SENTENCES),
    "broken.xml": as_xml(SENTENCES).replace("<w>n4000</w>", "<w>n4000"),
}


def outcome(cli, *arguments):
    done = cli("run", "q.xml", *arguments, "--reports", "reports")
    report = Path("reports/words.tsv")
    found = done.returncode, done.stdout, done.stderr, report.exists() and report.read_text()
    report.unlink(missing_ok=True)
    return found


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        (["in.xml"], 4993),
        (["in.conll"], 19961),
        (["in.conll", "--to", "brackets"], 19961),
        (["in.tagged"], 4991),
    ],
)
def test_jobs_change_nothing(cli, files, arguments, line):
    files(RULES | CORPORA)
    alone = outcome(cli, *arguments, "--jobs", 1)
    assert outcome(cli, *arguments, "--jobs", 3) == alone
    assert alone[0] == 1 and "the\t4993\t" in alone[3]
    assert f"{arguments[0]}:{line}: odd in 1\n" in alone[2]
    assert re.findall(r"n(\d+)", alone[1].replace("urn", "")) == [str(n) for n in range(5000)]


def test_a_fault_comes_after_the_messages_before_it(cli, files):
    files(RULES | CORPORA)
    alone = outcome(cli, "broken.xml", "--jobs", 1)
    assert outcome(cli, "broken.xml", "--jobs", 2) == alone
    assert re.search(r"broken.xml:3995: odd in 1\nbroken.xml:4003: not well-formed.*\n$", alone[2])


def test_blocks_give_what_the_whole_file_gives(cli, files):
    files({"q.xml": '<multiquery unit="s"/>'} | CORPORA)
    assert cli("run", "q.xml", "in.conll").stdout == cli("convert", "in.conll").stdout


def test_many_files_and_resume(cli, files):
    files(
        {"q.xml": '<set attribute="a" value="1"/>'} | {f"in/{n}.xml": f"<c{n}/>" for n in range(5)}
    )
    files({"in/2.xml": "<c2>"})
    assert "no output for 1 of 5 files" in cli("run", "q.xml", "in", "-o", "out", "-j2").stderr
    files({"in/2.xml": "<c2/>", "out/0.xml": "kept"})
    assert "already finished: 4 of 5" in cli("run", "q.xml", "in", "-o", "out", "--resume").stderr
    results = [path.read_text().strip() for path in sorted(Path("out").iterdir())]
    assert results == ["kept", *(f'<c{n} a="1"/>' for n in range(1, 5))]
    os.utime("q.xml", (time.time() + 9,) * 2)
    assert "already finished: 0 of 5" in cli("run", "q.xml", "in", "-o", "out", "--resume").stderr


def test_profile_and_summary(cli, files):
    files(RULES | CORPORA)
    said = outcome(cli, "in.xml", "--profile", "--summary", "-j2")[2]
    assert re.search(r"5,000 +5,000  rules/np.xml:1: <grammar>\n +5,000 +rules/np.xml:2\n", said)
    assert re.search(r"\n5,000 units, 7 failed, 11 other problems, [\d.]+ s\n$", said)


def test_a_progress_bar_on_a_terminal(files):
    slow = """<exec select="w[. = 'n0']" command="sh -c 'sleep 0.6; cat'"/>"""
    files({"q.xml": f'<multiquery unit="s">{slow}</multiquery>'} | CORPORA)
    ours, theirs = os.openpty()
    command = [
        sys.executable,
        "-m",
        "cascade",
        "run",
        "q.xml",
        "in.xml",
        "-o",
        "out.xml",
        "--allow-exec",
    ]
    subprocess.run(command, stderr=theirs, env=os.environ | {"TERM": "xterm", "CI": ""}, timeout=60)
    shown = os.read(ours, 1 << 16).decode()
    assert "━" in shown and "5,000 units, 0 failed" in shown


def killing(files, script):
    """At the 3,000th sentence a step runs a script, which may kill the process that runs it."""
    step = f"""<exec select="w[. = 'n3000']" command="sh -c '{script}; cat'"/>"""
    files(RULES | CORPORA | {"q.xml": QUERY.replace("<query ", f"{step}<query ")})


def test_a_worker_that_dies_ends_the_run_with_a_message(cli, files):
    killing(files, "kill -9 $PPID")
    done = cli("run", "q.xml", "in.xml", "-o", "out.xml", "-j2", "--allow-exec")
    assert done.returncode == 2 and "a worker process was killed by signal 9" in done.stderr
    assert not Path("out.xml").exists()


#: Steps that read files of their own, each on a few sentences all over the corpus.
WITH_FILES = {
    "steps.xml": """<multiquery>
      <if test="w[1] = 'cg'" goto="cg"/> <if test="w[1] = 'names'" goto="names"/>
      <if test="w[1] = 'own'" goto="own"/> <if test="w[1] = 'pnep'" goto="pnep"/>
      <if test="w[1] = 'bundled'" goto="bundled"/> <goto label="end"/>
      <label name="cg"/> <cg grammar="rules/g.cg3"/> <goto label="end"/>
      <label name="names"/>
      <gazetteer tag="name"><lexicon href="lists/names.csv" key="name"/></gazetteer>
      <goto label="end"/>
      <label name="own"/> <query href="rules/own.xml"/> <goto label="end"/>
      <label name="pnep"/> <tag model="toy.model"/>
      <pnep model="toy.model" grammar="rules/g.cfg"/> <goto label="end"/>
      <label name="bundled"/> <query href="en-trees"/>
      <label name="end"/>
    </multiquery>""",
    "rules/g.cg3": "INCLUDE ../lists/more.cg3 ;",
    "lists/more.cg3": 'ADD (x) ("<heron>") ;',
    "lists/names.csv": "ref,name\n#a,grey heron\n#b,grey heron\n",
    "rules/own.xml": """<multiquery><tag model="../toy.model"/><query href="hints.xml"/>
      <parse model="../toy.model" given="hint"/>
      <set attribute="own" value="{count(.//*[local-name() = 'VP']) > 0}"/></multiquery>""",
    "rules/hints.xml": '<multiquery><query href="en-np"/></multiquery>',
    "rules/g.cfg": "S -> 'pnep' NP VBD\nNP -> DT JJ NN",
}
#: On one machine, a worker could otherwise open the client's files where they are.
BLINDFOLD = """
import sys

def refuse(event, arguments):
    if event == "open" and str(arguments[0]).startswith({folders!r}):
        raise FileNotFoundError(arguments[0])

sys.addaudithook(refuse)
"""


@pytest.fixture
def scheduler(tmp_path_factory, tmp_path):
    """A real scheduler and two workers, on loopback. They cannot open the client's files."""
    folder = tmp_path_factory.mktemp("cluster")
    hidden = (tmp_path, MODELS, HOME / "multiqueries", HOME / "queries")
    (folder / "blindfold.py").write_text(BLINDFOLD.format(folders=tuple(map(str, hidden))))
    info = folder / "scheduler.json"
    common = [
        "--host",
        "127.0.0.1",
        "--scheduler-file",
        info,
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    worker = ["worker", "--no-nanny", "--nthreads", "2", "--preload", "blindfold.py"]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *role, *common], cwd=folder, stderr=subprocess.DEVNULL
        )
        for role in (["scheduler", "--port", "0"], worker, worker)
    ]
    from distributed import Client

    try:
        with Client(scheduler_file=info, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            address = client.scheduler.address
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_though_a_worker_is_killed(cli, files, scheduler, tmp_path):
    address, workers = scheduler
    killing(files, f"rm {tmp_path}/once 2>/dev/null &amp;&amp; kill -9 $PPID")
    query = Path("q.xml").read_text().replace("<query ", '<query href="steps.xml"/><query ')
    probes = [
        [kind, "the", "grey", "heron", "left"] for kind in ("cg", "names", "own", "pnep", "bundled")
    ]
    padding = [["x" * 30_000]]  # so that few sentences make several batches
    sentences = []
    for start in range(2980, 3030, 5):
        sentences += probes + padding + SENTENCES[start : start + 5]
    files(WITH_FILES | {"toy.model": toy.model().data})
    files({"q.xml": query, "in.xml": as_xml(sentences)})

    alone = outcome(cli, "in.xml", "--jobs", 1, "--allow-exec")
    for sign in ('pos="x"', '<name ref="#a #b">', 'own="true"'):
        assert alone[1].count(sign) == 10
    for kind in ("pnep", "bundled"):
        assert len(re.findall(f"<s><[A-Z]+>.*>{kind}<", alone[1])) == 10
    assert "grey heron (#a #b): 10" in alone[2]
    assert outcome(cli, "in.xml", "--jobs", 2, "--allow-exec") == alone
    files({"once": ""})
    assert outcome(cli, "in.xml", "--scheduler", address, "--allow-exec") == alone
    assert {worker.poll() for worker in workers} == {None, -signal.SIGKILL}
