"""Brackets and tagged text, written in their own format: only the edit shows."""

import random
import re
from itertools import pairwise
from pathlib import Path

import pytest
from helpers import data
from lxml import etree

import cascade
from cascade.corpus.opening import open_corpus
from cascade.files.reading import read_text
from cascade.formats import write_corpus
from cascade.formats.base import Format
from cascade.formats.origins import sentence_lines
from cascade.formats.xml import unchanged

SAGA = """\
/* Saga */
( (CODE <P_1>))

( (IP-MAT (NP-SBJ *pro*)
\t  (VBDI kom-koma)
\t  (CODE {COM:a b})
\t  (ADVP (ADV heim-heim))
\t  (. .-.)) (ID SAGA,.1))

( (IP-MAT (NP-SBJ (PRO-N hann-hann))
\t  (VBDI fór-fara)
\t  (. .-.))
  (ID SAGA,.2))
"""
WSJ = """
( (S\x20
    (NP-SBJ (DT The) (NN rate) )
    (VP (VBD fell)\x20
      (NP (CD 1\\/2) )
      (NP (-NONE- *U*) ))
    (. .) ))
"""
GUM = "(ROOT\n  (NP (NN a/b) (NN c)))\n\n(ROOT\n  (NP (NN d)))\n\n(ROOT\n  (NP (NN e)))\n"
CESS = "(\n  (S\n    (sn (nc casas casa))\n    (v caen caer)))\n"
PRD = "( (S (NP the rivers)\n     (VP say\n         (SBAR 0 (S *T*-1)))\n     .))\n"
MASC = "( (S (VP (VB say)\n    ( (S (NN a) (NN b)))) (.)))\n"
PENN = "=====\n\n[ A/DT form/NN ]\nof/IN 1\\/2/CD \n[ it/PRP ]\n./. \n\n=====\n\nGo/VB ./. \n"


@pytest.fixture
def as_in_place(monkeypatch):
    """Tagged text keeps its layout in another file too, so that what is left out is not refused."""
    monkeypatch.setattr(Format, "rewrites", lambda format, _: format.rewrite is not None)


def test_tagged_text_gets_the_normal_form_unless_it_is_to_be_kept(files, cli):
    text = "The_DT  otter_NN ._.\n"
    files({"a.txt": text, "q.xml": '<set select="//w[1]" attribute="pos" value="X"/>'})
    assert cli("convert", "a.txt", "--to", "tagged").stdout == "The/DT otter/NN ./.\n"
    assert cli("run", "q.xml", "a.txt", "--to", "tagged").stdout == "The/X otter/NN ./.\n"
    assert cli("convert", "a.txt", "--to", "tagged", "--keep-encoding").stdout == text
    cascade.load("q.xml").run("a.txt").write("a.txt")
    assert Path("a.txt").read_text() == text.replace("DT", "X")


@pytest.fixture
def edited(files, caplog, as_in_place):
    """Gives the text that some steps make of a file. Nothing else may be left out."""

    def run(text, steps, left_out=None, unit=""):
        files({"in.txt": text})
        query = cascade.load(f"<multiquery {unit}>{steps}</multiquery>")
        query.run("in.txt").write("out.txt", format=open_corpus(Path("in.txt")).format)
        assert re.findall("left out: (.*)", caplog.text) == ([left_out] if left_out else [])
        caplog.clear()
        return read_text(Path("out.txt"))

    return run


def setting(select, attribute, value):
    return f'<set select="{select}" attribute="{attribute}" value="{value}"/>'


def inserting(select, at, xml):
    return f'<insert select="{select}" at="{at}">{xml}</insert>'


def removing(select, keeps="no"):
    return f'<remove select="{select}" keep-content="{keeps}"/>'


