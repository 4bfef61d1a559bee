"""CLaRK's files, written here in its formats, are imported and then run."""

import struct
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import pytest
from helpers import ROOT, load_error, run

from cascade import CascadeError
from cascade.interchange.clark import serialized, writing
from cascade.interchange.clark.importing import import_clark
from cascade.workbench.check.report import check


def tags(**children):
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for tag, text in children.items())


def line(body, markup=r"<x>\w</x>", **contexts):
    return f"<line>{tags(RE=body, RM=markup, **contexts)}</line>"


def java_text(text):
    return struct.pack(">H", len(text)) + text.encode()


def java_object(name, fields, members=None):
    """As the Java Object Serialization Specification lays it out."""
    flags = b"\x02" if members is None else b"\x03"
    declared = b"".join(b"L" + java_text(field) + b"t" + java_text("L;") for field in fields)
    head = b"sr" + java_text(name) + bytes(8) + flags + struct.pack(">H", len(fields))
    extras = b"" if members is None else b"w\x04" + bytes(4) + b"".join(members) + b"x"
    return head + declared + b"xp" + b"".join(fields.values()) + extras


SPACES = java_object("List", {}, [b"t" + java_text("SPACE")])
FILTER = java_object("Filter", {"tval": SPACES, "xval": b"p"})
FILTERS = b"\xac\xed\x00\x05" + java_object("Table", {}, [b"t" + java_text("blanks"), FILTER])


@pytest.fixture
def imported(files):
    """Makes a working directory, in which only the indexes have the right names, and imports it."""

    def make(queries, grammars=(), constraints=(), **options):
        stores = [
            ("FileIndex.dat", "CE{}.dat", "data/{}", queries),
            ("grammarIndex.xml", "tfsan{}", "swap/{}.str", dict(grammars)),
            ("constraintsIndex.xml", "const{}", "swap/{}.str", dict(constraints)),
        ]
        for index, stem, path, items in stores:
            entries = ""
            for number, (name, text) in enumerate(items.items()):
                entries += f"<file>{tags(fn=stem.format(number), dn=name)}</file>"
                if text:
                    head = '<?xml version="1.0" encoding="UTF-16"?><!DOCTYPE x><?name stale?>'
                    files({"w/" + path.format(stem.format(number)): (head + text).encode("utf-16")})
            files({f"w/data/{index}": f"<fileIndex>{entries}</fileIndex>"})
        files({"w/filters.mem": FILTERS})
        return import_clark([Path("w")], Path("out"), **options)

    return make


@pytest.fixture
def grammar(imported):
    def apply(rules, content, more="", settings=""):
        query = tags(grammar="[Grammars] g", xpath="/", tokenizer="MixedWord") + more
        imported(
            {"q": f"<grammarquery {settings}>{query}</grammarquery>"},
            {"g": f"<grammar><name>stale</name>{rules}</grammar>"},
        )
        return run(Path("out/queries/q.xml"), f"<r>{content}</r>")[3:-4]

    return apply


def values(name, *keys):
    keys = "".join(f"<key expr={quoteattr(key)}/>" for key in keys)
    return f"<ElValues><element>{name}</element><xpath>{keys}</xpath></ElValues>"


W = '<w p="{}">{}</w>'.format
NEGATIVE = "<variables><variable><vname>A</vname><negative><value>b</value></negative></variable></variables>"  # noqa: E501


