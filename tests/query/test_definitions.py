"""Keys, lists, defines and variables that queries share through a file."""

import pytest
from helpers import bracketed, load_error, tagged

import cascade

SHARED = """<definitions>
  <key name="tag" select="@pos"/>
  <list name="birds" href="birds.txt"/>
  <define name="Noun" match='["NN#"]'/>
  <define name="Broken" match="$UNKNOWN"/>
  <variable name="T" is='"DT"'/>
</definitions>"""
USE, LEMMA = '<use href="names/shared.xml"/>', '<key name="form" select="."/>'


@pytest.fixture(autouse=True)
def shared(files):
    files({"names/shared.xml": SHARED, "names/birds.txt": "heron\n"})


def grammar(declarations, pattern):
    return rf"<grammar>{declarations}<rule match='{pattern}'><X>\w</X></rule></grammar>"


@pytest.mark.parametrize(
    ("declarations", "pattern", "expected"),
    [
        (USE, '["DT"], Noun', "[X the heron] waits"),
        (USE, "[text in birds]", "the [X heron] waits"),
        (USE, '[tag="{T}"]', "[X the] heron waits"),
        (USE + USE, "Noun", "the [X heron] waits"),
        (USE + LEMMA, '["DT"]', "[X the] heron waits"),
        (LEMMA + USE, '["the"], Noun', "[X the heron] waits"),
        (f"{LEMMA}{USE}<define name='D' match='[\"the\"], Noun'/>", "D", "[X the heron] waits"),
    ],
)
def test_they_work_as_if_declared_in_place(declarations, pattern, expected):
    result = cascade.load(grammar(declarations, pattern)).run(tagged("the/DT heron/NN waits/VBZ"))
    assert bracketed(result.root) == expected


def test_a_file_may_use_another_and_steps_do_not_share_a_parsed_define(files):
    open_ended = "<define name='Phrase' match='Start, Noun'/>"
    files({"names/more.xml": f'<definitions><use href="shared.xml"/>{open_ended}</definitions>'})
    steps = (
        grammar(
            f"{USE}<use href='names/more.xml'/><define name='Start' match='{start}'/>", "Phrase"
        )
        for start in ('["DT"]', '["JJ"]')
    )
    query = cascade.load(f"<multiquery>{''.join(steps)}</multiquery>")
    result = query.run(tagged("the/DT heron/NN grey/JJ gulls/NNS"))
    assert bracketed(result.root) == "[X the heron] [X grey gulls]"


def test_errors_name_the_file_and_the_line(files):
    assert "shared.xml:5: unknown token type" in load_error(grammar(USE, "Broken"))
    clash = load_error(grammar(f"{USE}<define name='Noun' match='[]'/>", "Noun"))
    assert "shared.xml:4: the define 'Noun' is already declared at <query>:1" in clash
    files({"loop.xml": '<definitions><use href="loop.xml"/></definitions>', "q.xml": "<cut/>"})
    assert "includes itself" in load_error(grammar('<use href="loop.xml"/>', "[]"))
    assert "q.xml:1: unknown element 'cut'" in load_error(grammar('<use href="q.xml"/>', "[]"))


def test_a_file_that_is_named_in_the_wrong_way_says_the_right_one(files):
    files({"tokens.xml": "<tokenizer/>"})
    assert "name it with <use href" in load_error('<query href="names/shared.xml"/>')
    assert "name it with tokenizer=" in load_error(grammar('<use href="tokens.xml"/>', "[]"))


def test_check_does_not_warn_of_what_a_file_only_offers(cli, files):
    files({"q.xml": grammar(USE, "Noun")})
    assert "0 errors, 0 warnings" in cli("check", "q.xml", "names/shared.xml").stdout


def test_a_key_that_no_pattern_tests_is_never_evaluated(files):
    key = """<key name="lost" select="doc(concat(., '.xml'))"/>"""
    files({"lost.xml": f"<definitions>{key}</definitions>"})
    uses, sentence = f'{USE}<use href="lost.xml"/>', tagged("heron/NN")
    assert bracketed(cascade.load(grammar(uses, "Noun")).run(sentence).root) == "[X heron]"
    with pytest.raises(cascade.CascadeError, match=r"heron\.xml"):
        cascade.load(grammar(uses, '[lost="x"]')).run(sentence)


def test_a_file_that_two_steps_use_is_read_once(files, caplog):
    files({"names/birds.txt": ""})
    cascade.load(f"<multiquery>{grammar(USE, 'Noun') * 2}</multiquery>")
    assert caplog.text.count("the list 'birds' is empty") == 1
