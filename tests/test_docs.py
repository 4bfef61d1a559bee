"""The documentation stays true."""

import re

import pytest
from helpers import ROOT, console

import cascade
from cascade.multiquery.controls import CONTROLS
from cascade.steps.registry import BUILT_IN_STEPS

README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").rglob("*.md"))
#: The blocks of the tutorial and of a guide build on each other, so those have tests of their own.
MANUAL = [page for page in PAGES if page.parent.name == "docs" and page.name != "tutorial.md"]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def test_the_readme_prints_what_it_shows(files, shell):
    rule, query = blocks(README, "xml")
    assert rule.strip() in query
    files({"chunks.xml": query})
    first_tree, chunks = blocks(README, "console")
    for done, shown in console(first_tree + chunks, shell):
        assert (done.stdout.strip(), done.stderr) == (shown.strip(), "")


def test_every_step_and_control_has_its_line():
    page = (ROOT / "docs/steps.md").read_text("utf-8")
    listed = re.findall(r"^\| \[`<([\w-]+)>`\]\(", page, re.M)
    controls = [control.tag for control in CONTROLS]
    assert sorted(listed) == sorted([*BUILT_IN_STEPS, *controls, "multiquery", "query"])


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_examples_load_and_run(page, files, monkeypatch):
    monkeypatch.setattr("sys.stdin", [])  # programs for <exec> read its lines
    files({"frames.xml": "<frames/>"})
    for block in blocks(page, "xml"):
        if block.startswith("<tokenizer"):
            files({"tokens.xml": block})
            block = '<grammar tokenizer="tokens.xml"/>'
        assert isinstance(cascade.load(block), cascade.Multiquery)
    for block in blocks(page, "python"):
        exec(block, {})


def links(page):
    """The file and the anchor of each link. A link within the page names no file."""
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.S | re.M)
    for name, anchor in re.findall(r"\]\((?=[^)])([\w./-]*)(?:#([\w-]+))?\)", prose):
        yield (page.parent / (name or page.name)).resolve(), anchor


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


def test_links_lead_somewhere():
    broken = [
        f"{page.name} -> {target.name}#{anchor}"
        for page in [README, *PAGES]
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_demo_shows_the_three_uses(shell, monkeypatch):
    monkeypatch.chdir(ROOT)
    done = shell("./demo.sh")
    assert (done.returncode, done.stderr) == (0, "")
    for shown in "NP  The/DT old/JJ heron/NN", "analysis=tree", "analysis=chunks", "1803-07-09":
        assert shown in done.stdout
    assert len(done.stdout.splitlines()) <= 60


def test_the_help_groups_all_commands_and_cuts_no_line(cli):
    printed = cli("--help").stdout.partition("Run rules:")[2]
    page = (ROOT / "docs/command-line.md").read_text("utf-8")
    commands = re.findall(r"^  ([a-z-]+)  ", printed, re.M)
    assert len(commands) > 20 and "..." not in printed
    assert [name for name in commands if not re.search(rf"`(cascade )?{name}\b", page)] == []


def test_the_readme_or_the_index_lists_every_page():
    listed = {target for page in (README, ROOT / "docs/README.md") for target, _ in links(page)}
    assert [page.name for page in PAGES if page.resolve() not in listed] == []


@pytest.mark.parametrize(
    "page", [p for p in MANUAL if blocks(p, "console")], ids=lambda page: page.name
)
def test_console_sessions_print_what_they_show(page, cli, shell):
    """They begin in a folder made by `cascade init`."""
    cli("init", ".")
    for block in blocks(page, "console"):
        for done, shown in console(block, shell):
            assert done.stdout.strip() == shown.strip()