@pytest.mark.parametrize(
    "text, steps, old, new",
    [
        (SAGA, '<rename select="//ADVP" to="PP"/>', "(ADVP", "(PP"),
        (SAGA, setting("//w[.='kom']", "lemma", "x"), "kom-koma", "kom-x"),
        (SAGA, setting("//s[2]", "id", "B"), "(ID SAGA,.2)", "(ID B)"),
        (SAGA, removing("//s[2]/@id"), "\n  (ID SAGA,.2)", ""),
        (SAGA, setting("//trace", "form", "*con*"), "*pro*", "*con*"),
        (SAGA, removing("//code"), "\t  (CODE {COM:a b})\n", ""),
        (SAGA, removing("//ADVP", "yes"), "(ADVP (ADV heim-heim))", "(ADV heim-heim)"),
        (SAGA, removing("/*/comment()[1]"), "/* Saga */\n", ""),
        (SAGA, removing("//s[2]"), SAGA[SAGA.rindex("\n( (IP") :], ""),
        (
            SAGA,
            inserting("//ADVP", "after", '<NP function="OB1"><trace form="*T*-1"/></NP>'),
            "heim))",
            "heim))\n\t  (NP-OB1 *T*-1)",
        ),
        (
            SAGA,
            inserting("//ADVP", "last", '<w pos="N">a-b</w>'),
            "heim))",
            "heim)\n\t\t  (N a-b-_))",
        ),
        (WSJ, setting("//w[@pos='CD']", "pos", "X"), "(CD 1", "(X 1"),
        (WSJ, removing("//w[.='rate']"), " (NN rate)", ""),
        (
            WSJ,
            inserting("//S/NP/w", "around", r"<X>\w</X>"),
            "(DT The) (NN rate) )",
            "(X (DT The) ) (X (NN rate) ))",
        ),
        (
            WSJ,
            inserting("//S/NP", "last", '<w pos="X">(a/b)</w>'),
            "rate)",
            r"rate) (X -LRB-a\/b-RRB-)",
        ),
        (GUM, inserting("//s[2]//NP", "last", '<w pos="X">e/f</w>'), "d)", "d) (X e/f)"),
        (GUM, removing("//s[2]"), "(ROOT\n  (NP (NN d)))\n\n", ""),
        (
            GUM,
            removing("//s[1]/ROOT", "yes"),
            "(ROOT\n  (NP (NN a/b) (NN c)))",
            "(NP (NN a/b) (NN c))",
        ),
        (
            GUM,
            inserting("//s[3]", "after", '<s><ROOT><VP><w pos="V">f</w></VP></ROOT></s>'),
            "e)))\n",
            "e)))\n\n(ROOT\n  (VP (V f)))\n",
        ),
        (
            CESS,
            inserting("//S", "last", '<w pos="r" lemma="y">ya</w>'),
            "caer)",
            "caer)\n    (r ya y)",
        ),
        (PRD, inserting("//NP/w[1]", "after", "<w>long</w>"), "the", "the long"),
        (PRD, '<rename select="//SBAR" to="X"/>', "(SBAR 0", "(X (-NONE- 0)"),
        ("(S (note (N a)) (N b))\n", setting("//S/w", "pos", "X"), "N b", "X b"),
        ("(N a)\n", inserting("//s", "last", '<w pos="N">b</w>'), "(N a)", "( (N a) (N b))"),
        (PENN, removing("//s[2]/w[2]"), "VB ./.", "VB"),
        (MASC, setting("//w[.='a']", "pos", "X"), "(NN a)", "(X a)"),
        ("(S (NP the/DT cat/NN) ran/VBD)\n", setting("//w[2]", "pos", "X"), "cat/NN", "cat/X"),
        (PENN, setting("//w[.='1/2']", "pos", "X"), "2/CD", "2/X"),
        (PENN, inserting("//w[.='1/2']", "around", r"<NP>\w</NP>"), "1\\/2/CD ", "\n[ 1\\/2/CD ]"),
        (PENN, removing("//s[2]"), "Go/VB ./. \n", ""),
        (
            "# c\na_X  b_Y\n\nc_Z\n",
            inserting("//s[2]", "last", '<w pos="T">d</w>'),
            "c_Z",
            "c_Z  d_T",
        ),
        ("[ [ a/X ] b/Y ] c/Z\n", setting("//s/w", "pos", "T"), "c/Z", "c/T"),
    ],
    ids=lambda value: value[:16],
)
def test_only_the_edit_shows(edited, text, steps, old, new):
    assert text.count(old) == 1
    assert edited(text, steps) == text.replace(old, new)


MISREAD = "edits that the file's conventions cannot express (1)"


