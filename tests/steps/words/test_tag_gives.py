"""<tag gives>: features and lemmas beside the tags."""

from itertools import islice

import pytest
from helpers import load_error, run
from learning import toy

import cascade

BARE = "<s><w>the</w> <w>heron</w> <w>saw</w> <w>a</w> <w>saw</w></s>"
PAST = "Mood=Ind|Tense=Past"


@pytest.fixture(autouse=True)
def models(files):
    files({"m.model": toy.whole_model().data, "tags.model": toy.model().data})


def values(gives, xml=BARE, before=""):
    setting = f'gives="{gives}"' if gives else ""
    query = f'<multiquery>{before}<tag model="m.model" {setting}/></multiquery>'
    return [dict(word.attrib) for word in cascade.load(query).run(xml).root]


@pytest.mark.parametrize(
    ("gives", "expected"),
    [
        (None, {"pos": "VBD", "upos": "VERB"}),
        ("all", {"pos": "VBD", "upos": "VERB", "feats": PAST, "lemma": "see"}),
        ("upos lemma", {"upos": "VERB", "lemma": "see"}),
        ("feats", {"feats": PAST}),
    ],
)
def test_a_word_gets_what_is_asked_for(gives, expected):
    assert values(gives)[2] == expected


def test_a_word_without_features_gets_no_attribute():
    assert values("feats", BARE.replace("<w>heron", "<w>grey</w> <w>heron"))[1] == {}


@pytest.mark.parametrize("given", ['upos="NOUN"', 'pos="NN"', 'feats="Number=Sing"'])
def test_the_values_fit_those_that_the_word_has(given):
    found = values("all", BARE.replace("<w>saw", f"<w {given}>saw", 1))[2]
    assert found == {"pos": "NN", "upos": "NOUN", "feats": "Number=Sing", "lemma": "saw"}


def test_a_value_that_is_there_stays_even_if_it_is_strange():
    found = values("all", BARE.replace("<w>saw", '<w lemma="x" feats="A=b">saw', 1))[2]
    assert found == {"pos": "VBD", "upos": "VERB", "feats": "A=b", "lemma": "x"}


def test_the_values_come_from_the_readings(files):
    rows = ["NOUN,saw,Number=Sing", f"VERB,sew,{PAST}", f"VERB,see,{PAST}", "VERB,saw,Mood=Ind"]
    files({"l.csv": "form,upos,lemma,feats\n" + "".join(f"saw,{row}\n" for row in rows)})
    lookup = '<lookup select="w"><lexicon href="l.csv"/></lookup>'
    words = values("all", before=lookup)
    assert words[2] == {"pos": "VBD", "upos": "VERB", "feats": PAST, "lemma": "see"}
    assert words[4] == {"pos": "NN", "upos": "NOUN", "feats": "Number=Sing", "lemma": "saw"}
    assert values(None, before=lookup)[2]["lemma"] == "sew;see;saw"
    assert values("lemma", before=lookup)[2]["lemma"] == "see"


def test_backtracking_offers_each_analysis_once_with_its_own_lemma():
    query = cascade.load('<tag model="m.model" gives="all" backtrack="yes"/>')
    found = [tuple(s[0].attrib.values()) for s in islice(query.analyses("<s><w>saw</w></s>"), 50)]
    assert len(found) == len(set(found))
    assert {("VBD", "VERB", PAST, "see"), ("NN", "NOUN", "Number=Sing", "saw")} <= set(found)


def test_a_lemma_goes_where_the_dialect_keeps_it():
    words = "".join(f'<word form="{form}"/>' for form in ("a", "boat", "left"))
    xml = f"<treebank><sentence>{words}</sentence></treebank>"
    assert 'postag="VBD" lemma="leave"' in run('<tag model="m.model" gives="pos lemma"/>', xml)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ('<tag model="m.model" gives="lemmas"/>', "did you mean 'lemma'"),
        ('<tag model="m.model" gives="upos,lemma"/>', "put spaces between the names"),
        ('<tag model="m.model" gives=""/>', "unknown value ''"),
        ('<tag model="m.model" gives="deprel"/>', "deprel is given by <attach>"),
        ('<tag model="tags.model" gives="lemma"/>', "learned without lemma; it has only pos"),
        ('<parse model="tags.model" functions="yes"/>', "learned without function labels"),
    ],
)
def test_what_cannot_be_given_is_refused(query, message):
    assert message in load_error(query)


def test_a_word_without_text_gets_no_lemma():
    assert values("lemma", "<s><w/> <w>left</w></s>")[0] == {}
