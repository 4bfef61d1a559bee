"""Lines in nested units, and what lies around a unit."""

import random
import re

import pytest
from click.testing import CliRunner
from lxml import etree

import cascade
from cascade.cli import main

NESTED = '<multiquery {}><query href="sentences"/><multiquery unit="s">{}</multiquery></multiquery>'


@pytest.mark.parametrize("top", ["", 'unit="p"'])
@pytest.mark.parametrize("name", ["in.txt", "in.xml"])
def test_every_word_of_raw_text_knows_its_line(files, top, name):
    chance, text = random.Random(1), ""
    for _ in range(300):
        word = f"W{text.count(chr(10)) + 1}"
        word = f"<hi>{word}</hi>" if name == "in.xml" and chance.random() < 0.2 else word
        between = "</p>\n<p>" if name == "in.xml" else "\n\n"
        text += word + chance.choice([" ", " ", "! ", "\n", "!\n", between])
    files({name: f"<text><p>{text}</p></text>" if name == "in.xml" else text})
    steps = """<set select=".//w" attribute="n" value="{line-number()}"/>
               <constraint test="false()" message="{(.//w)[1]}"/>"""
    result = cascade.load(NESTED.format(top, steps)).run(name)
    words = [word for word in result.root.iter("w") if word.text != "!"]
    assert len(words) == 300 and all(word.text == "W" + word.get("n") for word in words)
    assert len(result.problems) == len(result.root.findall(".//s"))
    for _, line, message in result.problems:
        assert re.match(rf'W{line} \(in "W{line}\b', message)


BOOK = """<book xmlns="urn:b" n="B"><div n="1" xml:id="één">
<p><s><w>a</w></s><s><q n="q"><w>b</w></q></s></p>
<div><s><w>c</w></s></div><s/><s><w>d</w></s></div><s><w>e</w></s></book>"""


@pytest.mark.parametrize("version", ["", " || ()"], ids=["1.0", "3.1"])
@pytest.mark.parametrize(
    "around",
    [
        "<multiquery>{}</multiquery>",
        '<multiquery unit="s">{}</multiquery>',
        '<multiquery unit="p s"><multiquery unit="s" view="plain">{}</multiquery></multiquery>',
    ],
)
@pytest.mark.parametrize(("element", "attribute"), [("div", "n"), ("div", "xml:id"), ("q", "n")])
def test_enclosing_is_the_nearest_ancestor_in_the_whole_file(around, version, element, attribute):
    call = f"enclosing('{element}', '{attribute}'){version}"
    step = f'<set select=".//w" attribute="in" value="[{{{call}}}]"/>'
    found = cascade.load(around.format(step)).run(BOOK).root.xpath("//@in")
    path = f"string(ancestor::*[local-name() = '{element}'][1]/@{attribute})"
    assert found == [f"[{w.xpath(path)}]" for w in etree.fromstring(BOOK).iter("{*}w")]


@pytest.mark.parametrize("name", ["in.xml", "in.vrt"])
def test_enclosing_reaches_across_batches_and_processes(cli, files, name):
    word = "<w>word</w>" if name == "in.xml" else "word\tN"
    texts = [f'<doc n="{n}">\n' + f"<s>\n{word}\n</s>\n" * 2500 + "</doc>\n" for n in range(3)]
    value = "{enclosing('doc', 'n')} {file-name()}"
    query = f'<multiquery unit="s"><set attribute="in" value="{value}"/></multiquery>'
    files({name: "<c>\n" + "".join(texts) + "</c>\n", "q.xml": query})
    found = re.findall(
        ' in="([^"]*)"', cli("run", "q.xml", name, "--jobs", 2, "--to", "xml").stdout
    )
    assert found == [f"{n} {name}" for n in range(3) for _ in range(2500)]


