"""<tokenize>."""

import re

import pytest
from documents import documents
from helpers import data, load_error, run
from hypothesis import given
from lxml import etree

import cascade

LEAVES = ["a", "b ", " a b", ".", "\n", "<!--c-->", "<?pi?>", "<lb/>", '<lb break="no"/>', "<g/>"]
WRAP = '<tokenize tag="piece" inline="g s"/>'
UNWRAP = '<remove select="//piece" keep-content="yes"/>'


def tokenized(content, settings=""):
    """Each new <w> is shown as brackets, with its part before the text."""
    xml = run(f"<tokenize {settings}/>", f"<p>{content}</p>")[3:-4]
    return re.sub(r'<w part="(.)">', r"[\1:", xml).replace("<w>", "[").replace("</w>", "]")


@pytest.mark.parametrize(
    "expected",
    [
        "[It] [costs] [5][€][.]",
        "[un<hi>do</hi>ne] [<hi>un</hi>do] [un<hi>do</hi>] [<b>un</b><i>do</i>]",
        "<hi>[whole]</hi> <hi><b>[two] [words]</b></hi>[.]",
        "[I:un]<hi>[F:do] [it]</hi>",
        "<hi>[to] [I:<b>u</b>n]</hi>[M:do]<hi>[F:ne] [it]</hi>",
        "[red]<lb/>[wine]<pb/>[and]<cb/>[bread]",
        '[gar\n <pb break="no"/> <lb break="no"/>\n den] [gate]',
        '<hi>[a] [I:gar]</hi> <lb break="no"/><hi>[F:den] [gate]</hi>',
        '[stop] <lb break="no"/>[.]',
        "<!--a-->[gar<!--b--><?c?><anchor/>den]<!--d-->",
        "[cat]<note>[a] [pet]</note> [s]<gap/>[x]",
        "<choice><sic>[teh]</sic><corr>[the]</corr></choice>",
    ],
)
def test_tokens_and_markup(expected):
    assert tokenized(re.sub(r"\[(.:)?|\]", "", expected)) == expected


def test_inline_replaces_the_default():
    assert tokenized("a<x>b</x>c<hi>d</hi>", 'inline="x"') == "[a<x>b</x>c]<hi>[d]</hi>"
    assert tokenized('a<hi>b</hi><lb break="no"/>', 'inline=""').startswith("[a]<hi>[b]</hi>")
    assert "not an XML name" in load_error('<tokenize inline="hi, lb"/>')


def test_existing_tokens_are_left_alone():
    assert tokenized("a<w>New <b>York</b></w><pc>.</pc>") == "[a][New <b>York</b>]<pc>.</pc>"
    assert tokenized("<w>a <b>b c</b></w> d", 'select="//*"') == "[a <b>b c</b>] [d]"
    assert tokenized("<w>ab</w>", 'tag="c" tokenizer="characters"') == "[<c>a</c><c>b</c>]"


def test_deep_markup():
    nested = "<hi>" * 1500 + "{}" + "</hi>" * 1500
    assert tokenized("a" + nested.format("b c")) == "[I:a]" + nested.format("[F:b] [c]")


def test_undefined_entities_count_as_what_they_probably_are():
    corpus = '<!DOCTYPE p SYSTEM "absent.dtd"><p>caf&eacute;&mdash;h&bar;s&nbsp;x</p>'
    expected = "<p><w>caf&eacute;</w><w>&mdash;</w><w>h&bar;s</w>&nbsp;<w>x</w></p>"
    assert run("<tokenize/>", corpus).endswith(expected)


def canonical(xml):
    """Entity references become text, so that no DTD is needed. The DOCTYPE is given apart."""
    doctype = re.search(r"<!DOCTYPE[^[>]*(\[.*?\]\s*)?>", xml, re.S)
    xml = xml.replace(doctype[0], "") if doctype else xml
    xml = re.sub(r"\A<\?xml .*?\?>", "", xml)
    xml = re.sub(r"&(?!(amp|lt|gt|quot|apos);)(\w+);", r"{entity \2}", xml)
    return doctype and doctype[0], etree.tostring(etree.XML(xml).getroottree(), method="c14n")


@given(documents(LEAVES))
def test_all_text_is_wrapped_once_and_can_be_unwrapped_or_withdrawn(xml):
    wrapped = cascade.load(WRAP).run(xml)
    tokens = wrapped.root.findall(".//{*}piece")
    visible = "".join(wrapped.root.xpath("string()").split())
    assert "".join("".join(t.xpath("string()") for t in tokens).split()) == visible
    assert re.fullmatch("(-|IM*F)*", "".join(t.get("part", "-") for t in tokens))
    assert run(WRAP, wrapped.xml) == wrapped.xml.strip()
    assert canonical(run(UNWRAP, wrapped.xml)) == canonical(xml)
    withdrawn = f'<try else="end"/>{WRAP}<goto label="backtrack"/><label name="end"/>'
    assert canonical(run(f"<multiquery>{withdrawn}</multiquery>", xml)) == canonical(xml)


def test_real_files_come_back_identical():
    paths = sorted(data("xml").glob("*.xml"))
    assert paths
    for path in paths:
        original = path.read_text("utf-8-sig")
        if "<group>" in original and "</group>" not in original:  # the Perseus sample
            with pytest.raises(cascade.CascadeError, match="tag mismatch: group"):
                run(WRAP, path)
            original = original.replace("</TEI.2>", "</group></text></TEI.2>")
        wrapped = run('<tokenize tag="piece"/>', original)
        assert "</piece>" in wrapped, path.name
        assert canonical(run(UNWRAP, wrapped)) == canonical(original), path.name
