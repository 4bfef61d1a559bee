"""The pipelines that people run, beside the first release and beside other tools.

BENCH_SIZE=0.1 takes a tenth of each corpus. BENCH_ROUNDS=1 runs each command once, not three times.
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
    command,
    conll2000_words,
    data,
    first_release,
    write_conll2000,
)

SIZE = float(os.environ.get("BENCH_SIZE", "1"))
ROUNDS = int(os.environ.get("BENCH_ROUNDS", "3"))
PEER = (sys.executable, "-m", "benchmarks.peers")


def write_prose(path, sentences):
    """The words of the corpus as a text, ten sentences to a paragraph."""
    lines = [" ".join(words) for words in sentences]
    for clinging in (",", ".", ";", ":", "?", "!", "%", "'s", "n't"):
        lines = [line.replace(f" {clinging}", clinging) for line in lines]
    path.write_text("\n\n".join(" ".join(lines[at : at + 10]) for at in range(0, len(lines), 10)))


def share_of(sentences):
    return sentences[: ceil(len(sentences) * SIZE)]


def engines(old, query, corpus, *options, jobs=1):
    arguments = ("run", query, corpus, *options, "--jobs", jobs, "-o")
    return {"now": (*CASCADE, *arguments), "first release": (*old, *arguments)}


def race(commands, folder):
    """The best time of each. A command ends where its output goes: a file with its name."""
    # In turns, so that a slow spell of the machine hits all alike.
    rounds = [
        {name: command(*each, folder / name).seconds for name, each in commands.items()}
        for _ in range(ROUNDS)
    ]
    return {name: min(times[name] for times in rounds) for name in commands}


def assert_same(folder, names, read=Path.read_bytes):
    first, *others = names
    for name in others:
        assert read(folder / name) == read(folder / first), f"{name} differs from {first}"


def tree_in(path):
    return etree.tostring(etree.parse(path))


def print_row(title, words, times):
    now = times["now"]
    others = "; ".join(
        f"{name} {took:.1f} s ({took / now:.1f} times)"
        for name, took in times.items()
        if name != "now"
    )
    print(f"| {title} | {words:,} | {now:.1f} | {words / now:,.0f} | {others} |", flush=True)


def raw_text_to_sentences(folder, old):
    prose, sample = folder / "prose.txt", share_of(conll2000_words())
    write_prose(prose, sample)
    commands = engines(old, "sentences", prose)
    if find_spec("spacy"):
        commands["spaCy"] = (*PEER, "spacy-sentences", prose)
    commands["NLTK"] = (*PEER, "nltk-sentences", prose)
    print_row("sentences", sum(map(len, sample)), race(commands, folder))


def with_old_rules(folder, old, name, words, corpus, *options):
    """The rules are those of the first release, so that only the engines differ."""
    commands = engines(old, folder / "old" / "multiqueries" / f"{name}.xml", corpus, *options)
    times = race(commands, folder)
    assert_same(folder, commands)
    print_row(name, words, times)


def english(folder, old):
    corpus = folder / "tagged.xml"
    words = write_conll2000(corpus, sentences=len(share_of(conll2000_words())))
    for name in ("en-chunks", "en-shallow"):
        with_old_rules(folder, old, name, words, corpus)


def conllu(folder, old):
    treebank = gzip.decompress(data("open/en_ewt-ud-train.conllu.gz").read_bytes()).decode()
    text = "".join(f"{sentence}\n\n" for sentence in share_of(treebank.strip().split("\n\n")))
    corpus = folder / "ewt.conllu"
    corpus.write_text(text, "utf-8")
    words = sum(line.partition("\t")[0].isdecimal() for line in text.split("\n"))
    with_old_rules(folder, old, "ud-chunks", words, corpus, "--to", "conllu")


def four_levels(folder, old):
    query, corpus = folder / "levels.xml", folder / "five.xml"
    query.write_text(peers.multiquery())
    words = write_conll2000(corpus, times=5, sentences=len(share_of(conll2000_words())))
    one_core = engines(old, query, corpus)
    two_cores = {f"{name} on two": run for name, run in engines(old, query, corpus, jobs=2).items()}
    others = {"NLTK": (*PEER, "nltk", corpus), "bare lxml": (*PEER, "lxml", corpus)}
    times = race(one_core | two_cores | others, folder)
    assert_same(folder, one_core | two_cores)
    assert_same(folder, ("now", "NLTK"), tree_in)
    for cores, suffix in (("one core", ""), ("two cores", " on two")):
        row = {name: times[name + suffix] for name in one_core}
        print_row(f"four levels, {cores}", words, row | {name: times[name] for name in others})


def raw_text_to_trees(folder):
    """The first release has no parser to compare with."""
    prose, sample = folder / "prose.txt", share_of(conll2000_words()[:2000])
    write_prose(prose, sample)
    commands = {"now": (*CASCADE, "run", "en-trees", prose, "--jobs", 1, "-o")}
    print_row("en-trees, raw text to trees", sum(map(len, sample)), race(commands, folder))


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = first_release(folder / "old")
        print(f"Whole process, best of {ROUNDS}, on one core unless the row says otherwise.")
        print("| Run | Words | Seconds | Words a second | Others (their time over ours) |")
        print("|---|---|---|---|---|")
        for rows in (raw_text_to_sentences, english, conllu, four_levels):
            rows(folder, old)
        raw_text_to_trees(folder)
