"""Feature grammars, against NLTK and published counts."""

import random
import re
from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from helpers import data

from cascade.base.errors import CascadeError, Location, UnitError
from cascade.base.spans import Span
from cascade.parsing import notations
from cascade.parsing.grammar import Word
from cascade.parsing.narrowing import narrow
from cascade.parsing.parser import SentenceParser
from cascade.parsing.ranking import best_first
from cascade.parsing.sentences import read_sentence
from cascade.parsing.trees import bracketed


def grammar_of(text):
    return notations.parse(text, Location("g", 1), Path())


def parser_of(grammar, sentence, shallow=False):
    return SentenceParser(grammar, read_sentence(sentence, grammar, False), shallow)


def trees(grammar, sentence, shallow=False):
    parser, words = parser_of(grammar, sentence, shallow), list(map(Word, sentence.split()))
    forest = parser.forest()
    found = [bracketed(parser.analysis(each).trees, words) for each in best_first(forest)]
    assert len(found) == forest.count
    return found


def random_grammar(chance):
    """A rule with no word in it leads only to later labels, so there is no cycle."""

    def value(variables, depth):
        if depth and chance.random() < 0.25:
            return f"[{features(variables, depth - 1)}]"
        return chance.choice(["p", "q", *variables, *variables])

    def features(variables, depth):
        chosen = [f"{name}={value(variables, depth)}" for name in "FG" if chance.random() < 0.5]
        return ", ".join(chosen + chance.choices([[], ["+B"], ["-B"]], [4, 1, 1])[0])

    def category(label, variables):
        if chance.random() < 0.06:
            return f"{label}[F=(1)[{features([], 0)}], G->(1)]"
        slash = chance.choices(["", "/A", "/?s"], [14, 1, 1])[0]
        return f"{label}[{features(variables, 1)}]{slash}"

    rules = ["%start S", "S -> A", "S -> A B"]
    for number in range(9):
        # NLTK tells ?x from ?y where both stay unbound, so no two rules share a shape.
        at, variables = chance.randrange(3), ["?x", "?y"]
        right = [category(chance.choice("ABC"[at:]), variables)] * (number % 2)
        if right or at == 2:
            right.insert(chance.randint(0, len(right)), chance.choice(["'a'", "'b'"]))
        else:
            later = chance.choices("ABC"[at + 1 :], k=chance.randint(0, 2))
            right = [category(label, variables) for label in later]
        left = category("ABC"[at], variables).replace("[", f"[R=r{number}, ", 1)
        rules.append(f"{left} -> {' '.join(right)}")
    rules += [f"{category(label, [])} -> '{word}'" for label, word in product("ABC", "ab")]
    return "\n".join(rules)


def shape(tree):
    if isinstance(tree, str):
        return tree
    label = re.match(r"\w+", repr(tree.label()))[0]
    return f"({' '.join([label, *map(shape, tree)])})"


def test_random_grammars_give_nltks_trees():
    nltk, chance, total = pytest.importorskip("nltk"), random.Random(18), 0
    for _ in range(40):
        text = random_grammar(chance)
        grammar = grammar_of(text)
        theirs = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))
        for size in (1, 2, 3):
            words = chance.choices("ab", k=size)
            ours = [re.sub(r"\[.*?\]", "", tree) for tree in trees(grammar, " ".join(words))]
            assert Counter(ours) == Counter(map(shape, theirs.parse(words))), (text, words)
            total += len(ours)
    assert total > 300


def test_alvey_counts_are_the_published_ones():
    grammar = notations.read(data("features/alvey.fcfg"))
    cases = re.findall(r"(\d+): (.*)", data("features/alvey_sentences.txt").read_text("latin-1"))
    for count, sentence in cases[::8]:
        assert parser_of(grammar, sentence).forest().count == int(count), sentence


@pytest.mark.parametrize(
    ("name", "sentence", "count"),
    [
        ("feat0", "children walk", 1),
        ("feat0", "this dogs walk", 0),
        ("feat1", "who do you claim that you like", 1),
        ("feat1", "you like", 0),
        ("german", "ich folge den Katzen", 1),
        ("german", "ich folge den Hund", 0),
    ],
)
def test_nltks_own_grammars(name, sentence, count):
    assert len(trees(notations.read(data(f"features/{name}.fcfg")), sentence)) == count


