import re
import shutil
import socket
from pathlib import Path

import pytest
from helpers import data, run

from cascade import CascadeError, Treebank, load

MARK = '<set attribute="a" value="1"/>'
ADDRESS = "https://dtd.invalid/v1/main.dtd"
CORPUS = f'<!DOCTYPE s PUBLIC "-//X//DTD Main//EN" "{ADDRESS}">\n<s>&e;&e;</s>'
DTD = '<!ENTITY e "é">'


@pytest.fixture(autouse=True)
def no_catalogs(monkeypatch):
    monkeypatch.delenv("XML_CATALOG_FILES", raising=False)


def catalog(entries):
    return (
        '<!DOCTYPE catalog SYSTEM "https://dtd.invalid/catalog.dtd">\n'
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'
    )


def text(path="in/c.xml"):
    return re.search('<s a="1">(.*)</s>', run(MARK, path))[1]


def test_internal_and_local_entities(files):
    main = '<?xml version="1.0" encoding="windows-1251"?><!ENTITY % m SYSTEM "m/m.ent">%m;%n;'
    main += '<!ENTITY % empty SYSTEM "empty">%empty;'
    files(
        {
            "in/c.xml": '<!DOCTYPE s SYSTEM "d/a b.dtd" [<!ENTITY i "<b>&e;</b>">]>'
            "<s>&i;&f;&n;</s>",
            "in/d/a b.dtd": (main + '<!ENTITY e "я">').encode("cp1251"),
            "in/d/m/m.ent": '<!ENTITY f SYSTEM "f.xml"><!ENTITY % n SYSTEM "n.ent">',
            "in/d/m/n.ent": '<!ENTITY n "N">',
            "in/d/empty": "",
            "in/d/m/f.xml": "<f/>",
        }
    )
    assert text() == "<b>я</b><f/>N"


def test_without_the_dtd_they_pass_through_with_one_warning(files, caplog):
    files({"in/c.xml": CORPUS, "in/catalog.xml": "<books/>"})
    assert text() == "&e;&e;"
    (warning,) = caplog.messages
    assert all(part in warning for part in (ADDRESS, "catalog.xml", "XML_CATALOG_FILES"))


@pytest.mark.parametrize(
    "entries",
    [
        f'<public publicId="-//X//DTD Main//EN" uri="x"/>'
        f'<system systemId="{ADDRESS}" uri="d/main.dtd"/>',
        '<public publicId="-//X//DTD  Main//EN" uri="d/main.dtd"/>',
        f'<group xml:base="d/"><uri name="{ADDRESS}" uri="main.dtd"/></group>',
        '<rewriteSystem systemIdStartString="https://" rewritePrefix="x/"/>'
        '<rewriteSystem systemIdStartString="https://dtd.invalid/v1/" rewritePrefix="d/"/>',
        '<systemSuffix systemIdSuffix="/main.dtd" uri="d/main.dtd"/>',
        '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="d/next.xml"/>',
        '<delegatePublic publicIdStartString="-//X//" catalog="d/next.xml"/>',
    ],
)
@pytest.mark.parametrize("folder", ["in", "my dtds"])
def test_catalogs(files, monkeypatch, caplog, entries, folder):
    files(
        {
            "in/c.xml": CORPUS,
            f"{folder}/catalog.xml": catalog(entries),
            f"{folder}/d/next.xml": catalog(f'<system systemId="{ADDRESS}" uri="main.dtd"/>'),
            f"{folder}/d/main.dtd": '<!ENTITY % m SYSTEM "../m.ent">%m;',
            f"{folder}/m.ent": DTD,
        }
    )
    if folder != "in":
        monkeypatch.setenv("XML_CATALOG_FILES", f"{folder}/catalog.xml")
    assert (text(), caplog.messages) == ("éé", [])


