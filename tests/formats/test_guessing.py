"""Annotated files are not taken for prose, nor prose for anything else."""

import pytest

from cascade import CascadeError
from cascade.formats.guessing import guess

ANNOTATED = [
    "1\tGeese\tgoose\tgoose\tNNS\tNNS\t_\t_\t2\t2\tSBJ\tSBJ\t_\t_\n"
    "2\tfly\tfly\tfly\tVBP\tVBP\t_\t_\t0\t0\tROOT\tROOT\t_\t_",
    "1 Geese goose NNS NNS _ 2 SBJ\n2 fly fly VBP VBP _ 0 ROOT",
    "1\tGeese\tgoose\tNNS\t2\tSBJ\n2\tfly\tfly\tVBP\t0\tROOT",
    "bc/a 0 0 Geese NNS (TOP(S(NP*) - -\nbc/a 0 1 fly VBP (VP*))) fly 01",
    "1 Geese NNS\n2 fly VBP\n3 . .",
    "1\tBonn\tB-LOC\tO\n2\tliegt\tO\tO",
    "geese noun\nfly verb\nsouth adv",
    "Gosi Ncfpn\nletijo Vmpr3p\n. Z",
    "Geese NNS goose\nfly VBP fly",
    "Geese\tgoose\tNNS\nfly\tfly\tVBP\n.\t.\tSENT",
    "Geese|NNS fly|VBP south|RB .|.",
    "Geese|goose|nns fly|fly|vbp",
    "Geese\\NNS fly\\VBP\nThey\\PRP rest\\VBP here\\RB",
    "Geese<n><pl> fly<vblex>",
    "Geese(NNS) fly(VBP) south(RB)",
    "Geese/NNS fly south/RB today and/CC rest/VBP",
    "Sentence 1:\nS (NP (NNS Geese)) (VP (VBP fly)))",
    "[S [NP Geese] [VP fly [ADVP south]]]",
    "[NP The geese] [VP fly] [PP to] [NP the coast] .",
    "word,pos\nGeese,NNS\nfly,VBP",
    'id;text;label\n1;"Geese fly; we stay.";good\n2;We rest here.;bad',
    '{"tokens": ["Geese", "fly"], "tags": ["NNS", "VBP"]}',
    "[('Geese', 'NNS'), ('fly', 'VBP')]",
]
PROSE = [
    "https://example.org/birds/geese",
    "www.example.org/a_b\nhttp://example.org",
    "Hello",
    "Hello world",
    "Chapter 1",
    "Made in USA",
    "Letter to Frank",
    "NO ENTRY",
    "1. SCOPE\n2. TERMS",
    '  "Goose" means any bird of that name.',
    "Bonjour !",
    "你好 世界",
    "Act I\nAct II\nAct III",
    "goose\nheron\notter\nswan\nteal",
    "Ann Lee\nBo Chan\nCy Young\nDi Ross",
    "The geese fly south,\nThe ponds turn white,\nThe reeds bend low,\nThe day meets night.",
    "THE GEESE FLY SOUTH\nTHE PONDS TURN WHITE\nTHE REEDS BEND LOW",
    "\tThey flew on.\n\tWe stayed, and/or left (see [1]).",
    "It cost 1,000 pounds in all.\nThey had only 2,500 of them left.",
    "He left (as he said (twice) before) and (so it seems) stayed away for the rest of the year.",
    "ANN: Go.\nBO: No.\nANN: Why?\nBO: Rain.",
    "# Notes\n\nSee https://example.org/a/b and my_file.",
    "1. Boil water\n2. Add rice\n3. Wait patiently\n4. Eat it",
]


@pytest.mark.parametrize("text", ANNOTATED)
def test_what_looks_annotated_is_asked_about(text):
    with pytest.raises(CascadeError, match="say which it is with --from"):
        guess("a.txt", text.split("\n"))


@pytest.mark.parametrize("text", PROSE)
def test_prose_verse_and_lists_are_text(text):
    assert guess("a.txt", text.split("\n")) == "text"


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("tagged", "See/VB https://example.org/a/NN"),
        ("conll", "Geese\tNNS\n.\t.\n\nGo\tVB"),
        ("conll", "# a note\nGeese\tNNS\tU-NP\n.\t.\tO"),
        ("treetagger", "Geese\tNNS\n.\tSENT\nGo\tVV"),
        ("treetagger", "<text>\nGänse\tNN\tGans\n.\t$.\t.\n</text>"),
        ("vertical", "<s>\nGeese\tNNS\tgoose\n.\tSENT\t.\n</s>"),
    ],
)
def test_columns_that_are_much_alike_are_told_apart(format, text):
    assert guess("a.txt", text.split("\n")) == format
