"""The annotation page in Chromium, against the real command."""

import shutil
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from helpers import ROOT, bracketed, tagged
from lxml import etree
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium: there is none on PATH")

QUERY = """<multiquery unit="s">
  <pnep>VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP</pnep>
  <constraint on="edit" mode="insert" select=".//PP" target="@role" values="'place', 'means'"/>
  <constraint on="accept" select=".//XP" test="false()" message="no such phrase: {.}"/>
</multiquery>"""
MARKUP = "<img src=x>"
RICE = tagged("eat/V rice/N with/P &lt;img_src=x>/N").replace("_", " ")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        offline = ["--disable-quic", "--disable-background-networking", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=offline)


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


def press(page, keys=""):
    """All at once, as a quick typist would; then waits for the page."""
    for key in keys.split():
        page.keyboard.press(key)
    page.wait_for_selector("body[aria-busy=false]")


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
    press(page, "Enter Enter s t . Enter")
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


def test_repairs_violations_and_a_second_tab(annotate, tabs, cli, files):
    files({"q.xml": QUERY, "c.xml": f"<c>{RICE}{tagged('eat/V fish/N') * 999}</c>"})
    _, address = annotate("q.xml")
    other, page = tabs(address), tabs(address)
    press(page, "y")
    press(page, "ArrowLeft p d w X P Enter")
    press(page, "p p a r o l e Enter")
    expect(page.locator("#options div")).to_have_text(["place", "means"])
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
    press(other, "g 9 0 0 Enter")
    assert other.inner_text(".entry.current small") == "900"
    assert other.locator(".entry").count() < 50

    cli("export", "q.xml", "c.xml", "-o", "out.xml")
    tree = etree.parse("out.xml").getroot()[0]
    assert bracketed(tree) == f"[VP eat [NP [NP rice] [PP with [XP {MARKUP}]]]]"
    assert tree.xpath(".//PP/@role") == ["means"]
