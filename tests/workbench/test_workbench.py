"""`cascade check`, `explain`, `test` and `schema`."""

import re
from pathlib import Path

import pytest
from helpers import OFFLINE_PIPELINES, ROOT, tagged
from hypothesis import given, settings
from lxml import etree
from patterns.test_matcher_properties import matcher_for, modes, rule_sets

from cascade import bundled
from cascade.cli import main
from cascade.multiquery.program import Loaded
from cascade.workbench.check.examples import trials
from cascade.workbench.check.report import check
from cascade.workbench.check.rules import _Shadows
from cascade.workbench.check.schema import schema

BUNDLED = sorted([*ROOT.glob("multiqueries/*.xml"), *ROOT.glob("queries/**/*.xml")])


def rule(match, more=""):
    return rf"<rule match='{match}' {more}><X>\w</X></rule>" + "\n"


def test_check_gives_every_error_once(cli, files):
    query = f"""<multiquery>
<grammar><key name="k" select="(("/><define name="D" match='$WROD'/>
{rule('[k="a"], D')}{rule("[a")}</grammar>
<set atribute="a" value="{{"/>
<query href="other.xml"/><query href="other.xml"/>
<goto label="nowhere"/>
</multiquery>"""
    files({"q.xml": query, "other.xml": "<remov/>"})
    done = cli("check", "q.xml")
    places = re.findall(r"^(\S+:\d+):", done.stdout, re.M)
    assert places == [
        "other.xml:1",
        "q.xml:2",
        "q.xml:2",
        "q.xml:4",
        "q.xml:6",
        "q.xml:6",
        "q.xml:8",
    ]
    assert (done.returncode, done.stdout.splitlines()[-1]) == (2, "7 errors, 0 warnings")


CHOICE = '<constraint mode="insert" target="@n" values="1, 2" backtrack="yes"/>'
BACK = '<if test="@n" goto="backtrack"/>'


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        (
            f"<grammar><define name='D' match='[]'/>{rule('[]')}</grammar>",
            "the define 'D' is never used",
        ),
        (
            f"<grammar><variable name='G'/>{rule('[]')}</grammar>",
            "the variable 'G' is in no pattern",
        ),
        (
            '<goto label="x"/>\n<remove select="a"/><remove select="b"/><label name="x"/>',
            "q.xml:2: this step is unreachable",
        ),
        ('<label name="x"/>', "nothing jumps to the label 'x'"),
        (BACK, "no choice point before this backtrack"),
        (f"{CHOICE}<cut/>{BACK}", "no choice point"),
        (f'{CHOICE}<multiquery unit="s">{BACK}</multiquery>', "no choice point"),
        (f"<multiquery>{CHOICE}</multiquery>{BACK}", None),
        (f'{CHOICE}<multiquery><cut scope="local"/></multiquery>{BACK}', None),
        (f"<pnep>S -> 'a'</pnep>{BACK}", None),
        (
            "<grammar>"
            + rule('[@p="N#"]+')
            + rule('[@p="NN"|"NP#"], [w and @p="N"]')
            + "</grammar>",
            "q.xml:2: this rule never fires",
        ),
        (
            "<grammar>" + rule("[a]") + rule("[b]") + rule("[a or b]") + "</grammar>",
            "the earlier q.xml:1, q.xml:2",
        ),
        ("<grammar>" + rule("[a]") + rule("[a]+") + "</grammar>", None),
        ("<grammar>" + rule("[a]", "left='[b]'") + rule("[a]") + "</grammar>", None),
        (f"<grammar>{rule('[a]*')}</grammar>", "can match nothing at all"),
        ("<grammar>" + rule("[a]", "right='[b]?'") + "</grammar>", "so it always holds"),
        ("<grammar>" + rule('"New York"') + "</grammar>", 'is not one token; write "New", "York"'),
        (f"<grammar>{rule('[a and b]')}</grammar>", "only one name"),
    ],
)
def test_warnings(body, warning, files):
    files({"q.xml": f"<multiquery>{body}</multiquery>"})
    errors, warnings = check(Path("q.xml"))
    assert errors == []
    assert [warning in each for each in warnings] == ([True] if warning else [])


@settings(max_examples=300)
@given(rule_sets, modes)
def test_a_rule_called_shadowed_fires_on_no_short_input(rules, mode):
    from itertools import product

    matcher = matcher_for(rules, mode)
    shadowed = {number for number in range(len(rules)) if _Shadows(matcher).of(number)}
    for text in (text for size in range(1, 5) for text in product("abB", repeat=size) if shadowed):
        assert not shadowed & {match.rule for match in matcher.matches(text)}


