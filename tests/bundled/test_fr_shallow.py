"""The bundled French shallow parser."""

import pytest
from helpers import ROOT, bracketed, run, tagged
from lxml import etree

PIPELINE = ROOT / "multiqueries/fr-shallow.xml"


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "Tous/ADJ les/DET vieux/ADJ ports/NC bretons/ADJ dorment/V",
            "[NP Tous les vieux ports bretons] [VN dorment]",
        ),
        (
            "Il/CLS ne/ADV l'/CLO a/V pas/ADV encore/ADV vendu/VPP",
            "[VN Il ne l' a pas encore vendu]",
        ),
        ("Veut/V -il/CLS le/CLO voir/VINF", "[VN Veut -il] [VPinf [VN le voir]]"),
        (
            "Il/CLS promet/V de/P ne/ADV pas/ADV partir/VINF très/ADV tôt/ADV",
            "[VN Il promet] [VPinf de [VN ne pas partir] [AdP très tôt]]",
        ),
        (
            "Il/CLS voit/V le/DET mât/NC du/P+D bateau/NC depuis/P le/DET quai/NC",
            "[VN Il voit] [NP le mât [PP du [NP bateau]]] [PP depuis [NP le quai]]",
        ),
        (
            "Le/DET quai/NC sur/P lequel/PROREL il/CLS dort/V tremble/V",
            "[NP Le quai [Srel [PP sur [NP lequel]] [VN il dort]]] [VN tremble]",
        ),
        (
            "Quand/CS il/CLS pleut/V ,/PONCT beaucoup/ADV de/P marins/NC lisent/V",
            "[Ssub Quand [VN il pleut]] , [NP beaucoup de marins] [VN lisent]",
        ),
        (
            "Paul/NPP rame/V et/CC le/DET vent/NC tombe/V",
            "[NP Paul] [VN rame] [COORD et [NP le vent] [VN tombe]]",
        ),
        (
            "Paul/NPP et/CC Anne/NPP rament/V",
            "[NP Paul [COORD et [NP Anne]]] [VN rament]",
        ),
        (
            "La/DET barque/NC (/PONCT sans/P voile/NC )/PONCT dérive/V",
            "[NP La barque ( [PP sans [NP voile]] )] [VN dérive]",
        ),
        # Neither a stranded preposition nor an unclosed bracket holds up the phrases before it.
        ("Le/DET prix/NC de/P", "[NP Le prix [PP de]]"),
        ("Le/DET prix/NC (/PONCT monte/V", "[NP Le prix] ( [VN monte]"),
    ],
)
def test_constituents(sentence, expected):
    assert bracketed(etree.fromstring(run(PIPELINE, tagged(sentence)))) == expected


def test_the_sample_gets_only_the_promised_labels_and_no_warning(cli):
    sample = ROOT / "corpora/fr-tagged.xml"
    done = cli("run", "fr-shallow", sample)
    assert (done.returncode, done.stderr) == (0, "")
    result = etree.fromstring(done.stdout.encode())
    labels = {element.tag for element in result.iterfind("s//*")}
    assert labels == {"w", "NP", "PP", "VN", "VPinf", "COORD", "Ssub", "Srel"}
    assert "".join(result.itertext()) == "".join(etree.parse(sample).getroot().itertext())


def test_another_tag_set_is_noticed(cli):
    done = cli("run", "fr-shallow", ROOT / "corpora/en-tagged.xml")
    assert "expected the Sequoia treebank's tags" in done.stderr
