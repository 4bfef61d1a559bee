QUERY = """<multiquery><extract select="//p" output="found.xml"/>
  <constraint select="//p" test="@n"/></multiquery>"""


def test_only_problems_and_reports_are_written(cli, tmp_path):
    (tmp_path / "q.xml").write_text(QUERY)
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/a.xml").write_text('<d><p n="1">good</p></d>')
    (tmp_path / "texts/b.xml").write_text("<d><p>bad</p></d>")
    done = cli("run", "q.xml", "texts", "--no-output", "--reports", "reports")
    assert (done.returncode, done.stdout) == (1, "")
    assert "b.xml:1" in done.stderr
    written = {path.name for path in tmp_path.rglob("*.xml")}
    assert written == {"q.xml", "a.xml", "b.xml", "found.xml"}
    assert "good" in (tmp_path / "reports/found.xml").read_text()


def test_no_output_refuses_a_place_for_it(cli):
    done = cli("run", "sentences", "-", "--no-output", "-o", "out.xml", stdin="<p/>")
    assert done.returncode == 2
    assert "cannot be combined" in done.stderr
