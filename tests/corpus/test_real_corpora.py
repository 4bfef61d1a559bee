"""Real files, which need CASCADE_DATA."""

from helpers import data
from lxml import etree

import cascade


def canonical(xml):
    return etree.tostring(etree.fromstring(xml.encode()).getroottree(), method="c14n")


def test_a_grammar_marks_up_tei_and_changes_nothing_else():
    play = data("xml/dracor-chekhov-medved.xml")
    rule = r"""<rule match='"Никола#", "Михайл#"'><rs type="person">\w</rs></rule>"""
    marked = cascade.load(f'<grammar select="//p">{rule}</grammar>').run(play)
    assert marked.xml.count('<rs type="person">Никола') >= 2
    assert marked.xml.startswith(play.read_text("utf-8").partition("<TEI")[0])
    unmarked = cascade.load('<remove select="//rs" keep-content="yes"/>').run(marked.xml)
    assert canonical(unmarked.xml) == canonical(play.read_text("utf-8"))