def test_phrases_show_nested_boolean_and_slash_features():
    grammar = grammar_of(
        "S[A=?a] -> V[A=?a]/N\nV[A=[P=3, +F]]/?x -> 'v' N/?x\nN/N ->\n",
    )
    assert trees(grammar, "v") == ["(S[A.F=+|A.P=3] (V[A.F=+|A.P=3|SLASH=N] v (N[SLASH=N])))"]


def test_reentrance_shares_what_is_learnt_later():
    grammar = grammar_of("S[X=?x] -> A[F=[N=sg], G=?x]\nA[F=(1)[], G->(1)] -> 'a'")
    assert trees(grammar, "a") == ["(S[X.N=sg] (A a))"]


def test_rules_that_come_to_the_same_count_once():
    rules = "P[N=?n] -> W[N=?n]\nP[N=pl] -> W[N=pl]\nW[N=pl] -> 'a'\nW -> 'b'"
    assert len(trees(grammar_of(rules), "a")) == 1
    assert len(trees(grammar_of(rules), "b")) == 2


def test_weights_order_the_derivations():
    grammar = grammar_of("S[F=?f] -> A[F=?f] [1]\nA[F=p] -> 'a' [0.2]\nA[F=q] -> 'a'[0.8]")
    assert trees(grammar, "a") == ["(S[F=q] (A[F=q] a))", "(S[F=p] (A[F=p] a))"]


def test_the_forest_is_packed_and_can_be_narrowed():
    grammar = grammar_of("S[F=?f] -> S[F=?f] S[F=?f]\nS[F=p] -> 'a'\nS[F=q] -> 'a'")
    forest = parser_of(grammar, "a " * 21).forest()
    assert forest.count == 2 * 6_564_120_420  # the 20th Catalan number
    assert narrow(forest, [Span("S", 0, 20)], []).count == 2 * 1_767_263_190


def test_a_category_may_not_derive_itself_but_its_label_may():
    grammar = grammar_of("%start A\nA[F=p] -> A[F=q] | 'a'\nA[F=q] -> A[F=p]")
    assert trees(grammar, "a") == ["(A[F=p] a)", "(A[F=q] (A[F=p] a))"]


def test_shallow_covers():
    grammar = grammar_of("P[F=?f] -> x[F=?f] y")
    assert trees(grammar, "x y x y", shallow=True) == ["(P x y) (P x y)"]


@pytest.mark.parametrize(
    "rules",
    [
        "A[F=[G=?x]] -> A[F=?x]",
        "A[F=[G=?x]] -> A[F=?x]\nA[F=[H=?x]] -> A[F=?x]",
        "A[F=[G=?x, H=?y]] -> A[F=?x] A[F=?y]\nA[F=p] ->",
    ],
)
def test_endless_growth_is_an_error(rules):
    with pytest.raises(UnitError, match=r"features of A, by the rule at g:\d, grow"):
        parser_of(grammar_of(f"A[F=p] -> 'a'\n{rules}"), "a").forest()


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (r"A[SEM=<\x.dog(x)>] -> 'a'", "lambda terms"),
        ("A[F={a, b}] -> 'a'", "sets are not"),
        ("A[F=a, F=b] -> 'a'", "given twice"),
        ("A[F=a -> 'a'", "expected ',' or"),
        ("A[Case=Acc|Number=Sing] -> 'a'", r"as in \[Case=Nom, Number=Sing\]"),
        ("A[Case=Acc,Nom] -> 'a'", "write a rule for each"),
        ("A[F->(1)] -> 'a'", r"is marked \(1\)"),
        ("A -> B [F=a]", "no space between"),
        ("A -> ?x", "only after a slash"),
        ("A -> 'a", "quotation mark"),
        ("A" + "[F=" * 500, "nested more than"),
    ],
)
def test_faults_name_their_line(rule, message):
    with pytest.raises(CascadeError, match=f"g:2: .*{message}"):
        grammar_of(f"S[F=a] -> A\n{rule}")


def test_a_slash_or_a_quoted_bracket_makes_no_feature_grammar():
    assert not grammar_of("S/NP -> '[a=b]' X[0.5] # N[F=a]").has_features


def test_a_failure_names_the_phrase():
    grammar = grammar_of("S -> P 'v'\nP -> D[N=?n] W[N=?n]\nD[N=sg] -> 'a'\nW[N=pl] -> 'ws'")
    why = parser_of(grammar, "a ws v").why_no_parse()
    assert why == "the features do not agree in P over 'a ws'"
