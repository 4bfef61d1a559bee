"""A file that is written over keeps its encoding and its spacing, and loses nothing."""

import gzip
import io
import random
from contextvars import copy_context
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

import cascade
from cascade.cli import main
from cascade.document.roundtrip.character_references import with_references
from cascade.files import reading, respacing

MARK = '<set select="//w" attribute="n" value="ж"/>'
RETAG = """<set select="//w[. = 'b']" attribute="pos" value="{}"/>"""


def command(*arguments):
    """Run it in a context of its own, so that --encoding does not outlast it."""
    return copy_context().run(CliRunner().invoke, main, arguments, catch_exceptions=False)


def in_place(files, query, name, data, *options):
    files({"q.xml": query, name: data})
    done = command("run", "q.xml", name, "-o", name, "-j1", *options)
    return done, Path(name).read_bytes()


@pytest.mark.parametrize(
    ("start", "encoding", "value", "options"),
    [
        ("<?xml version='1.0' encoding='iso-8859-1'?>\r\n", "latin-1", "&#1078;", []),
        ('<?xml version="1.0" encoding="ISO-8859-1"?><!-- “ -->', "cp1252", "&#1078;", []),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>', "utf-8", "ж", []),
        ("", "mac-roman", "&#1078;", ["--encoding", "mac-roman"]),
        ("", "cp1252", "&#1078;", []),
        ("\ufeff", "utf-8", "ж", []),
        ('\ufeff<?xml version="1.0" encoding="UTF-16"?>\n', "utf-16-be", "ж", []),
        ('<?xml version="1.0" encoding="UTF-16LE"?>\n', "utf-16-le", "ж", []),
        ("\ufeff", "utf-32-le", "ж", []),
    ],
)
def test_xml_keeps_its_encoding(files, start, encoding, value, options):
    text = start + "<s>Créée en <w{}>été</w></s>\r\n"
    done, data = in_place(files, MARK, "a.xml", text.format("").encode(encoding), *options)
    assert (done.exit_code, data) == (0, text.format(f' n="{value}"').encode(encoding))


def test_a_code_page_that_shows_late_is_that_of_the_whole_result(files, monkeypatch):
    monkeypatch.setattr(reading, "CHUNK_BYTES", 1 << 10)
    text = "<c><s><w{}>a</w></s>" + "<s>filler</s>\n" * 6000 + "<s>été</s></c>"
    query = '<multiquery unit="s"><set select="//w" attribute="n" value="é"/></multiquery>'
    _, data = in_place(files, query, "a.xml", text.format("").encode("cp1252"))
    assert data == text.format(' n="é"').encode("cp1252")


def test_references_leave_the_meaning_as_it_was():
    text = "<s a='ж>' b=\"é\">жa<![CDATA[<ж]]ж>]]><!-- é -->𝄞</s>"
    narrow = "".join(with_references(text, "latin-1")).encode("latin-1").decode("latin-1")
    assert etree.tostring(etree.XML(narrow)) == etree.tostring(etree.XML(text))


LATIN = b'<?xml version="1.0" encoding="latin1"?>\n<s>\n<w>\xe9</w></s>'


