import re
import unicodedata

import pytest
from helpers import data, load_error, run

from cascade import CascadeError
from cascade.files import encodings
from cascade.files.code_pages import guess
from cascade.files.reading import CHUNK_BYTES, read_text

MARK = '<set attribute="a" value="я"/>'


@pytest.fixture
def read(tmp_path):
    def read(content, encoding=None):
        (tmp_path / "f").write_bytes(content)
        token = encodings.assumed.set(encoding)
        try:
            return read_text(tmp_path / "f")
        finally:
            encodings.assumed.reset(token)

    return read


@pytest.mark.parametrize(
    ("text", "pages"),
    [
        ("котка", "cp1251 koi8_r cp866"),
        ("Съешь ещё этих мягких булок", "cp1251 koi8_r cp866 iso8859_5"),
        ("¿Qué dijo el niño?", "cp1252"),
        ("très", "cp1252"),
        ("à", "cp1252"),
        ("it’s £5", "cp1252"),
        ("L'été dernier, à côté du théâtre", "cp1252 mac_roman cp850"),
        ("Če želiš, pošlji še črko", "cp1250 iso8859_2"),
        ("Η γάτα κοιμάται", "cp1253 iso8859_7"),
        ("Άρχισε να βρέχει από το πρωί", "cp1253 iso8859_7"),
        ("猫は窓のそばで静かに眠っています。", "shift_jis"),
    ],
)
def test_a_guess_is_right_and_reported(read, caplog, text, pages):
    for page in pages.split():
        caplog.clear()
        assert read(f'<w pos="NN">{text}</w>'.encode(page)) == f'<w pos="NN">{text}</w>'
        (warning,) = caplog.messages
        assert "a guess (--encoding overrides it)" in warning


@pytest.mark.parametrize(
    ("file", "word", "page"),
    [
        ("ud/bg_btb-ud-dev.conllu", r"(?m)^\d+\t(\S+)", "cp1251"),
        ("xml/opencorpora-annot.xml", r'<token [^>]*text="([^"]+)', "cp1251"),
        ("xml/opencorpora-annot.xml", r'<token [^>]*text="([^"]+)', "koi8_r"),
        ("freeling/es-dev.tagged", r"(?m)^(\S+)", "cp1252"),
        ("sequoia/dev.mrg", r" ([^() ]+)\)", "cp1252"),
        ("xml/siparl.vert", r"(?m)^([^<\s]+)", "cp1250"),
        ("xml/siparl.vert", r"(?m)^([^<\s]+)", "iso8859_2"),
    ],
)
def test_guesses_on_real_text(file, word, page):
    words = re.findall(word, data(file).read_text("utf-8"))[:2000]
    for size, least in ((10, 0.75), (500, 1)):
        texts = [" ".join(words[at : at + size]) for at in range(0, len(words) - size + 1, size)]
        saved = [b for text in texts if not (b := text.encode(page, "ignore")).isascii()]
        right = sum(b.decode(guess(b)) == b.decode(page) for b in saved)
        assert right >= least * len(saved) > 0


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", ["<s>é</s>", "котка", "γάτα\n"])
def test_wide_encodings_without_a_mark(read, encoding, text):
    for named in (None, encoding, encoding[:6]):
        assert read(text.encode(encoding), named) == text


def test_the_option_names_utf16_that_nothing_shows(files, cli, read):
    assert read("猫が眠る".encode("utf-16-be"), "utf-16-be") == "猫が眠る"
    text = "猫が眠る" * 200
    files({"q.xml": MARK, "c.xml": f"<s>{text}</s>".encode("utf-16-le")})
    assert cli("run", "q.xml", "c.xml", "--encoding", "utf-16").stdout == f'<s a="я">{text}</s>'


