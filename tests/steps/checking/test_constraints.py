"""<constraint>: validation, insertion, and backtracking over values."""

import pytest
from helpers import analyses, run

import cascade


def problems(query, corpus):
    return [(problem.line, problem.message) for problem in cascade.load(query).run(corpus).problems]


@pytest.mark.parametrize(
    ("settings", "good", "bad"),
    [
        ('target="@a" values="(1, 2)"', ['<x a="2"/>'], ['<x a="12"/>', "<x/>"]),
        ('target="@a" values="v"', ['<x a="\u00e9"><v>e\u0301</v></x>'], ['<x a=""/>']),
        ('target="child" values="@v"',
         ['<x v="b"><a/><b/></x>', '<x v="b"><a>b</a></x>', '<x v="b">b</x>'],
         ['<x v="b"/>', '<x v="b"><a><b/></a></x>', '<x v="b"><!--b--></x>']),
        ("""target="children" values="('a', 'b')" """, ["<x/>", "<x> <a/> <!--c--> <c>b</c></x>"],
         ["<x><a/><c/></x>", "<x><a/>c</x>"]),
        ('target="parent" values="@v"', ['<x v="s"/>'], ['<x v="x"/>', "<x/>"]),
        ('test="count(*) - 1"', ["<x><a/><a/></x>"], ["<x><a/></x>", "<x/>"]),
        ('when="@a" test="@a = 1"', ['<x a="1"/>', "<x/>"], ['<x a="2"/>']),
        ('content="[a], [b]*"',
         ["<x> <a/><!--c--> <b/> </x>"], ["<x/>", "<x><a/>b</x>", "<x><b/><a/></x>"]),
        ('content="$WORD*"', ["<x/>", "<x>a b</x>"], ["<x>a.</x>"]),
        ('content="$$, [a]?, $$"', ["<x/>", "<x><a/></x>"], ["<x><a/><a/></x>"]),
        ("""content='[@g="{G}"]+'""",
         ['<x><a g="m"/><a g="m"/></x>'], ['<x><a g="m"/><a g="f"/></x>']),
    ],
)  # fmt: skip
@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:corpus"'])
def test_validation(settings, good, bad, namespace):
    corpus = "\n".join([f"<s{namespace}>", *bad, *good, "</s>"])
    result = cascade.load(f'<constraint select="x" {settings}/>').run(corpus)
    assert [problem.line for problem in result.problems] == list(range(2, 2 + len(bad)))
    assert result.xml.strip() == corpus


@pytest.mark.parametrize(
    ("settings", "before", "after"),
    [
        ('target="@a" values="2"', '<x/><x a="1"/>', '<x a="2"/><x a="2"/>'),
        ('target="@a" values="(1, 2)"', '<x/><x a="3"/>', '<x/><x a="3"/>'),
        ('target="@a" values="v"',
         "<x/><x><v>1</v><v>1</v></x>", '<x/><x a="1"><v>1</v><v>1</v></x>'),
        ('target="@a" values="1" when="not(preceding::*/@a)"', "<x/><x/>", '<x a="1"/><x/>'),
        ('target="@a" values="1 + count(//@a)"', "<x/><x/>", '<x a="1"/><x a="2"/>'),
        ('target="@a" values="1 + max((0, //@a))"', "<x/><x/>", '<x a="1"/><x a="2"/>'),
        ('target="child" values="../v"', "<x>a</x><v>b</v>c", "<x>a<v>b</v></x><v>b</v>c"),
        ('target="child" values="../v"', "<x><v/></x><v/>", "<x><v/></x><v/>"),
        ('target="child" values="@v"',
         '<x v="&lt;b/>"><a/>a</x>', '<x v="&lt;b/>"><a/>a&lt;b/&gt;</x>'),
        ("""target="parent" values="'p'" """, "a<x/>b<p><x/></p>", "a<p><x/></p>b<p><x/></p>"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:corpus"'])
def test_insertion(settings, before, after, namespace):
    query = f'<constraint select=".//x" mode="insert" {settings}/>'
    assert run(query, f"<s{namespace}>{before}</s>") == f"<s{namespace}>{after}</s>"


@pytest.mark.parametrize(
    ("settings", "content", "expected"),
    [
        ('backtrack="yes" target="@a" values="2, 1, 2"', "<x/>", ['<x a="2"/>', '<x a="1"/>']),
        ('backtrack="yes" target="@a" values="2, 1"', '<x a="1"/>', ['<x a="1"/>']),
        ('backtrack="yes" target="@a" values="()"', "<x/>", ["<x/>"]),
        ('backtrack="optional" target="@a" values="1, 2"',
         "<x/>", ['<x a="1"/>', '<x a="2"/>', "<x/>"]),
        ("""backtrack="yes" target="parent" values="'p', 'q'" """,
         "<x/>.", ["<p><x/></p>.", "<q><x/></q>."]),
        ('backtrack="yes" target="child" values="1, 2"', "<x/><x/>",
         [f"<x>{a}</x><x>{b}</x>" for a in "12" for b in "12"]),
        ('backtrack="yes" target="@a" values="let $used := //@a return (1, 2)[not(. = $used)]"',
         "<x/><x/>",
         ['<x a="1"/><x a="2"/>', '<x a="2"/><x a="1"/>']),
    ],
)  # fmt: skip
def test_values_as_a_choice_point(settings, content, expected):
    query = f'<constraint select="x" mode="insert" {settings}/>'
    assert analyses(query, f"<s>{content}</s>") == [f"<s>{each}</s>" for each in expected]


def test_the_message_is_a_template_on_any_kind_of_node():
    query = """<constraint select="//@n | //comment()" test=". = 'ok'" message="{{{.}}}"/>"""
    assert problems(query, '<s n="ok">\n<w n="1"/>\n<!--2--></s>') == [(2, "{1}"), (3, "{2}")]


@pytest.mark.parametrize("unit", ["", 'unit="s"'])
def test_lines_are_those_of_the_input(unit):
    query = rf"""<multiquery {unit}>
        <grammar select="//s"><rule match="[w]"><NP>\w</NP></rule></grammar>
        <constraint select="//NP | //x | //comment()" test="false()" message="{{name()}}"/>
    </multiquery>"""
    corpus = '<?xml version="1.0"?>\n<!DOCTYPE c [<!--d-->\n]>\n<c>\n<s>\n<w/></s>'
    corpus += '\n<s>\n<!--c-->\n<x\n a="1"\n/></s></c>'
    assert problems(query, corpus) == [(6, "NP"), (8, ""), (9, "x")]


def test_a_violation_on_a_withdrawn_path_is_not_reported():
    query = """<multiquery>
        <constraint mode="insert" target="@a" values="1, 2, 3" backtrack="yes"/>
        <constraint test="false()" message="saw {@a}"/>
        <constraint test="@a = 2" on-violation="backtrack"/>
    </multiquery>"""
    assert problems(query, "<s/>") == [(1, "saw 2")]
