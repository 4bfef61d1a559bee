"""Tokenizing, sentences, forms, quoting and matching read the same text."""

import random
import re
from functools import cache

import pytest
from helpers import run
from lxml import etree

import cascade
from cascade.document.text.quoting import QuotedText
from cascade.document.words.choices import text_in_word

LB = '<lb break="no"/>'
MATH = '<math xmlns="urn:math"><mi>Bath. In</mi> 2 May 1801</math>'
EXAMPLE = "<egXML><p>Bath. In <w>2</w> May 1801</p></egXML>"


@cache
def bundled(name):
    return cascade.load(name)


def brackets(xml):
    """Sentences in braces, and words in square brackets."""
    for name, opening, closing in ("s{}", "w[]"):
        xml = re.sub(rf'<{name} part="(.)">', rf"{opening}\1:", xml)
        xml = xml.replace(f"<{name}>", opening).replace(f"</{name}>", closing)
    return xml.strip()[3:-4]


def marks(match, text, settings=""):
    rule = rf"<rule match='{match}'><n of='\w'>\w</n></rule>"
    marked = run(f'<grammar reads="text" {settings}>{rule}</grammar>', f"<p>{text}</p>")
    return re.findall('<n of="(.*?)"', marked)


@pytest.fixture
def names(tmp_path):
    places = ["London", "Stoke-on-Trent", "Newcastle-upon-Tyne", "McDonald", "Stoke", "Bath"]
    (tmp_path / "r.csv").write_text("name,ref\n" + "".join(f"{p},{p}\n" for p in places))

    def found(text, settings=""):
        query = f'<gazetteer tag="n" {settings}><lexicon href="{tmp_path}/r.csv"/></gazetteer>'
        return re.findall('<n [^>]*ref="(.*?)"', run(query, f"<p>{text}</p>"))

    return found


@pytest.mark.parametrize(
    ("written", "form"),
    [
        ("lo<choice><orig>u</orig><reg>v</reg></choice>ed", "loved"),
        ("lo<choice>\n <corr>v</corr>\n <sic>u u</sic>\n</choice>ed", "loved"),
        ("<choice><orig>v</orig><reg>u</reg></choice>pon", "upon"),
        ("shop<choice><orig>pe</orig><reg/></choice>", "shop"),
        ("to<choice><orig> </orig><reg/></choice>day", "today"),
        ("lo<choice><unclear>u</unclear><unclear>v</unclear></choice>ed", "loved"),
        ("lo<subst>\n <del>u</del>\n <add>v</add>\n</subst>ed", "loved"),
        ("l<subst><add>o</add><del>u</del><add>v</add></subst>ed", "loved"),
        ("lo<app><rdg>u</rdg><lem>v</lem><note>So B.</note></app>ed", "loved"),
        ("lo<app><rdg>u</rdg><rdgGrp><rdg>w</rdg><lem>v</lem></rdgGrp></app>ed", "loved"),
        ("lo<del>u</del><add>v</add>ed", "loved"),
        ("<del>w</del><add>t</add>alk", "talk"),
        ("walk<del>s</del>", "walk"),
        ("lo<corr>v</corr>ed", "loved"),
        ("<c>T</c>he", "The"),
        ("har<note>Or a port.</note>bour", "harbour"),
        (f"har-{LB}bour", "harbour"),
        (f"har-\n  {LB}\n  bour", "harbour"),
        (f"<hi>har-</hi>{LB}bour", "harbour"),
        (f"HAR\u00ad{LB}BOUR", "HARBOUR"),
        (f'har<pc force="weak">-</pc>{LB}bour', "harbour"),
        (f'HAR<pc force="weak">-</pc>{LB}BOUR', "HARBOUR"),
        ('har<pc force="weak">-</pc><lb/>bour', "harbour"),
        (f"har<pc>-</pc>\n{LB}bour", "harbour"),
        (f"har-<fw>bour</fw>\n<pb/><fw>12 Ports</fw>\n{LB}bour", "harbour"),
        ('har<pc>-</pc><fw>bour</fw><pb break="no"/><fw>12</fw>bour', "harbour"),
        (f"Anglo-{LB}Saxon", "Anglo-Saxon"),
        (f"19-{LB}fold", "19-fold"),
        (f'well<pc force="strong">-</pc>{LB}known', "well-known"),
        ('to<pc force="weak">-</pc>day', "to-day"),
    ],
)
def test_markup_inside_a_word(written, form):
    source = f"<p>We {written} it.</p>"
    result = bundled("sentences").run(source)
    assert brackets(result.xml) == f"{{[We] [{written}] [it][.]}}"
    assert bundled("sentences").run(result.xml).xml == result.xml
    assert text_in_word(result.root[0][1]) == form
    for text in (source[3:-4], result.xml.strip()[3:-4]):
        assert marks('"We", "#"+, "it"', text)[0] == f"We {form} it"
    assert QuotedText(result.root).whole().split() == ["We", form, "it", "."]


