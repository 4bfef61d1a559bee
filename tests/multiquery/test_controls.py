"""Multiqueries: jumps, choice points, subroutines, units and loops."""

import re

import pytest
from helpers import analyses, run

import cascade

FAIL = '<goto label="backtrack"/>'
LOCAL_CUT = '<cut scope="local"/>'
NO_CHANGE = '<remove select="nothing"/>'


def say(text):
    return f'<insert at="last">{text}</insert>'


def choose(*values):
    settings = f'mode="insert" target="child" values="{values}" backtrack="yes"'
    return f"<constraint {settings}/>"


def multiquery(*entries, unit=None):
    return f"<multiquery{f' unit={unit!r}' if unit else ''}>{''.join(entries)}</multiquery>"


def said(*entries):
    """The text of each analysis."""
    return [re.sub("<.*?>", "", each) for each in analyses(multiquery(*entries), "<s/>")]


def jumps(*entries):
    (text,) = said(*entries, say("stayed"), '<label name="end"/>')
    return "stayed" not in text


@pytest.mark.parametrize(
    ("test", "is_true"),
    [
        *[(test, True) for test in (".", "'0'", "'false'", "0.5", "1 div 0", "true()", "max(1)")],
        *[(test, False) for test in ("x", "''", "0", "-1", "0 div 0", "false()", "()", "min(-1)")],
    ],
)  # fmt: skip
def test_truth(test, is_true):
    assert jumps(f'<if test="{test}" goto="end"/>') == is_true
    assert jumps(f'<if-not test="{test}" goto="end"/>') != is_true


@pytest.mark.parametrize(
    ("entries", "changed"),
    [
        ([], False),
        ([say("a"), NO_CHANGE], False),
        ([say("a"), '<label name="x"/><cut/><if test="0" goto="x"/>'], True),
        ([multiquery(say("a"), NO_CHANGE)], True),
        ([multiquery(say("a"), NO_CHANGE, unit="s")], True),
        ([say("a"), multiquery()], False),
        (['<set attribute="a" value="1"/>'] * 2, False),
        (['<rename to="s"/>'], False),
        ([say("a b"), r'<grammar><rule match="$WORD">\w</rule></grammar>'], False),
        ([say("<x/>"), '<grammar><rule match="[x]"><x/></rule></grammar>'], False),
        ([multiquery('<try else="x"/>', say("a"), FAIL, '<label name="x"/>')], False),
        ([multiquery(say("<x/>"), '<remove select="x"/>')], False),
    ],
)
def test_what_counts_as_a_change(entries, changed):
    assert jumps(*entries, '<if-changed goto="end"/>') == changed
    assert jumps(*entries, '<if-not-changed goto="end"/>') != changed


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([choose("a", "b"), choose("c", "d")], ["ac", "ad", "bc", "bd"]),
        ([choose("a", "b"), "<cut/>", choose("c", "d")], ["ac", "ad"]),
        ([choose("a", "b"), multiquery(choose("c", "d"), "<cut/>")], ["ac"]),
        ([choose("a", "b"), multiquery(choose("c", "d"), LOCAL_CUT)], ["ac", "bc"]),
        ([multiquery(choose("a", "b")), LOCAL_CUT], ["a"]),
        ([multiquery(choose("a", "b")), multiquery(LOCAL_CUT)], ["a", "b"]),
        ([multiquery(multiquery(choose("a", "b")), say("c")), say("d")], ["acd", "bcd"]),
        ([choose("a", "b"), multiquery("""<if test=". = 'a'" goto="backtrack"/>""")], ["b"]),
        ([choose("a", "b"), multiquery(choose("c", "d"), "<cut/>", unit="s")], ["ac", "bc"]),
        ([choose("a", "b"), '<remove select="text()"/>'], [""]),
        ([say("a"), '<try else="x"/>', say("b"), '<label name="x"/>', say("c")], ["abc", "ac"]),
        ([choose("a", "b"), '<try else="backtrack"/>'], ["a", "b"]),
        (['<try else="x"/><cut/>', FAIL, '<label name="x"/>'], []),
        ([multiquery('<try else="x"/>', say("a"), '<label name="x"/>', say("b")),
          '<label name="x"/>'], ["ab", "b"]),
        ([multiquery('<goto label="x"/>', say("a"), '<label name="x"/>'), say("b"),
          '<label name="x"/>'], ["b"]),
    ],
)  # fmt: skip
def test_choice_points(entries, expected):
    assert said(*entries) == expected