@pytest.mark.parametrize(
    ("rules", "more", "content", "expected"),
    [
        (line('"a","b"'), "", "a b", "a b"),
        (line('"a","b"'), tags(filter="blanks"), " a b ", " <x>a b</x> "),
        (line('"c#t"|"^#"|"{"|"^&"'), "", "cat #{&amp;", "<x>cat</x> <x>#</x><x>{</x><x>&amp;</x>"),
        (line("$NUMBER+*", LC='$$|" "'), "", "12 a3", "<x>12</x> a3"),
        (line('$NONE*,"a"|$NONE,"b"') + line('"b"', RC="$NONE"), "", "a b", "<x>a</x> b"),
        (line('"a",($NONE?|"!")'), "", "a! a", "<x>a!</x> <x>a</x>"),
        (line("<a>,(<b|c>)+"), "", "<a/><c/><b/><d/>", "<x><a/><c/><b/></x><d/>"),
        (
            line('<("N#"|"A")>'),
            values("w", "@p"),
            W("V", "N") + "<A/>",
            W("V", "N") + "<x><A/></x>",
        ),
        (line("<$NUMBER>"), values("w", "text()"), W("N", 1), f"<x>{W('N', 1)}</x>"),
        (line('<"a">'), values("w", "str:to-lower-case(.)"), W("N", "A"), f"<x>{W('N', 'A')}</x>"),
        (
            line('<"a","N">'),
            values("w", "text()", "@p"),
            W("V", "a") + W("N", "a"),
            f"{W('V', 'a')}<x>{W('N', 'a')}</x>",
        ),
        (
            NEGATIVE + line('"&A"," ","&A"', r'<x v="&A">\w</x>'),
            "",
            "a a b b c d",
            '<x v="a">a a</x> b b c d',
        ),
        (line('"a"', r'<x u="R&D {1}"/>^\w $w <'), "", "a", r'<x u="R&amp;D {1}"/>\w $w &lt;'),
        (line('"a"', "") + line('"b"', " "), "", "a.b.", ". ."),
    ],
)
def test_grammars(grammar, rules, more, content, expected):
    assert grammar(rules, content, more) == expected


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("longest", "12233."),
        ("any_down", "<x>122</x>33."),
        ("shortest", "12<x>2</x>33."),
        ("any_up", "<x>122</x>33."),
    ],
)
def test_only_the_any_modes_try_other_lengths(grammar, mode, expected):
    rule = line("$NUMBER+", RC='"3","3"')
    assert grammar(rule, "12233.", settings=f'match_body="{mode}"') == expected


@pytest.mark.parametrize(
    "normalization",
    [
        '<normalize><unit val="65" nval="101"/></normalize>',
        '<normalize><normalizeUnit Value="A" Normalize_Value="e"/></normalize>',
        "<line><cat>Z</cat><value>0-8</value>"
        "<normalize><code>65</code><norm>101</norm></normalize></line>",
    ],
)
def test_exported_tokenizers_and_grammars(files, normalization):
    letters = tags(cat="L=", value="""'a'-'z', 65-69,''',',','\\',']'""")
    words = tags(cat="WORD", value="L=+")
    rules = line('"be"', r"<be>\w</be>") + line("$WORD")
    files(
        {
            "in/t.tok": f"<Tokenizers><tokenizer><name>P</name><line>{letters}</line>"
            f"{normalization}</tokenizer><tokenizer>{tags(name='D', parent='P')}"
            f"<line>{words}</line></tokenizer></Tokenizers>",
            "in/g.grm": f'<Grammars><grammar normalize="yes">{tags(name="G", Comment="a -- b-")}'
            f"{rules}</grammar></Grammars>",
        }
    )
    import_clark([Path("in")], Path("out"), tokenizer="D")
    result = run(Path("out/grammars/G.xml"), r"<r>bA Be a',\]Z</r>")
    assert result == r"<r><be>bA</be> <x>Be</x> <x>a',\]</x>Z</r>"
    assert "<!-- a - - b- -->" in Path("out/grammars/G.xml").read_text()


def edit(root, xpath, more="", settings=""):
    return f"<{root} {settings}>{tags(xpath=xpath)}{more}</{root}>"


@pytest.mark.parametrize(
    ("query", "content", "expected"),
    [
        (edit("removequery", "//*[text()]"), "<a>1</a><a>2</a>", "12"),
        (edit("removequery", "/a", "", 'addspace="true"'), "<a>1</a><a>2</a><b/>", "1 2<b/>"),
        (edit("removequery", "/a", "", 'remtree="y"'), "<a>1</a>2", "2"),
        (edit("renamequery", "/*", tags(newTag="b")), "t<a/>", "t<b/>"),
        (
            edit("renamequery", "/a", tags(newTag="@n"), 'isNameXPath="y"'),
            '<a n="c"/>',
            '<c n="c"/>',
        ),
        (
            edit("InsertAttributeQuery", "/a|/b", '<attrInfo name="n" value="{1}"/>'),
            '<a n="0"/><b/>',
            '<a n="0"/><b n="{1}"/>',
        ),
        (edit("InsertChildQuery", "/", '<childInfo data="b" pos="0"/>'), "<a/>", "<b/><a/>"),
        (edit("InsertChildQuery", "/", '<childInfo data="b" pos="1"/>'), "t<a/>", "t<b/><a/>"),
        (edit("InsertChildQuery", "/", r'<childInfo type="text" data="&lt;\w"/>'), "t", r"t&lt;\w"),
        (edit("InsertSiblingQuery", "/a", '<siblingInfo data="b" dir="p"/>'), "<a/>", "<b/><a/>"),
        (edit("InsertParentQuery", "/*", tags(parentTag="p")), "t<a/>", "<p>t</p><p><a/></p>"),
        (
            edit(
                "sortquery",
                "/w",
                '<keys><key expr="@p"/><key expr="." number="y" order="desc"/></keys>',
            ),
            W("b", 1) + W("a", 9) + W("a", 10),
            W("a", 10) + W("a", 9) + W("b", 1),
        ),
    ],
)
def test_edits(imported, query, content, expected):
    imported({"q": query})
    assert run(Path("out/queries/q.xml"), f"<r>{content}</r>") == f"<r>{expected}</r>"


