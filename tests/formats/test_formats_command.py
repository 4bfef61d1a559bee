"""`cascade convert`: compression, and where results go."""

import gzip
from pathlib import Path

import pytest

from cascade import CascadeError
from cascade.corpus.destinations import plan
from cascade.files.reading import read_text

CONLL = "a DT B-NP\n\n"
PACKED = gzip.compress(CONLL.encode(), mtime=0)


def test_a_pipe_gives_xml(cli):
    done = cli("convert", "-", stdin=CONLL)
    assert done.stdout == '<corpus>\n<s><NP><w pos="DT">a</w></NP></s>\n</corpus>\n'


def test_the_output_name_gives_format_and_compression(cli, files):
    files({"in": PACKED})
    assert cli("convert", "in", "--flat", "-o", "out.pos.gz").stderr == ""
    assert gzip.decompress(Path("out.pos.gz").read_bytes()) == b"a/DT\n"


def test_long_and_joined_gzip_files_are_read_whole(files):
    files({"a": gzip.compress(b"x" * 3_000_000, mtime=0) + PACKED})
    assert read_text(Path("a")) == "x" * 3_000_000 + CONLL


@pytest.mark.parametrize(
    ("content", "cause"), [(PACKED[:-3], "cut short"), (PACKED[:-8] + bytes(8), "damaged")]
)
def test_broken_gzip(content, cause, files):
    files({"a.gz": content})
    with pytest.raises(CascadeError, match=f"a.gz: .*{cause}"):
        read_text(Path("a.gz"))


def test_a_folder_keeps_its_paths_and_names_all_it_did_not_convert(cli, files):
    files({"in/a.conll": CONLL, "in/b.conllu": "1 x", "in/c/d.conll.gz": PACKED, "in/.e": ""})
    done = cli("convert", "in", "-o", "out")
    assert sorted(p.as_posix() for p in Path("out").rglob("*.*")) == ["out/a.xml", "out/c/d.xml.gz"]
    assert done.returncode == 2
    assert ".e: skipped" in done.stderr and "b.conllu:1: " in done.stderr


def test_a_final_slash_makes_a_folder(files):
    assert plan([Path("a.txt")], "new/", "conllu")[0].target == Path("new/a.conllu")


@pytest.mark.parametrize(
    ("corpora", "output", "message"),
    [
        (["in/a.conll", "in/a.vrt"], "out", "would both be written to"),
        (["in/a.conll", "out/a.xml"], "out", "would be written over the corpus"),
        (["in"], None, "need an output folder"),
        (["in"], "all.xml", "this names a file"),
        (["in", "-"], "out", "standard input has no name"),
    ],
)
def test_refusals(corpora, output, message, files):
    files({"in/a.conll": CONLL, "in/a.vrt": "", "out/a.xml": ""})
    with pytest.raises(CascadeError, match=message):
        plan(list(map(Path, corpora)), output, None)


def test_a_corpus_that_is_written_over_keeps_its_format(files, cli):
    files({"c.txt": "the DT O\ncat NN O\n\n"})
    assert cli("run", "en-chunks", "c.txt", "-o", "c.txt").returncode == 0
    assert Path("c.txt").read_text() == "the DT B-NP\ncat NN I-NP\n\n"


def test_the_result_never_replaces_a_query(files, cli):
    files({"q.xml": "<tokenize/>", "c.xml": "<s>a</s>"})
    done = cli("run", "q.xml", "c.xml", "-o", "q.xml")
    assert (done.returncode, Path("q.xml").read_text()) == (2, "<tokenize/>")
