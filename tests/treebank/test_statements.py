"""Corrections hold, whatever parses the sentence."""

import json
import random
import re
from contextlib import suppress
from itertools import accumulate

import pytest
from helpers import bracketed, split_word, tagged
from lxml import etree

import cascade
from cascade.learning.examples import Example
from cascade.learning.model import Model
from cascade.learning.network.sizes import Size
from cascade.learning.training.networks import train_columns, train_scorer
from cascade.treebank.analyses import search
from cascade.treebank.api import Sentence
from cascade.treebank.project.project import Project
from cascade.treebank.session.doubts import doubtful_phrases
from cascade.treebank.session.editor import Editor
from cascade.treebank.statements.phrases import Phrases
from cascade.treebank.statements.storing import read_statement, stored
from cascade.treebank.statements.words import WordValue

PP = "<pnep>VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP</pnep>"
RICE = tagged("eat/V rice/N with/P forks/N in/P town/N")
MODEL = '<parse model="m.model"/>'


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    phrases = {(0, 3): ("VP",), (1, 3): ("NP", "PP")}
    examples = [Example(("eat", "with", "forks"), {"pos": ("V", "P", "N")}, phrases)] * 10
    size = Size(8, 8, 1, 2, hidden=8)
    networks = train_columns(examples, size).tagger, train_scorer(examples, size)
    path = tmp_path_factory.mktemp("model") / "m.model"
    path.write_bytes(Model.of(*networks).data)
    return path


@pytest.fixture
def bank(files):
    opened = []

    def open_bank(steps=PP, sentences=RICE):
        files(
            {"q.xml": f'<multiquery unit="s">{steps}</multiquery>', "c.xml": f"<c>{sentences}</c>"}
        )
        opened.append(Project("q.xml", "c.xml"))
        return opened[-1]

    yield open_bank
    for each in opened:
        each.close()


def chains(tree):
    found = {}
    for phrase in tree.xpath(".//*[.//w]"):
        start = int(phrase.xpath("count(preceding::w)"))
        found.setdefault((start, start + len(phrase.xpath(".//w"))), []).append(phrase.tag)
    return found


def node(sentence, path):
    tree = sentence.best()
    return list(tree.iter("*")).index(tree.xpath(path)[0])


def expected(said):
    """What should hold, worked out without the product."""
    holding = {}
    for (start, end), labels in said:
        for (a, b), other in list(holding.items()):
            if labels and other and (a < start < b < end or start < a < end < b):
                del holding[a, b]
        holding[start, end] = labels
    return holding


@pytest.mark.parametrize(
    "steps", ["", PP, MODEL, f'<multiquery unit="s" view="plain">{MODEL}</multiquery>']
)
@pytest.mark.parametrize("seed", range(2))
def test_all_that_is_not_overruled_holds(bank, model, steps, seed):
    steps, chance = steps.replace("m.model", str(model)), random.Random(seed)
    sentence, said, undone = bank(steps)[0], [], []
    for _ in range(20):
        if said and chance.random() < 0.2:
            sentence.undo()
            undone.append(said.pop())
        elif undone and chance.random() < 0.5:
            sentence.redo()
            said.append(undone.pop())
        else:
            span = tuple(sorted(chance.sample(range(7), 2)))
            labels = chance.sample(["NP", "VP", "PP", "X"], chance.randrange(3))
            sentence.correct(*span, labels)
            said, undone = [*said, (span, labels)], []
        tree, want = sentence.best(), expected(said)
        assert {span: chains(tree).get(span, []) for span in want} == want
        assert "".join(tree.itertext()) == "".join(etree.fromstring(RICE).itertext())
    assert etree.tostring(bank(steps)[0].best()) == etree.tostring(tree)


def test_the_rest_is_parsed_again_and_the_later_correction_wins(bank):
    sentence = bank()[0]
    editor = Editor(sentence)
    sentence.correct(0, 2, ["VP"])
    before = editor.phrases
    sentence.correct(1, 4, ["NP-OBJ-1"])
    assert [each.labels for each in sentence.active.overruled] == [("VP",)]
    assert ("VP", 0, 2) in editor.changes_since(before).removed
    assert sentence.best().xpath("string(.//NP[PP][count(.//w) = 3]/@function)") == "OBJ-1"
    assert (sentence.history.corrections, sentence.accept()) == (2, [])


