"""en-deps and ud-deps, whatever their models decide."""

import io
import re
from itertools import islice
from pathlib import Path

import pytest
from helpers import ROOT, data
from lxml import etree
from udtools import Validator

import cascade

TEXT = 'Minutes\n\nShe said: "Don\'t (ever) go!"  Cafe\u0301s cost $5,or \u200b 4%\u00a0more...\n'
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>x</p></teiHeader><text>
<p>It <hi>rain</hi>ed<note>A lie.</note> on <name>St Kilda</name>.<lb/>So we left</p>
<p><s xml:id="a">We saw <choice><sic>teh</sic><corr>the</corr></choice> dog.</s></p>
<p><s><w>We</w> <w>cannot<w norm="can"/><w norm="not"/></w> <w>go</w></s></p></text></TEI>"""


def parsed(name):
    """The CoNLL-U that en-deps makes of a file, which must pass level 2 of UD's validator."""
    result = cascade.load("en-deps").run(Path(name))
    result.write("out.conllu")
    assert result.problems == []
    conllu = Path("out.conllu").read_text("utf-8")
    state = Validator(lang="ud", level=2, output=None).validate_file_handle(io.StringIO(conllu))
    assert [str(each) for each in state.error_tracker] == []
    return conllu


@pytest.mark.parametrize(("name", "first"), [("a.txt", "Minutes"), ("a.xml", "It rained on")])
def test_the_result_is_valid(name, first, files):
    files({"a.txt": TEXT, "a.xml": TEI})
    assert parsed(name).startswith(f"# sent_id = {name}-1\n# text = {first}")


def test_web_text_is_valid_and_whole(files):
    treebank = data("ud/en_ewt-ud-dev.conllu").read_text("utf-8")
    texts = re.findall(r"(?m)^# text = (.*)", treebank)[::10]
    files({"a.txt": "\n\n".join(texts)})
    written = re.findall(r"(?m)^# text = (.*)", parsed("a.txt"))
    assert "".join("".join(written).split()) == "".join("".join(texts).split())


def test_a_sentence_keeps_its_choice_point():
    trees = islice(cascade.load("en-deps").analyses("<s>Old boats leak.</s>"), 3)
    assert len(set(map(etree.tostring, trees))) == 3


def test_ud_deps_differs_only_in_its_model_and_its_words():
    def steps(name):
        text = (ROOT / "multiqueries" / f"{name}-deps.xml").read_text("utf-8")
        return text[text.index("expects") : text.index("<example")]

    english = steps("en").replace("en/ud-raw-text", "any/raw-text")
    assert steps("ud") == english.replace('model="en"', 'model="ud"')
