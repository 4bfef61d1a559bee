"""The English pipelines that are built on boundary rules."""

import re

import pytest
from helpers import ROOT, bracketed, run, tagged
from lxml import etree

NP, SHALLOW = (ROOT / "multiqueries" / f"{name}.xml" for name in ("en-np", "en-shallow"))


def check(pipeline, analysis):
    """Takes the brackets off `[NP the/DT cat/NN]`, and expects the pipeline to put them back."""
    sentence = tagged(re.sub(r"\[\w+ |\]", "", analysis))
    result = etree.fromstring(run(pipeline, f"<text>{sentence}</text>"))[0]
    assert bracketed(result) == re.sub(r"/[^\s\]]+", "", analysis)
    assert not any(e.attrib for e in result.iter() if e.tag != "w")
    etree.strip_tags(result, *{e.tag for e in result.iter()} - {"s", "w"})
    assert etree.tostring(result, encoding="unicode") == sentence


@pytest.mark.parametrize(
    "analysis",
    [
        "[NP She/PRP] gave/VBD [NP them/PRP] [NP bread/NN] ./.",
        "[NP All/PDT the/DT baker/NN 's/POS bread/NN] is/VBZ fresh/JJ",
        "[NP It/PRP] is/VBZ [NP fresh/JJ bread/NN] with/IN [NP dried/VBN figs/NNS]",
        "[NP The/DT frozen/VBN lake/NN] is/VBZ [NP ten/CD feet/NNS] deep/JJ ./.",
        "[NP cats/NNS] and/CC [NP dogs/NNS] [NP that/WDT] bark/VBP",
        "[NP The/DT mayor/NN herself/PRP] saw/VBD [NP the/DT most/RBS famous/JJ bridge/NN]",
        "[NP Such/JJ a/DT storm/NN] blew/VBD yesterday/NN",
        "[NP We/PRP] are/VBP [NP two/CD] short/JJ of/IN [NP a/DT crew/NN]",
        "[NP They/PRP] pick/VBP [NP apples/NNS] late/JJ [NP next/JJ week/NN]",
        "[NP Figs/NNS] grow/VBP on/IN [NP more/RBR fertile/JJ soil/NN]",
        "[NP the/DT sound/NN] of/IN [NP running/VBG water/NN]",
    ],
)
def test_bare_noun_phrases(analysis):
    check(NP, analysis)


@pytest.mark.parametrize(
    "analysis",
    [
        "[NP We/PRP] [VP will/MD [VP sail/VB [PP to/TO [NP the/DT north/NN] "
        "[PP of/IN [NP Skye/NNP]]]]] ./.",
        "[SBAR If/IN [NP it/PRP] [VP rains/VBZ]] ,/, [NP we/PRP] [VP stay/VBP] ./.",
        "[NP Ann/NNP] [VP said/VBD [NP the/DT soup/NN] [VP was/VBD [ADJP very/RB hot/JJ]]] ./.",
        "[NP The/DT man/NN] [WHNP who/WP] [VP left/VBD] [VP wants/VBZ [VP to/TO [VP return/VB]]]",
        "[NP Ann/NNP 's/POS] dog/NN [VP dug/VBD [PRT up/RP] [NP a/DT bone/NN]]",
        "[NP It/PRP] [VP cost/VBD [QP more/JJR than/IN $/$ 5/CD million/CD]]",
        "[NP birds/NNS] [PP such/JJ as/IN [NP gulls/NNS and/CC terns/NNS]]",
        "[NP the/DT town/NN] [WHPP in/IN [WHNP which/WDT]] [NP we/PRP] [VP live/VBP]",
        "[S But/CC [NP the/DT river/NN] [VP rose/VBD [ADVP slowly/RB]] ./.]",
        "[SINV ``/`` [NP It/PRP] [VP rose/VBD] ,/, ''/'' [VP said/VBD] [NP Ann/NNP] ./.]",
    ],
)
def test_shallow_parses(analysis):
    check(SHALLOW, analysis)


def test_noun_phrases_take_at_most_thirty_rules():
    rules = re.sub(r"%%.*", "", (ROOT / "queries/en/np.rules").read_text())
    assert 0 < len(re.findall(r"\bthen\b", rules)) <= 30


@pytest.mark.parametrize("pipeline", [NP, SHALLOW])
def test_no_rules_conflict(pipeline, cli):
    done = cli("run", pipeline, "-", "--from", "xml", stdin=f"<text>{tagged('Ann/NNP')}</text>")
    assert (done.returncode, done.stderr) == (0, "")
    assert "<NP>" in done.stdout


@pytest.mark.parametrize("pipeline", [NP, SHALLOW])
def test_another_tag_set_is_reported(pipeline, cli):
    done = cli("run", pipeline, "-", "--from", "xml", stdin=f"<text>{tagged('cat/NOUN')}</text>")
    assert "expected Penn Treebank tags" in done.stderr
