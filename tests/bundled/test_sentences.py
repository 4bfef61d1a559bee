"""The bundled `sentences`."""

import re
from functools import cache
from pathlib import Path

import pytest
from helpers import ROOT, data
from lxml import etree

import cascade
from benchmarks.segmentation import (
    TEXTS,
    TREEBANKS,
    f_score,
    punctuated_sentences,
    scores,
    sentence_score,
)


@cache
def sentences():
    return cascade.load("sentences")


@pytest.mark.parametrize(
    "expected",
    [
        "Dr.|Watson|did|n't|pay|1,000.50|for|John|'s|well-known|book|...",
        "Write|to|ann.k@example.org|or|see|https://example.org/a?b=1|,|e.g.|today|.",
        "Проф.|И.|Петров|е|по-стар|,|т.е.|от|1914|-|1918|г.",
        "L’|homme|qu'|il|voit|aujourd'hui|?!",
        "Мʼята|п'ять|O'Brien|İzmir'de|צה״ל|ג'ירפה|Ինչո՞ւ|می\u200cروم|col·legi|EU:n",
        "Take|.25|of|v3.0.1|,|DO|N'T|add|an|add-on|for|Sung-il",
        "Prends|-le|-moi|,|dira|-t-on|au|rendez-vous",
    ],
)
def test_tokens(expected):
    text = re.sub(r"\|(?=n't|N'T|'s|[,?-]|\.(?!\d))|(?<=[’'-])\|", "", expected).replace("|", " ")
    assert [w.text for w in sentences().run(f"<p>{text}</p>").root.iter("w")] == expected.split("|")


@pytest.mark.parametrize(
    "expected",
    [
        "[Mr. J. Smith came.] [So did I.] [No stop]",
        "[He said no.] [See no. 5, pp. 3 etc. and so on, etc.] [Then go.]",
        '["Why?" she asked.] ["Because."] [(He left.)] [Good.]',
        "[- Ела! - каза той.] [Беше 1998 г.] [„Да“, рече тя.]",
        "[« Viens ! »] [Il vient.] [¿Qué?] [¡Nada!]",
        "[Er kam am 3. Oktober.] [»Gut.«] [»Ja.«]",
        "[1. Это г-н Иванов, и т.д.] [Всё.]",
        "[<hi>Dr</hi>. No is <hi><b>here.</b></hi>] [<hi>Stop</hi>!] <lb/>[Now.]",
        '["<hi>Stop!</hi>"] [He <hi>ran!</hi> and fell.]',
        "<q>[One.] [Two.]</q> [Three.]",
        "[I:One] <hi>[M:two] <b>[F:three.] [I:Four]</b></hi> [F:five.]",
        "[A cat<note>Tom. A pet.</note> Ann saw.<note>Once.</note>] [Fine.]",
        "[Bring:] <list><item>[Seeds]</item><item>[A spade.] [Rope]</item></list> [Thanks.]",
        "[<w>Yes</w><pc>.</pc>] [<w>New York</w> too.]",
        " <lb/> ",
        "[Good.] \u200f",
        "[Έχεις GPS;] [Όχι.] [눈이 온다.][춥다.] [Er liest z. B. Die Welt.]",
        "[وہ گھر گیا۔] [کیا تم آؤ گے؟] [د. احمد آمد.] [خوب است.]",
        "[Ես եկա։] [Նա գնաց:] [Լավ։]",
        "[ሰላም ነው።] [ደህና ነኝ::] [እሺ።]",
        "[Πού είσαι;] [Εδώ, με τον κ. Νίκο.] [Not here; Ann knows.]",
        "[「来い。」と言った。][「はい！」][雨だ。]",
        '[他说："好。"][她走了。]["真的？"]',
        '[비가 온다.] ["가자." 라고 했다.] [좋다.]',
        "[မိုးရွာတယ်၊ အေးတယ်။] [အိမ်မှာနေတယ်။]",
        "[ის მოვიდა 1990 წ. ზაფხულში.] [კარგია!] [ჰო.]",
        "[הוא בא.] [מה קרה?] [כלום.]",
        "[डॉ. राव बी. ए. पास हैं।] [ठीक है॥]",
        "[O 2. Dünya Savaşı'nda doğdu.] [Hän tuli 3. päivänä.]",
        "[Karel IV. zemřel 29. 11. 1378.] [Tak.]",
        "[Sie mag Tiere, u. a. Hunde, seit ihrem 9. Sommer.] [Sie ist 12.] [Hunde bellen.]",
        "[Это хлеб, соль и т. д.] [Всё.] [He lives in the U.S.] [The end.]",
        "[It broke.¹] [It fell.<ref>12</ref>] [It lay.<note>Sic.</note>] [Done.]",
        "[It snowed.] <note>[A guess.] [Or not.]</note> [We stayed.]",
        "[It snowed.]<!-- c --> [We <choice><sic>staid.</sic><corr>stayed</corr></choice>]",
        "<lg><l>[I:The wind]</l><l>[F:Is cold.] [Come in.]</l></lg>",
    ],
)
def test_sentences(expected):
    text = re.sub(r"\[(.:)?|\]", "", expected)
    result = sentences().run(f"<p>{text}</p>")
    found = re.sub(r'<s part="(.)">', r"[\1:", result.xml).replace("<s>", "[").replace("</s>", "]")
    assert re.sub("</?[wp]>", "", found).strip("\n") == re.sub("</?w>", "", expected)
    assert sentences().run(result.xml).xml == result.xml


