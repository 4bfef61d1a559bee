"""<attach>, with a model whose answers are known: each word hangs on the next, if it may."""

import io
import re
from pathlib import Path
from unittest.mock import patch
from xml.sax.saxutils import escape

import numpy as np
import pytest
from click.testing import CliRunner
from dialects import CORPORA
from helpers import ROOT
from learning import toy
from lxml import etree
from udtools import Validator

import cascade
from cascade.cli import main
from cascade.corpus import batches
from cascade.learning.dependencies.candidates import ArcCandidates
from cascade.learning.network.arrays import log_softmax
from cascade.query.models import NamedModel
from cascade.workbench.show import terminal_trees
from cascade.workbench.show.arcs import arcs_of

ATTACH = '<attach model="en"/>'
VIEWS = pytest.mark.parametrize("view", ["", 'view="plain"'], ids=["as written", "view"])
CHAIN = ["The heron dep", "heron waits dep", "waits - root"]


class Rightwards:
    kinds = ("pos", "upos")
    of_roots, of_others = ("root",), ("dep", "obj")
    has_one_root = True

    def __init__(self):
        self.asked = []

    def states(self, questions):
        self.asked += questions
        return [np.arange(len(question.forms)) for question in questions]

    def candidates(self, words):
        size = len(words)
        distance = np.array([size + 1, *(words + 1)]) - (words + 1)[:, None]
        heads = np.where(distance > 0, -2.0 * distance, distance - 10.0)
        heads[distance == 0] = -np.inf
        of_root, of_other = [0, -np.inf, -np.inf], [-np.inf, -0.3, -1.4]
        return ArcCandidates(
            log_softmax(heads),
            ["root", "dep", "obj"],
            lambda _, heads: np.where(heads[:, None] == 0, of_root, of_other),
            self.has_one_root,
        )


@pytest.fixture(autouse=True)
def model(monkeypatch, files):
    model = Rightwards()
    monkeypatch.setattr(NamedModel, "__init__", lambda *_: None)
    monkeypatch.setattr(NamedModel, "attacher", model)
    return model


def sentence(content):
    """In the content, [word] is short for <w>word</w>, and [word|a="b"] has attributes."""
    words = re.sub(r"\[([^|\]]*)\|?([^\]]*)\]", r"<w \2>\1</w>", content).replace(" >", ">")
    return f"<text><s>{words}</s></text>"


def run(corpus, steps=ATTACH, view=""):
    return cascade.load(f'<multiquery unit="s" {view}>{steps}</multiquery>').run(corpus)


