"""<pnep>, the two notations, and `cascade parse`."""

import re
from pathlib import Path

import pytest
from helpers import ROOT, analyses, bracketed, data, load_error, run, tagged

import cascade
from cascade.base.errors import CascadeError, Location
from cascade.nep.pnep import Pnep
from cascade.parsing import notations
from cascade.parsing.chart import Chart
from cascade.parsing.derivations import DerivationWalker
from cascade.parsing.packing import pack
from cascade.parsing.sentences import read_sentence

TOY = ROOT / "queries/en/toy.cfg"
ENGINES = ['engine="packed"', 'engine="network"', 'engine="network" filters="plain"']


def grammar(text):
    return notations.parse(text, Location("g", 1), Path())


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("rules", "settings", "corpus", "expected"),
    [
        ("S -> 'a' 'b'", "", "<s> a <!--c--> b </s>", ["<s> <S>a <!--c--> b</S> </s>"]),
        ("S -> 'a'\nT -> 'a'", 'start="T"', "<s>a</s>", ["<s><T>a</T></s>"]),
        ("S -> E 'a' E\nE ->", "", "<s> a </s>", ["<s> <S><E/>a<E/></S> </s>"]),
        ("S ->", "", "<s/>", ["<s><S/></s>"]),
        ("S/NP -> 'a'", "", "<s>a</s>", ['<s><node cat="S/NP">a</node></s>']),
        ("S -> 'caf\u00e9'", "", "<s>cafe\u0301</s>", ["<s><S>cafe\u0301</S></s>"]),
        ("S -> NC*", "", '<s><w pos="NCMS"/></s>', ['<s><S><w pos="NCMS"/></S></s>']),
        (
            "S -> N",
            'category="tokenize(@t)"',
            '<s><w t="V N"/></s>',
            ['<s><S><w t="V N"/></S></s>'],
        ),
        ("S -> '1' '_' '%'", "", "<s>1 _ %</s>", ["<s><S>1 _ %</S></s>"]),
        ("a -> 'a' | 'a'", "", "<s>a</s>", ["<s><a>a</a></s>"]),
        ("s ==> +a, 'b'. a ==> .", "", "<s>b</s>", ["<s><s><a/>b</s></s>"]),
        ("S -> 'a'", "", '<s xmlns="urn:t">a</s>', ['<s xmlns="urn:t"><S>a</S></s>']),
        (
            "A -> 'a'\nB -> A 'b' | 'b'",
            'shallow="yes"',
            "<s>a b</s>",
            ["<s><B><A>a</A> b</B></s>", "<s><A>a</A> <B>b</B></s>"],
        ),
        ("S -> S 'a' | S", "", "<s>a a</s>", []),
    ],
)
def test_analyses(engine, rules, settings, corpus, expected):
    assert analyses(f"<pnep {engine} {settings}>{rules}</pnep>", corpus) == expected


def test_a_tree_deeper_than_the_python_stack():
    result = run("<pnep>S -> 'b' | S 'a'</pnep>", "<s>b" + " a" * 1100 + "</s>")
    assert result.count("<S>") == 1101


@pytest.mark.parametrize(
    ("sentence", "why"),
    [
        ("the wug eats it", "unknown word 'wug'"),
        ("the boy eat the apple", "stuck at word 3, 'eat'; expected 'eats'"),
        ("he eats an", "the sentence ends too early; expected 'apple'"),
        ("he eats it it", "stuck at word 4, 'it'; expected the end"),
    ],
)
def test_a_failure_says_why(sentence, why):
    (problem,) = cascade.load(f'<pnep grammar="{TOY}"/>').run(f"<s>{sentence}</s>").problems
    assert problem.message.endswith(f"no parse: {why}")


