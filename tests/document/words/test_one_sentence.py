"""Every step and command that reads words sees the same ones, in every kind of markup."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from dialects import CORPORA
from learning import toy
from lxml import etree

import cascade
from cascade.cg.engine import Engine
from cascade.cli import main
from cascade.formats import write_corpus
from cascade.learning.phrases.forest import ModelForest
from cascade.learning.tags.tagger import Tagger
from cascade.steps.external import protocols
from cascade.treebank.project.project import Project
from cascade.treebank.review.agreement import BRACKETS, Share, agreement
from cascade.treebank.session.editor import Editor
from cascade.workbench.learn.training_data import examples_of
from cascade.workbench.score.comparing import sentences_in
from cascade.workbench.score.evaluating import Part, Side, evaluate
from cascade.workbench.score.phrases import Criteria

PLAIN = ["The heron waits"]
BARE = ["The heron waits"]
TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0">{}</TEI>'
MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math>'


def sentence(content):
    """In the content, [word] is short for <w>word</w>."""
    return "<text><s>" + content.replace("[", "<w>").replace("]", "</w>") + "</s></text>"


#: A corpus, and the words of its sentence and then of each note.
KINDS = {name: (xml, PLAIN) for name, xml in CORPORA.items()} | {
    "choice": ("[The] <choice><sic>[hreon]</sic><corr>[heron]</corr></choice> [waits]", PLAIN),
    "apparatus": ("<app><rdg>[A] [stork]</rdg><lem>[The] [heron]</lem></app> [waits]", PLAIN),
    "group of readings": (
        "[The] <app><rdgGrp><lem>[heron]</lem><rdg>[hen]</rdg></rdgGrp><rdg>[owl]</rdg></app>"
        " [waits]",
        PLAIN,
    ),
    "two additions": (
        "<subst><del>[A]</del><add>[The]</add> <add>[heron]</add></subst> [waits]",
        PLAIN,
    ),
    "choice in a word": ("[The] [h<choice><orig>æ</orig><reg>e</reg></choice>ron] [waits]", PLAIN),
    "note": ("[The] [heron]<note>[a] [bird]</note> [waits]", [*PLAIN, "a bird"]),
    "sentences in a note": (
        "[The] <note><s>[Sic]</s> <s>[A] [bird]</s></note>[heron] [waits]",
        [*PLAIN, "Sic", "A bird"],
    ),
    "note without words": ("[The] [heron]<note>a bird</note> [waits]", PLAIN),
    "page header": ("[The] <pb/><fw>[12]</fw> [heron] [waits]", [*PLAIN, "12"]),
    "deletion": ("[The] <del>[old]</del> [heron] [waits]", [*PLAIN, "old"]),
    "contraction": (
        '[parle] [du<w norm="de" pos="P"/><w norm="le" pos="D"/>] [chat]',
        ["parle de le chat"],
    ),
    "untagged contraction": ('[du<w norm="de"/><w norm="le"/>] [chat]', ["de le chat"]),
    "morphemes": ("[The] [[her][on]] [waits]", PLAIN),
    "tok": ("<tok>U.S.</tok> <tok>sleeps</tok>", ["U.S. sleeps"]),
    "c": ("[It]<c> </c>[rains]<c>.</c>", ["It rains ."]),
    "hi": ("<hi>[The] [heron]</hi> [<hi>w</hi>aits]", PLAIN),
    "line break": ('[The] [he<lb break="no"/>\n ron] [waits]', PLAIN),
    "word in parts": ('<hi>[The] <w part="I">he</w></hi><w part="F">ron</w> [waits]', PLAIN),
    "formula": (f"[The] [heron] {MATH} [waits]", PLAIN),
    "example": ("[The] [heron] <egXML><s>[no]</s></egXML> [waits]", PLAIN),
    "some bare text": ("[The] <hi>heron</hi> waits", BARE),
    "bare text": ("The <hi>heron</hi><note>a bird</note> waits", BARE),
}


@pytest.fixture(params=KINDS)
def kind(request, files):
    """Writes the corpus as in.xml. Gives its texts."""
    xml, texts = KINDS[request.param]
    if request.param not in CORPORA:
        xml = TEI.format(sentence(xml))
    files({"in.xml": xml, "rules.xml": "<multiquery/>", "toy.model": toy.model().data})
    return texts


def all_words(texts):
    return sorted(" ".join(texts).split())


FORMS_IN = {
    "conllu": r"(?m)^\d+\t([^\t]+)",
    "conll": r"(?m)^(\S+) ",
    "cg": r'(?m)^"<(.*)>"',
}


@pytest.mark.parametrize("format", FORMS_IN)
def test_writers(kind, format):
    text = "".join(write_corpus([Path("in.xml").read_text("utf-8")], format, "in.xml"))
    assert re.findall(FORMS_IN[format], text) == " ".join(kind).split()


def test_scripts_scoring_and_learning(kind):
    assert [each.text for each in cascade.sentences(Path("in.xml"))] == kind
    examples = examples_of(list(sentences_in([Path("in.xml")], None)))
    assert [" ".join(example.forms) for example in examples] == kind
    labels = {label for each in examples for chain in each.phrases.values() for label in chain}
    assert labels <= {"top"}  # Alpino's root is the only phrase among them


def test_show(kind):
    drawn = CliRunner().invoke(main, ["show", "in.xml", "--to", "svg"], catch_exceptions=False)
    forms = etree.fromstring(drawn.stdout.encode()).xpath("//*[@class = 'form']/text()")
    assert sorted(forms) == all_words(kind)


def test_annotating(kind):
    with cascade.Treebank("rules.xml", "in.xml") as treebank:
        assert sorted(treebank[0].words) == all_words(kind)


@pytest.mark.parametrize("name", ["choice", "note", "contraction", "word in parts"])
def test_annotating_through_a_view_in_a_paragraph(files, name):
    content, texts = KINDS[name]
    files({"in.xml": sentence(content).replace("text>", "p>")})
    with cascade.Treebank("en-trees", "in.xml") as treebank:
        assert sorted(treebank[0].words) == all_words(texts)


#: A step, the function to which it hands the words, and how to get their forms from that call.
STEPS = {
    "tag": ('<tag model="en"/>', Tagger, "features", lambda _, forms: forms),
    "parse": ('<parse model="toy.model"/>', ModelForest, "of", lambda _, e, __: e.forms),
    "cg": ("<cg>ADD (x) (*) ;</cg>", Engine, "run", lambda _, cs, __: [c.form[2:-2] for c in cs]),
    "exec": (
        '<exec command="cat" protocol="word-lines" columns="lemma"/>',
        protocols,
        "word_lines",
        lambda _, __, tokens: [token.form for token in tokens],
    ),
}


@pytest.mark.parametrize("view", ["", 'view="plain"'], ids=["as written", "view"])
@pytest.mark.parametrize("name", STEPS)
def test_steps(kind, name, view, monkeypatch):
    step, owner, function, forms_of = STEPS[name]
    seen, original = set(), getattr(owner, function)

    def spy(*arguments):
        seen.add(" ".join(forms_of(*arguments)))
        return original(*arguments)

    if name != "parse" and kind is BARE:
        pytest.skip("bare text has nowhere to keep a tag")
    query = cascade.load(f'<multiquery unit="s" {view}>{step}</multiquery>', allow_exec=True)
    monkeypatch.setattr(owner, function, spy)
    result = query.run(Path("in.xml"))
    assert result.ok
    assert seen == set(kind)
    assert [each.text for each in cascade.sentences(result.xml)] == kind


def exported():
    return CliRunner().invoke(main, ["export", "in.xml"], catch_exceptions=False).stdout


def test_annotating_keeps_the_corpus_s_kind_of_word(files):
    files({"in.xml": "<c><s><tok>U.S.</tok> <tok>sleeps</tok></s></c>"})
    with cascade.Treebank(None, "in.xml") as treebank:
        treebank[0].correct(0, 1, ["NP"])
        treebank[0].accept()
    assert "<s><NP><tok>U.S.</tok></NP> <tok>sleeps</tok></s>" in exported()


@pytest.mark.parametrize("label", ["name", "hi", "NP"])
@pytest.mark.parametrize("how", ["correct", "wrap"])
def test_an_annotator_removes_what_the_annotator_made_and_no_more(files, label, how):
    files({"in.xml": sentence("<name>[Ann]</name> [met] [Bo] [Li]")})
    with cascade.Treebank(None, "in.xml") as treebank:
        getattr(treebank[0], how)(2, 4, [label] if how == "correct" else label)
        treebank[0].accept()
    with Project(None, "in.xml") as project:
        editor = Editor(project[0])
        assert editor.phrases == [(label, 2, 4)]
        with pytest.raises(cascade.CascadeError, match="choose a phrase"):
            editor.remove(1)
        editor.remove(4)
        project[0].correct(0, 1, [])
        project[0].accept()
    assert exported().strip() == Path("in.xml").read_text()


@pytest.mark.parametrize("markup", ["hi", "persName", "note"])
def test_the_corpus_s_markup_is_no_agreement(files, markup):
    files({"in.xml": sentence(f"<{markup}>[Ann]</{markup}> <note>sic</note> [met] [Bo]")})
    for store, label in [("a", "NP"), ("b", "name")]:
        with cascade.Treebank(None, "in.xml", store=store) as treebank:
            treebank[0].correct(2, 3, [label])
            treebank[0].accept()
    with Project(None, "in.xml", "a") as one, Project(None, "in.xml", "b") as other:
        total = agreement(one, other)
    assert total.shares[BRACKETS] == Share(shared=0, total=2)


def test_a_correction_behind_a_note_reaches_the_model(files):
    words = "[the] [heron]<note>[a] [bird]</note> [saw] [a] [saw]"
    rules = '<multiquery unit="s"><tag model="m"/><parse model="m"/></multiquery>'
    files({"in.xml": sentence(words), "m": toy.model().data, "q.xml": rules})
    with cascade.Treebank("q.xml", "in.xml") as treebank:
        treebank[0].correct(5, 7, [])
        assert len(treebank[0].best().findall("S/VP/w")) == 3
    with Project("q.xml", "in.xml") as project:
        assert project[0].likelihood(project[0].chain(4, 7, ["NP"])) < 0.5


def test_typography_is_scored_only_on_request(files):
    files({"g.xml": sentence("<hi><NP>[a]</NP></hi> [b]"), "r.xml": sentence("<NP>[a]</NP> [b]")})
    sides = [Side.read([Path(name)], None) for name in ("g.xml", "r.xml")]
    assert evaluate(*sides, Criteria("chunks"), Part()).tables["chunks"].figures().f == 100
    tables = evaluate(*sides, Criteria(labels=["hi"]), Part()).tables
    assert tables["labelled"].figures()[:3] == (1, 0, 0)


@pytest.mark.parametrize("view", ["", 'view="plain"'], ids=["as written", "view"])
def test_readings_are_kept_where_the_dialect_reads_them(files, view):
    files({"l.csv": "form,pos\nwaits,NNS\nwaits,VBZ\n"})
    words = ".//w" if view else ".//token"
    steps = f'''<lookup select="{words}"><lexicon href="l.csv"/></lookup>
        <cg>SELECT (NNS) IF (-1 (NN)) ;</cg>'''
    result = cascade.load(f'<multiquery unit="s" {view}>{steps}</multiquery>').run(
        CORPORA["corenlp"]
    )
    assert result.xml == CORPORA["corenlp"].replace("VBZ", "NNS")


def test_a_note_is_written_behind_its_sentence_and_stays_when_phrases_go(files):
    files({"in.xml": sentence("<NP>[It]</NP> [rains]<note>[a] [lie]</note>[.]")})

    def converted(*options):
        return CliRunner().invoke(main, ["convert", "in.xml", *options]).stdout

    assert converted("--to", "text") == converted("--to", "text", "--flat") == "It rains.\na lie\n"
    assert "# text = It rains.\n" in converted("--to", "conllu")


@pytest.mark.parametrize("around", ["s", "p"])
def test_a_contraction_is_a_multiword_token_in_or_outside_a_sentence(around):
    xml = f'<{around}><w>près</w> <w>du<w norm="de"/><w norm="le"/></w> <w>lac</w></{around}>'
    assert "\n2-3\tdu\t" in "".join(write_corpus([xml], "conllu", "in.xml"))


def test_no_phrase_ends_inside_a_word_and_a_lexicon_sees_it_whole(files):
    files({"l.csv": "form,pos\ndo,VB\ndog,NN\n"})
    xml = sentence('<hi>[big] <w part="I">do</w></hi><w part="F">g</w> [barks]')
    steps = r"""<lookup select=".//w"><lexicon href="l.csv"/></lookup>
      <multiquery unit="s" view="plain">
        <grammar><rule match="[hi]"><NP>\w</NP></rule></grammar>
      </multiquery>"""
    result = cascade.load(f"<multiquery>{steps}</multiquery>").run(xml)
    assert '<w part="I" pos="NN">do</w></hi><w part="F">g</w></NP> <w>barks' in result.xml


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        ("<s><w>red</w><lb/><w>wine</w></s>", "red wine"),
        ("<p>red<lb/>wine <lb/>and<lb/> bread</p>", "red wine and bread"),
        ('<p>The<note>Yes</note> gar-<fw>2</fw><lb break="no"/>den.</p>', "The garden. Yes 2"),
        ("<p>Saw <choice><sic>teh</sic><corr>the</corr></choice> dog.</p>", "Saw the dog."),
    ],
)
def test_plain_text_is_what_a_reader_reads(xml, text):
    assert "".join(write_corpus([xml], "text", "in.xml")) == text + "\n"


def test_a_choice_makes_no_words_of_a_paragraph_s_text():
    xml = "<p>Saw <choice><sic>teh</sic><corr>the</corr></choice> dog.</p>"
    with pytest.raises(cascade.CascadeError, match="no sentences or words were found"):
        list(write_corpus([xml], "conllu", "in.xml"))


def test_a_sentence_in_an_example_is_not_the_paragraph_s_own():
    example = '<egXML xmlns="http://www.tei-c.org/ns/Examples"><s>x</s></egXML>'
    result = cascade.load("sentences").run(f"<p>We add {example} it.</p>")
    assert result.xml == f"<p><s><w>We</w> <w>add</w> {example} <w>it</w><w>.</w></s></p>"
