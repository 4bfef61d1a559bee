"""The figures in docs/pipelines.md are what its commands print."""

import json
import re

import pytest
from helpers import ROOT, data

PAGE = (ROOT / "docs/pipelines.md").read_text("utf-8")
COMMANDS = re.findall(r"^cascade eval (.*)", PAGE, re.M)


@pytest.mark.whole_corpus
@pytest.mark.parametrize("command", COMMANDS)
def test_held_out_figures(command, cli):
    gold, *options = command.split()
    tables = json.loads(cli("eval", *sorted(data("").glob(gold)), *options, "--json").stdout)
    (row,) = re.findall(rf"^\| `{options[options.index('--run') + 1]}` .*\*\*", PAGE, re.M)
    shown = re.findall(r"\*\*([\d.]+)\*\*", row)
    assert [f"{table['f']:.2f}" for table in tables.values()] == shown
