"""`cascade eval` on running text, with attributes, and what it leaves unscored."""

import json
import random
from collections import Counter

import pytest

from cascade.corpus.opening import Corpus
from cascade.workbench.score.evaluating import Part, Side, evaluate
from cascade.workbench.score.phrases import Criteria


def scored(gold, result, **criteria):
    sides = (Side(iter([Corpus.of_xml(text, "x")]), "x") for text in (gold, result))
    evaluation = evaluate(*sides, Criteria(**criteria), Part())
    tables, unscored = evaluation.tables, evaluation.unscored
    return tables["labelled"].figures()[:3], {tuple(key): n for key, n in unscored.items()}


def random_text(rng, words):
    """Write words with random marks, and list the marks as the numbers of their words."""
    is_tokenized, marks, xml = rng.random() < 0.5, [], ""
    for at in range(0, len(words), 3):
        three = [f"<w>{w}</w>" if is_tokenized else w for w in words[at : at + 3]]
        first = rng.randrange(3)
        last, label, ref = rng.randrange(first, 3), rng.choice(["name", "date"]), rng.choice("ab")
        marks.append((label, ref, *range(at + first, at + last + 1)))
        links = ("", "")
        if first < last:
            chain = f'xml:id="a{at}" next="#b{at}"', f'xml:id="b{at}" prev="#a{at}"'
            links = rng.choice([links, chain, ('part="I"', 'part="F"')])
        if links[1]:
            three[first] += f'</{label}><{label} ref="{ref}" {links[1]}>'
        three[first] = f'<{label} ref="{ref}" {links[0]}>{three[first]}'
        three[last] += f"</{label}>"
        text = rng.choice([" ", "\n", " <lb/>"]).join(three)
        xml += rng.choice(["{} ", "<hi>{}</hi> ", "<s>{}</s> "]).format(text)
    return f"<div><p>{xml}</p></div>", marks


@pytest.mark.parametrize("attributes", [(), ("ref",)])
def test_against_a_count_by_brute_force(attributes):
    rng = random.Random(1)
    for _ in range(150):
        words = rng.choices(["a", "bc", "def"], k=3 * rng.randint(1, 4))
        (gold, wanted), (result, found) = random_text(rng, words), random_text(rng, words)
        pairs = [(a, b) for a in wanted for b in found if (a[0], a[2:]) == (b[0], b[2:])]
        same = Counter(a == b for a, b in pairs)
        figures, unscored = scored(gold, result, attributes=attributes)
        assert figures == (len(wanted), len(found), same[True] if attributes else len(pairs))
        other_refs = unscored.get(("@ref of phrases or marks", "--attributes ref"), 0)
        assert other_refs == (0 if attributes else same[False])


def test_notes_and_gaps():
    gold = "<p><name>A<note><name>B</name></note></name> c</p>"
    assert scored(gold, "<p><name>A</name><note><name>B</name></note> c</p>") == ((2, 2, 2), {})
    parts = '<p><name part="I">A</name> b <name part="F">C</name></p>'
    assert scored("<p><name>A b C</name></p>", parts)[0] == (1, 1, 0)


TEXT = "<TEI><teiHeader>h</teiHeader><p><name>A</name> b</p></TEI>"
WORDS = '<c><s n="1"><NP function="SBJ"><w pos="N" lemma="a">A</w></NP> <w>b</w></s><p>c</p></c>'
CHOICE = WORDS.replace("<w>b</w>", '<choice><sic>x</sic><corr n="x"><w>b</w></corr></choice>')
LINKS = WORDS.replace("</s>", '<linkGrp type="coref"><link n="x"/></linkGrp></s>')


