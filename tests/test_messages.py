"""How messages name bundled files, and how their words agree with their counts."""

import pytest
from click.testing import CliRunner
from helpers import ROOT

from cascade.base.errors import Location, counted, share
from cascade.cli import test as test_command

CORPUS = '<s><w pos="DT">the</w> <w pos="NN">cat</w></s>'


@pytest.mark.parametrize(
    "command",
    [
        ["run", "en-chunks", "in.xml", "--trace"],
        ["run", "en-chunks", "in.xml", "--profile"],
        ["run", "en-chunks", "untagged.xml"],
        ["explain", "en-chunks", "in.xml"],
    ],
)
def test_bundled_files_have_short_names(command, cli, files):
    files({"in.xml": CORPUS, "untagged.xml": "<s><w>cat</w></s>"})
    done = cli(*command)
    assert "queries/" in done.stdout + done.stderr
    assert str(ROOT) not in done.stdout + done.stderr


def test_only_bundled_files_are_shortened():
    assert str(Location(str(ROOT / "multiqueries/../queries/a.xml"), 3)) == "queries/a.xml:3"
    for file in (str(ROOT / "queries-of-mine/a.xml"), "./queries//a.xml", "<query>"):
        assert str(Location(file)) == file


def test_nouns_agree():
    assert [counted(n, "tree") for n in (0, 1, 1200)] == ["0 trees", "1 tree", "1,200 trees"]


@pytest.mark.parametrize(
    ("part", "whole", "text"),
    [
        (0, 0, "0 of 0 words have"),
        (0, 1, "0 of 1 word has"),
        (1, 1, "1 of 1 word has"),
        (0, 2, "0 of 2 words have"),
        (1, 2, "1 of 2 words has"),
        (1000, 2000, "1,000 of 2,000 words have"),
    ],
)
def test_verbs_agree(part, whole, text):
    assert share(part, whole, "word", "has", "have") == text


def test_one_rule_fires(files):
    rule = '<grammar><rule match="&quot;cat&quot;"><N>\\w</N></rule></grammar>'
    files({"q.xml": rule, "in.xml": "<s>cat</s>"})
    done = CliRunner().invoke(test_command.command, ["q.xml", "--corpus", "in.xml"])
    assert "1 of 1 rule fires on the corpus" in done.output
