import random

import pytest
from helpers import run

from cascade.patterns.lists import ListExpander
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.model import TOKEN, Capture, Choice, Has, Repeat, Sequence


def test_a_list_matches_as_its_entries_written_out_longest_first():
    rng, letters = random.Random(2), "abcdefghijkl"
    for _ in range(40):
        entries = frozenset("".join(rng.choices(letters, k=rng.randint(1, 4))) for _ in range(60))
        written_out = Choice(
            tuple(
                Sequence(tuple(Has(TOKEN, letter) for letter in entry))
                for entry in sorted(entries, key=len, reverse=True)
            )
        )
        text = "".join(rng.choices([*sorted(entries), *letters], k=20))
        found = []
        for pattern in (ListExpander(tuple).expand(Has(TOKEN, entries)), written_out):
            rule = Rule(Repeat(Capture(pattern, "last"), 1, 2), pattern, Capture(pattern, "next"))
            found.append(Matcher([rule], lambda _: None).matches(text))
        assert found[0] == found[1] != []


@pytest.mark.parametrize(
    ("settings", "pattern", "marked"),
    [
        ("", "places", "<m>St.\n Ives</m>, <m>Ives</m>, St. Kilda, <m>Aix-en-Provence</m>"),
        ('normalize="yes"', "places", "<m>ST. IVES</m>"),
        ('ignore=""', "places", "<m>St. Ives</m>, St.<m>Ives</m>"),
        ('ignore="$SPACE|$PUNCT"', "places", "<m>St Ives</m>, <m>Aix-en-Provence</m>"),
        ('tokenizer="characters"', "places", "x<m>Ives</m>x"),
        ("", "[text in places]", "<m><w>St. Ives</w></m><w>St.</w>"),
    ],
)
def test_entries_are_tokenized_as_the_text_is(settings, pattern, marked):
    query = rf"""<grammar {settings}><list name="places">
        St. Ives
        Ives
        Aix-en-Provence
      </list><rule match="{pattern}"><m>\w</m></rule></grammar>"""
    plain = marked.replace("<m>", "").replace("</m>", "")
    assert run(query, f"<p>{plain}</p>") == f"<p>{marked}</p>"
