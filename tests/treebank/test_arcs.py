"""Correcting arcs and the values of words."""

import random

import networkx
import pytest

import cascade
from cascade.base.candidates import Arc, standing_arcs
from cascade.treebank.project.project import Project
from cascade.treebank.session.doubts import doubtful_arcs
from cascade.treebank.session.editor import Editor
from cascade.treebank.statements.words import Cleared
from cascade.treebank.store.history import Action
from cascade.treebank.trees.layers import layers_in


def conllu(*rows):
    """Make a sentence of rows such as "Gulls NOUN 2 nsubj". A row may stop early."""
    lines = []
    for number, row in enumerate(rows, 1):
        form, upos, head, relation = [*row.split(), "_", "_", "_"][:4]
        lines.append(f"{number}\t{form}\t_\t{upos}\t_\t_\t{head}\t{relation}\t_\t_\n")
    return "".join(lines) + "\n"


BARE = conllu("Grey", "gulls", "swim", "here")
WHOLE = conllu("Grey ADJ 2 amod", "gulls NOUN 3 nsubj", "swim VERB 0 root", "here ADV 3 advmod")
LONG = "The old keeper of the lighthouse saw two boats near the rocks before dawn ."


@pytest.fixture
def opened(tmp_path):
    def open_(text, multiquery=None, name="a.conllu", kind=cascade.Treebank):
        (tmp_path / name).write_text(text, "utf-8")
        if multiquery and multiquery.startswith("<"):
            (tmp_path / "q.xml").write_text(multiquery)
            multiquery = tmp_path / "q.xml"
        banks.append(kind(multiquery, tmp_path / name))
        return banks[-1]

    banks = []
    yield open_
    for bank in banks:
        bank.close()


def arcs(sentence):
    words = sentence.best().iter("w")
    return [f"{word.get('dephead', '_')} {word.get('deprel', '_')}" for word in words]


def rows(bank, tmp_path):
    bank.export(tmp_path / "out.conllu")
    lines = (tmp_path / "out.conllu").read_text().splitlines()
    return [line.split("\t") for line in lines if line[:1].isdigit()]


def test_arcs_are_corrections_that_can_be_undone(opened):
    sentence = opened(BARE)[0]
    sentence.attach(0, 1, "amod")
    sentence.attach(2, None, "root")
    sentence.attach(0, 2, "advmod")
    assert arcs(sentence) == ["3 advmod", "_ _", "0 root", "_ _"]
    sentence.undo()
    assert arcs(sentence) == ["2 amod", "_ _", "0 root", "_ _"]


def test_a_cycle_overrules_its_oldest_arc(opened):
    sentence = opened(BARE, kind=Project)[0]
    for word, head in (1, 2), (0, 1), (2, 0):
        Editor(sentence).attach(word, head, f"dep:{'abc'[word]}")
    assert arcs(sentence) == ["2 dep:a", "_ _", "1 dep:c", "_ _"]
    assert [each.describe() for each in sentence.active.overruled] == ["dep:b"]


def test_the_arcs_of_the_corpus_are_older_than_any_correction(opened):
    sentence = opened(WHOLE)[0]
    sentence.attach(0, 1, "compound")
    sentence.attach(2, 0, "acl")
    assert arcs(sentence) == ["2 compound", "_ _", "1 acl", "3 advmod"]
    sentence.attach(2, None, "root")
    assert arcs(sentence) == ["2 compound", "3 nsubj", "0 root", "3 advmod"]


def test_a_new_root_overrules_the_old_one_unless_the_scheme_has_several(opened):
    sentence = opened(WHOLE)[0]
    sentence.attach(3, None, "voc")
    assert arcs(sentence)[2:] == ["0 root", "0 voc"]
    sentence.attach(3, None, "root")
    assert arcs(sentence)[2:] == ["_ _", "0 root"]


@pytest.mark.parametrize("seed", range(5))
def test_an_arc_stands_unless_it_is_restated_or_the_oldest_of_a_cycle(seed):
    rng, stated, graph = random.Random(seed), [], networkx.DiGraph()
    for age in range(60):
        word, head = rng.sample(range(6), 2)
        stated.append(Arc(word, head + 1, str(age)))
        graph.remove_edges_from(list(graph.out_edges(word)) if word in graph else [])
        graph.add_edge(word, head, age=age)
        for cycle in list(networkx.simple_cycles(graph)):
            edges = graph.subgraph(cycle).edges(data="age")
            graph.remove_edge(*min(edges, key=lambda edge: edge[2])[:2])
        expected = {Arc(a, b + 1, str(age)) for a, b, age in graph.edges(data="age")}
        assert set(standing_arcs([], stated)) == expected


