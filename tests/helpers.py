"""Short ways to run queries in tests."""

import os
import re
from pathlib import Path

import pytest

import cascade
from cascade import bundled

ROOT = Path(__file__).parent.parent
#: A block of a page, and the name above it if it is a file.
BLOCK = re.compile(r"(?:^`([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.S | re.M)
#: A command of a console block, and the output shown below it.
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)


def run(query, corpus):
    """The annotated text. The run must have had no problems."""
    result = cascade.load(query).run(corpus)
    assert result.problems == []
    return result.xml.strip()


def analyses(query, corpus):
    from lxml import etree

    return [etree.tostring(a, encoding="unicode") for a in cascade.load(query).analyses(corpus)]


def load_error(query):
    with pytest.raises(cascade.CascadeError) as caught:
        cascade.load(query)
    return str(caught.value)


def tagged(sentence):
    """`the/DT cat/NN` as an <s> of <w pos>."""
    words = (word.rsplit("/", 1) for word in sentence.split())
    return "<s>" + " ".join(f'<w pos="{tag}">{form}</w>' for form, tag in words) + "</s>"


def bracketed(element):
    """The phrases in an element as `[NP the cat] sleeps`."""
    return " ".join(
        child.text if child.tag == "w" else f"[{child.get('cat', child.tag)} {bracketed(child)}]"
        for child in element.iterchildren("*")
    )


def console(block, shell):
    """Runs each `$ command` of a page, which must succeed. Yields it with the output shown."""
    for command, shown in COMMAND.findall(block):
        done = shell(command)
        assert done.returncode == 0, done.stderr
        yield done, shown


def data(name):
    """A path among the corpora that may not be redistributed."""
    if "CASCADE_DATA" not in os.environ:
        pytest.skip("needs third-party corpora: set CASCADE_DATA (see docs/development.md)")
    return Path(os.environ["CASCADE_DATA"]) / name


#: The bundled multiqueries that need no download. `.ci/run` tests ud-deps with its encoder.
OFFLINE_PIPELINES = [name for name in bundled.multiqueries() if name != "ud-deps"]


def split_word(editor, number, at):
    """Split a word after so many of its characters."""
    form = editor._placed.word(number).form
    editor.set_forms(number, number + 1, [form[:at], form[at:]])
