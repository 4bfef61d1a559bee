"""A simulated annotator corrects the best tree until it is the treebank's.

`CASCADE_MODELS` may name a folder in which the large models are kept between runs.
"""

import os
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import median
from xml.sax.saxutils import escape, quoteattr

import cascade
from benchmarks.analyses import spread
from benchmarks.learning import write
from benchmarks.measuring import CASCADE, command, data
from benchmarks.simulated_annotator import Annotator
from cascade.learning.training.models import learn
from cascade.treebank.project.project import Project
from cascade.workbench.learn.head_start import head_start
from cascade.workbench.learn.training_data import examples_of
from cascade.workbench.score.comparing import sentences_in

#: The learner's first model comes after 5 trees, and then one after each doubling.
STRETCHES = (0, 5, 20, 80, 160, 320)
UNIVERSAL = ("upos", "feats", "lemma", "arcs")
WHOLE_PHRASE_TREES = ("xpos", "phrases", "functions")


def examples(name):
    return examples_of(list(sentences_in([data(name)], None)))


def short(trees):
    return [tree for tree in trees if len(tree.forms) <= 40]


def write_corpus(trees, folder, has_tags=False):
    def word(form, tag):
        return (
            f"<w pos={quoteattr(tag)}>{escape(form)}</w>" if has_tags else f"<w>{escape(form)}</w>"
        )

    sentences = (f"<s>{' '.join(map(word, tree.forms, tree.pos))}</s>\n" for tree in trees)
    return write(Path(folder, "corpus.xml"), ["<c>", *sentences, "</c>"])


def model(name, trees, folder, start=None):
    """Learn a model, unless it has been kept. Give it as the attribute of a step."""
    path = Path(os.environ.get("CASCADE_MODELS", folder), f"{name}.model").resolve()
    if not path.exists():
        path.write_bytes(learn(trees, lambda *_: None, head_start(None, start))[0].data)
    return f"model={quoteattr(str(path))}"


def with_steps(title, steps, trees, kinds):
    """The words have their tags if the annotator corrects only phrases."""
    with tempfile.TemporaryDirectory() as folder:
        query = write(Path(folder, "query.xml"), f'<multiquery unit="s">{steps}</multiquery>')
        with Project(query, write_corpus(trees, folder, kinds == ("phrases",))) as project:
            print(f"{title}: {Annotator(*kinds).annotate(project, trees).summary()}", flush=True)


def from_no_trees(title, trees, kinds, rules=None, start=None):
    with tempfile.TemporaryDirectory() as folder:
        corpus = write_corpus(trees, folder, kinds == ("phrases",))
        with Project(rules, corpus, learn=True, start=start) as project:
            annotator = Annotator(*kinds).annotate(project, trees)
    print(f"{title}, from no trees: {annotator.summary()}")
    for first, last in pairwise([*(n for n in STRETCHES if n < len(trees)), len(trees)]):
        print(
            f"  sentences {first + 1} to {last}: {annotator.corrections(first, last)}", flush=True
        )


def opening(trees, pause):
    """Time the first look at each sentence, for an annotator who stays so many seconds on each."""
    waits = []
    with (
        tempfile.TemporaryDirectory() as folder,
        cascade.Treebank("ud-deps", write_corpus(trees, folder)) as treebank,
    ):
        for number in range(len(trees)):
            start = time.perf_counter()
            treebank[number].best()
            waits.append(1000 * (time.perf_counter() - start))
            time.sleep(pause)
    print(f"opening a sentence every {pause} s: median {median(waits):.0f} ms", flush=True)


def bulgarian(folder):
    trees = examples("ud/bg_btb-ud-dev.conllu")
    from_no_trees("Bulgarian with --start ud", trees[:300], ("xpos", *UNIVERSAL), start="ud")
    named = model("bulgarian", spread(trees[:900], 200), folder, "ud")
    steps = f'<tag {named} gives="all"/><attach {named}/>'
    with_steps("Bulgarian, 200 trees", steps, trees[900:], UNIVERSAL)
    with_steps("Bulgarian with XPOS, 200 trees", steps, trees[900:], ("xpos", *UNIVERSAL))
    for pause in 0, 2:
        opening(trees[900:930], pause)


def four_fifths(trees):
    return [tree for number, tree in enumerate(trees) if number % 5 != 4]


def sequoia(folder):
    trees = examples("sequoia/dev.mrg")
    named = model("sequoia", four_fifths(trees), folder)
    with_steps("Sequoia, given tags", f"<parse {named}/>", short(trees[4::5]), ("phrases",))
    steps = f'<tag {named}/><parse {named} functions="yes"/>'
    with_steps("Sequoia, from words", steps, trees[4::5], WHOLE_PHRASE_TREES)
    from_no_trees("Sequoia, from words", trees[:300], WHOLE_PHRASE_TREES)


def penn(folder):
    trees = examples("wsj/parsed")
    named = model("wsj", four_fifths(trees), folder)
    with_steps("Penn, given tags", f"<parse {named}/>", short(trees[4::5]), ("phrases",))
    for rules in None, "en-shallow":
        from_no_trees(f"Penn with {rules or 'no rules'}", short(trees)[:500], ("phrases",), rules)


def main():
    with tempfile.TemporaryDirectory() as folder:
        penn(folder)
        sequoia(folder)
        command(*CASCADE, "download", "ud")
        bulgarian(folder)
