"""<xslt>, <exec>, and steps from other packages."""

import re
import sys
from pathlib import Path

import pytest
from helpers import ROOT, analyses, load_error, run

import cascade

IDENTITY = """<xsl:template match="@*|node()">
  <xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>"""


def stylesheet(body):
    return f"""<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
      xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl"
      >{body}</xsl:stylesheet>"""


def on_root(body):
    return stylesheet(f'<xsl:template match="/">{body}</xsl:template>')


def test_xslt_replaces_elements_inside_out_and_can_be_withdrawn(files):
    rule = '<xsl:template match="/hi"><b><xsl:apply-templates/></b></xsl:template>'
    files(
        {
            "x/id.xsl": stylesheet(IDENTITY),
            "x/t.xsl": stylesheet(f'<xsl:include href="id.xsl"/>{rule}'),
        }
    )
    query = """<multiquery>
      <try else="x"/><xslt select="//hi" href="x/t.xsl"/><label name="x"/></multiquery>"""
    corpus = "<hi>a <hi>b</hi> c</hi>"
    assert analyses(query, corpus) == ["<b>a <b>b</b> c</b>", corpus]


def test_xslt_reads_local_documents_and_keeps_the_prolog(files):
    files(
        {
            "d.xml": "<d>1</d>",
            "t.xsl": on_root("""<r><xsl:value-of select="document('d.xml')"/></r>"""),
        }
    )
    assert run('<xslt href="t.xsl"/>', "<?pi x?>\n<s/>") == "<?pi x?>\n<r>1</r>"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<r><exsl:document href="stolen.txt"><x/></exsl:document></r>', "write"),
        ("""<r><xsl:copy-of select="document('http://127.0.0.1:9/x')"/></r>""", "127.0.0.1"),
        ("<a/><b/>", "exactly one element"),
        ("text", "exactly one element"),
        ('<xsl:apply-templates select="."/>', "XSLT"),
        ('<xsl:value-of select="(("/>', r"t\.xsl:3: XSLT"),
    ],
)
def test_xslt_refusals(body, message, files):
    files({"t.xsl": on_root(body)})
    with pytest.raises(cascade.CascadeError, match=message):
        run('<xslt href="t.xsl"/>', "<s/>")
    assert not Path("stolen.txt").exists()


def through(files, script, corpus="<s>a</s>", settings="", then=""):
    files({"p.py": f"import sys, time\nxml = sys.stdin.read()\n{script}"})
    step = f"""<exec command="'{sys.executable}' p.py '$HOME; x'" {settings}/>"""
    return cascade.load(f'<multiquery unit="s">{step}{then}</multiquery>', allow_exec=True).run(
        corpus
    )


def test_exec_needs_permission():
    assert "--allow-exec" in load_error('<multiquery><exec command="true"/></multiquery>')
    with pytest.raises(cascade.CascadeError, match="there is no program 'no-such-tool'"):
        cascade.load('<exec command="no-such-tool"/>', allow_exec=True)


def test_exec_uses_no_shell_and_shows_what_the_program_says(files, caplog):
    result = through(
        files, "print(xml.replace('a', sys.argv[1])); print('careful', file=sys.stderr)"
    )
    assert result.xml == "<s>$HOME; x</s>"
    assert "says: careful" in caplog.text


def test_several_results_are_a_choice_point(files):
    script = "print('<analyses><s>1</s> <s>2</s> <s>3</s></analyses>')"
    assert through(files, script, then='<if test=". != 2" goto="backtrack"/>').xml == "<s>2</s>"
    assert not through(files, "print('<analyses/>')").ok


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("sys.exit('no model')", "ended with status 1: no model"),
        ("print('<s>')", "did not answer in UTF-8 XML (a tagger that reads a word on each line"),
        ("time.sleep(60)", "took over its timeout of 1 s"),
    ],
)
def test_a_program_that_fails_leaves_its_unit_alone(files, script, message):
    result = through(files, script, settings='timeout="1"')
    assert result.xml == "<s>a</s>"
    assert message in result.problems[0].message


def test_the_documented_plugin(cli, files):
    *_, code = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/extending.md").read_text("utf-8"), re.S
    )
    files(
        {
            "my_steps.py": code,
            "my_steps-1.dist-info/METADATA": "Name: my-steps\nVersion: 1\n",
            "my_steps-1.dist-info/entry_points.txt": "[cascade.steps]\nstem = my_steps:Stem\n",
            "q.xml": '<stem select="w"/>',
            "typo.xml": '<stem longets="1"/>',
        }
    )
    done = cli("run", "q.xml", "-", "--all", stdin="<s><w>cats</w></s>", env={"PYTHONPATH": "."})
    assert re.findall(r'stem="(\w+)"', done.stdout) == ["cat", "ca"]
    assert (
        "did you mean 'longest'"
        in cli("run", "typo.xml", "-", stdin="<s/>", env={"PYTHONPATH": "."}).stderr
    )
    done = cli("run", "q.xml", "-", stdin="<s><w/></s>", env={"PYTHONPATH": "."})
    assert done.returncode == 2
    assert "q.xml:1: my_steps.Stem failed: TypeError" in done.stderr


def test_commas_between_columns_are_refused_with_the_remedy():
    query = '<exec command="true" protocol="word-lines" columns="word,pos"/>'
    with pytest.raises(cascade.CascadeError, match="put spaces between the names"):
        cascade.load(query, allow_exec=True)
