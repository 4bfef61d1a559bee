import random
import re

import pytest
from helpers import load_error, run

from cascade.patterns import syntax
from cascade.patterns.matcher import Matcher, Rule
from cascade.workbench.check.report import check


def random_pattern(rng, names, depth=3):
    """In our notation and in that of `re`. What can be empty is never repeated."""
    kind = rng.choice(["sequence", "choice", "repeat", "capture"]) if depth else "letter"
    if kind == "letter":
        letter = rng.choice("ab")
        return f'"{letter}"', letter
    ours, theirs = random_pattern(rng, names, depth - 1)
    if kind == "capture":
        names.append(f"n{len(names)}")
        return f"({names[-1]}:({ours}))", f"(?P<{names[-1]}>{theirs})"
    if kind == "repeat":
        count = "" if re.fullmatch(theirs, "") else rng.choice(["?", "*", "+", "{2}", "{1,3}"])
        return f"({ours}){count}", f"(?:{theirs}){count}"
    second, their_second = random_pattern(rng, names, depth - 1)
    if kind == "choice":
        return f"({ours} | {second})", f"(?:{theirs}|{their_second})"
    return f"({ours}, {second})", f"(?:{theirs}{their_second})"


def test_captures_agree_with_re():
    rng, captured = random.Random(1), 0
    for _ in range(300):
        names = []
        (body, their_body), (right, their_right) = (random_pattern(rng, names, d) for d in (4, 2))
        rule = Rule(syntax.parse(body, syntax.Scope()), None, syntax.parse(right, syntax.Scope()))
        text = "".join(rng.choices("ab", k=12))
        for match in Matcher([rule], lambda _: None).matches(text):
            inside = re.compile(their_body).fullmatch(text, match.start, match.end)
            after = re.compile(their_right).match(text, match.end)
            expected = {
                name: found.span(name)
                for found in (inside, after)
                for name, value in found.groupdict().items()
                if value is not None
            }
            assert match.captures == expected, (body, right, text)
            captured += len(expected)
    assert captured > 300


@pytest.mark.parametrize(
    ("rule", "content", "value"),
    [
        ("match='x:$WORD+'", "to  be", "to  be"),
        ("match='(x:$WORD)+'", "to be", "be"),
        ("match='x:$NUMBER?, $WORD'", "be", ""),
        ("match='x:pets'", "cat", "cat"),
        ("match='Count'", "7 cats", "7"),
        ("match='x:[t:w]'", '<w xmlns="urn:t">a<b>c</b></w>', "ac"),
        ("match='$NUMBER' left='x:$WORD+'", "a b 1", "a b"),
        ("match='$NUMBER' left='(x:$WORD)+'", "a b 1", "b"),
        ("match='$NUMBER' right='x:$WORD, $$'", "1 b", "b"),
        ("""match='x:"{V}"?, $WORD*, "-", "{V}"'""", "a b - c", ""),
        ("""match='$WORD*, x:"{V}", $WORD*, "-", "{V}"'""", "a b c - b", "b"),
    ],
)
@pytest.mark.parametrize("backtrack", ["no", "yes"])
def test_a_capture_is_the_text_that_it_took(rule, content, value, backtrack):
    query = rf"""<grammar xmlns:t="urn:t" backtrack="{backtrack}"><list name="pets">cat</list>
      <define name="Count" match="x:$NUMBER, $WORD"/><rule {rule}><m x="{{$x}}">\w</m></rule>
    </grammar>"""
    assert f'<m x="{value}">' in run(query, f"<p>{content}</p>")


@pytest.mark.parametrize(
    ("pattern", "message"),
    [("w:$WORD", "another name"), ('G:"{G}"', "both a variable"), ("x:", "expected an item")],
)
def test_bad_captures(pattern, message):
    assert message in load_error(rf"<grammar><rule match='{pattern}'><m>\w</m></rule></grammar>")


@pytest.mark.parametrize(("pattern", "warns"), [("$NUMBER, $$", True), ("$NUMBER, []", False)])
def test_check_warns_of_an_empty_w(tmp_path, pattern, warns):
    path = tmp_path / "q.xml"
    path.write_text(rf'<grammar><rule match="{pattern}"><m n="{{$w}}">\w</m></rule></grammar>')
    assert any("always empty" in each for each in check(path).warnings) == warns