@pytest.mark.parametrize(
    "expected",
    [
        "{[A] <choice><sic>[teh] [end][.]</sic><corr>[the] [End]</corr></choice> [came][.]}",
        "<choice><sic>[Go] [We] [do]</sic><corr>{[Go][.]} {[We] [do][.]}</corr></choice>",
        "{[I:un]<choice><sic>[do] [ti]</sic><corr>[F:do] [it]</corr></choice>}",
        "{[a]<choice><orig/><reg> </reg></choice>[lot]}",
        "{[A] <del>[cat]</del><add>[dog]</add> <del>[big]</del>[,] [no]}",
        f"<l>{{I:[A] [I:har-]}}</l><l>{{F:[F:{LB}bour]}}</l>",
        "{<hi>[A] [I:har]</hi><fw>[12]</fw><hi>[F:bour] [froze]</hi>}",
        "{I:[A]}<l/>{F:[line]}",
        "{<tok>U.S.</tok> <token>ships</token><c>?</c><c>!</c>}<c> </c>{[Go]<c>.</c>}",
        f"{{[So] {MATH} [holds][.]}} {{[Good][.]}}",
        f"{{[So][.]}} {EXAMPLE}",
        '{<x:name xmlns:x="urn:x"><w>Ann</w></x:name> [sails][.]}',
    ],
)
def test_words_and_sentences(expected):
    source = re.sub(r"[\[{](.:)?|[\]}]", "", expected)
    assert brackets(bundled("sentences").run(f"<p>{source}</p>").xml) == brackets(
        f"<p>{expected}</p>"
    )


def test_a_word_that_is_struck_out_keeps_its_form():
    assert text_in_word(etree.fromstring("<w><del>cat</del></w>")) == "cat"


def test_sentences_of_a_dialect_with_words_in_another_namespace():
    word = "<w><choice><me:facs>x</me:facs><me:norm>{}</me:norm></choice></w>"
    first = word.format("Hann") + "<me:punct><me:norm>.</me:norm></me:punct>"
    source = f'<p xmlns:me="http://www.menota.org/ns/1.0">{first} {word.format("Hon")}</p>'
    assert f"<s>{first}</s> <s>{word.format('Hon')}</s>" in bundled("sentences").run(source).xml


@pytest.mark.parametrize(
    ("written", "found"),
    [
        ("Lon-/don", ["London"]),
        ("Stoke-/on-Trent", ["Stoke-on-Trent"]),
        ("Stoke¬/on-/Trent", ["Stoke-on-Trent"]),
        ("Mc-/Donald", ["McDonald"]),
        ("A har-/bour in New-/castle-/up-/on-Tyne, Lon-/don", ["Newcastle-upon-Tyne", "London"]),
        ("Stoke-/r, Bath-/room, un-/Bath", ["Bath"]),
        (f'Lon<pc force="strong">-</pc>{LB}don', []),
    ],
)
def test_a_name_is_found_whether_a_hyphen_at_a_line_end_is_real_or_not(names, written, found):
    assert names(re.sub("(?<=[-¬])/", LB, written)) == found


def test_rules_and_grep_doubt_a_hyphen_only_inside_a_match(cli, files):
    text = f"Stoke-{LB}on-Trent, har-{LB}bour"
    pattern = '"Stoke", "-", "on", "-", "Trent"'
    assert marks(pattern, text) == marks(pattern, text, 'backtrack="yes"') == ["Stoke-on-Trent"]
    assert marks("$WORD", text) == ["Stokeon", "Trent", "harbour"]
    files({"in.xml": f"<p>{text}</p>"})
    assert cli("grep", "--reads", "text", pattern, "in.xml").stdout.count("Stoke-on-Trent") == 1


@pytest.mark.parametrize("foreign", [MATH, re.sub("</?w>", "", EXAMPLE)])
def test_another_vocabulary_is_left_alone(names, foreign):
    source = f"<p>In Bath {foreign} on 3 May 1801.</p>"
    assert names(source) == ["Bath"]
    for name in ("tei-dates", "sentences", "en-tags"):
        result = bundled(name).run(source).xml
        assert foreign in result
        assert result.strip() != source


def test_a_query_can_ask_for_another_vocabulary(names):
    prefix, text = 'xmlns:m="urn:math"', f"Bath {MATH}"
    assert names(text, f'{prefix} select="//m:math"') == ["Bath"]
    assert names(text, f'{prefix} select=". | //m:math"') == ["Bath", "Bath"]
    assert names(text, f'{prefix} inline="+ m:math m:mi"') == ["Bath", "Bath"]
    assert ">Bath</w>" in run(f'<tokenize {prefix} select="//m:math"/>', f"<p>{MATH}</p>")


def test_a_hit_in_a_reading_that_does_not_count_is_quoted(cli, files):
    files({"in.xml": "<p>A <choice><sic>teh</sic><corr>the</corr></choice> <hi>end</hi></p>"})
    assert cli("grep", "--xpath", "//hi", "in.xml").stdout.split()[1:] == ["A", "the", "end"]
    assert "teh" in cli("grep", "--xpath", "//sic", "in.xml").stdout


def random_edition(choose, depth=0):
    leaves = ["a", "Bb", " ", "c. D", "-", LB, "<lb/>", '<pc force="weak">-</pc>', "<c>e</c>", MATH]
    shapes = [
        "<hi>{}</hi>",
        "<del>{}</del>",
        "<fw>{}</fw>",
        "<l>{}</l>",
        "<choice><sic>{}</sic> <corr>{}</corr></choice>",
        "<subst><del>{}</del> <add>{}</add></subst>",
    ]
    return "".join(
        choose.choice(leaves)
        if depth == 2 or choose.random() < 0.7
        else choose.choice(shapes).format(*(random_edition(choose, depth + 1) for _ in "12"))
        for _ in range(choose.randint(1, 5))
    )


def test_sentences_only_adds_tags_and_adds_them_once():
    choose = random.Random(0)
    for _ in range(300):
        source = f"<p>{random_edition(choose)}</p>"
        result = bundled("sentences").run(source)
        assert re.sub(r"</?[sw]\b[^>]*>", "", result.xml.strip()) == source
        assert not result.root.xpath("//w//w | //s//s | //w//s | //choice/w | //choice/s"), source
        assert result.xml.count(MATH) == source.count(MATH)
        assert bundled("sentences").run(result.xml).xml == result.xml, source
