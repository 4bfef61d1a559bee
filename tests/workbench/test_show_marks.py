"""`cascade show --draw text`."""

import re

import pytest
from chromium import chromium, needs_chromium
from click.testing import CliRunner
from lxml import html
from playwright.sync_api import expect

from cascade.cli import show
from cascade.corpus.opening import Corpus
from cascade.workbench.show.laying_out import lay_out
from cascade.workbench.show.marks_page import as_page
from cascade.workbench.show.terminal_marks import as_text

NESTED = '<p>To <persName ref="#a"><forename>Ann</forename> Lee</persName>, <date>May</date></p>'


def read(xml):
    return lay_out(Corpus.of_xml(xml, "c.xml").xml)


def numbered(xml):
    return "".join(as_text([read(xml)], for_terminal=False)).split("\n\n")[0].splitlines()[1:]


def lines(xml):
    return [line.split(maxsplit=1)[1] for line in numbered(xml)]


def shown(*arguments):
    return CliRunner().invoke(show.command, [*arguments, "--draw", "text"], catch_exceptions=False)


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        (NESTED, ['To [[Ann]{forename} Lee]{persName ref="#a"}, [May]{date}']),
        ("<p>a<name> <hi>b</hi>c </name>d<!-- x -->e</p>", ["a [bc]{name} de"]),
        ('<p>a<lb/>b <date when="1"/> <anchor/>c</p>', ["a b c"]),
        ('<p><name>Lon-\n<lb break="no"/>don</name></p>', ["[London]{name}"]),
        ('<p>Anglo-<lb break="no"/><name>Saxon</name></p>', ["Anglo-[Saxon]{name}"]),
        ("<p><choice> <sic>teh</sic> <corr>the</corr> </choice>n<del>x</del></p>", ["then"]),
        (
            "<p><app><lem>he</lem><rdg><name>Bo</name></rdg></app> ran<note>far</note>.</p>",
            ["he^(1) ran^(2).", "(1) rdg: [Bo]{name}", "(2) note: far"],
        ),
        (
            "<p>a<note>b<note>c</note></note></p>",
            ["a^(1)", "(1) note: b^(2)", "(2) note: c"],
        ),
        (
            "<TEI><teiHeader><title>x</title></teiHeader><text><set><p>a</p></set>"
            "<sp><speaker>B</speaker><lg><l>c</l><l>d</l></lg></sp></text></TEI>",
            ["a", "B", "c", "d"],
        ),
        ("<p>a <name>b <stage>c</stage></name></p>", ["a [b]{name}", "[c]{name}"]),
        ("<div><bibl>a</bibl><p>b <bibl>c</bibl> <u>d</u></p></div>", ["a", "b [c]{bibl} d"]),
        ("<c><s>a</s><s>b</s><p><s>c.</s><s>d.</s></p></c>", ["a", "b", "c. d."]),
        ('<c><u who="#a"><seg><s>b</s><s>c</s></seg><seg><s>d</s></seg></u></c>', ["#a: b c", "d"]),
        ("<s><NP><w>a</w><w>b</w></NP><w>c</w><pc>.</pc></s>", ["[a b]{NP} c."]),
        ("<s><w>I </w><w>did</w><w>n't</w></s>", ["I didn't"]),
        ('<s><name>\n<w join="right">a</w>\n</name>\n<pc>.</pc></s>', ["[a]{name}."]),
        ('<p xmlns:x="u">a <x:e x:k="1" xml:id="i">b</x:e></p>', ['a [b]{e x:k="1" xml:id="i"}']),
        (
            "<p>a <choice><sic><rs>b</rs></sic><corr>c</corr></choice></p>",
            ["a c^(1)", "(1) sic: [b]{rs}"],
        ),
        ('<all><TEI xmlns="u"><p>a<note>b</note></p></TEI></all>', ["a^(1)", "(1) note: b"]),
        ("<p>a <math><mi>x</mi></math></p>", ["a <math/>"]),
        (
            '<c><sentence><tokens><token text="a"/><token text="b"/></tokens></sentence></c>',
            ["a b"],
        ),
        (
            '<c><s><graph><terminals><t id="1" word="a"/><t id="2" word="b"/></terminals>'
            '<nonterminals><nt id="3" cat="NP"><edge idref="2"/></nt></nonterminals>'
            "</graph></s></c>",
            ["a [b]{NP}"],
        ),
    ],
)
def test_the_text_as_it_is_read(xml, expected):
    assert lines(xml) == expected


def test_a_block_has_the_line_on_which_its_text_begins():
    xml = "<div>\n<p>\n a\n<stage>b\n</stage><!--\n-->\nc<note>\nd</note></p></div>"
    assert [line.split()[0] for line in numbered(xml)] == ["3", "4", "7", "8"]


