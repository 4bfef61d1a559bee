"""The annotation page's server, and the drawing that it sends."""

import math
import socket
from contextlib import ExitStack
from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import tagged
from lxml import etree

from cascade.document.words.places import PlacedSentence
from cascade.treebank.page import server
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.project.project import Project
from cascade.workbench.show.tree_drawing import draw

PP = "<pnep>VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP</pnep>"
RICE = tagged("eat/V rice/N with/P forks/N")
OWN = {"Origin": "http://localhost"}


class Tab:
    def __init__(self, bank):
        self.client = server.application(PageApi(bank, "c.xml")).test_client()
        self.view = self.ask("look").json

    def ask(self, question, **fields):
        return self.client.post(f"/api/{question}", json={"sentence": 0} | fields, headers=OWN)

    def change(self, action, **fields):
        seen = {"run": self.view["run"], "revision": self.view["revision"], "action": action}
        response = self.ask("change", **seen | fields)
        if response.status_code == 200:
            self.view = response.json
        return response


@pytest.fixture
def start(files):
    with ExitStack() as banks:

        def started(steps=PP, sentences=RICE):
            query = f'<multiquery unit="s">{steps}</multiquery>'
            files({"q.xml": query, "c.xml": f"<c>{sentences}</c>"})
            return Tab(banks.enter_context(Project("q.xml", "c.xml")))

        yield started


def rows(view, group):
    return [(row["label"], *row["span"], row["answer"]) for row in view["groups"][group]["rows"]]


def test_deciding_and_taking_back(start):
    tab = start()
    assert rows(tab.view, "open") == [("NP", 1, 4, None), ("VP", 0, 2, None)]
    key = tab.view["groups"]["open"]["rows"][0]["key"]
    tab.change("decide", key=key, answer=True)
    assert rows(tab.view, "decided") == [("NP", 1, 4, True)]
    assert rows(tab.view, "inferred") == [("VP", 0, 2, False)]
    assert tab.ask("statuses").json["statuses"] == ["open"]
    assert tab.change("decide", key=key, answer=None).json["count"] == "2"


def test_large_counts_are_exact_and_any_words_can_be_asked_about(start):
    tab = start("<pnep>N -> N N | 'n'</pnep>", "<s>" + "n " * 36 + "</s>")
    assert tab.view["count"] == f"{math.comb(70, 35) // 36:,}"
    assert (len(rows(tab.view, "open")), tab.view["groups"]["open"]["total"]) == (8, 629)
    selected = rows(tab.ask("look", start=10, end=13).json, "open")
    assert [row[1:3] for row in selected] == [(10, 13), (10, 12), (11, 13)]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:9000", "Origin": "http://127.0.0.1:9000"}, 200),
        ({"Host": "other.test", "Origin": "http://other.test"}, 403),
        ({"Host": "localhost.other.test", "Origin": "http://localhost.other.test"}, 403),
        ({"Origin": "http://other.test"}, 403),
        ({"Origin": "http://localhost:9000"}, 403),
        ({"Origin": "null"}, 403),
        ({}, 403),
    ],
)
def test_only_its_own_page_is_answered(start, headers, status):
    assert start().client.post("/api/corpus", json={}, headers=headers).status_code == status


def test_the_page_is_guarded(start):
    client = start().client
    with client.get("/") as page:
        policy = page.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    assert client.get("/", headers={"Host": "other.test"}).status_code == 403
    assert client.get("/api/corpus").status_code == 405
    assert client.post("/api/corpus", data="{}", headers=OWN).status_code == 415
    for body in ("{", "[]", "[" * 100_000):
        response = client.post("/api/look", data=body, headers=OWN, content_type="application/json")
        assert response.status_code == 400 and response.json["error"]