def inserting(kind, source, of="xml_data", more=""):
    children = tags(name="stale", targetXPath="/w", targetAttr="v") + more
    source = f'<source type="{of}">{escape(source)}</source>'
    return f'<constraint mode="insert" type="{kind}">{children}{source}</constraint>'


TEMPLATE = tags(tokenizer="MixedWord") + '<templates active="y"><item>"V#"</item></templates>'


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        (inserting("some_attributes", "a'b\""), '<w v="a\'b&quot;">Na;Vb</w>'),
        (inserting("some_attributes", "count(*) + 1", "local_doc"), '<w v="2">Na;Vb</w>'),
        (inserting("some_attributes", "text()", "local_doc", TEMPLATE), '<w v="Vb">Na;Vb</w>'),
        (inserting("some_attributes", ".", "local_doc", tags(tokenizer="Mixed")), "<w>Na;Vb</w>"),
        (inserting("some_children", '<a k="{"><b/></a>'), '<w>Na;Vb<a k="{"><b/></a></w>'),
        (inserting("parent", "<p/>"), "<p><w>Na;Vb</w></p>"),
    ],
)
def test_value_constraints_insert_once(imported, constraint, expected):
    entry = '<entry type="single">[Value Constraints] c</entry>'
    imported(
        {"q": f"<Value_constraint_query>{entry * 2}</Value_constraint_query>"},
        {},
        {"c": constraint},
    )
    assert run(Path("out/queries/q.xml"), "<r><w>Na;Vb</w></r>") == f"<r>{expected}</r>"


def test_exported_constraints_validate(cli, files):
    old = tags(name="V", targetTag="a", targetRestr="not(@free)")
    files(
        {
            "v.xml": f'<CLaRK_value_constraints><constraint type="parent">{old}<source '
            f'type="xml_data">{escape("<p/><q/>")}</source></constraint><group><name>G</name>'
            "<entry>V</entry></group></CLaRK_value_constraints>",
            "c.xml": "<CLaRK_reg_constraints><regConstraint>"
            + tags(name="C", regExpr="<a>+", defaultXPath="/*")
            + "</regConstraint></CLaRK_reg_constraints>",
            "d.xml": '<r>\n<q><a/></q>\n<a free=""/>\n<s><a/></s>\n</r>',
        }
    )
    assert cli("import-clark", "v.xml", "c.xml", "-o", "out").returncode == 0
    for name, place in (("G", "d.xml:4"), ("C", "d.xml:3")):
        (problem,) = cli("run", f"out/constraints/{name}.xml", "d.xml").stderr.splitlines()[:1]
        assert problem.startswith(place)


def multiquery(*entries):
    steps = (e if e[0] == "<" else f"<query>[Root] {escape(e)}</query>" for e in entries)
    return f"<multiquery>{''.join(steps)}</multiquery>"


PEEL = edit("removequery", "/a")
ADD = edit("InsertChildQuery", "/", '<childInfo data="b"/>')


def test_controls(imported):
    steps = multiquery(
        '<query label="backtrack">[Root] [x] peel</query>',
        '<control type="IF_CHANGED" target="backtrack"/>',
        '<control type="IF" xpath="/*" target="end"/>',
        "add",
        '<condition label="end" type="xpath" xpath="/*" cut="y"/>',
    )
    imported({"m": steps, "[x] peel": PEEL, "add": ADD})
    assert run(Path("out/multiqueries/m.xml"), "<r><a><a>t</a></a></r>") == "<r>t</r>"
    assert run(Path("out/multiqueries/m.xml"), "<r><a><a/></a></r>") == "<r><b/></r>"


LACKING = {
    "outer": multiquery("m"),
    "m": multiquery(
        '<query label="1">[Root] add</query>', "gone", '<control type="IF_CHANGED" target="1"/>'
    ),
    "add": ADD,
    "gone": None,
}


def test_a_missing_step_stops_the_loading(imported):
    report = imported(LACKING)
    assert [each.item.name for each in report.incomplete] == ["outer", "m"]
    error = load_error(Path("out/multiqueries/outer.xml"))
    assert "m.xml:4: a step is missing here: the query “gone” is not among the sources" in error
    assert "its file data/CE3.dat is absent" in Path("out/REPORT.txt").read_text()


