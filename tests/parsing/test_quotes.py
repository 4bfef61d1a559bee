"""Quotes in grammars have no escapes, and an attempt at one does not pass in silence."""

from pathlib import Path

import pytest

from cascade.base.errors import CascadeError, Location
from cascade.parsing import notations


def read(text):
    return notations.parse(text, Location("g", 1), Path())


@pytest.mark.parametrize("rule", ["S -> {} | 'b'", "s ==> {} | 'b'."])
@pytest.mark.parametrize("word", [r"'o\'clock'", r"'cats\''", r"'\'em'", r'"\""', "'o'clock'"])
def test_a_quote_inside_its_own_kind_is_refused(rule, word):
    with pytest.raises(CascadeError):
        read(rule.format(word))


def test_a_backslash_is_itself():
    grammar = read(r"""S -> '1\/2' | '\' | "o'clock" """)
    assert [test.text for test in grammar.terminals.values()] == [r"1\/2", "\\", "o'clock"]
