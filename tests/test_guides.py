"""Each guide, followed from top to bottom in an empty folder."""

import os
import re
import shlex

import pytest
from click.testing import CliRunner
from helpers import BLOCK, COMMAND, ROOT, console
from lxml import etree

import cascade
from cascade.cli import main

GUIDES = ["noun-phrases", "edition", "ud-treebank", "lexicon-to-trees", "new-treebank"]


def printed_by(command, shell):
    program, *arguments = shlex.split(command)
    if program == "cd":
        os.chdir(*arguments)
        return ""
    if program == "cascade":
        done = CliRunner().invoke(main, arguments, catch_exceptions=False)
        assert done.exit_code in (0, 1), done.output  # 1 comes with findings, which are shown
        return done.output
    ((done, _),) = console(f"$ {command}\n", shell)
    return done.stdout


def assert_shown(printed, shown):
    """A guide has `…` where the output varies."""
    pattern = ".*".join(re.escape(part) for part in shown.split("…"))
    if not re.fullmatch(pattern, printed, re.S):
        assert printed == shown


def annotate(command):
    """Give each sentence the tree that the guide offers to go by, as a reader does on the page."""
    *program, corpus = command.split()
    assert program == ["cascade", "annotate"]
    trees = {
        tuple(word.text for word in tree.iter("w")): tree
        for tree in etree.parse("corpora/en-treebank.xml").iter("s")
    }
    with cascade.Treebank(None, corpus) as treebank:
        for number in range(len(treebank)):
            sentence = treebank[number]
            draw(trees[tuple(sentence.words)], sentence)
            assert sentence.accept() == []


def draw(tree, sentence):
    words = list(tree.iter("w"))
    for phrase in tree.xpath(".//*[not(self::w)]"):
        places = [words.index(word) for word in phrase.iter("w")]
        sentence.correct(places[0], places[-1] + 1, [phrase.tag])
    nodes = [place for place, node in enumerate(sentence.best().iter("*")) if node.tag == "w"]
    for node, word in zip(nodes, words, strict=True):
        sentence.set(node, "pos", word.get("pos"))


@pytest.mark.parametrize("guide", GUIDES)
def test_a_guide_prints_what_it_shows(guide, files, shell):
    page = (ROOT / f"docs/guides/{guide}.md").read_text("utf-8")
    for name, language, block in BLOCK.findall(page):
        if name:
            files({name: block})
        elif language == "console":
            for command, shown in COMMAND.findall(block):
                assert_shown(printed_by(command, shell), shown)
        else:
            annotate(block)
