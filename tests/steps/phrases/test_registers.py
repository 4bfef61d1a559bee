"""Lexicons in XML, and several registers in one step."""

import pickle
from pathlib import Path

import pytest
from helpers import load_error, run

from cascade.corpus import cluster, workers
from cascade.corpus.units import Options
from cascade.multiquery.program import Loaded

TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0">{}</TEI>'
PERSONS = 'select="//person" key="persName"'


@pytest.fixture
def register(files):
    def write(entries, settings=PERSONS, step='gazetteer tag="n"'):
        files({"r.xml": TEI.format(entries)})
        return f'<{step}><lexicon href="r.xml" {settings}/></{step.split()[0]}>'

    return write


def person(name, identifier="a"):
    return f'<person xml:id="{identifier}"><persName>{name}</persName></person>'


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("<forename>Mary</forename><surname>Lamb</surname>", "Mary Lamb"),
        ("\n <forename>Mary</forename>\n <surname>Lamb</surname>\n", "Mary Lamb"),
        ("Mary<note>or Bridget</note> <hi>L</hi>a<lb break='no'/>mb<!-- x -->", "Mary Lamb"),
        ("<choice><abbr>Wm.</abbr><expan>William</expan></choice> Blake", "William Blake"),
        ("<choice><abbr>Wm.</abbr><expan>William</expan></choice> Blake", "Wm. Blake"),
        ("<nameLink>d'</nameLink><surname>Arc</surname>", "d'Arc"),
        ("<surname>魯</surname><forename>迅</forename>", "魯迅"),
    ],
)
def test_a_name_is_read_as_a_reader_reads_it(register, name, text):
    marked = run(register(person(name)), f"<p>{text}, or Bridget</p>")
    assert marked == f'<p><n ref="#a">{text}</n>, or Bridget</p>'


def test_namesakes_and_entries_that_lack_something(register, caplog):
    entries = person("Ann") + person("Ann", "b") + "\n<person><persName>Bo</persName></person>"
    marked = run(register(entries + '\n<person xml:id="c"/>'), "<p>Ann, Bo</p>")
    assert marked == '<p><n ref="#a #b">Ann</n>, <n>Bo</n></p>'
    assert "r.xml:2: there is no xml:id" in caplog.text
    assert 'r.xml:3: key="persName" finds no name' in caplog.text


@pytest.mark.parametrize("key", [".//placeName", "."])
def test_a_name_belongs_to_the_innermost_entry(register, key):
    inner = '<place xml:id="b"><placeName>Bath</placeName></place>'
    places = f'<place xml:id="e"><placeName>England</placeName>{inner}</place>'
    marked = run(register(places, f'select="//place" key="{key}"'), "<p>Bath, England</p>")
    assert marked == '<p><n ref="#b">Bath</n>, <n ref="#e">England</n></p>'


def test_lookup_uses_attributes_and_children(register):
    entry = '<entry xml:id="y" form="New York" type="town"><pos>NNP</pos></entry>'
    settings = 'select="//entry" key="@form" use="ref type pos" tag="name"'
    assert run(register(entry, settings, 'lookup select="w"'), "<s><w>New</w> <w>York</w></s>") == (
        '<s><name ref="#y" type="town" pos="NNP"><w>New</w> <w>York</w></name></s>'
    )


def test_entities_and_encodings(register, tmp_path):
    query = register("")
    prolog = '<?xml version="1.0" encoding="latin1"?><!DOCTYPE TEI [<!ENTITY b "Brontë">]>'
    (tmp_path / "r.xml").write_bytes((prolog + TEI.format(person("Zoë &b;"))).encode("latin1"))
    assert run(query, "<p>Zoë Brontë</p>") == '<p><n ref="#a">Zoë Brontë</n></p>'


def test_the_register_travels_to_a_cluster(register, files):
    files({"q.xml": register(person("Annabel"))})
    job = workers.Job(Path("q.xml"), False, None, Options())
    assert b"Annabel" in pickle.dumps(cluster.Parcel.of(Loaded.read(Path("q.xml")), job))


def test_the_register_may_be_the_corpus(register):
    play = person("<forename>Ann</forename>") + "<p>{}</p>"
    marked = run(register(play.format("Ann")), TEI.format(play.format("Ann")))
    assert marked == TEI.format(play.format('<n ref="#a">Ann</n>'))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('select="//place" key="placeName"', 'r.xml: select="//place" finds no entry; name'),
        ('select="//person" key="name"', 'r.xml:1: key="name" finds no name in any entry'),
        ('select="//person"', "select needs key"),
        ('select="//@xml:id" key="."', "must give elements"),
        (f'{PERSONS} use="sex"', "no entry has a value"),
        (f'{PERSONS} header="yes"', "are for tables"),
        ('key="persName"', "r.xml:1: this is XML, not a table; say which elements"),
    ],
)
def test_errors_name_the_remedy(register, settings, message):
    assert message in str(load_error(register(person("Ann"), settings)))


def test_a_table_may_have_tags_as_keys_but_no_select(files):
    files({"t.tsv": "<s>\tA\n<b>\tB\n</s>\tC\n"})
    query = '<lookup><lexicon href="t.tsv" columns="form pos"/></lookup>'
    assert run(query, "<w>&lt;s&gt;</w>") == '<w pos="A">&lt;s&gt;</w>'
    files({"t.tsv": "form\tpos\n"})
    assert "not XML" in str(load_error(f'<lookup><lexicon href="t.tsv" {PERSONS}/></lookup>'))


def test_the_longest_name_of_several_registers_wins_and_is_marked_once(files):
    files({"a.csv": "name\nLondon\n", "b.csv": "name\nJack London\n"})
    lexicons = '<lexicon href="a.csv" key="name"/><lexicon href="b.csv" key="name" tag="who"/>'
    query = f'<gazetteer tag="where">{lexicons}</gazetteer>'
    marked = run(query, "<p>Jack London, London, <who>Mrs London</who></p>")
    assert marked == "<p><who>Jack London</who>, <where>London</where>, <who>Mrs London</who></p>"
    assert run(query, marked) == marked
    assert "needs the attribute 'tag'" in str(load_error(f"<gazetteer>{lexicons}</gazetteer>"))
