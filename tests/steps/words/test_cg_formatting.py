"""What <cg> does with the text and the markup between words."""

import random
import re
import shutil
import subprocess

import pytest
from helpers import load_error, run

import cascade

AFTER, BEFORE = (f'ADDCOHORT ("<x>" "x" X) {side} (B) ;' for side in ("AFTER", "BEFORE"))
REMOVE = "REMCOHORT (B) ;"
LAST = 'ADD (L) (<<<) ; ADD (W) (*) (-1W (A)) ; DELIMITERS = "<.>" ;'


def query(rules):
    return f"<cg><![CDATA[{rules}]]></cg>"


def in_full(text, word):
    """Spell out each of the words a, b, c, x and the stop, unless it is in a longer word."""
    return re.sub(r"(?<![\w<:/])[abcx.](?![\w>])|(?<=[abcx])\.", lambda m: word(m[0]), text)


def apertium(text):
    return in_full(text, lambda form: f"^{form}/{form}<{form.upper()}>$")


def cg(text):
    lines = "".join(line + "\n" for line in text.split("|"))
    return in_full(lines, lambda form: f'"<{form}>"\n\t"{form}" {form.upper()}')


def xml(text):
    return in_full(text, lambda form: f'<w lemma="{form}" pos="{form.upper()}">{form}</w>')


@pytest.fixture
def through(tmp_path):
    def edited(rules, text, format):
        (tmp_path / f"in.{format}").write_text(text, encoding="utf-8")
        cascade.load(query(rules)).run(tmp_path / f"in.{format}").write(tmp_path / f"out.{format}")
        return (tmp_path / f"out.{format}").read_text(encoding="utf-8")

    return edited


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        (REMOVE, "a [<i>]b[<\\/i>] c\n", "a [<i>][<\\/i>] c\n"),
        (REMOVE, "[0]b[1] c\n", "[0][1] c\n"),
        (REMOVE, "a. b[1] c\n", "a. [1] c\n"),
        (REMOVE, "[0]b[1]\n", "[0][1]\n"),
        (REMOVE, "a[1]b\n", "a[1]\n"),
        (REMOVE, "a.\nb\n\nc.\nb\n", "a.\n\n\nc.\n\n"),
        (REMOVE, "a b b c\n", "a c\n"),
        (REMOVE, "a [[t:1]]b[[/]] [[t:2]]c\n", "a [[t:2]]c\n"),
        ("REMCOHORT (.) ;", "a.\nc\n", "a\nc\n"),
        (BEFORE, "a [[t:1]]b\n", "a x [[t:1]]b\n"),
        (BEFORE, "[0][[t:1]]b\n", "[0]x [[t:1]]b\n"),
        (BEFORE + 'DELIMITERS = "<.>" ;', "a.[1]\nb\n", "a.[1]\nx b\n"),
        (AFTER, "a b.\n", "a b x.\n"),
        (AFTER, "b[1] [[t:1]]c\n", "b[1] x [[t:1]]c\n"),
        (AFTER, "[[t:1]]b[[/]][1]\n", "[[t:1]]b[[/]] x[1]\n"),
        (AFTER + REMOVE, "a [1]b[2] c\n", "a [1]x[2] c\n"),
    ],
)
def test_apertium_s_blanks_stay_in_place(through, rules, text, expected):
    assert through(rules, apertium(text), "apertium") == apertium(expected)


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        (REMOVE, "t0|b|t1|c|t2|b|t3", "t0|t1|c|t2|t3"),
        (REMOVE, "a|t1|b||c", "a|t1||c"),
        (REMOVE, "a|b", "a"),
        (REMOVE, "a|.|b", "a|."),
        (REMOVE, "a|.|b||c", "a|.||c"),
        (AFTER, "b|t1||c", "b|t1|x||c"),
        (AFTER, "b|<STREAMCMD:FLUSH>|c", "b|x|<STREAMCMD:FLUSH>|c"),
        (AFTER + "TEXT-DELIMITERS = /<.s>/r ;", "b|t1|</s>|c", "b|t1|x|</s>|c"),
        (BEFORE + "TEXT-DELIMITERS = /<.s>/r ;", "a|</s>|<s>|b", "a|</s>|<s>|x|b"),
    ],
)
def test_cg_s_lines_of_text_stay_in_place(through, rules, text, expected):
    assert through(rules, cg(text), "cg") == cg(expected)


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        (REMOVE, "<s>b a b c b</s>", "<s>a c</s>"),
        (REMOVE, "<s>a<hi>b </hi><!--1-->c</s>", "<s>a<hi> </hi><!--1-->c</s>"),
        (REMOVE, "<s>\n  a\n  b\n</s>", "<s>\n  a\n</s>"),
        (REMOVE, '<s>a <w pos="B">e<pb/>r<!--1--></w></s>', "<s>a <pb/><!--1--></s>"),
        (REMOVE, '<s>a <w pos="B" part="I">e</w><lb/><w part="F">r</w></s>', "<s>a <lb/></s>"),
        (AFTER, "<s>\n  b\n  c\n</s>", "<s>\n  b\n  x\n  c\n</s>"),
        (AFTER, "<s>b.</s>", "<s>b x.</s>"),
        (
            AFTER,
            "<s><choice><sic>a</sic><corr>b</corr></choice></s>",
            "<s><choice><sic>a</sic><corr>b</corr></choice> x</s>",
        ),
        (AFTER + REMOVE, "<s>a <hi>b</hi> c</s>", "<s>a <hi>x</hi> c</s>"),
        (BEFORE + 'DELIMITERS = "<.>" ;', "<p><s>a.</s><s>b</s></p>", "<p><s>a.</s><s>x b</s></p>"),
        (
            'SUBSTITUTE ("<er>") ("<eh>") (B) ;',
            '<s><w pos="B">e<pb/>r</w></s>',
            '<s><w pos="B">eh<pb/></w></s>',
        ),
    ],
)
def test_markup_and_spaces_stay_in_place(rules, text, expected):
    def spelled(short):
        parts = re.split(r"(<w .*?</w>)", short)
        return "".join(part if part.startswith("<w ") else xml(part) for part in parts)

    assert run(query(rules), spelled(text)) == spelled(expected)


