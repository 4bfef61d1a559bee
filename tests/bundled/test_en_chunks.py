"""The bundled English chunker, on invented sentences with model-labelled chunks."""

import re

import pytest
from helpers import bracketed, tagged

import cascade

CASES = {
    "noun groups": [
        "[NP The/DT newly/RB painted/VBN door/NN] [VP creaks/VBZ]",
        "[NP Ann/NNP] [NP 's/POS cat/NN] [VP eats/VBZ] [NP frozen/VBN peas/NNS]",
        "[NP The/DT oil/NN and/CC gas/NN fields/NNS] [PP of/IN] [NP Peru/NNP and/CC Chile/NNP]",
        "[NP a/DT Dayton/NNP ,/, Ohio/NNP ,/, bakery/NN]",
        "[NP a/DT dog/NN] [NP that/IN] [VP barks/VBZ]",
    ],
    "numbers and times": [
        "[NP It/PRP] [VP costs/VBZ] [NP more/JJR than/IN $/$ 5/CD]",
        "[NP We/PRP] [VP waited/VBD] [NP five/CD to/TO ten/CD years/NNS]",
        "[NP Tin/NN] [VP fell/VBD] [NP 2/CD] [PP to/TO] [NP 40/CD]",
        "[NP He/PRP] [VP sold/VBD] [NP the/DT farm/NN] [NP last/JJ year/NN]",
    ],
    "verb groups": [
        "[NP She/PRP] [VP has/VBZ not/RB been/VBN trying/VBG to/TO leave/VB]",
        "[NP She/PRP] [VP resigned/VBD] [VP to/TO travel/VB]",
        "[NP They/PRP] [VP will/MD buy/VB or/CC sell/VB]",
        "[NP He/PRP] [VP gave/VBD] [PRT up/IN] [NP the/DT chase/NN]",
    ],
    "adjectives and adverbs": [
        "[NP The/DT ice/NN] [VP is/VBZ] not/RB [ADJP very/RB thick/JJ]",
        "[NP It/PRP] [VP froze/VBD] [NP a/DT week/NN] [ADVP ago/IN]",
        "[INTJ Oh/UH] ,/, [NP he/PRP] [VP walks/VBZ] [ADVP too/RB slowly/RB]",
    ],
    "linking words": [
        "[NP We/PRP] [VP left/VBD] [PP after/IN] [NP lunch/NN]",
        "[NP We/PRP] [VP left/VBD] [SBAR after/IN] [NP the/DT rain/NN] [VP stopped/VBD]",
        "[PP because/IN of/IN] [NP fog/NN] [CONJP as/RB well/RB as/IN] [NP snow/NN]",
    ],
    "wrong tags": [
        "[NP The/DT cut/VB] [VP will/MD hurt/NN]",
        "[NP They/PRP] [VP fear/NN] [NP the/DT frost/NN]",
    ],
}
SENTENCES = [pytest.param(s, id=kind) for kind, sentences in CASES.items() for s in sentences]


@pytest.fixture(scope="module")
def chunker():
    return cascade.load("en-chunks")


def unchunked(sentence):
    return re.sub(r"\[\w+ |\]", "", sentence)


@pytest.mark.parametrize("sentence", SENTENCES)
def test_chunks(chunker, sentence):
    result = chunker.run(tagged(unchunked(sentence)))
    assert bracketed(result.root) == re.sub(r"/[^\s\]]+", "", sentence)


@pytest.mark.parametrize("sentence", SENTENCES)
def test_only_chunks_are_added(chunker, sentence):
    words = tagged(unchunked(sentence))
    assert re.sub(r"</?[A-Z]+>", "", chunker.run(words).xml.strip()) == words


def test_chunks_never_nest():
    root = cascade.load("en-chunks").run(tagged("She/PRP said/VBD no/DT again/RB ./.")).root
    assert bracketed(root) == "[NP She] [VP said] [NP no] [ADVP again] ."
