"""What a DOCTYPE does to a document, held against libxml2's own reading of it."""

from pathlib import Path

import pytest
from lxml import etree

import cascade
from cascade.base.errors import CascadeError, Location
from cascade.document.reading import catalog, parsers, parsing
from cascade.files.reading import is_remote, named_in

DEFAULTS = (
    '<!DOCTYPE c [<!ATTLIST c xmlns CDATA #FIXED "urn:c" xmlns:x CDATA #FIXED "urn:x">'
    '<!ATTLIST s n CDATA #IMPLIED><!ATTLIST s n CDATA "late" x:by CDATA "a&amp;&#10;&quot;">'
    '<!ATTLIST w pos (N|V) "N">]>\n'
    "<c><s><w>a</w><w pos='V'>b</w><w pos=\"N\"/><!-- <w> --></s>\n<s><w\n/></s></c>\n"
)


def run(files, query, corpus):
    files({"q.xml": query, "c.xml": corpus})
    return cascade.load("q.xml").run(Path("c.xml"))


def shape(root):
    return [(each.tag, dict(each.attrib), each.text) for each in root.iter(etree.Element)]


@pytest.mark.parametrize("chunk", [1, 7, 1000])
@pytest.mark.parametrize(
    "text",
    [
        DEFAULTS,
        '<!DOCTYPE a [<!ENTITY e "1\n2\t3&#13;4"><!ENTITY f "&e;\'">]><a b=">&f;" c="&e;"/>',
        '<!DOCTYPE a [<!ENTITY e "1\n2&#38;#10;"><!ENTITY t "<b c=\'&e;\'/>">]><a>&e;&t;</a>',
        '<!DOCTYPE ቃል [<!ENTITY ț "ș龥000041"><!ATTLIST ቃል poziție CDATA "&ț;𐌰">]><ቃል>&ț;</ቃል>',
    ],
)
def test_a_document_is_read_as_libxml2_reads_it(text, chunk):
    chunks = (text[at : at + chunk] for at in range(0, len(text), chunk))
    ours = parsing.parse(parsing.XmlText(chunks, "c.xml").whole(), Location("c.xml", 1))
    assert shape(ours) == shape(etree.fromstring(text, etree.XMLParser(attribute_defaults=True)))


@pytest.mark.parametrize("unit", ["", 'unit="s"'])
def test_steps_see_defaults_and_output_leaves_them_out(files, unit):
    step = """<set select=".//w[@pos='N'][text()]" attribute="k" value="1"/>"""
    result = run(files, f"<multiquery {unit}>{step}</multiquery>", DEFAULTS)
    assert result.xml == DEFAULTS.replace("<w>a", '<w k="1">a')


def test_a_changed_default_is_written(files):
    corpus = '<!DOCTYPE s [<!ATTLIST w pos CDATA "N">]><s><w/><w/></s>'
    result = run(files, '<set select="w[1]" attribute="pos" value="V"/>', corpus)
    assert result.xml.endswith('<s><w pos="V"/><w/></s>')


def test_defaults_of_a_dtd_file_reach_other_formats(files):
    files({"c.dtd": '<!ATTLIST w pos CDATA "N">'})
    corpus = '<!DOCTYPE s SYSTEM "c.dtd"><s><w>owl</w></s>'
    run(files, '<set attribute="n" value="1"/>', corpus).write("out", format="tagged")
    assert Path("out").read_text() == "owl/N\n"


def test_defaults_are_bounded(files):
    corpus = f'<!DOCTYPE s [<!ATTLIST w a CDATA "{"x" * 50_000}">]><s>{"<w/>" * 1000}</s>'
    with pytest.raises(CascadeError, match="past the limit"):
        run(files, '<set attribute="n" value="1"/>', corpus)


@pytest.mark.parametrize(
    "start",
    [
        "\ufeff\ufeff{}",
        "\ufeff\ufeff\ufeff{}",
        '<?xml version="1.0"?>\ufeff{}',
        "<!DOCTYPE s [<!ENTITY d '{}'>]>&d;",
    ],
)
def test_no_doctype_leads_out_of_the_folder(files, start):
    doctype = '<!DOCTYPE s SYSTEM "../outside.dtd">'
    files(
        {"outside.dtd": '<!ENTITY e "private">', "in/c.xml": start.format(doctype) + "<s>&e;</s>"}
    )
    with pytest.raises(CascadeError, match=r"c\.xml"):
        parsing.read(Path("in/c.xml"))


def test_parse_refuses_a_doctype():
    with pytest.raises(CascadeError, match=r"f:2: .*DOCTYPE"):
        parsing.parse("<!-- -->\n<!DOCTYPE s><s/>", Location("f", 1))


@pytest.mark.parametrize("make", [parsers.tree_parser, parsers.pull_parser])
def test_libxml2_cannot_load_a_dtd(files, make):
    files({"a.dtd": '<!ENTITY e "private">'})
    parser = make()
    with pytest.raises(CascadeError, match="nothing is loaded"):
        parser.feed('<!DOCTYPE s SYSTEM "a.dtd"><s>&e;</s>')
        parser.close()


@pytest.mark.parametrize("unit", ["", 'unit="s"'])
def test_no_result_is_too_deep_to_read(files, unit):
    def nested(depth):
        return (
            "<a>" * 9
            + "<s>"
            + "<a>" * (depth - 10)
            + "x"
            + "</a>" * (depth - 10)
            + "</s>"
            + "</a>" * 9
        )

    step = '<grammar select=".//a[text()]"><rule match=\'"x"\'><b>\\w</b></rule></grammar>'
    query = f"<multiquery {unit}>{step}</multiquery>"
    assert parsing.depth(run(files, query, nested(parsing.MAX_DEPTH - 1)).root) == parsing.MAX_DEPTH
    with pytest.raises(CascadeError, match="could not be read again"):
        run(files, query, nested(parsing.MAX_DEPTH))


@pytest.mark.parametrize("path", [r"\\h\s\a", r"\/h/s", r"/\h\s", r"\\?\UNC\h\s", r"\??\UNC\h\s"])
def test_a_windows_share_is_remote(path):
    assert is_remote(path)
    with pytest.raises(CascadeError, match="another machine"):
        named_in(Path(), path)


@pytest.mark.parametrize(
    "path", [r"C:\my dtds\#1.xml", "C:/my dtds/#1.xml", r"\\?\C:\my dtds\#1.xml"]
)
def test_a_drive_is_local(path):
    assert not is_remote(path)
    assert catalog._url("file:///D:/work/", path) == "file:///C:/my%20dtds/%231.xml"
