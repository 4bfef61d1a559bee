"""Generated XPath 3.1 on random documents gives what Saxon gives."""

import random
from pathlib import Path

import pytest
from lxml import etree

from cascade.base.errors import CascadeError, Location
from cascade.document.document import Document
from cascade.document.xpath.expression import XPath

saxonche = pytest.importorskip("saxonche")

WORDS = ["a", "b", "ab", "B a", "10", "9", "हिन्दी", "e\u0301_x", "a\u00a0b", " a,  b; ", "Ж+ß", ""]
AXES = (
    "child descendant descendant-or-self self parent ancestor ancestor-or-self following"
    " preceding following-sibling preceding-sibling"
)
#: A capital between angle quotes stands for one of its choices. The first ones end a recursion.
GRAMMAR = {
    "A": AXES.split(),
    "T": ["w", "p", "*", "node()", "text()", "comment()", "element()", "*:w", "element(w)"],
    "E": ["«A»::«T»", "«T»", "@l", "@*", "..", "«A»::«T»[«C»]", "«T»[«C»]", "«A»::*[«C»][«C»]"],
    "P": [
        *["«E»", "//«T»", ".//«T»", "//@l", "«P»/«E»", "«P»/«E»", "«P»//«E»", "(«P»)[«C»]"],
        *["(«P» | «P»)", "(«P» except «P»)", "(«P» intersect «P»)", "(«P», «P»)/«E»"],
        *["«P»/(«E», «E»)", "id(('i1 i3', 'i2'))", "«P»/root()", "outermost(«P»)"],
        *["innermost(«P»)", "reverse(«P»)/."],
    ],
    "C": [
        *["1", "2", "last()", "@l", "position() > 1", "@l > @m", "@l = @m", "@l <= ../@l", "«E»"],
        *["not(«E»)", "«E» and «E»", "«E» or @m", "string() = 'a'", "count(«E») = 1", "lang('en')"],
        "matches(., '\\w')",
    ],
    "W": [f"'{word}'" for word in WORDS],
    "S": ["«W»", "string((«P»)[1])", "(//@l)[1]", "(//w)[2]"],
    "K": [
        *["a", "b", ".", r"\w", r"\W", r"\d", r"\s", r"\S", r"\p{L}", r"\p{Lu}", r"\P{M}", "[a-c]"],
        *[r"[^\W\d]", r"[\w-[a]]", r"[^a\s]", r"\p{IsCyrillic}", r"\i", r"\c", "(,|;)", r"[\w-]"],
    ],
    "R": ["«K»", "«K»+", "«K»«K»?", "(«K»)«K»", "^«K»", "«K»$", "«K»|«K»", r"(«K»)\1", "«K»{2}"],
    "F": ["''", "'i'", "'s'", "'x'", "'m'", "'q'"],
    "X": [
        *["«P»"] * 12,
        *["matches(«S», '«R»', «F»)", "tokenize(«S», '«R»', «F»)", "tokenize(«S»)"],
        *["replace(«S», '«R»', '[$1$0\\$]', «F»)", "analyze-string(«S», '«R»')//text()/string()"],
        *["normalize-space(«S»)", "«P» ! normalize-space()", "translate(«S», 'aba', 'xy')"],
        *["deep-equal(«P», «P»)", "deep-equal(«S», «S»)", "deep-equal((«S», 1), («S», 1.0))"],
        *["sort(«P»)", "sort(«P», (), function($n) {string-length($n)})", "sort((«W», «S», «W»))"],
        *["serialize((«P»)[self::* or self::text()])", "distinct-values(«P») ! string()"],
        *[
            "index-of(«P», «W»)",
            "(«P»)[1] << («P»)[last()]",
            "(«P»)[1] is («P»)[1]",
            "boolean(«P» > «P»)",
        ],
        *[
            "boolean(«P» = «P»)",
            "«S» lt «S»",
            "«P» ! position()",
            "«P»/last()",
            "«P»/name()",
            "(«P», «P»)",
        ],
        *["for $n in «P» return $n/«E»", "some $n in «P» satisfies $n/«E»", "count(«P»)"],
        *["string-join(«P», '+')", "contains-token(«P», «W»)", "«P» ! has-children()"],
        *["if («P») then «E» else «E»", "let $n := «P» return ($n, «E»)", "data(«P»)"],
        *["upper-case(«S»)", "substring(«S», 2, 2)", "«S» || «S»", "compare(«S», «S»)"],
        *["subsequence(«P», 2)", "insert-before(«P», 2, «P»)", "(head(«P»), «E»)", "tail(«P»)"],
        *["(exists(«P»), empty(«P»), «E»)", "filter(«P», function($n) {exists($n/«E»)})"],
        *["count(distinct-values(«P» ! generate-id()))", "array:size(array {«P»})"],
        *["substring(«S», 0.5, 2.5)", "number(«S»)", "array:sort(array {«P»})?*"],
        *["«P»/self::attribute(l)", "«P»/attribute::*", "«P»/attribute()", "«P» => sort()"],
    ],
}
#: Says which node an item is, or else its value.
DESCRIBE = (
    "string-join(({}) ! (if (. instance of node()) then concat(name(), '#',"
    " count(ancestor::node()), '.', count(preceding::node()), '=', .) else string(.)), '|')"
)


def generate(chance, symbol, depth=0):
    choices = GRAMMAR[symbol][:4] if depth > 3 else GRAMMAR[symbol]
    text, *rest = chance.choice(choices).split("«")
    return text + "".join(generate(chance, part[0], depth + 1) + part[2:] for part in rest)


def element(chance, ids, depth=0):
    name = chance.choice("wwp")
    attributes = [f' {key}="{chance.choice(WORDS)}"' for key in "lm" if chance.random() < 0.7]
    if chance.random() < 0.3:
        attributes.append(f' xml:id="i{next(ids)}" xml:lang="{chance.choice(["en-GB", "fr"])}"')
    content = chance.choice(WORDS)
    for _ in range(chance.randint(0 if depth else 2, 3 - depth)):
        content += element(chance, ids, depth + 1) + chance.choice([*WORDS, "<!--c-->", "<?i j?>"])
    return f"<{name}{''.join(attributes)}>{content}</{name}>"


def ours(document, xpath):
    try:
        return XPath(xpath, {}, Path()).strings(document, document.root)[0]
    except CascadeError:
        return None


def theirs(saxon, xpath):
    try:
        return saxon.evaluate_single(xpath).string_value
    except saxonche.PySaxonApiError:
        return None


@pytest.fixture(scope="module")
def processor():
    return saxonche.PySaxonProcessor(license=False)


@pytest.mark.parametrize("seed", range(15))
def test_saxon_agrees(processor, seed):
    chance = random.Random(seed)
    xml = element(chance, iter(range(100)))
    document = Document(etree.fromstring(xml), Location("in.xml"))
    saxon = processor.new_xpath_processor()
    saxon.declare_namespace("array", "http://www.w3.org/2005/xpath-functions/array")
    saxon.set_context(xdm_item=processor.parse_xml(xml_text=xml))
    differences, answered = [], 0
    for _ in range(100):
        expression = generate(chance, "X")
        xpath = DESCRIBE.format(expression)
        expected, found = theirs(saxon, f"/* ! {xpath}"), ours(document, xpath)
        answered += bool(expected)
        if found != expected:
            differences.append((expression, found, expected))
    assert not differences, xml
    assert answered > 40