@pytest.mark.parametrize("filters", ["exact", "plain"])
def test_a_network_over_budget_fails_only_its_unit(filters):
    query = f"""<multiquery unit="s"><pnep engine="network" filters="{filters}" budget="5000">
        N -> N N | 'n'</pnep></multiquery>"""
    result = cascade.load(query).run(f"<c><s>{'n ' * 20}</s><s>n</s></c>")
    assert "outgrew its budget of 5,000 symbols" in result.problems[0].message
    assert result.xml.endswith("n </s><s><N>n</N></s></c>")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> 'a'\nS 'b'", "g:2: expected '->' after 'S'"),
        ("S -> 'a\n", "g:1: this quotation mark is never closed"),
        ("\nS -> A [half]", "g:2: a weight is a number"),
        ("S -> A -> B", "g:1: one rule a line"),
        ("%start Z\nS -> 'a'", "g:1: unknown start symbol 'Z'. Known: S"),
        ("# nothing", "g:1: the grammar has no rules"),
        ("a ==> b\nc ==> d.", "g:2: expected ',' or '|' between symbols, or '.'"),
        ("a ==> b, ;.", "g:1: expected a symbol, found ';'"),
        ("a ==> b.\n@HIDEN a.", "g:2: unknown directive 'HIDEN'; did you mean 'HIDDEN'"),
        ('a ==> N*("absent.dat").', "g:1: there is no list file"),
        ("a ==> b", "found the end"),
    ],
)
def test_grammar_errors(text, message):
    with pytest.raises(CascadeError, match=re.escape(message)):
        grammar(text)


def test_inline_errors_count_lines_from_the_query_file():
    assert load_error("<pnep>\nS -> A <!-- a\ncomment -->\nA 'a'</pnep>").startswith("<query>:4:")


def test_comments_continuations_and_penn_tags():
    rules = grammar("S -> PRP$ , \\# # a comment\n  | \\'\\' \\\n -LRB- | \"it's\"").written
    assert [rule.right for rule in rules] == [("PRP$", ",", "#"), ("''", "-LRB-"), ("'it's'",)]


def test_useless_symbols_are_warned_of(caplog):
    query = "<pnep>S -> 'a' | B\nB -> B 'b'\nC -> 'c'</pnep>"
    run(query, "<s>a</s>")
    assert [re.sub(r", whose.*:", ":", message) for message in caplog.messages] == [
        "<query>:3: symbols unreachable from S: C",
        "<query>:2: unproductive symbols: B",
    ]
    caplog.clear()
    run(query, "<s><B/> b</s>")
    assert "unproductive" not in caplog.text


def test_parse_command(cli, files):
    files({"n.cfg": "N -> N N | 'n'"})
    done = cli("parse", "n.cfg", "--count", stdin="n " * 20 + "\nn wug\n\nn\n")
    assert (done.returncode, done.stdout) == (0, "1767263190\n0\n0\n1\n")
    assert done.stderr == "<stdin>:2: no parse: unknown word 'wug'\n"
    for engine in ("packed", "network"):
        done = cli("parse", "n.cfg", "--engine", engine, stdin="n n n\nx\n")
        assert done.stdout == "(N (N (N n) (N n)) (N n))\n(N (N n) (N (N n) (N n)))\n\n\n"
        assert done.returncode == 1
    assert "1 of 2 parses shown" in cli("parse", "n.cfg", "--max-analyses=1", stdin="n n n").stderr


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Dogs/NNS bark/VBP ./.", "[S [NP Dogs] [Predicate [VP bark]] .]"),
        ("Dogs/NNS barks/VBZ ./.", "[NP Dogs] [VP barks] ."),
        (
            "Tins/NNS of/IN tea/NN last/VBP ./.",
            "[S [NP [NP Tins] [PrepP [PP of] [NP tea]]] [Predicate [VP last]] .]",
        ),
    ],
)
def test_the_bundled_parser_checks_agreement_and_falls_back_to_chunks(sentence, expected):
    assert bracketed(cascade.load("en-parse").run(tagged(sentence)).root) == expected


def test_the_published_counts_of_atis():
    atis = notations.read(data("atis/atis.cfg"))
    cases = re.findall(r"^(\d+) : (.*)", data("atis/atis_sentences.txt").read_text("latin-1"), re.M)
    assert len(cases) == 98
    for count, line in cases:
        words = read_sentence(line, atis, tagged=False)
        forest = pack(Chart(atis, words))
        assert forest.count == int(count), line
        if forest.count <= 12:  # the benchmark compares them up to 1,000
            assert Pnep(atis, words).derivations() == list(DerivationWalker(forest).derivations())
