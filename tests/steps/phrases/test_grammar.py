"""<grammar> and the pattern language, by example."""

import pytest
from helpers import analyses, run, tagged

import cascade

TEI = "http://www.tei-c.org/ns/1.0"
KEY = '<key name="tag" select="@pos"/>'


def rule(match, markup=r"<m>\w</m>", **contexts):
    attributes = "".join(f" {name}='{value}'" for name, value in contexts.items())
    return f"<rule match='{match}'{attributes}>{markup}</rule>"


def marked(rules, content, settings=""):
    """The content after the grammar, with each <m> shown as ⟨…⟩."""
    return shown(run(f"<grammar {settings}>{rules}</grammar>", f"<s>{content}</s>"))


def shown(xml):
    return xml[3:-4].replace("<m>", "⟨").replace("</m>", "⟩")


def unmarked(expected):
    return expected.replace("⟨", "").replace("⟩", "")


def found(rules, sentence):
    """The text of each <m> made in a tagged sentence."""
    root = cascade.load(f"<grammar>{KEY}{rules}</grammar>").run(tagged(sentence)).root
    return ["".join(m.itertext()) for m in root.iter("m")]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ('"cat"', "⟨cat⟩ cats Cat <w>cat</w>"),
        ('"#at"', "⟨at⟩ ⟨that⟩ ate"),
        ('"%%"', "a ⟨ab⟩ abc"),
        ('"a@c"', "⟨ac⟩ ⟨abc⟩ abbc"),
        ('"^#" | "^%" | "^@" | "^^" | "^"" | "^{"', '⟨#⟩ ⟨%⟩ ⟨@⟩ ⟨^⟩ ⟨"⟩ ⟨{⟩ a'),
        ('"." | "*" | "[" | "\\"', "a⟨.⟩ ⟨*⟩ ⟨[⟩ ⟨\\⟩"),
        ('"&lt;", "&amp;"', "⟨&lt; &amp;⟩ &amp;"),
        ('$NUMBER, (".", $NUMBER)?', "a⟨1.50⟩, ⟨7⟩."),
        ("$$, $WORD", " ⟨a⟩ b c "),
        ("$WORD, $$", " a b ⟨c⟩ "),
        ("$$, $WORD+, $$", "a b."),
        ("$$", "a"),
        ('"a"*', "b ⟨a a⟩ b"),
        ('"a"{2}', "⟨a a⟩ ⟨a a⟩ a"),
        ('"a"{2,}', "a b ⟨a a a⟩"),
        ('"a"{2,3}', "⟨a a a⟩ ⟨a a⟩ b a"),
        ('"a"{0}, "b"', "a ⟨b⟩"),
        ('"a", "b" | "c"', "⟨a b⟩ a ⟨c⟩"),
        ('"a", ("b" | "c")', "⟨a b⟩ ⟨a c⟩ c"),
        ('"a" | "a", "b"', "⟨a b⟩"),
        ('("a"*)*, "b"', "⟨a a b⟩ a"),
        ("[]", "a ⟨<x/>⟩<!--c--><?p i?>⟨<y>b</y>⟩"),
        ("[x]+", "⟨<x/> <!--c--> <x/>⟩<!--d--> y <x-y/>y<z><x/></z>"),
        ('"a", "b"', "<?p?>⟨a<!--c--> <?p?>b⟩ a <lb/> b"),
        ('[text="ab"]', "ab ⟨<w>a<!--c--><i>b</i></w>⟩⟨<w>ab </w>⟩<b>ab </b>"),
        ("[text=$WORD]", "⟨<w>ab</w>⟩<w>a b</w><w>a1</w><w/>"),
        ('[@n="#"]', '⟨<w n=""/>⟩<w/>'),
        ('[@n!="1"]', '<w n="1"/>⟨<w n="2"/>⟩⟨<w/>⟩ a'),
        ('[@n!="1"|"2"]', '<w n="1"/><w n="2"/>⟨<w n="3"/>⟩'),
        ('[@xml:lang="bg"]', '⟨<w xml:lang="bg"/>⟩<w lang="bg"/>'),
        ("[not x]", "a <x/>⟨<y/>⟩"),
        ('[not x and @n="1"]', '<x n="1"/>⟨<y n="1"/>⟩<y/>'),
        ('[x or y and @n="1"]', '⟨<x/>⟩<y/>⟨<y n="1"/>⟩'),
        ('[(x or y) and @n="1"]', '<x/>⟨<x n="1"/>⟩'),
        ('"caf\u00e9"', "⟨cafe\u0301⟩ ⟨caf\u00e9⟩ cafe"),
        ('"cafe\u0301"', "⟨caf\u00e9⟩"),
        ('"caf%"', "⟨cafe\u0301⟩"),
        ('"cafe#"', "cafe\u0301"),
        ('[@n="\u0439"]', '⟨<w n="\u0438\u0306"/>⟩'),
    ],
)
def test_patterns(pattern, expected):
    assert marked(rule(pattern), unmarked(expected)) == expected


