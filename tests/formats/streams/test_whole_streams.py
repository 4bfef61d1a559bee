"""A stream comes back as it was, apart from what is edited."""

import random
from collections import Counter

import pytest
from helpers import data

import cascade
from cascade.base.errors import CascadeError
from cascade.formats.base import ReadOptions, WriteOptions
from cascade.formats.building import Converted
from cascade.formats.guessing import FORMATS
from cascade.formats.splitting import numbered
from cascade.formats.stretches import stretches


def as_xml(text, format, options=None):
    chunks = FORMATS[format].read(numbered([text]), options or ReadOptions("in"))
    corpus = Converted(chunks, "in", {})
    return corpus.restore("".join(corpus.body))


def written(xml, format):
    options = WriteOptions("in", Counter())
    text = "".join(FORMATS[format].write([xml], options))
    assert not +options.left_out
    return text


def edited(text, format, rules):
    query = cascade.load(f"<cg><![CDATA[{rules}]]></cg>")
    return written(query.run(as_xml(text, format)).xml, format)


def some(rng, choices, least, most):
    return "".join(rng.choices(choices, k=rng.randint(least, most)))


def apertium_stream(rng):
    letters = [*"ab.é;%&\"'*@#+ {", r"\*", r"\/", r"\@", r"\#", r"\+", r"\\", r"\$", r"\<", "%3B"]
    tags = ["<n>", "<pl>", "<@x>", "<a b>", r"<a\>>", r"<\@y>", "<a/b>", '<+ "x">', "<A=b>"]
    blanks = [" ", " ", "\n", "\n\n", "\t", "^$", "[<b>]", "[\n^x$\\]\n]", "[[t:1]]", "[[/]]"]
    blanks += ["\\^", "\\\n", "[]", "]", "$", "[[a\nb]]", "&"]

    def part():
        queue = rng.choice(["", "", "# up", r"# a\+b"])
        return some(rng, letters, 0, 3) + some(rng, tags, 1, 3) + queue

    def unit():
        form = rng.choice("ab.") + some(rng, letters, 0, 2)
        readings = ["+".join(part() for _ in range(rng.choice([1, 1, 3]))) for _ in range(2)]
        fields = rng.choices([*readings, "*" + form, "", "a<n>"], k=rng.randint(0, 3))
        return "^" + "/".join([form + rng.choice(["", "", "<n><m>", "<v># up"]), *fields]) + "$"

    units = [unit() + some(rng, blanks, 0, 3) for _ in range(8)]
    return some(rng, blanks, 0, 2) + "".join(units) + "\n"


def cg_stream(rng):
    texts = ["", " ", "\t", ": ", ';\t"x" n', "<s>", "a & b", "<STREAMCMD:FLUSH>"]
    texts += ['<STREAMCMD:IGNORE>\n"<b\n\n"<.>"\n"<c>"\n<STREAMCMD:RESUME>', "<STREAMCMD:SETVAR:a>"]
    tags = [" n", " pl", "  @x", "\t<W:1>", " +", ' "b"', " ", " a;b", " %3B", "\u00a0n"]
    lines = rng.choices(texts, k=rng.randint(0, 2))
    for _ in range(8):
        form = rng.choice(["a", ".", "a  b", " a", '"', "a>"])
        lines.append(f'"<{form}>"' + some(rng, tags[:7], 0, 1))
        for _ in range(rng.randint(0, 4)):
            indent = rng.choice(["\t", "\t", "\t\t", "  ", "\t\t\t"])
            reading = f'{indent}"{rng.choice(["a", "", "a b", "a;%"])}"' + some(rng, tags, 0, 3)
            lines.append(rng.choice([reading, reading, reading, rng.choice(texts)]))
    return "\n".join(lines) + "\n"


STREAMS = [("apertium", apertium_stream), ("cg", cg_stream)]


@pytest.mark.parametrize(("format", "make"), STREAMS)
def test_awkward_streams_come_back_whole_and_in_pieces(format, make):
    for seed in range(150):
        text = make(random.Random(seed))
        assert written(as_xml(text, format), format) == text
        pieces = stretches(iter([text]), FORMATS[format], ReadOptions("in"), 1)
        assert "".join(written(as_xml(p.text, format, p.options), format) for p in pieces) == text


@pytest.mark.parametrize("language", ["bre", "eng", "nob-syn", "rus", "sme", "spa"])
def test_real_streams_come_back(language):
    text = data(f"cg/{language}/input.cg").read_text(encoding="utf-8")
    text = text[: text.index("\n", min(len(text) - 1, 20_000)) + 1]
    assert written(as_xml(text, "cg"), "cg") == text


@pytest.mark.parametrize(
    ("text", "rules", "expected"),
    [
        (r"^\*/\*<sym>/@\#<n>$", "SELECT (sym) ;", r"^\*/\*<sym>$"),
        (r"^a@/@\#<\%n>/b<v>$", "ADD (x) (%n) ;", r"^a@/@\#<\%n><x>/b<v>$"),
        ("^a/a<v># b/c# d<v>$", "ADD (x) (v) ;", "^a/a<v><x># b/c# d<v><x>$"),
        ("^a/a<x><y z>/b<n>$", "REMOVE (n) ;", "^a/a<x><y z>$"),
        ("^casa<n><f>/home<n>/house<n>$", 'SELECT ("house") ;', "^casa<n><f>/house<n>$"),
        ("^ir<v># a/go<v>/be<v>$", 'SELECT ("go") (0 ("<ir# a>")) ;', "^ir<v># a/go<v>$"),
        ("^se/<prn>/saber<v>$", "SELECT (prn) ;", "^se/<prn>$"),
        ("^de<pr>//of<pr>$", "REMOVE (pr) ;", "^de<pr>/$"),
        ("^a<n>$", "COPY (x) (n) - (x) ;", "^a/a<n>/a<n><x>$"),
    ],
)
def test_only_the_edit_shows_in_apertium_s_stream(text, rules, expected):
    assert edited(text + "\n", "apertium", rules) == expected + "\n"


@pytest.mark.parametrize(
    ("rules", "old", "new"),
    [
        ("REMOVE (v) ;", '  "b"  v \n    "c" p\n', ""),
        ("REMOVE (n) ;", '  "a" n \n', ""),
        ("ADD (x) (n) ;", '"a" n \n', '"a" n x \n'),
        ("SELECT (q) ;", '  "a" n \n; gone\n  "b"  v \n    "c" p\n', "; gone\n"),
        ('APPEND ("d" y) (q) ;', '  "" q\n', '  "" q\n  "d" y\n'),
    ],
)
def test_only_the_edit_shows_in_cg_s_stream(rules, old, new):
    text = '"<a>" \n  "a" n \n; gone\n  "b"  v \n    "c" p\n  "" q\n</s>\n'
    assert edited(text, "cg", rules) == text.replace(old, new)


def test_a_word_bound_blank_is_on_its_word_and_an_empty_unit_is_a_blank():
    assert as_xml("^a/a<n>$[[t:1]]^b/b<n>$[[t:2]]^$\n", "apertium").splitlines()[1] == (
        '<s><w lemma="a" pos="n" join="right">a</w> '
        '<w lemma="b" pos="n" bound-blank="[[t:1]]" blank="[[t:2]]^$&#10;">b</w></s>'
    )


def test_a_stream_that_is_all_ignored_is_refused_by_the_command_s_name():
    with pytest.raises(CascadeError, match="<STREAMCMD:IGNORE> leaves no word"):
        as_xml('<STREAMCMD:IGNORE>\n"<a>"\n', "cg")
