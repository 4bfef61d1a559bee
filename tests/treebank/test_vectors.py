"""The encoder's output is made ahead of the annotator, and kept beside the store."""

import sqlite3
import time
from contextlib import closing

import numpy as np
import pytest
from click.testing import CliRunner
from learning import tiny_encoder, toy

import cascade
from cascade.cli import annotate
from cascade.learning.encoder.cache import CachedEncoder
from cascade.learning.encoder.transformer import Transformer
from cascade.learning.model import Model
from cascade.learning.training.models import with_vectors
from cascade.learning.training.networks import train_columns
from cascade.treebank.background.learned_model import read_training
from cascade.treebank.background.learner import Learner
from cascade.treebank.background.reading_process import SENTENCES_AHEAD
from cascade.treebank.background.training_process import _train
from cascade.treebank.background.vectors import ReadingAhead
from cascade.treebank.project.project import Project
from cascade.workbench.learn.head_start import head_start

SENTENCES = [("the", "dog", "sees"), ("a", "cat"), ("Herons", "wade", "slowly", ".")]


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    return head_start(str(tiny_encoder.make(tmp_path_factory.mktemp("tiny"))), None).encoder


@pytest.fixture(scope="module")
def model(encoder, tmp_path_factory):
    examples = with_vectors([toy.whole_example(seed) for seed in range(20)], encoder)
    tagger, attacher = train_columns(examples, toy.SIZE, start=head_start(encoder.name.name, None))
    path = tmp_path_factory.mktemp("model") / "m.model"
    path.write_bytes(Model.of(tagger, attacher=attacher).data)
    return path


@pytest.fixture
def encoded(monkeypatch):
    """The sequences that go through an encoder in this process."""
    found, states = [], Transformer.states
    monkeypatch.setattr(Transformer, "states", lambda t, new: found.extend(new) or states(t, new))
    return found


def rows(path):
    with closing(sqlite3.connect(path, 30)) as db:
        is_made = db.execute("SELECT * FROM sqlite_master").fetchall()
        return db.execute("SELECT count(*) FROM vectors").fetchall()[0][0] if is_made else 0


def write_corpus(folder, size):
    path = folder / "c.xml"
    path.write_text("<c>" + "".join(f"<s>the boat {n}</s>" for n in range(size)) + "</c>")
    return path


def assert_right(encoder, path):
    alone = [next(encoder.encoded([words])) for words in SENTENCES]
    assert all(map(np.array_equal, CachedEncoder(encoder, path).vectors(SENTENCES), alone))


def test_vectors_from_the_file_are_those_of_a_sentence_alone(encoder, tmp_path, encoded):
    assert_right(encoder, tmp_path / "v")
    assert len(encoded) == 2 * len(SENTENCES)
    assert_right(encoder, tmp_path / "v")
    assert len(encoded) == 3 * len(SENTENCES)


def test_another_revision_has_its_own_vectors(encoder, tmp_path):
    assert_right(encoder, tmp_path / "v")
    other = head_start(str(tiny_encoder.make(tmp_path / "other", seed=1)), None).encoder
    assert_right(other, tmp_path / "v")
    assert rows(tmp_path / "v") == 2 * len(SENTENCES)


def test_a_damaged_file_only_costs_time(encoder, tmp_path, caplog):
    path = tmp_path / "v"
    assert_right(encoder, path)
    whole, vectors = path.read_bytes(), encoder.vectors(SENTENCES[:1])[0].tobytes()
    assert vectors in whole
    for damaged in whole.replace(vectors, vectors[::-1]), whole[:5000], b"rubbish" * 100, b"":
        path.write_bytes(damaged)
        assert_right(encoder, path)
        assert rows(path) == len(SENTENCES)
    assert not caplog.text
    assert_right(encoder, tmp_path / "no folder" / "v")
    assert caplog.text.count("the encoder's output cannot be kept") == 1


@pytest.mark.parametrize("of_rules", [False, True])
def test_the_next_sentences_are_read_ahead(tmp_path, model, encoded, of_rules):
    query, store = tmp_path / "q.xml", tmp_path / "store"
    query.write_text(f'<multiquery unit="s"><tokenize/><tag model="{model}"/></multiquery>')
    corpus, path = write_corpus(tmp_path, 30 + SENTENCES_AHEAD), tmp_path / "store.vectors"
    rules, start = (query, None) if of_rules else (None, model)
    with cascade.Treebank(rules, corpus, store, start=start) as bank:
        for number, ahead in (20, SENTENCES_AHEAD), (5, 14):
            before = rows(path)
            bank[number].best()
            while rows(path) < before + 1 + ahead:
                time.sleep(0.02)
        encoded.clear()
        for number in 6, 19, 21, 20 + SENTENCES_AHEAD:
            assert bank[number].best().xpath("count(w[@upos])") == 3
        assert not encoded


def test_no_sentence_is_encoded_twice(tmp_path, model, encoded, monkeypatch):
    monkeypatch.setattr(ReadingAhead, "go_on_from", lambda *_: None)
    monkeypatch.setattr(Learner, "_learn", lambda _: None)
    monkeypatch.setattr("os.nice", lambda _: 0, raising=False)
    corpus = write_corpus(tmp_path, 5)
    with Project(None, corpus, start=model) as bank:
        for number in range(5):
            bank[number].accept()
    assert len(encoded) >= 5
    encoded.clear()
    _train(bank.learner.job)
    with Project(None, corpus) as bank:
        bank[0].undo()
        assert bank[0].best().xpath("count(w[@dephead])") == 3
    assert not encoded


def test_the_command_takes_an_encoder_and_records_it(tmp_path, encoder, monkeypatch):
    trees = "".join(toy.as_brackets(toy.example(seed)) for seed in range(5))
    (corpus := tmp_path / "c.mrg").write_text(trees)
    monkeypatch.setattr(annotate.server, "serve", lambda *_: None)
    options = [str(corpus), "--port", "0", "--store", str(tmp_path / "store")]
    result = CliRunner().invoke(annotate.command, [*options, "--encoder", encoder.name.name])
    assert result.exit_code == 0, result.output
    with Project(None, corpus, tmp_path / "store") as bank:
        bank.learner.wait()
        assert bank.learner.state == "model from the corpus; next at 5 trees"
    assert Model.read(tmp_path / "store.model").encoder_name == encoder.name
    assert read_training(tmp_path / "store.model").encoder == encoder.name.name


def test_only_the_command_downloads(tmp_path, monkeypatch):
    asked = []

    def fetch(name, revision, say):
        asked.append(name)
        raise cascade.CascadeError("no network")

    monkeypatch.setattr("cascade.workbench.learn.head_start.fetch", fetch)
    corpus = write_corpus(tmp_path, 1)
    with pytest.raises(cascade.CascadeError, match="run: cascade download our/encoder"):
        cascade.Treebank(None, corpus, encoder="our/encoder")
    assert not asked
    CliRunner().invoke(annotate.command, [str(corpus), "--port", "0", "--encoder", "our/encoder"])
    assert asked == ["our/encoder"]