@pytest.mark.parametrize(
    ("query", "name", "data", "options", "message"),
    [
        (MARK.replace('"n"', '"ж"'), "a.xml", LATIN, [], "line 3 of the result has 'ж' (U+0436)"),
        (RETAG.format("Ж"), "a.tt", b"\xe9t\xe9\tN\tx\nb\tN\tb\n", [], "line 2 of the result"),
        (MARK, "a.xml", b'<!DOCTYPE s [<!ENTITY e "x">]><s>&e;</s>', ["--flat"], "its entities"),
        (MARK, "a.conll", b"a DT O\n\n", [], "would leave out: @n (1)"),
        (MARK, "a.xml", LATIN, ["--to", "conllu"], "this xml would be replaced by conllu"),
        (MARK, "a.conll", b"a DT O\n\n", ["--to", "xml"], "this conll would be replaced by xml"),
        (
            RETAG.format("X"),
            "a.conll",
            b"b DT O\n\n# end\n",
            [],
            "a.conll:3: this line has '# end'",
        ),
        (RETAG.format("X"), "a.conll", b"b DT O\nc\x01 DT O\n", [], "a.conll:2: this line has"),
        (RETAG.format("X"), "a.tt", b"<p>\nb\tN\tb\n</p>\n", [], "would leave out: <p> (1)"),
        (MARK.replace("//w", "//p"), "notes", b"Some words.\n", [], "would leave out: @n (1)"),
    ],
)
def test_a_loss_is_refused(files, query, name, data, options, message):
    done, after = in_place(files, query, name, data, *options)
    assert (done.exit_code, after) == (2, data)
    assert message in done.stderr
    assert "-o OTHER" in done.stderr
    assert sorted(path.name for path in Path().iterdir()) == sorted([name, "q.xml"])


@pytest.mark.parametrize(
    ("query", "after"),
    [
        (RETAG.format("X"), b"\na\tN\tO\r\nb\tX\tO \n\n\nc\tN\tO"),
        ("<remove select=\"//w[. = 'a']\"/>", b"\nb\tN\tO \n\n\nc\tN\tO"),
        (
            "<insert select=\"//w[. = 'c']\" at='after'><w pos='V'>d</w></insert>",
            b"\na\tN\tO\r\nb\tN\tO \n\n\nc\tN\tO\nd\tV\tO\n\n",
        ),
    ],
)
def test_only_the_edit_shows(files, query, after):
    done, data = in_place(files, query, "a.conll", b"\na\tN\tO\r\nb\tN\tO \n\n\nc\tN\tO")
    assert (done.exit_code, data) == (0, after)


def test_respacing_changes_no_field_and_no_sentence(monkeypatch):
    monkeypatch.setattr(respacing, "_WINDOW", 7)
    chance = random.Random(1)
    for _ in range(200):
        old = [f"{chance.choice('abcdef')} N\n" + "\n" * chance.randint(0, 1) for _ in range(30)]
        source = "".join(old).replace(" ", "\t").replace("\n\n", "\n\n\n")
        new = "".join(chance.choice([line, line, line, "", "x V\n" + line]) for line in old)
        texts = (respacing.filled_lines(io.StringIO(each)) for each in (source, "".join(old), new))
        result = "".join(respacing.respaced(*texts, "\n"))
        assert result.replace("\t", " ").replace("\n\n\n", "\n\n") == new


def test_a_column_may_be_added_with_a_warning(files):
    done, data = in_place(files, RETAG.format("X"), "a.conll", b"the DT\nb NN\n\n")
    assert (done.exit_code, data) == (0, b"the DT O\nb X O\n\n")
    assert "a.conll:1: this line has 'the DT'" in done.stderr


def test_each_of_several_files_keeps_its_own_or_is_refused(files):
    row = "1\t{}\t_\tX\t{}\t_\t0\troot\t_\t_\r\n2\tb\t_\tX\t{}\t_\t1\tdep\t_\t_\r\n\r\n"
    text, edited = (row.format("été", "N", tag) * 900 for tag in "NЖ")
    query = f'<multiquery unit="s">{RETAG.format("Ж")}</multiquery>'
    files({"q.xml": query, "c/1.conllu": text.encode("cp1252")})
    files({"c/2.conllu": text.encode("utf-16"), "c/3.conllu": gzip.compress(text.encode())})
    done = command("run", "q.xml", "c", "-o", "c", "--to", "conllu", "-j2")
    assert (done.exit_code, Path("c/1.conllu").read_bytes()) == (2, text.encode("cp1252"))
    assert Path("c/2.conllu").read_bytes() == edited.encode("utf-16")
    assert gzip.decompress(Path("c/3.conllu").read_bytes()) == edited.encode()


