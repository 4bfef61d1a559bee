import random

import pytest
from helpers import data, load_error, run
from lxml import etree

import cascade

#: Each makes an expression run as that version.
VERSIONS = pytest.mark.parametrize("version", ["{}", "(({}), ())"], ids=["1.0", "3.1"])
PLAIN = (
    '<s><NP><w id="1" dephead="2" feats="Case=Acc,Nom|Number[psor]=Plur" misc="Gloss=a=b">old</w>'
    '<w id="2" dephead="3">boats</w></NP><w id="3" dephead="0">leak</w></s>'
)
DIALECTS = {
    "plain": PLAIN,
    "unnumbered": '<s><w dephead="2">old</w><w dephead="3">boats</w><w dephead="0">leak</w></s>',
    "tei": '<s xmlns="urn:t" xml:id="s"><w xml:id="a">old</w><w xml:id="b">boats</w>'
    '<w xml:id="c">leak</w><linkGrp type="UD-SYN"><link target="#b #a"/><link target="#c #b"/>'
    '<link target="#s #c"/></linkGrp></s>',
    "proiel": '<proiel><sentence><token id="7" form="old" head-id="8"/><token id="5" head-id="9"/>'
    '<token id="8" form="boats" head-id="5"/><token id="9" form="leak" relation="pred"/>'
    "</sentence></proiel>",
    "corenlp": '<sentence><tokens><token id="1"><word>old</word></token><token id="2"><word>boats'
    '</word></token><token id="3"><word>leak</word></token></tokens><basic-dependencies>'
    '<dep><governor idx="2"/><dependent idx="1"/></dep><dep><governor idx="3"/>'
    '<dependent idx="2"/></dep></basic-dependencies></sentence>',
}
WORDS = "//w | //token[@form or word]"


def answers(expression, corpus, select=WORDS, before=""):
    step = f'<set select="{select}" attribute="answer" value="{{{expression}}}"/>'
    result = run(f"<multiquery>{before}{step}</multiquery>", corpus)
    return etree.fromstring(result).xpath("//@answer")


@VERSIONS
@pytest.mark.parametrize("dialect", DIALECTS)
def test_heads_in_every_dialect(dialect, version):
    form = version.format("concat(governor(.)/@form, governor(.))")
    assert answers(form, DIALECTS[dialect]) == ["boats", "leak", ""]
    assert answers(version.format("count(dependents(.))"), DIALECTS[dialect]) == ["0", "1", "1"]


@VERSIONS
@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("feature(., 'Case')", "Acc,Nom"),
        ("feature(., 'Number')", ""),
        ("feature(., 'Number[psor]')", "Plur"),
        ("feature(@misc, 'Gloss')", "a=b"),
        ("feature(nothing, 'Case')", ""),
        ("count(governor(//w))", "2"),
        ("//w[@id = current()/@dephead]", "boats"),
        ("count(current | governor | //feature | @dependents | child::current)", "0"),
    ],
)
def test_values(expression, expected, version):
    assert answers(version.format(expression), PLAIN)[0] == expected


@VERSIONS
def test_current_may_be_an_attribute(version):
    name = version.format("//w[@id = current()]")
    renamed = run(f'<rename select="//w[. = \'old\']/@dephead" to="{{{name}}}"/>', PLAIN)
    assert 'boats="2"' in renamed


def test_an_ambiguous_word_offers_all_its_values_and_each_reading_is_set():
    word = '<s><w feats="Case=Nom|Number=Plur;Case=Acc;" ambiguous="feats">a</w></s>'
    assert answers("feature(., 'Case')", word) == ["Acc,Nom"]
    query = '<set select="//w" attribute="feats" feature="Case" value="Dat"/>'
    assert 'feats="Case=Dat|Number=Plur;Case=Dat;Case=Dat"' in run(query, word)


@pytest.mark.parametrize(
    ("attribute", "old", "feature", "value", "new"),
    [
        ("feats", "Case=Nom|NumType=Ord", "Number", "Sing", "Case=Nom|Number=Sing|NumType=Ord"),
        ("feats", "Case=Nom", "Case", "Nom,Acc", "Case=Acc,Nom"),
        ("feats", "Case=Nom", "Case", "", None),
        ("misc", "Z=1|note|A=2", "A", "b,a", "Z=1|note|A=b,a"),
        ("misc", "SpaceAfter=No", "Gloss", "boat", "Gloss=boat|SpaceAfter=No"),
    ],
)
def test_setting_one_feature(attribute, old, feature, value, new):
    query = f'<set select="//w" attribute="{attribute}" feature="{feature}" value="{value}"/>'
    result = run(query, f'<s><w {attribute}="{old}">a</w></s>')
    assert etree.fromstring(result)[0].get(attribute) == new


def test_mistakes_are_named():
    assert "one name" in load_error('<set attribute="feats" feature="A=b" value=""/>')
    assert "governor" in load_error('<remove select="governer(.)"/>')
    assert "bad XPath" in load_error('<remove select="current("/>')


def test_answers_follow_random_edits():
    chance = random.Random(1)
    words = "".join(f'<w id="{n}" dephead="{n - 1}">w{n}</w>' for n in range(1, 7))
    ours = "concat(governor(.), ' ', count(dependents(.)), dependents(.))"
    sibling = "ancestor::s//w[@{} = current()/@{}]"
    above, below = sibling.format("id", "dephead"), sibling.format("dephead", "id")
    plain = f"concat({above}, ' ', count({below}), {below})"
    for _ in range(20):
        steps = ""
        for turn in range(5):
            word = f'select="//w[@id = {chance.randint(1, 6)}]"'
            steps += f'<set select="//w" attribute="seen" value="{{{ours}}}"/>' + chance.choice(
                [
                    f'<set {word} attribute="dephead" value="{chance.randint(0, 7)}"/>',
                    f'<set {word} attribute="id" value="{7 + turn}"/>',
                    f"<remove {word}/>",
                    '<remove select="//NP" keep-content="yes"/>',
                    '<sort select="//s/*" order="descending"/>',
                    rf'<insert {word} at="around"><NP>\w</NP></insert>',
                    f'<insert {word} at="after"><w dephead="{{@id}}">new</w></insert>',
                ]
            )
        corpus = f"<c><s>{words}</s><s>{words}</s></c>"
        assert answers(ours, corpus, before=steps) == answers(plain, corpus, before=steps)


def test_against_the_columns_of_a_treebank(tmp_path):
    blocks = data("ud/bg_btb-ud-dev.conllu").read_text().split("\n\n")[:150]
    (path := tmp_path / "some.conllu").write_text("\n\n".join(blocks) + "\n\n")
    expected = []
    for block in blocks:
        rows = [row for line in block.split("\n") if (row := line.split("\t"))[0].isdigit()]
        for row in rows:
            head = rows[int(row[6]) - 1][1] if row[6] != "0" else ""
            below = [other[0] for other in rows if other[6] == row[0]] or [""]
            features = dict(item.split("=") for item in row[5].split("|") if item != "_")
            expected.append(f"{head} {below[-1]} {features.get('Number', '')}")
    value = "{governor(.)} {dependents(.)[last()]/@id} {feature(., 'Number')}"
    result = cascade.load(f'<set select="//w" attribute="answer" value="{value}"/>').run(path)
    assert etree.fromstring(result.xml.encode()).xpath("//@answer") == expected