def test_a_form_is_changed_where_the_dialect_keeps_it():
    token = '<token id="1"><word>er</word><lemma>er</lemma><POS>B</POS></token>'
    text = f'<sentences><sentence id="1"><tokens>{token}</tokens></sentence></sentences>'
    text = f"<root><document>{text}</document></root>"
    found = run(query('SUBSTITUTE ("<er>") ("<eh>") (B) ;'), text)
    assert found == text.replace("<word>er", "<word>eh")


@pytest.mark.skipif(not shutil.which("vislcg3"), reason="needs CG-3")
def test_commands_and_text_delimiters_are_obeyed_as_by_vislcg3(through, tmp_path):
    commands = [f"<STREAMCMD:{name}>" for name in ("FLUSH", "SETVAR:v=1", "REMVAR:v")]
    # vislcg3 crashes if text follows a text delimiter.
    lines = [*"aabbcc.", "a|</s>|b", "b|the END|c", "t1", *commands, " <STREAMCMD:FLUSH>"]
    lines.append("<STREAMCMD:IGNORE>|b|<STREAMCMD:RESUME>")
    text = cg("|".join(random.Random(1).choices(lines, k=400)))

    def analyses(stream):
        return re.findall(r'(?m)^(?:"<|\t").*', stream)

    for rules in (LAST, f"{LAST} TEXT-DELIMITERS = /^<.s/r /end/ri ; {AFTER} {BEFORE}"):
        (tmp_path / "g.cg3").write_text(rules)
        command = ["vislcg3", "-g", tmp_path / "g.cg3"]
        theirs = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
        assert analyses(through(rules, text, "cg")) == analyses(theirs.stdout)


def test_what_follows_exit_is_passed_on_untouched(through):
    text = "a|b|<STREAMCMD:EXIT>|b|<STREAMCMD:RESUME>|b"
    assert through(REMOVE, cg(text), "cg") == cg(text.replace("b|", "", 1))


def test_text_delimiters_are_regular_expressions():
    assert "takes only regular expressions" in str(load_error("<cg>TEXT-DELIMITERS = s ;</cg>"))