def test_a_model_is_not_enumerated(bank, model):
    sentence = bank(MODEL.replace("m.model", str(model)))[0]
    assert (sentence.remaining.count, sentence.remaining.bound, sentence.discriminants) == (
        1,
        "at least",
        [],
    )
    assert bracketed(sentence.view()[0].root) == bracketed(sentence.best())
    assert all(0 <= share < 0.9 for share in doubtful_phrases(sentence).values())
    assert sentence.accept() == []


def test_corrected_words_change_the_parse(bank):
    sentence = bank(sentences=tagged("eat/N ri/N ce/N wiht/P ourforks/N"))[0]
    editor = Editor(sentence)
    sentence.correct(3, 5, ["PP-MNR"])
    editor.set_tags({0: "V"})
    editor.join_words(1, 3)
    editor.set_forms(2, 3, ["without"])
    assert chains(sentence.best())[0, 4] == ["VP"]
    split_word(editor, 3, 3)
    assert sentence.words == ["eat", "rice", "without", "our", "forks"]
    assert chains(sentence.best()) == {(2, 5): ["PP"]}


def test_moving_inserting_and_empty_elements(bank):
    sentence = bank("")[0]
    editor = Editor(sentence)
    sentence.correct(0, 6, ["VP"])
    sentence.correct(1, 2, ["NP"])
    sentence.correct(2, 3, ["PP"])
    editor.move_edges(node(sentence, ".//PP"), 2, 4)
    editor.move(node(sentence, ".//PP"), node(sentence, ".//NP"))
    editor.insert(node(sentence, "VP"), "S")
    editor.insert(node(sentence, ".//NP"), "NX", is_below=True)
    assert bracketed(sentence.best()) == "[S [VP eat [NP [NX rice [PP with forks]]] in town]]"
    editor.insert_empty(node(sentence, "S"), 0, "*", ["NP-SBJ-1"])
    assert sentence.best().xpath("S/*[1][@function = 'SBJ-1']/trace/@form") == ["*"]
    with pytest.raises(cascade.CascadeError, match="order of the words"):
        editor.move(node(sentence, ".//w[. = 'town']"), node(sentence, ".//PP"))
    editor.remove(node(sentence, ".//trace"))
    assert not sentence.best().xpath(".//trace | S/NP")


def test_the_parts_of_a_broken_sentence_are_parsed_apart(bank):
    treebank = bank(sentences=tagged("eat/V rice/N drink/V tea/N"))
    sentence = treebank[0]
    Editor(sentence).break_before(2)
    sentence.accept()
    treebank.export("out.xml")
    exported = [bracketed(s).strip() for s in etree.parse("out.xml").getroot()]
    assert exported == ["[VP eat [NP rice]]", "[VP drink [NP tea]]"]


def test_words_are_those_of_the_word_model(bank):
    sentence = bank(
        "",
        "<s><w> old\n</w><note>a gloss</note><choice><sic><w>bote</w></sic><corr><w>boat</w></corr>"
        '</choice><w>del<w norm="de" pos="P"/><w norm="el" pos="D"/></w><hi><w>mar</w></hi></s>',
    )[0]
    assert sentence.words == ["old", "boat", "de", "el", "mar"]
    sentence.correct(1, 5, ["NP"])
    sentence.correct(4, 5, [])
    assert [child.tag for child in sentence.best().find("NP")] == ["choice", "w", "hi"]
    with pytest.raises(cascade.CascadeError, match="cross the edge"):
        sentence.correct(3, 5, ["NP"])
    assert sentence.history.revision == 2


def test_a_word_is_not_unwrapped_or_relabelled(bank):
    sentence = Sentence(bank("")[0])
    for repair in (lambda: sentence.unwrap(1), lambda: sentence.relabel(1, "X")):
        with pytest.raises(cascade.CascadeError, match="is a word"):
            repair()


def test_a_slow_sentence_has_its_analyses(bank, monkeypatch):
    clock = iter(range(0, 10**9, 100))
    monkeypatch.setattr(search.time, "process_time", lambda: next(clock))
    sentence = bank("<pnep>N -> N N | 'n'</pnep>", "<s>" + "n " * 20 + "</s>")[0]
    assert (sentence.remaining.count, sentence.remaining.bound) == (1_767_263_190, "exactly")


