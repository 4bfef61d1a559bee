"""A model orders a grammar's derivations, in <pnep> and in `cascade parse`."""

import subprocess
import sys

import pytest
from click.testing import CliRunner
from helpers import analyses, run, tagged

import cascade
from cascade.cli.parse import command
from cascade.learning.examples import Example
from cascade.learning.model import Model
from cascade.learning.network.sizes import Size
from cascade.learning.training.networks import train_columns, train_scorer

RULES = "VP -> V NP PP | V NP\nNP -> NP PP | D N\nPP -> P NP\n"
OF = "ate/V a/D slice/N of/P a/D pie/N"
WITH = "ate/V a/D slice/N with/P a/D fork/N"


def example(sentence, more):
    forms, tags = zip(*(word.split("/") for word in sentence.split()), strict=True)
    phrases = {(0, 6): ("VP",), (1, 3): ("NP",), (3, 6): ("PP",), (4, 6): ("NP",)}
    return Example(forms, {"pos": tags}, phrases | more)


@pytest.fixture(scope="module")
def model():
    examples = [example(OF, {(1, 6): ("NP",)}), example(WITH, {})] * 10
    size = Size(16, 16, 1, 25, hidden=32, words_a_batch=24, rate=0.02, word_dropout=0)
    networks = train_columns(examples, size).tagger, train_scorer(examples, size)
    return Model.of(*networks).data


@pytest.fixture(autouse=True)
def folder(files, model):
    files({"m.model": model, "g.cfg": RULES})


def parse(line, *arguments):
    result = CliRunner().invoke(command, arguments, input=line + "\n")
    assert result.exit_code == 0, result.output
    return result.stdout.strip().split("\n")


@pytest.mark.parametrize("engine", ["packed", "network"])
def test_the_words_decide_the_order(engine):
    query = f'<pnep model="m.model" engine="{engine}">{RULES}</pnep>'
    plain = f"<pnep>{RULES}</pnep>"
    assert analyses(query, tagged(WITH)) == analyses(plain, tagged(WITH))
    assert analyses(query, tagged(OF)) == analyses(plain, tagged(OF))[::-1]


def test_the_model_reads_the_words_inside_chunks():
    chunked = tagged(OF).replace('<w pos="D">', '<NP><w pos="D">')
    chunked = chunked.replace("slice</w>", "slice</w></NP>").replace("pie</w>", "pie</w></NP>")
    assert "<NP><NP>" in run(f'<pnep model="m.model">{RULES}</pnep>', chunked)


def test_weights_add_to_the_model():
    rules = "VP -> V NP PP [1] | V NP [1e-99]\nNP -> NP PP [1] | D N [1]\nPP -> P NP [1]"
    assert "<NP><NP>" not in run(f'<pnep model="m.model">{rules}</pnep>', tagged(OF))


def test_a_model_that_knows_no_label_gets_a_warning(caplog):
    cascade.load('<pnep model="m.model">sn -> D N</pnep>')
    assert "cannot order the derivations" in caplog.text


def test_the_command_takes_a_model_beside_a_grammar():
    found = parse(OF, "g.cfg", "--tagged", "--model", "m.model", "--best", "1")
    assert found == ["(VP ate (NP (NP a slice) (PP of (NP a pie))))"]


def test_the_command_takes_a_model_for_a_grammar():
    best = "(VP (V ate) (NP (D a) (N slice)) (PP (P with) (NP (D a) (N fork))))"
    assert parse("ate a slice with a fork", "m.model") == [best]
    three = parse(WITH, "m.model", "--tagged", "--best", "3")
    assert three[0] == best
    assert len(set(three)) == 3


def test_numpy_is_not_imported_without_a_model():
    code = "import sys, cascade.cli.parse, cascade.steps.phrases.pnep\n"
    code += "sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0


def test_the_annotator_sees_the_best_first(files):
    query = f'<multiquery unit="s"><pnep model="m.model">{RULES}</pnep></multiquery>'
    files({"q.xml": query, "in.xml": f"<c>{tagged(OF)}</c>"})
    with cascade.Treebank("q.xml", "in.xml") as treebank:
        assert treebank[0].analysis(0).find("VP/NP/PP") is not None
