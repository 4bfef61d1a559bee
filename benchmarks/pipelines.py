"""The pipelines that people run, beside other tools and beside an earlier commit.

BENCH_SIZE=0.1 takes a tenth of each corpus. BENCH_ROUNDS=1 runs each command once, not three times.
BENCH_AGAINST names the commit.
"""

import gzip
import os
import sys
import tempfile
from importlib.util import find_spec
from math import ceil
from pathlib import Path

from lxml import etree

from benchmarks import peers
from benchmarks.measuring import (
    CASCADE,
    cascade_at,
    command,
    conll2000_rows,
    conll2000_words,
    data,
    side_by_side,
    write_conll2000,
)

SIZE = float(os.environ.get("BENCH_SIZE", "1"))
ROUNDS = int(os.environ.get("BENCH_ROUNDS", "3"))
AGAINST = os.environ.get("BENCH_AGAINST", "7368c83")
PEER = (sys.executable, "-m", "benchmarks.peers")


def write_prose(path, sentences):
    """The words of the corpus as a text, ten sentences to a paragraph."""
    lines = [" ".join(words) for words in sentences]
    for clinging in (",", ".", ";", ":", "?", "!", "%", "'s", "n't"):
        lines = [line.replace(f" {clinging}", clinging) for line in lines]
    path.write_text("\n\n".join(" ".join(lines[at : at + 10]) for at in range(0, len(lines), 10)))


def share_of(sentences):
    return sentences[: ceil(len(sentences) * SIZE)]


def best_times(commands, folder):
    """Time each command by itself. It ends where its output goes: a file with its name."""
    # In turns, so that a slow spell of the machine hits all alike.
    rounds = [
        {name: command(*each, folder / name).seconds for name, each in commands.items()}
        for _ in range(ROUNDS)
    ]
    return {name: min(times[name] for times in rounds) for name in commands}


class Table:
    def __init__(self, folder):
        self.folder, self._earlier = folder, cascade_at(AGAINST, folder / "checkout")
        print(f"Whole process, best of {ROUNDS}, on one core unless the row says otherwise.")
        print(f"| Run | Words | Seconds | Words a second | Against {AGAINST} | Others |")
        print("|---|---|---|---|---|---|")

    def add(self, title, words, arguments, others=None):
        """Time `cascade run` and other tools on one job, and print its row."""
        folder, run = self.folder, ("run", *arguments, "--jobs", 1, "-o")
        times = best_times({"ours": (*CASCADE, *run), **(others or {})}, folder)
        ours = times.pop("ours")
        now, before = side_by_side(
            (*CASCADE, *run, folder / "now"), (*self._earlier, *run, folder / "before")
        )
        is_same = (folder / "now").read_bytes() == (folder / "before").read_bytes()
        against = f"{before / now:.2f} times, {'the same' if is_same else 'other'} bytes"
        rest = "; ".join(f"{name} {took:.1f} s" for name, took in times.items())
        figures = f"{words:,} | {ours:.1f} | {words / ours:,.0f}"
        print(f"| {title} | {figures} | {against} | {rest} |", flush=True)


def english_prose(table):
    prose, sample = table.folder / "prose.txt", share_of(conll2000_words())
    write_prose(prose, sample)
    others = {"NLTK": (*PEER, "nltk-sentences", prose)}
    if find_spec("spacy"):
        others["spaCy"] = (*PEER, "spacy-sentences", prose)
    table.add("sentences", sum(map(len, sample)), ("sentences", prose), others)
    sample = share_of(conll2000_words()[:2000])
    write_prose(prose, sample)
    peers.train_nltk_tagger(share_of(conll2000_rows()[2000:]), prose)
    words = sum(map(len, sample))
    table.add("en-tags", words, ("en-tags", prose), {"NLTK": (*PEER, "nltk-tags", prose)})
    table.add("en-trees", words, ("en-trees", prose))


def french_prose(table):
    (source,) = data("segmentation").glob("fr*")
    lines = share_of(source.read_text("utf-8").replace("# text = ", "").splitlines())
    prose = table.folder / "prose.txt"
    paragraphs = (" ".join(lines[at : at + 10]) for at in range(0, len(lines), 10))
    prose.write_text("\n\n".join(paragraphs), "utf-8")
    words = command(*CASCADE, "run", "sentences", prose).output.count("</w>")
    others = {"spaCy": (*PEER, "spacy-tags", prose)} if find_spec("fr_core_news_sm") else {}
    table.add("fr-tags", words, ("fr-tags", prose), others)


def tagged_english(table):
    corpus = table.folder / "tagged.xml"
    words = write_conll2000(corpus, sentences=len(share_of(conll2000_words())))
    for name in ("en-chunks", "en-shallow"):
        table.add(name, words, (name, corpus))


def conllu(table):
    treebank = gzip.decompress(data("open/en_ewt-ud-train.conllu.gz").read_bytes()).decode()
    text = "".join(f"{sentence}\n\n" for sentence in share_of(treebank.strip().split("\n\n")))
    corpus = table.folder / "ewt.conllu"
    corpus.write_text(text, "utf-8")
    words = sum(line.partition("\t")[0].isdecimal() for line in text.split("\n"))
    table.add("ud-chunks", words, ("ud-chunks", corpus, "--to", "conllu"))


def four_levels(table):
    folder = table.folder
    query, corpus = folder / "levels.xml", folder / "five.xml"
    query.write_text(peers.multiquery())
    words = write_conll2000(corpus, times=5, sentences=len(share_of(conll2000_words())))
    others = {
        "two cores": (*CASCADE, "run", query, corpus, "--jobs", 2, "-o"),
        "NLTK": (*PEER, "nltk", corpus),
        "bare lxml": (*PEER, "lxml", corpus),
    }
    table.add("four levels", words, (query, corpus), others)
    trees = {etree.tostring(etree.parse(folder / name)) for name in ("ours", "two cores", "NLTK")}
    assert len(trees) == 1


def main():
    with tempfile.TemporaryDirectory() as name:
        table = Table(Path(name))
        for rows in (english_prose, french_prose, tagged_english, conllu, four_levels):
            rows(table)
