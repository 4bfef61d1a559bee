"""Random grammars, and their derivations by brute force."""

from itertools import islice
from pathlib import Path

from hypothesis import assume
from hypothesis import strategies as st

from cascade.base.errors import Location
from cascade.base.spans import Span
from cascade.parsing import notations
from cascade.parsing.grammar import Word
from cascade.parsing.trees import rebuild, walk

sides = st.lists(st.sampled_from(["S", "A", "B", "'a'", "'a'", "'b'"]), max_size=3).map(tuple)
rule_lists = st.lists(
    st.tuples(st.sampled_from("SSAB"), sides), min_size=2, max_size=6, unique=True
)
# Some words are constituents that an earlier step has finished.
WORDS = [Word("a"), Word("a"), Word("b"), Word("a", ("A",)), Word("x", ("S", "B"))]


@st.composite
def cases(draw):
    """A grammar that derives something, and a few words."""
    rules = draw(rule_lists)
    rules += [
        rule
        for rule in [("S", ("'a'",)), ("S", ("S", "A")), ("A", ("'a'",))]
        if rule not in rules and draw(st.booleans())
    ]
    text = "\n".join(f"{left} -> {' '.join(right)}" for left, right in rules)
    return (
        rules,
        notations.parse(text, Location("g.cfg"), Path()),
        draw(st.lists(st.sampled_from(WORDS), max_size=4)),
    )


def derive(rules, words, symbol, start, end, above=()):
    """Every parsed string, straight from the definition."""
    if (symbol, start, end) in above:
        return
    if end == start + 1 and symbol in (f"'{words[start].text}'", *words[start].categories):
        yield (symbol,)
    for number, (left, right) in enumerate(rules, 1):
        if left == symbol:
            for rest in derive_all(rules, words, right, start, end, (*above, (symbol, start, end))):
                yield (number, *rest)


def derive_all(rules, words, symbols, start, end, above):
    if not symbols:
        yield from [()] if start == end else []
        return
    for split in range(start, end + 1):
        if firsts := list(islice(derive(rules, words, symbols[0], start, split, above), 300)):
            assume(len(firsts) < 300)
            for rest in derive_all(rules, words, symbols[1:], split, end, above):
                yield from (first + rest for first in firsts)


def covers(rules, words, start=0):
    if start == len(words):
        yield 0, ()
    for end in range(start + 1, len(words) + 1):
        for symbol in {left for left, _ in rules}:
            for piece in derive(rules, words, symbol, start, end):
                yield from ((count + 1, piece + rest) for count, rest in covers(rules, words, end))


def brute_force(rules, words, shallow):
    if shallow:
        found = covers(rules, words) if words else []
    else:
        found = ((1, parsed) for parsed in derive(rules, words, rules[0][0], 0, len(words)))
    found = list(islice(found, 120))
    assume(len(found) < 120)

    def preference(pair):
        pieces, parsed = pair
        return pieces, [s for s in parsed if type(s) is int], [(type(s) is int, s) for s in parsed]

    return [parsed for _, parsed in sorted(found, key=preference)]


def spans_in(grammar, parsed):
    trees = (tree for tree, opens in walk(rebuild(grammar, parsed)) if not opens)
    return {Span(*tree[:3]) for tree in trees if tree.start < tree.end}
