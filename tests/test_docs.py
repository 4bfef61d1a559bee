"""The documentation stays true."""

import re

import pytest
from helpers import ROOT, console

import cascade

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
#: The tutorial's blocks build on each other, so test_tutorial.py follows it from top to bottom.
MANUAL = [page for page in PAGES[1:] if page.name != "tutorial.md"]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def test_the_first_screen_of_the_readme(cli, files):
    query, corpus, output = blocks(ROOT / "README.md", "xml")[:3]
    files({"chunks.xml": query, "sentence.xml": corpus})
    (command,) = re.findall(r"^cascade (run .*)", blocks(ROOT / "README.md", "sh")[0], re.M)
    done = cli(*command.split())
    assert (done.returncode, done.stdout, done.stderr) == (0, output, "")


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_examples_load_and_run(page, files):
    files({"frames.xml": "<frames/>"})
    for block in blocks(page, "xml"):
        if block.startswith("<tokenizer"):
            files({"tokens.xml": block})
            block = '<grammar tokenizer="tokens.xml"/>'
        assert isinstance(cascade.load(block), cascade.Multiquery)
    for block in blocks(page, "python"):
        exec(block, {})


def test_links_lead_somewhere_and_every_page_is_listed():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", page.read_text("utf-8")):
            target = page.parent / name
            assert target.exists(), f"{page.name} -> {name}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles
                ]
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


@pytest.mark.parametrize(
    "page", [p for p in MANUAL if blocks(p, "console")], ids=lambda page: page.name
)
def test_console_sessions_print_what_they_show(page, cli):
    """They begin in a folder made by `cascade init`."""
    cli("init", ".")
    for block in blocks(page, "console"):
        for done, shown in console(block):
            assert done.stdout.strip() == shown.strip()