@pytest.mark.parametrize("is_given", [False, True])
def test_a_model_keeps_a_tree_around_any_corrections(opened, is_given):
    forms, rng = LONG.split(), random.Random(1)
    chain = [f"{form} X {n} {'dep' if n else 'root'}" for n, form in enumerate(forms)]
    sentence = opened(conllu(*(chain if is_given else forms)), "en-deps")[0]
    for _ in range(25):
        word, head = rng.sample(range(len(forms)), 2)
        head, relation = (None, "root") if rng.random() < 0.15 else (head, "obl")
        if head is not None and arcs(sentence).count("0 root") and arcs(sentence)[word] == "0 root":
            continue
        sentence.attach(word, head, relation)
        assert arcs(sentence)[word] == f"{0 if head is None else head + 1} {relation}"
        tree = networkx.DiGraph((int(a.split()[0]), n) for n, a in enumerate(arcs(sentence), 1))
        assert networkx.is_arborescence(tree) and tree.out_degree(0) == 1


def test_steps_after_the_attacher_see_the_corrections(opened):
    query = """<multiquery><attach model="en"/>
      <set select=".//w[@deprel = 'vocative']" attribute="misc" value="Seen=Yes"/></multiquery>"""
    sentence = opened(BARE, query)[0]
    sentence.attach(1, 2, "vocative")
    assert [word.get("misc") for word in sentence.best()] == [None, "Seen=Yes", None, None]


def test_only_arcs_that_the_model_chose_are_doubtful(opened):
    nonsense = ["of", "of", "saw", "the", "near", "the", "two", "the", "boats", "saw"]
    given = conllu(*(f"{form} X {n} {'dep' if n else 'root'}" for n, form in enumerate(nonsense)))
    project = opened(conllu(*nonsense) + given, "en-deps", kind=Project)
    editor = Editor(project[0])
    word, likelihood = min(doubtful_arcs(project[0]).items(), key=lambda pair: pair[1])
    assert 0 < likelihood < 0.9
    editor.attach(word, (word + 1) % len(nonsense), "dep")
    assert word not in doubtful_arcs(project[0])
    assert doubtful_arcs(project[1]) == {}


def test_words_without_ids_and_bare_text_can_be_attached(opened, tmp_path):
    bank = opened("<c><s>Gulls <hi>swim</hi></s><s><w>Seals</w> <w>dive</w></s></c>", name="a.xml")
    for sentence in bank[0], bank[1]:
        sentence.attach(0, 1, "subject")
        assert [each.message for each in sentence.accept()] == [
            f"'{sentence.words[1]}' has no head"
        ]
        sentence.attach(1, None, "top")
        assert sentence.accept() == []
    assert [row[6:8] for row in rows(bank, tmp_path)] == [["2", "subject"], ["0", "top"]] * 2


def test_arcs_stay_within_the_sentences_of_a_paragraph(opened):
    text = "<p><s><w>a</w> <w>b</w></s> <s><w>c</w> <w>d</w></s></p>"
    sentence = opened(text, '<multiquery unit="p"/>', "a.xml")[0]
    sentence.attach(3, 2, "obj")
    assert arcs(sentence) == ["_ _", "_ _", "_ _", "1 obj"]
    with pytest.raises(cascade.CascadeError, match="same sentence"):
        sentence.attach(0, 2, "obj")


def test_an_arc_follows_its_words_when_they_or_the_corpus_change(opened, tmp_path):
    sentence = opened(BARE)[0]
    sentence.attach(3, 2, "advmod")
    sentence.tag(2, upos="VERB")
    sentence.split(0, ["Greyish"])
    assert arcs(sentence)[3] == "3 advmod"
    sentence = opened(conllu("Grey", "gulls", "often", "swim", "out", "here"))[0]
    assert arcs(sentence) == ["_ _"] * 5 + ["4 advmod"]
    assert [word.get("upos") for word in sentence.best()] == [None] * 3 + ["VERB", None, None]


@pytest.mark.parametrize(
    ("values", "columns"),
    [
        ({"upos": "PROPN"}, "_ PROPN _ _"),
        ({"upos": None}, "_ _ _ _"),
        ({"xpos": "JJ"}, "_ ADJ JJ _"),
        ({"xpos": "ADJ"}, "_ ADJ ADJ _"),
        ({"upos": "X", "xpos": "ADJ"}, "_ X ADJ _"),
        ({"xpos": "NOUN", "upos": "NOUN"}, "_ NOUN NOUN _"),
        ({"lemma": " grey "}, "grey ADJ _ _"),
        (
            {"feats": "NumType=Ord|Number=Sing|Case=Nom,Acc"},
            "_ ADJ _ Case=Acc,Nom|Number=Sing|NumType=Ord",
        ),
        ({"feats": "_"}, "_ ADJ _ _"),
    ],
)
def test_each_column_changes_by_itself(opened, tmp_path, values, columns):
    bank = opened(WHOLE)
    bank[0].tag(0, **values)
    bank[0].accept(force=True)
    assert rows(bank, tmp_path)[0][2:6] == columns.split()


