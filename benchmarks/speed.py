"""One grammar in memory against spaCy's Matcher, and the time that a run takes to start."""

import tempfile
import time
from copy import deepcopy
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

import cascade
from benchmarks import peers
from benchmarks.measuring import CASCADE, command, write_conll2000
from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.multiquery.interpreter import Machine


def against_spacy(folder):
    """Both end with the noun phrases marked on documents that were in memory."""
    import spacy
    from spacy.matcher import Matcher
    from spacy.tokens import Doc
    from spacy.util import filter_spans

    write_conll2000(folder / "one.xml")
    sentences = list(etree.parse(folder / "one.xml").getroot())
    vocabulary = spacy.blank("en").vocab
    docs = [Doc(vocabulary, [w.text for w in s], tags=[w.get("pos") for w in s]) for s in sentences]
    options = (
        (["DT", "PRP$"], "?"),
        (["JJ", "JJR", "JJS", "CD"], "*"),
        (["NN", "NNS", "NNP", "NNPS"], "+"),
    )
    matcher = Matcher(vocabulary)
    matcher.add("NP", [[{"TAG": {"IN": tags}, "OP": op} for tags, op in options], [{"TAG": "PRP"}]])
    program = cascade.load(peers.multiquery(["NP"]))._loaded.program
    ours, theirs = [], []
    for _ in range(3):
        roots, start = [deepcopy(sentence) for sentence in sentences], time.perf_counter()
        for root in roots:
            Machine(program, Document(root, Location(""))).first_analysis()
        ours.append(time.perf_counter() - start)
        start = time.perf_counter()
        for doc in docs:
            doc.spans["NP"] = filter_spans(matcher(doc, as_spans=True))
        theirs.append(time.perf_counter() - start)
    assert [len(root.findall("NP")) for root in roots] == [len(doc.spans["NP"]) for doc in docs]
    print(f"the NP level in memory: {min(ours):.2f} s; spaCy's Matcher {min(theirs):.2f} s")


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        query = folder / "q.xml"
        query.write_text(peers.multiquery())
        if find_spec("spacy"):
            against_spacy(folder)
        write_conll2000(folder / "tiny.xml", sentences=1)
        for each in (query, "en-chunks"):
            took = min(
                command(*CASCADE, "run", each, folder / "tiny.xml") for _ in range(7)
            ).seconds
            print(f"one sentence, whole process, {Path(each).name}: {took:.2f} s")