@pytest.mark.parametrize(
    ("declarations", "pattern", "expected"),
    [
        ('<key name="k" select="w/@p"/>', '[k="b"]', '⟨<x><w p="a"/><w p="b"/></x>⟩<x p="b"/>'),
        ('<key name="k" select="w"/>', '[k!="b"]', "<x><w>a</w><w>b</w></x>⟨<x/>⟩"),
        ('<key name="k" select="count(*)"/>', '["1"]', "⟨<x><y/></x>⟩<x/>"),
        ('<key name="k" select="tokenize(@p)"/>', '["b"]', '⟨<x p="a b"/>⟩<x p="ab"/>'),
        ('<key name="z" select="@z"/><key name="a" select="@a"/>',
         '["1"]', '⟨<x z="1"/>⟩<x a="1"/>'),
        ('<list name="l">\n a#\n New York\n</list>',
         "[text in l]", "⟨<w>a#</w>⟩<w>ab</w>⟨<w>New York</w>⟩<w/>"),
        ('<list name="l">e\u0301</list>', "[not @n in l]", '<w n="\u00e9"/>⟨<w n="e"/>⟩'),
        ('<define name="A" match="B, B"/><define name="B" match="[x] | [y]"/>',
         "A+", "⟨<x/><y/>⟩<x/>"),
    ],
)  # fmt: skip
def test_keys_lists_and_defines(declarations, pattern, expected):
    assert marked(rule(pattern) + declarations, unmarked(expected)) == expected


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        (rule('["A{G}"]+'), "a/Am b/Am c/Af d/A", ["a b", "c"]),
        (rule('["{X}{Y}"], ["{Y}{X}"]'), "a/xyz b/zxy c/xy d/xy", ["a b"]),
        (rule('["N{G}"]', left='["A{G}"]'), "a/Am b/Nf c/Af d/Nf", ["d"]),
        (rule('["C"]', left='["{T}"]', right='["{T}"]'), "a/N b/C c/V d/C e/V", ["d"]),
        (rule('["A{G}"], [@pos!="N{G}"]'), "a/Am b/Nm c/Am d/Nf", ["c d"]),
        (rule('[not "A{G}"], ["N{G}"]'), "a/Am b/Nm c/Am d/Nf", ["c d"]),
        (rule('["N{G}"]', left='[not "A{G}"]'), "a/Am b/Nm c/Am d/Nf", ["d"]),
        (rule('[text="{X}" and "{X}"]'), "a/b c/c", ["c"]),
        (rule('[text="{X}"], [text="{X}"]'), "\u00e9/A e\u0301/B", ["\u00e9 e\u0301"]),
        (rule('["A{G}"]?, ["N"]'), "a/V b/N", ["b"]),
        ("""<variable name="G" is='"m"|"f"'/>""" + rule('["A{G}#"], ["N{G}#"]'),
         "a/Ans b/Nns c/Afs d/Nfp", ["c d"]),
        ("""<variable name="G" is='"%"' not='"-"'/>""" + rule('["{G}#"]{2}'),
         "a/-s b/-s c/ms d/mp", ["c d"]),
        ("""<define name="N" match='["N{G}"]'/>""" + rule("N, N"), "a/Nm b/Nf c/Nf", ["b c"]),
    ],
)  # fmt: skip
def test_variables(rules, sentence, expected):
    assert found(rules, sentence) == expected


@pytest.mark.parametrize(
    ("settings", "rules", "expected"),
    [
        ("", rule('"a"', left='"a"'), "a ⟨a⟩ ⟨a⟩"),
        ("", rule('"a"', right='"a"'), "⟨a⟩ ⟨a⟩ a"),
        ("", rule('"a"', left='$$, "b"*'), "b b ⟨a⟩ b a"),
        ("", rule('"a"', right='"." | $$'), "⟨a⟩. a ⟨a⟩ <!--c-->"),
        ("", rule('"a"', left="[m]"), "a a"),
        ("", rule('"b", "c", "d"') + rule('"a", "b"'), "⟨a b⟩ c d"),
        ('match="shortest"', rule('"a"*'), "⟨a⟩ ⟨a⟩"),
        ('match="shortest"', rule('"a"+', right='"b"'), "⟨a a⟩ b"),
        ('match="shortest-strict"', rule('"a"+', right='"b"'), "a ⟨a⟩ b"),
        ('match="longest"', rule('"{X}"+', right='"a"'), "⟨a a⟩ a"),
        ('match="longest-strict"', rule('"{X}"+', right='"a"'), "a a a"),
        ('match="longest-strict"', rule('"a"+', right='"a"') + rule('"a"{2}'), "⟨a a⟩ a"),
        ('ignore=""', rule('"a", "b"'), "a b"),
        ('ignore=""', rule('"a", $SPACE, "b"'), "⟨a \n<!--c-->b⟩"),
        ('ignore="[lb]"', rule('"a", "b"'), "a b <lb/>⟨a<lb/>b⟩<lb/>"),
        ('ignore="[lb] | $SPACE"', rule('"b"', left='$$, "a"'), "<lb/> a <lb/> ⟨b⟩ "),
        ('ignore="[lb]"', rule("[]"), "<lb/>⟨<x/>⟩"),
        ('normalize="yes"', rule('"The", "stra\u00dfe"'), "⟨tHE STRASSE⟩"),
        ('normalize="yes"', rule('"{X}", "{X}"'), "⟨The the⟩ end"),
        ('normalize="yes"', rule('[@p="n#"] | [np]'), '⟨<w p="NN"/>⟩<NP/>'),
        ('normalize="yes"', '<list name="l">May</list>' + rule("[text in l]"), "⟨<w>MAY</w>⟩"),
        ('select=".//*"', rule('"a"'), "a <x>⟨a⟩<y>⟨a⟩</y></x>"),
        ('select="descendant-or-self::*"', rule("[x]"), "⟨<x>⟨<x/>⟩</x>⟩"),
    ],
)
def test_contexts_and_settings(settings, rules, expected):
    assert marked(rules, unmarked(expected), settings) == expected