def test_a_removed_value_is_not_proposed_again(opened):
    sentence = opened(BARE, "en-deps")[0]
    assert sentence.best()[1].get("feats") == "Number=Plur"
    sentence.tag(1, feats=None, xpos=None)
    assert {"feats", "pos"}.isdisjoint(sentence.best()[1].keys())


def test_a_tag_picks_among_readings(opened):
    word = '<w upos="NOUN;VERB;VERB" lemma="saw;see;saw" ambiguous="upos lemma">saw</w>'
    sentence = opened(f"<s>{word}</s>", name="a.xml")[0]
    sentence.tag(0, upos="VERB")
    assert sentence.best()[0].get("lemma") == "see;saw"
    sentence.tag(0, lemma="see", feats="Tense=Past")
    assert dict(sentence.best()[0].items()) == {
        "upos": "VERB",
        "lemma": "see",
        "feats": "Tense=Past",
    }


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda s: s.tag(0, upos="ADJECTIVE"), "'Grey' has the UPOS ADJECTIVE, which UD lacks"),
        (lambda s: s.tag(0, upos=None), "'Grey' has no UPOS"),
        (lambda s: s.tag(0, xpos="J J"), "'Grey' has a space in its XPOS"),
        (lambda s: s.tag(0, feats="plural"), "'Grey' has the feature plural, but UD writes"),
        (lambda s: s.tag(0, feats="Case=Nom|Case=Acc"), "'Grey' has the feature Case twice"),
        (lambda s: s.attach(0, 1, "dobj"), "'Grey' has the relation dobj, which UD lacks"),
        (lambda s: s.attach(0, 1, "amod:X"), "'Grey' has the relation amod:X, which UD lacks"),
        (lambda s: s.attach(0, 1, "root"), "'Grey' has a head, so its relation cannot be root"),
        (lambda s: s.attach(2, None, "dep"), "'swim' is the root, so its relation must be root"),
        (lambda s: s.attach(3, None, "dep"), "'here' is a second root"),
        (lambda s: s.attach(1, 0, "dep"), "'Grey' has no head"),
    ],
)
def test_what_ud_does_not_allow_is_accepted_only_by_force(opened, edit, message):
    bank = opened(WHOLE)
    edit(sentence := bank[0])
    assert sentence.accept()[0].message.startswith(message) and bank.status(0) == "open"
    assert sentence.accept(force=True) and bank.status(0) == "accepted"


def test_a_cycle_in_the_corpus_is_no_tree(opened):
    sentence = opened(conllu("a X 2 dep", "b X 1 dep", "c X 0 root"))[0]
    assert sentence.accept() == [(1, "'a' is in a cycle"), (2, "'b' is in a cycle")]


def test_conllu_without_arcs_is_accepted_if_it_is_annotated_for_something_else(opened):
    sentence = opened(BARE)[0]
    assert "has no head" in sentence.accept()[0].message
    sentence.correct(0, 2, ["NP"])
    assert sentence.accept() == []
    assert opened(BARE, "en-tags", "b.conllu")[0].accept() == []


def test_a_corpus_of_another_scheme_is_not_held_to_ud(opened):
    sentences = [conllu(f"w{n} N 2 subj", "is V 0 root") for n in range(30)]
    assert opened("".join(sentences), '<multiquery unit="s"/>')[0].accept() == []
    assert opened(sentences[0], '<multiquery unit="s"/>', "b.conllu")[0].accept() != []


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda s: s.attach(0, 0, "dep"), "its own head"),
        (lambda s: s.attach(0, 4, "dep"), "has 4 words, numbered from 0"),
        (lambda s: s.attach(0, -1, "dep"), "has 4 words, numbered from 0"),
        (lambda s: s.attach("0", 1, "dep"), "whole numbers"),
        (lambda s: s.attach(0, 1, ""), "give a relation"),
        (lambda s: s.attach(0, 1, "a b"), "give a relation"),
        (lambda s: s.attach(0, 1, None), "are strings"),
        (lambda s: s.tag(0), "give a word's upos"),
        (lambda s: s.tag(0, lema="x"), "lemma"),
        (lambda s: s.tag(0, lemma="a\tb"), "cannot hold a tab"),
        (lambda s: s.tag(0, feats={"Case": "Nom"}), "are strings"),
        (lambda s: s.split(0, "Gr ey"), "as a list"),
        (lambda s: s.split(0, []), "cannot be empty"),
        (lambda s: s.split(0, ["a"], multiword=True), "at least two words"),
        (lambda s: s.join(3, 5), "has 4 words"),
        (lambda s: s.insert_empty(5, "*"), "has 4 words"),
    ],
)
def test_a_bad_correction_is_refused_and_not_stored(opened, edit, message):
    sentence = opened(WHOLE)[0]
    with pytest.raises(cascade.CascadeError, match=message):
        edit(sentence)
    assert sentence.revision == 0


