import random
import re
from pathlib import Path

import pytest
from helpers import analyses, load_error, run
from lxml import etree

import cascade
from cascade.document.text.quoting import QuotedText

NAME = r"""<rule match='"Mary", "Lamb"'><n>\w</n></rule>"""
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def grammar(rules=NAME, settings=""):
    return f'<grammar reads="text" {settings}>{rules}</grammar>'


def unmarked(text):
    return re.sub(r"</?n\b[^>]*>", "", text)


@pytest.mark.parametrize(
    "marked",
    [
        "<n>Mary<lb/>Lamb</n>",
        "<n>Mary <!--x--><pb/><fw>12</fw> Lamb</n><note/>",
        '<n>Ma<pb/><fw>3</fw>\n<lb break="no"/>ry La-\n<lb break="no"/>mb</n>',
        'Mary Lamb-<lb break="no"/>ert',
        "<n><hi>Mary </hi>Lamb</n> <hi><n>Mary Lamb</n></hi>",
        "<n>Mary <del>Ann</del> <add>Lamb</add></n>",
        "<n>Mary<note><n>Mary Lamb</n></note> Lamb</n>",
        "<n>Mary <choice><sic>Lam</sic> <corr>Lamb</corr></choice></n>",
        "<choice><orig><n>Mary Lamb</n></orig><reg><n>Mary Lamb</n></reg></choice>",
        "<choice><sic>Mary</sic><corr>Lamb</corr></choice>",
        "<n>Mary <app><lem>A</lem><rdgGrp><rdg>B</rdg><rdg>Lamb</rdg></rdgGrp></app></n>",
        "<n>Mary <app><lem>Ann</lem><rdg/></app> Lamb</n>",
        "<n><w>Mary</w><w>Lamb</w></n><pc>.</pc>",
        '<n><w part="I">Ma</w><w part="F">ry</w> <w>Lamb</w></n>',
        "<item>Mary</item> <item>Lamb</item>",
    ],
)
def test_what_a_reader_sees_is_marked(marked):
    assert run(grammar(), f"<p>{unmarked(marked)}</p>") == f"<p>{marked}</p>"


def test_markup_goes_around_a_word():
    query = grammar(r"""<rule match='"Mary"'><n of="{$w/@n}">\w</n></rule>""")
    assert run(query, '<p><w n="1">Mary</w></p>') == '<p><n of="1"><w n="1">Mary</w></n></p>'


def test_parts_are_chained_and_lines_are_never_wrapped():
    source = "<lg><l>Mary</l><l>Lamb</l><l><hi>to Mary</hi> Lamb</l></lg>"
    result = run(grammar(), source)
    first, second, third, fourth = etree.fromstring(result).iter("n")
    for earlier, later in (first, second), (third, fourth):
        assert earlier.get("next") == "#" + later.get(XML_ID)
        assert later.get("prev") == "#" + earlier.get(XML_ID)
    assert [first.getparent().tag, second.getparent().tag] == ["l", "l"]
    assert run(grammar(), source) == result


def test_parts_have_part_where_tei_allows_it():
    query = grammar(r"""<rule match='"Mary", "Lamb"'><seg n="\w">\w</seg></rule>""")
    assert run(query, "<p><hi>to Mary</hi><lb/>Lamb</p>") == (
        '<p><hi>to <seg n="Mary Lamb" part="I">Mary</seg></hi>'
        '<lb/><seg n="Mary Lamb" part="F">Lamb</seg></p>'
    )


def test_contexts_and_captures_read_through_markup():
    rule = r"""<rule left='"in"' match="y:$NUMBER"><n when="{$y}">\w</n></rule>"""
    assert run(grammar(rule), "<p><hi>in</hi> 18<note>2</note>07, 1808</p>") == (
        '<p><hi>in</hi> <n when="1807">18<note>2</note>07</n>, 1808</p>'
    )


def test_lists_are_replaced_or_added_to():
    source = "<p>Mary <gloss>x</gloss><note>y</note> Lamb</p>"
    assert "<n>" in run(grammar(settings='apart="+ gloss"'), source)
    assert "<n>" not in run(grammar(settings='apart="gloss"'), source)


def test_nested_selections_are_read_once():
    assert run(grammar(settings='select="//*"'), "<p><q>Mary Lamb</q></p>").count("<n>") == 1


def test_backtracking_offers_each_marking_once():
    query = grammar(r"""<rule match='"a"'><n>\w</n></rule>""", 'backtrack="optional"')
    found = analyses(query, "<p>a <choice><sic>x</sic><corr>y</corr></choice><note>a</note></p>")
    assert [each.count("<n>") for each in found] == [2, 1, 1, 0]


@pytest.mark.parametrize("markup", [r"<n>\w!</n>", r"\w<n>\w</n>", "<n/>", r"<n>{1}\w</n>"])
def test_a_rule_that_would_change_text_is_refused(markup):
    assert "may not change text" in load_error(grammar(f'<rule match="$WORD">{markup}</rule>'))


