"""<partial-parse>. The directives are as Castellón, Civit and Atserias (1998) define them."""

from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import bracketed, data, load_error, run, tagged
from hypothesis import given, settings
from hypothesis import strategies as st

import cascade


def query(rules, settings=""):
    return f"<partial-parse {settings}>{escape(rules)}</partial-parse>"


def parse(rules, sentence, settings=""):
    words = " ".join(word if "/" in word else f"{word}/{word}" for word in sentence.split())
    return bracketed(cascade.load(query(rules, settings)).run(tagged(words)).root)


CLAUSE = "s ==> subj, V. subj ==> np. np ==> D, N."


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        (CLAUSE, "D N V", "[s [subj [np D N]] V]"),
        (CLAUSE, "V D N X", "V [subj [np D N]] X"),
        ("a ==> X, Y. b ==> Y, Z, Z.", "X Y Z Z", "[a X Y] Z Z"),  # longest from the left
        ("a ==> X, Y, Z | X, b. b ==> Y, Z.", "X Y Z", "[a X [b Y Z]]"),  # shortest rule
        ("n ==> N | A, n.", "A A N", "[n A [n A [n N]]]"),
        ("n ==> N | A, n. @FLAT n.", "A A N", "[n A A N]"),
        ("n ==> N | n, p. p ==> P, n. @FLAT n.", "N P N", "[n N [p P [n N]]]"),
        (CLAUSE + "@HIDDEN subj.", "D N V", "[s [np D N] V]"),
        (CLAUSE + "@HIDDEN subj s.", "D N V", "[np D N] V"),
        (CLAUSE + "@GROUP subj.", "D N V", "[s [np D N] V]"),
        (CLAUSE + "@GROUP subj.", "D N X", "[subj [np D N]] X"),
        (CLAUSE + "@NOTOP subj.", "D N V", "[s [subj [np D N]] V]"),
        (CLAUSE + "@NOTOP subj.", "D N X", "[np D N] X"),
        (CLAUSE + "@NOTOP subj. @GROUP np.", "D N", "[np D N]"),
        ("a ==> X. b ==> X. @PRIOR b.", "X", "[b X]"),
        ("a ==> X. b ==> X. @PRIOR a. @START b.", "X", "[b X]"),
        ("np ==> d, N, d. d ==> D | . @HIDDEN d.", "N V D N", "[np N] V [np D N]"),
        ("np ==> d, N, d. d ==> D | .", "N", "[np [d ] N [d ]]"),
        ("a ==> b | X. b ==> a.", "X", "[b [a X]]"),
        ("a ==> a | a, e | X, Y. e ==> .", "X Y", "[a X Y]"),
        ("p ==> S*(de), N*.", "De/SP x/NC a/SP y/NC", "[p De x] a y"),
    ],
)
def test_tacat(rules, sentence, expected):
    assert parse(rules, sentence) == expected


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        ("a ==> X, Y. b ==> Y, Z, Z.", "X Y Z Z", "[S X [b Y Z Z]]"),  # longest anywhere
        ("a ==> X, b | X, Y, Z. b ==> Y, Z.", "X Y Z", "[a X Y Z]"),  # longest rule; no S
        ("a ==> X, Y. @NOTOP a.", "X Y", "[S [a X Y]]"),
        ("a ==> X, Y. @ONLYTOP a.", "X Y", "[a X Y]"),
        ("a ==> X, Y. @ONLYTOP a.", "X Y Z", "[S X Y Z]"),
        ("a ==> X, Y.", "Z", "Z"),
        ("a ==> X, b. b ==> Y. @HIDDEN a.", "X Y", "[S X [b Y]]"),
        ("a ==> X, Y. b ==> X, Y. @NOTOP a.", "X Y", "[b X Y]"),
        ("a ==> Y | X*.", "XX", "[a XX]"),
        ("v ==> V, parti*. parti-ms ==> P, Q.", "V P Q Z", "[S [v V P Q] Z]"),
    ],
)
def test_freeling(rules, sentence, expected):
    assert parse(rules, sentence, 'policy="freeling" root="S"') == expected


def test_root_wraps_only_a_cover_of_several_pieces():
    assert parse(CLAUSE, "D N V", 'root="U"') == "[s [subj [np D N]] V]"
    assert parse(CLAUSE, "D N X", 'root="??"') == "[?? [subj [np D N]] X]"


