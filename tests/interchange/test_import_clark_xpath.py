from pathlib import Path

import pytest
from helpers import run
from lxml import etree

from cascade import CascadeError
from cascade.document.xpath.expression import XPath
from cascade.interchange.clark import xpath
from cascade.interchange.clark.writing import element

DOCUMENT = '<r xmlns:n="urn:n"><a k="2">Ab<i/>cb</a>t<b k="x">"</b><a k="10" to="2">b</a><n:c/></r>'


def translate(text):
    return xpath.translate(text, lambda _: None)


@pytest.mark.parametrize(
    ("text", "expected", "is_modern"),
    [
        ("name(/)", "r", False),
        ("count(/a) + count(//r)", "2", False),
        ("name(/*[1]/parent::*)", "r", False),
        ("count(/parent::* | /..)", "0", False),
        ("count(//i/ancestor-or-self::*)", "3", False),
        ("count(/*) * 2", "10", False),
        ("count(/element())", "4", False),
        ("/*[2]", "t", False),
        ("/*[@k][2]/@k", "x", False),
        ("/a/next::*[self::text()]", "t", False),
        ("count(/a[next::b] | /b[previous::a])", "0", False),
        ("/a[previous::b]/@k", "10", False),
        ('/*[text("b")]/@k', "10", False),
        ('/*[text() = "^""]/@k', "x", False),
        ('name(/*[attribute(k = "x")])', "b", False),
        ("count(/a/attribute())", "3", False),
        ("count(/n:c)", "1", False),
        ('/a[ends-with(text(), "Ab")]/@k', "2", False),
        ('ends-with("b", "ab")', "false", False),
        ('concat(str:index-of("abab", "b"), str:index-of("a", "z"))', "1-1", False),
        ("/a[@k > 3]/@k", "10", False),
        ('/a[@k < "2"]/@k', "10", True),
        ('concat(str:last-index-of("abab", "b"), str:last-index-of("a", "z"))', "3-1", True),
        ("str:to-upper-case(/a/text())", "AB", True),
        ("{x := /a/@to}/a[@k = $x]/text()", "Ab cb", True),
        ("/*[{x := @to}parent::*/*[@k = $x + 0]]/@k", "10", True),
        ("{x := 1}/a[1][contains(text(), 'A')]/@k - -$x", "3", True),
        ("count(set:difference(/*, /a))", "3", True),
        ("math:max(/a/@k)", "10", True),
    ],
)
def test_values(text, expected, is_modern):
    translated = translate(text)
    query = element("set", {"attribute": "v", "value": f"{{{translated.text}}}"})
    assert etree.fromstring(run(query, DOCUMENT)).get("v") == expected
    assert XPath(translated.text, {}, Path())._is_version_1 != is_modern


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('text(3, "a")', "modes of text"),
        ("math:random()", r"function math:random\(\)"),
        ("contains(a)", "with 1 argument"),
        ("a[{x := 1}$x][$x]", "not bound"),
        ('a[. = "b]', "expected an XPath"),
        ("a b", "expected the end"),
        ("", "expected an XPath"),
    ],
)
def test_errors(text, reason):
    with pytest.raises(CascadeError, match=reason):
        translate(text)