def test_several_catalogs_by_path_or_url(files, monkeypatch, caplog):
    entry = f'<system systemId="{ADDRESS}" uri="d.dtd"/>'
    files({"in/c.xml": CORPUS, "a.xml": catalog(""), "b.xml": catalog(entry), "d.dtd": DTD})
    monkeypatch.setenv("XML_CATALOG_FILES", f"gone.xml a.xml {Path('b.xml').resolve().as_uri()}")
    assert text() == "éé"
    assert "'gone.xml' is not a local file" in caplog.text


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("<system", "bad catalog"),
        ('<system uri="d.dtd"/>', "<system> needs the attribute 'systemId'"),
        (f'<system systemId="{ADDRESS}" uri="gone.dtd"/>', ".* is mapped to 'gone.dtd'"),
    ],
)
def test_bad_catalogs(files, entries, message):
    files({"in/c.xml": CORPUS, "in/catalog.xml": catalog(entries)})
    with pytest.raises(CascadeError, match=f"catalog.xml:2: {message}"):
        text()


def test_menota(files, caplog):
    shutil.copy(data("xml/menota-sample.external-entities.xml"), "c.xml")
    assert "&aenl;" in run(MARK, "c.xml")
    assert len(caplog.messages) == 1
    shutil.copy(data("xml/menota-entities.txt"), "e.txt")
    address = "https://www.menota.org/menota-entities.txt"
    files({"catalog.xml": catalog(f'<system systemId="{address}" uri="e.txt"/>')})
    resolved = run(MARK, "c.xml")
    code = re.search(r'ENTITY aenl "&#x(\w+);"', Path("e.txt").read_text("utf-8"))[1]
    assert chr(int(code, 16)) in resolved
    assert not re.search(r"&(?!amp|lt|gt|quot)\w+;", re.sub("(?s)<!--.*?-->", "", resolved))
    assert len(caplog.messages) == 1


@pytest.fixture(
    params=[
        "../private/f",
        "%2E%2E/private/f",
        "{root}/private/f",
        "file://{root}/private/f",
        "file:{root}/private/f",
        "link",
        "linked/f",
        "loop/../link",
        "loop%2F..%2Flink",
        "../in-private/f",
    ]
)
def outside(request, files, tmp_path):
    """An address, from the folder `in`, of a file that is not in it."""
    files(dict.fromkeys(["private/f", "in-private/f"], '<!ENTITY e "PRIVATE">') | {"in/c.xml": ""})
    for name, target in (("link", "../private/f"), ("linked", "../private"), ("loop", "loop")):
        Path("in", name).symlink_to(target)
    return request.param.format(root=tmp_path)


def test_an_entity_from_outside_is_refused(files, outside):
    files({"in/c.xml": f'<!DOCTYPE s [<!ENTITY x SYSTEM "{outside}">]>\n<s>&x;</s>'})
    with pytest.raises(CascadeError, match=r"c.xml:2: the entity &x;.*nothing outside it is read"):
        text()


@pytest.mark.parametrize("doctype", ['SYSTEM "{}"', '[<!ENTITY % p SYSTEM "{}">%p;]'])
def test_declarations_from_outside_are_not_read(files, outside, caplog, doctype):
    files({"in/c.xml": f"<!DOCTYPE s {doctype.format(outside)}><s>&e;</s>"})
    assert text() == "&e;"
    assert "is not in this file's folder" in caplog.text


def test_a_local_dtd_cannot_quote_a_file_from_outside(files, outside):
    files({"private/f": "PRIVATE", "in-private/f": "PRIVATE"})
    dtd = f'<!ENTITY % p SYSTEM "{outside}"><!ENTITY e "[%p;]">'
    files({"in/c.xml": '<!DOCTYPE s SYSTEM "d.dtd"><s>&e;</s>', "in/d.dtd": dtd})
    assert text() == "&e;"


@pytest.mark.parametrize("content", ["", "x"])
def test_a_local_dtd_can_quote_a_file_beside_it(files, content):
    dtd = '<!ENTITY % p SYSTEM "f"><!ENTITY e "[%p;]">'
    files({"in/c.xml": '<!DOCTYPE s SYSTEM "d.dtd"><s>&e;</s>', "in/d.dtd": dtd, "in/f": content})
    assert text() == f"[{content}]"


