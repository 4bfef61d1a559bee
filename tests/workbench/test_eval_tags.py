import json

GOLD = '<c><s><w pos="N" upos="NOUN">tides</w> <w pos="V" upos="VERB">turn</w> <w>!</w></s></c>'
NOUNS = '<set select="//w[not(@pos)]" attribute="pos" value="N"/>'


def test_a_gold_without_phrases_is_run_from_words_alone(cli, files):
    files({"gold.xml": GOLD, "q.xml": NOUNS})
    scores = json.loads(cli("eval", "gold.xml", "--run", "q.xml", "--json").stdout)
    assert list(scores) == ["pos"]
    assert (scores["pos"]["gold"], scores["pos"]["recall"]) == (2, 50)
    assert [error["kind"] for error in scores["pos"]["errors"]] == ["V taken for N"]


def test_tags_join_the_phrases_when_asked_for_or_wrong(cli, files):
    gold = GOLD.replace("<s>", "<s><S>").replace("</s>", "</S></s>")
    files({"gold.xml": gold, "q.xml": NOUNS, "result.xml": gold.replace("VERB", "AUX")})

    def tables(*options):
        return list(json.loads(cli("eval", "gold.xml", "--json", *options).stdout))

    assert tables("--run", "q.xml") == ["labelled"]
    assert tables("--run", "q.xml", "--words-only") == ["labelled", "pos"]
    assert tables("--result", "result.xml") == ["labelled", "upos"]
