"""The annotation page in Chromium."""

import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

import pytest
from annotating import Annotator, gold_of, wait_until_idle, without_annotation
from chromium import chromium, needs_chromium
from helpers import ROOT, bracketed, tagged
from lxml import etree
from playwright.sync_api import expect
from werkzeug.serving import make_server

from cascade.treebank.page.page_api import PageApi
from cascade.treebank.page.server import LOOPBACK, application
from cascade.treebank.project.project import Project
from cascade.treebank.review.adjudication import Adjudication
from cascade.treebank.session import doubts
from cascade.treebank.session.doubts import doubtful_arcs
from cascade.treebank.session.editor import Editor

pytestmark = needs_chromium

QUERY = """<multiquery unit="s">
  <pnep>VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP</pnep>
  <constraint on="edit" mode="insert" select=".//PP" target="@role" values="'place', 'means'"/>
  <constraint on="accept" select=".//XP" test="false()" message="no such phrase: {.}"/>
</multiquery>"""
MARKUP = "<img src=x>"
RICE = tagged("eat/V rice/N with/P &lt;img_src=x>/N").replace("_", " ")


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def tabs(browser):
    context, errors = browser.new_context(), []
    context.on("weberror", lambda error: errors.append(error.error))
    context.on("console", lambda said: "Security Policy" in said.text and errors.append(said.text))

    def open_tab(address):
        page = context.new_page()
        page.goto(address)
        press(page)
        return page

    yield open_tab
    context.close()
    assert errors == []


