"""What a model may add to a corpus's own trees, and what it learns from them."""

import re
import shutil

import pytest
from learning import toy

import cascade
from cascade.learning.model import Model
from cascade.learning.phrases.functions import has_functions
from cascade.learning.training import networks
from cascade.treebank.background import training_data
from cascade.treebank.background.corpus_layers import CorpusLayers
from cascade.treebank.background.learned_model import model_path, read_training
from cascade.treebank.background.learner import Learner
from cascade.treebank.background.training_process import _train
from cascade.treebank.project.project import Project
from cascade.treebank.session.editor import Editor

#: The toy model would analyse all of these otherwise. The last has no function and no feature.
BRACKETS = """\
( (FRAG (ADVP-TMP (RB the) (RB boat)) (NP-PRD (DT left) (NX (NN near)))))
( (X (UH the) (UH heron) (Y-SBJ-1 (UH saw)) (NP (-NONE- *T*-1))))
( (S (NP (DT a) (NN river)) (VP (VBD passed))))
"""
CONLLU = """\
1\tthe\tthy\tPRON\tP\tPoss=Yes\t0\troot\t_\t_
2\tboat\t_\tVERB\tV\t_\t1\tdep\t_\t_

1\ta\tan\tX\tF\t_\t2\tflat\t_\t_
2\triver\trive\tX\tF\t_\t0\troot\t_\t_

"""
XML = """<c><s><X function="F"><w pos="A">the</w> <w>boat</w></X> <w pos="B">left</w></s>
<s><w pos="DT">a</w> <Y><w pos="NN">heron</w> <w pos="VBD">left</w></Y></s></c>
"""
TIGER = """<corpus><body><s id="s1"><graph root="n1"><terminals>
<t id="t1" word="the" pos="A"/><t id="t2" word="boat" pos="B"/><t id="t3" word="left" pos="C"/>
</terminals><nonterminals>
<nt id="n1" cat="X"><edge idref="t1"/><edge idref="t2"/><edge idref="t3"/></nt>
</nonterminals></graph></s></body></corpus>
"""


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    path = tmp_path_factory.mktemp("start") / "toy.model"
    path.write_bytes(toy.whole_model().data)
    return path


@pytest.fixture
def no_learning(monkeypatch):
    """No process is started, so that a test can learn in its own."""
    monkeypatch.setattr(Learner, "_learn", lambda _: None)
    monkeypatch.setattr("os.nice", lambda _: 0, raising=False)


