"""The pipelines that start from raw text, whatever their models decide."""

import pytest
from lxml import etree

import cascade

TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>x</p></teiHeader>{}</TEI>'
CORPORA = [
    TEI.format("<p/><p>Tides <hi>turn</hi>.</p>"),
    TEI.format("<p><s>Tides turn.</s></p>"),
    "<c><s><w>Tides</w> turn.</s><s/></c>",
    '<c><s><w upos="NOUN">Tides</w> <w upos="VERB">turn</w><w upos="PUNCT">.</w></s></c>',
]


@pytest.mark.parametrize("name", ["en-tags", "fr-tags", "en-trees", "fr-trees", "en-deps"])
def test_every_word_gets_a_tag_without_a_warning(name, caplog):
    pipeline = cascade.load(name)
    for corpus in CORPORA:
        words = list(etree.fromstring(pipeline.run(corpus).xml).iter("{*}w"))
        assert [word.text for word in words] == ["Tides", "turn", "."]
        assert all(word.get("pos") for word in words)
    assert caplog.text == ""


def test_the_warning_about_missing_tags_names_the_remedy(caplog):
    cascade.load("en-chunks").run("<s><w>Tides</w></s>")
    assert '<query href="en-tags"/>' in caplog.text


@pytest.mark.parametrize(
    ("model", "words"), [("en", "He left {0} and said no {0}"), ("fr", "Il part {0} sans rien {0}")]
)
def test_punctuation_that_a_model_has_not_seen_is_tagged_as_punctuation(model, words):
    query = cascade.load(f'<tag model="{model}"/>')
    for sign in "—–…•‽―":
        xml = " ".join(f"<w>{form}</w>" for form in words.format(sign).split())
        found = query.run(f"<s>{xml}</s>").root
        assert [word.get("upos") for word in found if word.text == sign] == ["PUNCT"] * 2, sign