@pytest.fixture
def annotate(files):
    servers = []

    def start(multiquery, port=0):
        command = [sys.executable, "-m", "cascade", "annotate", multiquery, "c.xml"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        servers.append(subprocess.Popen([*command, f"--port={port}"], **pipes))
        return servers[-1], servers[-1].stdout.readline().strip()

    yield start
    for server in servers:
        with server:
            server.kill()


@pytest.fixture
def banks(files):
    with ExitStack() as stack:
        yield lambda multiquery="q.xml", corpus="c.xml", **options: stack.enter_context(
            Project(multiquery, corpus, **options)
        )


@pytest.fixture
def page_of(banks, tabs):
    """Served from this process, which is quicker than the command."""
    servers = []

    def serve(bank, adjudication=None):
        app = application(PageApi(bank, "c.xml", adjudication))
        servers.append(make_server(LOOPBACK, 0, app, threaded=True))
        Thread(target=servers[-1].serve_forever, args=[0.01], daemon=True).start()
        return tabs(f"http://{LOOPBACK}:{servers[-1].port}/")

    yield serve
    for server in servers:
        server.shutdown()
        server.server_close()


def press(page, keys=""):
    """All at once, as a quick typist would; then waits for the page."""
    for key in keys.split():
        page.keyboard.press(key)
    wait_until_idle(page)


def enter(page, key, text="", is_new=False):
    """Answers the prompt that the key opens."""
    page.keyboard.press(key)
    page.keyboard.type(text)
    press(page, "Shift+Enter" if is_new else "Enter")


def drag(page, source, target):
    page.locator(source).drag_to(page.locator(target))
    press(page)


def select(page, first, last=None):
    words = [f'#text [data-word="{at}"]' for at in (first, last or first)]
    drag(page, *words)


def chips(page, kind):
    return [" ".join(text.split()) for text in page.locator(f".chip.{kind}").all_inner_texts()]


def shown(page, *names):
    return [page.inner_text(f"#{name}") for name in names]


def test_the_bulgarian_example_survives_a_kill(annotate, tabs, cli):
    corpus = (ROOT / "corpora/bg-sentences.xml").read_bytes()
    Path("c.xml").write_bytes(corpus)
    server, address = annotate("bg-parse")
    page = tabs(address + "#4")
    assert shown(page, "count", "status") == ["2 analyses", "new"]
    press(page, "ArrowRight " * 3 + "Shift+ArrowRight " * 2)
    assert "NPA over човека с бинокъла" in page.inner_text("#question")
    press(page, "n u")
    assert shown(page, "count") == ["2 analyses"]
    press(page, "y n")  # the second key is one too many, and must not reverse the first
    page.reload()
    press(page)
    assert shown(page, "count", "status") == ["1 analysis", "in progress"]
    assert page.locator(".decided.yes .bar b").all_inner_texts() == ["NPA"]
    assert page.locator(".inferred.no").count() == 3
    press(page, "Enter")
    press(page, "s")
    press(page, "o . Enter")
    assert shown(page, "tally") == ["2 accepted · 1 skipped · 5 new"]

    server.kill()
    server.wait()
    server, _ = annotate("bg-parse", urlsplit(address).port)
    press(page, "x")
    assert "restarted" in page.inner_text("#message")
    assert shown(page, "tally") == ["2 accepted · 1 skipped · 5 new"]
    server.send_signal(signal.SIGTERM)  # handled as Ctrl-C is, which a background job ignores
    (greeting,) = server.communicate()[1].splitlines()  # nothing is replayed first
    assert server.returncode == 0 and "Open this address" in greeting

    assert cli("export", "bg-parse", "c.xml", "--accepted-only", "-o", "out.xml").returncode == 0
    teacher, _ = etree.parse("out.xml").getroot()
    assert "[NPA [N човека] [PP с [N бинокъла]]]" in bracketed(teacher)
    assert Path("c.xml").read_bytes() == corpus


def test_violations_and_a_second_tab(banks, page_of, tabs, cli, files):
    files({"q.xml": QUERY, "c.xml": f"<c>{RICE}{tagged('eat/V fish/N') * 199}</c>"})
    page = page_of(banks())
    other = tabs(page.url)
    press(page, "y")
    press(page, "ArrowLeft X P Shift+Enter")
    press(page, "p p a r o l e Enter")
    expect(page.locator("#options span")).to_have_text(["place", "means"])
    press(page, "ArrowDown ArrowDown Enter")
    press(page, "e < b > Enter Enter")
    assert shown(page, "status") == ["in progress"]
    assert page.locator(".violated .label").all_text_contents() == ["XP"]
    assert page.locator("#notices bdi").all_inner_texts() == [f"no such phrase: {MARKUP}", "<b>"]
    assert page.locator("img").count() == 0
    press(page, "Shift+Enter")

    press(other, "x")
    assert "changed elsewhere" in other.inner_text("#message")
    assert shown(other, "status") == ["accepted"]
    press(other, "g 1 9 0 Enter")
    assert other.inner_text(".entry.current small") == "190"
    assert other.locator(".entry").count() < 50

    cli("export", "q.xml", "c.xml", "-o", "out.xml")
    tree = etree.parse("out.xml").getroot()[0]
    assert bracketed(tree) == f"[VP eat [NP [NP rice] [PP with [XP {MARKUP}]]]]"
    assert tree.xpath(".//PP/@role") == ["means"]


def test_correcting_a_models_tree(banks, page_of, files, monkeypatch):
    monkeypatch.setattr(doubts, "_SURE", 1)  # so that any model has doubts
    words = "We/PRP saw/VBD the/DT heron/NN with/IN a/DT telescope/NN ./."
    files({"c.xml": f"<c>{tagged(words)}{tagged('It/PRP left/VBD')}</c>"})
    bank = banks("en-trees", author="first", learn=True)
    page = page_of(bank)
    assert shown(page, "showing", "author") == ["The best tree", "Annotating as first"]
    expect(page.locator("#learner")).to_contain_text("no model yet")
    assert page.locator("#tree .unsure").count() >= len(chips(page, "doubt")) > 0
    press(page, "v")
    assert page.locator("#tree .unsure.selected").count() == 1

    select(page, 1, 3)
    press(page, "V Tab")  # completed to VP
    assert "VP saw the heron" in chips(page, "added")
    drag(page, '#tree [data-word="2"]', '#tree [data-word="6"]')
    press(page, "Space n p Tab")
    assert chips(page, "overruled") == ["VP saw the heron"]
    assert "VP saw the heron" in chips(page, "removed")
    assert "NP" in page.locator("#tree .changed .label").all_text_contents()
    press(page, "d")
    assert chips(page, "said") == ["no phrase the heron with a telescope"]
    press(page, "u u z")
    assert shown(page, "corrections") == ["2 corrections"]

    enter_twice = "for (const _ of [1, 2]) document.querySelector('#keys .accept').click()"
    page.evaluate(enter_twice)  # the second comes before the next sentence is shown
    press(page)
    assert shown(page, "position", "tally") == ["Sentence 2 of 2", "1 accepted · 1 new"]
    assert "[NP [NP the heron] [PP with [NP a telescope]]]" in bracketed(bank[0].best())
    expect(page.locator("#pace")).to_have_text("2 corrections in the first tree")
    press(page, "Enter")
    expect(page.locator("#pace")).to_have_text("1.0 corrections a sentence in the last 2 trees")
    assert page.get_attribute("#bars", "d").count("M") == 2
    assert shown(page, "authors") == ["by first"]


def test_the_editor_in_a_narrow_window(banks, page_of, files):
    sentences = tagged("old/A herons/N eat/V fsh/N") + tagged("atdawn/N") + tagged("end/N")
    files({"q.xml": '<multiquery unit="s"/>', "c.xml": f"<c>{sentences}</c>"})
    page = page_of(bank := banks())
    page.set_viewport_size({"width": 760, "height": 700})
    assert page.locator(".toolbar").evaluate("bar => bar.scrollWidth <= bar.clientWidth")
    press(page, "\\")

    def tree():
        return bracketed(bank[0].best())

    press(page, "ArrowRight N P Shift+Enter")
    press(page, "l l k j h")
    assert tree() == "[NP old herons] eat fsh"
    enter(page, "w", "S", is_new=True)
    press(page, "l")
    select(page, 3)
    press(page, "m Enter")
    assert tree() == "[S [NP old herons] eat fsh]"
    select(page, 0, 1)
    enter(page, "b", "X", is_new=True)
    enter(page, "r", "NX", is_new=True)
    assert tree() == "[S [NP [NX old herons]] eat fsh]"
    select(page, 2)
    press(page, "V P Shift+Enter")
    select(page, 3)
    press(page, "N P Enter")
    drag(page, "#tree .label:text-is('NP') >> nth=1", "#tree .label:text-is('VP')")
    assert tree() == "[S [NP [NX old herons]] [VP eat [NP fsh]]]"

    select(page, 3)
    enter(page, "f", "OBJ", is_new=True)
    enter(page, "i")
    enter(page, "'", "fish")
    enter(page, "t", "NNS", is_new=True)
    press(page, "* N P Space * T Tab")
    page.keyboard.type("after “fish” in VP")
    press(page, "Enter")
    (word,) = bank[0].best().xpath("//VP/NP[@function='OBJ-1']/w[@pos='NNS']")
    assert word.text == "fish" and "*T*-1" in page.text_content("#tree")
    press(page, "p c c")
    press(page, "d")
    assert "*T*-1" not in page.text_content("#tree")

    press(page, "&")
    assert "1 joined" in page.text_content("#tally")
    select(page, 4)
    press(page, "/ ArrowDown Enter")
    assert bank[0].words[3:] == ["fish", "at", "dawn"]
    press(page, "|")
    press(page, "_")
    assert bank[0].words[3:] == ["fish", "atdawn"]
    press(page, "Enter")
    assert shown(page, "position") == ["Sentence 3 of 3"]
    bank.export("out.xml")
    assert [len(s.xpath(".//w")) for s in etree.parse("out.xml").getroot()] == [4, 1, 1]

    press(page, "?")
    for part in ("#help", "html"):
        assert page.locator(part).evaluate("each => each.scrollWidth <= each.clientWidth")
    page.click("#keys .previous")
    press(page)
    assert shown(page, "position") == ["Sentence 1 of 3"]


def test_adjudication_and_review(banks, page_of, files):
    sentences = tagged("eat/V fish/N") + tagged("eat/V rice/N with/P forks/N") * 2
    files({"q.xml": QUERY, "c.xml": f"<c>{sentences}</c>"})
    annotators = [banks(store=f"{name}.sqlite", author=name) for name in ("one", "other")]
    for annotator, span, label in zip(annotators, [(0, 2), (1, 4)], ["VP", "NP"], strict=True):
        annotator[0].accept()
        for number, said in ((1, (*span, [label])), (2, (0, 2, ["VP"]))):
            annotator[number].correct(*said)
            annotator[number].accept()
    adjudication = Adjudication(bank := banks(author="third"), *annotators)
    adjudication.begin()
    page = page_of(bank, adjudication)
    assert shown(page, "position", "scope") == ["Sentence 2 of 3", "1 disputed"]
    assert page.locator("#question button b").all_inner_texts() == ["no phrase", "NP"]
    assert page.locator("#question button small").all_inner_texts() == ["one", "other"]
    press(page, "2")
    assert "No disagreement is left" in page.inner_text("#question")
    enter(page, "e", "ask again")
    press(page, "Enter")
    assert bracketed(bank[1].best()) == "[VP eat [NP [NP rice] [PP with [NP forks]]]]"

    def passing(**fields):
        press(page, "q")
        page.select_option("[name=status]", fields.pop("status", ""))
        for name in ("note", "author", "xpath"):
            page.fill(f"[name={name}]", fields.get(name, ""))
        press(page, "Enter")
        return page.locator(".entry small").all_inner_texts()

    assert passing(status="accepted", author="one") == ["1", "2", "3"]
    assert passing(author="third") == ["2"]
    assert passing(note="again") == ["2"]
    assert passing(xpath=".//VP/VP") == ["3"]
    assert passing(xpath="((") == ["3"] and "((" in page.inner_text("#fault")
    press(page, "Escape")
    press(page, "#")
    page.keyboard.type("rice with forks (no")
    press(page, "Enter")
    assert page.locator("#text .selected").all_inner_texts() == ["rice", "with", "forks"]
    assert shown(page, "position") == ["Sentence 3 of 3"]


def test_a_tree_in_doubt_is_found_and_confirmed(banks, page_of, files):
    first = tagged("drink/V tea/N")
    files({"q.xml": QUERY, "c.xml": f"<c>{first}{tagged('eat/V herrings/N')}</c>"})
    banks()[1].accept()
    files({"c.xml": f"<c>{first}{tagged('eat/V a/D herrings/N')}</c>"})
    page = page_of(banks())
    expect(page.locator("#tally")).to_have_text("1 in doubt · 1 new")
    press(page, "]")
    assert "words have changed" in page.inner_text("#notices")
    press(page, "Enter")
    assert shown(page, "tally") == ["1 accepted · 1 new"]


def test_a_reading_is_picked_from_a_list(files, banks, page_of):
    word = '<w pos="N;V" lemma="saw;see" ambiguous="pos lemma">saw</w>'
    files({"q.xml": QUERY, "c.xml": f'<c><s>{word} <w pos="N">rice</w></s></c>'})
    bank = banks()
    page = page_of(bank)
    assert "V see" in page.text_content("#tree")
    select(page, 0)
    enter(page, "t", "V see")
    assert dict(bank[0].tree.find("VP/w").attrib) == {"pos": "V", "lemma": "see"}


def test_completion_takes_nothing_unasked_and_questions_new_names(banks, page_of, files):
    used = '<s><PRO-N><w pos="PRO">it</w></PRO-N> <NP function="SBJ"><w pos="N">is</w></NP></s>'
    files({"q.xml": "<multiquery/>", "c.xml": f"<c>{tagged('in/X rain/X')}{used}{used}</c>"})
    page = page_of(bank := banks())
    press(page, "ArrowRight P Enter Enter")
    assert "“P” has never been used" in page.inner_text("#objection")
    assert page.locator("#options span").all_inner_texts() == ["PRO-N"]
    press(page, "Shift+Enter")
    press(page, "ArrowRight N P - S J B Enter")
    assert "“NP-SJB” has never been used" in page.inner_text("#objection")
    press(page, "Tab")
    assert [e.tag for e in bank[0].tree] == ["P", "NP"] and bank[0].tree[1].get("function") == "SBJ"
    press(page, "Enter")
    page.reload()
    press(page)
    press(page, "ArrowRight P Enter")
    assert bracketed(bank[1].best()) == "[P it] [NP is]"


def test_tagging_moves_on_and_takes_several_tags(banks, page_of, files):
    sentences = tagged("the/X old/X heron/X eats/X raw/X fish/X") + tagged("a/DT b/JJ c/NN d/VBZ")
    files({"q.xml": "<multiquery/>", "c.xml": f"<c>{sentences}</c>"})
    page = page_of(bank := banks())
    press(page, "ArrowRight")
    enter(page, "t", "DT jj nn")
    assert "“jj” has never been used" in page.inner_text("#objection")
    press(page, "Tab")
    press(page, "t v Tab Shift+ArrowRight")
    enter(page, "t", "NN NN NN")
    assert page.inner_text("#objection") == "These are 3 tags for 2 words."
    press(page, "Escape")
    enter(page, "t", "NN")
    assert bank[0].tree.xpath("w/@pos") == ["DT", "JJ", "NN", "VBZ", "NN", "NN"]
    assert shown(page, "corrections") == ["6 corrections"]


def test_a_long_tree_is_readable_and_folds(banks, page_of, files):
    noun = '<NP><w pos="DT">the</w> <w pos="JJ">ancient</w> <w pos="NN">harbour</w></NP>'
    phrase = noun
    for _ in range(11):
        phrase = f'<NP>{noun} <PP><w pos="IN">beside</w> {phrase}</PP></NP>'
    files({"q.xml": "<multiquery/>", "c.xml": f"<c><s>{phrase}</s></c>"})
    page = page_of(banks())
    assert page.viewport_size == {"width": 1280, "height": 720}
    pane, forms = page.locator("#tree").bounding_box(), page.locator("#tree .form")
    boxes = forms.evaluate_all("forms => forms.map(form => form.getBoundingClientRect().toJSON())")
    assert len(boxes) == 47 and min(box["height"] for box in boxes) >= 12
    for box in boxes:
        assert pane["x"] <= box["left"] and box["right"] <= pane["x"] + pane["width"]
        assert pane["y"] <= box["top"] and box["bottom"] <= pane["y"] + pane["height"]
    select(page, 3)
    press(page, "p <")
    assert forms.count() == 3 and "beside … harbour" in page.text_content("#tree")
    press(page, "ArrowLeft")
    assert forms.count() == 47


def conllu(*sentences):
    """Each word is written form/upos/head/relation/feats, as far as it has those."""
    lines = []
    for sentence in sentences:
        for number, word in enumerate(sentence.split(), 1):
            form, upos, head, relation, feats = [*word.split("/"), *"____"][:5]
            lines.append(f"{number}\t{form}\t_\t{upos}\t_\t{feats}\t{head}\t{relation}\t_\t_\n")
        lines.append("\n")
    return "".join(lines)


def arcs(sentence):
    return [arc and (arc.head, arc.relation) for arc in sentence.placed.arcs]


def marked(page, kind):
    return page.locator(f"#tree .{kind} text").all_text_contents()


def test_ten_sentences_reach_their_gold_in_five_strokes_a_correction(banks, page_of, files):
    gold = Path(__file__).with_name("harbour.conllu").read_text(encoding="utf-8")
    files({"c.conllu": without_annotation(gold)})
    page = page_of(bank := banks("en-deps", "c.conllu"))
    annotator = Annotator(page, has_mouse=True)
    for sentence in gold_of(gold):
        annotator.annotate(sentence)
    press(page)
    assert shown(page, "tally") == ["10 accepted"]
    bank.export("out.conllu")
    assert gold_of(Path("out.conllu").read_text(encoding="utf-8")) == gold_of(gold)
    assert sum(bank.corrections_over_time()) == annotator.corrections >= 20
    assert annotator.strokes <= 5 * annotator.corrections


def test_arcs_and_columns_by_keys_alone(banks, page_of, files):
    used = "They/PRON/2/nsubj/Case=Nom|Number=Plur saw/VERB/0/root us/PRON/2/obj/Case=Acc"
    files({"q.xml": "<multiquery/>", "c.conllu": conllu("Gulls follow them" + " on" * 9, used)})
    page = page_of(bank := banks(corpus="c.conllu"))
    press(page, "1 2")
    assert marked(page, "word.selected") == ["on", "12"]
    press(page, "Escape 1 Space")
    page.keyboard.type("noun verb pron")
    press(page, "Tab")
    press(page, "2 h 0 Enter")
    press(page, "1 h 2 n Tab")
    press(page, "3 h 1 o Tab")
    press(page, "h 2 Enter")
    assert arcs(bank[0])[:4] == [(2, "nsubj"), (0, "root"), (2, "obj"), None]
    assert marked(page, "arc.changed") == ["obj"]
    assert marked(page, "arc.affirmed") == ["nsubj", "root", "obj"]
    assert chips(page, "overruled") == ["obj them ← Gulls"]
    press(page, "h 3 Enter")
    assert "another word" in page.inner_text("#objection")
    press(page, "Escape")
    enter(page, "r", "ojb")
    assert page.locator("#options span").first.inner_text() == "obj"
    press(page, "Escape")
    press(page, "f n o m Space p l Tab")
    press(page, "f a Tab")
    enter(page, "l", "they")
    enter(page, "t", "PRP", is_new=True)
    values = {"upos": "PRON", "xpos": "PRP", "lemma": "they", "feats": "Case=Acc|Number=Plur"}
    assert bank[0].placed.columns(2) == values
    press(page, "ArrowLeft f - n Tab")
    assert bank[0].placed.columns(2)["feats"] == "Case=Acc"
    assert shown(page, "corrections") == ["12 corrections"]
    press(page, "Enter")
    assert "'on' has no head" in page.inner_text("#notices")
    press(page, "v")
    assert marked(page, "word.selected.violated") == ["on", "4"]


@pytest.mark.parametrize("words", ["il va au port", "הוא הולך לנמל היום"])
def test_arcs_by_mouse_and_a_multiword_token(banks, page_of, files, words):
    one, two, three, four = words.split()
    sentence = f"{one}/PRON/2/nsubj {two}/VERB/0/root {three}/ADP/2/obl {four}/NOUN/3/nmod"
    files({"q.xml": "<multiquery/>", "c.conllu": conllu(sentence)})
    page = page_of(bank := banks(corpus="c.conllu"))
    first, last = (page.locator(f'#tree [data-word="{at}"]').bounding_box() for at in (0, 3))
    assert (first["x"] < last["x"]) == words.isascii()
    drag(page, '#tree [data-word="3"]', '#tree [data-word="1"]')
    page.click("#options span:text-is('obl')")
    press(page)
    assert arcs(bank[0])[3] == (2, "obl")
    page.click('[data-arc="3"] rect')
    enter(page, "o", "ops", is_new=True)
    press(page, "Enter")
    assert marked(page, "arc.violated") == ["oops"]
    press(page, "3 : Backspace Backspace Backspace Backspace")
    page.keyboard.type("x y")
    press(page, "Enter")
    assert bank[0].words == [one, two, "x", "y", four] and marked(page, "token") == [three]
    press(page, "@ ArrowLeft N P Shift+Enter")
    assert page.locator("#tree .arc").count() == 0 and "NP" in marked(page, "phrase")
    press(page, "@")
    assert "nsubj" in marked(page, "arc")


def test_doubtful_arcs_are_visited_and_settled(banks, page_of, files, monkeypatch):
    monkeypatch.setattr(doubts, "_SURE", 2)  # so that every arc is in doubt
    files({"c.conllu": conllu("Gulls follow trawlers")})
    page = page_of(bank := banks("en-deps", "c.conllu"))
    likelihoods = doubtful_arcs(bank[0])
    assert page.locator(".arc.unsure").count() == 3
    press(page, "v")
    least_sure = page.get_attribute(".arc.selected", "data-arc")
    assert int(least_sure) == min(likelihoods, key=likelihoods.get)
    press(page, "r Enter")
    assert page.locator(".arc.unsure").count() == 2
    assert page.get_attribute(".arc.affirmed", "data-arc") == least_sure


def test_a_corpus_tree_is_kept_until_the_model_is_asked(banks, page_of, files):
    wrong = "Gulls/NOUN/0/root follow/VERB/1/dep trawlers/NOUN/1/dep"
    files({"c.conllu": conllu(wrong)})
    page = page_of(bank := banks(None, "c.conllu", start="en"))
    assert marked(page, "arc") == ["root", "dep", "dep"]
    press(page, "!")
    assert arcs(bank[0]) == [(2, "nsubj"), (0, "root"), (2, "obj")]
    assert marked(page, "arc.changed") == ["nsubj", "root", "obj"]
    press(page, "u")
    assert marked(page, "arc") == ["root", "dep", "dep"]


def test_three_annotators_arcs_notes_and_rejections(banks, page_of, files):
    sentence = "Gulls/NOUN/2/nsubj follow/VERB/0/root boats/NOUN/2/obj"
    files({"q.xml": "<multiquery/>", "c.conllu": conllu(sentence, sentence + " !/PUNCT/2/punct")})
    names = {"ann": "obj", "bo": "obl", "cy": "iobj"}
    annotators = [banks(corpus="c.conllu", store=f"{name}.sqlite", author=name) for name in names]
    for annotator, relation in zip(annotators, names.values(), strict=True):
        Editor(annotator[0]).attach(2, 1, relation)
        annotator[0].accept()
    annotators[0][1].accept()
    annotators[1][1].set_note("<b>twice")
    annotators[1][1].reject()
    adjudication = Adjudication(bank := banks(corpus="c.conllu"), *annotators)
    adjudication.begin()
    page = page_of(bank, adjudication)
    assert shown(page, "status", "tally") == ["disputed", "2 disputed"]
    assert page.get_attribute(".arc.asked", "data-arc") == "2"
    authors = page.locator("#question button small").all_inner_texts()
    press(page, "3")
    assert sorted(authors) == list(names) and arcs(bank[0])[2] == (2, names[authors[2]])
    press(page, "Enter")
    assert page.locator(".verdicts > span", has=page.locator(".rejected")).inner_text() == (
        "borejected<b>twice"
    )


def test_the_rest_from_one_annotator_and_a_rejection_that_stays(banks, page_of, files):
    sentences = ["Gulls/NOUN/2/nsubj swim/VERB/0/root", "Seals/NOUN/0/root", "Terns/NOUN/0/root"]
    files({"q.xml": "<multiquery/>", "c.conllu": conllu(*sentences)})
    ann, bo = (banks(corpus="c.conllu", store=f"{n}.sqlite", author=n) for n in ("ann", "bo"))
    Editor(ann[0]).tag({0: {"feats": "A=B|C=D"}})
    Editor(bo[0]).tag({0: {"lemma": "gull", "feats": "A=B"}, 1: {"lemma": "swim"}})
    for sentence in ann[0], bo[0], ann[1], ann[2]:
        sentence.accept()
    bo[1].reject()
    adjudication = Adjudication(bank := banks(corpus="c.conllu"), ann, bo)
    adjudication.begin()
    page = page_of(bank, adjudication)
    press(page, "2")
    assert page.locator("#question button b").all_inner_texts() == ["C=D", "no further feature"]
    press(page, "$")
    assert sorted(bank[0].tree.xpath("w/@lemma | w/@feats")) == ["A=B", "gull", "swim"]
    press(page, "Enter")
    press(page, "2")
    assert bank.status(1) == "rejected" and shown(page, "position") == ["Sentence 3 of 3"]


def test_a_word_is_split_into_typed_parts_and_a_break_is_drawn(banks, page_of, files):
    files({"q.xml": "<multiquery/>", "c.conllu": conllu("York-based firms grow")})
    page = page_of(bank := banks(corpus="c.conllu"))
    press(page, "1")
    enter(page, "/", "York based")
    assert "the same letters" in page.inner_text("#objection")
    press(page, "Escape")
    enter(page, "/", "York - based")
    assert bank[0].words == ["York", "-", "based", "firms", "grow"]
    press(page, "Escape 5 |")
    assert "firms ‖ grow" in page.inner_text("#text") and page.locator("#tree .break").count() == 1