def test_explain(cli, files):
    rules = [
        rule('["DT"], ["NN#"]'),
        rule('["DT"]'),
        rule('["DT"], ["NN"]'),
        rule('["VB#"]', "left='[\"MD\"]'"),
        rule('"sleep"'),
        rule('["D{V}"], ["N{V}#"]'),
    ]
    later = "<pnep>\nS -> X VBP</pnep><set select='S' attribute='n' value='1'/>"
    boundaries = "<boundaries>label B;\n(:S) then open(B);\n(:S) N(:X) then close();</boundaries>"
    query = (
        f'<grammar><key name="tag" select="@pos"/>\n{"".join(rules)}</grammar>{later}{boundaries}'
    )
    corpus = f"<c><s/>{tagged('the/DT cats/NNS sleep/VBP')}</c>"
    files({"q.xml": f'<multiquery unit="s">{query}</multiquery>', "c.xml": corpus})
    shown = re.sub(" +", " ", cli("explain", "q.xml", "c.xml", "-n", 2).stdout)
    for line in [
        "q.xml:1: <grammar>\n [X the cats] sleep\n",
        ' [S the cats sleep]: n="1"\n',
        " [B the cats sleep] q.xml:10\n [S the cats sleep] q.xml:9\n [X the cats] q.xml:2\n",
        "q.xml:3: matched «the», but q.xml:2 won with «the cats»",
        """q.xml:4: matched «the», then needed [tag="NN"], but met «cats» (<w>, tag='NNS')""",
        "q.xml:5: matched «sleep», but the left context fails after «cats»",
        'hint: "sleep" is for plain text; for an element, write [text="sleep"]',
        "q.xml:7: matched «the cats», but no value of its variables fits",
        "q.xml:11: «the cats sleep/S» fits, but the next word is missing",
    ]:
        assert line in shown
    assert (
        "there is no sentence 3: it has 2 <s>" in cli("explain", "q.xml", "c.xml", "-n", 3).stderr
    )
    assert "q.xml:3" not in cli("explain", "q.xml", "c.xml", "-n", 2, "--rule", "q.xml:4").stdout


def test_examples_and_coverage(cli, files):
    def example(given, *outputs, more=""):
        wanted = "".join(f"<output>{output}</output>" for output in outputs)
        return f"<example {more}><input>{given}</input>{wanted}</example>\n"

    grammar = (
        "<grammar>\n" + rule('[@pos="A"]') + rule('[@pos="Z"]') + example("a/A b/B", "[X a] b")
    )
    grammar += example("a/A b/B", "[X a b]") + example("<s><w pos='A'/></s>", "<s><w pos='A'/></s>")
    both = example("<s>a a a</s>", "[N [N [N a] [N a]] [N a]]", "[N [N a] [N [N a] [N a]]]")
    one = 'problems="1"'
    deep = f"<pnep>N -> N N | 'a' {both}{example('<s>b</s>', 'b', more=one)}</pnep>"
    files({"g.xml": grammar + "</grammar>", "p.xml": deep, "c.xml": tagged("a/A")})
    done = cli("test", "g.xml", "p.xml")
    assert (
        "g.xml:5: example fails\n    expected: [X a b]\n    found:    [X a] b\n                  ^"
        in done.stdout
    )
    assert "    +  <X>\n    +    <w pos='A'>" in done.stdout
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "3 examples passed, 2 failed")
    assert "g.xml:3: never fires\n1 of 2 rules" in cli("test", "g.xml", "--corpus", "c.xml").stdout


@pytest.mark.parametrize("name", OFFLINE_PIPELINES)
def test_bundled_pipelines_are_clean_and_their_examples_hold(name):
    assert check(bundled.find(name)) == ([], [])
    loaded = Loaded.read(bundled.find(name))
    assert loaded.query.examples
    assert [trial for trial in trials(loaded) if trial.faults] == []


def test_the_schema_takes_every_bundled_query_and_no_wrong_one(cli):
    validator = etree.RelaxNG(etree.fromstring(cli("schema").stdout))
    assert [path for path in BUNDLED if not validator.validate(etree.parse(path))] == []
    for wrong in (
        "<gramar/>",
        '<grammar match="long"/>',
        '<set value="1"/>',
        "<grammar><label name='a'/></grammar>",
        "<remove>a</remove>",
    ):
        assert not validator.validate(etree.fromstring(wrong))
    assert "Sets an attribute." in schema()


@pytest.mark.parametrize("name", sorted(set(main.list_commands(None)) - {"annotate", "export"}))
def test_each_help_has_an_example_that_runs(name, cli, shell):
    bundled.copy_to(Path())
    (commands,) = re.findall(r"Examples?:\n((?: .*\n)+)", cli(name, "--help").stdout)
    for command in commands.splitlines():
        done = shell(command)
        assert done.returncode == 0 or (name == "diff" and done.returncode == 1), done.stderr


def test_explain_says_that_an_attribute_was_removed(cli, files):
    files({"q.xml": '<remove select="//@old"/>', "c.xml": '<s><w old="1">a</w></s>'})
    assert "(@old removed)" in cli("explain", "q.xml", "c.xml").stdout