@pytest.mark.parametrize(
    ("rules", "content", "expected"),
    [
        (rule('"a"', "<x/>") + rule("$WORD", "<y/>"), "a b", "<x/> <y/>"),
        (rule('"a"', "a a"), "a", "a a"),
        (rule("[w]+", r'<m t="\w"/>'), "<w>a</w> <!--c--><w>&lt;</w>", '<m t="a &lt;"/>'),
        (rule("[w]", r"\w-\w"), "<w>a</w>b", "<w>a</w>-<w>a</w>b"),
        (rule('"un{X}"', '<v x="{$X}">{$X}</v>'), "undo", '<v x="do">do</v>'),
        (rule('"un{X}"', '<v x="$X">$X</v>'), "undo", '<v x="do">do</v>'),
        (rule('"un{X}"', "$X $Xs $5 $"), "undo", "do $Xs $5 $"),
        (rule("[w]+", '<v n="{count($w)}">{$w[last()]}</v>'), "<w>a</w><w>b</w>", '<v n="2">b</v>'),
        (rule("[w]+", "{string-join($w/@n, 0 || 0)}"), '<w n="1"/><w n="2"/>', "1002"),
        (rule('"a"', "{{{1 + 1}}}"), "a", "{2}"),
        (rule('"a"', "\n  <x>\n    <y/>\n    \\w\n  </x>\n"), "a", "<x><y/>a</x>"),
        (rule('"a"', r"<x/> \w"), "a", "<x/> a"),
        ("""<rule match='"a", [x]' delete="yes"/>""", "b a <x/> c", "b  c"),
    ],
)
def test_return_markup(rules, content, expected):
    assert marked(rules, content) == expected


@pytest.mark.parametrize(
    ("settings", "rules", "expected"),
    [
        ('backtrack="yes"', rule('"a"+'), ["⟨a a⟩", "⟨a⟩ ⟨a⟩"]),
        ('backtrack="yes" match="shortest"', rule('"a"+'), ["⟨a⟩ ⟨a⟩", "⟨a a⟩"]),
        ('backtrack="yes" match="longest-strict"', rule('"a"+'), ["⟨a a⟩"]),
        ('backtrack="yes"', rule('"a"') + rule('"a"', "x"), ["⟨a⟩ ⟨a⟩", "⟨a⟩ x", "x ⟨a⟩", "x x"]),
        ('backtrack="yes"', rule('"b"'), ["a a"]),
        ('backtrack="optional"', rule('"a"+'), ["⟨a a⟩", "⟨a⟩ ⟨a⟩", "⟨a⟩ a", "a ⟨a⟩", "a a"]),
        ('backtrack="optional"', rule('"{X}"{2}'), ["⟨a a⟩", "a a"]),
    ],
)
def test_order_of_analyses(settings, rules, expected):
    query = f"<grammar {settings}>{rules}</grammar>"
    assert list(map(shown, analyses(query, "<s>a a</s>"))) == expected


@pytest.mark.parametrize(
    "expected",
    [
        f'<s xmlns="{TEI}"><m><w/></m><w xmlns="urn:other"/><w xmlns=""/></s>',
        f'<t:s xmlns:t="{TEI}"><t:m><t:w/></t:m><w/></t:s>',
        '<s xmlns:unused="urn:u"><m><w xmlns:own="urn:o"/></m></s>',
    ],
)
def test_bare_names_are_in_the_namespace_of_the_corpus(expected):
    corpus = expected
    for tag in ("<m>", "</m>", "<t:m>", "</t:m>"):
        corpus = corpus.replace(tag, "")
    assert run(f"<grammar>{rule('[w]')}</grammar>", corpus) == expected


def test_prefixes_are_those_of_the_query():
    query = f"""<grammar xmlns:q="urn:x">{rule('[q:w and @q:n="1"]', "<q:m/>")}</grammar>"""
    corpus = '<s xmlns:c="urn:x"><c:w c:n="1"/><c:w n="1"/></s>'
    assert run(query, corpus) == '<s xmlns:c="urn:x"><c:m/><c:w n="1"/></s>'
