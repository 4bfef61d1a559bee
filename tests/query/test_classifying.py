"""What steps remember and share of their items must not change any result."""

import random
from unittest.mock import patch

import pytest

import cascade
from cascade.base import memo
from cascade.query import classifying, fields

TEXTS, TAGS, NUMBERS = ["a", "A", "ab", "a#", "#b", "#a b#", "%"], ["N", "V"], ["0", "1", "2"]
#: Each with values that it may have. The last four look outside their element.
KEYS = {
    "@pos": TAGS,
    "self::P/*[last()]": TEXTS,
    "self::w[@n = 1]": TEXTS,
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
]


def condition(rng, key):
    values = {"text": TEXTS, "@pos": TAGS, "@n": NUMBERS, "key": KEYS[key]}
    field = rng.choice([*values, "key", "key"])
    test = f'{field}="{rng.choice(values[field])}"'
    return rng.choice([f"[{test}]", f"[not {test}]", f"[P and {test}]", f"[Q or {test}]"])


def grammar(rng, key):
    settings = rng.choice(["", "", ' normalize="yes"', ' select="P"', ' backtrack="yes"'])
    rules = "".join(
        f"<rule match='{condition(rng, key)}{rng.choice(['', '+', ', []'])}'>{markup}</rule>"
        for markup in (r"<P>\w</P>", r'<Q pos="{$w[1]/@pos}">\w</Q>')
    )
    return f'<grammar{settings}><key name="key" select="{key}"/>{rules}</grammar>'


def sentence(rng):
    shapes = [*WORDS, *['<w pos="N;V" ambiguous="pos">{}</w>'][: rng.random() < 0.2]]
    words = (rng.choice(shapes).format(rng.choice(["a", "A", "b", "ab"])) for _ in range(6))
    linked = (
        word.replace("<w", f'<w id="{number}" dephead="{rng.randrange(number)}"')
        for number, word in enumerate(words, 1)
    )
    return f"<s>{' '.join(linked)}</s>"


def each_key_afresh(reader, document, elements):
    return [tuple(reader._key.strings(document, element)) for element in elements]


@pytest.mark.parametrize("bound", [3, 100_000])
def test_results_are_those_of_reading_everything_afresh(bound, monkeypatch):
    monkeypatch.setattr(memo, "_USUAL_BOUND", bound)
    monkeypatch.setattr(fields, "_MOST_LEAVES", bound)
    rng = random.Random(bound)
    for key in [*KEYS] * 8:
        steps = [rng.choice(EDITS) if rng.random() < 0.3 else grammar(rng, key) for _ in range(6)]
        # The check at the end makes some units backtrack.
        check = '<if test="count(*) = 3" goto="backtrack"/>'
        query = f'<multiquery unit="s">{"".join(steps)}{check}</multiquery>'
        corpus = f"<c>{''.join(sentence(rng) for _ in range(6))}</c>"
        with (
            patch.object(classifying.Classifier, "classes", lambda *_: None),
            patch.object(fields._KeyReader, "__call__", each_key_afresh),
        ):
            expected = cascade.load(query).run(corpus).xml
        assert cascade.load(query).run(corpus).xml == expected, query


def test_a_memo_keeps_within_its_bound():
    squares = memo.Memo(lambda number: number * number, bound=10)
    assert [squares[number] for number in range(25)] == [number**2 for number in range(25)]
    assert len(squares) <= 10