@pytest.mark.parametrize(
    ("action", "fields", "message"),
    [
        ("skip", {"sentence": -1}, "'sentence' must be a whole number"),
        ("skip", {"sentence": 1}, "no sentence 2"),
        ("skip", {"revision": False}, "'revision' must be"),
        ("skip", {"start": 1}, "'end' must be"),
        ("skip", {"folds": [1]}, "starts and ends"),
        ("skip", {"folds": [1, "2"]}, "whole number"),
        ("skop", {}, "did you mean 'skip'"),
        ("undo", {}, "nothing to undo"),
        ("decide", {"key": "NP", "answer": True}, "do not differ"),
        ("settle", {"choice": 0}, "no disagreement"),
        ("join-next", {}, "last sentence"),
        ("accept", {"index": 2}, "no analysis"),
        ("accept", {"index": 0, "force": "no"}, "true or false"),
        ("note", {"text": "\ud800"}, "must be text"),
        ("correct", {"first": 0, "last": 9, "labels": "X"}, "select some words"),
        ("attach", {"word": 0, "head": 0, "relation": "dep"}, "its own head"),
        ("attach", {"word": 0, "head": 9, "relation": "dep"}, "select some words"),
        ("relation", {"word": 0, "relation": "dep"}, "a head first"),
        ("relation", {"word": 9, "relation": "dep"}, "select some words"),
        ("tag", {"word": 3, "tags": "A B"}, "select some words"),
        ("tag", {"word": 0, "tags": " "}, "give a tag"),
        ("tag", {"word": 0, "tags": "A", "column": "upso"}, "did you mean 'upos'"),
        ("features", {"first": 0, "last": 9, "changes": "A=B"}, "select some words"),
        ("token", {"word": 0, "forms": "one"}, "at least two"),
        ("relabel", {"node": 99, "label": "X"}, "choose a node"),
        ("set", {"node": 1, "attribute": "\0", "value": "x"}, "must be text"),
        ("set", {"node": 1, "attribute": "a b", "value": "x"}, "a b"),
        ("set", {"node": 1, "attribute": "{a", "value": "x"}, "{a"),
        ("set", {"node": 1, "attribute": "", "value": "x"}, "name"),
    ],
)
def test_a_bad_request_is_explained_and_changes_nothing(start, action, fields, message):
    tab = start()
    response = tab.change(action, **fields)
    assert response.status_code == 400 and message in response.json["error"]
    assert tab.ask("look").json["revision"] == 0


def test_a_stale_tab_changes_nothing(start):
    tab = start()
    tab.change("note", text="first")
    assert tab.change("note", text="second", revision=0).status_code == 409
    assert tab.ask("look").json["note"] == "first"


def test_a_tree_that_was_not_shown_is_not_accepted(start):
    tab = start()
    other = tab.ask("look", index=1).json["digest"]
    assert tab.change("accept", digest=other).status_code == 409
    assert tab.change("accept", digest=tab.view["digest"]).json["status"] == "accepted"


def test_a_correction_is_made_in_the_analysis_in_view(start):
    tab = start()
    labels = [node["label"] for node in tab.ask("look", index=1).json["nodes"]]
    assert labels != [node["label"] for node in tab.view["nodes"]]
    tab.change("relabel", index=1, node=1, label="X")
    assert [node["label"] for node in tab.view["nodes"]] == ["s", "X", *labels[2:]]


def test_a_tab_from_before_a_restart_cannot_reach_another_sentence(start):
    old, new = start(), start(sentences=tagged("drink/V tea/N") + RICE)
    assert new.change("reject", run=old.view["run"]).status_code == 409
    assert new.ask("statuses").json["statuses"] == ["new", "new"]


def test_corpus_text_is_only_text_in_the_drawing(start):
    markup = '"></text><script>alert(1)</script>'
    tab = start(PP, f"<s><w pos={quoteattr(markup)}>{escape(markup)}</w></s>")
    tab.change("correct", first=0, last=0, labels=markup)
    svg = etree.fromstring(tab.view["svg"])
    names = {etree.QName(each).localname for each in svg.iter()}
    assert names == {"svg", "path", "g", "title", "rect", "text"}
    assert svg.xpath("//*[@class='form' or @class='label']/text()") == ["s", markup, markup]


def test_corpus_text_is_only_text_in_the_table(start):
    markup = "<b>&"
    values = " ".join(f"{name}={quoteattr(markup)}" for name in ("upos", "lemma", "deprel"))
    tab = start("", f'<s><w id="1" dephead="0" {values}>{escape(markup)}</w></s>')
    svg = etree.fromstring(tab.view["svg"])
    assert svg.xpath("//*[local-name()='text']/text()").count(markup) == 4