def test_elsewhere_the_encoding_is_kept_on_request(files):
    files({"a.conll": "кот N O\r\n".encode("cp1251")})
    convert = "convert", "a.conll", "--encoding", "cp1251"
    assert "кот".encode() in command(*convert).stdout_bytes
    xml = command(*convert, "--keep-encoding").stdout_bytes
    assert xml.startswith(b'<?xml version="1.0" encoding="windows-1251"?>\r\n<corpus>\r\n')
    assert etree.XML(xml).findtext("s/w") == "кот"


def test_export_keeps_the_encoding_on_request(files):
    files({"a.xml": LATIN})
    cascade.Treebank(None, "a.xml").close()
    assert command("export", "a.xml", "--keep-encoding").stdout_bytes == LATIN


def test_a_unit_that_fails_stays_as_it_was(files):
    query = '<multiquery unit="s"><remove select="w"/><goto label="backtrack"/></multiquery>'
    done, data = in_place(files, query, "a.conll", b"a\tDT\tO\n")
    assert (done.exit_code, data) == (1, b"a\tDT\tO\n")


def test_a_script_writes_in_place_as_the_command_does(files):
    files({"a.xml": LATIN, "a.txt": "a\tDT\tO\nb\tNN\tO\n"})
    again = cascade.load("<remove select='//x'/>")
    again.run(cascade.load(MARK).run("a.xml")).write("a.xml")
    assert Path("a.xml").read_bytes() == LATIN.replace(b"<w>", b'<w n="&#1078;">')
    with pytest.raises(cascade.CascadeError, match="would leave out: @n"):
        cascade.load(MARK).run("a.txt").write("a.txt")
    cascade.load(RETAG.format("X")).run("a.txt").write("a.txt")
    assert Path("a.txt").read_text() == "a\tDT\tO\nb\tX\tO\n"


@pytest.mark.parametrize("format", ["treetagger", "vertical"])
def test_escapes_outlast_an_edit_of_their_line(files, format):
    text = "R&amp;D\t{0}\tR&D\n<\t{0}\t<\n&#233;\t{0}\t&eacute;\n&lt;\t{0}\t>\n"
    text = f"<s n='&#38;'>\n{text}</s>\n" if format == "vertical" else text + "\n"
    files({"a": text.format("N"), "q.xml": '<set select="//w" attribute="pos" value="X"/>'})
    done = command("run", "q.xml", "a", "--from", format, "--to", format)
    assert (done.stdout, done.stderr) == (text.format("X"), "")


def test_a_vertical_of_bare_forms_takes_new_tags(files):
    files({"a.vrt": "<s>\na\nb\n</s>\n", "q.xml": RETAG.format("X")})
    done = command("run", "q.xml", "a.vrt", "--to", "vertical")
    assert (done.stdout, done.stderr) == ("<s>\na\nb\tX\n</s>\n", "")
    files({"a.vrt": "<!-- #vrt positional-attributes: word -->\n<s>\na\nb\n</s>\n"})
    assert "@pos (1). To write an" in command("run", "q.xml", "a.vrt", "--to", "vertical").stderr


def test_a_folder_says_which_of_its_files_are_not_edited_in_place(files, cli):
    files({"q.xml": '<rename select="//NP" to="X"/>', "trees/a.mrg": "( (NP (N a)))\n"})
    assert not cli("run", "q.xml", "trees", "-o", "trees", "--to", "brackets").stderr
    assert Path("trees/a.mrg").read_text() == "( (X (N a)))\n"
    assert "a.mrg are written beside" in cli("run", "q.xml", "trees", "-o", "trees").stderr


def test_a_vertical_s_sentence_can_be_renamed(files, cli):
    files({"q.xml": '<rename select="//s" to="head"/>', "a.vrt": "<sentence>\na\tN\n</sentence>\n"})
    cli("run", "q.xml", "a.vrt", "-o", "a.vrt")
    assert Path("a.vrt").read_text() == "<head>\na\tN\n</head>\n"