def command(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def arcs_in(conllu):
    arcs = []
    for block in conllu.split("\n\n"):
        rows = [line.split("\t") for line in re.findall(r"(?m)^\d+\t.*", block)]
        forms = {row[0]: row[1] for row in rows} | {"0": "-"}
        arcs += [f"{row[1]} {forms[row[6]]} {row[7]}" for row in rows if row[6] != "_"]
    return arcs


def read_back(result, dialect=None):
    """The arcs in CoNLL-U, which must be those that governor() gives and `show` draws."""
    assert result.problems == []
    Path("out.xml").write_text(result.xml, "utf-8")
    options = ["--dialect", dialect] if dialect else []
    arcs = arcs_in(command("convert", "out.xml", "--to", "conllu", *options).stdout)

    marking = '<set select="//*[governor(.)]" attribute="up" value="{generate-id(governor(.))}"/>'
    naming = '<set select="//*" attribute="me" value="{generate-id()}"/>'
    marked = cascade.load(f"<multiquery>{naming}{marking}</multiquery>").run(
        Path("out.xml"), dialect=dialect
    )
    words = marked.words()
    forms = {word["me"]: word["text"] for word in words if "me" in word}
    governed = [f"{word['text']} {forms[word['up']]}" for word in words if "up" in word]
    assert governed == [arc.rpartition(" ")[0] for arc in arcs if " - " not in arc]

    drawn = []

    def spy(tree):
        shown = arcs_of(tree)
        for arc in filter(lambda arc: arc.label, shown):
            head = "-" if arc.head is None else shown[arc.head].token.form
            drawn.append(f"{arc.token.form} {head} {arc.label}")
        return shown

    with patch.object(terminal_trees, "arcs_of", spy):
        command("show", "out.xml", "--draw", "dependencies", *options)
    assert sorted(drawn) == sorted(arcs)
    return arcs


def test_each_word_gets_an_id_a_head_and_a_relation():
    assert run(sentence("[Gulls] [swim]")).xml == sentence(
        '[Gulls|id="1" dephead="2" deprel="dep"] [swim|id="2" dephead="0" deprel="root"]'
    )


DE_LE = '<w norm="de" {}/><w norm="le" {}/>'
WORDS = {
    "no ids": ("[The] [heron] [waits]", CHAIN),
    "blanks": ('[The|dephead="_" deprel=""] [heron|id=""] [waits]', CHAIN),
    "ids with gaps": ('[The|id="7"] [heron|id="3"] [waits|id="12"]', CHAIN),
    "a new word": ('[The|id="1"] [heron] [waits|id="2"]', CHAIN),
    "names": ('[The|id="a"] [heron|id="b"] [waits|id="c"]', CHAIN),
    "some names": ('[The] [heron|id="b"] [waits]', CHAIN),
    "names and numbers": ('[The|id="new1"] [heron] [waits|id="2"]', CHAIN),
    "xml:id": ('[The|xml:id="a"] [heron|xml:id="b"] [waits|xml:id="c"]', CHAIN),
    "phrases": ("<NP>[The] <hi>[heron]</hi></NP> [waits]", CHAIN),
    "choice": ("[The] <choice><sic>[hreon]</sic><corr>[heron]</corr></choice> [waits]", CHAIN),
    "parts": ('<hi>[The] [he|part="I"]</hi>[ron|part="F"] [waits]', CHAIN),
    "empty word": ('[The] <w n="1"/> [heron] [waits]', CHAIN),
    "note": (
        "[The] <note>[a] [bird]</note> [heron] [waits]",
        [*CHAIN, "a bird dep", "bird - root"],
    ),
    "sentences in a note": (
        "[The] <note><s>[Sic]</s> <s>[A] [bird]</s></note>[heron] [waits]",
        [*CHAIN, "Sic - root", "A bird dep", "bird - root"],
    ),
    "contraction": (
        f"[près] <w>du{DE_LE.format('', '')}</w> [lac]",
        ["près de dep", "de le dep", "le lac dep", "lac - root"],
    ),
    "contraction without ids among ids": (
        f'[près|id="4"] <w id="5">du{DE_LE.format("", "")}</w> [lac|id="6"]',
        ["près de dep", "de le dep", "le lac dep", "lac - root"],
    ),
    "contraction after a note and bare text": (
        f"<note>[sic]</note> a,b <w>du{DE_LE.format('', '')}</w> [lac]",
        ["de le dep", "le lac dep", "lac - root", "sic - root"],
    ),
    "bare text": ('[The] (old) <hi>grey</hi> [heron] [waits|id="c"]', CHAIN),
}


@VIEWS
@pytest.mark.parametrize("name", WORDS)
def test_all_read_the_same_tree(name, view):
    content, arcs = WORDS[name]
    assert read_back(run(sentence(content), view=view)) == arcs


@VIEWS
@pytest.mark.parametrize(
    "content",
    [
        '[The|dephead="3" deprel="odd"] [heron] [waits]',
        '[The|id="5" dephead="2" deprel="odd"] [heron] [waits|id="2"]',
        '[The|dephead="c" deprel="odd"] [heron] [waits|id="c"]',
        '[The|dephead="3" deprel="odd"] [heron] [waits|id="c"]',
        '[The|dephead="4" deprel="odd"] (so) [heron] [waits]',
        '[The|dephead="3" deprel="odd"] <note>[sic]</note> [heron] [waits]',
        '[The|xml:id="a"] [heron] [waits|xml:id="c"]'
        '<linkGrp type="UD-SYN"><link ana="ud-syn:odd" target="#c #a"/></linkGrp>',
        '[The|id="4" dephead="7" deprel="odd"] <w>x<w id="6" norm="heron"/>'
        '<w id="7" norm="waits"/></w>',
    ],
)
def test_a_given_arc_is_kept(content, view):
    assert read_back(run(sentence(content), view=view))[:3] == ["The waits odd", *CHAIN[1:]]


@pytest.mark.parametrize(
    ("content", "arcs"),
    [
        ('[a|deprel="obj"] [b]', ["a b obj", "b - root"]),
        ('[a|deprel="root"] [b]', ["a - root", "b a dep"]),
        ('[a|dephead="0"] [b]', ["a - root", "b a dep"]),
        ('[a] [b|deprel="odd"]', ["a - root", "b a odd"]),
        ('[a] [b|dephead="1" deprel="root"]', ["a - root", "b a root"]),
        ('[a|deprel="odd"]', ["a - odd"]),
    ],
)
def test_the_tree_fits_what_is_given(content, arcs):
    assert read_back(run(sentence(content))) == arcs


def without_arcs(corpus, keeping=""):
    """Take the arcs from a dialect's corpus, but those of the elements that `keeping` selects."""
    root = etree.fromstring(corpus)
    kept = set(root.xpath(keeping)) if keeping else set()
    for element in root.xpath("//*[@form] | //*[@target or *[@idx] or */*/@id][not(*/*/*)]"):
        if element in kept or element.get("artificial"):
            continue
        if element.get("head"):
            element.attrib.update({"head": "", "relation": ""})
        elif element.get("head-id"):
            del element.attrib["head-id"], element.attrib["relation"]
        elif etree.QName(element).localname in ("link", "dep", "dependency"):
            element.getparent().remove(element)
    return etree.tostring(root, encoding="unicode")


@VIEWS
@pytest.mark.parametrize("dialect", CORPORA)
def test_every_dialect(dialect, view):
    assert read_back(run(without_arcs(CORPORA[dialect]), view=view)) == CHAIN


@VIEWS
@pytest.mark.parametrize("dialect", ["tei", "folia", "proiel", "perseus", "corenlp"])
def test_a_dialect_s_own_arcs_bind(dialect, view, model):
    whole = run(CORPORA[dialect], view=view)
    assert (whole.xml, whole.problems, model.asked) == (CORPORA[dialect], [], [])
    subject = "//*[contains(concat(@ana, @class, @relation, @type), 'nsubj')]"
    result = run(without_arcs(CORPORA[dialect], subject), view=view)
    assert read_back(result) == ["The heron dep", "heron waits nsubj", "waits - root"]


def perseus(*words):
    spelled = ('<word id="{}" form="{}" head="{}" relation="{}"/>'.format(*w) for w in words)
    return f"<treebank><sentence>{''.join(spelled)}</sentence></treebank>"


@VIEWS
def test_arcs_go_where_a_dialect_s_words_keep_them(view):
    given = perseus((11, "a", 12, ""), (12, "b", "", "SBJ"), (14, "c", "", ""), (15, "d", "", ""))
    rule = '<set select="*[3]" attribute="dephead" value="0"/>'
    assert run(given, rule + ATTACH, view).xml == perseus(
        (11, "a", 12, "dep"), (12, "b", 14, "SBJ"), (14, "c", 0, "root"), (15, "d", 14, "dep")
    )


def test_a_head_that_is_set_in_a_view_replaces_the_dialect_s():
    rule = '<set select="w[1]" attribute="dephead" value="{../w[3]/@id}"/>'
    words = [(12, "b", 14, "y"), (14, "c", 0, "z")]
    result = run(perseus((11, "a", 12, "x"), *words), rule, 'view="plain"')
    assert result.xml == perseus((11, "a", 14, "x"), *words)


@VIEWS
@pytest.mark.parametrize(
    "places",
    ['head="@to" deprel="@deprel"', 'head="@dephead"', 'head="h" deprel="r"', 'head="x/@y"'],
)
def test_a_declared_dialect(places, view, files):
    files({"d.xml": f'<dialect word="m" form="@v" id="@n" {places}/>'})
    forms = {"p": "The", "q": "heron", "r": "waits"}
    words = "".join(f'<m n="{n}" v="{form}"><h/><r/></m>' for n, form in forms.items())
    query = cascade.load(f'<multiquery unit="s" {view}>{ATTACH}</multiquery>')
    result = query.run(f"<c><s>{words}</s></c>", dialect="d.xml")
    assert read_back(result, "d.xml") == CHAIN


NO_TREE = "no tree has the arcs that are given: "


@pytest.mark.parametrize(
    ("corpus", "message"),
    [
        (
            '[a|dephead="2"] [b|dephead="1"] [c]',
            NO_TREE + "the heads form a cycle: 'a' (1) → 'b' (2) → 'a' (1)",
        ),
        ('[a|dephead="1" deprel="dep"]', NO_TREE + "'a' (1) is its own head"),
        (
            '[a|dephead="0" deprel="root"] [b|dephead="0" deprel="root"]',
            NO_TREE + "there are several roots: 'a' (1), 'b' (2)",
        ),
        (
            '[a|dephead="0"] [b] [c|deprel="root"]',
            NO_TREE + "there would be several roots: 'a' (1), 'c' (3)",
        ),
        (
            '[a|dephead="2"] [b|deprel="obj"]',
            NO_TREE + "to the model, no root has the relation of 'b' (2)",
        ),
        ('[a|dephead="9"] [b]', NO_TREE + "the head of 'a' (1) is 9, which is no word of the"),
        ('[a|dephead="2"] bare [b]', NO_TREE + "the head of 'a' (1) is 2, which is no word"),
        ('[a|id="1" dephead="2"] [new] [b|id="3"]', NO_TREE + "the head of 'a' (1) is 2, which"),
        (perseus((1, "a", 9, "x"), (2, "b", "", "")), NO_TREE + "the head of 'a' (1) is 9, which"),
        ('[a|id="1"] [b|id="1"]', "'b' (1) has the id of 'a' (1), so a head could not name it"),
        ('[a|id="0"] [b|id="1"]', "'a' (0) has the id that stands for the root"),
        pytest.param("[a] " * 1001, "1,001 words, and a model takes at most 1,000", id="long"),
    ],
)
def test_a_unit_fails_with_the_cause(corpus, message):
    corpus = corpus if corpus.startswith("<") else sentence(corpus)
    result = run(corpus)
    [problem] = result.problems
    assert message in problem.message
    assert result.xml == corpus


def test_a_failure_spares_the_other_sentences():
    result = run(sentence('[a|dephead="1"]</s><s>[b] [c]</s><s></s><s>[d]'))
    assert len(result.problems) == 1
    assert [word["dephead"] for word in result.words()] == ["1", "2", "0", "0"]


def test_a_model_may_allow_several_roots(model):
    model.has_one_root = False
    result = run(sentence('[a|dephead="0"] [b] [c|dephead="0"]'))
    assert read_back(result) == ["a - root", "b c dep", "c - root"]


def test_only_whole_sentences_are_attached():
    [problem] = run(sentence("<NP>[a]</NP> [b]"), '<attach model="en" select="NP"/>').problems
    assert "heads belong to whole sentences, and this <NP> is not one" in problem.message
    paragraphs = "<text><p><w>a</w> <w>b</w></p><p><w>c</w></p></text>"
    assert "this <text> is not one" in cascade.load(ATTACH).run(paragraphs).problems[0].message
    result = cascade.load('<attach model="en" select="p"/>').run(paragraphs)
    assert [word["dephead"] for word in result.words()] == ["2", "0", "0"]


@VIEWS
@pytest.mark.parametrize(
    ("test", "first"),
    [("not(governor(.) = 'heron')", "The waits dep"), ("@deprel != 'dep'", "The heron obj")],
)
def test_a_veto_gets_another_head_or_relation(test, first, view):
    veto = f'<constraint select=".//w[. = \'The\']" test="{test}" on-violation="backtrack"/>'
    corpus = sentence('[The|msd="D"] [heron] [waits]')
    assert read_back(run(corpus, ATTACH + veto, view)) == [first, *CHAIN[1:]]
    assert not run(corpus, '<attach model="en" best="1"/>' + veto, view).ok


def test_every_labelled_tree_is_an_analysis():
    found = list(cascade.load(ATTACH).analyses("<s><w>a</w> <w>b</w> <w>c</w></s>"))
    assert len(set(map(etree.tostring, found))) == len(found) == 3**2 * 2**2


def test_the_model_is_told_the_tags_that_are_sure(model):
    run(sentence('[a|c5="AT0"] so [b|pos="N;V" upos="X" ambiguous="pos"] [c|pos="_"] [;|pos=";"]'))
    assert model.asked == [(("a", "b", "c", ";"), (("AT0", "", "", ";"), ("", "X", "", "")))]


def test_bare_text_is_warned_of(caplog):
    assert run(sentence("[a] so</s><s>no words")).ok
    assert "3 tokens of bare text got no head" in caplog.text


def conllu(*rows):
    return (
        "".join("{}\t{}\t_\t_\t_\t_\t{}\t{}\t{}\t_\n".format(*row.split()) for row in rows) + "\n"
    )


def edited(steps, text):
    Path("in.conllu").write_text(text)
    result = run(Path("in.conllu"), steps)
    result.write("out.conllu")
    assert result.problems == []
    return Path("out.conllu").read_text()


def test_heads_outlast_the_edits_before_and_after():
    insert = '<insert select="w[@id = 1]" at="after"><w>{}</w></insert>'.format
    steps = '<remove select="w[@id = 2]"/>' + insert("new") + ATTACH + '<remove select="w[1]"/>'
    text = conllu("1 a _ _ _", "2 b _ _ _", "3 c _ _ _", "4 d _ _ _")
    assert edited(steps, text) == conllu("1 new 2 dep _", "2 c 3 dep _", "3 d 0 root _")


@pytest.mark.parametrize(("deps", "is_stale"), [("2:dep:of", False), ("2:obj|0:dep", True)])
def test_enhanced_dependencies_stay(deps, is_stale, caplog):
    written = edited(ATTACH, conllu(f"1 a _ _ {deps}", "2 b 0 root 0:odd"))
    assert written == conllu(f"1 a 2 dep {deps}", "2 b 0 root 0:odd")
    assert ("1 word got an arc that the enhanced dependencies lack" in caplog.text) == is_stale


MESSY = [
    'She said: "Don\'t (ever)\tgo!"  It costs $5,or 4%.',
    "A heading",
    "Cafe\u0301 A\u030a \u212b and\u00a0no\u202fbreak,\u2003wide\u3000spaces\u00a0",
    "Lines\u2028and\x85para\u2029graphs, zero\u200bwidth, soft\u00adhyphen \ufeff",
    "# _ | = 1-2 \u0301 .\u0301 <\u0338 =\u0338 \u1100\u1161 10\u00a0\u00a0000",
    "One \u200b two \xad(x\u00a0\u0301y) a\u200b\u2003\u2029 b \u200e",
    "我喜欢猫。他很好。",
    "\u00a0",
    "Wrapped\nlines. And https://example.org/a_b?c=d&e :-) ...",
]
MARKED_UP = (
    "<p>It <hi>rain</hi>ed<note>A lie. Or two.</note> on <name>St Kilda</name>.<lb/>So</p>"
    "<p><s xml:id='a'>Named</s><s>Touching.</s> <s n='1'>Bare</s></p>"
    "<p>Saw <choice><sic>teh</sic><corr>the</corr></choice> gar-<lb break='no'/>den.</p>"
    "<p><s><w>Gulls</w><w>swim</w></s>\n<s>\n<w>New\n York</w>\n<pc>.</pc>\n</s></p>"
)


@pytest.mark.parametrize("name", ["a b.txt", "a.xml", "tei.xml"])
def test_parsed_text_is_valid_conllu_however_it_is_divided(name, files, monkeypatch):
    paragraphs = "\n".join(f"<p>{escape(each)}</p>" for each in MESSY) + MARKED_UP
    files(
        {
            "a b.txt": "\n\n".join(MESSY * 2),
            "a.xml": f"<text>{paragraphs}</text>",
            "tei.xml": f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{paragraphs}</TEI>',
            "q.xml": f"""<multiquery unit="p"><query href="{ROOT}/queries/any/raw-text.xml"/>
              <multiquery unit="s"><query href="{ROOT}/queries/any/raw-text.xml"/></multiquery>
              <set select=".//w | .//pc" attribute="upos" value="X"/>{ATTACH}</multiquery>""",
        }
    )
    written = command("run", "q.xml", name, "--to", "conllu", "--jobs", "1").stdout
    state = Validator(lang="ud", level=2, output=None).validate_file_handle(io.StringIO(written))
    assert [str(each) for each in state.error_tracker] == []
    assert written.startswith(f"# sent_id = {name.replace(' ', '-')}-1\n# text = She said: \"Don't")

    cascade.load("q.xml").run(Path(name)).write("out.conllu")
    assert Path("out.conllu").read_bytes().decode() == written
    monkeypatch.setattr(batches, "_CHARACTERS", 100)
    assert command("run", "q.xml", name, "--to", "conllu", "--jobs", "1").stdout == written


def test_the_workbench_knows_the_step(files):
    steps = '<attach model="en" best="3"/><constraint test="w[1]/@deprel = \'obj\'" {}/>'
    query = f'<multiquery unit="s">{steps}</multiquery>'.format('on-violation="backtrack"')
    files({"q.xml": query, "in.xml": sentence("[a] [b]")})
    assert command("check", "q.xml").exit_code == 0
    assert "attach" in command("explain", "q.xml", "in.xml").output
    assert "attach" in command("run", "q.xml", "in.xml", "--trace").output
    assert 'count="1"' in command("run", "q.xml", "in.xml", "--all").output
    schema = etree.RelaxNG(etree.fromstring(command("schema").stdout.encode()))
    assert schema.validate(etree.fromstring(query))


def test_a_learned_model_gives_its_language_s_trees(files, monkeypatch):
    folder = Path.cwd()
    monkeypatch.undo()
    monkeypatch.chdir(folder)
    files({"whole.model": toy.whole_model().data, "tags.model": toy.model().data})
    example = toy.whole_example(100)
    corpus = sentence(" ".join(f"[{form}]" for form in example.forms))
    result = run(corpus, '<attach model="whole.model"/>')
    assert read_back(result) == arcs_in(toy.as_conllu(example))
    with pytest.raises(cascade.CascadeError, match=r"'tags\.model' was learned .*without"):
        run(corpus, '<attach model="tags.model"/>')