def test_faulty_arcs_are_drawn_with_their_faults(start):
    heads = enumerate([2, 1, 3, 9], 1)
    words = "".join(f'<w id="{id}" dephead="{head}" deprel="dep">a</w> ' for id, head in heads)
    svg = etree.fromstring(start("", f"<s>{words}</s>").view["svg"])
    faults = ["dep (cycle)", "dep (cycle)", "dep (its own head)", "dep (no head)"]
    assert svg.xpath("//*[@class='fault']/text()") == faults


def test_a_port_that_is_taken(monkeypatch, cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server, "DEFAULT_PORT", port)
        with server.listen(None) as other:
            assert other.getsockname()[0] == "127.0.0.1" and other.getsockname()[1] != port
        done = cli("annotate", "bg-parse", "c.xml", "--port", port)
    assert done.returncode == 2 and f"cannot use port {port}" in done.stderr


def drawn(xml, **options):
    """Each label and word, with its place and the number of its node."""
    texts = etree.fromstring(draw(PlacedSentence(etree.fromstring(xml)), **options)).xpath(
        "//*[@class='form' or @class='label']"
    )
    return {
        text.text: (float(text.get("x")), float(text.get("y")), text.getparent().get("data-node"))
        for text in texts
    }


@pytest.mark.parametrize(("words", "mirrored"), [("abc", False), ("אבג", True), ("ابج", True)])
def test_words_are_in_a_row_under_their_phrases(words, mirrored):
    a, b, c = words
    at = drawn(f"<S><!-- --><NP><w><hi>{a}</hi></w> {b}</NP><gap/><w>{c}</w></S>")
    assert sorted([a, "NP", b, "gap", c], key=at.get, reverse=mirrored) == [a, "NP", b, "gap", c]
    assert at["S"][1] < at["NP"][1] < at[a][1] == at[b][1] == at[c][1]
    assert [at[name][2] for name in ("S", "NP", a, b, "gap", c)] == ["0", "1", "2", None, "4", "5"]


@pytest.mark.parametrize(("xml", "shown"), [("<s/>", "s"), ("<w>alone</w>", "alone")])
def test_the_smallest_trees(xml, shown):
    assert list(drawn(xml)) == [shown]


@pytest.mark.parametrize(("word", "direction"), [("word", "ltr"), ("كلمة", "rtl")])
def test_brackets_run_as_their_sentence_does(word, direction):
    svg = etree.fromstring(draw(PlacedSentence(etree.fromstring(f"<s>( {word} )</s>"))))
    assert svg.xpath("//*[@class='form']/@direction") == [direction] * 3


@pytest.mark.parametrize(("words", "way"), [("abcd", 1), ("אבגד", -1)])
def test_a_tree_on_its_side_has_its_words_in_lines(words, way):
    a, b, c, d = words
    at = drawn(f"<S><NP>{a} {b}</NP> {c} <VP>{d}</VP></S>", is_sideways=True)
    assert at["S"][1] == at["NP"][1] == at[a][1] == at[b][1] < at[c][1] < at["VP"][1] == at[d][1]
    assert sorted(["S", "NP", a, b], key=lambda name: way * at[name][0]) == ["S", "NP", a, b]


def test_names_are_ranked_by_use_and_follow_what_is_accepted(start):
    tab = start(sentences=RICE + tagged("big/A red/A old/A fish/N") * 2)
    assert tab.ask("vocabulary").json["names"]["xpos"] == ["A", "N", "V", "P"]
    tab.change("correct", first=0, last=3, labels="TOP-HLN-2")
    assert tab.ask("vocabulary").json["names"]["function"] == []
    tab.change("accept")
    names = tab.ask("vocabulary").json["names"]
    assert {"TOP", "TOP-HLN"} < {*names["label"]} and names["function"] == ["HLN"]
    tab.change("undo")
    assert tab.ask("vocabulary").json["names"]["label"] == []
