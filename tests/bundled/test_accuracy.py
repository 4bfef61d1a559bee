"""The figures in docs/pipelines.md are what its commands print."""

import json
import re

import pytest
from helpers import ROOT, data

PAGE = (ROOT / "docs/pipelines.md").read_text("utf-8")
COMMANDS = re.findall(r"^cascade eval (.*)", PAGE, re.M)
LAST_FIFTH = " --part 5/5"


def measured_and_shown(cli, gold, options):
    tables = json.loads(cli("eval", *gold, *options, "--json").stdout)
    (row,) = re.findall(rf"^\| `{options[options.index('--run') + 1]}` .*\*\*", PAGE, re.M)
    return [table["f"] for table in tables.values()], re.findall(r"\*\*([\d.]+)\*\*", row)


@pytest.mark.parametrize("command", [each for each in COMMANDS if LAST_FIFTH not in each])
def test_held_out_figures(command, cli):
    gold, *options = command.split()
    measured, shown = measured_and_shown(cli, sorted(data("").glob(gold)), options)
    assert [f"{figure:.2f}" for figure in measured] == shown


@pytest.mark.parametrize("command", [each for each in COMMANDS if LAST_FIFTH in each])
def test_the_end_of_a_large_corpus_comes_near_its_figures(command, cli, files):
    gold, *options = command.replace(LAST_FIFTH, "").split()
    sentences = re.split(r"\n\n(?!\()|\n(?=\()", data(gold).read_text("utf-8").strip())
    files({gold: "\n\n".join(sentences[-len(sentences) // 25 :]) + "\n"})
    for measured, shown in zip(*measured_and_shown(cli, [gold], options), strict=True):
        assert measured > float(shown) - 2
