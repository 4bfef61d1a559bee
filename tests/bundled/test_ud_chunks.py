"""The bundled chunker for universal tags."""

import pytest
from helpers import ROOT, bracketed, data, run, tagged
from lxml import etree

PIPELINE = ROOT / "multiqueries/ud-chunks.xml"


def chunked(cli, path):
    done = cli("run", "ud-chunks", path)
    assert (done.returncode, done.stderr) == (0, "")
    return etree.fromstring(done.stdout.encode())


def test_conllu_without_dependencies_in_five_languages(cli):
    assert [bracketed(s) for s in chunked(cli, ROOT / "corpora/ud-sample.conllu")] == [
        "[NP The old ferry] [VP has not sailed] [PP since] [NP Monday] .",
        "[NP Una barca blanca] [VP cruza] [NP el río] [ADVP muy despacio] .",
        "[NP Wir] [VP wissen] , [SBAR dass] [NP das Boot] [VP verkauft wurde] .",
        "[NP लड़का] [NP छोटी नाव] [PP में] [VP सो रहा है] ।",
        "[NP Perahu kecil itu] [VP sudah berangkat] .",
    ]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "vende/VERB una/DET barca/NOUN blanca/ADJ cada/DET año/NOUN",
            "[VP vende] [NP una barca blanca] [NP cada año]",
        ),
        ("give/VERB sailors/NOUN dry/ADJ socks/NOUN", "[VP give] [NP sailors] [NP dry socks]"),
        (
            "what/PRON sank/VERB was/AUX very/ADV old/ADJ",
            "[NP what] [VP sank] [VP was] [ADJP very old]",
        ),
    ],
)
def test_tags_in_pos(sentence, expected):
    assert bracketed(etree.fromstring(run(PIPELINE, tagged(sentence)))) == expected


def test_upos_wins_over_pos_and_features_are_used():
    sentence = """<s><w upos="VERB" pos="NOUN">paint</w> <w upos="PRON" feats="Poss=Yes">my</w>
        <w upos="NOUN">boat</w> <w upos="ADJ" feats="Degree=Pos">red</w></s>"""
    result = etree.fromstring(run(PIPELINE, sentence))
    assert bracketed(result) == "[VP paint] [NP my boat] [ADJP red]"


def test_another_tag_set_is_noticed(cli):
    done = cli("run", "ud-chunks", ROOT / "corpora/en-tagged.xml")
    assert "expected universal tags" in done.stderr


@pytest.mark.parametrize("treebank", ["en_ewt", "bg_btb"])
def test_noun_chunks_are_connected_in_the_treebanks_dependencies(cli, treebank):
    result = chunked(cli, data(f"ud/{treebank}-ud-dev.conllu"))
    chunks = [chunk for chunk in result.iter("NP") if len(chunk) > 1]
    connected = 0
    for chunk in chunks:
        inside = {w.get("id") for w in chunk}
        connected += sum(w.get("dephead") not in inside for w in chunk) == 1
    assert len(chunks) > 1500
    assert connected / len(chunks) > 0.93
