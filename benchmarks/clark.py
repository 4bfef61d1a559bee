"""BulTreeBank's CLaRK working directory, imported, and its tokenizer run on a UD treebank."""

import time
from difflib import SequenceMatcher
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

import cascade
from benchmarks.measuring import data
from benchmarks.segmentation import TREEBANKS, f_score, stopped_sentences
from cascade.interchange.clark.importing import import_clark
from cascade.workbench.check.report import check

SENTENCES_A_DOCUMENT = 20


def conversion(report, folder):
    """How many queries there are, how many have all their parts, and how many of those pass."""
    queries = [outcome for outcome in report.outcomes if outcome.item.kind == "query"]
    whole = [outcome for outcome in queries if not outcome.lacks_parts]
    passed = [each for each in whole if each.path and not check(folder / each.path).errors]
    return len(queries), len(whole), len(passed)


def as_in_source(source, found):
    """The stretches of the source that the strings stand for. The rules respell some tokens."""
    source, found = "".join(source.split()), ["".join(string.split()) for string in found]
    joined, places = "".join(found), []
    for _, start, end, old, old_end in SequenceMatcher(None, joined, source, False).get_opcodes():
        places += [min(old + offset, old_end) for offset in range(end - start)]
    edges, at = [0], 0
    for string in found[:-1]:
        at += len(string)
        edges.append(places[at] if at < len(places) else len(source))
    return [source[a:b] for a, b in zip(edges, [*edges[1:], len(source)], strict=True) if a < b]


def segmented(multiquery, texts):
    """The tokens and the sentences that it finds in these sentences, joined by spaces."""
    tokens, sentences = [], []
    for at in range(0, len(texts), SENTENCES_A_DOCUMENT):
        text = " ".join(texts[at : at + SENTENCES_A_DOCUMENT])
        result = multiquery.run(f"<textdata>{escape(text)}</textdata>")
        assert not result.problems, result.problems
        for found, tag in ((tokens, "tok"), (sentences, "s")):
            found += as_in_source(text, ["".join(e.itertext()) for e in result.root.iter(tag)])
    return tokens, sentences


def scores(multiquery, gold):
    texts, words = zip(*gold, strict=True)
    tokens, sentences = segmented(cascade.load(multiquery), texts)
    return f_score([word for row in words for word in row], tokens), f_score(texts, sentences)


def main():
    treebank = data(TREEBANKS["Bulgarian"])
    with TemporaryDirectory() as temporary:
        folder, start = Path(temporary), time.perf_counter()
        report = import_clark([data("clark/workspace")], folder)
        print(f"{report.summary()} It took {time.perf_counter() - start:.0f} s.")
        queries, whole, passed = conversion(report, folder)
        print(f"{queries} queries, {whole} with all parts, {passed} pass: {passed / whole:.1%}")
        for gold in (list(stopped_sentences(treebank, "")), list(stopped_sentences(treebank))):
            tokens, sentences = scores(folder / "multiqueries/MQ_tok_and_sent.xml", gold)
            print(f"{len(gold):,} sentences: token F {tokens:.2f}, sentence F {sentences:.2f}")
