"""A simulated annotator, with a grammar read off the Penn Treebank sample.

It always answers the first discriminant from the gold tree. Of the sentences of up to 20 words,
every twentieth is taken; `ALL_SENTENCES=1` takes them all.
"""

import math
import os
import tempfile
import time
from pathlib import Path
from statistics import mean, median
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

import cascade
from benchmarks.measuring import data
from cascade.workbench.comparing import sentences_in, spans_of


def gold_tree(sentence):
    """Without traces and function tags, and with X over the same words as X merged."""
    root = etree.Element("s")
    nodes = [(root, 0, len(sentence.words))]
    spans = [("TOP", 0, len(sentence.words)), *dict.fromkeys(spans_of(sentence))]
    for at, word in enumerate(sentence.words):
        nodes = [node for node in nodes if node[2] > at]
        for label, start, end in spans:
            if start == at:
                nodes.append((etree.SubElement(nodes[-1][0], label.partition("|")[0]), start, end))
        etree.SubElement(nodes[-1][0], "w", pos="t" + word.attributes["pos"]).text = word.text
    return root


def rules_of(trees):
    def symbol(node):
        return "".join(c if c.isalnum() else f"\\{c}" for c in node.get("pos", node.tag))

    nodes = (node for tree in trees for node in tree[0].iter() if node.tag != "w")
    return list(dict.fromkeys(f"{node.tag} -> {' '.join(map(symbol, node))}" for node in nodes))


def unparsed(node, keep_chunks):
    """The words; with `keep_chunks`, also the phrases that hold only words."""
    if node.tag == "w":
        return f"<w pos={quoteattr(node.get('pos'))}>{escape(node.text)}</w>"
    inside = "".join(unparsed(child, keep_chunks) for child in node)
    is_chunk = keep_chunks and node.tag != "TOP" and all(child.tag == "w" for child in node)
    return f"<{node.tag}>{inside}</{node.tag}>" if is_chunk or node.tag == "s" else inside


def spans_in(tree):
    order = {word: at for at, word in enumerate(tree.iter("w"))}
    extents = ((node.tag, [order[word] for word in node.iter("w")]) for node in tree.iter())
    return {(label, words[0], words[-1] + 1) for label, words in extents}


def annotate(sentence, gold, waits):
    """The number of decisions. Picking among trees with the same spans counts too."""
    spans, decisions, open_questions = spans_in(gold), 0, sentence.discriminants
    while open_questions:
        start = time.perf_counter()
        sentence.decide(open_questions[0], open_questions[0][:3] in spans)
        open_questions, _, _ = sentence.discriminants, sentence.inferred, sentence.view()
        waits.append(time.perf_counter() - start)
        decisions += 1
    trees = [etree.tostring(sentence.analysis(index)) for index in range(sentence.count)]
    assert etree.tostring(gold) in trees
    return decisions + math.ceil(math.log2(len(trees)))


def main():
    trees = [gold_tree(sentence) for sentence in sentences_in([data("wsj/parsed")], None)]
    rules = rules_of(trees)
    short = [tree for tree in trees if sum(1 for _ in tree.iter("w")) <= 20]
    short = short[:: 1 if os.environ.get("ALL_SENTENCES") else 20]
    print(f"{len(rules):,} rules, {len(short)} sentences")
    averages = []
    for name, keep_chunks in (("from tags", False), ("gold chunks first", True)):
        with tempfile.TemporaryDirectory() as folder:
            query, corpus = Path(folder, "q.xml"), Path(folder, "c.xml")
            query.write_text("<pnep>" + escape("\n".join(rules)) + "</pnep>")
            corpus.write_text(f"<c>{''.join(unparsed(tree, keep_chunks) for tree in short)}</c>")
            bits, decisions, waits = [], [], []
            with cascade.Treebank(query, corpus) as treebank:
                for sentence, gold in zip(treebank, short, strict=True):
                    bits.append(math.log2(sentence.count))
                    decisions.append(annotate(sentence, gold, waits))
        averages.append(mean(decisions))
        print(
            f"{name}: every gold tree reached in {mean(decisions):.1f} decisions on average; "
            f"log2(analyses) + 1 is {mean(bits) + 1:.1f}; "
            f"median wait {1000 * median(waits):.0f} ms, "
            f"longest {1000 * max(waits):.0f} ms"
        )
    print(f"chunks first save {100 * (1 - averages[1] / averages[0]):.0f}% of the decisions")
