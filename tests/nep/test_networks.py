"""Networks of evolutionary processors, jNEP's files, and `cascade nep`."""

from pathlib import Path

import pytest
from helpers import ROOT, data

from cascade.base.errors import CascadeError, UnitError
from cascade.interchange.jnep.reading import read
from cascade.interchange.jnep.writing import to_xml
from cascade.nep.filters import Contexts, Members, Regular
from cascade.nep.network import Network, Processor, Stopping
from cascade.nep.rules import Insertion, Leftmost, Splicing, Substitution, evolve

ABO = "X -> S O\nS -> 'a' S 'b' | 'a' 'b'\nO -> O 'o' | 'o' O | 'o'"
TOY = ROOT / "queries/en/toy.cfg"


def strings(text):
    return frozenset(map(tuple, text.split()))


@pytest.mark.parametrize(
    ("rules", "before", "after"),
    [
        ([Insertion("x")], "ab", "xab axb abx"),
        ([Insertion("x", "LEFT"), Insertion("y", "RIGHT")], "ab", "xab aby"),
        ([Substitution("a", ())], "aba", "ba ab"),
        ([Substitution("a", (), "LEFT")], "aba ba", "ba"),
        ([Substitution("a", ("c",), "RIGHT")], "aba", "abc"),
        ([Substitution("S", tuple("aSb"))], "SS", "aSbS SaSb"),
        ([Substitution("a", ("c",)), Substitution("z", ("c",))], "a", "c a"),
        ([Leftmost("A", (("x",), ("y",)), frozenset("AB"))], "aAA BA", "axA ayA BA"),
        ([Splicing(("a",), ("b",), ("c",), ("d",))], "xaby zcdw", "xaby zcdw xadw zcby"),
        ([Splicing(("a",), ("%",), ("%",), ("b",), True)], "%1a3% %2b%", "%1a3% %2b% %1a32b% %%"),
    ],
)
def test_rules(rules, before, after):
    assert set(evolve(rules, set(strings(before)))) == strings(after)


@pytest.mark.parametrize(
    ("kind", "passing"),
    [
        (Contexts(1, frozenset("ab"), frozenset("xy")), "ab abc"),
        (Contexts(2, frozenset("ab")), "a ab"),
        (Contexts(3, frozenset("ab"), frozenset("xy")), "ab abc abx"),
        (Contexts(4, frozenset("ab"), frozenset("xy")), "a ab abc"),
        (Regular("a.?"), "a ab"),
        (Regular("a_(._)?"), "a ab"),
        (Members(strings("c ab")), "ab c"),
    ],
)
def test_filters(kind, passing):
    assert set(filter(kind.passes, strings("a ab abc abx abxy c"))) == strings(passing)


def growing(stopping):
    grow = Processor("", [Insertion("a", "RIGHT")], strings("a"), output=Regular("aaaa"))
    return Network([grow, Processor(output=Members(frozenset()))], [(0, 1)], stopping)


@pytest.mark.parametrize(
    ("stopping", "steps", "configuration"),
    [
        (Stopping(max_steps=3), 3, {0: strings("aaa")}),
        (Stopping(disappeared=strings("a aa")), 3, {0: strings("aaa")}),
        (Stopping(non_empty=(1,)), 6, {1: strings("aaaa")}),
        (Stopping(), 8, {1: strings("aaaa")}),
    ],
)
def test_stopping_conditions(stopping, steps, configuration, files):
    files({"n.xml": to_xml(growing(stopping))})
    for network in (growing(stopping), read(Path("n.xml"))):
        assert network.result()[:2] == (steps, configuration)


@pytest.mark.parametrize("where", ["ANY", "LEFT"])
def test_a_network_that_never_stops_meets_its_budget(where):
    rules = [Insertion("a", where), Insertion("b", "ANY")][: 2 if where == "ANY" else 1]
    endless = Network([Processor("", rules, strings("c"), output=Regular("z"))], [], Stopping())
    with pytest.raises(UnitError, match="outgrew its budget of 1,000 symbols"):
        endless.result(budget=1000)


