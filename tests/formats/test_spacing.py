"""Where no space follows a word, every format that can say so does."""

import gzip
import io
import random
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import data
from lxml import etree
from udtools import Validator

from cascade.cli import main
from cascade.corpus import batches, writing_ahead
from cascade.document.words.dialect import PLAIN
from cascade.document.words.sentence import read_texts

DU = '<w{}>du<w norm="de" pos="P"/><w norm="le" pos="D"/></w>'
AL_MAR = (
    "1\tVa\t_\t_\t_\t_\t_\t_\t_\tCorrectSpaceAfter=No\n"
    "2-3\tal\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "2\ta\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "3\tel\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "4-6\tdamelo\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
    "4\tda\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "5\tme\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "6\tlo\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "7\t.\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
)


@pytest.fixture
def written(files):
    def write(text, name="in.xml", to="conllu", query=None):
        files({name: text})
        command = ["run", query, "--jobs", "1"] if query else ["convert"]
        done = CliRunner().invoke(main, [*command, name, "--to", to, "-o", "out"])
        assert done.exit_code == 0, done.output
        return Path("out").read_text("utf-8")

    return write


def joined(conllu):
    """The forms, with + after each that has SpaceAfter=No."""
    rows = [line.split("\t") for line in conllu.splitlines() if "\t" in line]
    return " ".join(row[1] + "+" * ("SpaceAfter=No" in row[9].split("|")) for row in rows)


def words(text):
    """Each [word] as an element."""
    return text.replace("[", "<w>").replace("]", "</w>")


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        ("<s>[We] [go][,] [too][.]</s>", "We go+ , too+ ."),
        ("<s>[She]['s ][in]<c>, </c>[now]<c>.</c></s>", "She+ 's in+ , now+ ."),
        ('<s>[a]<c type="space"> </c>[b]<c> </c>[c][!]</s>', "a b c+ !"),
        ("<s><NP>[(]<hi>[a]</hi></NP><!-- c -->[)] [b]</s>", "(+ a+ ) b"),
        ('<s>[a] [b]<lb/>[c]<lb break="no"/>[d]<gap/>[e]</s>', "a b c+ d e"),
        ("<s><l>[a] [b][,]</l><l>[c]</l></s>", "a b+ , c"),
        ("<s>so ([a]) b</s>", "so (+ a+ ) b"),
        ('<s>[a]\n<w join="both">-</w>\n[b]\n<w join="left">.</w></s>', "a+ -+ b+ ."),
        ('<s>[a] <w join="left">b</w>[.]</s>', "a+ b+ ."),
        (f"<s>[a] {DU.format('')}[,] {DU.format('')} [b]</s>", "a du+ de le , du de le b"),
        (f"<s>{DU.format('')}[!]</s>", "du+ de le !"),
        (f'<s>{DU.format("")}\n<w join="left">!</w></s>', "du+ de le !"),
        ("<p>[a] [b][.]</p><p>[c]</p>", "a b+ . c"),
        ("<p><s>[a] [b][.]</s><s>[C]</s> <s>[d]</s></p><p><s>[e]</s></p>", "a b+ .+ C d e"),
        ("<s>[a] [b][.]</s><s>[c] [d]</s>", "a b+ . c d"),
        ("<s>[Gulls][swim][,][dive][.]</s> <s>[Oh][,][no]</s>", "Gulls swim , dive . Oh , no"),
        ("<s>\n[We]\n[go]\n[.]\n</s>", "We go ."),
        ("<s><NP>[a]\n[b]</NP><VP>[c]</VP></s>", "a b c"),
        ("<s>[Do][n't][!]</s>", "Do+ n't+ !"),
        ("<p><s>[我][用][Linux][。]</s><s>[好]</s></p>", "我+ 用+ Linux+ 。+ 好"),
        ('<s comments="# sent_id = 1">[我][用]</s>', "我 用"),
    ],
)
def test_conllu_has_the_spacing_of_xml(written, xml, expected):
    assert joined(written(f"<text>{words(xml)}</text>")) == expected