@pytest.mark.parametrize(
    ("gold", "old", "new", "what", "option"),
    [
        (TEXT, "<name>", '<name ref="x">', "@ref of phrases or marks", "--attributes ref"),
        (TEXT, " b", " <hi>b</hi>", "<hi> (typography)", "--labels hi"),
        (TEXT, " b", " <date>b</date>", "<date> (a label left out)", "--labels date"),
        (TEXT, " b", "<pb/> b", "empty <pb>", ""),
        (TEXT, ">h<", ">i<", "what is in <teiHeader>, which is not read as text", ""),
        (WORDS, "SBJ", "SBJ-1", "the indices of phrases", "--attributes function"),
        (WORDS, ' function="SBJ"', "", "@function of phrases or marks", "--attributes function"),
        (WORDS, ' lemma="a"', "", "lemmas of words", ""),
        (WORDS, "<w>", '<w dephead="1">', "heads of words", ""),
        (WORDS, "<w>", '<w pos="V">', "@pos of words", ""),
        (WORDS, '"1"', '"2"', "@n of sentences", ""),
        (WORDS, "<c>", '<c n="x">', "@n of <c>", ""),
        (CHOICE, '"x"', '"y"', "@n of <corr>", ""),
        (LINKS, '"x"', '"y"', "@n of empty <link>", ""),
        (WORDS, "</s>", "<NP/></s>", "empty <NP>", ""),
        (WORDS, ">c<", "><hi>c</hi><", "<hi> outside the sentences' words", ""),
    ],
)
def test_a_perfect_score_says_what_it_ignores(gold, old, new, what, option):
    labels = ["name", "NP"]
    assert scored(gold, gold, labels=labels) == ((1, 1, 1), {})
    assert scored(gold, gold.replace(old, new), labels=labels) == ((1, 1, 1), {(what, option): 1})


def test_marks_outside_sentences_and_attributes_inside_them():
    assert scored(WORDS.replace(">c<", "><name>c</name><"), WORDS)[0] == (2, 1, 1)
    assert scored(WORDS, WORDS.replace("SBJ", "OBJ"), attributes=["function"]) == ((1, 1, 0), {})


def test_other_text_is_an_error_with_both_lines(cli, files):
    gold = "<p\n n='1'><name>Ann\n</name> met\nBob here</p>"
    files({"g.xml": gold, "r.xml": "<p>Ann <hi>met\nBea</hi> here</p>"})
    done = cli("eval", "g.xml", "--result", "r.xml")
    assert done.returncode == 2
    message = "r.xml:2: the texts differ: the result has 'Bea here' where the gold (g.xml:4) has"
    assert f"{message} 'Bob here'" in done.stderr


def test_a_run_takes_off_only_the_marks(cli, files):
    gold = '<p><name ref="#a">Ann</name> <hi><name ref="#b" cert="low">Bo</name></hi> Ann</p>'
    query = '<gazetteer tag="name" select="hi"><lexicon href="r.csv" key="name"/></gazetteer>'
    files({"g.xml": gold, "q.xml": query, "r.csv": "name,ref\nAnn,#a\nBo,#c\n"})
    done = cli("eval", "g.xml", "--run", "q.xml", "--attributes", "ref", "--json")
    table = json.loads(done.stdout)["labelled"]
    assert (table["gold"], table["found"], table["right"]) == (2, 1, 0)
    assert 'name with ref="#b" taken for ref="#c"' in [error["kind"] for error in table["errors"]]
    what = "@cert of phrases or marks"
    assert table["unscored"] == [{"what": what, "count": 1, "option": "--attributes cert"}]


def test_the_gold_settles_what_is_a_mark_only_beside_text():
    beside_text, alone = "<div><x>a</x> b</div>", "<div><x>a</x> <x>b</x></div>"
    assert scored(beside_text, alone) == ((1, 2, 1), {})


def test_the_line_of_text_after_a_long_start_tag(cli, files):
    files({"g.xml": "<p\n n='1'>Ann <name>B</name></p>", "r.xml": "<p>Bea <name>B</name></p>"})
    assert "(g.xml:2)" in cli("eval", "g.xml", "--result", "r.xml").stderr


def test_an_error_has_its_line_and_an_attribute_of_no_mark_is_warned_of(cli, files):
    gold = '<text><sp who="#a"><p>Ann\n<name ref="#b">Bo</name></p></sp></text>'
    files({"gold.xml": gold, "found.xml": gold.replace("#b", "#c")})
    done = cli("eval", "gold.xml", "--result", "found.xml", "--attributes", "@ref,who")
    assert "Bo]  (gold.xml:2)" in done.stdout
    assert done.stderr == "warning: --attributes: no phrase or mark of the gold has 'who'\n"