def test_text_that_is_passed_over_is_reported(caplog):
    sentences().run("<TEI><teiHeader>Title</teiHeader><p>Read.</p> </TEI>")
    assert not caplog.text
    sentences().run("<div><p>One.</p>\n<p>Two.</p>\n<x>Unread</x></div>")
    assert ":3: text that is in no unit was passed over, first of all 'Unread'" in caplog.text


def test_a_speech_in_verse():
    speech = "<sp><speaker>Ann</speaker><l>Go</l><l>home.</l></sp>"
    assert sentences().run(speech).xml.strip() == (
        '<sp><speaker><s><w>Ann</w></s></speaker><l><s part="I"><w>Go</w></s></l>'
        '<l><s part="F"><w>home</w><w>.</w></s></l></sp>'
    )


@pytest.mark.parametrize(("text", "warns"), [("ฝนตก", True), ("今天很冷", True), ("a", False)])
def test_it_says_where_words_need_a_dictionary(text, warns, caplog):
    sentences().run(f"<p>{text}</p>")
    assert ("without a dictionary" in caplog.text) == warns


@pytest.mark.parametrize("language", ["German", "Hindi", "Chinese"])
def test_accuracy_in_other_languages(language):
    assert sentence_score(punctuated_sentences(data(TEXTS[language]))) >= 97


def test_the_header_is_left_alone():
    letter = ROOT / "corpora/letter.xml"
    header, _, text = sentences().run(letter).xml.partition("</teiHeader>")
    assert header == letter.read_text("utf-8").partition("</teiHeader>")[0]
    assert "<w><hi>un</hi>done</w>" in text


def test_it_says_what_it_expected(cli):
    done = cli("run", "sentences", "-", stdin="<TEI><teiHeader><p>A.</p></teiHeader><x>B</x></TEI>")
    assert "expected raw text, or TEI or other XML with its text in paragraphs" in done.stderr


def test_raw_text_and_a_users_abbreviation(cli, files):
    cli("init", ".")
    files({"in.txt": "Ask Brig. Gerard.\n\nHe knows.\n"})
    command = "run", "multiqueries/sentences.xml", "in.txt", "--from", "text"
    assert cli(*command).stdout.count("<s>") == 3
    with Path("queries/any/abbreviations-leading.txt").open("a") as entries:
        entries.write("Brig.\n")
    assert "<s><w>Ask</w> <w>Brig.</w> <w>Gerard</w><w>.</w></s>" in cli(*command).stdout


def test_a_real_play_loses_nothing():
    play = data("xml/dracor-chekhov-medved.xml")
    root = sentences().run(play).root
    assert len(root.findall(".//{*}s")) > len(root.findall(".//{*}p"))
    etree.strip_tags(root, "{*}s", "{*}w")
    assert etree.tostring(root, method="c14n") == etree.tostring(
        etree.parse(play).getroot(), method="c14n"
    )


def test_the_f_score_counts_exact_spans():
    assert f_score(["a", "b c", "d"], ["a", "bcd"]) == pytest.approx(40)


def test_bulgarian_accuracy():
    tokens, whole_sentences = scores(data(TREEBANKS["Bulgarian"]))
    assert tokens >= 99.5
    assert whole_sentences >= 97
