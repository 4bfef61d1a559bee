"""A file that is cut for the workers must read as it does whole."""

import random
from pathlib import Path

import pytest

import cascade
from cascade.base.errors import CascadeError, holding_warnings
from cascade.corpus import batches
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import Run, Task
from cascade.formats.base import ReadOptions
from cascade.formats.guessing import FORMATS
from cascade.formats.splitting import numbered
from cascade.formats.stretches import stretches

ROWS = [
    "owls\tNNS\towl\n",
    "hunt\tVBP\thunt\n",
    "<g/>\n",
    "<!-- a -->\n",
    "<hi>\nx\tNN\tx\n</hi>\n",
]
STOPS = [".\tSENT\t.\n", ")\t)\t)\n"]
SENTENCE = "<s>\nowls\tNNS\towl\n</s>\n"
#: For each kind of file: its format, pieces to make one of, and pieces that spoil it.
KINDS = {
    "tagged": (
        "tagged",
        ["a/DT [ b/NN ]\n", "\n", "# c\n", "/* d\ne/NN\n*/ f/NN\n"],
        ["g\n", "/*\n"],
    ),
    "penn": (
        "tagged",
        ["====\n", "[ a/NN ]\n", "b/VB\n", "./.\n", "\n", "/*\n====\n*/\n"],
        ["]\n"],
    ),
    "brackets": (
        "brackets",
        [
            "(S (NN a-a))",
            "( (S\n(NP (NN b) (NN c))\n))",
            "\n",
            "\n",
            "# (\n",
            "/* (\n(X y)\n*/",
            "<S>",
        ],
        ["(S ", ")", "x"],
    ),
    "vertical": (
        "vertical",
        [*ROWS, SENTENCE, f'<p n="1">\n{SENTENCE * 2}</p>\n', f"<s>\n{SENTENCE}</s>\n", "<sp/>\n"],
        ["<p>\n", "</p>\n", "<a b>\n"],
    ),
    "untagged vertical": (
        "vertical",
        [*ROWS, *STOPS, "\n", "<p>\na\tX\ta\n\nb\tX\tb\n</p>\n"],
        ["<p>\n"],
    ),
    "treetagger": (
        "treetagger",
        [*ROWS, *STOPS, "<br>\n", f"<p>\n{STOPS[0]}a\tX\n</p>\n"],
        ["</p>\n"],
    ),
    "cg": ("cg", ['"<a>"\n\t"a" N\n', '"<.>"\n\t"." CLB\n', '"<)>"\n', "\n", "text\n"], ['"<b\n']),
    "apertium": (
        "apertium",
        ["^a/a<n>$", "^./.<sent>$", "^.<sent>$", "^)/)<rpar>$", " ", "\n", "[\n^b$\n]", "[]"],
        ["^c", "[", "^/<n$"],
    ),
}
QUERY = """<multiquery unit="s"><grammar><rule match='"owls"|"a"'><NP>\\w</NP></rule></grammar>
</multiquery>"""


def _texts(kind, count):
    _, sound, faulty = KINDS[kind]
    chance = random.Random(kind)
    for _ in range(count):
        pieces = chance.choices(sound, k=chance.randrange(25))
        if chance.random() < 0.2:
            pieces.insert(chance.randint(0, len(pieces)), chance.choice(faulty))
        yield "".join(pieces)


def _or_error(parts):
    try:
        return list(parts())
    except CascadeError:
        return "error"


@pytest.mark.parametrize("kind", KINDS)
def test_stretches_read_as_the_whole_file_does(kind):
    format, cuts = FORMATS[KINDS[kind][0]], 0
    for text in _texts(kind, 150):
        reading = ReadOptions("f", head=text.split("\n"))

        def in_stretches(text=text, reading=reading):
            nonlocal cuts
            for each in stretches(iter([text]), format, reading, len(text) % 40 + 1):
                cuts += each.options.is_cut
                yield from format.read(numbered([each.text], each.line), each.options)

        whole = _or_error(lambda text=text, reading=reading: format.read(numbered([text]), reading))
        assert _or_error(in_stretches) == whole, text
    assert cuts > 50


@pytest.mark.parametrize("target", ["xml", "conllu", "brackets", "vertical"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_run_in_blocks_is_as_one_on_the_converted_file(kind, target, files, monkeypatch):
    query = cascade.load(QUERY)._loaded

    def outcome():
        said = []
        task = Task(lambda: open_corpus(Path("f"), KINDS[kind][0]), target)
        with holding_warnings(said.append):
            text = "".join(
                piece for each in Run(query, said.append).results([task]) for piece in each
            )
        return [line for line in text.split("\n") if line or target != "xml"], said

    monkeypatch.setattr(batches, "_CHARACTERS", 20)
    for text in _texts(kind, 12):
        files({"f": text})
        in_blocks = _or_error(outcome)
        with monkeypatch.context() as patch:
            patch.setattr(batches, "comes_in_blocks", lambda *_: False)
            assert in_blocks == _or_error(outcome), text