def test_a_script_splits_joins_and_inserts_empty_elements(opened, tmp_path):
    bank = opened("( (S (NP (PRP I)) (VP (MD cannot) (VB under) (VB stand))))\n", name="a.mrg")
    sentence = bank[0]
    sentence.split(1, ["can", "not"])
    sentence.join(3, 5)
    sentence.insert_empty(3, "*T*-1", ["NP"])
    sentence.accept()
    bank.export(tmp_path / "out.mrg")
    tree = "( (S (NP (PRP I)) (VP (MD can) (MD not) (NP (-NONE- *T*-1)) (VB understand))))"
    assert " ".join((tmp_path / "out.mrg").read_text().split()) == tree


@pytest.mark.parametrize("is_repaired", [False, True])
def test_cleared_layers_are_proposed_anew_around_the_corrections(opened, is_repaired):
    wrong = conllu("Grey X 0 root", "gulls X 1 dep", "swim X 1 dep", "here X 1 dep")
    sentence = opened(wrong, "en-deps", kind=Project)[0]
    if is_repaired:
        sentence.repair(None, lambda _: None)
    Editor(sentence).tag({0: {"upos": "PROPN"}})
    before = arcs(sentence)
    sentence.say(Cleared(0, 17, ("upos", "pos", "feats", "arcs")))
    assert [word.get("upos") for word in sentence.best()] == ["PROPN", "NOUN", "VERB", "ADV"]
    assert arcs(sentence)[1:] == ["3 nsubj", "0 root", "3 advmod"]
    sentence.undo()
    assert arcs(sentence) == before


@pytest.mark.parametrize(
    ("text", "name", "layers"),
    [
        (BARE, "a.conllu", ""),
        (WHOLE, "a.conllu", "upos arcs"),
        ("( (S (NP-SBJ (NN a)) (VB b)))", "a.mrg", "pos phrases functions"),
        ('<s><hi><w lemma="a" pos="N;V" ambiguous="pos">a</w></hi></s>', "a.xml", "lemma"),
    ],
)
def test_the_layers_that_a_sentence_has(opened, text, name, layers):
    assert layers_in(opened(text, name=name, kind=Project).source(0)) == set(layers.split())


LINKED = (
    '<s xml:id="s"><w xml:id="a">Gulls</w> <w xml:id="b">swim</w> <w xml:id="c">here</w>'
    '<linkGrp targFunc="head argument" type="UD-SYN"><link ana="ud-syn:nsubj" target="#b #a"/>'
    '<link ana="ud-syn:root" target="#s #b"/><link ana="ud-syn:advmod" target="#b #c"/>'
    "</linkGrp></s>"
)


@pytest.mark.parametrize("multiquery", [None, '<multiquery><attach model="en"/></multiquery>'])
def test_arcs_that_stand_apart_are_shown_and_written_back(opened, tmp_path, multiquery):
    bank = opened(LINKED, multiquery, "a.xml")
    assert arcs(bank[0]) == ["2 nsubj", "0 root", "2 advmod"]
    assert bank[0].accept() == []
    bank.export(tmp_path / "out.xml")
    assert (tmp_path / "out.xml").read_text() == LINKED
    bank[0].attach(2, 0, "nmod:unmarked")
    bank[0].accept()
    bank.export(tmp_path / "out.xml")
    corrected = LINKED.replace('advmod" target="#b', 'nmod_unmarked" target="#a')
    assert (tmp_path / "out.xml").read_text() == corrected


@pytest.mark.parametrize(("id", "links"), [(' xml:id="s"', 4), ("", 0)])
def test_a_new_word_gets_a_link_if_the_ids_allow_it(opened, tmp_path, id, links):
    text = LINKED.replace("<linkGrp", "<w>!</w><linkGrp").replace(' xml:id="s"', id)
    bank = opened(text, name="a.xml")
    bank[0].attach(3, 1, "punct")
    bank[0].attach(1, None, "root")
    assert bank[0].accept() == []
    bank.export(tmp_path / "out.xml")
    written = (tmp_path / "out.xml").read_text()
    assert written.count("<link ") == links and ('xml:id="s.new4"' in written) == bool(links)
    assert [row[6] for row in rows(bank, tmp_path)] == ["2", "0", "2", "2"]


