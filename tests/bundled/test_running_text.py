"""The bundled rules on addresses, apostrophes, lists, labels and text without capitals."""

from functools import cache
from xml.sax.saxutils import escape

import pytest
from helpers import ROOT

import cascade

load = cache(cascade.load)


def found(tag, text, query="sentences"):
    root = load(query).run(f"<p>{escape(text)}</p>").root
    return ["".join(element.itertext()) for element in root.iter(tag)]


def assert_tokens(marked, query="sentences"):
    """Tokens are parted by a space, or by | where the text has none."""
    assert found("w", marked.replace("|", ""), query) == marked.replace("|", " ").split()


@pytest.mark.parametrize(
    "marked",
    [
        "See https://example.org/wiki/Seal_(animal)|, or (|https://example.org/a_(b)_c|)|.",
        "(|https://example.org/a|) <|ftp://u:p@example.org:21/a;b=c,d|> “|www.example.org/~a/|”",
        "http://[2001:db8::1]:80/a?b[]=1&c[x]=%20#d|! file:///tmp/a.txt mailto:ann@example.org",
        "'|https://example.org/Ann's_boat|' https://example.org/a|.|[|4|] example.org|'s",
        "my-site.org/a?b=1 example.de/a doi:10.1000/182 and|/|or",
        "ornek.com'a ann@ornek.com’dan www.ornek.com.tr'ye esimerkki.fi:ssä 3,5'te A.Ş.'nin",
        "VB.NET ASP.NET .NET Node.js REPORT.PDF C++ C# AT&T H&M:n 5:s 5 %:n 3 km²",
        "Nice|:) ;-) :( :D :-P ^_^ =) :'( :))) <3",
        "(|as follows|:|) Note|:|(|a|) x|=|(|1|) 2 <|3 or a|:|Do",
        "Ἦλθε παρ’ ἡμῖν ἀλλ᾽ οὐ δι' αὐτόν|, ‘|ἐπ’ αὐτῷ λέγει|’",
        "un po' di vino|, va' via|, perche' goin' ג'ורג' בא",
        "‘|un po’ di vino|’ e '|la casa|' e ‚|gut|' '|de|' the dogs|' bowl",
        "Ein- und Ausgang|, talous- ja ``|so|'' l´|eau",
        "Rođen 1990. godine|. Bilo je 1990|.",
    ],
)
def test_tokens(marked):
    assert_tokens(marked)


@pytest.mark.parametrize("query", ["raw-text.xml", "ud-raw-text.xml"])
@pytest.mark.parametrize(
    "marked",
    [
        "I can|not|, Can|not gon|na wan|na got|ta gim|me cannon wannabe cannot@example.org",
        "do|n´t John|´s do|n`t it|`s do|nt I|m you|re that|s its were well IM",
        "At 5|pm on Mon. 10|km 5th 1990s 1990's '68 713-555-0100 1914|-|1918 ***",
        "Oars etc. and rope etc|. Then non-stop e-mail to my-site.org or ann-k@example.org",
    ],
)
def test_english_tokens(marked, query):
    assert_tokens(marked, ROOT / "queries/en" / query)


def test_only_dependencies_part_english_words_at_hyphens():
    marked = "A well|-|known 2.5|-|mile anti-war|-|song by F|-|16 add|-|ons"
    assert_tokens(marked, ROOT / "queries/en/ud-raw-text.xml")
    assert_tokens(marked.replace("|", ""), ROOT / "queries/en/raw-text.xml")


@pytest.mark.parametrize(
    "marked",
    [
        # Lists
        "Bring:|\n• oars, etc.|\n• a long\n  rope|\n• tea",
        "Bring:|\n- oars|\n- rope",
        "* oars|\n* a long\n  rope|\n* tea",
        "Do this|\n1. Row out|\n2. Fish|\n3) go home",
        "He came\n- or so they say - in the year\nof the flood, at the age of\n12.| Then he left.",
        # No capitals
        "ἡ ναῦς πλεῖ.| τίς μένει;| οἱ παῖδες τρέχουσιν.",
        "Κῦρος ἀνέβη.| ὁ δὲ μένει.| Δαρεῖος ἦλθεν.| καὶ εἶπε.",
        "Gallia magna est.| incolae multi sunt.| quid agis?| M. Tullius venit.| tum abiit.",
        "puer est.| quis it?| nemo.",
        "Er kam, vermutl. aus dem französ. geprägten Teil, mit zahlr. alten Booten.",
        "Alas! he said, and “Why?” she asked... and left.",
        "see the misc. notes.| They help.",
        # Quotations
        "船長は「風が強い。港に戻る」と言った。|雨だ。",
        "「彼は『来い。早く』と言った。本当だ。」|雨（強い。寒い）だ。",
        "「閉じない。|雨だ。",
        # Numbers
        "این موضوع در بخش ۴٫۳. روش کار آمده است.| خوب است.",
        "4.3. Methods of work",
        "Chapter 1. The Start",
        "It is in section 4.3.| Smith agrees.",
        "Se on valmis.| 2. Todistus annetaan.| 3. Se riittää.",
        "See p. 12.| Then stop.| How many?| 12.| Good.",
        "Hän asui mm. Turussa.| Se on 5 mm.| Hyvä.",
        "1813 թ. Գյուլիստանի պայմանագիրը։| Լավ։",
        "เกิดวันที่ 5 ม.ค. 2540 ที่บ้าน",
        # Names and emoticons
        "It runs on VB.NET today.| It works.",
        "Kiva.:)| Hyvä :)| Great! 😀| Next. ;-)| Nice :) and warm.",
    ],
)
def test_sentences(marked):
    assert found("s", marked.replace("|", "")) == [each.strip() for each in marked.split("|")]


@pytest.mark.parametrize(("always", "count"), [("yes", 2), ("no", 1)])
def test_an_end_that_holds_always(always, count):
    step = f'<sentences><end regex="!" always="{always}"/><unless left="!"/></sentences>'
    assert cascade.load(step).run("<p><w>a!</w> <w>b</w></p>").xml.count("<s>") == count
