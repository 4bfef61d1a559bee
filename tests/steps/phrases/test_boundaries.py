"""<boundaries>. The lettered examples are those of Kinyon (2001)."""

from xml.sax.saxutils import escape

import pytest
from helpers import bracketed, load_error, tagged
from hypothesis import given, settings
from hypothesis import strategies as st

import cascade

CHUNKER = """
tagmap <quantity: any, some, many>; tagmap <nominal: NN*, JJ*>;
tagmap <other: V*, IN, C*, RB*, ".", ":", ",">;
label NP, NPcoord;
(:DT) | ($quantity:) then close(), open(NP);
!NP (:$nominal) then close(), open(NP);
(:$other) then close();
"""
COORDINATION = "NP (:CC) then close(), open(NPcoord), closeWhenClose(NPcoord, NP);"
PREPOSITIONS = "tagmap <prep: IN, TO>; label PP; (:$prep) then open(PP);"
COSTS = "This/DT costs/VBZ up/IN to/TO 1000/CD $/$"


def query(rules):
    return f"<boundaries>{escape(rules)}</boundaries>"


def parse(rules, sentence):
    return bracketed(cascade.load(query(rules)).run(tagged(sentence)).root)


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        pytest.param(
            CHUNKER,
            "The/DT cat/NNS eats/VBZ the/DT mouse/NNS ./.",
            "[NP The cat] eats [NP the mouse] .",
            id="b",
        ),
        pytest.param(
            CHUNKER + COORDINATION,
            "likes/VBZ Apples/NNS and/CC green/JJ beans/NNS ./.",
            "likes [NP Apples] [NPcoord and [NP green beans]] .",
            id="d",
        ),
        pytest.param(
            PREPOSITIONS + "P(:$prep) (:$prep) then doNothing();",
            COSTS,
            "This costs [PP up to 1000 $]",
            id="e1",
        ),
        pytest.param(PREPOSITIONS, COSTS, "This costs [PP up [PP to 1000 $]]", id="e2"),
    ],
)
def test_the_examples_of_the_paper(rules, sentence, expected):
    assert parse(rules, sentence) == expected


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("(:b) then open(A); (:b) N(:c) then open(B);", "x [B y z]"),
        ("(y:) then open(A); !A (:b) then open(B);", "x [B y z]"),
        ("(:b) then open(A); (y:) then open(B);", "x [B y z]"),
        ("P(:) (:) then close(), open(A);", "x [A y] [A z]"),
        ("(:) N(:) then close(), open(A);", "[A x] [A y z]"),
        (
            "(x:) then open(A), closeWhenOpen(A, B); (y:) then close(); (z:) then open(B);",
            "[A x y] [B z]",
        ),
        ("(x:) then open(P); P (y:) then open(A); P P(y:) (z:) then close();", "[P x [A y z]]"),
        ("(x:) then close(), closeWhenClose(A, B); (y:b) then open(B);", "x [B y z]"),
    ],
)
def test_precedence_and_actions(rules, expected, caplog):
    assert parse(rules + " label A, B, P;", "x/a y/b z/c") == expected
    assert caplog.messages == []


def test_a_tie_names_both_lines_and_the_first_rule_wins(caplog):
    assert parse("label A, B;\n(:N*) then open(A);\n(:*S) then open(B);", "x/NNS") == "[A x]"
    (warning,) = caplog.messages
    assert warning.startswith("<query>:3: conflict") and "<query>:2" in warning


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("label NP;\n(:DT) then open(NX);", ":2: unknown label 'NX'. Known: NP"),
        ("tagmap <noun: N>;\n(:$nuon) then close();", ":2: unknown tagmap 'nuon'"),
        ("(:DT) then shut();", "unknown action 'shut'"),
        ("(:DT) then close()", "expected ',' or ';', found the end"),
        ("(DT) then close();", "expected ':' between the form and the tag"),
        ("tagmap <p: ;>;", "expected a tag"),
        ("%% nothing", "there are no rules"),
    ],
)
def test_errors(rules, message):
    assert message in load_error(query(rules))


tests = st.sampled_from(["(:a)", "(:b)", "(x:)", "(:)", "(:*)"])
windows = st.builds(
    "{} {} {}".format,
    st.just("") | tests.map("P{}".format),
    tests,
    st.just("") | tests.map("N{}".format),
)
ACTIONS = ["open(A)", "open(B)", "close()", "doNothing()"]
ACTIONS += [
    f"closeWhen{event}({x}, {y})" for event in ("Open", "Close") for x in "AB" for y in "AB"
]
actions = st.lists(st.sampled_from(ACTIONS[:3]) | st.sampled_from(ACTIONS), min_size=1, max_size=3)
rules = st.builds(
    "{} {} then {};".format, st.sampled_from(["", "A", "!B"]), windows, actions.map(", ".join)
)
items = st.sampled_from(['<w pos="a">x</w>', '<w pos="b">y</w>', " ", "<!--c-->", "x "])


@settings(max_examples=200)
@given(st.lists(rules, min_size=1, max_size=5), st.lists(items, max_size=8))
def test_any_rules_only_add_well_nested_elements(some_rules, content):
    corpus = f"<s>{''.join(content)}</s>" if content else "<s/>"
    result = cascade.load(query("label A, B;" + "".join(some_rules))).run(corpus)
    assert result.root.tag == "s"
    bare = result.xml
    for tag in ("<A>", "</A>", "<A/>", "<B>", "</B>", "<B/>"):
        bare = bare.replace(tag, "")
    assert bare.strip() == corpus