def test_a_skipped_step_changes_nothing(imported):
    imported(LACKING, skip_missing=True)
    assert run(Path("out/multiqueries/outer.xml"), "<r/>") == "<r><b/></r>"
    assert "“gone” is not among the sources" in Path("out/REPORT.txt").read_text()


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        (multiquery("q"), "includes itself"),
        (multiquery('<control type="GOTO" target="9"/>'), "the label '9', which no step has"),
        ("<NNQuery/>", "no translation for the tool of <NNQuery>"),
        ("<removequery/>", "its <xpath> is absent"),
        ("<removequery>", "CE0.dat:1"),
        (edit("removequery", "/a["), "expected an XPath"),
        (edit("removequery", "sideways::a"), "bad XPath"),
        (edit("renamequery", "/a", tags(newTag="n:a")), "needs a namespace"),
        (edit("renamequery", "1", tags(newTag="a")), "where nodes are needed"),
        (edit("grammarquery", "/", tags(grammar="g")), "rule 2: expected ')'"),
    ],
)
def test_what_cannot_be_translated_is_reported(imported, query, reason):
    broken = "<grammar><name/>" + line('"a"') + line('("a"') + "</grammar>"
    imported({"q": query, "fine": ADD}, {"g": broken})
    assert reason in Path("out/REPORT.txt").read_text()


def test_assumptions_name_their_files(imported):
    report = imported({"a": edit("removequery", "a[next::b]"), "b": edit("removequery", "b")})
    assert list(report.assumptions.values()) == [["queries/a.xml"]]
    assert "adjacent sibling" in Path("out/REPORT.txt").read_text()


def test_names_are_data(imported):
    names = ["../../up", "/up", "UP", "..", "nul", "a\\b:c", "я" * 300, "я" * 301, 'x"<&']
    imported({"m": multiquery(*names), **dict.fromkeys(names, ADD)})
    assert sorted(path.name for path in Path().iterdir()) == ["out", "w"]
    stems = {path.stem.casefold() for path in Path("out/queries").iterdir()}
    assert len(stems) == len(names)
    assert {"up", "up-2", "up-3", "unnamed", "nul_", "a-b-c"} < stems
    assert run(Path("out/multiqueries/m.xml"), "<r/>").count("<b/>") == len(names)


def test_nothing_is_overwritten_or_left_behind(cli, files):
    example = ROOT / "corpora/clark-export.xml"
    files({"full/mine.txt": "mine", "other.xml": "<TEI/>"})
    assert "overwrites nothing" in cli("import-clark", example, "-o", "full").stderr
    assert "is no CLaRK query" in cli("import-clark", example, "other.xml", "-o", "new").stderr
    assert "nothing can be imported" in cli("import-clark", "full", "-o", "new").stderr
    assert "'Mixed'?" in cli("import-clark", example, "-o", "new", "--tokenizer", "Mixd").stderr
    with pytest.raises(KeyboardInterrupt), writing.staged(Path("new")) as stage:
        (stage / "half").touch()
        raise KeyboardInterrupt
    assert sorted(map(str, Path().rglob("*"))) == ["full", "full/mine.txt", "other.xml"]


def test_the_bundled_example_in_an_empty_folder(cli):
    done = cli("import-clark", ROOT / "corpora/clark-export.xml", "-o", ".")
    assert done.stderr.startswith("Wrote 3 files. Left out 0 items.")
    query = Path("grammars/Times-of-day.xml")
    assert check(query) == ([], [])
    assert "At <time>9:30</time>, not 8:15" in run(query, "<r><p>At 9:30, not 8:15</p></r>")


def test_names_that_the_locale_cannot_spell(cli, files):
    files({"g.xml": f"<grammar><name>Zoë</name>{line('<a>')}</grammar>"})
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert cli("import-clark", "g.xml", "-o", "out", env=ascii_only).returncode == 0
    (written,) = Path("out/grammars").iterdir()
    assert 'name="Zoë"' in written.read_text("utf-8")


def test_damaged_java_objects_are_an_error():
    for end in range(len(FILTERS)):
        with pytest.raises(CascadeError):
            serialized.read(FILTERS[:end])


def test_a_separator_goes_only_between_texts_that_would_join():
    query = '<remove select="//x" keep-content="yes" separator="_"/>'
    assert run(query, "<r>a<x>b<x>c</x></x><x/>d<y/><x>e</x></r>") == "<r>a_b_c_d<y/>e</r>"


def test_tokens_need_values():
    assert "needs values" in load_error("""<constraint test="1" tokens='"#"'/>""")
