"""Words, phrases and reports as rows, at once or sentence by sentence."""

from contextvars import Context
from itertools import count, islice
from pathlib import Path

import pytest
from helpers import data, tagged
from nltk import Tree

import cascade
from cascade.treebank.background import training_process
from cascade.treebank.background.learned_model import model_path

KEEP = cascade.load('<multiquery unit="s"><constraint test="true()"/></multiquery>')
OURS = {
    "ours.xml": '<dialect sentence="utt" word="m" form="@v" pos="cat"/>',
    "talk.xml": '<doc><utt><m v="Otters"><cat>NNS</cat></m>'
    '<m v="dive"><cat>VBP</cat></m></utt></doc>',
}


def spans(rows):
    return [(row["label"], row["text"]) for row in rows]


def test_phrases_are_those_that_nltk_reads():
    text = "(S (NP (DT the) (NN cat)) (VP (VBD saw) (NP+X (NP (PRP us)))))"
    result, tree = KEEP.run(text=text, format="brackets"), Tree.fromstring(text)
    phrases = tree.subtrees(lambda each: each.height() > 2)
    assert spans(result.phrases()) == [(each.label(), " ".join(each.leaves())) for each in phrases]
    assert [(row["text"], row["pos"]) for row in result.words()] == tree.pos()


def test_an_attribute_does_not_hide_a_column():
    phrase = '<NP label="x" text="y"><lb/><w text="z" c5="N">b</w></NP>'
    result = KEEP.run(f"<c><s/><s>a {phrase}</s></c>")
    place = {"sentence": 1, "start": 1, "end": 2, "depth": 0}
    assert result.phrases() == [place | {"label": "NP", "text": "b", "@label": "x", "@text": "y"}]
    assert result.words() == [
        {"sentence": 1, "position": 0, "text": "a"},
        {"sentence": 1, "position": 1, "text": "b", "@text": "z", "c5": "N", "pos": "N"},
    ]


def test_without_sentences_paragraphs_count():
    result = cascade.load("tei-dates").run(text="Dear Sir\n\nOn 2 June 1794 we left")
    (row,) = result.phrases()
    assert (row["sentence"], row["text"], row["when"]) == (1, "2 June 1794", "1794-06-02")
    mixed = KEEP.run("<c><head>Title</head><p><NP><w>a</w></NP></p><p><s>b</s></p></c>")
    assert ([row["text"] for row in mixed.words()], spans(mixed.phrases())) == (
        ["a", "b"],
        [("NP", "a")],
    )


def test_phrases_that_stand_apart():
    path = data("xml/tiger-smultron_de_banana.xml")
    result = KEEP.run(path)
    assert [row["text"] for row in result.words()] == result.root.xpath("//t/@word")
    assert len(result.phrases()) == len(result.root.xpath("//nt[@cat != 'VROOT']"))


def test_a_dialect_stays_with_its_result(files):
    files(OURS)
    chunks = cascade.load("en-chunks")
    result = chunks.run("talk.xml", dialect=Path("ours.xml"))
    expected = [("NP", "Otters"), ("VP", "dive")]
    assert spans(result.phrases()) == spans(KEEP.run(result).phrases()) == expected
    result.write("talk.pos")
    assert Path("talk.pos").read_text().strip() == "[ Otters/NNS ] dive/VBP"
    (sentence,) = chunks.sentences("talk.xml", dialect="ours.xml")
    assert (spans(sentence.phrases()), sentence.root.tag) == (expected, "utt")
    assert [each.text for each in cascade.sentences("talk.xml", dialect="ours.xml")] == [
        "Otters dive"
    ]
    assert list(cascade.sentences("talk.xml")) == []
    with cascade.Treebank("en-chunks", "talk.xml", dialect="ours.xml") as treebank:
        assert treebank[0].words == ["Otters", "dive"]


def test_the_learner_of_a_treebank_gets_its_dialect(files, monkeypatch):
    files(OURS)
    with cascade.Treebank("en-chunks", "talk.xml", dialect="ours.xml", learn=True) as treebank:
        treebank[0].accept(0)
        job = treebank._project.learner.job
    monkeypatch.setattr("os.nice", lambda _: 0, raising=False)
    monkeypatch.setattr("cascade.learning.network.descent.train", lambda *_: None)
    Context().run(training_process._train, job)
    assert model_path(Path(job.store)).is_file()


@pytest.mark.parametrize("format", ["xml", "tsv"])
def test_reports_as_rows(format):
    words = ["=x", "'=x", '"', "<&>", "=x"]

    def rows(step):
        return cascade.load(f'<{step} format="{format}"/>').run([words]).rows()

    counted = rows('statistics select="//w"')
    assert counted[0] == {"value": "=x", "count": 2, "percent": 40.0}
    assert {row["value"] for row in counted} == set(words)
    place = {"file": "<sentences>", "line": 1}
    assert rows('extract select="//w"') == [place | {"text": word} for word in words]
    assert rows('concordance select="//s" find="w[2]"') == [
        place | {"left": "=x", "match": "'=x", "right": '" <&> =x'}
    ]


def test_reports_by_name():
    steps = '<statistics select="//w" output="a.tsv"/><extract select="//w"/>'
    result = cascade.load(f"<multiquery>{steps}</multiquery>").run([["=x"]])
    assert "'=x" in result.reports["a.tsv"]
    assert result.rows("a.tsv")[0]["value"] == result.rows("extract")[0]["text"] == "=x"
    for name, message in ((None, "a.tsv, extract"), ("b.tsv", "did you mean 'a.tsv'")):
        with pytest.raises(cascade.CascadeError, match=message):
            result.rows(name)


def test_sentences_come_before_the_corpus_ends():
    endless = ([str(number)] for number in count())
    assert [each.text for each in islice(KEEP.sentences(endless), 3)] == ["0", "1", "2"]


def test_sentences_have_the_rows_and_problems_of_a_run():
    steps = '<query href="en-chunks"/><constraint test="VP"/>'
    query = cascade.load(f'<multiquery unit="s">{steps}</multiquery>')
    corpus = f"<c>{tagged('a/DT cat/NN')}\n{tagged('it/PRP left/VBD')}</c>"
    problems, result = [], query.run(corpus)
    found = list(query.sentences(corpus, on_problem=problems.append))
    assert [row for each in found for row in each.phrases()] == result.phrases()
    assert problems == result.problems != []
    assert [each.root[0].tag for each in found] == ["NP", "NP"]


@pytest.mark.parametrize("corpus", [[[]], [[], []], "<c><s> </s></c>"])
def test_empty_sentences_have_no_rows(corpus):
    result = KEEP.run(corpus)
    assert result.words() == result.phrases() == []


def test_empty_lists_have_no_rows_whatever_the_steps_add():
    query = cascade.load('<multiquery unit="s"><set attribute="a" value="1"/></multiquery>')
    assert query.run([[]]).words() == []
    assert [sentence.words() for sentence in query.sentences([[]])] == [[]]


def test_words_that_only_a_dialect_could_find_are_still_missed():
    with pytest.raises(cascade.CascadeError, match="no words were found in its 2 sentences"):
        KEEP.run('<c><s/><s><unit value="heron"/></s></c>').words()
