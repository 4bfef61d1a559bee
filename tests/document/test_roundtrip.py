"""From XML to XML, what no step changed keeps its bytes."""

import random
import re
from pathlib import Path

import pytest
from helpers import data
from lxml import etree

import cascade

NUMBERS = r"<grammar select='//p'><rule match='$NUMBER'><NEW>\w</NEW></rule></grammar>"
DOCTYPE = "<!DOCTYPE d [<!ENTITY e 'é'><!ENTITY m '<i>-</i>'><!ATTLIST hi k CDATA 'v'>]>"
TEXTS = ["ab", " 12 ", "\n", " ", "&#x2014;", "&#233;", "&amp;", ">", "&gt;", "&quot;", " &#55; "]
TEXTS += ["<![CDATA[a<b 3 c]]>", "<![CDATA[]]>", "<!-- c\n-->", "<?p  q?>", "<lb />", "<lb></lb>"]
ATTRIBUTES = ["", " n='1'", '\n  z = "&#65;"  a=\'"\' ', ' xmlns:x="urn:u"']


def written(query, source, folder):
    (folder / "in.xml").write_bytes(source.encode())
    result = cascade.load(query).run(folder / "in.xml")
    result.write(folder / "out.xml")
    return (folder / "out.xml").read_bytes().decode()


def without_new(text):
    return re.sub(r'</?NEW>| NEW="1"', "", text).replace("]]><![CDATA[", "")


def odd_element(rng, name, texts, depth=0):
    content = "".join(
        odd_element(rng, "hi", texts, depth + 1)
        if depth < 2 and rng.random() < 0.2
        else rng.choice(texts)
        for _ in range(rng.randrange(8))
    )
    return f"<{name}{rng.choice(ATTRIBUTES)}>{content}</{name}{rng.choice(['', ' '])}>"


def odd_document(rng):
    doctype = rng.choice(["", DOCTYPE])
    texts = TEXTS + (["&e;", "&m;"] if doctype else [])
    body = "\n".join(odd_element(rng, "p", texts) for _ in range(3))
    start = rng.choice(["", "\ufeff", "<?xml version='1.0'?>\n"])
    end = rng.choice(["", "\n", " <!--z-->\n\n"])
    ends = rng.choice([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]])
    return re.sub(
        "\n", lambda _: rng.choice(ends), f"{start}{doctype}<d xmlns:x='urn:u'>{body}</d>{end}"
    )


def canonical(text):
    parser = etree.XMLParser(attribute_defaults=True)
    return etree.tostring(etree.fromstring(text.encode(), parser), method="c14n")


@pytest.mark.parametrize("unit", ["", " unit='p'"])
def test_only_the_new_tags_differ(unit, tmp_path):
    rng = random.Random(1)
    for _ in range(60):
        source = odd_document(rng)
        pattern = rng.choice(["$NUMBER", "[hi]", '"ab"', "[lb]+"])
        steps = NUMBERS.replace("$NUMBER", pattern)
        steps += rng.choice(["", "<set select='//hi' attribute='NEW' value='1'/>"])
        query = f"<multiquery{unit}>{steps}</multiquery>"
        result = written(query, source, tmp_path)
        assert without_new(result) == without_new(source)
        plainly = cascade.load(query).run(canonical(source).decode()).xml
        assert canonical(result) == canonical(plainly)


def test_edits_that_cancel_change_nothing(tmp_path):
    rng = random.Random(2)
    query = f"<multiquery>{NUMBERS}<remove select='//NEW' keep-content='yes'/></multiquery>"
    for _ in range(30):
        source = odd_document(rng)
        assert written(query, source, tmp_path) == source


@pytest.mark.parametrize(
    ("query", "source", "expected"),
    [
        ("<set attribute='a' value=\"'\"/>", "<p a = '1'  b='2' />", "<p a = '&apos;'  b='2' />"),
        ("<remove select='//x'/>", "<p>&#65;]]<x>b</x>>&#66;</p>", "<p>&#65;]]&gt;&#66;</p>"),
        (
            NUMBERS,
            "<p><![CDATA[< 1]]></p>",
            "<p><![CDATA[< ]]><NEW><![CDATA[1]]></NEW></p>",
        ),
    ],
)
def test_what_changes_is_well_formed(query, source, expected, tmp_path):
    assert written(query, source, tmp_path) == expected


