"""Edits, undo and the cutting into units, on random documents."""

from pathlib import Path

from documents import LEAVES, documents
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import cascade
from cascade.base.errors import Location
from cascade.corpus.cutting import Unit, cut
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import outermost
from cascade.document.words.recognising import CorpusXml
from cascade.document.xpath.expression import XPath
from cascade.multiquery.interpreter import Machine

WRAPPING = [
    r"""<grammar select="//*"><rule match='"a", "b"?'><g>\w</g></rule></grammar>""",
    r"""<grammar select="//*"><rule match='[w], ("#"|[])'><g><w>\w</w></g></rule></grammar>""",
    r"""<grammar select="//*" ignore=""><rule match='[]+'><s n="\w">\w</s></rule></grammar>""",
    r"""<insert select="//w | //text() | /*//comment()" at="around"><g>\w</g></insert>""",
    r"""<insert at="around"><top>\w</top></insert>""",
    """<constraint mode="insert" select="//w" target="parent" values="('s')"/>""",
    """<remove select="/*//g | /*//s" keep-content="yes"/>""",
    """<rename select="//s" to="w"/>""",
    """<set select="//*" attribute="n" value="{count(*)}"/>""",
    """<remove select="//@k"/>""",
    """<multiquery><multiquery unit="s"><insert><w/></insert></multiquery></multiquery>""",
]
OTHER = [
    """<remove select="/*//w | //comment() | //text()[1]"/>""",
    """<insert select="/*//node()" at="after">x<w/>y</insert>""",
    """<insert select="/*//*" at="before">x</insert>""",
    r"""<grammar select="//*"><rule match='[s]|"b"'>\w-\w</rule></grammar>""",
    """<grammar select="//*"><rule match='"a", []' delete="yes"/></grammar>""",
    """<constraint mode="insert" select="//g" target="child" values="(//w)[1]"/>""",
]
PROGRAMS = {query: cascade.load(query)._loaded.program for query in WRAPPING + OTHER}


def apply(query, document):
    next(Machine(PROGRAMS[query], document).analyses())


@settings(max_examples=200)
@given(documents(), st.lists(st.sampled_from(WRAPPING + OTHER), max_size=5))
def test_undoing_gives_the_same_bytes(xml, queries):
    document = Document(etree.fromstring(xml), Location("in.xml"))
    history = []
    for query in queries:
        history.append((document.mark(), etree.tostring(document.root)))
        apply(query, document)
    for mark, before in reversed(history):
        document.undo(mark)
        assert etree.tostring(document.root) == before


@settings(max_examples=150)
@given(documents(), st.lists(st.sampled_from(WRAPPING), max_size=4))
def test_wrapping_never_changes_the_text_comments_or_instructions(xml, queries):
    def essence(root):
        others = root.xpath("//comment() | //processing-instruction()")
        return root.xpath("string()"), [node.text for node in others]

    result = cascade.load(f"<multiquery>{''.join(queries)}</multiquery>").run(xml)
    assert essence(result.root) == essence(etree.fromstring(xml))


@settings(max_examples=200)
@given(
    documents([*LEAVES, "<![CDATA[<s>]]>", '<s k="/>"\n/>', '<s xmlns="urn:o"><w/></s>', "<ss/>"]),
    st.integers(1, 9),
)
def test_units_are_the_outermost_elements_whatever_the_chunks(xml, size):
    xml = "<!--top-->\n" + xml
    chunks = (xml[at : at + size] for at in range(0, len(xml), size))
    parts = list(cut(CorpusXml(chunks, "in.xml"), Name("s")))
    assert "".join(part.text if isinstance(part, Unit) else part for part in parts) == xml
    root = etree.fromstring(xml)
    expected = outermost(root, Name("s").tag(root.nsmap.get(None, "")))
    units = [part for part in parts if isinstance(part, Unit)]
    assert [len(list(etree.fromstring(unit.text).iter())) for unit in units] == [
        len(list(element.iter())) for element in expected
    ]
    lines = [xml.count("\n", 0, len("".join(getattr(p, "text", p) for p in parts[:at]))) + 1
             for at, part in enumerate(parts) if isinstance(part, Unit)]  # fmt: skip
    assert [unit.start.line for unit in units] == lines


@settings(max_examples=150)
@given(documents(), st.sampled_from(WRAPPING + OTHER))
def test_streamed_units_equal_units_inside_a_tree(xml, query):
    units = f'<multiquery unit="s">{query}</multiquery>'
    streamed, nested = (
        cascade.load(q).run(xml).root for q in (units, f"<multiquery>{units}</multiquery>")
    )
    assert etree.tostring(streamed, method="c14n") == etree.tostring(nested, method="c14n")


STEPS = ["w", "*", "text()", "node()", "..", "@n", ".//w", "ancestor::*[1]", "//g"] + [
    f"{axis}-sibling::{test}[{number}]"
    for axis in ("preceding", "following")
    for test in ("w", "*", "node()")
    for number in (1, 2)
]


@settings(max_examples=150)
@given(documents(), st.lists(st.sampled_from(STEPS), min_size=1, max_size=2))
def test_both_xpath_engines_select_the_same_nodes(xml, steps):
    path = "/".join(step.replace("//g", "g") if at else step for at, step in enumerate(steps))
    document = Document(etree.fromstring(xml), Location("in.xml"))
    old, new = XPath(path, {}, Path()), XPath(f"let $x := 1 return {path}", {}, Path())
    for element in document.root.iterfind("*/*"):
        assert new.nodes(document, element) == old.nodes(document, element)
