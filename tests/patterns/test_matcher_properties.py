"""The matcher against Python's `re`, over one-letter tokens."""

import re
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from cascade.patterns import syntax
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.tokenizers import CHARACTERS
from cascade.patterns.wildcards import fits

ATOMS = [('"a"', "a"), ('"b"', "b"), ('"B"', "B"), ('"#"', "."), ("$LOWER", "[ab]")]
QUANTIFIERS = ["?", "*", "+", "{2}", "{2,}", "{0,2}", "{1,3}"]


def compound(inner):
    return st.one_of(
        st.builds(lambda a, b: (f"({a[0]}), ({b[0]})", f"(?:{a[1]})(?:{b[1]})"), inner, inner),
        st.builds(lambda a, b: (f"{a[0]} | {b[0]}", f"{a[1]}|{b[1]}"), inner, inner),
        st.builds(
            lambda a, q: (f"({a[0]}){q}", f"(?:{a[1]}){q}"), inner, st.sampled_from(QUANTIFIERS)
        ),
    )


# Each is a pair: our notation, and that of `re`. EDGE is filled in when the position is known.
patterns = st.recursive(st.sampled_from([*ATOMS, *ATOMS, ("$$", "EDGE")]), compound, max_leaves=4)
rule_sets = st.lists(
    st.tuples(patterns, st.none() | patterns, st.none() | patterns), min_size=1, max_size=3
)
texts = st.text("abB", max_size=7)
modes = st.sampled_from(["longest", "shortest", "longest-strict", "shortest-strict"])


def covers(pattern, text, start, end):
    edges = ["(?!)", r"\A" * (start == 0), r"\Z" * (end == len(text))]
    regex = pattern[1].replace("EDGE", f"(?:{'|'.join(filter(None, edges))})")
    return re.fullmatch(regex, text[start:end]) is not None


def options(rules, mode, text, start):
    """Every match at one place, by brute force, in the order of preference."""
    sign = -1 if mode.startswith("longest") else 1
    found = []
    for number, (body, left, right) in enumerate(rules):
        ends = [end for end in range(start + 1, len(text) + 1) if covers(body, text, start, end)]
        ends = ends[::sign][: 1 if mode.endswith("strict") else None]
        if left is None or any(covers(left, text, at, start) for at in range(start + 1)):
            for end in ends:
                stops = range(end, len(text) + 1)
                if right is None or any(covers(right, text, end, at) for at in stops):
                    found.append((start, end, number))
    return sorted(found, key=lambda match: (sign * match[1], match[2]))


def all_analyses(rules, mode, text, optional, start=0):
    if start == len(text):
        yield []
        return
    here = options(rules, mode, text, start)
    for match in here:
        for rest in all_analyses(rules, mode, text, optional, match[1]):
            yield [match, *rest]
    if optional or not here:
        yield from all_analyses(rules, mode, text, optional, start + 1)


def matcher_for(rules, mode="longest"):
    scope = syntax.Scope(CHARACTERS.types)
    compiled = [Rule(*(part and syntax.parse(part[0], scope) for part in rule)) for rule in rules]
    return Matcher(compiled, CHARACTERS.type_of, mode=mode)


@settings(max_examples=300)
@given(rule_sets, modes, st.lists(texts, min_size=1, max_size=3))
def test_one_pass_agrees_with_re(rules, mode, several_texts):
    matcher = matcher_for(rules, mode)
    for text in several_texts:
        expected = next(all_analyses(rules, mode, text, False))
        assert [match[:3] for match in matcher.matches(list(text))] == expected


@settings(max_examples=150)
@given(rule_sets, texts, st.integers(0, 3))
def test_a_scan_may_begin_to_remember_at_any_point(rules, text, waste):
    expected = matcher_for(rules).matches(text)
    with patch.multiple("cascade.patterns.matcher", _WASTE=waste, _WASTE_AN_ITEM=0):
        assert matcher_for(rules).matches(text) == expected


@settings(max_examples=150)
@given(rule_sets, modes, st.text("abB", max_size=5), st.booleans())
def test_backtracking_gives_every_analysis_in_order(rules, mode, text, optional):
    found = matcher_for(rules, mode).analyses(list(text), optional)
    expected = list(all_analyses(rules, mode, text, optional))
    assert [[match[:3] for match in analysis] for analysis in found] == expected


@settings(max_examples=150)
@given(patterns, texts)
def test_whole_content_agrees_with_fullmatch(pattern, text):
    found = matcher_for([(pattern,)]).matches_whole(list(text))
    assert found == covers(pattern, text, 0, len(text))


@settings(max_examples=300)
@given(st.text("ab#%@", max_size=6), st.text("ab", max_size=6))
def test_wildcards_agree_with_re(wildcard, text):
    (parsed,) = syntax.parse_strings(f'"{wildcard}"')
    regex = wildcard.translate({ord("#"): ".*", ord("%"): ".", ord("@"): ".?"})
    assert fits(parsed, text) == bool(re.fullmatch(regex, text))


@settings(max_examples=150)
@given(
    st.lists(
        st.lists(st.sampled_from(["a", "#", "%", "{X}", "{Y}"]), min_size=1, max_size=3),
        min_size=1,
        max_size=3,
    ),
    st.lists(st.text("ab", min_size=1, max_size=3), min_size=1, max_size=3),
)
def test_variables_agree_with_backreferences(descriptions, tokens):
    seen, regex = set(), ""
    for part in (part for description in descriptions for part in [*description, " "]):
        if part[0] == "{":
            regex += f"(?P={part[1]})" if part in seen else f"(?P<{part[1]}>[ab]+)"
            seen.add(part)
        else:
            regex += {"#": "[ab]*", "%": "[ab]"}.get(part, part)
    pattern = ", ".join(f'"{"".join(description)}"' for description in descriptions)
    found = matcher_for([((pattern,),)]).matches_whole(tokens)
    assert found == bool(re.fullmatch(regex, " ".join(tokens) + " "))
