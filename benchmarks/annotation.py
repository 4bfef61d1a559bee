"""A simulated annotator corrects the best tree until it is the treebank's.

It corrects the first span at which the gold tree has other phrases, or else the first phrase that
is too many. Sentences have their tags, and at most 40 words. `CASCADE_MODELS` may name a folder
in which the two large models are kept between runs.
"""

import os
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import mean, median
from xml.sax.saxutils import escape, quoteattr

import cascade
from benchmarks.measuring import data
from cascade.document.words.model import label_of
from cascade.learning.examples import chains
from cascade.learning.training.models import learn
from cascade.treebank.project.project import Project
from cascade.workbench.learn.training_data import examples_of
from cascade.workbench.score.comparing import sentences_in

#: The learner's first model comes after 5 trees, and then one after each doubling.
STRETCHES = (0, 5, 20, 80, 160, 320, 500)


def examples(name):
    return examples_of(list(sentences_in([data(name)], None)))


def short(trees):
    return [tree for tree in trees if len(tree.forms) <= 40]


def write_corpus(trees, folder):
    def sentence(tree):
        pairs = zip(tree.forms, tree.pos, strict=True)
        return " ".join(f"<w pos={quoteattr(tag)}>{escape(form)}</w>" for form, tag in pairs)

    path = folder / "corpus.xml"
    path.write_text("<c>" + "\n".join(f"<s>{sentence(t)}</s>" for t in trees) + "</c>", "utf-8")
    return path


def phrases_in(root):
    numbers = {word: number for number, word in enumerate(root.iter("w"))}
    phrases = (node for node in root.iterdescendants() if node.tag != "w")
    covered = ((label_of(node), list(node.iter("w"))) for node in phrases)
    return chains((label, numbers[words[0]], numbers[words[-1]] + 1) for label, words in covered)


def annotate(project, number, gold, waits):
    """The number of corrections."""
    start, corrected = time.perf_counter(), []
    sentence = project[number]
    while True:
        shown = phrases_in(sentence.best())
        waits.append(time.perf_counter() - start)
        span = next((span for span in [*gold, *shown] if shown.get(span) != gold.get(span)), None)
        if span is None:
            sentence.accept()
            return len(corrected)
        assert span not in corrected, "a correction did not hold"
        corrected.append(span)
        start = time.perf_counter()
        sentence.correct(*span, gold.get(span, ()))


def summary(counts, trees, waits):
    by_hand = mean(len(tree.phrases) for tree in trees)
    return (
        f"{len(trees)} sentences, {mean(counts):.2f} corrections each ({by_hand:.1f} by hand); "
        f"median wait {1000 * median(waits):.0f} ms, longest {1000 * max(waits):.0f} ms"
    )


def with_a_model(name, trees):
    """Every fifth tree is annotated, with a model from the others."""
    with tempfile.TemporaryDirectory() as temporary:
        folder, test, waits = Path(temporary), short(trees[4::5]), []
        model = Path(os.environ.get("CASCADE_MODELS", folder), f"{name}.model").resolve()
        if not model.exists():
            rest = [tree for number, tree in enumerate(trees) if number % 5 != 4]
            model.write_bytes(learn(rest, lambda *_: None)[0].data)
        query = folder / "query.xml"
        query.write_text(f"<parse model={quoteattr(str(model))}/>", "utf-8")
        with cascade.Treebank(query, write_corpus(test, folder)) as project:
            counts = [annotate(project, n, tree.phrases, waits) for n, tree in enumerate(test)]
    print(f"{name}: {summary(counts, test, waits)}", flush=True)


def from_no_trees(rules, trees):
    """The annotator waits for each model, so that every run gives the same counts."""
    trees, counts, waits = short(trees)[: STRETCHES[-1]], [], []
    with tempfile.TemporaryDirectory() as folder:
        corpus = write_corpus(trees, Path(folder))
        with Project(rules, corpus, learn=True) as project:
            for number, tree in enumerate(trees):
                project.learner.wait()
                counts.append(annotate(project, number, tree.phrases, waits))
    print(f"from no trees, with {rules or 'no rules'}: {summary(counts, trees, waits)}")
    for start, end in pairwise(STRETCHES):
        by_hand = mean(len(tree.phrases) for tree in trees[start:end])
        figures = f"{mean(counts[start:end]):.1f} ({by_hand:.1f} by hand)"
        print(f"  sentences {start + 1} to {end}: {figures}", flush=True)


def main():
    wsj = examples("wsj/parsed")
    with_a_model("wsj", wsj)
    with_a_model("sequoia", examples("sequoia/dev.mrg"))
    from_no_trees(None, wsj)
    from_no_trees("en-shallow", wsj)
