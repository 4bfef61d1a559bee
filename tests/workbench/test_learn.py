"""`cascade learn`."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import bracketed, load_error, tagged
from learning import tiny_encoder, toy

import cascade
from cascade.cli import main
from cascade.learning.encoder import encoder
from cascade.learning.model import Model
from cascade.learning.network import descent, sizes

SENTENCE = "the/DT heron/NN saw/VBD a/DT saw/NN"
TREE = "[S [NP the heron] [VP saw [NP a saw]]]"
BARE = re.sub(' pos="[^"]*"', "", tagged(SENTENCE))
WHOLE = '<multiquery><tag model="a.model" gives="all"/><attach model="a.model"/></multiquery>'


def tree(query, xml):
    result = cascade.load(query).run(xml)
    assert result.ok
    return bracketed(result.root)


def column(name, query=WHOLE):
    return " ".join(word.get(name, "_") for word in cascade.load(query).run(BARE).root)


@pytest.fixture
def learn(files, monkeypatch):
    for kind in ("for_tagger", "for_columns", "for_scorer"):
        monkeypatch.setattr(sizes, kind, lambda _: toy.SIZE)
    files({"t.mrg": "".join(toy.as_brackets(toy.example(seed)) for seed in range(50))})
    files({"t.conllu": "".join(toy.as_conllu(toy.whole_example(seed)) for seed in range(50))})
    return lambda *arguments: CliRunner().invoke(main, ["learn", *arguments])


def test_learning_shows_a_score_and_is_repeatable(learn):
    done = learn("t.mrg", "-o", "a.model")
    assert re.fullmatch(r"On 5 sentences set aside: pos .*% right, phrases F .*\n", done.stdout)
    assert "learning phrases: 50%" in done.stderr
    learn("t.mrg", "-o", "b.model")
    assert Path("a.model").read_bytes() == Path("b.model").read_bytes()
    assert tree('<parse model="a.model"/>', tagged(SENTENCE)) == TREE


def test_chunks_stay_flat(learn):
    CliRunner().invoke(main, ["convert", "t.mrg", "--flat", "-o", "flat.xml"])
    cascade.load("en-np").run("flat.xml").write("t.conll")
    learn("t.conll", "-o", "a.model")
    found = cascade.load('<parse model="a.model"/>').analyses(tagged(SENTENCE))
    assert bracketed(next(found)) == "[NP the heron] saw [NP a saw]"
    assert not any(analysis.xpath("*/*/*") for analysis in found)


def test_hints_are_evidence(learn, files):
    """Only the hints can tell this model the labels, since it never sees the attribute."""
    rows = [(f'<w pos="N" k="{k}">x</w> ' * 2, k) for k in "AB" * 25]
    mark = r"""<grammar><rule match='[@k="{K}"]+'><H>\w</H></rule></grammar>
               <rename select="H" to="H{w[1]/@k}"/>"""
    corpus = "".join(f"<s><{label}>{words}</{label}></s>" for words, label in rows)
    files({"c.xml": f"<c>{corpus}</c>", "h.xml": f'<multiquery unit="s">{mark}</multiquery>'})
    learn("c.xml", "--hints", "h.xml", "-o", "a.model")
    query = f'<multiquery>{mark}<parse model="a.model" given="hint"/></multiquery>'
    assert [tree(query, f"<s>{words}</s>") for words, _ in rows[:2]] == ["[A x x]", "[B x x]"]


@pytest.mark.parametrize(
    ("text", "output", "message"),
    [
        ("(S (N a))\n" * 19, "a.model", "at least 20 sentences, but there are only 19"),
        ("<s><w>a</w></s>" * 20, "a.model", "no tags, lemmas, heads or phrases"),
        ("(S (N a))\n" * 20, "c", "the model would overwrite this file"),
    ],
    ids=["few", "bare", "overwriting"],
)
def test_what_cannot_be_learned_from(text, output, message, learn, files):
    files({"c": f"<c>{text}</c>" if "<" in text else text})
    done = learn("c", "-o", output)
    assert done.exit_code == 2 and message in done.stderr


def test_every_column_is_learned_and_scored(learn):
    done = learn("t.conllu", "-o", "a.model")
    names = "pos", "upos", "feats", "lemma", "UAS", "LAS"
    assert tuple(re.findall(r"(\w+) 100\.00", done.stdout)) == names
    assert "learning tags, features and dependencies: 50%" in done.stderr
    assert column("lemma") == "the heron see a saw"
    assert (column("dephead"), column("deprel")) == ("2 3 0 5 3", "det nsubj root det obj")


def test_heads_are_learned_in_a_dialect_and_without_anything_else(learn, files):
    def sentence(example):
        words = enumerate(zip(example.forms, example.heads, strict=True), 1)
        return "".join(f'<word id="{n}" form="{form}" head="{head}"/>' for n, (form, head) in words)

    sentences = (f"<sentence>{sentence(toy.whole_example(seed))}</sentence>" for seed in range(50))
    files({"t.xml": f"<treebank>{''.join(sentences)}</treebank>"})
    assert learn("t.xml", "-o", "a.model").stdout == "On 5 sentences set aside: UAS 100.00\n"
    query = '<attach model="a.model"/>'
    assert (column("dephead", query), column("deprel", query)) == ("2 3 0 5 3", "_ _ _ _ _")
    assert "learned from words without tags" in load_error('<tag model="a.model"/>')


def test_functions_are_learned_without_their_indexes(learn, files):
    text = Path("t.mrg").read_text().replace("(S (NP", "(S (NP-SBJ-1").replace("(VP", "(VP=2")
    files({"f.mrg": text})
    assert learn("f.mrg", "-o", "a.model").stdout.endswith("functions 100.00% right\n")
    root = cascade.load('<parse model="a.model" functions="yes"/>').run(tagged(SENTENCE)).root
    assert root.xpath("//@function") == ["SBJ"]


def test_an_encoder_serves_every_part_and_no_other_revision_is_taken(learn, monkeypatch):
    tiny_encoder.make("tiny")
    assert learn("t.conllu", "t.mrg", "--encoder", "tiny", "-o", "a.model").exit_code == 0
    model = Model.read(Path("a.model"))
    assert all("encoder.projection" in part.weights for part in (model.tagger, model.scorer))
    assert column("dephead") == "2 3 0 5 3"
    assert tree('<parse model="a.model"/>', tagged(SENTENCE)) == TREE
    tiny_encoder.make("other", seed=1)
    refused = learn("t.mrg", "--start", "a.model", "--encoder", "other", "-o", "b.model")
    assert "so it cannot take another" in refused.stderr
    tiny_encoder.make("tiny", seed=1)
    monkeypatch.setattr(encoder, "_opened", {})
    assert "another revision of the encoder" in load_error(WHOLE)


def test_a_start_hands_on_what_it_knows_under_the_users_own_labels(learn, files, monkeypatch):
    """Nothing is trained here, so all that the new model knows comes from the start."""
    start = toy.whole_model()
    monkeypatch.setattr(descent, "train", lambda *_: None)
    parts = start.tagger, start.scorer, start.attacher, start.lemmatizer
    own = Path("t.conllu").read_text().replace("\tdet\t", "\tdet:art\t").replace("heron", "egret")
    files({"start.model": Model.of(*parts, "By others.").data, "own.conllu": own})
    cascade.learn(["own.conllu", "t.mrg"], "a.model", start="start.model")
    assert column("deprel") == "det:art nsubj root det:art obj"
    assert column("upos") == "DET NOUN VERB DET NOUN"
    assert tree('<parse model="a.model"/>', tagged(SENTENCE)) == TREE
    assert Model.read(Path("a.model")).credits == "By others."


def test_a_script_never_downloads(learn):
    with pytest.raises(cascade.CascadeError, match="run: cascade download nobody/nothing"):
        cascade.learn("t.conllu", "a.model", encoder="nobody/nothing")


@pytest.mark.parametrize(
    ("head", "fault"), [(1, "'a' is in a cycle"), (9, "the head of 'a' is no word of the sentence")]
)
def test_heads_that_make_no_tree_are_named_and_left_out(head, fault, learn, files, caplog):
    broken = f"1\ta\ta\tDET\tDT\t_\t{head}\todd\t_\t_\n2\tboat\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
    files({"b.conllu": broken})
    cascade.learn(["t.conllu", "b.conllu"], "a.model")
    assert f"no heads are learned from 1 sentence:\n  sentence 51 (a boat): {fault}" in caplog.text
    assert "odd" not in Model.read(Path("a.model")).attacher.relations


def test_the_columns_of_a_vertical_can_be_named(learn, files):
    rows = (zip(e.forms, e.pos, strict=True) for e in map(toy.example, range(50)))
    sentences = ("".join(f"{form}\t{form}!\t{tag}\n" for form, tag in each) for each in rows)
    files({"t.vert": "".join(f"<s>\n{each}</s>\n" for each in sentences)})
    learn("t.vert", "--columns", "word,lemma,pos", "-o", "a.model")
    assert column("lemma", '<tag model="a.model" gives="all"/>') == "the! heron! saw! a! saw!"