def written(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


def blanked(conllu, *columns):
    rows = [line.split("\t") for line in conllu.split("\n")]
    return "\n".join("\t".join("_" if n in columns else v for n, v in enumerate(r)) for r in rows)


def without_comments(path):
    """An export gives a sentence of CoNLL-U the id and the text that it lacks."""
    return re.sub("(?m)^# (sent_id|text) = .*\n", "", path.read_text())


def accept_all(bank, path):
    for number in range(len(bank)):
        bank[number].best()
        bank[number].accept(force=True)
    assert bank.export(path) == len(bank)
    return without_comments(path)


def examples(bank):
    corpus = CorpusLayers(bank.rules, bank.corpus)
    trees = training_data.accepted_trees(bank, corpus) + training_data.corpus_trees(bank, corpus)
    return {tree.number: next(training_data.examples_of(bank, tree)) for tree in trees}


@pytest.mark.parametrize(("name", "text"), [("mrg", BRACKETS), ("conllu", CONLLU), ("xml", XML)])
@pytest.mark.parametrize("attaches", [True, False])
def test_accepting_a_finished_treebank_changes_nothing(tmp_path, start, name, text, attaches):
    if not attaches:
        whole, start = toy.whole_model(), tmp_path / "phrases.model"
        start.write_bytes(Model.of(whole.tagger, whole.scorer, None, whole.lemmatizer).data)
    corpus = written(tmp_path, f"c.{name}", text)
    with cascade.Treebank(None, corpus, start=start) as bank:
        bank.export(tmp_path / "before.xml")
        assert accept_all(bank, tmp_path / f"out.{name}") == text
        bank.export(tmp_path / "after.xml")
    assert (tmp_path / "after.xml").read_text() == (tmp_path / "before.xml").read_text()


def test_a_tree_that_stands_apart_from_the_words_is_left_as_it_is(tmp_path, start):
    with cascade.Treebank(None, written(tmp_path, "c.xml", TIGER), start=start) as bank:
        assert accept_all(bank, tmp_path / "out.xml") == TIGER


@pytest.mark.parametrize("columns", [(2,), (3,), (4,), (5,), (6, 7), (2, 3, 4, 5, 6, 7)])
def test_only_the_missing_columns_are_proposed(tmp_path, start, columns):
    gold = toy.as_conllu(toy.whole_example(100))
    given = gold.replace("DET", "PRON") if 3 not in columns else gold
    corpus = written(tmp_path, "c.conllu", blanked(given, *columns))
    with cascade.Treebank(None, corpus, start=start) as bank:
        assert accept_all(bank, tmp_path / "out.conllu") == given


def test_a_corrected_value_does_not_make_its_layer_complete(tmp_path, start):
    with Project(None, written(tmp_path, "c.xml", "<s>the boat left</s>"), start=start) as bank:
        Editor(bank[0]).tag({0: {"upos": "X"}})
        assert bank[0].best().xpath(".//@upos") == ["X", "NOUN", "VERB"]


def test_functions_are_proposed_on_the_corpus_s_own_phrases(tmp_path, start):
    tree = "( (Z (NP{} (DT the) (NN boat)) (VBD{} left) (DT a) (NN river)))\n"
    with Project(None, written(tmp_path, "c.mrg", tree.format("", "")), start=start) as bank:
        assert accept_all(bank, tmp_path / "out.mrg") == tree.format("-SBJ", "-HD")


def test_the_whole_is_proposed_on_request(tmp_path, start):
    text = "( (X-TMP (UH the) (UH boat) (UH left)))\n"
    with Project(None, written(tmp_path, "c.mrg", text), start=start) as bank:
        bank[0].accept()
        bank[0].correct(2, 3, ["OWN"])
        bank.propose_anew(0)
    with Project(None, tmp_path / "c.mrg") as bank:
        sentence = bank[0]

        def shape():
            return [node.get("pos", node.tag) for node in sentence.best().iterdescendants()]

        assert shape() == ["S", "NP", "DT", "NN", "OWN", "VBD"]
        sentence.undo()
        assert shape() == ["X", "UH", "UH", "OWN", "UH"]
        sentence.redo()
        assert shape() == ["S", "NP", "DT", "NN", "OWN", "VBD"]


def test_an_accepted_dependency_tree_is_proposed_anew(tmp_path, start):
    gold = toy.as_conllu(toy.whole_example(100))
    corpus = written(tmp_path, "c.conllu", gold.replace("det", "dep").replace("NOUN", "X"))
    with Project(None, corpus, start=start) as bank:
        bank[0].accept()
        bank.propose_anew(0)
        assert accept_all(bank, tmp_path / "out.conllu") == gold


@pytest.mark.parametrize(("rules", "remedy"), [(None, "next at 5 trees"), ("en-np", "--learn")])
def test_no_tree_is_proposed_without_a_model(tmp_path, rules, remedy):
    with Project(rules, written(tmp_path, "c.xml", XML)) as bank:
        with pytest.raises(cascade.CascadeError, match=remedy):
            bank.propose_anew(0)
        assert bank.status(0) == "new"


def test_the_values_and_arcs_of_rules_bind_and_their_phrases_do_not(tmp_path, start):
    rules = """<multiquery unit="s"><set select=".//w[1]" attribute="upos" value="X"/>
      <set select=".//w[1]" attribute="dephead" value="3"/></multiquery>"""
    corpus = written(tmp_path, "c.xml", "<s><X><w>the</w> <w>boat</w> <w>left</w></X></s>")
    with Project(written(tmp_path, "q.xml", rules), corpus, start=start) as bank:
        best = bank[0].best()
    assert best.xpath(".//@upos") == ["X", "NOUN", "VERB"]
    assert best.xpath(".//@dephead") == ["3", "3", "0"]
    assert best.xpath(".//NP/@function") == ["SBJ"]
    assert not best.xpath(".//X")


def test_the_corpus_s_trees_are_learned_from_the_start(tmp_path):
    gold = [toy.as_conllu(toy.whole_example(seed)) for seed in range(12)]
    text = "".join(gold[:-1]) + blanked(gold[-1], 2, 3, 4, 5, 6, 7)
    corpus = written(tmp_path, "c.conllu", text)
    with Project(None, corpus) as bank:
        assert bank.learner.state == "no model yet; learning from the corpus"
        bank.learner.wait()
        bank[11].accept()
        bank.export(tmp_path / "out.conllu")
    assert without_comments(tmp_path / "out.conllu") == "".join(gold)
    with Project(None, corpus) as bank:
        assert bank.learner.state == "model from the corpus; next at 5 trees"
    corpus.write_text(text + gold[0])
    with Project(None, corpus) as bank:
        assert bank.learner.state == "model from the corpus; learning from 1"


def test_what_is_learned_from(tmp_path, no_learning, monkeypatch):
    whole = toy.as_conllu(toy.whole_example(0))
    sentences = [whole, whole, whole, blanked(whole, 4, 5), blanked(whole, 2, 3, 4, 5, 6, 7), whole]
    with Project(None, written(tmp_path, "c.conllu", "".join(sentences))) as bank:
        bank[0].reject()
        Editor(bank[1]).tag({0: {"lemma": "own"}})
        bank[1].accept()
        found = examples(bank)
        monkeypatch.setattr(training_data, "MOST_CORPUS_TREES", 2)
        assert list(examples(bank)) == [1, 2, 5]
    assert list(found) == [1, 2, 3, 5]
    assert found[1].column("lemma")[0] == "own"
    assert set(found[2].columns) - set(found[3].columns) == {"pos", "feats"}


def test_the_corpus_s_phrases_are_no_hints_to_themselves(tmp_path):
    with Project(None, written(tmp_path, "c.mrg", BRACKETS)) as bank:
        assert [(bool(e.phrases), e.hints) for e in examples(bank).values()] == [(True, {})] * 3


def test_trees_that_lack_functions_teach_none(monkeypatch):
    mixed = [toy.whole_example(seed) if seed % 3 else toy.example(seed) for seed in range(30)]
    passes = []
    monkeypatch.setattr(
        "cascade.learning.network.descent.train", lambda _, vary, *__: passes.append(vary())
    )
    networks.train_scorer(mixed, toy.SIZE._replace(replacement_rate=0.9), lacks_functions=True)
    assert [len(each.functions) > 0 for each in passes[0]] == list(map(has_functions, mixed))


def test_functions_are_learned_once_a_person_gives_some(tmp_path, no_learning):
    text = "".join(toy.as_brackets(toy.example(seed)) for seed in range(12))
    corpus = written(tmp_path, "c.mrg", text)
    with Project(None, corpus, tmp_path / "store") as bank:
        for number in range(7):
            bank[number].correct(0, toy.example(number).pos.index("VBD"), ["NP-SBJ"])
            bank[number].accept()
    _train(bank.learner.job)
    assert read_training(model_path(tmp_path / "store"))[:3:2] == (7, 5)
    with Project(None, corpus, tmp_path / "store") as bank:
        assert accept_all(bank, tmp_path / "out.mrg") == re.sub(r"\(S \(NP", "(S (NP-SBJ", text)


def test_the_start_keeps_the_layers_that_it_gives_best(tmp_path, start, no_learning):
    gold = [toy.as_conllu(toy.whole_example(n)).replace("\tDT\t", "\tOWN\t") for n in range(9)]
    sentences = [blanked(each, 6, 7) for each in gold[:-1]] + [blanked(gold[-1], 2, 3, 4, 5, 6, 7)]
    corpus = written(tmp_path, "c.conllu", "".join(sentences))
    with Project(None, corpus, tmp_path / "store", start=start) as bank:
        _train(bank.learner.job)
    assert Model.read(model_path(tmp_path / "store")).attacher is None
    assert read_training(model_path(tmp_path / "store")).layers == ["pos"]
    with Project(None, corpus, tmp_path / "store") as bank:
        assert accept_all(bank, tmp_path / "out.conllu") == "".join(gold)


def test_a_restart_goes_on_with_the_start_until_it_changes(tmp_path, start, caplog, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(start, "a.model")
    corpus = written(tmp_path, "c.xml", "<c>" + "<s>the boat left</s>" * 6 + "</c>")
    Project(None, corpus, start="a.model").close()
    monkeypatch.chdir(tmp_path.parent)
    with Project(None, corpus) as bank:
        assert bank.learner.state == "model a.model; next at 5 trees"
        assert bank.has_arcs
        for number in range(5):
            bank[number].correct(0, 3, ["OWN"])
            bank[number].accept()
        bank.learner.wait()
    with Project(None, corpus, start=tmp_path / "a.model") as bank:
        assert bank.learner.state == "model from 5 trees; next at 10 trees"
    (tmp_path / "a.model").write_bytes(toy.model().data)
    for _ in range(2):  # the first is closed before it has learned
        with Project(None, corpus) as bank:
            assert bank.learner.state == "model from 5 trees; learning from 5"
    (tmp_path / "a.model").unlink()
    with Project(None, corpus) as bank:
        assert bank[5].best().xpath("OWN")
    assert re.search("a.model: cannot be read.*no new model can be learned", caplog.text)


def test_a_bad_start_is_refused(tmp_path):
    corpus = written(tmp_path, "c.xml", XML)
    for start, message in [
        ("uds", "unknown bundled model 'uds'"),
        (corpus, "this is not a model"),
        (tmp_path / "store.model", "name a copy"),
    ]:
        with pytest.raises(cascade.CascadeError, match=message):
            Project(None, corpus, tmp_path / "store", start=start)
    assert not (tmp_path / "store.model").exists()


def test_a_few_stray_values_are_not_learned(tmp_path, no_learning):
    rows = (f"{n}\tw{n}\t_\tX\t_\t_\t{n - 1}\tdep\t_\t_\n" for n in (1, 2, 3))
    with Project(None, written(tmp_path, "a.conllu", "".join(rows) + "\n")) as project:

        def learned():
            project[0].accept(force=True)
            [tree] = training_data.accepted_trees(
                project, CorpusLayers(project.rules, project.corpus)
            )
            [example] = training_data.examples_of(project, tree)
            return [list(example.column(name)) for name in ("pos", "lemma")]

        Editor(project[0]).tag({0: {"xpos": "A", "lemma": "a"}})
        assert learned() == [["", "", ""], ["", "", ""]]
        Editor(project[0]).tag({1: {"xpos": "B", "lemma": "b"}})
        assert learned() == [["A", "B", ""], ["a", "b", ""]]