def test_a_unit_sees_nothing_outside_and_is_outermost():
    seen = "{count(//w)} {count(ancestor::* | following::*)} {name(/*)} {count(root()//w)}"
    step = multiquery(f'<set attribute="n" value="{seen}"/>', unit="s")
    corpus = "<c><w/><s><w/><s><w/></s></s><p><s/></p></c>"
    expected = '<c><w/><s n="2 0 s 2"><w/><s><w/></s></s><p><s n="0 0 s 0"/></p></c>'
    assert run(step, corpus) == run(multiquery(step), corpus) == expected


@pytest.mark.parametrize("outer", [None, "c", "p"])
def test_a_nested_unit_fails_alone(outer):
    inner = multiquery(say("!"), '<if test="@bad" goto="backtrack"/>', unit="s")
    corpus = '<c xmlns="urn:c">\n<p><s>a</s>\n<s bad="">b</s> <s>c</s></p></c>'
    result = cascade.load(multiquery(inner, unit=outer)).run(corpus)
    assert result.xml.strip() == corpus.replace("a<", "a!<").replace("c<", "c!<")
    assert [problem.line for problem in result.problems] == [3]


def test_backtracking_withdraws_the_work_of_nested_units():
    inner = multiquery('<rename to="t"/>', say("!"), unit="s")
    query = multiquery('<try else="x"/>', inner, '<label name="x"/>')
    assert analyses(query, "<c><s>a</s>b</c>") == ["<c><t>a!</t>b</c>", "<c><s>a</s>b</c>"]


@pytest.mark.parametrize(
    "body",
    [
        "",
        NO_CHANGE,
        '<set attribute="n" value="{1 - @n}"/>',
        '<set attribute="n" value="{@n}{@n}"/>',
        r'<grammar><rule match="[]"><x>\w</x></rule></grammar>',
        f'<try else="top"/>{FAIL}',
    ],
)
def test_a_loop_that_never_settles_fails_only_its_unit(body):
    query = f"""<multiquery unit="s" patience="0"><if-not test="@n" goto="end"/>
        <label name="top"/>{body}<goto label="top"/>
        <label name="end"/>{say("!")}</multiquery>"""
    result = cascade.load(query).run('<c><s n="1"><w/></s><s/></c>')
    assert result.xml.strip() == '<c><s n="1"><w/></s><s>!</s></c>'
    (problem,) = result.problems
    assert "<query>:2" in problem.message


def test_a_long_loop_that_settles_is_left_to_finish():
    query = """<multiquery><label name="top"/><set attribute="n" value="{@n + 1}"/>
        <if test="5000 - @n" goto="top"/></multiquery>"""
    assert run(query, '<s n="0"/>') == '<s n="5000"/>'


def test_paths_are_relative_to_the_file_that_names_them(files):
    files(
        {
            "m/main.xml": multiquery('<query href="../q/g.xml" name="again"/>' * 2),
            "q/g.xml": r"""<grammar name="g"><list name="l" href="lists/l.txt"/>
                <rule match="[text in l]"><m>\w</m></rule></grammar>""",
            "q/lists/l.txt": "\ufeffa\r\n\r\nb\r\n",
        }
    )
    assert run("q/g.xml", "<s><w>a</w></s>") == "<s><m><w>a</w></m></s>"
    assert run("m/main.xml", "<s><w>a</w></s>") == "<s><m><m><w>a</w></m></m></s>"
