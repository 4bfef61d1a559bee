"""BulTreeBank's working directory."""

from itertools import islice
from unittest.mock import patch

import pytest
from helpers import data, run
from lxml import etree

from benchmarks.clark import as_in_source, scores
from benchmarks.segmentation import TREEBANKS, stopped_sentences
from cascade.interchange.clark import grammars
from cascade.interchange.clark.importing import import_clark

PIPELINE = "multiqueries/MQ_tok_and_sent.xml"


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    """Grammars that are lists of thousands of names keep one rule in twenty."""
    folder, translate = tmp_path_factory.mktemp("clark"), grammars._grammar

    def translate_sample(job, rules, heading):
        if len(lines := rules.findall("line")) > 1000:
            del lines[::20]
            for line in lines:
                rules.remove(line)
        return translate(job, rules, heading)

    with patch.object(grammars, "_grammar", translate_sample):
        return folder, import_clark([data("clark/workspace")], folder)


def test_only_the_call_of_a_java_program_is_not_translated(imported):
    queries = [each for each in imported[1].outcomes if each.item.kind == "query"]
    assert [q.item.name for q in queries if q.faults and not q.lacks_parts] == ["callGTagger"]


def test_the_pipeline_gives_sentences_of_tokens_with_their_offsets(imported):
    text = "Котката спи. Кучето лае, нали?"
    root = etree.fromstring(run(imported[0] / PIPELINE, f"<textdata>{text}</textdata>"))
    words = [[text[int(tok.get("start")) : int(tok.get("end"))] for tok in s] for s in root]
    assert words == [["Котката", "спи", "."], ["Кучето", "лае", ",", "нали", "?"]]
    assert words == [[tok.text for tok in s] for s in root]


def test_the_pipeline_on_a_treebank(imported):
    gold = list(islice(stopped_sentences(data(TREEBANKS["Bulgarian"])), 60))
    tokens, sentences = scores(imported[0] / PIPELINE, gold)
    assert tokens > 97
    assert sentences > 90


def test_respelt_tokens_are_found_in_the_source():
    found = as_in_source("„So be it…“ he", ['"', "So_be", "it", "...", '"', "he"])
    assert found == ["„", "Sobe", "it", "…“", "he"]
