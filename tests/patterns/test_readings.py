import itertools
import random

import pytest
from helpers import analyses, load_error, run

DUCK = '<w pos="N;V" lemma="duck;dive" feats="Case=Acc,Nom;Mood=Imp" ambiguous="pos lemma feats"/>'


def matches(pattern, words, declarations=""):
    query = f"<grammar>{declarations}<rule match='{pattern}'><M>\\w</M></rule></grammar>"
    return "<M>" in run(query, f"<s>{words}</s>")


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ('[@pos="V"]', True),
        ('[@pos="V" and @lemma="dive"]', True),
        ('[@pos="N#" and @lemma="dive"]', False),
        ('[all @pos="V"]', False),
        ('[all @pos="V"|"N"]', True),
        ('[not @pos="V"]', True),
        ('[all not @pos="V"]', False),
        ('[@pos="N;V"]', True),
        ('[@pos="#N#" and @pos="#V#"]', True),
        ('[not @pos="#V#"]', False),
        ('[not @pos="#;#"]', False),
        ('[@feats/Case="Nom" and @feats/Case="Acc"]', True),
        ('[@feats/Case="Acc,Nom"]', True),
        ('[@feats/Case and @pos="V"]', False),
        ('[all @pos="{P}"]', False),
    ],
)
def test_a_bracket_holds_of_one_reading(pattern, expected):
    assert matches(pattern, DUCK) == expected


def test_keys_tags_and_layered_features():
    assert matches('["V"]', DUCK, '<key name="tag" select="@pos"/>')
    assert matches('[@tags="pl" and @tags="def"]', '<w tags="m pl def"/>')
    assert not matches('[@tags="pl" and @tags="f"]', '<w tags="m pl;f sg" ambiguous="tags"/>')
    word = '<w feats="Number=Sing|Number[psor]=Plur"/>'
    assert matches('[@feats/Number[psor]="Plur" and @feats/Number="Sing"]', word)
    assert not matches('[@feats/Number="Plur"]', word)


def test_a_semicolon_alone_makes_no_readings_and_all_is_still_a_name():
    assert not matches('[@pos="V"]', '<w pos="N;V"/>')
    assert matches("[all], [all and @n]", '<all/><all n="1"/>')


def test_agreement_is_that_of_some_choice_of_readings():
    pattern = '[@pos="A" and @feats/Case="{C}"], [@pos="N" and @feats/Case="{C}"]'
    pick = random.Random(1)
    kinds = list(itertools.product("AN", ["Acc", "Abl", "Acc,Nom", "Nom"]))
    for _ in range(150):
        words = [pick.sample(kinds, pick.randint(1, 3)) for _ in range(2)]
        xml = "".join(
            f'<w pos="{";".join(p for p, _ in w)}" feats="{";".join("Case=" + c for _, c in w)}"'
            ' ambiguous="pos feats"/>'
            for w in words
        )
        expected = any(
            p + q == "AN" and set(a.split(",")) & set(b.split(","))
            for (p, a), (q, b) in itertools.product(*words)
        )
        assert matches(pattern, xml) == expected


def test_readings_are_dropped_with_their_lemmas_but_never_all():
    sentence = f'<s><w pos="D"/>{DUCK}</s>'
    drop = """<readings select="w" drop="@pos='V' and preceding-sibling::w[1]/@pos='D'"/>"""
    assert '<w pos="N" lemma="duck" feats="Case=Acc,Nom"/>' in run(drop, sentence)
    assert DUCK in run("""<readings select="w" keep="@pos='X'"/>""", sentence)
    assert len(analyses('<readings select="w" backtrack="yes"/>', sentence)) == 2
    assert "needs keep" in load_error("<readings/>")


def test_check_warns_of_a_variable_that_may_take_part_of_a_value(cli, tmp_path):
    query = tmp_path / "q.xml"
    rule = "<grammar><rule match='{}'><M>\\w</M></rule></grammar>"
    query.write_text(rule.format('[@feats="#Case={C}#"]'))
    assert '[@feats/Case="{C}"]' in str(cli("check", query))
    query.write_text(rule.format('[@feats/Case="Acc" and @feats/Case="Nom"]'))
    assert "never" not in str(cli("check", query))
