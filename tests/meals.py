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
