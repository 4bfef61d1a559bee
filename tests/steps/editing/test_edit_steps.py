"""<set>, <rename>, <remove> and <insert>, and all that they leave alone."""

import pytest
from helpers import run

import cascade


@pytest.mark.parametrize(
    ("step", "before", "after"),
    [
        ('<set select="w" attribute="a" value="{.}!"/>',
         '<w a="" b="">"</w>', '<w a="&quot;!" b="">"</w>'),
        ('<set select="w" attribute="xml:id" value="w{count(preceding::w)}"/>',
         "<w/><w/>", '<w xml:id="w0"/><w xml:id="w1"/>'),
        ('<set select="w[not(../w/@a)]" attribute="a" value=""/>',
         "<w/><w/>", '<w a=""/><w a=""/>'),
        ('<set select="reverse(w)" attribute="a" value="{count(//@a)}"/>',
         "<w/><w/>", '<w a="0"/><w a="1"/>'),
        ('<rename select=".//w" to="x"/>', '<w a="1">a<w/>b</w>c', '<x a="1">a<x/>b</x>c'),
        ('<rename select="w" to="{@a}"/>', '<w a="N"/>', '<N a="N"/>'),
        ('<rename select="w/@a" to="b"/>', '<w a="1"/>', '<w b="1"/>'),
        ('<remove select=".//w"/>', "a<w>b<w/></w>c<w/>d", "acd"),
        ('<remove select="w/@*"/>', '<w a="1" b="2"/>', "<w/>"),
        ('<remove select=".//text()"/>', "a<w>b</w>c<!--x-->d", "<w/><!--x-->"),
        ('<remove select="comment() | processing-instruction()"/>', "a<!--x-->b<?p?>c", "abc"),
        ('<remove select="w | text()[2]"/>', "a<w/>b<w/>c", "ac"),
        ('<remove select=".//w" keep-content="yes"/>',
         "a<w>b<w>c<x/></w><!--x-->d</w>e", "abc<x/><!--x-->de"),
        ('<insert select="w" at="first">1<x/>2</insert>', "<w>a<y/></w>", "<w>1<x/>2a<y/></w>"),
        ('<insert select="w" at="last">1<x/>2</insert>', "<w><y/>a</w>", "<w><y/>a1<x/>2</w>"),
        ('<insert select="w" at="before">1<x/>2</insert>', "a<w/>b", "a1<x/>2<w/>b"),
        ('<insert select="w" at="after">1<w/>2</insert>', "a<w/>b", "a<w/>1<w/>2b"),
        (r'<insert select=".//w" at="around"><x>(\w)</x></insert>',
         "a<w><w/></w>b", "a<x>(<w><x>(<w/>)</x></w>)</x>b"),
        (r'<insert select="node()" at="around"><x>\w</x></insert>',
         "a<w/>b<!--c-->", "<x>a</x><x><w/></x><x>b</x><x><!--c--></x>"),
        ('<insert select="node()" at="after">|</insert>', "a<w/>b", "a|<w/>|b|"),
        ('<insert select="w" at="before"><x n="{count(//x)}"/></insert>',
         "<w/><w/>", '<x n="0"/><w/><x n="1"/><w/>'),
        ('<insert select="w" at="after">{.}</insert>',
         "<w>&lt;b>{1}\\w</w>", "<w>&lt;b>{1}\\w</w>&lt;b&gt;{1}\\w"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:corpus"'])
def test_edits_and_their_withdrawal(step, before, after, namespace):
    corpus = f"<s{namespace}>{before}</s>"
    assert run(step, corpus) == f"<s{namespace}>{after}</s>"
    withdrawn = f"""<multiquery><try else="end"/>{step}<goto label="backtrack"/>
        <label name="end"/></multiquery>"""
    assert run(withdrawn, corpus) == corpus


def test_a_unit_can_be_wrapped_and_renamed():
    query = r"""<multiquery unit="s">
        <rename to="t"/><insert at="around"><p n="1">\w</p></insert></multiquery>"""
    assert run(query, '<c>a<s k="v">b</s>c</c>') == '<c>a<p n="1"><t k="v">b</t></p>c</c>'


def test_an_attribute_in_a_new_namespace_keeps_the_prefix_of_the_query():
    query = '<set xmlns:my="urn:my" attribute="my:a" value="1"/>'
    assert run(query, "<s/>") == '<s xmlns:my="urn:my" my:a="1"/>'


@pytest.mark.parametrize("unit", ["", 'unit="s"'])
def test_nothing_else_changes(unit):
    corpus = """<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="a.rng"?>
<!DOCTYPE c [ <!ATTLIST s kind CDATA "plain"> ]>
<!-- before -->
<c xmlns="urn:c" xmlns:unused="urn:u">
\t<s xmlns:x="urn:x" z="1" x:a="a&#10;b">  e\u0301 &amp;&#13;<?p i?><!-- c --> <w/>
  </s>
</c>
<!-- after -->
"""
    query = f'<multiquery {unit}><rename select="//w" to="v"/></multiquery>'
    assert cascade.load(query).run(corpus).xml == corpus.replace("<w/>", "<v/>")


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("<remove/>", "root element"),
        ('<insert at="after"><x/></insert>', "root element"),
        ('<rename select="w" to="{.}"/>', "'1 2' is not an XML name"),
        ('<rename select="w/@a" to="b"/>', "already has @b"),
        ('<set select="w/text()" attribute="a" value=""/>', "a text node"),
        ('<remove select="count(w)"/>', "nodes are needed"),
    ],
)
def test_impossible_edits_name_the_step(step, message):
    with pytest.raises(cascade.CascadeError, match=f"<query>:2: .*{message}"):
        run(f"<multiquery>\n{step}</multiquery>", '<s><w a="" b="">1 2</w></s>')


@pytest.mark.parametrize(
    "query", ['<insert select="*/*" at="before"><x/></insert>', '<rename select="*/*" to="x"/>']
)
def test_new_names_stay_out_of_an_inner_default_namespace(query):
    result = cascade.load(query).run('<s><math xmlns="urn:m"><mi><mo/></mi></math></s>')
    assert [element.tag for element in result.root.iter()][:3] == ["s", "{urn:m}math", "x"]
    assert result.root.find(".//{urn:m}mo") is not None
