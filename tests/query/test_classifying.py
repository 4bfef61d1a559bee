"""Neither batches nor what steps remember and share of their items may change any result."""

import random
from unittest.mock import patch

import pytest

import cascade
from cascade.base import memo
from cascade.patterns import automata, matcher
from cascade.query import classifying, fields
from cascade.steps.phrases.grammar import Grammar

TEXTS, TAGS, NUMBERS = ["a", "A", "ab", "a#", "#b", "#a b#", "%"], ["N", "V"], ["0", "1", "2"]
#: Each with values that it may have. The last four look outside their element.
KEYS = {
    "@pos": TAGS,
    "self::P/*[last()]": TEXTS,
    "self::w[@n = 1]": TEXTS,
    "*[1]/@pos": TAGS,
    "count(*)": NUMBERS,
    "string-length()": NUMBERS,
    "@n | self::*[not(@n)]/@pos": TAGS,
    "descendant-or-self::w[1]/@pos": TAGS,
    "preceding-sibling::*[1]/@pos": TAGS,
    "count(../*) mod 2": NUMBERS,
    "count(/*/*) mod 2": NUMBERS,
    "governor(.)/@pos": TAGS,
}
EDITS = [
    '<remove select="P[1]" keep-content="yes"/>',
    '<set select=".//w[@pos]" attribute="pos" value="V"/>',
    '<set select=".//w[last()]" attribute="n" value="1"/>',
    '<rename select="*[1][not(self::w)]" to="P"/>',
    '<sort select="P" by="."/>',
]
WORDS = [
    '<w pos="N">{}</w>',
    '<w pos="V" n="1">{}</w>',
    '<w upos="N">{}</w>',
    '<w pos="V"><hi>{}</hi></w>',
    "<w>{}</w>",
    '<w pos="N"> {}  b</w>',
]
#: What a few sentences have among their words.
ODDITIES = ['<w pos="N;V" ambiguous="pos">a</w>', "a", "<!-- c -->", "<note>a b</note>", "<P/>"]
SETTINGS = [
    *[""] * 6,
    ' normalize="yes"',
    ' select="P"',
    ' select=". | .//P | .//Q"',
    ' backtrack="yes"',
    ' match="shortest"',
    ' match="longest-strict"',
    " ignore='$SPACE | [@n=\"1\"]'",
]
MARKUP = [
    *[r"<P>\w</P>", r'<Q pos="{$w[1]/@pos}">\w</Q>'] * 3,
    r'<P n="1">\w</P>',
    r'<Q n="{count(//P)}">\w</Q>',
    r"<P><Q>\w</Q></P>",
    r"\w\w",
]


def condition(rng, key):
    values = {"text": TEXTS, "@pos": TAGS, "@n": NUMBERS, "key": KEYS[key]}
    field = rng.choice([*values, "key", "key"])
    test = f'{field}="{rng.choice(values[field])}"'
    return rng.choice([f"[{test}]", f"[not {test}]", f"[P and {test}]", f"[Q or {test}]"])


def rule(rng, key):
    rest = rng.choice(["", "", "+", "+", ", []", ", []", ", $$", ', [@pos="{T}"], [@pos="{T}"]'])
    contexts = "".join(
        f" {side}='{rng.choice(['$$ | ', ''])}{condition(rng, key)}'"
        for side in ("left", "right")
        if rng.random() < 0.2
    )
    return f"<rule match='{condition(rng, key)}{rest}'{contexts}>{rng.choice(MARKUP)}</rule>"


def grammar(rng, key, settings):
    rules = rule(rng, key) + rule(rng, key)
    return f'<grammar{settings}><key name="key" select="{key}"/>{rules}</grammar>'