def test_a_tree_in_conflict_can_be_confirmed(bank):
    sentence = bank()[0]
    sentence.accept(0)
    tree, changed = bracketed(sentence.best()), bank("<pnep>X -> V N P N P N</pnep>")
    assert changed.status(0) == "conflict"
    changed[0].accept()
    assert (changed.status(0), bracketed(changed[0].best())) == ("accepted", tree)


def random_edit(editor, sentence, chance):
    word, other = (chance.randrange(len(sentence.words)) for _ in range(2))
    one, two = (chance.randrange(len(sentence.best().xpath("//*"))) for _ in range(2))
    span = min(word, other), max(word, other) + 1
    operation, *arguments = chance.choice(
        [
            (sentence.correct, *span, ["NP-SBJ"]),
            (Sentence(sentence).wrap, *span, "W"),
            (sentence.undo,),
            (sentence.redo,),
            (sentence.accept,),
            (editor.insert, one, "A"),
            (editor.remove, one),
            (editor.move, one, two),
            (editor.move_edges, one, *span),
            (editor.set, one, "case", "acc"),
            (editor.set_tags, {word: "V"}),
            (split_word, editor, word, 1),
            (editor.join_words, word, word + 2),
            (editor.insert_empty, one, word, "*", ["NP"]),
            (editor.break_before, word, chance.random() < 0.7),
        ]
    )
    with suppress(cascade.CascadeError):
        operation(*arguments)


@pytest.mark.parametrize("steps", ["", PP, MODEL])
@pytest.mark.parametrize("seed", range(2))
def test_no_editing_loses_text_or_a_statement(bank, model, steps, seed):
    steps, chance = steps.replace("m.model", str(model)), random.Random(seed)
    sentence = bank(steps)[0]
    editor = Editor(sentence)
    for _ in range(30):
        random_edit(editor, sentence, chance)
        tree = sentence.best()
        assert "".join(tree.xpath("string()").split()) == "eatricewithforksintown"
        starts = [0, *accumulate(map(len, sentence.words))]
        for each in sentence.active.statements:
            if isinstance(each, Phrases):
                span = starts.index(each.start), starts.index(each.end)
                assert chains(tree).get(span, []) == list(each.categories)
            elif isinstance(each, WordValue):
                assert (
                    tree.xpath(".//w")[starts.index(each.start)].get(each.attribute) == each.value
                )
    assert etree.tostring(bank(steps)[0].best()) == etree.tostring(tree)


@pytest.mark.parametrize(
    ("own", "description"),
    [
        ({"kind": "fact", "label": "NP", "value": "", "holds": False}, "no NP"),
        ({"kind": "phrases", "labels": ["S", "VP"]}, "S VP"),
        ({"kind": "value", "label": "NP", "attribute": "case", "value": "acc"}, "NP case=acc"),
        ({"kind": "word-value", "attribute": "pos"}, "pos="),
        ({"kind": "words", "labels": ["a", "b"]}, "a + b"),
        ({"kind": "empty", "labels": ["NP"], "label": "S", "value": "*T*", "at": 3}, "*T*"),
        ({"kind": "break", "holds": False}, "no sentence break"),
    ],
)
def test_each_kind_is_stored_with_all_nine_fields(own, description):
    blank = {"kind": "", "start": 1, "end": 5, "labels": [], "label": "", "attribute": ""}
    record = blank | {"value": None, "holds": True, "at": None} | own
    statement = read_statement(record)
    assert (json.dumps(stored(statement)), statement.describe()) == (
        json.dumps(record),
        description,
    )


def test_a_break_in_a_paragraph_leaves_one_paragraph(files):
    files(
        {
            "q.xml": '<multiquery unit="p"/>',
            "c.xml": "<c><p><s><w>Go</w> <w>now</w></s> <s><w>Run</w> <w>stop</w></s></p></c>",
        }
    )
    with Project("q.xml", "c.xml") as treebank:
        sentence = treebank[0]
        Editor(sentence).break_before(3)
        sentence.accept()
        treebank.export("out.xml")
    (paragraph,) = etree.parse("out.xml").getroot()
    assert [s.xpath("w/text()") for s in paragraph] == [["Go", "now"], ["Run"], ["stop"]]


