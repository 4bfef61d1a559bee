"""All steps read a word's features and readings alike."""

import pytest
from helpers import run

import cascade

ASKING = [
    """<grammar><rule match='[@feats/{name}="{value}"]'><Yes>\\w</Yes></rule></grammar>""",
    """<set select="w[feature(., '{name}') = '{value}']" attribute="n" value="Yes"/>""",
    "<cg>ADD (Yes) ({name}={value}) ;</cg>",
    "<pnep>Yes -> N[{name}={value}]</pnep>",
]


@pytest.mark.parametrize("query", ASKING)
@pytest.mark.parametrize(
    ("feats", "name"),
    [
        ("Case=Nom|Number=Sing", "Number"),
        ("Case=Nom | Number = Sing ", "Number"),
        ("Number=Plur|Number[psor]=Sing", "Number[psor]"),
    ],
)
def test_a_feature_is_found_by_every_step(query, feats, name):
    corpus = f'<s><w pos="N" feats="{feats}">x</w></s>'
    for value, is_found in [("Sing", True), ("Plur", False)]:
        result = cascade.load(query.format(name=name, value=value)).run(corpus)
        assert ("Yes" in result.xml) == is_found


def test_an_analyser_s_tags_become_features_that_agree():
    query = """<multiquery>
      <cg>ADD (Number=Sing) (sg) ; ADD (Number=Plur) (pl) ;</cg>
      <pnep readings="choose">NP[Number=?n] -> det[Number=?n] n[Number=?n]</pnep>
    </multiquery>"""
    sheep = '<w pos="n" tags="sg;pl" ambiguous="tags">sheep</w>'
    found = run(query, f'<s><w pos="det" tags="pl">these</w> {sheep}</s>')
    assert '<w pos="n" tags="pl Number=Plur">sheep</w>' in found
    assert '<NP feats="Number=Plur">' in found


def test_a_model_goes_by_one_of_a_word_s_own_tags(caplog):
    """Left to itself, the tagger would take both words for something else."""
    corpus = '<s><w pos="{}">the</w> <w pos="{}">of</w></s>'
    query = cascade.load('<parse model="en"/>')
    plain = query.run(corpus.format("PRP", "VBD")).root
    unsure = corpus.format('PRP;zz" ambiguous="pos', 'zz;VBD" ambiguous="pos')
    assert [e.tag for e in query.run(unsure).root.iter()] == [e.tag for e in plain.iter()]
    assert "no tag that the model knows" not in caplog.text


def test_a_universal_tag_counts_as_a_tag_when_nothing_parses():
    (problem,) = cascade.load("<pnep>S -> NOUN</pnep>").run('<s><w upos="X">x</w></s>').problems
    assert problem.message.endswith("no rule has the tag X ('x')")