@pytest.mark.parametrize("declared", ["UTF-8", "UTF-16", "ISO-8859-1", "ANSI"])
def test_the_option_overrides_a_wrong_declaration(files, cli, declared):
    corpus = f'<?xml version="1.0" encoding="{declared}"?><s>и</s>'
    files({"q.xml": MARK, "c.xml": corpus.encode("cp1251")})
    done = cli("run", "q.xml", "c.xml", "--encoding", "windows-1251")
    assert '<s a="я">и</s>' in done.stdout
    assert "guess" not in done.stderr


@pytest.mark.parametrize("actual", ["utf-8", "cp1252"])
def test_a_declaration_that_the_bytes_refute(read, caplog, actual):
    text = '<?xml version="1.0" encoding="ISO-8859-1"?><s>“é”</s>'
    assert read(text.encode(actual)) == text
    assert f"declares ISO-8859-1, but is read as {actual}" in caplog.text


def test_a_code_page_that_shows_late(read):
    text = "a\n" * CHUNK_BYTES + "котка"
    assert read(text.encode("cp1251")) == text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("котка\nкуче".encode() + b"\xff", ":2: byte 0xFF is not valid utf-8"),
        (b'<?xml version="1.0" encoding="UTF-8"?>\n<s>\xe9</s>', ":2: byte 0xE9"),
        (b'<?xml version="1.0" encoding="punycode"?><s/>', "unknown encoding 'punycode'"),
        ("a\nb".encode("utf-16")[:-1], ":2: byte 0x62 is not valid utf-16"),
    ],
)
def test_damage_is_named(read, content, message):
    with pytest.raises(CascadeError, match=message):
        read(content)


LIST = '<grammar><list name="l" href="f"/><rule match="[text in l]"><x>\\w</x></rule></grammar>'
READERS = {
    "query": (
        '<query href="f"/>',
        """<grammar>\n<rule match='[text="café"]'><x>\\w</x></rule>\n</grammar>""",
    ),
    "nltk": ('<pnep grammar="f"/>', "# nouns\nx -> 'café'\n"),
    "tacat": ('<partial-parse grammar="f"/>', "x ==> N(café).\n"),
    "boundaries": ('<boundaries rules="f"/>', "label x;\n(café:N) then open(x);\n"),
    "list": (LIST, "thé\ncafé\n"),
}
SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "bare utf-16": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.replace("\n", "\r").encode("cp1252"),
    "blank rows": lambda text: "\n \n" + text.replace("\n", " \n\n"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("reader", READERS)
def test_every_reader_takes_files_as_people_save_them(files, reader, saving):
    query, text = READERS[reader]
    files({"f": SAVINGS[saving](text)})
    assert run(query, '<s><w pos="N">café</w></s>') == '<s><x><w pos="N">café</w></x></s>'


@pytest.mark.parametrize("saving", SAVINGS)
def test_corpora_as_people_save_them(files, saving):
    files({"f": "café", "c.xml": SAVINGS[saving]('<?xml version="1.0"?>\n<s><w>café</w></s>\n')})
    assert "<s><x><w>café</w></x></s>" in unicodedata.normalize("NFC", run(LIST, "c.xml"))


@pytest.mark.parametrize(
    "saved",
    [
        'a\n1,5\n,\n"\n',
        '"a"\n"1,5"\n","\n""""\n',
        'a,,\n,,\n"1,5",,\n",",,\n"""",,\n',
        'sep=;\na;\n1,5;\n,;\n"""";\n',
        'a\t\t\n1,5\t\n,\n"\t\n',
    ],
)
def test_lists_from_a_spreadsheet(files, saved):
    files({"f": saved})
    result = run(LIST, '<s><w>a</w><w>1,5</w><w>,</w><w>"</w><w>1</w><w>;</w></s>')
    assert re.findall("<x><w>(.*?)</w>", result) == ["a", "1,5", ",", '"']


def test_a_table_is_not_a_list(files):
    files({"f": "a\nb\tc\n"})
    assert "f:2: a list has one entry a line" in load_error(LIST)
