import os
import select
import shutil
import signal
import subprocess
import sys
from contextlib import suppress

import pytest
from click.testing import CliRunner
from helpers import ROOT
from learning import tiny_encoder
from lxml import etree

import cascade
from cascade.cli import compare, export
from cascade.learning.model import Model
from cascade.treebank.background.learned_model import model_path
from cascade.treebank.background.training_data import accepted_trees, examples_of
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
            Editor(sentence).set_tags({word: tag})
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
        (example,) = examples_of(bank, *accepted_trees(bank, []))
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
        assert "no tags, lemmas, heads or phrases" in caplog.text
        assert bank.learner.state == "no model yet; learning failed; next at 10 trees"


#: Python runs this as it starts. The process is killed with its model written but not in place.
KILLED_IN_WRITING = """
import os, signal
os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="it sends that signal")
def test_a_kill_of_the_training_process_loses_nothing(tmp_path, monkeypatch, caplog):
    corpus, store = write_corpus(tmp_path), tmp_path / "store"
    old = shutil.copy(ROOT / "tests/learning/format-1.model", model_path(store)).read_bytes()
    (tmp_path / "site").mkdir()
    (tmp_path / "site/sitecustomize.py").write_text(KILLED_IN_WRITING)
    monkeypatch.syspath_prepend(tmp_path / "site")
    with Project(None, corpus, store) as bank:
        annotate(bank, range(5))
        bank.learner.wait()
        assert "killed by signal 9" in caplog.text
        assert bank.learner.state == "an older model; learning failed; next at 10 trees"
    assert model_path(store).read_bytes() == old
    assert {path.name for path in tmp_path.iterdir()} == {"c.xml", "site", "store", "store.model"}


SCRIPT = """
import os, signal, sys, time
from cascade.treebank.project.project import Project
with Project(None, "c.xml", "store") as bank:
    for number in range(4):
        bank[number].correct(0, 2, ["NP"])
        bank[number].accept()
assert "numpy" not in sys.modules
bank = Project(None, "c.xml", "store", encoder="tiny")
bank[4].accept()
while not (bank.learner._process and os.path.exists("store.vectors")):
    time.sleep(0.01)
print(bank.learner._process.pid, bank._proposer._reading._process.pid, flush=True)
os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="it waits for another's process")
def test_a_kill_of_the_annotating_process_loses_nothing(tmp_path):
    corpus, store = write_corpus(tmp_path), tmp_path / "store"
    tiny_encoder.make(tmp_path / "tiny")
    script = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True)
    assert script.returncode == -signal.SIGKILL, script.stderr
    for pid in script.stdout.split():
        with suppress(ProcessLookupError):
            process = os.pidfd_open(int(pid))
            assert select.select([process], [], [], 60)[0]
            os.close(process)
    (tmp_path / ".store.model.0123abcd.part").write_text("of a kill that came in writing")
    with Project(None, corpus, store) as bank:
        assert bank.learner.state == "no model yet; learning from 5"
        bank.learner.wait()
        assert bank[7].best().xpath("string(NP)") == "the elk"
    assert Model.read(model_path(store)).encoder_name.name == str(tmp_path / "tiny")
    names = {path.name for path in tmp_path.iterdir()} - {"store.vectors-journal"}
    assert names == {"c.xml", "tiny", "store", "store.model", "store.vectors"}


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