@pytest.mark.parametrize(
    "text, steps, left_out",
    [
        (WSJ, setting("//w[.='fell']", "lemma", "fall"), "@lemma (1)"),
        (WSJ, setting("//s", "id", "a"), "@id (1)"),
        (PRD, setting("//w[.='say']", "pos", "VB"), "@pos (1)"),
        (PRD, setting("//w", "pos", "X"), "the file's convention of words without brackets (1)"),
        (PRD, removing("//s//*[w]", "yes"), "the file's convention of words without brackets (1)"),
        ("( (S (NP *pro*) (V a) (C 0)))", '<rename select="//C" to="X"/>', MISREAD),
        (SAGA, setting("//w[.='kom']", "lemma", "a-b"), MISREAD),
        (SAGA, '<rename select="//ADVP" to="ID"/>', MISREAD),
        ("=====\na/X ./. \nb/Y ./.\n", setting("//s[1]/w[2]", "pos", "X"), MISREAD),
        ("(S (choice (X (N a))) (N b))", setting("//S/w", "pos", "X"), "<choice> around words (1)"),
        ("[ a/X ]\nb/Y\nc/Y\n[ d/X ]\n./.\n", removing("//NP", "yes"), MISREAD),
        ("a_X b_Y\n", removing("//w[1]/@pos"), "missing tags, now - (1)"),
    ],
    ids=lambda value: value[:16],
)
def test_what_the_conventions_cannot_hold_is_counted(edited, text, steps, left_out):
    edited(text, steps, left_out)


def test_every_route_keeps_the_file(cli, files):
    text = f"{SAGA}# {'long ' * 14_000}\n{SAGA}"  # more than one batch
    query = '<multiquery unit="s"><rename select=".//ADVP" to="PP"/></multiquery>'
    files({"a.psd": text, "b.psd": SAGA, "q.xml": query})
    done = cli("run", "q.xml", "-", "--to", "brackets", "--jobs", 2, stdin=text)
    assert (done.stdout, done.stderr) == (text.replace("ADVP", "PP"), "")
    done = cli("convert", "b.psd", "--to", "brackets")
    assert (done.stdout, done.stderr) == (SAGA, "")
    first = cascade.load(query).run("b.psd")
    second = cascade.load(setting("//w[.='hann']", "pos", "N")).run(first)
    for name in "c.psd", "d.psd":
        second.write(name)
        assert read_text(Path(name)) == SAGA.replace("ADVP", "PP").replace("PRO-N", "N-N")


def test_line_ends_and_the_mark_stay(cli, files):
    text = ("\ufeff" + SAGA.replace("\n", "\r\n").replace("\r", "", 1).rstrip()).encode()
    files({"a.psd": text, "q.xml": '<rename select="//ADVP" to="PP"/>'})
    for name in "b.psd", "a.psd":
        assert cli("run", "q.xml", "a.psd", "-o", name).stderr == ""
        assert Path(name).read_bytes() == text.replace(b"ADVP", b"PP")


def test_flat_text_leaves_penns_layout(cli):
    done = cli("convert", "-", "--flat", "--to", "tagged", "--keep-encoding", stdin=PENN)
    assert done.stdout == "A/DT form/NN of/IN 1/2/CD it/PRP ./.\nGo/VB ./.\n"


def test_an_export_keeps_the_file(files):
    query = '<multiquery unit="s"><rename select=".//ADVP" to="PP"/></multiquery>'
    files({"a.psd": SAGA, "q.xml": query})
    with cascade.Treebank("q.xml", "a.psd") as treebank:
        treebank[0].accept()
        treebank.export("b.psd")
    assert read_text(Path("b.psd")) == SAGA.replace("ADVP", "PP")


def nodes(root):
    return [
        (e.tag, dict(e.attrib), len(e), e.tag == "w" and e.text)
        if isinstance(e.tag, str)
        else e.text
        for e in root.iter()
    ]


