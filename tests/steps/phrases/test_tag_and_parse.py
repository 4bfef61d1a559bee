import re
import subprocess
import sys
from itertools import islice

import pytest
from helpers import bracketed, load_error, run, tagged
from learning import toy

import cascade
from cascade.learning.model import Model

SENTENCE = "the/DT heron/NN saw/VBD a/DT saw/NN"
TREE = "[S [NP the heron] [VP saw [NP a saw]]]"
BARE = re.sub(' pos="[^"]*"', "", tagged(SENTENCE))
TAG, PARSE = '<tag model="toy.model"/>', '<parse model="toy.model"/>'


@pytest.fixture(autouse=True)
def model(files):
    files({"toy.model": toy.model().data})


def tree(query, xml):
    result = cascade.load(query).run(xml)
    assert result.ok
    return bracketed(result.root)


def test_words_get_the_tags_that_they_lack():
    assert run(TAG, BARE) == tagged(SENTENCE)
    odd = BARE.replace("<w>heron", '<w pos="X">heron')
    assert run(TAG, odd) == tagged(SENTENCE.replace("heron/NN", "heron/X"))


def test_a_lexicons_readings_are_chosen_among_with_their_lemmas(files):
    files({"l.csv": "form,pos,lemma\nsaw,NN,saw\nsaw,VBD,see\nheron,VBD,h\nheron,ZZ,z\n"})
    lookup = '<lookup select="w"><lexicon href="l.csv"/></lookup>'
    words = cascade.load(f"<multiquery>{lookup}{TAG}</multiquery>").run(BARE).root
    assert [dict(word.attrib) for word in words[1:]] == [
        {"pos": "VBD", "lemma": "h"},
        {"pos": "VBD", "lemma": "see"},
        {"pos": "DT"},
        {"pos": "NN", "lemma": "saw"},
    ]


def test_with_backtracking_every_other_tagging_follows():
    found = cascade.load('<tag model="toy.model" backtrack="yes"/>').analyses(
        "<s><w>a</w><w>boat</w></s>"
    )
    taggings = [tuple(word.get("pos") for word in analysis) for analysis in found]
    assert taggings[0] == ("DT", "NN")
    assert len(taggings) == len(set(taggings)) == len(toy.WORDS) ** 2


def test_a_tag_goes_where_the_dialect_keeps_it():
    xml = '<treebank><sentence><word form="the"/><word form="boat"/></sentence></treebank>'
    assert re.findall('postag="(.*?)"', run(TAG, xml)) == ["DT", "NN"]


def test_the_best_tree_of_each_sentence():
    assert tree(PARSE, tagged(SENTENCE)) == TREE
    assert tree(PARSE, f"<c>{tagged(SENTENCE) * 2}</c>") == f"[s {TREE}] [s {TREE}]"


def test_without_tags_it_guesses_and_names_the_remedy(caplog):
    assert tree(PARSE, BARE) == TREE
    assert '<tag model="toy.model"/>' in caplog.text


def test_a_constraint_can_veto_a_tree_and_gets_the_next():
    ranked = [bracketed(a) for a in islice(cascade.load(PARSE).analyses(tagged(SENTENCE)), 200)]
    veto = '<constraint test="not(.//VP/NP)" on-violation="backtrack"/>'
    found = tree(f"<multiquery>{PARSE}{veto}</multiquery>", tagged(SENTENCE))
    assert ranked[0] == TREE and len(set(ranked)) == 200
    assert found in ranked[1:] and "[VP saw [NP" not in found


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("0 <NP n='1'>1 2</NP> 3 4", "[NP heron saw]"),
        ("0 1 <VP>2 3 4</VP>", TREE),
        (
            "<name>0 1</name> 2 <lb/><hi><NP>3 4</NP></hi>",
            "[S [NP [name the heron]] [VP saw [lb ] [hi [NP a saw]]]]",
        ),
    ],
)
def test_phrases_that_are_there_stay(marked, expected):
    words = re.findall("<w.*?</w>", tagged(SENTENCE))
    xml = "<s>" + re.sub(r"(?<!')\d", lambda n: words[int(n[0])], marked) + "</s>"
    assert expected in tree(PARSE, xml)


