import shutil
import subprocess

import pytest
from helpers import data
from lxml import etree

from cascade.base.errors import CascadeError
from cascade.corpus.opening import open_corpus
from cascade.document.words.tagged_readings import changes_for, tagged_readings
from cascade.formats import write_corpus

CG = (
    '<doc & title>\n"<Geese>" static\n\t"goose" n pl\n\t"goose" n pl\n: \n'
    '"<can\'t>"\n\t"not" adv @x\n\t\t"can" vaux\n\t"a;b%" <W:1>\n;\t"cant" n\n'
    '"<">"\n\t""" quot\n"<zz>"\n"<.>"\n\t"." sent\n"<Go>"\n\t"go" v\n\n\n'
)
APERTIUM = (
    "[<p>]^Geese/goose<n><pl>$ ^gave up/give<v><past># up$ ^a\\/b/*a\\/b$^./.<sent>$[\n^x$\\]] "
    "^can't/can<vaux>+not<adv>/cant<n>$ \\^ ^C++/C++<np>$ ^give# up<v>$\n"
)


def as_xml(path):
    corpus = open_corpus(path)
    return corpus.restore("".join(corpus.xml.body))


def converted(tmp_path, text, format, name="stream.txt"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return "".join(write_corpus([as_xml(tmp_path / name)], format, name))


@pytest.mark.parametrize(("text", "format"), [(CG, "cg"), (APERTIUM, "apertium")])
def test_a_stream_is_recognised_cut_into_sentences_and_comes_back(tmp_path, text, format):
    assert converted(tmp_path, text, format) == text
    assert len(etree.fromstring(converted(tmp_path, text, "xml"))) == 2


@pytest.mark.parametrize("language", ["bre", "spa"])
def test_real_streams_come_back(language):
    path = data(f"cg/{language}/expected.cg")
    assert "".join(write_corpus([as_xml(path)], "cg", "")) == path.read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("cg-conv"), reason="needs CG-3")
def test_apertium_readings_are_those_of_cg_conv(tmp_path):
    text = "^gave it up/give<v>+it<prn># up/give<v># up$ ^zz/*zz$ ^a/a<x>+b<y>+c<z>$\n"
    theirs = subprocess.run(["cg-conv", "-a"], input=text, capture_output=True, text=True).stdout
    assert converted(tmp_path, text, "cg").strip() == theirs.strip()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.apertium", "^a/a<n>$\n^b/b<n>\n", ":2: .* no closing"),
        ("a.apertium", "^a/a<n>$ [\n\n", ":1: .* never closed"),
        ("a.apertium", "^a/a<n$\n", ":1: .* not lemma<tag>"),
        ("a.cg", '"<a>"\n"<b\n', ":2: .* not a word"),
        ("a.cg", "DELIMITERS = x ;\n", "not a CG stream"),
    ],
)
def test_faults_are_named(tmp_path, name, text, message):
    with pytest.raises(CascadeError, match=message):
        converted(tmp_path, text, "xml", name)


def test_edited_tags_go_back_to_a_lexicon_s_attributes():
    word = {"id": "1", "pos": "N", "lemma": "owl", "feats": "Case=Acc,Nom", "sem": "bird"}
    (reading,) = tagged_readings(word)
    assert reading.tags == ("N", "bird", "Case=Acc", "Case=Nom")
    assert changes_for(word, [reading]) == {}
    edited = reading._replace(tags=("PROPN", "bird", "Case=Nom", "Animacy=Anim", "@subj"))
    expected = {"pos": "PROPN", "feats": "Animacy=Anim|Case=Nom", "tags": "@subj"}
    assert changes_for(word, [edited]) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.conllu", "1-2\tde\t_\t_\t_\t_\t_\t_\t_\t_\n1\tde\tde\tP\t_\t_\t_\t_\t_\tA=b\n"),
        ("a.conllu", "1\tde\tde\tP\tP\t_\t0\t_\t0:root\t_\n"),
        ("a.freeling", "de de P 0.9\n"),
        ("a.xml", '<s><w pos="P" citation-part="1.1" presentation-after=", ">de</w></s>'),
        ("a.vrt", "<s>\nde\tP\td&#101;\n<g/>\n</s>\n"),
        ("a.xml", '<s><w xml:id="a" pos="P" head="yes" facs="#z" rend="i" n="1">de</w></s>'),
    ],
)
def test_bookkeeping_is_no_tag(tmp_path, name, text):
    assert converted(tmp_path, text, "cg", name) == '"<de>"\n\t"de" P\n\n'
    assert converted(tmp_path, text, "apertium", name).strip() == "^de/de<P>$"


def test_a_grammar_neither_sees_bookkeeping_nor_overwrites_it():
    word = {"pos": "N", "head": "yes", "token-joined": "yes", "pos-default": "N"}
    (reading,) = tagged_readings(word)
    assert reading.tags == ("N",)
    assert changes_for(word, [reading._replace(tags=("V",))]) == {"pos": "V"}


def test_bookkeeping_in_which_readings_differ_goes_with_its_reading():
    word = {"pos": "N;V", "function": "a;b", "ambiguous": "pos function"}
    changes = changes_for(word, tagged_readings(word)[1:])
    assert changes == {"pos": "V", "function": "b", "ambiguous": None}