def test_a_corrected_arc_overrules_a_link_that_cannot_be_rewritten(opened, tmp_path):
    tokens = "".join(f'<token id="{n}"><word>w{n}</word></token>' for n in (1, 2, 3))
    deps = "".join(
        f'<dep type="dep"><governor idx="{n - 1}"/><dependent idx="{n}"/></dep>' for n in (1, 2, 3)
    )
    sentence = f"<sentence><tokens>{tokens}</tokens><basic-dependencies>{deps}</basic-dependencies>"
    bank = opened(f"<root>{sentence}</sentence></root>", name="a.xml")
    bank[0].attach(2, 0, "obj")
    bank[0].accept()
    assert [row[6:8] for row in rows(bank, tmp_path)] == [["0", "dep"], ["1", "dep"], ["1", "obj"]]


def test_every_kind_of_correction_is_counted(opened):
    project = opened(BARE + WHOLE, kind=Project)
    Editor(project[0]).set_tags({0: "JJ", 1: "NNS", 2: "VBP"})
    Editor(project[0]).tag({3: {"upos": "ADV", "xpos": "ADV"}})
    Editor(project[0]).attach(0, 1, "amod")
    project.join_next(0)
    assert project.history(0).corrections == 3 + 1 + 1 + 1


def test_corrected_features_leave_the_upos_as_it_was_seen(opened):
    sentence = opened(BARE, "en-deps")[0]
    sentence.tag(1, feats="Tense=Past|VerbForm=Part")
    assert sentence.best()[1].get("upos") == "NOUN"


@pytest.mark.parametrize(("relation", "deps"), [("nmod", "1:nmod:on"), ("obj", "1:obj")])
def test_an_enhanced_edge_keeps_its_case_marker_among_nominals(opened, tmp_path, relation, deps):
    text = conllu("a X 2 dep", "b X 0 root", "c X 2 obl").replace("obl\t_", "obl\t2:obl:on")
    bank = opened(text)
    bank[0].attach(2, 0, relation)
    bank[0].accept()
    assert rows(bank, tmp_path)[2][8] == deps


def test_the_export_names_a_sentence_that_was_changed_after_it_was_accepted(
    opened, tmp_path, caplog
):
    bank = opened(WHOLE)
    bank[0].tag(0, lemma="grey")
    rows(bank, tmp_path)
    assert not caplog.messages
    bank[0].accept()
    bank[0].tag(1, lemma="gull")
    rows(bank, tmp_path)
    assert "sentence 1 (Grey gulls swim here) has been changed since it was" in caplog.text


def test_cleared_phrases_leave_their_empty_elements(opened):
    tree = "( (S (NP-SBJ (-NONE- *)) (VP-TPC (VB go) (RB home))))"
    sentence = opened(tree, name="a.mrg", kind=Project)[0]
    sentence.say(Cleared(0, 6, ("phrases", "functions")))
    assert [each.tag for each in sentence.best()] == ["NP", "w", "w"]
    assert sentence.best()[0].get("function") == "SBJ"


def test_a_typed_tag_sets_the_function_too_where_words_have_those(opened):
    text = (
        '<c><s><w pos="NS" function="N">a</w> <w pos="D" function="N">b</w></s><s><w>c</w></s></c>'
    )
    project = opened(text, name="a.xml", kind=Project)
    Editor(project[0]).set_tags({0: "NS-A", 1: "ADV"}, with_functions=True)
    Editor(project[1]).set_tags({0: "NN1-VVB"}, with_functions=True)
    words = [dict(word.items()) for n in (0, 1) for word in project[n].best()]
    assert words == [{"pos": "NS", "function": "A"}, {"pos": "ADV"}, {"pos": "NN1-VVB"}]


def test_a_join_of_an_older_format_keeps_its_indices(opened):
    tree = '<s><NP function="1"><w>a</w></NP><trace form="*-1"/></s>'
    project = opened(f"<c>{tree}{tree.replace('>a<', '>b<')}</c>", name="a.xml", kind=Project)
    project.join_next(0)
    assert project[0].best().xpath(".//@form") == ["*-1", "*-2"]
    project[0].undo()
    project.record(0, Action("join-next", {"next": project.keys[1]}))
    assert project[0].best().xpath(".//@form") == ["*-1", "*-1"]
