"""What becomes of spacing, boundaries and mentions when words and sentences are edited."""

from pathlib import Path

import pytest
from click.testing import CliRunner

import cascade
from cascade.cli import main
from cascade.corpus import batches


def row(id, form, misc="_"):
    return "\t".join([str(id), form, *"_______", misc]) + "\n"


def sentence(form, *comments):
    return "".join(f"# {comment}\n" for comment in comments) + row(1, form) + "\n"


@pytest.fixture
def edit(files):
    def run(query, text, *options):
        files({"q.xml": query, "a.conllu": text})
        arguments = ["run", "q.xml", "a.conllu", "--to", "conllu", "-j1", *options]
        return CliRunner().invoke(main, arguments, catch_exceptions=False)

    return run


@pytest.mark.parametrize(
    ("word", "text", "misc"), [(2, "del.", "SpaceAfter=No"), (1, "del .", "_")]
)
def test_spacing_belongs_to_the_multiword_token(edit, word, text, misc):
    words = row(1, "de") + row(2, "el") + row(3, ".") + "\n"
    query = f'<set select="//w[{word}]" attribute="misc" feature="SpaceAfter" value="No"/>'
    done = edit(query, "# text = del .\n" + row("1-2", "del") + words)
    assert (done.stdout, done.stderr) == (
        f"# text = {text}\n" + row("1-2", "del", misc) + words,
        "",
    )


CORPUS = [
    sentence("*", "newdoc id = a", "global.Entity = eid", "meta::title = A", "newpar id = p1"),
    sentence("*", "newdoc id = b", "sent_id = 2"),
    sentence("*", "newpar id = p2", "sent_id = 3"),
    sentence("stay", "sent_id = 4"),
    sentence("*", "newpar id = p3"),
    sentence("on", "newpar"),
    sentence("*", "newdoc id = c"),
]
REMAINING = sentence(
    "stay", "newdoc id = b", "global.Entity = eid", "newpar id = p2", "sent_id = 4"
) + sentence("on", "newpar")
REMOVE_WORDS = "<remove select=\"//w[. = '*']\"/>"


@pytest.mark.parametrize(
    ("query", "jobs"),
    [
        ("<remove select=\"//s[w = '*']\"/>", 1),
        (REMOVE_WORDS, 1),
        (f'<multiquery unit="s">{REMOVE_WORDS}</multiquery>', 1),
        (f'<multiquery unit="s">{REMOVE_WORDS}</multiquery>', 2),
    ],
)
def test_a_removed_sentence_hands_on_its_boundaries(edit, monkeypatch, query, jobs):
    monkeypatch.setattr(batches, "_CHARACTERS", 40)
    assert edit(query, "".join(CORPUS), f"-j{jobs}").stdout == REMAINING


def test_a_sentence_that_is_not_exported_hands_on_its_boundaries(files):
    files({"a.conllu": "".join(CORPUS)})
    with cascade.Treebank(None, "a.conllu") as treebank:
        treebank[3].accept(force=True)
        treebank[5].accept(force=True)
        treebank.export("out.conllu", accepted_only=True)
    assert Path("out.conllu").read_text() == REMAINING


MENTIONS = (
    row(1, "a", "Entity=(e1-animal(e2-x)")
    + row(2, "b", "Entity=(e3-x)")
    + row(3, "c", "Entity=e1)(e4-goes-on")
    + "\n"
)


def test_a_mention_that_loses_a_bracket_is_reported(edit):
    assert edit('<remove select="//w[2]"/>', MENTIONS).exit_code == 0
    done = edit('<remove select="//w[1]"/>', MENTIONS)
    assert done.exit_code == 1
    assert "Entity= is unbalanced: a mention of e1 has no start" in done.stderr
    assert "e4" not in done.stderr
    assert "e1 has no end" in edit('<remove select="//w[3]"/>', MENTIONS).stderr
    assert edit('<remove select="//w[1]"/>', MENTIONS, "-o", "a.conllu").exit_code == 2
    assert Path("a.conllu").read_text() == MENTIONS
