"""A bad query is refused as it loads, with its file, its line and the way out."""

import pytest
from helpers import load_error

import cascade
from cascade.base.errors import unknown


def in_grammar(child):
    return f"""<grammar><key name="tag" select="@pos"/><list name="months">May</list>
        <define name="Noun" match="[n]"/>{child}</grammar>"""


def on_line_2(child):
    return f"<multiquery>\n{child}</multiquery>"


@pytest.mark.parametrize(
    ("query", "nearest"),
    [
        (on_line_2("<gramar/>"), "grammar"),
        (on_line_2('<remove\n\nkeep_content="yes"/>'), "keep-content"),
        (on_line_2('<remove keep-content="Yes"/>'), "yes"),
        (on_line_2('<grammar match="longest_strict"/>'), "longest-strict"),
        (on_line_2('<grammar tokenizer="word"/>'), "words"),
        (on_line_2('<cut scope="locale"/>'), "local"),
        (on_line_2('<constraint target="parnet" values="1"/>'), "parent"),
        (on_line_2('<constraint test="1" on="rn"/>'), "run"),
        (on_line_2('<constraint test="cuont(w)"/>'), "count"),
        (on_line_2('<constraint test="0 and w[uppercase(.)]"/>'), "upper-case"),
        (on_line_2('<constraint test="1" message="{nmae()}"/>'), "name"),
        (on_line_2('<try else="shalow"/><label name="shallow"/>'), "shallow"),
        (on_line_2('<remove xmlns:tei="urn:t" select="tie:w"/>'), "tei"),
        (in_grammar("<rul/>"), "rule"),
        (in_grammar('<rule match="Nuon">x</rule>'), "Noun"),
        (in_grammar('<rule match="[w]" left="$WORDS">x</rule>'), "WORD"),
        (in_grammar('<rule match="[text in month]">x</rule>'), "months"),
        (in_grammar("""<define name="Unused" match='[tags="N"]'/>"""), "tag"),
        (in_grammar("""<rule match='"{Gen}"'><x g="{$Gem}"/></rule>"""), "Gen"),
    ],
)
def test_an_unknown_name_gets_the_nearest_valid_one(files, query, nearest):
    files({"q.xml": query})
    error = load_error("q.xml")
    assert error.startswith("q.xml:2: ")
    assert f"did you mean '{nearest}'" in error


@pytest.mark.parametrize(
    "pattern",
    [
        '"a" ▸"b"',
        '"a", ▸',
        '("a" | "b"▸',
        '"a", ▸"b',
        "[w and ▸]",
        "[@pos=▸NN]",
        '[w], [▸head="N"]',
        '"a"{▸x}',
        '"a▸{b"',
        "[▸x:w]",
        '"a", ' * 40 + "▸$NOPE",
    ],
)
def test_the_caret_points_at_the_fault(pattern):
    before, after = pattern.split("▸")
    error = load_error(in_grammar(f"<rule match='{before}{after}'>x</rule>"))
    first, shown, caret = error.split("\n")
    assert first.startswith("<query>:2: ")
    assert shown[caret.index("^") :] == after


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (in_grammar('<rule match="[w]"/>'), "delete"),
        (in_grammar('<rule match="[w]">\n  </rule>'), "delete"),
        (in_grammar('<rule match="[w]" delete="yes">x</rule>'), "not both"),
        (in_grammar("<rule>x</rule>"), "'match'"),
        (in_grammar('<define name="A" match="[w], A?"/>'), "itself"),
        (in_grammar('<key name="tag" select="."/>'), "already declared"),
        (in_grammar('<list name="l" href="nowhere.txt"/>'), "nowhere.txt"),
        (in_grammar('<rule match="[w]{3,2}">x</rule>'), "at most 2"),
        (on_line_2("""<grammar><rule match='["N"]'>x</rule></grammar>"""), "key"),
        (on_line_2('<label name="a"/><label name="a"/>'), "already"),
        (on_line_2("<constraint/>"), "test, content, or target"),
        (on_line_2('<constraint mode="insert" target="children" values="1"/>'), "only validate"),
        (on_line_2('<set attribute="a b" value=""/>'), "not an XML name"),
        (on_line_2('<set attribute="a" value="{."/>'), "never closed"),
        (on_line_2('<set attribute="a" value="{}"/>'), "XPath"),
        (on_line_2('<remove select="w["/>'), "XPath"),
        (on_line_2('<remove select="w[count()]"/>'), "XPath"),
        (on_line_2('<remove select="w[count("/>'), "XPath"),
        (on_line_2('<insert at="around"><x/></insert>'), r"\w"),
        (on_line_2('<if test="1 < 2" goto="a"/>'), "&lt;"),
    ],
)
def test_other_faults(query, message):
    error = load_error(query)
    assert error.startswith("<query>:2: ")
    assert message in error


def test_an_error_in_an_included_file_names_that_file(files):
    files({"a.xml": on_line_2('<query href="q/b.xml"/>'), "q/b.xml": "\n\n<remove slect='.'/>"})
    assert load_error("a.xml").startswith("q/b.xml:3: ")


def test_a_file_that_includes_itself(files):
    files(
        {"a.xml": on_line_2('<query href="q/b.xml"/>'), "q/b.xml": '\n\n<query href="../a.xml"/>'}
    )
    error = load_error("a.xml")
    assert error.startswith("q/b.xml:3: ")
    assert "includes itself" in error


def test_an_empty_list_gets_a_warning(files, caplog):
    files({"l.txt": "\n"})
    cascade.load(in_grammar('<list name="l" href="l.txt"/>'))
    assert caplog.messages == ["<query>:2: the list 'l' is empty"]


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        ("best", ". Known: select, model, NP"),
        ("x", ". Known: select, model, NP"),
        ("label", ". Known: select, model, NP"),
        ("sel", "; did you mean 'select'? Known: select, model, NP"),
        ("modle", "; did you mean 'model'? Known: select, model, NP"),
        ("nps", "; did you mean 'NP'? Known: select, model, NP"),
    ],
)
def test_only_a_near_name_is_suggested(name, ending):
    assert unknown("name", name, ["select", "model", "NP"]) == f"unknown name '{name}'{ending}"


def test_a_label_outside_the_multiquery_is_unknown():
    query = on_line_2('<multiquery><goto label="x"/></multiquery><label name="x"/>')
    assert load_error(query).endswith("unknown label 'x'. Known: backtrack")