def test_hints_are_replaced_but_an_editions_markup_is_not():
    words = re.findall("<w.*?</w>", tagged(SENTENCE))
    xml = "<s><hi>{}</hi> <X>{} {}</X> <NP>{} {}</NP></s>".format(*words)
    found = tree('<parse model="toy.model" given="hint"/>', xml)
    assert found == TREE.replace("the", "[hi the]")


@pytest.mark.parametrize("note", ["<note>{}</note>", "<note><s>{}</s></note>"])
def test_a_note_is_no_part_of_the_sentence_that_it_interrupts(note):
    words = re.findall("<w.*?</w>", BARE)
    inserted = note.format(" ".join(words))
    xml = f"<s>{' '.join([*words[:3], inserted, *words[3:]])}</s>"
    root = cascade.load(f"<multiquery>{TAG}{PARSE}</multiquery>").run(xml).root
    found = root.find(".//note")
    assert bracketed(found.find("s") if "<s>" in note else found) == TREE
    found.getparent().remove(found)
    assert bracketed(root) == TREE


def test_a_tree_that_is_whole_already_draws_no_warning(cli, files):
    files({"c.xml": run(PARSE, tagged(SENTENCE)), "q.xml": PARSE})
    assert cli("run", "q.xml", "c.xml").stderr == ""


def test_a_long_sentence_gets_a_tree_or_a_refusal():
    assert tree(PARSE, tagged(" ".join([SENTENCE] * 100))).count("heron") == 100
    (problem,) = cascade.load(PARSE).run(tagged(" ".join([SENTENCE] * 201))).problems
    assert "has 1,005 words, and a model takes at most 1,000" in problem.message


def test_what_a_model_cannot_do_is_refused_when_the_query_is_loaded(files):
    files({"tags.model": Model.of(toy.model().tagger).data, "bad.model": "text"})
    assert "learned from words without phrases" in load_error('<parse model="tags.model"/>')
    assert "bad.model: this is not a model" in load_error('<tag model="bad.model"/>')
    assert "unknown bundled model 'eng'" in load_error('<tag model="eng"/>')


def test_output_is_the_same_for_any_jobs(cli, files):
    corpus = "".join(toy.as_brackets(toy.example(seed)) for seed in range(600))
    files({"c.mrg": corpus, "q.xml": f'<multiquery unit="s">{TAG}{PARSE}</multiquery>'})
    one, two = (cli("run", "q.xml", "c.mrg", "--flat", "-j", jobs).stdout for jobs in (1, 2))
    assert one == two and one.count("<S>") == 600


def test_a_run_without_a_model_never_imports_numpy():
    script = "import cascade, sys; cascade.load('en-parse'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("step", ['tag model="en"', 'exec command="true" protocol="word-lines"'])
def test_a_tagger_that_is_given_words_asks_for_sentences(step, caplog):
    cascade.load(f'<{step} select="w"/>', allow_exec=True).run("<s><w>It</w> <w>rains</w></s>")
    assert "2 words got no tag, because a tagger takes whole sentences" in caplog.text
    assert "bare text" not in caplog.text


def test_functions_are_given_only_on_request_and_never_replace_any(files):
    files({"m.model": toy.whole_model().data})
    assert "function" not in run('<parse model="m.model"/>', tagged(SENTENCE))
    query = '<parse model="m.model" functions="yes"/>'
    found = run(query, tagged(SENTENCE))
    assert re.findall(r'<(\w+)[^>]* function="(\w+)"', found) == [("NP", "SBJ"), ("w", "HD")]
    mine = found.replace("SBJ", "MINE")
    assert run(query, mine) == mine
