"""An annotator who corrects the first mistake in the best tree, until it is the treebank's."""

import time
from collections import Counter
from functools import partial
from statistics import median

from cascade.document.words.dialect import PLAIN
from cascade.document.words.sentence import read_texts
from cascade.formats.penn.brackets import with_function
from cascade.treebank.session.editor import Editor
from cascade.workbench.learn.examples import example_of

#: The kinds of correction that set a word's value, and the columns that an example has them in.
COLUMNS = {"upos": "upos", "xpos": "pos", "feats": "feats", "lemma": "lemma"}


def values(tree, kind):
    column = tree.column(COLUMNS[kind])
    return [None if value == "_" and kind == "feats" else value or None for value in column]


def arcs(tree):
    return list(zip(tree.heads or [None] * len(tree.forms), tree.column("deprel"), strict=True))


def labels(tree, span):
    chain = tree.phrases.get(span, ())
    return list(map(with_function, chain, tree.functions.get(span, [""] * len(chain))))


def mistakes(session, shown, gold, kinds):
    """Yield the kind and place of each mistake, with the action that corrects it.

    The words come first, from the left, and then the phrases, from the top.
    """
    editor = Editor(session)
    for at in range(len(gold.forms)):
        for kind in filter(kinds.__contains__, COLUMNS):
            if (value := values(gold, kind)[at]) != values(shown, kind)[at]:
                yield kind, at, partial(editor.tag, {at: {kind: value}})
        if "arcs" in kinds and arcs(gold)[at] != arcs(shown)[at]:
            head, relation = arcs(gold)[at]
            yield "arcs", at, partial(editor.attach, at, head - 1 if head else None, relation)
    for span in [*gold.phrases, *shown.phrases] if "phrases" in kinds else ():
        right = labels(gold, span) if "functions" in kinds else gold.phrases.get(span, ())
        if gold.phrases.get(span) != shown.phrases.get(span):
            yield "phrases", span, partial(session.correct, *span, right)
        elif "functions" in kinds and right != labels(shown, span):
            yield "functions", span, partial(session.correct, *span, right)
    for at, function in enumerate(gold.column("function") if "functions" in kinds else ()):
        if function != shown.column("function")[at]:
            node = list(session.placed.extents).index(session.placed.words[at].element)
            yield "functions", at, partial(editor.set, node, "function", function or None)


def by_hand(tree, kinds):
    """Count the actions that make a tree of bare words. A lemma begins as the word's form."""
    actions = {
        "upos": len(tree.forms),
        "xpos": len(tree.forms),
        "feats": sum(map(bool, values(tree, "feats"))),
        "lemma": sum(map(str.__ne__, tree.forms, tree.column("lemma"))),
        "arcs": len(tree.forms),
        "phrases": len(tree.phrases),
        "functions": sum(map(bool, tree.column("function"))),  # a phrase's is typed with its label
    }
    return sum(map(actions.get, kinds))


class Annotator:
    """Makes these kinds of correction, and keeps count of them and of the waits."""

    def __init__(self, *kinds):
        self.kinds, self.trees, self.counts, self.waits = kinds, [], [], []

    def annotate(self, project, trees):
        """It waits for each model that is learned, so that every run gives the same counts."""
        for number, tree in enumerate(trees):
            if project.learner:
                project.learner.wait()
            self.trees.append(tree)
            self.counts.append(self._correct(project, number, tree))
        return self

    def _correct(self, project, number, gold):
        start, corrected = time.perf_counter(), set()
        session = project[number]
        while True:
            best = session.best()
            self.waits.append(time.perf_counter() - start)
            shown = example_of(read_texts(best, PLAIN)[0])
            mistake = next(mistakes(session, shown, gold, self.kinds), None)
            if mistake is None:
                session.accept(force=True)
                return Counter(kind for kind, _ in corrected)
            kind, place, correct = mistake
            assert (kind, place) not in corrected, "a correction did not hold"
            corrected.add((kind, place))
            start = time.perf_counter()
            correct()

    def corrections(self, start=0, end=None):
        """Describe the corrections a sentence, in some of the sentences."""
        trees, counts = self.trees[start:end], sum(self.counts[start:end], Counter())
        parts = ", ".join(f"{kind} {counts[kind] / len(trees):.2f}" for kind in self.kinds)
        manual = sum(by_hand(tree, self.kinds) for tree in trees) / len(trees)
        return f"{counts.total() / len(trees):.2f} corrections ({parts}); {manual:.1f} by hand"

    def summary(self):
        waits = f"{1000 * median(self.waits):.0f} ms, longest {1000 * max(self.waits):.0f} ms"
        return f"{len(self.trees)} sentences, {self.corrections()}; median wait {waits}"
