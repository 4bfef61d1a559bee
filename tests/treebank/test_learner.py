import os
import select
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
from click.testing import CliRunner
from helpers import ROOT
from lxml import etree

import cascade
from cascade.cli import compare, export
from cascade.treebank.background.learned_model import model_path
from cascade.treebank.background.training_process import examples_of
from cascade.treebank.project.project import Project
from cascade.treebank.session.editor import Editor

NOUNS = ("cat", "dog", "hen", "fox", "owl", "bee", "ant", "elk")
TAGS = ("D", "N", "V")


def write_corpus(folder, sentence="<s>the {} sleeps</s>"):
    path = folder / "c.xml"
    path.write_text(f"<c>{''.join(map(sentence.format, NOUNS))}</c>")
    return path


def annotate(bank, numbers):
    for number in numbers:
        sentence = bank[number]
        for word, tag in enumerate(TAGS):
            Editor(sentence).set_tag(word, tag)
        sentence.correct(0, 2, ["NP"])
        sentence.correct(0, 3, ["S"])
        sentence.accept()


def shape(sentence):
    return [node.get("pos", node.tag) for node in sentence.best().iterdescendants()]


def test_a_project_that_starts_with_nothing(tmp_path):
    corpus, learned = write_corpus(tmp_path), ["S", "NP", *TAGS]
    with Project(None, corpus) as bank:
        assert bank.learner.state == "no model yet; next at 5 trees"
        assert shape(bank[5]) == shape(bank[6]) == ["w"] * 3
        annotate(bank, range(5))
        assert bank.learner.state == "no model yet; learning from 5"
        assert bank.status(0) == "accepted"
        bank.learner.wait()
        assert bank.learner.state == "model from 5 trees; next at 10 trees"
        assert bank.known_status(0) == ("accepted", True)
        assert shape(bank[7]) == learned
        bank[5].accept()
        assert shape(bank[5]) == shape(bank[6]) == ["w"] * 3
        bank.refresh(6)
        bank[6].accept()
    with Project(None, corpus) as bank:
        assert bank.learner.state == "model from 5 trees; next at 10 trees"
        assert shape(bank[6]) == shape(bank[7]) == learned
        assert set(bank.replay().values()) == {"resolved"}
    failing = tmp_path / "q.xml"
    failing.write_text('<multiquery><goto label="backtrack"/></multiquery>')
    with Project(failing, corpus, learn=True) as bank:
        assert bank.learner.state == "model from 5 trees; learning from 7"
        assert [node.tag for node in bank[7].best().iterdescendants()] == ["S", "NP"]


def test_examples_have_the_hints_of_rules_and_no_markup(tmp_path):
    words = '<s><w pos="DT">the</w> <w pos="NN">{}</w> <w pos="VBZ">is</w> <hi>up</hi></s>'
    with Project("en-np", write_corpus(tmp_path, words)) as bank:
        bank[0].correct(0, 2, ["X"])
        bank[0].accept()
        (example,) = examples_of(bank, 0)
        assert bank.learner is None
    assert (example.phrases, example.hints) == ({(0, 2): ("X",)}, {(0, 2): ("NP",)})
    assert example.pos == ["DT", "NN", "VBZ", ""]


def test_a_model_that_does_not_say_what_it_was_learned_from_is_used(tmp_path):
    store = tmp_path / "a & b"
    shutil.copy(ROOT / "tests/learning/format-1.model", model_path(store))
    with Project(None, write_corpus(tmp_path), store) as bank:
        assert bank.learner.state == "an older model; next at 5 trees"
        assert len(bank[0].best().xpath(".//w[@pos]")) == 3


def test_failures_are_warnings(tmp_path, caplog):
    model_path(tmp_path / "store").write_text("rubbish")
    with Project(None, write_corpus(tmp_path), tmp_path / "store") as bank:
        assert "a new one will be learned" in caplog.text
        for number in range(5):
            bank[number].accept()
        bank.learner.wait()
        assert "neither tags nor phrases" in caplog.text
        assert bank.learner.state == "no model yet; learning failed; next at 10 trees"


SCRIPT = """
import os, sys, time
from cascade.treebank.project.project import Project
bank = Project(None, "c.xml")
for number in range(5):
    assert "numpy" not in sys.modules
    bank[number].correct(0, 2, ["NP"])
    bank[number].accept()
while not bank.learner._process:
    time.sleep(0.01)
print(bank.learner._process.pid, flush=True)
os._exit(0)
"""


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="it waits for another's process")
def test_the_learner_ends_with_a_script_that_dies(tmp_path):
    write_corpus(tmp_path)
    script = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True)
    assert script.returncode == 0, script.stderr
    with suppress(ProcessLookupError):
        process = os.pidfd_open(int(script.stdout))
        assert select.select([process], [], [], 60)[0]
        os.close(process)
    assert not list(tmp_path.glob("*.model"))


def test_commands_need_no_multiquery(tmp_path):
    corpus = write_corpus(tmp_path)
    with Project(None, corpus) as bank:
        annotate(bank, [0])
    store = f"{corpus}.annotations.sqlite"
    exported = CliRunner().invoke(export.command, [str(corpus), "-o", str(tmp_path / "out.xml")])
    assert "1 of 8 sentences has a tree; the other 7 are" in exported.output
    assert etree.parse(tmp_path / "out.xml").xpath("string(//NP)") == "the cat"
    assert "100.00%" in CliRunner().invoke(compare.command, [str(corpus), store, store]).output


def test_raw_text_is_told_what_to_run(tmp_path):
    (tmp_path / "raw.txt").write_text("It rains. We stay.")
    with pytest.raises(cascade.CascadeError, match="cascade run sentences"):
        Project(None, tmp_path / "raw.txt")


def test_without_rules_no_tree_is_in_conflict(tmp_path):
    corpus = write_corpus(tmp_path, '<s><w pos="DT">the</w> <w pos="NN">{}</w></s>')
    with Project("en-np", corpus) as bank:
        bank[0].accept()
    with Project(None, corpus, read_only=True) as bank:
        assert bank.status(0) == "accepted"
