import re

import pytest
from click.testing import CliRunner
from helpers import data

from cascade.cli.diff import command
from cascade.corpus.opening import Corpus
from cascade.workbench.diff.differences import differences
from cascade.workbench.passages import Passages

CAT = '<w pos="DT">the</w> <w pos="NN">cat</w>'


def changes(old, new):
    sides = (Passages(Corpus.of_xml(text, "x").xml) for text in (old, new))
    return [f"{c.kind}: {c.text}" for each in differences(*sides) for c in each.changes]


def test_phrases_lost_and_gained_across_formats(cli, files):
    files(
        {
            "a.conll": "Hi UH O\n\nthe DT B-NP\ncat NN I-NP\n",
            "b.xml": f'<corpus><s><w pos="UH">Hi</w></s>\n<s><DP>{CAT}</DP></s></corpus>',
        }
    )
    done = cli("diff", "a.conll", "b.xml")
    assert done.returncode == 1
    assert done.stdout.splitlines() == [
        "sentence 2 (a.conll:3, b.xml:2)",
        "  - [NP the cat]",
        "  + [DP the cat]",
        "",
        "label     lost   gained",
        "DP           0        1",
        "NP           1        0",
        "all          1        1",
    ]
    same = cli("diff", "a.conll", "-", stdin=cli("convert", "a.conll").stdout)
    assert (same.returncode, same.stdout, same.stderr) == (0, "", "")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            f"<s>{CAT}</s>",
            f"<s>{CAT.replace('NN', 'VB')}</s>",
            'attributes: @pos "NN" → "VB"  in  the [w cat]',
        ),
        ("<s>a</s>", '<s n="1">a</s>', 'attributes: @n none → "1"  in  [s a]'),
        (
            "<s>a b c</s>",
            "<s>a x c</s>",
            "words: a [b] c  →  a [x] c  (phrases and attributes not compared)",
        ),
        ("<s><w>ab</w></s>", "<s><w>a</w><w>b</w></s>", "words: [ab]  →  [a b]"),
        ("<s><A>a</A></s>", "<s><A><A>a</A></A></s>", "gained: [A a]"),
        (
            "<t><h>To our Ann</h><s/></t>",
            "<t><h>To our <name>Ann</name></h><s/></t>",
            "markup: <h> … our Ann  →  <h> … our <name>…",
        ),
        (
            f"<t><h>{'so ' * 60}far</h><s/></t>",
            f"<t><h>{'so ' * 60}near</h><s/></t>",
            "markup: <h> … so far  →  <h> … so near",
        ),
        ("<s><w>.</w></s>", "<s><pc>.</pc></s>", "markup: <w> .  →  <pc> ."),
        ("<t><p>to Rome</p></t>", "<t><p>to <name>Rome</name></p></t>", "gained: to [name Rome]"),
        ("<t><h>A</h><s/></t>", "<t><h>B</h><s/></t>", "markup: <h> A  →  <h> B"),
        ("<t><h>A</h><p/></t>", "<t><h>B</h><p/></t>", "markup: <h> A  →  <h> B"),
        ("<t><s>a</s></t>", "<t><s>a</s><s>b</s></t>", "sentences: only in x: b"),
        (
            '<analyses count="1"><s>a</s></analyses>',
            '<analyses count="2"><s>a</s><s><A>a</A></s></analyses>',
            "analyses: 1 analysis → 2 analyses",
        ),
    ],
)
def test_no_difference_passes_for_none(old, new, said):
    assert changes(old, new) == [said]
    assert changes(old, old) == changes(new, new) == []


def test_each_element_that_differs_is_listed():
    assert changes("<s><A><B>a</B></A></s>", "<s><B><A>a</A></B></s>") == [
        "markup: <A> a  →  <B> a",
        "markup: <B> a  →  <A> a",
    ]
    old = "<t><p>a</p><stage>Bo</stage><stage>Cy</stage></t>"
    new = "<t><p>a</p><pb/><stage><name>Bo</name></stage><stage><name>Cy</name></stage></t>"
    assert changes(old, new)[1:] == [
        "markup: <stage> Bo  →  <stage> <name>…",
        "markup: <stage> Cy  →  <stage> <name>…",
    ]


def test_show_says_when_it_draws_only_the_paragraphs(cli, files):
    files({"a.xml": "<t><p>a</p><stage>b</stage></t>", "b.xml": "<t><p>a</p> </t>"})
    assert "--draw text" in cli("show", "a.xml").stderr
    assert "--draw text" not in cli("show", "b.xml").stderr


def test_a_sentence_moved_to_another_paragraph():
    assert changes("<t><p><s/><s/></p><p><s/></p></t>", "<t><p><s/></p><p><s/><s/></p></t>")


def test_spelling_of_the_xml_is_no_difference():
    old = '<t a="1" b="2"><s><w x="1" y="2">a</w><w>b</w></s><s/></t>'
    new = "<t b='2' a='1'>\n<s> <w y='2' x='1'>a</w> <!--c--><w>b</w></s><!--d--> <s/>\n</t>"
    assert changes(old, new) == []


def test_folders_and_control_characters(files):
    files({"a/1.xml": "<s>x&#x9b;</s>", "b/1.xml": "<s><A>x&#x9b;</A></s>", "b/2.xml": "<s/>"})
    done = CliRunner().invoke(command, ["a", "b"])
    assert done.exit_code == 1
    assert "+ [A x\\x9b]" in done.output
    assert "2.xml\n  ~ sentences: only in b" in done.output
    assert CliRunner().invoke(command, ["a", "b/1.xml"]).exit_code == 2


def test_bad_input_is_not_a_difference(cli, files):
    files({"a.xml": "<t><s>a</s>\n<s></t>"})
    done = cli("diff", "a.xml", "a.xml")
    assert done.returncode == 2 and done.stderr.startswith("a.xml:2: not well-formed")


def test_totals_agree_with_the_chunk_tags_of_a_real_corpus(cli, files):
    text = "\n\n".join(data("conll2000/train.txt").read_text().split("\n\n")[:200]) + "\n"
    files({"a.conll": text, "b.conll": text.replace("-VP\n", "-VG\n")})
    totals = re.findall(r"^(\w+) +(\d+) +(\d+)$", cli("diff", "a.conll", "b.conll").stdout, re.M)
    n = str(text.count(" B-VP\n"))
    assert totals == [("VG", "0", n), ("VP", n, "0"), ("all", n, n)]
