"""The parsers on ambiguous words, and feature grammars on words that have `feats`."""

import random
from itertools import product

import pytest
from helpers import analyses, load_error, run
from lxml import etree

import cascade

DUCK = '<w pos="N;V;V" lemma="duck;duck;dive" ambiguous="pos lemma">duck</w>'
AGREE = "NP[Case=?c] -> D[Case=?c] N[Case=?c]"


def word(pos, *feats):
    ambiguous = ' ambiguous="feats"' if len(feats) > 1 else ""
    return f'<w pos="{pos}" feats="{";".join(feats)}"{ambiguous}/>'


def attributes(xml, path):
    return [dict(each.attrib) for each in etree.fromstring(xml).iterfind(path)]


@pytest.mark.parametrize("engine", ["packed", "network"])
def test_each_derivation_keeps_the_readings_that_it_used(engine):
    query = f'<pnep readings="choose" engine="{engine}">S -> N | V</pnep>'
    assert [attributes(each, ".//w") for each in analyses(query, f"<s>{DUCK}</s>")] == [
        [{"pos": "N", "lemma": "duck"}],
        [{"pos": "V", "lemma": "duck;dive", "ambiguous": "lemma"}],
    ]


def test_a_lemma_counts_only_with_its_own_tag():
    query = '<pnep readings="choose">s ==> N&lt;dive> | V&lt;dive>.</pnep>'
    (only,) = analyses(query, f"<s>{DUCK}</s>")
    assert attributes(only, ".//w") == [{"pos": "V", "lemma": "dive"}]


@pytest.mark.parametrize(
    "query",
    [
        "<pnep>S -> V</pnep>",
        "<pnep category='lower-case(@pos)'>S -> v</pnep>",
        "<partial-parse>S -> V</partial-parse>",
        "<boundaries>label S; (:V) then open(S);</boundaries>",
    ],
)
def test_without_choosing_a_word_is_either_and_stays_as_it_is(query):
    assert run(query, f"<s>{DUCK}</s>") == f"<s><S>{DUCK}</S></s>"


def test_a_list_of_values_offers_each():
    def phrases(first, second):
        corpus = f"<s>{word('D', first)}{word('N', second)}</s>"
        return [attributes(each, "NP") for each in analyses(f"<pnep>{AGREE}</pnep>", corpus)]

    assert phrases("Case=Acc,Nom", "Case=Nom|Number=Sing") == [[{"feats": "Case=Nom"}]]
    assert phrases("Case=Acc,Nom", "_") == [[{"feats": "Case=Acc,Nom"}]]
    assert phrases("Case=Acc", "Case=Abl") == []


def test_a_later_grammar_reads_the_features_of_phrases():
    first = "<pnep>P[A=[C=?c], +B]/Q -> N[Case=?c]\n%start P/Q</pnep>"
    second = "<pnep>S[X=?c, Y=?q] -> P[A=[C=?c], +B]/?q</pnep>"
    result = run(f"<multiquery>{first}{second}</multiquery>", f"<s>{word('N', 'Case=Acc')}</s>")
    assert attributes(result, "S") == [{"feats": "X=Acc|Y=Q"}]


def test_the_readings_kept_are_those_that_brute_force_finds():
    rules = "S -> NP[C=a, N=?n] V[N=?n]\nNP[C=?c, N=?n] -> D[C=?c, N=?n] W[C=?c, N=?n]"
    query, chance = cascade.load(f'<pnep readings="choose">{rules}</pnep>'), random.Random(3)
    parsed = 0
    for _ in range(60):
        offers = [chance.sample(list(product("ab", "sp")), chance.randint(1, 3)) for _ in "DWV"]
        fitting = [(d, w, v) for d, w, v in product(*offers) if d == w == ("a", v[1])]
        words = (
            word(pos, *(f"C={c}|N={n}" for c, n in each))
            for pos, each in zip("DWV", offers, strict=True)
        )
        found = list(query.analyses(f"<s>{''.join(words)}</s>"))
        assert len(found) == bool(fitting)
        for analysis in found:
            kept = [set(w.get("feats").split(";")) for w in analysis.iter("w")]
            assert kept == [
                {f"C={c}|N={n}" for c, n in each} for each in zip(*fitting, strict=True)
            ]
            parsed += 1
    assert parsed > 10


def test_sixty_ambiguous_words_are_parsed_at_once():
    query = '<pnep readings="choose">S -> S P | P\nP[Case=?c] -> N[Case=?c]</pnep>'
    result = run(query, f"<s>{word('N', 'Case=Acc', 'Case=Nom') * 60}</s>")
    assert attributes(result, ".//P") == [{"feats": "Case=Acc,Nom"}] * 60


@pytest.mark.parametrize(
    "query", [f'<pnep engine="network">{AGREE}</pnep>', f"<partial-parse>{AGREE}</partial-parse>"]
)
def test_other_engines_refuse_features(query):
    assert "this grammar has features, which" in load_error(query)


@pytest.mark.parametrize("size", [2, 12])
@pytest.mark.parametrize("phrase", ["X", "X[F=a]"])
def test_an_annotator_decides_between_readings(files, size, phrase):
    rules = f"S -> X S | X\n{phrase} -> N | V"
    query = f'<multiquery unit="s"><pnep readings="choose">{rules}</pnep></multiquery>'
    files({"q.xml": query, "c.xml": f"<c><s>{DUCK * size}</s></c>"})
    with cascade.Treebank("q.xml", "c.xml") as treebank:
        sentence = treebank[0]
        for at in range(size):
            assert (sentence.count, sentence.bound) == (2 ** (size - at), "exactly")
            noun = next(d for d in sentence.discriminants if d[:5] == ("w", at, at + 1, "pos", "N"))
            sentence.decide(noun, at % 2 == 1)
        assert [w.get("pos") for w in sentence.best().iter("w")] == ["V", "N"] * (size // 2)
