"""The tutorial, followed from top to bottom in an empty folder."""

import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

from helpers import BLOCK, ROOT, bracketed, console
from lxml import etree

import cascade


def annotate(command):
    """Start the server, and then decide as the page tells its reader to."""
    arguments = [sys.executable, "-m", *command.split(), "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            with build_opener(ProxyHandler({})).open(server.stdout.readline().strip()) as page:
                assert page.status == 200
        finally:
            server.terminate()
    with cascade.Treebank(*command.split()[2:]) as treebank:
        assert [treebank[number].count for number in range(len(treebank))] == [1, 2, 1]
        sentence = treebank[1]
        asked = sentence.discriminants[0]
        words = " ".join(sentence.words[asked.start : asked.end])
        assert (asked.label, words) == ("NP", "the whale with a telescope")
        sentence.decide(asked, False)
        assert [treebank[number].accept() for number in range(3)] == [[], [], []]


def test_the_tutorial(files, cli, shell):
    for name, language, block in BLOCK.findall((ROOT / "docs/tutorial.md").read_text("utf-8")):
        if name:
            files({name: block})
        elif language == "console":
            for done, shown in console(block, shell):
                assert done.stdout + done.stderr == shown
        else:
            annotate(block)
    assert [bracketed(s) for s in etree.parse("treebank.xml").iter("s")] == [
        "[S [NP The pilot] [VP saw [NP a whale]] .]",
        "[S [NP She] [VP [VP watched [NP the whale]] [PP with [NP a telescope]]] .]",
        "[S [NP Gulls] [VP followed [NP her]] .]",
    ]
    assert cli("show", "treebank.xml", "-o", "treebank.html").returncode == 0
    assert "(NP (NNS Gulls))" in cli("export", "parse.xml", "story.xml", "--to", "brackets").stdout
