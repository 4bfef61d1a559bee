"""One sentence in each dialect, which every part of Cascade must see alike."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from dialects import CORPORA, WORDS, each

import cascade
from cascade.cli import main
from cascade.document.words import recognising
from cascade.formats import write_corpus

every_dialect = pytest.mark.parametrize("xml", CORPORA.values(), ids=CORPORA)


@pytest.fixture
def command(files):
    def run(*arguments, **contents):
        files({f"{name}.xml": text for name, text in contents.items()})
        return CliRunner().invoke(main, arguments, catch_exceptions=False)

    yield run
    recognising.assumed.set(None)


def written(xml, format):
    return "".join(write_corpus([xml], format, "corpus"))


@every_dialect
def test_writers(xml):
    assert written(xml, "tagged") == "The/DT heron/NN waits/VBZ\n"
    assert written(xml, "text").replace(" ", "") == "Theheronwaits\n"


@pytest.mark.parametrize("name", ["tei", "folia", "proiel", "perseus", "corenlp"])
def test_heads(name):
    rows = [line.split("\t") for line in written(CORPORA[name], "conllu").splitlines()]
    assert [(row[1], row[4], int(row[6]), row[7]) for row in rows if len(row) == 10] == WORDS


@every_dialect
@pytest.mark.parametrize(
    "step",
    [
        r"""<grammar><rule match='[text="The"], [@pos="NN"]'><NP>\w</NP></rule></grammar>""",
        "<partial-parse>NP -> 'The' NN</partial-parse>",
        '<query href="{en_chunks}"/>',
    ],
    ids=["pattern", "parser", "pipeline"],
)
def test_steps_see_the_words_and_leave_the_dialect_alone(xml, step):
    step = step.replace("{en_chunks}", str(cascade.bundled.find("en-chunks")))
    result = cascade.load(f'<multiquery unit="s">{step}</multiquery>').run(xml)
    assert result.ok
    assert re.sub("</?[NV]P>", "", result.xml) == xml
    assert written(result.xml, "tagged") == "[ The/DT heron/NN ] waits/VBZ\n"


@every_dialect
def test_show_grep_and_eval(xml, command):
    shown = command("show", "c.xml", c=xml).stdout  # with heads, a word a line
    assert re.findall(r"\w+/\w+", shown)[:3] == ["The/DT", "heron/NN", "waits/VBZ"]
    assert command("grep", '[text="heron"], ["VB#"]', "c.xml").stdout.split()[1:] == [
        "The",
        "heron",
        "waits",
    ]
    gold = "<s><NP><w>The</w> <w>heron</w></NP> <w>waits</w></s>"
    assert command("eval", "gold.xml", "--result", "c.xml", gold=gold).exit_code == 0


@every_dialect
def test_annotation_exports_the_dialect(xml, files):
    files({"c.xml": xml, "q.xml": "<pnep>S -> DT NN VBZ</pnep>"})
    with cascade.Treebank("q.xml", "c.xml") as bank:
        assert bank[0].words[:3] == ["The", "heron", "waits"]
        bank[0].accept()
        bank.export("out.xml")
    exported = Path("out.xml").read_text()
    assert "<S>" in exported
    assert re.sub("</?S>", "", exported) == xml


def test_a_view_writes_a_tag_where_the_dialect_keeps_it():
    query = cascade.load(
        """<multiquery unit="s" view="plain">
        <set select="w[. = 'waits']" attribute="pos" value="NNS"/></multiquery>"""
    )
    for name in CORPORA.keys() - {"bnc", "tei", "tokens"}:
        assert query.run(CORPORA[name]).xml == CORPORA[name].replace("VBZ", "NNS")


def test_a_view_refuses_to_lose_a_word():
    query = cascade.load('<multiquery unit="s" view="plain"><remove select="w[2]"/></multiquery>')
    result = query.run(CORPORA["corenlp"])
    assert result.xml == CORPORA["corenlp"]
    assert "gave up at its end: the word 'heron' was changed" in result.problems[0].message


def test_backtracking_leads_back_into_the_view():
    query = cascade.load(
        """<multiquery unit="s" view="plain"><constraint mode="insert" select="w[1]" target="@n"
        values="1 to 3" backtrack="yes"/></multiquery>"""
    )
    found = query.analyses(CORPORA["corenlp"])
    assert [analysis.find("tokens/token").get("n") for analysis in found] == ["1", "2", "3"]


def test_a_pattern_may_still_name_the_dialects_own_elements():
    check = '<constraint select="//sentence" content="[source], [tokens]"/>'
    assert cascade.load(check).run(CORPORA["opencorpora"]).ok


CONTRACTED = (
    '<s><w pos="V">Voy</w> <w>al<w pos="P" norm="a"/><w pos="D" norm="el"/></w> <choice>'
    '<corr><w pos="N">mar</w></corr><sic><w pos="N">mra</w></sic></choice></s>'
)


def test_contractions_and_choices_move_whole():
    assert written(CONTRACTED, "tagged") == "Voy/V a/P el/D mar/N\n"
    assert "2-3\tal\t" in written(CONTRACTED, "conllu")
    parse = "<pnep>S -> V PP\nPP -> P NP\nNP -> D N</pnep>"
    result = cascade.load(f'<multiquery unit="s" view="plain">{parse}</multiquery>').run(CONTRACTED)
    assert re.sub("</?(S|NP|PP)>", "", result.xml) == CONTRACTED
    assert "<PP><w>al" in result.xml and "<NP><choice>" in result.xml


def test_milestones_before_sentences(command):
    xml = (
        '<text><p><milestone unit="s"/><w>It</w> <hi><w>rains</w> '
        '<milestone unit="s"/><w>We</w></hi>'
        " <w>wait</w></p><p><w>Dusk</w></p></text>"
    )
    assert written(xml, "tagged") == "It/_ rains/_\nWe/_ wait/_\nDusk/_\n"
    assert "We wait" in command("show", "c.xml", "-n", "2", c=xml).stdout


def test_crossing_branches_are_resolved_and_reported(caplog):
    forms = ["Daran", "will", ",", "sie", "nicht", "denken"]
    terminals = "".join(f'<t id="{n}" word="{form}" pos="X"/>' for n, form in enumerate(forms))
    phrases = "".join(
        f'<nt id="{label}" cat="{label}">'
        + "".join(f'<edge idref="{m}"/>' for m in members)
        + "</nt>"
        for label, members in {"VP": [0, 4, 5], "S": ["VP", 1, 3]}.items()
    )
    graph = f"<terminals>{terminals}</terminals><nonterminals>{phrases}</nonterminals>"
    tree = written(f"<corpus><s><graph>{graph}</graph></s></corpus>", "brackets")
    assert tree == "( (S (X Daran) (X will) (X ,) (X sie) (VP (X nicht) (X denken))))\n"
    assert "crossing branches" in caplog.text and "moves up (1)" in caplog.text


def test_flat_puts_alpinos_words_in_order(command):
    xml = (
        '<alpino_ds><node><node begin="2" word="." pos="."/><node cat="np">'
        '<node begin="0" word="A" pos="DT"/>'
        '<node begin="1" word="heron" pos="NN"/></node></node></alpino_ds>'
    )
    assert "--flat drops it" in command("run", "en-chunks", "c.xml", c=xml).stderr
    done = command("run", "en-chunks", "c.xml", "--flat", "--to", "tagged")
    assert done.stdout == "[ A/DT heron/NN ] ./.\n"


OWN = "<doc><utt>" + each('<m v="{form}"><cat>{tag}</cat></m>') + "</utt></doc>"


def test_a_declared_dialect(command):
    declared = '<dialect sentence="utt" word="m" form="@v" pos="cat"/>'
    done = command(
        "run", "en-chunks", "c.xml", "--dialect", "d.xml", "--to", "conll", c=OWN, d=declared
    )
    assert done.stdout == "The DT B-NP\nheron NN I-NP\nwaits VBZ B-VP\n\n"


@pytest.mark.parametrize(
    ("declared", "message"),
    [
        ('<dialect wrod="m"/>', "d.xml:1: <dialect>: unknown attribute 'wrod'"),
        ('<dialect form="@v["/>', "d.xml:1: form: '@v[' is not XPath 1.0"),
        ('<dialect pos="@x:y"/>', "d.xml:1: pos: declare the prefix"),
        ("<grammar/>", "d.xml:1: a dialect is one empty element"),
        ('<dialect word="n"/>', "c.xml: no "),
    ],
)
def test_faulty_declarations(declared, message, command):
    done = command("convert", "c.xml", "--to", "conll", "--dialect", "d.xml", c=OWN, d=declared)
    assert done.exit_code == 2 and done.stderr.startswith(message)


@pytest.mark.parametrize("format", ["conllu", "tagged", "vertical", "text"])
def test_sentences_without_any_word_are_an_error(format):
    with pytest.raises(cascade.CascadeError, match="no words were found in its 1 sentence"):
        written('<c><s><unit value="heron"/></s></c>', format)


def folia(content):
    return f'<FoLiA xmlns="http://ilk.uvt.nl/folia"><s>{content}</s></FoLiA>'


def columns(xml, *numbers):
    rows = [line.split("\t") for line in written(xml, "conllu").splitlines()]
    return [" ".join(row[number] for number in numbers) for row in rows if len(row) == 10]


def test_only_what_stands_after_a_correction_is_read(command):
    wrong = "<w><t>wrong</t></w>"
    xml = folia(
        '<w><t>Go</t><correction><current><pos class="VB"/></current>'
        '<suggestion><pos class="NN"/></suggestion></correction></w>'
        f"<correction><original>{wrong}</original></correction>"
        f"<correction><suggestion>{wrong}</suggestion></correction>"
        '<correction><new><w><t>home</t><pos class="NN"/></w></new>'
        f"<original>{wrong}</original><desc>a slip</desc></correction>"
    )
    assert written(xml, "brackets") == "( (VB Go) (NN home))\n"
    result = command("run", "en-chunks", "c.xml", c=xml).stdout
    assert re.sub("</?[NV]P>", "", result).strip() == xml
    assert written(result, "tagged") == "Go/VB [ home/NN ]\n"


def test_a_quoted_sentence_keeps_its_heads_and_phrases():
    xml = folia(
        '<quote><s><w xml:id="a"><t>Old</t></w><w xml:id="b"><t>geese</t></w>'
        '<syntax><su class="np"><wref id="a"/><wref id="b"/></su></syntax>'
        '<dependencies><dependency class="mod"><hd><wref id="b"/></hd><dep><wref id="a"/></dep>'
        "</dependency></dependencies></s></quote>"
    )
    assert columns(xml, 1, 6, 7) == ["Old 2 mod", "geese 0 root"]
    assert written(xml, "brackets") == "( (quote (s (np (_ Old) (_ geese)))))\n"


def test_an_empty_head_is_not_the_root():
    xml = (
        '<treebank><sentence><word id="1" form="ita" head="" relation="nil"/></sentence></treebank>'
    )
    assert columns(xml, 1, 6) == ["ita _"]


@pytest.mark.parametrize("length", [1, 600])
def test_an_empty_mark_ends_a_sentence(length, command):
    first = '<w lemma="go" pos="VB" reg="Go">Go</w> ' * length
    xml = f'<TEI><l>{first}<pc unit="sentence"/> <w pos="VB">Stay</w></l></TEI>'
    assert written(xml, "tagged").splitlines() == [" ".join(["Go/VB"] * length), "Stay/VB"]
    assert "<pc" not in command("show", "c.xml", c=xml).stdout


def test_the_number_of_a_sentence_in_a_mention_is_no_sentence(command):
    mention = "<coreference><mention><sentence>1</sentence></mention></coreference></root>"
    xml = CORPORA["corenlp"].replace("</root>", mention)
    assert re.findall(r"sentence \d", command("show", "c.xml", c=xml).stdout) == ["sentence 1"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_problems_in_a_declared_dialect_have_the_lines_of_the_input(jobs, command):
    result = command(
        *("run", "q.xml", "c.xml", "--dialect", "ours.xml", "--to", "conllu", "-j", jobs),
        ours='<dialect sentence="utt" word="m" form="@v" head="@h"/>',
        q='<multiquery unit="s"><set attribute="n" value="1"/></multiquery>',
        c='<doc>\n<utt><m\n\n\nid="1" v="Go" h="0"/></utt>\n'
        '<utt><m id="1" v="a" h="2"/><m id="2" v="b" h="1"/></utt></doc>',
    )
    assert re.search(r"c\.xml:6: .*cycle", result.stderr)
