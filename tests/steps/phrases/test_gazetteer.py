import pytest
from helpers import load_error, run

REGISTER = """ref,Full name,Year of birth
#l1,Mary Lamb,1764
#l2,Mary Lamb,1801
#l,Lamb,
#o,Flann O'Brien,1911
#s,St. John-Smith,
"""


@pytest.fixture
def lexicon(tmp_path):
    def write(table=REGISTER, settings='key="Full name" use="ref"'):
        (tmp_path / "r.csv").write_text(table, encoding="utf-8")
        return f'<lexicon href="{tmp_path}/r.csv" {settings}/>'

    return write


def gazetteer(lexicon, settings=""):
    return f'<gazetteer tag="n" {settings}>{lexicon}</gazetteer>'


def test_entries_are_tokenized_as_the_text_is(lexicon):
    assert run(gazetteer(lexicon()), "<p>Flann O\u2019Brien, St.<lb/>John-Smith, Lambs</p>") == (
        '<p><n ref="#o">Flann O\u2019Brien</n>, <n ref="#s">St.<lb/>John-Smith</n>, Lambs</p>'
    )


def test_normalizing(lexicon):
    assert run(gazetteer(lexicon(), 'normalize="yes"'), "<p>LAMB</p>") == (
        '<p><n ref="#l">LAMB</n></p>'
    )


def test_the_header_may_differ_in_case(lexicon):
    query = gazetteer(lexicon("REF,NAME\n#b,Bath\n", 'key="name" use="ref"'))
    assert run(query, "<p>Bath</p>") == '<p><n ref="#b">Bath</n></p>'


def test_a_register_of_one_column(lexicon):
    query = gazetteer(lexicon("name\nBath\n", 'key="name"'))
    assert run(query, "<p>in Bath</p>") == "<p>in <n>Bath</n></p>"


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_namesakes_are_reported_once(lexicon, cli, tmp_path, jobs):
    (tmp_path / "q.xml").write_text(f'<multiquery unit="p">{gazetteer(lexicon())}</multiquery>')
    (tmp_path / "in.xml").write_text(f"<text>{'<p>Mary Lamb</p>' * 3}</text>")
    done = cli("run", tmp_path / "q.xml", tmp_path / "in.xml", "--jobs", jobs)
    assert done.stdout.count('<n ref="#l1 #l2">Mary Lamb</n>') == 3
    assert done.stderr.count("Mary Lamb") == 1
    assert "Mary Lamb (#l1 #l2): 3" in done.stderr


@pytest.mark.parametrize(
    ("table", "settings", "message"),
    [
        (REGISTER, 'key="Fullname"', "r.csv:1: unknown column 'Fullname'"),
        (REGISTER, 'key="Full name"', "leave it out with use"),
        ("ref,name\n#a,\n", 'key="name"', "r.csv:2: the cell in column 2"),
        ("ref,name,ref\n#a,b,c\n", 'key="name" use="ref"', "two columns"),
        ("xml:id,name\na,b\n", 'key="name"', "same xml:id"),
    ],
)
def test_faulty_registers(lexicon, table, settings, message):
    assert message in load_error(gazetteer(lexicon(table, settings)))


@pytest.mark.parametrize(
    "words",
    [
        "<w>St</w><w>.</w> <w>John</w><w>-</w><w>Smith</w>",
        "<w>St.</w> <w>John-Smith</w>",
        "<w>St</w><pc>.</pc> <w>John-</w> <w>Smith</w>",
    ],
)
def test_lookup_finds_an_entry_however_its_words_are_cut(lexicon, words):
    query = f'<lookup select="w">{lexicon()}</lookup>'
    assert run(query, f"<s>{words}</s>") == f'<s><mw ref="#s">{words}</mw></s>'


@pytest.mark.parametrize(
    ("words", "is_one"),
    [
        ("<w>see</w> <w>no</w><w>.</w>", True),
        ("<w>say</w> <w>no</w> <w>.</w>", False),
        ("<w>say</w><w>no</w><w>.</w>", False),
    ],
)
def test_lookup_joins_only_what_was_written_as_one_word(lexicon, words, is_one):
    table = lexicon("form,pos\nno,DT\n.,PUNCT\nno.,NN\n", "")
    assert ("<mw" in run(f'<lookup select="w">{table}</lookup>', f"<s>{words}</s>")) == is_one


def test_a_name_does_not_end_between_a_letter_and_a_digit(lexicon):
    query = gazetteer(lexicon("name\nCDK2\nIL\nIL-2\nLamb\n", 'key="name"'))
    unmarked = "CDK2AP1 9CDK2 CDK<hi>2</hi>AP1 Lamb2 CDK2-5 CDK2.5"
    marked = "<n>CDK2</n> a <n>IL</n>-2R <n>Lamb</n> 2 <n>Lamb</n><ref>1</ref>"
    text = f"<p>{unmarked} {marked}</p>"
    assert run(query, text.replace("<n>", "").replace("</n>", "")).strip() == text


def test_names_that_are_missed_in_a_script_without_spaces_are_listed(lexicon, caplog):
    names, text = (
        lexicon("name\n上海\nกรุงเทพ\n北京\n", 'key="name"'),
        "<p>北京 他搬到上海 ไปกรุงเทพ</p>",
    )
    assert run(gazetteer(names), text).count("<n>") == 1
    assert "got no mark: 上海, กรุงเทพ;" in caplog.text
    caplog.clear()
    assert run(gazetteer(names, 'tokenizer="characters"'), text).count("<n>") == 3
    assert not caplog.text
