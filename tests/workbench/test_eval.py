"""`cascade eval`, `cascade list` and <expect>."""

import json
from collections import Counter
from functools import lru_cache

import pytest
from helpers import OFFLINE_PIPELINES, data, tagged

import cascade
from cascade import bundled
from cascade.base.spans import Extent
from cascade.document.words.sentence import Phrase, Sentence
from cascade.workbench.score.alignment import Text
from cascade.workbench.score.comparing import sentences_in
from cascade.workbench.score.phrases import Criteria, markup_of, score_phrases

GOLD = "(S (NP-SBJ (DT the) (NN cat)) (VP (VBD saw) (NP (-NONE- *)) (NP (PRP it))))\n"
RESULT = "(S (NP (DT the)) (NP (NN cat)) (PP (VBD saw) (NP (PRP it))))\n"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], {"labelled": (4, 5, 2)}),
        (["--labels", "NP"], {"labelled": (2, 3, 1)}),
        (["--measure", "chunks"], {"chunks": (1, 1, 1)}),
        (["--measure", "brackets"], {"opening": (4, 5, 3), "closing": (4, 5, 3)}),
        (["--measure", "brackets", "--lexical"], {"opening": (3, 5, 2), "closing": (3, 5, 2)}),
    ],
)
def test_measures(cli, files, flags, expected):
    files({"gold.mrg": GOLD, "result.mrg": RESULT})
    tables = json.loads(cli("eval", "gold.mrg", "--result", "result.mrg", "--json", *flags).stdout)
    assert {name: (t["gold"], t["found"], t["right"]) for name, t in tables.items()} == expected


def test_the_table_and_the_errors(cli, files):
    files({"gold.mrg": GOLD, "result.mrg": RESULT})
    shown = " ".join(cli("eval", "gold.mrg", "--result", "result.mrg").stdout.split())
    assert "NP 2 3 1 33.33 50.00 40.00" in shown
    assert "1 VP taken for PP the cat [VP saw it] ≠ the cat [PP saw it]" in shown


def test_running_a_multiquery_on_a_part_of_the_gold(cli, files):
    files({"gold.conll": "a DT B-VP\n\n" * 4 + "the DT B-NP\ncat NN I-NP\n\n"})
    for part, f in (("5/5", 100), ("1-4/5", 0)):
        done = cli("eval", "gold.conll", "--run", "en-chunks", "--part", part, "--json")
        assert json.loads(done.stdout)["labelled"]["f"] == f


def test_other_words_are_an_error(cli, files):
    files({"gold.mrg": GOLD, "result.mrg": RESULT.replace("cat", "dog")})
    done = cli("eval", "gold.mrg", "--result", "result.mrg")
    assert done.returncode == 2
    assert "word 2 is 'cat' in the gold, but 'dog' in result.mrg" in done.stderr


def test_agreement_with_nltk_on_the_baseline_of_conll_2000():
    """Each tag gets its commonest chunk tag."""
    from nltk.chunk import ChunkScore, conlltags2tree

    path = data("conll2000/train.txt")
    rows = [[line.split() for line in s.splitlines()] for s in path.read_text().split("\n\n")[:400]]
    counts = Counter((tag, chunk) for sentence in rows for _, tag, chunk in sentence)
    commonest = {tag: chunk for (tag, chunk), _ in reversed(counts.most_common())}
    theirs, pairs = ChunkScore(), []
    for sentence, gold in zip(rows, sentences_in([path], None), strict=False):
        guess = conlltags2tree([(form, tag, commonest[tag]) for form, tag, _ in sentence])
        theirs.score(conlltags2tree(sentence), guess)
        phrases, at = [], 0
        for child in guess:
            if not isinstance(child, tuple):
                phrases.append(Phrase(child.label(), {}, 0, at, at + len(child)))
            at += 1 if isinstance(child, tuple) else len(child)
        pairs.append((gold, Sentence(words=gold.words)))
        pairs[-1][1].phrases = phrases
    texts = [Text(list(side)) for side in zip(*pairs, strict=True)]
    sides = (markup_of(text, Extent(0, len(text.words))) for text in texts)
    assert score_phrases(*sides, Criteria("chunks"), texts[0].quote)[
        "chunks"
    ].figures().f == pytest.approx(100 * theirs.f_measure())


def test_list_says_what_each_pipeline_takes(cli):
    assert all(gives and takes for _, gives, takes in bundled.descriptions())
    shown = cli("list").stdout
    assert all(f"\n{name} " in f"\n{shown}" for name in bundled.multiqueries())


load_once = lru_cache(maxsize=1)(cascade.load)


@pytest.mark.parametrize("corpus", ["<c><w>x</w></c>", tagged("a/?1 b/?2"), "<s><w>a</w></s>"])
@pytest.mark.parametrize("name", OFFLINE_PIPELINES)
def test_no_pipeline_returns_what_it_cannot_use_in_silence(name, corpus, caplog):
    result = load_once(name).run(corpus)
    assert result.xml != corpus or "expected" in caplog.text


def test_expect_tolerates_a_few_odd_values(caplog):
    query = cascade.load("""<expect select="w" attribute="pos" values='"N#"' what="nouns"/>""")
    query.run(tagged("a/NN " * 10 + "b/X"))
    assert "expected nouns" not in caplog.text
    query.run(tagged("a/NN b/X b/X"))
    assert "expected nouns in @pos of w, but 2 of 3 have something else: X (2)" in caplog.text
