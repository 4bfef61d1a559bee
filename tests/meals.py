"""A small treebank of meals, for the tests of stores and of reviewing."""

import sqlite3
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
from helpers import tagged
from lxml import etree

from cascade.treebank.project.project import Project

RULES = "VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP"
FOODS = ("rice", "soup", "noodles", "beans", "porridge", "dumplings", "figs")
MEALS = [tagged(f"eat/V {food}/N with/P forks/N") for food in FOODS]
STORE = Path("c.xml.annotations.sqlite")


@pytest.fixture
def bank(files):
    with ExitStack() as stack:

        def open_bank(sentences=MEALS[:2], rules=RULES, **options):
            query = f'<multiquery unit="s"><pnep>{rules}</pnep></multiquery>'
            files({"q.xml": query, "c.xml": f"<c>{''.join(sentences)}</c>"})
            return stack.enter_context(Project("q.xml", "c.xml", **options))

        yield open_bank


def attach(sentence, label):
    """The PP goes with the VP or with the NP."""
    span = {"VP": ("VP", 0, 2), "NP": ("NP", 1, 4)}[label]
    sentence.decide(next(d for d in sentence.discriminants if d[:3] == span), True)
    assert sentence.accept() == []


def exported(treebank, **options):
    treebank.export("out.xml", **options)
    return list(etree.parse("out.xml").getroot())


def load(dump):
    with closing(sqlite3.connect(STORE)) as database:
        database.executescript((Path(__file__).with_name("treebank") / dump).read_text())


def conllu(*sentences):
    """Writes CoNLL-U from words such as `eat/VERB/0/root`, which may go on with /XPOS/features."""
    blocks = []
    for sentence in sentences:
        rows = []
        for number, word in enumerate(sentence.split(), 1):
            form, upos, head, relation, xpos, feats = [*word.split("/"), "_", "_"][:6]
            rows.append(
                f"{number}\t{form}\t{form}\t{upos}\t{xpos}\t{feats}\t{head}\t{relation}\t_\t_\n"
            )
        blocks.append("".join(rows) + "\n")
    return "".join(blocks)


@pytest.fixture
def team(files):
    """`team(corpus, "a b")` opens a store for each name, under rules that propose nothing."""
    with ExitStack() as stack:

        def open_stores(corpus, names, suffix="xml"):
            text = corpus if isinstance(corpus, str) else f"<c>{''.join(corpus)}</c>"
            files({"q.xml": '<multiquery unit="s"/>', f"c.{suffix}": text})
            opened = (Project("q.xml", f"c.{suffix}", name, author=name) for name in names.split())
            return list(map(stack.enter_context, opened))

        yield open_stores


def label(treebank, number, name):
    """Accepts the sentence with one phrase over its first two words."""
    treebank[number].correct(0, 2, [name])
    assert treebank[number].accept() == []


def labels(treebank):
    """The first phrase of each sentence's accepted tree, or else its status."""
    trees = enumerate(map(treebank.accepted_tree, range(len(treebank))))
    return [treebank.status(n) if tree is None else tree[0].tag for n, tree in trees]


MEAL_IN_UD = "eat/VERB/0/root rice/NOUN/1/obj with/ADP/4/case forks/NOUN/1/obl"