def test_the_catalog_beside_a_corpus_cannot_reach_outside(files, outside):
    entry = f'<system systemId="{ADDRESS}" uri="{outside}"/>'
    files({"in/c.xml": CORPUS, "in/catalog.xml": catalog(entry)})
    with pytest.raises(CascadeError, match="not a local file in this catalog's folder"):
        text()


def test_a_corpus_cannot_climb_out_of_a_rewritten_prefix(files, monkeypatch):
    entry = '<rewriteSystem systemIdStartString="urn:d/" rewritePrefix="d/"/>'
    corpus = '<!DOCTYPE s [<!ENTITY x SYSTEM "urn:d/../f">]><s>&x;</s>'
    files({"in/c.xml": corpus, "k.xml": catalog(entry), "d/d.dtd": "", "f": "PRIVATE"})
    monkeypatch.setenv("XML_CATALOG_FILES", "k.xml")
    with pytest.raises(CascadeError, match="not a local file under the prefix"):
        text()


def test_a_corpus_cannot_borrow_the_reach_of_a_trusted_dtd(files, monkeypatch):
    hook = """<!ENTITY % hook '<!ENTITY x SYSTEM "f">'>"""
    files(
        {
            "in/c.xml": f'<!DOCTYPE s SYSTEM "{ADDRESS}" [{hook}]><s>&x;</s>',
            "k.xml": catalog(f'<system systemId="{ADDRESS}" uri="d.dtd"/>'),
            "d.dtd": '<!ENTITY % hook "">%hook;',
            "f": "PRIVATE",
        }
    )
    monkeypatch.setenv("XML_CATALOG_FILES", "k.xml")
    with pytest.raises(CascadeError, match="nothing outside it is read"):
        text()


def test_nothing_is_fetched(files, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/x"
        subset = f'<!ENTITY x SYSTEM "{url}"><!ENTITY % p SYSTEM "{url}">%p;'
        doctype = f'<!DOCTYPE s SYSTEM "{url}" [{subset}]>'
        onward = (
            f'<!DOCTYPE catalog SYSTEM "{url}"><catalog><nextCatalog catalog="{url}"/></catalog>'
        )
        files({"in/c.xml": doctype + "<s>&e;</s>", "in/catalog.xml": onward})
        files({"in/x.xml": doctype + "<s>&x;</s>"})
        monkeypatch.setenv("XML_CATALOG_FILES", url)
        assert text() == "&e;"
        with pytest.raises(CascadeError, match="not a file in this file's folder"):
            text("in/x.xml")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_an_entity_with_markup_adds_no_lines(files):
    chapter = "<s>a\nb</s>\n<!--c\nd--><?e f\ng?><![CDATA[<\n]]>\n"
    head = '<!DOCTYPE c [<!ENTITY one SYSTEM "1.xml">]>\n'
    files({"c.xml": f"{head}<c>&one;\n<s/></c>", "1.xml": f"<lb\nn='1'/><?h\ni?>{chapter}"})
    result = load('<multiquery unit="s"><constraint test="false()"/></multiquery>').run("c.xml")
    assert [problem.line for problem in result.problems] == [2, 3]
    assert result.xml == f"{head}<c><lb n='1'/><?h i?>{chapter}\n<s/></c>"
    assert chapter.partition("<![")[0] in run(MARK, "c.xml")


def test_undefined_entities_are_text_in_the_trees_of_the_api(files):
    files({"q.xml": MARK, "c.xml": '<!DOCTYPE s SYSTEM "no.dtd"><s n="&x;"><w>&mdash;</w></s>'})
    with Treebank("q.xml", "c.xml") as treebank:
        assert treebank[0].words == ["&mdash;"]
        trees = [treebank[0].analysis(0), treebank[0].view()[0]]
    trees += [load(MARK).run("c.xml").root, *load(MARK).analyses("c.xml")]
    assert [(tree.get("n"), tree[0].text) for tree in trees] == [("&x;", "&mdash;")] * 4