def paper_node(initial, symbol, *replacements):
    """As Ortega et al. (2009) write a node."""
    rule = '<RULE ruleType="substitution" actionType="ANY" symbol="{}" newSymbol="{}"/>'
    rules = "".join(rule.format(symbol, new) for new in replacements)
    return f"""<NODE initCond="{initial}">
      <EVOLUTIONARY_RULES>{rules}</EVOLUTIONARY_RULES>
      <FILTERS><INPUT type="1" permittingContext="{symbol}" forbiddingContext=""/>
      <OUTPUT type="1" permittingContext="" forbiddingContext="{symbol}"/></FILTERS></NODE>"""


def test_a_network_file_in_the_style_of_the_paper(cli, files):
    edges = "".join(f'<EDGE vertex1="{a}" vertex2="{b}"/>' for a in range(4) for b in range(a))
    files({"n.xml": f"""<NEP nodes="4"><GRAPH>{edges}</GRAPH><EVOLUTIONARY_PROCESSORS>
      <NODE initCond=""><FILTERS><INPUT type="RegularLangMembershipFilter"
        regularExpression="[1-6]*a[1-6]*b[1-6]*o"/></FILTERS></NODE>
      {paper_node("X", "X", "1_S_O")}{paper_node("", "S", "2_a_S_b", "3_a_b")}
      {paper_node("", "O", "4_O_o", "5_o_O", "6_o")}</EVOLUTIONARY_PROCESSORS>
      <STOPPING_CONDITION><CONDITION type="NonEmptyNodeStoppingCondition" nodeID="0"/>
      </STOPPING_CONDITION></NEP>"""})  # fmt: skip
    shown = cli("nep", "n.xml", "--show").stdout
    assert shown.startswith("step 0 (initial)\n  1: X\nstep 1 (evolution)\n  1: 1SO\n")
    assert "step 6 (communication)\n  0: 13ab6o\n" in shown


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<GRAPH>\n<EDGE vertex1="0" vertex2="1"/></GRAPH>', "n.xml:2: there is no node 0"),
        ("\n<GRAF/>", "n.xml:2: unknown element 'GRAF'. Known: "),
        ('<ALPHABET symbol="a"/>', "n.xml:1: unknown attribute 'symbol'"),
    ],
)
def test_bad_network_files(body, message, files):
    files({"n.xml": f"<NEP>{body}</NEP>"})
    with pytest.raises(CascadeError, match=message):
        read(Path("n.xml"))


@pytest.mark.parametrize("filters", ["exact", "plain"])
def test_the_examples_of_the_2009_paper(cli, files, filters):
    files({"abo.cfg": ABO})

    def parsed(grammar, sentence):
        done = cli("nep", grammar, sentence, "--filters", filters)
        return [line.split("\t")[0] for line in done.stdout.splitlines()]

    assert parsed("abo.cfg", "a b o") == ["13ab6o"]
    assert parsed("abo.cfg", "a b o o") == ["13ab46oo", "13ab5o6o"]
    assert parsed(TOY, "the boy eats an apple") == [
        "2_4_13_the_17_boy_11_31_eats_8_3_15_an_16_apple"
    ]
    assert parsed(TOY, "the boy eat the apple") == []


@pytest.mark.parametrize(
    ("flags", "output"),
    [([], "13ab46oo 13ab5o6o"), (["--shallow"], "%13ab46oo% %13ab5o6o% %13ab6o6o%")],
)
def test_a_written_network_parses_its_sentence(cli, files, flags, output):
    files({"abo.cfg": ABO})
    assert cli("nep", "abo.cfg", "a b o o", "--write", "n.xml", *flags).returncode == 0
    assert f"  0 output: {output}" in cli("nep", "n.xml").stdout
    assert to_xml(read(Path("n.xml"))) == Path("n.xml").read_text()


def test_the_example_of_the_2010_paper(cli):
    sentence = "Él/PP3MS000 es/VSIP3S0 ingeniero/NCMS000"
    done = cli("nep", data("freeling/es/grammar-old.dat"), sentence, "--tagged", "--shallow")
    trees = "(sn (pron-ms (psubj-ms Él))) (grup-verb (verb es)) (sn (grup-nom-ms (n-ms ingeniero)))"
    assert f"\t{trees}\n" in done.stdout