@pytest.mark.parametrize("version", ["", " || ()"], ids=["1.0", "3.1"])
@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ("u, @who", "put the names in quotes"),
        ("'u', @who", "put the names in quotes"),
        ("'u', '@who'", "not '@who': drop the @"),
        ("'u', '@xml:id'", "drop the @"),
        ("'a b', 'n'", "two names in quotes.*not 'a b'"),
    ],
)
def test_enclosing_wants_names_in_quotes(version, arguments, remedy):
    query = cascade.load(f'<set attribute="a" value="{{enclosing({arguments}){version}}}"/>')
    with pytest.raises(cascade.CascadeError, match=remedy):
        query.run('<s who="#a"/>')


@pytest.mark.parametrize(
    ("path", "call"),
    [
        ("ancestor::u/@who", "'u', 'who'"),
        ("concat(@n, ancestor::u[@ana][1]/@xml:id)", "'u', 'xml:id'"),
        ("self::w[ancestor::u[@who = 'A']]", "'u', 'who'"),
        ("count(ancestor::u)", "'u', 'n'"),
    ],
)
def test_the_warning_suggests_a_call_with_the_names_in_the_path(caplog, path, call):
    step = f'<set select="w" attribute="a" value="{{{path}}}"/>'
    cascade.load(f'<multiquery unit="s">{step}</multiquery>').run("<u><s><w>a</w></s></u>")
    assert f"; enclosing({call}) gives" in caplog.text


@pytest.mark.parametrize(
    ("select", "path", "is_warned"),
    [
        (".//w", "ancestor::div/@n", True),
        (".//w", "count(//div)", True),
        (".//w", "count(/book/div)", True),
        (".", "../@n", True),
        (".", "count(preceding-sibling::s)", True),
        (".", "ancestor::*/@n", True),
        (".", "./../../@n", True),
        ("//s/w", "../../@n", True),
        (".//w", "../../../@n", True),
        ("//s/w", "count(../following-sibling::s)", True),
        (".//w", "../../@n", False),
        (".//w", "ancestor::*/@n", False),
        (".", "count(w[1]/../w)", False),
        (".", "count(w/text()/..)", False),
        (".//w", "ancestor::q/@n", False),
        (".//w", "../@n", False),
        ("//*", "count(ancestor::*)", False),
        (".", "count(//w[../@n])", False),
        (".//w", "enclosing('div', 'n')", False),
    ],
)
def test_a_path_that_leads_out_of_the_unit_is_warned_of(caplog, select, path, is_warned):
    step = f'<set select="{select}" attribute="a" value="{{{path}}}"/>'
    cascade.load(f"<multiquery>{step}</multiquery>").run(BOOK)
    assert not caplog.text
    cascade.load(f'<multiquery unit="s">{step}</multiquery>').run(BOOK)
    assert caplog.text.count("outside the unit") == is_warned


@pytest.mark.parametrize("top", ["", 'unit="p"'])
def test_explain_counts_the_sentences_of_a_nested_multiquery(files, top):
    rule = r"""<grammar><rule match='[text="The"], [w]'><NP>\w</NP></rule></grammar>"""
    text = "The boats left. The gulls stayed.\n\nGo home. The end came.\n"
    files({"q.xml": NESTED.format(top, rule), "a.txt": text})

    def explained(number):
        return CliRunner().invoke(main, ["explain", "q.xml", "a.txt", "-n", number]).output

    assert "[NP The gulls] stayed" in explained(2) and "[NP The boats]" not in explained(2)
    assert explained(4).startswith("Steps\na.txt:3: the input") and "[NP The end]" in explained(4)
    assert "did not fire" in explained(3) and "did not fire" not in explained(4)


def test_a_problem_is_printed_on_one_line(files):
    query = '<constraint test="false()" message="no tree: {.}"/>'
    files({"q.xml": query, "c.xml": "<s>wrapped \n\n  text\n</s>"})
    said = CliRunner().invoke(main, ["run", "q.xml", "c.xml", "-o", "out.xml"]).output
    assert "c.xml:1: no tree: wrapped text" in said.splitlines()