def test_a_test_of_elements_is_refused():
    assert "only tokens" in load_error(grammar(r'<rule match="[w]"><n>\w</n></rule>'))


def random_content(choose, depth=0):
    leaves = ["a", "b", "a b", " ", " ", "-", "<lb/>", '<lb break="no"/>', "<!--c-->"]
    pieces = []
    for _ in range(choose.randint(1, 5)):
        tag = choose.choice(["hi", "q", "note", "l", "w", "item", "choice"])
        if depth == 3 or choose.random() < 0.65:
            pieces.append(choose.choice(leaves))
        elif tag == "choice":
            one, other = random_content(choose, depth + 1), random_content(choose, depth + 1)
            pieces.append(f"<choice><sic>{one}</sic><corr>{other}</corr></choice>")
        else:
            pieces.append(f"<{tag}>{random_content(choose, depth + 1)}</{tag}>")
    return "".join(pieces)


def test_only_tags_are_added_and_a_gazetteer_adds_them_once(tmp_path):
    (tmp_path / "r.csv").write_text("name,ref\na b,1\nb a b,2\nb,3\nab-a,4\n")
    gazetteer = cascade.load(f'<gazetteer tag="n"><lexicon href="{tmp_path}/r.csv"/></gazetteer>')
    rules = cascade.load(grammar(r'<rule match="$WORD, $WORD+"><n>\w</n></rule>'))
    choose, parts = random.Random(0), 0
    for _ in range(300):
        source = f"<p>{random_content(choose)}</p>"
        for query in rules, gazetteer:
            marked = query.run(source).xml.strip()
            assert unmarked(marked) == source
            assert not etree.fromstring(marked).xpath("//choice/n | //n/l | //n/item")
            parts += marked.count("next=")
        assert gazetteer.run(marked).xml.strip() == marked
    assert parts > 20


def test_explain_says_where_a_rule_broke_off(cli, tmp_path):
    (tmp_path / "in.xml").write_text("<p>Mary <hi>Shelley</hi></p>")
    (tmp_path / "q.xml").write_text(grammar())
    said = cli("explain", tmp_path / "q.xml", tmp_path / "in.xml").stdout
    assert 'matched «Mary», then needed "Lamb", but met the token «Shelley»' in said


def test_a_concordance_reads_text(cli, tmp_path):
    (tmp_path / "in.xml").write_text("<p>To\n<hi>dear\nMary</hi><note>x</note> Lamb, at home</p>")
    (tmp_path / "q.xml").write_text(
        """<concordance reads="text" format="tsv" match='"Mary", "Lamb"'/>"""
    )
    report = cli("run", tmp_path / "q.xml", tmp_path / "in.xml").stdout
    assert report.endswith("\t3\tTo dear\tMary Lamb\t, at home\n")
    found = cli("grep", "--reads", "text", '"Mary", "Lamb"', tmp_path / "in.xml").stdout
    assert found.endswith(":3  To dear  Mary Lamb  , at home\n")


@pytest.mark.parametrize(
    "marked",
    [
        "<n><w>Mary</w> <w>Lamb's</w></n> <w>book</w>",
        "<n><w>Anne-<hi>Mary</hi></w> Lamb</n>",
        "<n><w>Mary Lamb, Mary Lamb</w></n>",
        "<w>she<note><n>Mary Lamb</n></note></w>",
    ],
)
def test_a_match_on_part_of_a_word_takes_the_whole_word(marked):
    assert run(grammar(), f"<p>{unmarked(marked)}</p>") == f"<p>{marked}</p>"


def test_the_ids_of_parts_depend_on_the_name_of_the_file_but_not_on_its_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("names.xml").write_text(grammar())
    for name in ("a.xml", "b.xml"):
        Path(name).write_text("<p><hi>To Mary</hi> Lamb</p>")
    query = cascade.load("names.xml")
    paths = [Path("a.xml"), tmp_path / "a.xml", Path("..", tmp_path.name, "a.xml"), Path("b.xml")]
    *same, other = (query.run(path).xml for path in paths)
    assert len(set(same)) == 1
    assert other not in same


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Mary<lb/>Lamb", "Mary Lamb"),
        ('La<lb break="no"/><hi>m</hi>b', "Lamb"),
        ("Mary<note>his sister</note>and<fw>12</fw>I", "Mary his sister and 12 I"),
        ('in Sep-\n<pb/><lb break="no"/>\n tember', "in September"),
        ("Sir,<p>come</p>", "Sir, come"),
    ],
)
def test_quoted_text_keeps_words_apart_as_the_page_does(written, read):
    text = QuotedText(etree.fromstring(f"<div>{written}</div>")).whole()
    assert text.split() == read.split()