def steps(rng, key):
    """Neighbours often have the same settings, but each its own key."""
    settings = ""
    for _ in range(6):
        settings = settings if rng.random() < 0.4 else rng.choice(SETTINGS)
        own_key = key if rng.random() < 0.7 else rng.choice([*KEYS])
        yield rng.choice(EDITS) if rng.random() < 0.2 else grammar(rng, own_key, settings)


def sentence(rng):
    shapes = [*WORDS, *[rng.choice(ODDITIES)][: rng.random() < 0.4]]
    words = (rng.choice(shapes).format(rng.choice(["a", "A", "b", "ab"])) for _ in range(6))
    linked = (
        word.replace("<w", f'<w id="{number}" dephead="{rng.randrange(number)}"')
        for number, word in enumerate(words, 1)
    )
    return f"<s>{' '.join(linked)}</s>"


def each_key_afresh(reader, document, elements):
    return [tuple(reader._key.strings(document, element)) for element in elements]


def each_text_afresh(document, elements):
    return [document.dialect.words_text(element) for element in elements]


def outcome(query, corpus):
    result = cascade.load(query).run(corpus)
    return result.xml, result.problems


@pytest.mark.parametrize("bound", [3, 100_000])
def test_batches_agree_with_single_units_and_with_reading_afresh(bound, monkeypatch):
    monkeypatch.setattr(memo, "_USUAL_BOUND", bound)
    monkeypatch.setattr(fields, "_MOST_LEAVES", bound)
    monkeypatch.setattr(automata, "_MAX_REMEMBERED_STATES", bound)
    rng = random.Random(bound)
    for key in [*KEYS] * 2:
        # The check at the end makes some units backtrack.
        check = '<if test="count(*) = 3" goto="backtrack"/>'
        query = f'<multiquery unit="s">{"".join(steps(rng, key))}{check}</multiquery>'
        namespace = rng.choice(["", "", ' xmlns="urn:c"'])
        corpus = f"<c{namespace}>{''.join(sentence(rng) for _ in range(6))}</c>"
        with patch.object(Grammar, "gains_from_batches", False):
            singly = outcome(query, corpus)
            with (
                patch.object(classifying.Classifier, "_read_shapes", lambda *_: False),
                patch.object(fields._KeyReader, "__call__", each_key_afresh),
                patch.object(fields, "texts_of", each_text_afresh),
                patch.object(matcher, "_WASTE", -1000),
            ):
                afresh = outcome(query, corpus)
        assert outcome(query, corpus) == singly == afresh, query


def test_grammars_read_all_units_at_once_and_each_element_once():
    query = r"""<multiquery unit="s">
      <grammar><rule match='[text="a"]+'><P>\w</P></rule></grammar>
      <grammar><rule match='[P], [text="b"]'><Q>\w</Q></rule></grammar>
    </multiquery>"""
    with patch.object(fields, "texts_of", side_effect=fields.texts_of) as texts_of:
        xml = cascade.load(query).run(f"<c>{'<s><w>a</w><w>b</w></s>' * 3}</c>").xml
    assert xml.count("<s><Q><P><w>a</w></P><w>b</w></Q></s>") == 3
    read = [[element.tag for element in call.args[1]] for call in texts_of.call_args_list]
    assert read == [["w"] * 6, ["P"] * 3]


def test_a_faulty_key_does_not_stop_the_grammar_before_it():
    query = r"""<multiquery unit="s">
      <grammar><rule match="[w]"><P>\w</P></rule></grammar>
      <if test="P" goto="end"/>
      <grammar><key name="k" select="count('a')"/><rule match='["1"]'><Q>\w</Q></rule></grammar>
      <label name="end"/>
    </multiquery>"""
    assert cascade.load(query).run(f"<c>{'<s><w>a</w></s>' * 2}</c>").xml.count("<P>") == 2


def test_a_memo_keeps_within_its_bound():
    squares = memo.Memo(lambda number: number * number, bound=10)
    assert [squares[number] for number in range(25)] == [number**2 for number in range(25)]
    assert len(squares) <= 10
