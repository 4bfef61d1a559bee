"""Steps of a script's own, learning and corrections by script, and the guide."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import ROOT, load_error

import cascade
from cascade import bundled
from cascade.cli.learn import command as learn_command


class Mark(cascade.Step):
    value: str = "x"

    def analyse(self, element):
        element.set("mark", self.value)
        yield element


class Returns(cascade.Step):
    def analyse(self, element):
        return element


def test_own_steps_reach_included_files_and_no_other_load(files):
    files({"a.xml": '<multiquery><query href="b.xml"/></multiquery>', "b.xml": '<m value="y"/>'})
    assert cascade.load("a.xml", steps={"m": Mark}).run("<s/>").xml == '<s mark="y"/>'
    assert "unknown element 'm'" in load_error("a.xml")


def test_own_steps_do_not_change_a_bundled_query():
    query = cascade.load(
        '<multiquery><query href="en-tags"/><tag/></multiquery>', steps={"tag": Mark}
    )
    root = query.run("<s><w>the</w></s>").root
    assert (root.get("mark"), root[0].get("pos")) == ("x", "DT")


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ({"set": Mark}, "belongs to the query language"),
        ({"goto": Mark}, "belongs to the query language"),
        ({"a b": Mark}, "cannot name a step"),
        ({"m": print}, "not a subclass"),
        ([Mark], "with its name"),
        ({"m": Returns}, "must yield"),
    ],
)
def test_faulty_steps(steps, message):
    with pytest.raises(cascade.CascadeError, match=message):
        cascade.load("<m/>", steps=steps).run("<s><w/></s>")


def test_learn_writes_the_model_that_the_command_writes(files, monkeypatch):
    monkeypatch.setattr(
        "cascade.learning.network.descent.train", lambda *_: None
    )  # it takes seconds
    sentences = [[("a", "DT"), (f"n{number}", "NN")] for number in range(20)]
    files({"c.pos": "".join(f"a/DT {noun}/NN\n" for _, (noun, _) in sentences)})
    said = CliRunner().invoke(learn_command, ["c.pos", "-o", "command.model"]).stdout
    scores = cascade.learn(sentences, "script.model")
    assert Path("script.model").read_bytes() == Path("command.model").read_bytes()
    assert f"{scores.tags['pos']:.2f}% right" in said
    with pytest.raises(cascade.CascadeError, match="would overwrite"):
        cascade.learn(["c.pos"], "c.pos")


def test_importing_cascade_imports_no_heavy_library():
    code = "import cascade, sys; print({'numpy', 'pandas', 'spacy', 'flask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "arguments", [(None, 1, ["NP"]), (0, 1.0, ["NP"]), (0, 1, None), (0, 1, [None]), (0, 1, [1.5])]
)
def test_a_faulty_correction(files, arguments):
    files({"c.xml": '<s><w pos="NN">rain</w></s>'})
    with cascade.Treebank("en-chunks", "c.xml") as bank, pytest.raises(cascade.CascadeError):
        bank[0].correct(*arguments)


def test_the_guide_prints_what_it_shows(files, capsys):
    bundled.copy_to(Path())
    page = (ROOT / "docs/guides/notebook.md").read_text("utf-8")
    cells = re.findall(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", page, re.S | re.M)
    names = {}
    for code, shown in cells:
        exec(code, names)
        assert capsys.readouterr().out.split() == shown.split()
    assert Path("phrases.csv").read_text("utf-8").startswith("sentence,start,end")