def rewritten(path, edit):
    """A file's text after an edit of its XML. It must read back as that XML."""
    corpus = open_corpus(path)
    origin, xml = corpus.origin(), "".join(corpus.xml.body)
    root = etree.fromstring(xml)
    edit(root)
    result = etree.tostring(root, encoding="unicode")
    origin.add(result, sentence_lines(xml, 1))
    text = "".join(write_corpus([result], corpus.format, corpus.file, origin=origin))
    back = Path("back" + path.suffix)
    back.write_text(text, encoding="utf-8")
    read = "".join(unchanged(open_corpus(back, corpus.format).xml))
    assert nodes(etree.fromstring(read)) == nodes(root)
    return text


def wrap(node):
    node.addprevious(wrapper := etree.Element("NP"))
    wrapper.append(node)


def insert_after(word):
    word.addnext(new := etree.Element("w", word.attrib))
    new.text = "new"


def random_file(chance):
    """Trees with random white space. Every label and word has a number of its own."""

    leaf = chance.choice([["(", "T{}", "w{}", ")"], ["(", "T{}", "w{}-wl", ")"]])
    numbers, has_outer = iter(range(1000)), chance.random() < 0.5

    def tree(depth):
        number = next(numbers)
        if depth > 2 or (depth and chance.random() < 0.4):
            return [each.format(number) for each in leaf]
        children = [each for _ in range(chance.randint(1, 3)) for each in tree(depth + 1)]
        return ["(", f"P{number}", *children, ")"]

    lexemes = []
    for _ in range(chance.randint(2, 4)):
        body = ["(", *tree(0), ")"] if has_outer else tree(0)
        lexemes.append(chance.choice(["\n", "\n\n", " ", "\n# c\n", " /* (c\n*/ "]) + "(")
        for previous, each in pairwise(body):
            spaces = [" ", " ", "  ", "\t", "\n ", " \n\t", "\n\n    "]
            is_optional = previous in "()" or each in "()"
            lexemes.append(chance.choice(spaces + [""] * 7 * is_optional) + each)
    return "".join(lexemes) + "\n"


def lexemes(text):
    return re.findall(r"[()]|[^\s()]+", text)


@pytest.mark.parametrize("seed", range(3))
def test_random_layouts(files, caplog, seed):
    chance, path = random.Random(seed), Path("r.mrg")
    for _ in range(10):
        text = random_file(chance)
        files({path: text})
        assert rewritten(path, lambda _: None) == text
        label = chance.choice(re.findall(r"P\d+", text))
        renamed = rewritten(path, lambda r, x=label: setattr(r.find(f".//{x}"), "tag", "Q"))
        assert renamed == re.sub(rf"{label}\b", "Q", text)
        leaf = chance.choice(list(re.finditer(r"\(\s*(T\d+)\s+\S+?\s*\)", text)))
        before, after, word = text[: leaf.start()], text[leaf.end() :], f".//w[@pos='{leaf[1]}']"
        retagged = rewritten(path, lambda r, x=word: r.find(x).set("pos", "Z"))
        assert retagged == before + leaf[0].replace(leaf[1], "Z") + after
        new = f"({leaf[1]} new{'-wl' * ('-wl' in text)})"
        for edit, middle in [
            (wrap, f"(NP {leaf[0]})"),
            (insert_after, leaf[0] + new),
            (lambda node: node.getparent().remove(node), ""),
        ]:
            result = rewritten(path, lambda r, x=word, edit=edit: edit(r.find(x)))
            assert result.startswith(before.rstrip()) and result.endswith(after.lstrip())
            assert lexemes(result) == lexemes(before + middle + after)
    assert not caplog.text


@pytest.mark.parametrize(
    "name",
    [
        "dialects/cess.tbf",
        "dialects/floresta.ptb",
        "dialects/icepahc.psd",
        "dialects/wsj.prd",
        "open/masc/110CYL067.mrg",
        "wsj/parsed/wsj_0001.mrg",
        "wsj/tagged/wsj_0003.pos",
    ],
)
def test_real_files(files, caplog, name, as_in_place):
    text = "\n\n".join(read_text(data(name)).split("\n\n")[:12]).rstrip("\n") + "\n"
    path = Path(Path(name).name)
    files({path: text})
    assert rewritten(path, lambda _: None) == text
    result = rewritten(path, lambda root: insert_after(root.find(".//w")))
    assert len(set(text.splitlines()) - set(result.splitlines())) <= 1
    assert "left out" not in caplog.text
