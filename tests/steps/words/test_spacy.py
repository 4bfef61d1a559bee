"""<spacy>, with the real French pipeline."""

import sys

import pytest
from lxml import etree

import cascade
from cascade.steps.words import spacy_pipeline
from cascade.workbench.check.report import check

STEP = '<spacy model="fr_core_news_sm"/>'


def words(corpus, step=STEP):
    result = cascade.load(f'<multiquery unit="s">{step}</multiquery>', allow_exec=True).run(corpus)
    assert result.ok
    return list(etree.fromstring(result.xml).iter("w"))


def test_words_are_tagged_as_they_are_cut_by_a_pipeline_loaded_once(caplog):
    corpus = (
        "<c><s><NP><w>Les</w> <w>enfants</w></NP> <w>mangent</w> <w>des</w>"
        " <w>pommes de terre</w><w/><w>.</w></s>"
        '<s><w>Elle</w> <w pos="V" lemma="x">dort</w> bien</s></c>'
    )
    found = {word.text: word.attrib for word in words(corpus)}
    assert found["enfants"] == {
        "pos": "NOUN",
        "upos": "NOUN",
        "lemma": "enfant",
        "feats": "Number=Plur",
    }
    assert "upos" in found["pommes de terre"]
    assert found[None] == {}
    assert [found["dort"][name] for name in ("pos", "upos", "lemma")] == ["V", "VERB", "x"]
    assert "1 token of bare text got no tag" in caplog.text

    corpus = '<s><w pos="PRON;DET" ambiguous="pos">la</w> <w>maison</w></s>'
    narrowed = words(corpus, '<spacy model="fr-core-news-sm" attributes="pos"/>')
    assert [word.attrib for word in narrowed] == [{"pos": "DET"}, {"pos": "NOUN"}]
    assert spacy_pipeline._loaded.cache_info().currsize == 1


def test_it_needs_permission():
    with pytest.raises(cascade.CascadeError, match="--allow-exec"):
        cascade.load(STEP)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ('<spacy model="os"/>', "neither an installed spaCy pipeline .*fr_core_news_sm"),
        ('<spacy model="fr_core_news_sm" attributes="lema"/>', "did you mean 'lemma'"),
    ],
)
def test_bad_settings(step, message):
    with pytest.raises(cascade.CascadeError, match=message):
        cascade.load(step, allow_exec=True)


def test_without_spacy(monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    with pytest.raises(cascade.CascadeError, match=r"pip install 'cascade-xml\[spacy\]'"):
        cascade.load(STEP, allow_exec=True)


def test_a_pipeline_in_a_folder_is_loaded_by_a_run_and_not_by_check(files, tmp_path):
    files({"mine/config.cfg": "broken", "q.xml": '<spacy model="mine"/>'})
    assert check(tmp_path / "q.xml") == ([], [])
    with pytest.raises(cascade.CascadeError, match="mine' cannot be loaded"):
        cascade.load("q.xml", allow_exec=True).run("<s><w>a</w></s>")


def test_only_the_sentence_on_which_the_pipeline_fails_is_left(monkeypatch):
    pipeline, sizes = spacy_pipeline._loaded("fr_core_news_sm"), []
    pipe = pipeline.pipe

    def failing(docs, **settings):
        docs = list(docs)
        sizes.append(len(docs))
        if any(doc[0].text == "mal" for doc in docs):
            raise ValueError("no good")
        return pipe(docs, **settings)

    monkeypatch.setattr(pipeline, "pipe", failing)
    good = "<s><w>Elle</w> <w>dort</w></s>"
    assert len(words(f"<c>{good * 3}</c>")) == 6 and sizes == [3]
    query = cascade.load(f'<multiquery unit="s">{STEP}</multiquery>', allow_exec=True)
    result = query.run(f"<c>{good}\n<s><w>mal</w></s>\n{good}</c>")
    [problem] = result.problems
    assert problem.line == 2 and "failed: no good" in problem.message
    tags = [word.get("upos") for word in etree.fromstring(result.xml).iter("w")]
    alone = [word.get("upos") for word in words(good)]
    assert all(alone) and tags == [*alone, None, *alone]
