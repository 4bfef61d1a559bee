"""What names in a query stand for: bundled multiqueries, several units, and plugins."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import cascade
from cascade import bundled
from cascade.corpus.cluster import Parcel, _Unpacked
from cascade.corpus.units import Options
from cascade.corpus.workers import Job
from cascade.files import stand_in
from cascade.multiquery.program import Loaded
from cascade.steps import registry

HERONS = '<s><w pos="NNS">herons</w></s>'
MARK = '<set attribute="n" value="1"/>'


def test_a_file_wins_over_a_bundled_name(files):
    files({"q.xml": '<query href="en-chunks"/>'})
    assert "<NP>" in cascade.load("q.xml").run(HERONS).xml
    files({"en-chunks": MARK})
    assert cascade.load("q.xml").run("<s/>").xml.strip() == '<s n="1"/>'


def test_a_misspelt_bundled_name():
    with pytest.raises(cascade.CascadeError, match="did you mean 'en-chunks'"):
        cascade.load('<query href="en-chunk"/>')


def test_a_worker_gets_the_clients_bundled_files(files):
    files({"q.xml": '<query href="en-np"/>'})
    parcel = Parcel.of(Loaded.read(Path("q.xml")), Job(Path("q.xml"), False, None, Options()))
    try:
        unpacked = _Unpacked(parcel)
    finally:
        stand_in.current.set(None)
    assert all(path.is_relative_to(unpacked.disks.root) for path in unpacked.query.files)


@pytest.mark.parametrize("around", ["{}", "<multiquery>{}</multiquery>"])
def test_units_are_the_outermost_of_any_name(around):
    query = cascade.load(around.format(f'<multiquery unit="p s">{MARK}</multiquery>'))
    found = query.run("<c><s><p/></s><sp/><p><s/></p><s>a</s></c>").xml
    assert found.strip() == '<c><s n="1"><p/></s><sp/><p n="1"><s/></p><s n="1">a</s></c>'


def test_missing_units_are_all_named(caplog):
    cascade.load(f'<multiquery unit="p s">{MARK}</multiquery>').run("<c/>")
    assert 'no <p> or <s> element, so unit="p s"' in caplog.text


def test_an_empty_unit_is_refused():
    with pytest.raises(cascade.CascadeError, match="unit is empty"):
        cascade.load('<multiquery unit=" "/>')


class Mine(cascade.Step):
    def analyse(self, element):
        element.set("by", "me")
        yield element


def test_a_plugin_wins_over_a_later_step_but_not_in_bundled_queries(files, monkeypatch):
    entry = SimpleNamespace(load=lambda: Mine, value="mine:Mine")
    monkeypatch.setattr(registry, "_installed", lambda: {"tag": entry, "set": entry})
    monkeypatch.setattr(registry, "_plugin", registry._plugin.__wrapped__)
    query = cascade.load(f"<multiquery><tag/>{MARK}</multiquery>")
    assert query.run("<s/>").xml.strip() == '<s by="me" n="1"/>'
    files({"home/multiqueries/ours.xml": "<multiquery><tag/></multiquery>"})
    monkeypatch.setattr(bundled, "HOME", Path("home").resolve())
    with pytest.raises(cascade.CascadeError, match="needs the attribute 'model'"):
        cascade.load('<query href="ours"/>')


def test_reserved_steps_look_for_no_plugins(monkeypatch):
    monkeypatch.delattr(registry, "_installed")
    assert cascade.load(f"<multiquery>{MARK}</multiquery>").run("<s/>").xml.strip() == '<s n="1"/>'
