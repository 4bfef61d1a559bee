"""Units that advance together give what they give one by one."""

from itertools import count
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cascade
from cascade.corpus.opening import Corpus
from cascade.corpus.running import Run
from cascade.corpus.units import Options
from cascade.corpus.workers import Alone
from cascade.multiquery import backtracking, batching
from cascade.multiquery.program import Loaded
from cascade.query.source import Loading, Source

GRAMMARS = [
    r"""<grammar><rule match='[@pos="A"], [@pos="B"]'><X>\w</X></rule></grammar>""",
    r"""<grammar><rule match='[X], [@pos="B"] | [@pos="A"], [X]'><X>\w</X></rule></grammar>""",
    r"""<grammar select=".//X"><rule match='[w]' left='$$'><Y>\w</Y></rule></grammar>""",
    r"""<grammar select=".//s"><rule match='[@pos="C"]+' right='[]'><Z>\w</Z></rule></grammar>""",
]
STEPS = [
    *GRAMMARS,
    *GRAMMARS,
    r"""<grammar backtrack="optional"><rule match='[@pos="C"]'><Z>\w</Z></rule></grammar>""",
    f'<multiquery><label name="a"/>{GRAMMARS[1]}<if-changed goto="a"/></multiquery>',
    '<multiquery><label name="a"/><if test="Z" goto="a"/></multiquery>',  # it never ends
    '<constraint test="count(.//X | .//Z) != 1" on-violation="backtrack"/>',
    '<constraint select=".//X" test="count(*) > 2" message="short"/>',
    '<extract select=".//X" output="r{number}.tsv"/>',
    '<set select=".//X" attribute="n" value="{{generate-id()}}"/>',
    '<expect select=".//w" attribute="pos" what="A" values=\'"A"\'/>',
    '<grammar select="w[3][@pos = \'C\']/@pos"><rule match="[w]" delete="yes"/></grammar>',  # fatal
    "<cut/>",
    '<if test="count(.//w) mod 2" goto="end"/>',
    '<if-not-changed goto="end"/>',
    '<try else="end"/>',
]
UNITS = ["", 'unit="s"', 'unit="s" view="plain"', 'unit="X"']


def multiqueries(entries):
    def spelt(unit, inside):
        return f'<multiquery {unit}>{"".join(inside)}<label name="end"/></multiquery>'

    return st.builds(spelt, st.sampled_from(UNITS), st.lists(entries, min_size=1, max_size=5))


entries = st.recursive(st.sampled_from(STEPS), multiqueries, max_leaves=6)
sentences = st.text("ABC", max_size=5).map(
    lambda tags: "<s>" + " ".join(f'<w pos="{tag}">{tag}</w>' for tag in tags) + "</s>"
)
paragraphs = st.lists(sentences, min_size=1, max_size=3).map(
    lambda s: "<p>" + "\n".join(s) + "</p>"
)


def loaded(query):
    numbers = count()
    parts = query.replace("{{", "{").replace("}}", "}").split("{number}")
    text = "".join(part + str(next(numbers)) for part in parts[:-1]) + parts[-1]
    return Loaded(Source.parse(text, Path("q.xml"), Loading()))


def seen_by_a_user(query, xml, observer):
    said = []
    run = Run(query, said.append, Alone(query, Options(observer=observer)))
    with cascade.base.errors.holding_warnings(said.append):
        try:
            text = "".join(run.annotate(Corpus.of_xml(xml, "in.xml")))
        except cascade.CascadeError as error:
            return said, str(error)
        run.finish()
    return said, text, run.failures, [list(run.reports.rows(name)) for name in run.reports.steps]


@pytest.fixture
def batch_sizes(monkeypatch):
    sizes, read = [], batching._read
    monkeypatch.setattr(
        batching, "_read", lambda s, tasks: sizes.append(len(tasks)) or read(s, tasks)
    )
    return sizes


@settings(max_examples=150)
@given(
    st.sampled_from(['unit="s"', 'unit="p"', ""]),
    st.lists(entries, min_size=1, max_size=6),
    st.lists(paragraphs, min_size=2, max_size=4),
)
def test_batches_equal_single_units(unit, inside, corpus):
    """An observer makes the units run one after another, at every level."""
    query = f'<multiquery {unit}>{"".join(inside)}<label name="end"/></multiquery>'
    xml = "<c>" + "\n".join(corpus) + "</c>"
    alone = seen_by_a_user(loaded(query), xml, lambda event: None)
    assert seen_by_a_user(loaded(query), xml, None) == alone


def corpus_of(*paragraphs):
    def sentence(tags):
        return "<s>" + " ".join(f'<w pos="{tag}">{tag}</w>' for tag in tags) + "</s>"

    return (
        "<c>" + "".join(f"<p>{''.join(map(sentence, p.split()))}</p>" for p in paragraphs) + "</c>"
    )


def test_units_meet_again_after_jumps_loops_and_nesting(batch_sizes):
    query = f"""<multiquery unit="p"><multiquery unit="s">
      <if test="w[1]/@pos = 'C'" goto="last"/> {GRAMMARS[0]}
      <label name="again"/> {GRAMMARS[1]} <if-changed goto="again"/>
      <label name="last"/> <try else="end"/> {GRAMMARS[0]} <label name="end"/>
    </multiquery></multiquery>"""
    cascade.load(query).run(corpus_of("AB C", "ABB ABBB"))
    assert batch_sizes == [3, 3, 2, 1, 4]


def test_a_step_in_python_sees_each_unit_to_its_end_before_the_next():
    seen = []

    class Note(cascade.Step):
        def analyse(self, element):
            seen.append(len(element.findall(".//w")))
            yield element

    query = f'<multiquery unit="s"><note/>{GRAMMARS[0]}<note/></multiquery>'
    cascade.load(query, steps={"note": Note}).run(corpus_of("A AB ABC"))
    assert seen == [1, 1, 2, 2, 3, 3]


def test_the_time_of_other_units_does_not_use_up_patience(monkeypatch, batch_sizes):
    """Here the clock stands still, but for the hour that each batch takes."""
    monkeypatch.setattr(backtracking, "monotonic", lambda: 3600 * len(batch_sizes))
    pick = r"""<grammar backtrack="optional"><rule match='[w]'><Z>\w</Z></rule></grammar>"""
    query = f"""<multiquery unit="s" patience="1"><try else="search"/>{GRAMMARS[0]}
      <goto label="backtrack"/><label name="search"/>{pick}<if test="Z" goto="backtrack"/>
    </multiquery>"""
    assert cascade.load(query).run(corpus_of("CCCCCC CCCCCC")).ok
    assert batch_sizes == [2]


def test_ids_generated_in_long_raw_text_are_those_of_the_release(cli, files):
    """The expected id is what commit 7368c83 gives the last paragraph."""
    step = '<set select="." attribute="n" value="{generate-id()}"/>'
    text = ("word " * 200 + "\n\n") * 100
    files({"q.xml": f'<multiquery unit="p">{step}</multiquery>', "raw.txt": text})
    assert 'n="dc22d138623e140bfn1"' in cli("run", "q.xml", "raw.txt").stdout
