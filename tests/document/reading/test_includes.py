import io
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

import cascade
from cascade.cli import convert, diff, grep, run, show
from cascade.corpus.opening import open_corpus
from cascade.document.reading.includes import FOLLOWED
from cascade.files import reading

NS = "http://www.w3.org/2001/XInclude"
XI = f'xmlns:xi="{NS}"'
PARTS = {
    "c/2020/a.xml": '<?xml version="1.0"?>\n<text\n n="a>b\nc">\n<s><w pos="N">voles</w></s>\n'
    "<!-- a\nb --><![CDATA[<\n]]></text>\n",
    "c/2020/b.xml": f'<text {XI}><xi:include href="a.xml"/>'
    '<xi:include href="../%C3%A9%20t.xml"/></text>',
    "c/é t.xml": '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE s [<!ENTITY e "té">]>'
    '<s xmlns="urn:own"><w>é&e;</w></s>'.encode("latin-1"),
    "c/note.txt": "a < b & c\nd\n",
}
ONE = f'<c {XI}>\n<xi:include href="2020/a.xml"/>\n<s><w pos="V">dig</w></s></c>'


def followed(path="c/root.xml"):
    return open_corpus(Path(path), includes=FOLLOWED).xml.whole()


def outline(root):
    etree.strip_tags(root, etree.Comment)
    return [(each.tag, each.get("n"), each.text, each.tail) for each in root.iter()]


def invoke(module, *arguments):
    return CliRunner().invoke(module.command, arguments, catch_exceptions=False).stdout


@pytest.mark.parametrize("chunk_bytes", [61, 64, 67, 1 << 18])
@pytest.mark.parametrize(
    "root",
    [
        ONE,
        f'<c xmlns="urn:c" {XI}>x<xi:include\n href="2020/b.xml"\n>\n</xi:include>y</c>',
        f"<c><include xmlns='{NS}' href='2020/a.xml'/><include href='note.txt'/></c>",
        f'<c><d xmlns:q="{NS}"><d><d/></d><q:include href="note.txt" parse="text"/></d>'
        '<d xmlns:q="urn:q"><q:include href="note.txt"/></d></c>',
        f'<c {XI}><d xmlns:xi="urn:other"><xi:include href="x"/></d>'
        '<xi:include href="2020/a.xml"><xi:fallback><p>unused</p></xi:fallback></xi:include></c>',
        f'<c {XI}><!-- <xi:include href="2020/a.xml"/> --><![CDATA[<xi:include href="x"/>]]></c>',
        f'<c {XI}><xi:include href="gone.xml">\n<xi:fallback xmlns:f="urn:f">a<f:p>b</f:p>'
        '<xi:include href="2020/a.xml"/></xi:fallback>\n</xi:include></c>',
        f'<c {XI}><d xml:base="2020/"><xi:include href="a.xml"/></d></c>',
    ],
)
def test_agrees_with_libxml2_and_keeps_the_lines(files, monkeypatch, root, chunk_bytes):
    files(PARTS | {"c/root.xml": root})
    monkeypatch.setattr(reading, "CHUNK_BYTES", chunk_bytes)
    expected = etree.parse("c/root.xml")
    expected.xinclude()
    text = followed()
    assert outline(etree.fromstring(text)) == outline(expected.getroot())
    assert text.count("\n") == root.count("\n")


@pytest.mark.parametrize(
    ("href", "more", "cause"),
    [
        ("gone.xml", "", "no such file"),
        ("../secret.xml", "", "corpus's folder"),
        ("link.xml", "", "corpus's folder"),
        ("https://example.org/a.xml", "", "network"),
        ("2020/a.xml", 'xpointer="x"', "whole files"),
        ("2020/a.xml", 'parse="html"', "neither"),
        ("", "", "no href"),
    ],
)
def test_what_cannot_be_followed_is_reported(files, caplog, href, more, cause):
    root = f'<c {XI}>\n<xi:include href="{href}" {more}/></c>'
    files(PARTS | {"c/root.xml": root, "secret.xml": "<s/>"})
    Path("c/link.xml").symlink_to("../secret.xml")
    assert len(etree.fromstring(followed())) == 0
    (message,) = caplog.messages
    assert message.startswith(f"c/root.xml:2: the XInclude of '{href}'")
    assert cause in message


def test_standard_input_has_no_folder(files, caplog, monkeypatch):
    files({"2020/a.xml": "<s>voles</s>"})
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ONE.encode())))
    assert "voles" not in followed("-")
    assert "<stdin>:2: the XInclude of '2020/a.xml' is not followed: standard input" in caplog.text


def chain_of(length, times, last):
    links = {
        f"c/{n}.xml": f"<c {XI}>" + f'<xi:include href="{n + 1}.xml"/>' * times + "</c>"
        for n in range(length)
    }
    return links | {f"c/{length}.xml": last}


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (chain_of(2, 1, f'<c {XI}>\n<xi:include href="0.xml"/></c>'), "2.xml:2: .* itself"),
        (chain_of(25, 1, "<s/>"), "over 20 deep"),
        (chain_of(9, 9, f"<s>{'x' * 100_000}</s>"), "expands past the limit"),
        (chain_of(1, 1, "<s>\n\n</c>"), "c/1.xml:3: not well-formed"),
        (chain_of(1, 1, ""), "c/1.xml:1: not well-formed"),
    ],
)
def test_faults_are_errors(files, contents, message):
    files(contents)
    with pytest.raises(cascade.CascadeError, match=message):
        followed("c/0.xml")


def test_commands_that_read_follow(files):
    files(PARTS | {"c/root.xml": ONE, "c/other.xml": ONE.replace("2020/a", "2020/b")})
    assert invoke(convert, "c/root.xml", "--to", "tagged") == "voles/N\ndig/V\n"
    hits = invoke(grep, "[w]", "c/root.xml").splitlines()
    assert [hit.split() for hit in hits] == [["c/root.xml:2", "voles"], ["c/root.xml:3", "dig"]]
    assert "voles" in invoke(show, "c/root.xml")
    files({"c/other.xml": ONE.replace("2020/a", "x"), "c/x.xml": "<s><w pos='A'>voles</w></s>"})
    assert "voles" in invoke(diff, "c/root.xml", "c/other.xml")


def test_a_result_in_xml_keeps_the_includes(files, caplog):
    files(PARTS | {"c/root.xml": ONE})
    files({"q.xml": '<multiquery unit="s"><set attribute="n" value="1"/></multiquery>'})
    assert invoke(run, "q.xml", "c/root.xml", "--to", "tagged", "-j1") == "voles/N\ndig/V\n"
    caplog.clear()
    invoke(run, "q.xml", "c/root.xml", "-o", "c/root.xml", "-j1")
    assert Path("c/root.xml").read_text().strip() == ONE.replace("<s>", '<s n="1">')
    (message,) = caplog.messages
    assert message.startswith("c/root.xml:2: ")
    assert "run on their folder" in message


def test_a_folder_counts_each_part_once(files, caplog):
    files({"c/root.xml": ONE, "c/2020/a.xml": "<s><w>voles</w></s>"})
    invoke(convert, "c", "-o", "out/")
    assert caplog.messages == []
    assert invoke(grep, "[w]", "c").split() == ["c/2020/a.xml:1", "voles", "c/root.xml:3", "dig"]
    assert "read by themselves" in caplog.text


def test_a_query_does_not_follow_in_silence(caplog):
    cascade.load(f'<grammar {XI}><rule match="$WORD">\n<xi:include href="a.xml"/></rule></grammar>')
    assert "<query>:2: the XInclude of 'a.xml' is not followed" in caplog.text
