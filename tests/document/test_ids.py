"""id() follows edits, and generate-id() is distinct and stable, in XPath and XSLT."""

import re
from pathlib import Path

import pytest

import cascade
from cascade.document.xpath import functions

CORPUS = '<s><w xml:id="a">x</w><w xml:id="b">y</w><v xml:id="b">z</v><ref to="c b a"/></s>'
SHEET = (
    '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">'
    '<xsl:template match="/*">{}</xsl:template></xsl:stylesheet>'
)


def values_of(name, query, corpus):
    return re.findall(f' {name}="([^"]*)"', cascade.load(query).run(corpus).xml)


@pytest.mark.parametrize("xpath", ["id(ref/@to)", "id(ref/@to) ! string()"])
@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("", "x y"),
        (r'<grammar><rule match="[w]"><NP>\w</NP></rule></grammar>', "x y"),
        ('<remove select="w"/>', "z"),
        ('<set select="v" attribute="xml:id" value="c"/>', "x y z"),
        ('<set select="w[1]" attribute="xml:id" value="d"/>', "y"),
        (r'<grammar><rule match="[v]"><NP xml:id="c">\w!</NP></rule></grammar>', "x y z!"),
    ],
)
def test_id_follows_edits(xpath, edit, expected):
    ask = f'<set attribute="found" value="{{{xpath}}}"/>'
    assert values_of("found", f"<multiquery>{ask}{edit}{ask}</multiquery>", CORPUS) == [expected]


def test_generated_ids_are_distinct_and_stable():
    ask = '<set select="w" attribute="{}" value="{{generate-id()}}"/>'
    wrap = r'<grammar><rule match="[w]"><NP>\w</NP></rule></grammar>'
    again = ask.format("m").replace('"w"', '"NP/w"')
    query = f'<multiquery unit="s">{ask.format("n")}{wrap}{again}</multiquery>'
    corpus = f"<c>{'<s><w/><w/></s>' * 100}</c>"
    ids = values_of("n", query, corpus)
    assert len(set(ids)) == 200
    assert values_of("m", query, corpus) == ids


def transformed(template, corpus):
    Path("a.xsl").write_text(SHEET.format(template))
    Path("q.xml").write_text('<multiquery unit="s"><xslt href="a.xsl"/></multiquery>')
    return cascade.load(Path("q.xml")).run(corpus).xml


def test_a_stylesheet_generates_distinct_ids(files):
    template = '<s xml:id="{generate-id()}" none="{generate-id(x)}">'
    template += '<xsl:value-of select="generate-id(.)"/></s>'
    corpus = f"<c>{'<s></s>' * 50}</c>"
    output = transformed(template, corpus)
    assert len(set(re.findall(r'xml:id="(\w+)" none="">\1<', output, re.A))) == 50
    assert transformed(template, corpus) == output


def test_a_stylesheet_finds_ids(files):
    assert transformed("""<s><xsl:value-of select="id('b')"/></s>""", CORPUS) == "<s>y</s>"


def test_unescaped_output_must_be_well_formed(files):
    template = '<s><xsl:value-of select="." disable-output-escaping="yes"/></s>'
    assert transformed(template, "<s>&lt;lb/></s>") == "<s><lb/></s>"
    with pytest.raises(cascade.CascadeError, match="disable-output-escaping"):
        transformed(template, "<s>a &amp; b</s>")


@pytest.mark.parametrize("xpath", ["twice(@n)", "twice(@n) || ()"])
def test_one_entry_gives_both_versions_a_function(monkeypatch, xpath):
    def twice(_document, attributes):
        return attributes[0].element.get(attributes[0].name) * 2

    monkeypatch.setitem(functions.FUNCTIONS, "twice", functions.Function(twice, 1, 1))
    assert values_of("m", f'<set attribute="m" value="{{{xpath}}}"/>', '<s n="a"/>') == ["aa"]
