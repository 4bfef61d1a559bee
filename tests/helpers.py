"""Short ways to run queries in tests."""

import os
from pathlib import Path

import pytest

import cascade

ROOT = Path(__file__).parent.parent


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


def data(name):
    """A path among the corpora that may not be redistributed."""
    if "CASCADE_DATA" not in os.environ:
        pytest.skip("needs third-party corpora: set CASCADE_DATA (see docs/development.md)")
    return Path(os.environ["CASCADE_DATA"]) / name