@pytest.mark.parametrize(
    "source",
    [
        '<p xmlns="urn:u" xmlns:t="urn:u"><t:hi t:k="1">a</t:hi></p>',
        '<p xmlns:a="urn:u"><hi xmlns:b="urn:u" b:k="1"><b:x>a</b:x></hi></p>',
        '<p xmlns="urn:u"><hi xmlns="urn:u">a</hi></p>',
    ],
)
def test_moved_elements_keep_their_prefixes(source, tmp_path):
    result = written(
        r"<grammar><rule match='[hi]'><NEW>\w</NEW></rule></grammar>", source, tmp_path
    )
    assert "<NEW>" in result
    assert without_new(result) == source


def test_what_a_stylesheet_copies_keeps_its_spelling(tmp_path):
    sheet = """<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform">
      <x:template match="@*|node()"><x:copy><x:apply-templates select="@*|node()"/></x:copy>
      </x:template><x:template match="gap"><NEW>more</NEW></x:template></x:stylesheet>"""
    (tmp_path / "s.xsl").write_text(sheet)
    query = f"<xslt href='{tmp_path / 's.xsl'}'/>"
    long = "".join(f"<hi n='{n}'>caf&#233; {n}</hi >\r\n" for n in range(500))
    source = f"<p>&#65;<gap/>{long}<gap/>{long}<gap/><lb /></p>"
    assert written(query, source, tmp_path) == source.replace("<gap/>", "<NEW>more</NEW>")


def test_commands_keep_the_bytes_of_many_batches(tmp_path, cli):
    body = "".join(f"<p n='{n}'>&e; 12 &m;</p>" + ("\r\n", "\n")[n % 2] for n in range(2500))
    source = f"\ufeff{DOCTYPE}<d>{body}</d>"
    (tmp_path / "in.xml").write_bytes(source.encode())
    (tmp_path / "q.xml").write_text(f"<multiquery unit='p'>{NUMBERS}</multiquery>")
    paths = [str(tmp_path / name) for name in ("q.xml", "in.xml", "run.xml", "converted.xml")]
    cli("run", paths[0], paths[1], "-o", paths[2], "-j", "2")
    cli("convert", paths[1], "-o", paths[3])
    assert (tmp_path / "run.xml").read_bytes().decode() == source.replace(" 12 ", " <NEW>12</NEW> ")
    assert (tmp_path / "converted.xml").read_bytes() == source.encode()


@pytest.mark.parametrize("name", ["dracor", "menota-sample", "parlamint", "perseus", "siparl.ana"])
def test_real_editions(name, tmp_path):
    [path] = data("xml").glob(f"{name}*.xml")
    source = path.read_bytes().decode()
    if name == "perseus":
        source = source.replace("</TEI.2>", "</group></text></TEI.2>")  # it lacks them
    (tmp_path / "menota-entities.txt").write_bytes(data("xml/menota-entities.txt").read_bytes())
    query = r"<grammar select='//*[text()]'><rule match='$WORD'><NEW>\w</NEW></rule></grammar>"
    result = written(query, source, tmp_path)
    assert "<NEW>" in result
    assert without_new(result) == source


@pytest.mark.parametrize(
    "steps",
    [
        "{mark}",
        "<multiquery unit='s'>{mark}</multiquery>",
        "<multiquery unit='s' view='plain'>{mark}</multiquery>",
        "<try else='on'/><remove select='.//w'/><goto label='backtrack'/><label name='on'/>{mark}",
    ],
)
def test_nested_units_views_and_backtracking(steps, tmp_path):
    mark = (
        r"<grammar select='descendant-or-self::s'><rule match='[w]'><NEW>\w</NEW></rule></grammar>"
    )
    source = "<d><p ><s n='1'><w  pos='N'>&#111;wls</w>\r\n<w pos='V'>hunt</w ></s></p></d>"
    query = f"<multiquery unit='p'>{steps.format(mark=mark)}</multiquery>"
    result = written(query, source, tmp_path)
    assert result.count("<NEW>") == 2
    assert without_new(result) == source


def test_an_export_differs_only_by_its_trees(files):
    source = f"{DOCTYPE}\r\n<d><s n='1'><w pos='N' >&e;</w>\r\n<w pos='V'>&#97;</w></s></d>"
    query = "<multiquery unit='s'><pnep>NEW -> N V</pnep></multiquery>"
    files({"q.xml": query, "c.xml": source.encode()})
    with cascade.Treebank("q.xml", "c.xml") as treebank:
        treebank[0].accept()
        for name in ("first.xml", "second.xml"):
            treebank.export(name)
            result = Path(name).read_bytes().decode()
            assert "<NEW>" in result
            assert without_new(result) == source