def test_a_tree_that_is_accepted_twice_is_still_checked_against_the_grammar(bank):
    sentence = bank()[0]
    sentence.accept(0)
    sentence.accept()
    assert bank("<pnep>X -> V N P N P N</pnep>").status(0) == "conflict"


def test_corrections_follow_their_words(bank):
    sentence = bank("", "<s xml:id='a'><w>Herns</w> <w>wait</w> <w>heer</w></s>")[0]
    Editor(sentence).set_forms(2, 3, ["there"])
    sentence.correct(1, 3, ["VP"])
    later = bank("", "<s xml:id='a'><w>Herons</w> <w>wait</w> <w>heer</w></s>")[0]
    assert bracketed(later.best()) == "Herons [VP wait there]"


def test_a_break_outlives_a_change_in_the_corpus(bank):
    sentences = tagged("eat/V rice/N drink/V tea/N")
    sentence = bank(sentences=sentences)[0]
    Editor(sentence).break_before(2)
    sentence.accept()
    bank(sentences=sentences.replace('"V"', '"V" mood="imp"')).export("out.xml")
    exported = [bracketed(s).strip() for s in etree.parse("out.xml").getroot()]
    assert exported == ["[VP eat [NP rice]]", "[VP drink [NP tea]]"]


def test_words_beyond_the_sentence_are_refused_with_its_length(bank):
    with pytest.raises(cascade.CascadeError, match="has 6 words, numbered from 0"):
        bank()[0].correct(1, 7, ["NP"])


def test_a_reading_is_picked_with_its_lemma(bank):
    word = '<w pos="N;V" lemma="saw;see" ambiguous="pos lemma">saw</w>'
    sentence = bank(sentences=f'<s>{word} <w pos="N">rice</w></s>')[0]
    node = [element.tag for element in sentence.best().iter()].index("w")
    for pick in (
        lambda e: e.pick_reading(0, 1),
        lambda e: e.set_tags({0: "V"}),
        lambda e: e.set(node, "lemma", "see"),
    ):
        pick(Editor(sentence))
        assert dict(next(sentence.best().iter("w")).attrib) == {"pos": "V", "lemma": "see"}
        sentence.undo()


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("SBAR-PRP S VP", "(SBAR-PRP 0 (S (NP *) (VP to go (ADVP *T*))))"),
        ("CP IP VP", "(CP 0 (IP (NP *) (VP to go (ADVP *T*))))"),
        ("S VP", "0 (S (NP *) (VP to go (ADVP *T*)))"),
        ("X SBAR Y S VP Z", "(X (SBAR 0 (Y (S (NP *) (VP (Z to go) (ADVP *T*))))))"),
    ],
)
def test_a_relabelled_phrase_keeps_its_empty_elements(tmp_path, labels, expected):
    tree = "(SBAR 0 (S (NP *) (VP to go (ADVP *T*))))"
    assert edited(tmp_path, tree, lambda s: s.correct(1, 3, labels.split())) == penn(expected)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ((1, 4), "(S 0 (NP *) to go (ADVP *T*) home)"),
        ((1, 2), "(S 0 (NP *) to) go (ADVP *T*) home"),
        ((2, 3), "0 (NP *) to (S go (ADVP *T*)) home"),
    ],
)
def test_a_phrase_keeps_the_empty_elements_at_the_edge_that_stays(tmp_path, words, expected):
    tree = "(S 0 (NP *) to go (ADVP *T*)) home"
    assert edited(tmp_path, tree, lambda s: Editor(s).move_edges(3, *words)) == penn(expected)


def penn(short):
    """Write out a tree, with "want" before it."""
    short = re.sub(r"(?<= )(0|\*T?\*?)", r"(-NONE- \1)", f"( (VP want {short}))")
    return re.sub(r"([a-z]+)", r"(X \1)", short)


def edited(folder, short, edit):
    (folder / "a.mrg").write_text(penn(short))
    with Project(None, folder / "a.mrg") as project:
        edit(project[0])
        project[0].accept()
        project.export(folder / "b.mrg")
    return " ".join((folder / "b.mrg").read_text().split())