@pytest.mark.parametrize("name", ["in.txt", "in.xml"])
def test_the_text_of_tokenized_sentences_is_the_source_and_is_valid(written, name):
    sentences = ['She said: "Don\'t (ever) go!"', "It costs $5, or 4%.", "Fine."]
    text = " ".join(sentences)
    source = text if name == "in.txt" else f"<p>{text.replace('ever', '<hi>ever</hi>')}</p>"
    conllu = written(source, name, query="sentences")
    assert re.findall("# text = (.*)", conllu) == sentences

    def complaints(conllu):
        state = Validator(lang="ud", level=2, output=None).validate_file_handle(io.StringIO(conllu))
        return {each.testid for each in state.error_tracker if "text" in each.testid} | {
            each.testid for each in state.error_tracker if "spaceafter" in each.testid
        }

    # The validator reads the text only of sentences that are trees.
    trees = re.sub(
        r"(?m)^(\d+)(\t[^\t]+\t_)\t_\t_\t_\t_\t_",
        lambda row: f"{row[1]}{row[2]}\tX\t_\t_\t{int(row[1]) - 1}\tdep",
        conllu,
    )
    assert not complaints(trees)
    assert complaints(trees.replace("SpaceAfter=No", "_"))


def test_chinese_raw_text_has_no_spaces(written):
    conllu = written("我喜欢猫。他很好。\n\n好。\n", "in.txt", query="sentences")
    assert joined(conllu) == "我喜欢猫+ 。+ 他很好+ 。 好+ 。"


def test_workers_give_the_spacing_that_one_writer_does(written, files, monkeypatch):
    files({"q.xml": '<multiquery unit="s"><set attribute="n" value="1"/></multiquery>'})
    pieces = [words("<s>[a] [b][.]</s>")] * 4 + [" ", "\n", "<lb/>", "<pb break='no'/>", "</p><p>"]
    xml = f"<text><p>{''.join(random.Random(1).choices(pieces, k=400))}</p></text>"
    monkeypatch.setattr(batches, "_CHARACTERS", 400)
    shared = written(xml, query="q.xml")
    monkeypatch.setattr(writing_ahead, "_stands_alone", lambda _: False)
    assert shared == written(xml, query="q.xml") == written(xml)
    assert ".+" in joined(shared)


def test_conllu_comes_back_through_xml(written):
    assert written(written(AL_MAR, "in.conllu", "xml")) == AL_MAR


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ('<set attribute="n" value="1"/>', "Va al damelo."),
        ('<remove select="w[@id = 3]"/>', "Va a damelo."),
        ('<remove select="w[@id = 2]"/>', "Va el damelo."),
        ('<remove select="w[@id = 5]"/>', "Va al dalo."),
        ('<remove select="w[@id > 5]"/>', "Va al dame"),
        ("""<grammar><rule match='"el", "da"'><X>\\w</X></rule></grammar>""", "Va al damelo."),
    ],
)
def test_text_has_multiword_tokens_as_edits_leave_them(written, files, step, expected):
    files({"q.xml": f'<multiquery unit="s">{step}</multiquery>'})
    assert written(AL_MAR, "in.conllu", "text", "q.xml") == expected + "\n"


@pytest.mark.parametrize("around", ["s", "p"])
def test_text_has_contractions(written, around):
    content = words("[Près]\n" + DU.format("") + "\n[lac]\n" + DU.format(' join="right"') + "\n[.]")
    assert written(f"<{around}>{content}</{around}>", to="text") == "Près du lac du.\n"


def test_apertium_has_no_blank_between_joined_words(written):
    xml = '<s><w misc="SpaceAfter=No">a</w> <w>b</w> <w join="left">c</w> <w>d</w></s>'
    assert written(xml, to="apertium") == "^a/*a$^b/*b$^c/*c$ ^d/*d$\n"


@pytest.mark.parametrize("treebank", ["de_gsd", "he_iahltwiki", "tr_boun"])
def test_the_text_of_a_treebank_is_what_it_states(written, treebank):
    whole = gzip.decompress(data(f"open/ud/{treebank}-ud-dev.conllu.gz").read_bytes()).decode()
    conllu = "\n\n".join(whole.split("\n\n")[:150]) + "\n\n"
    stated = re.findall("(?m)^# text = (.*)", conllu)
    lines = written(conllu, "in.conllu", "text").splitlines()
    assert [line.split() for line in lines] == [line.split() for line in stated]


def test_heads_that_name_their_words_are_renumbered_with_a_contraction():
    parts = '<w id="b" norm="a" dephead="d"/><w id="c" norm="el" dephead="d"/>'
    text = f'<s><w id="a" dephead="0">va</w> <w>al{parts}</w> <w id="d" dephead="a">mar</w></s>'
    words = read_texts(etree.fromstring(text), PLAIN)[0].words
    assert [word.attributes["dephead"] for word in words] == ["0", "4", "4", "1"]
