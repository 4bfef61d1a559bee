"""XPath 1.0 and 3.1, as templates and selections see them."""

from xml.sax.saxutils import quoteattr

import pytest
from helpers import load_error, run

import cascade

CORPUS = '<s{}><w n="10" xml:id="i">a<i>b</i>c</w>t<w n="9">d</w><div>6</div><!--k--><?p q?></s>'


def value(xpath, context=".", namespace=""):
    query = f'<constraint select="{context}" test="0" message={quoteattr(f"{{{xpath}}}")}/>'
    return cascade.load(query).run(CORPUS.format(namespace)).problems[0].message


@pytest.mark.parametrize(
    ("xpath", "expected"),
    [
        # Each of these means something else in 3.1, or is an error there.
        ("string(w)", "abc"),
        ("w/@n + 1", "11"),
        ("'10' > '9'", "true"),
        ("1 div 0", "Infinity"),
        ("1 = '1'", "true"),
        # 1.0 alone, with names that look like operators
        ("div div div * 2", "2"),
        ("count(child::w | */i | attribute::*)", "3"),
        ("count(w[@n and i or . = 'w'])", "1"),
        ("id('i')/@n", "10"),
        ("1000000 * 1000000", "1000000000000"),
        ("1 div 4", "0.25"),
        ("concat('}', \"{\")", "}{"),
        ("count(/)", "1"),
        ("count(..)", "1"),
        # 3.1
        ("'10' gt '9'", "false"),
        ("upper-case(w[1])", "ABC"),
        ("string-join(w ! string(@n), '+')", "10+9"),
        ("w/string-length()", "3 1"),
        ("if (w[3]) then 'y' else 'n'", "n"),
        ("for $a in w, $b in div return $a/@n - $b", "4 3"),
        ("every $w in w satisfies matches($w/@n, '^\\d{1,2}$')", "true"),
        ("map {'a': 1, 'b': 2}?b", "2"),
        ("'a b' => tokenize() => count()", "2"),
        ("(* except w)/name()", "div"),
        ("count(*:w)", "2"),
        ("(comment(), processing-instruction())", "k q"),
        ("count(w) (: a comment :)", "2"),
        ("1e3", "1000"),
        ("xs:integer(div) idiv 4", "1"),
    ],
)
@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:corpus"'])
def test_values(xpath, expected, namespace):
    assert value(xpath, namespace=namespace) == expected


@pytest.mark.parametrize(
    ("context", "xpath", "expected"),
    [
        ("w/@n", "concat(name(), . + 1, ../i)", "n11b"),
        ("w/@n", "string(//w)", "abc"),
        ("w/@n", "1 div 0", "Infinity"),
        ("w/@n", ". > '9'", "true"),
        ("w/@n", "//w/@n + 1", "11"),
        ("w/@n", ". = 10", "true"),
        ("w/@n", "../i = 1", "false"),
        ("w/@n", "number(../i)", "NaN"),
        ("text()", "following-sibling::w", "d"),
        ("w/@xml:id", "self::node() | ../@n", "10 i"),
        ("w/text()", "self::node() | ../text()", "a c"),
        ("processing-instruction()", "concat(name(), ../div)", "p6"),
        ("text()", "upper-case(.)", "T"),
        ("comment()", "preceding-sibling::*[1]", "6"),
    ],
)
def test_any_node_can_be_the_context(context, xpath, expected):
    assert value(xpath, context, ' xmlns="urn:corpus"') == expected


@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:corpus"'])
def test_doc_reads_a_lexicon_beside_the_query(files, namespace):
    files(
        {
            "q/frames.xml": '<frames><f verb="give"><arg>NP</arg></f><f verb="go"/></frames>',
            "q/q.xml": """<constraint select="w" mode="insert" target="child"
                values="let $w := . return doc('frames.xml')//f[@verb = $w]/arg"/>""",
        }
    )
    expected = f"<s{namespace}><w>give<arg>NP</arg></w><w>go</w></s>"
    assert run("q/q.xml", f"<s{namespace}><w>give</w><w>go</w></s>") == expected


def test_a_step_cannot_edit_another_document(files):
    files({"other.xml": "<a><b/></a>"})
    with pytest.raises(cascade.CascadeError, match="another document"):
        run("""<remove select="doc('other.xml')//b"/>""", "<s/>")


@pytest.mark.parametrize(
    ("href", "message"),
    [("missing.xml", "missing.xml"), ("broken.xml", "broken.xml:2: not well-formed")],
)
def test_a_bad_doc_is_found_at_load_time(files, href, message):
    files({"broken.xml": "<a>\n</b>"})
    assert message in load_error(f"""<constraint test="doc('{href}')"/>""")


def test_an_error_in_evaluation_names_the_query_and_the_corpus():
    with pytest.raises(cascade.CascadeError, match=r"<query>:1: .*xs:integer.*<string>:1"):
        value("xs:integer(w[1])")


@pytest.mark.parametrize("name", ["हिन्दी", "٣a", "ሀረግ", "or\u0331", "in·x", "คำที่", "a\u200cb"])
@pytest.mark.parametrize(
    "xpath",
    ["//N", "//N[matches(., 'b')]", "N[@N = 'v'] || ()", "let $N := child::N return $N", "*:N"],
)
def test_names_of_the_fifth_edition(name, xpath):
    query = f'<constraint select="." test="0" message="{{{xpath}}}"/>'.replace("N", name)
    corpus = '<s><N N="v">b</N></s>'.replace("N", name)
    assert cascade.load(query).run(corpus).problems[0].message == "b"


def test_name_gives_marks_and_prefixes():
    query = cascade.load('<constraint select="." test="0" message="{(*, */@*) ! name()}"/>')
    corpus = '<s xmlns="u:p" xmlns:p="u:p"><शब्द p:लिंग="m" xml:lang="hi"/><p:शब्द/></s>'
    assert query.run(corpus).problems[0].message == "शब्द p:शब्द p:लिंग xml:lang"


@pytest.mark.parametrize(
    ("xpath", "expected"),
    [
        ("let $m := map {'9': 'nine'} return w ! $m(@n)", "nine"),
        ("map {'d': 'found'}(w[2])", "found"),
        ("let $a := array {11 to 20} return $a(w[2]/@n)", "19"),
        ("let $f := function($n) {name($n)} return $f(div)", "div"),
        ("string-to-codepoints(codepoints-to-string(w/@n))", "10 9"),
        ("w/@node() ! string()", "10 i 9"),
        ("w/@node()[1] ! string()", "10 9"),
    ],
)
def test_nodes_as_keys_and_codes(xpath, expected):
    assert value(xpath) == expected


@pytest.mark.parametrize("xpath", ["map {'9': 1}(w/@n)", "[1](w[2])", "codepoints-to-string(w)"])
def test_nodes_that_are_no_key_or_code(xpath):
    with pytest.raises(cascade.CascadeError, match=r"takes one key|is not an integer"):
        value(xpath)


@pytest.mark.parametrize("namespace", ["", ' xmlns="urn:x"'])
def test_newer_names_leave_an_expression_in_version_1(namespace):
    message = "{string(ቃል)} {ቃል[2]} {ቃል/@ሀ > ቃል/@ለ} {ቃል[2]/preceding::ቃል[1]}"
    query = cascade.load(f'<constraint select="." test="0" message="{message}"/>')
    corpus = f'<s{namespace}><ቃል xmlns="urn:y">o</ቃል><ቃል ሀ="10" ለ="9">a</ቃል><ቃል>b</ቃል></s>'
    assert query.run(corpus).problems[0].message == "a b true a"