def test_several_tags_lemmas_and_lists(files):
    files({"moves.dat": "ir\r\nvenir\r\n", "g.dat": 'v ==> N, V*<"moves.dat">.'})
    step = """<partial-parse grammar="g.dat" category="tokenize(@t)"/>"""
    pair = '<w t="V N"/><w t="N VM" lemma="{}"/>'
    assert run(step, f"<s>{pair.format('ir')}{pair.format('ser')}</s>").count("<v>") == 1


def test_grammars_apply_one_after_another():
    both = f"<multiquery>{query('np ==> D, N.')}{query('s ==> np, V. np ==> PRO.')}</multiquery>"
    assert bracketed(cascade.load(both).run(tagged("a/D b/N c/V")).root) == "[s [np a b] c]"


def test_heads_pass_through_a_hidden_head_only():
    rules = "np ==> d, +n. d ==> +D. n ==> A, +N. s ==> +np, V. @HIDDEN d n."
    root = cascade.load(query(rules, 'heads="yes"')).run(tagged("a/D b/A c/N d/V")).root
    assert [e.text or e.tag for e in root.xpath("//*[@head]")] == ["np", "c"]


def test_an_unknown_tag_is_reported_once_with_its_count(caplog):
    corpus = f"<c>{tagged('a/DT b/N c/DT')}{tagged('d/DT e/JJ')}</c>"
    run(f'<multiquery unit="s">{query("np ==> N.")}</multiquery>', corpus)
    assert caplog.messages == [
        "<query>:1: tags that no rule knows, with their counts: DT (3), JJ (1)"
    ]


def test_an_illegal_character_is_pointed_at():
    assert load_error(query("a ==> X.\nb ==> X # Y.")).startswith("<query>:2: expected")


sides = st.lists(st.sampled_from("abXY"), max_size=3).map(", ".join)


@settings(max_examples=200)
@given(
    st.lists(st.tuples(st.sampled_from("ab"), sides), min_size=1, max_size=5),
    st.lists(st.sampled_from("XY"), min_size=1, max_size=4),
    st.sampled_from(["tacat", "freeling"]),
)
def test_a_full_analysis_is_found_exactly_when_the_packed_engine_has_one(rules, tags, policy):
    text = " ".join(f"{left} ==> {right}." for left, right in rules)
    corpus = tagged(" ".join(f"{tag}/{tag}" for tag in tags))
    top = cascade.load(query(text, f'policy="{policy}"')).run(corpus).root
    is_full = len(top) == 1 and top[0].tag != "w"
    starts = {left for left, _ in rules}
    assert is_full == any(
        cascade.load(f'<pnep start="{s}">{text}</pnep>').run(corpus).ok for s in starts
    )
    for node in top.iter("a", "b"):
        right = ", ".join(child.get("pos", child.tag) for child in node)
        assert not right or (node.tag, right) in rules


def penn(element):
    if element.tag != "w":
        return f"({element.tag} {' '.join(map(penn, element))})"
    return f"({element.get('pos')} {element.text.replace('(', '-LRB-').replace(')', '-RRB-')})"


@pytest.mark.parametrize(("grammar", "name"), [("chunk", "es-dev"), ("old", "es-dev.v3")])
def test_freelings_own_trees(grammar, name):
    word = "<w pos={} lemma={}>{}</w>"
    corpus = ""
    for block in data(f"freeling/{name}.tagged").read_text("utf-8").strip().split("\n\n")[::3]:
        rows = (line.split()[:3] for line in block.splitlines())
        words = (
            word.format(quoteattr(tag), quoteattr(lemma), escape(form)) for form, lemma, tag in rows
        )
        corpus += f"<s>{' '.join(words)}</s>"
    path = data(f"freeling/es/grammar-{grammar}.dat")
    step = f'<partial-parse select="s" grammar="{path}" policy="freeling" root="S"/>'
    found = [penn(s[0]) for s in cascade.load(step).run(f"<c>{corpus}</c>").root]
    assert found == data(f"freeling/{name}.trees").read_text("utf-8").splitlines()[::3]
    assert len(found) == 334


@pytest.mark.parametrize("grammar", ["chunk", "old"])
def test_freelings_english_grammars(grammar):
    step = (
        f'<partial-parse grammar="{data(f"freeling/en/grammar-{grammar}.dat")}" policy="freeling"/>'
    )
    assert cascade.load(step).run(tagged("the/DT cat/NN")).root[0].tag == "sn-chunk"