def test_a_mark_in_parts_is_counted_once():
    text = read(
        '<lg><l><name xml:id="a" next="#b">a</name> <phr part="I">b</phr></l>'
        '<l><phr part="M">c</phr> <name xml:id="b">d</name></l><l><phr part="F">e</phr>'
        '<name prev="#b">f</name> <date part="F">lone</date> <date prev="#gone">too</date></l></lg>'
    )
    assert text.counts == {"name": 1, "phr": 1, "date": 2}


def test_several_files_of_any_format_are_counted_together(files):
    files({"a.xml": "<p><NP>x</NP></p>", "b.mrg": "\n(S (NP (N y)))"})
    expected = "a.xml\n1  [x]{NP}\n\nb.mrg\n2  [[y]{NP}]{S}\n\n3 marks\n  2  NP\n  1  S\n"
    assert shown("a.xml", "b.mrg").output == expected
    assert "one file" in CliRunner().invoke(show.command, ["a.xml", "b.mrg"]).output


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--to", "svg"], "no SVG"),
        (["-o", "x.svg"], "no SVG"),
        (["-n", "1"], "whole files"),
        (["--attributes"], "only for trees"),
    ],
)
def test_options_for_trees_are_refused(files, options, cause):
    files({"a.xml": NESTED})
    result = shown("a.xml", *options)
    assert result.exit_code == 2
    assert cause in result.output


def test_no_input_is_overwritten(cli, files):
    files({"a.xml": NESTED, "b.txt": "Text."})
    assert "overwrite" in cli("show", "a.xml", "b.txt", "--draw", "text", "-o", "b.txt").stderr


def test_users_text_stays_text(monkeypatch):
    text = read(
        '<p>&lt;b>[red]x&#x9b; <node cat="&lt;/style>&quot;" a="&lt;i>&#x202e;&#10;">y</node></p>'
    )
    page = html.fromstring("".join(as_page([text])))
    assert page.find(".//p").text_content() == r'<b>[red]x\x9b y</style>" a=<i>\u202e\n'
    assert page.find(".//p/mark").get("title") == '</style>", line 1'
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    coloured = "".join(as_text([text], for_terminal=True))
    assert "\x1b[" in coloured
    assert re.sub("\x1b\\[[0-9;]*m", "", coloured) == "".join(as_text([text], for_terminal=False))
    assert r"<b>[red]x\x9b" in coloured


def test_attributes_are_isolated_from_right_to_left_text():
    xml = '<p>שלום <name n="1">דוד</name> 2</p>'
    assert lines(xml) == ['\u2067שלום [דוד]\u2066{name n="1"}\u2069 2\u2069']
    page = html.fromstring("".join(as_page([read(xml)])))
    assert page.xpath("//p/@dir | //small/bdi/@dir") == ["rtl", "ltr"]


def test_a_label_stays_with_words_that_run_against_their_block():
    [line] = lines("<p>Signed <name>דוד</name> in <date>May</date></p>")
    assert line == "Signed [דוד]\u2066{name}\u2069\u200f in [May]\u2066{date}\u2069"


def test_more_kinds_than_colours_look_different():
    page = "".join(as_page([read("<p>" + "".join(f"<m{n}>x</m{n}>" for n in range(30)) + "</p>")]))
    assert len(set(re.findall(r"--hue: \d+; --line: \w+", page))) == 30


def test_deep_nesting():
    assert read("<p>" + "<e>" * 1500 + "x" + "</e>" * 1500 + "</p>").counts == {"e": 1500}


@needs_chromium
def test_the_legend_switches_kinds_and_nothing_is_fetched(tmp_path):
    file, fetched = tmp_path / "page.html", []
    file.write_text("".join(as_page([read(NESTED)])), encoding="utf-8")
    with chromium() as browser:
        page = browser.new_page()
        page.on("request", lambda request: fetched.append(request.url))
        page.goto(file.as_uri())
        outer, inner, _ = page.locator("main mark").all()
        expect(outer.get_by_text("#a")).to_be_visible()
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        expect(page.get_by_label("persName 1")).not_to_be_checked()
        expect(outer).to_have_css("background-color", "rgba(0, 0, 0, 0)")
        expect(inner).not_to_have_css("background-color", "rgba(0, 0, 0, 0)")
        assert page.locator("p").inner_text() == "To Annforename Lee, Maydate"
        page.get_by_label("persName 1").check()
        page.get_by_label("show attributes").uncheck()
        assert page.locator("p").inner_text() == "To Annforename LeepersName, Maydate"
        page.emulate_media(media="print", color_scheme="dark")
        expect(inner).to_have_css("color", "rgb(0, 0, 0)")
    assert fetched == [file.as_uri()]
