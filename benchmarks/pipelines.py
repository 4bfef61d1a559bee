"""The pipelines that people run, beside the first release and beside other tools."""

import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import (
    CASCADE,
    command,
    conll2000_words,
    data,
    first_release,
    write_conll2000,
)

ROUNDS = 3
PEER = (sys.executable, "-m", "benchmarks.peers")


def write_prose(path, sentences):
    """The words of the corpus as a text, ten sentences to a paragraph."""
    lines = [" ".join(words) for words in sentences]
    for clinging in (",", ".", ";", ":", "?", "!", "%", "'s", "n't"):
        lines = [line.replace(f" {clinging}", clinging) for line in lines]
    path.write_text("\n\n".join(" ".join(lines[at : at + 10]) for at in range(0, len(lines), 10)))


def race(title, commands, words, folder, same=()):
    """Each command ends where the name of its output goes. They take turns."""
    rounds = [
        {name: command(*each, folder / name).seconds for name, each in commands.items()}
        for _ in range(ROUNDS)
    ]
    assert len({(folder / name).read_bytes() for name in same}) <= 1, "the outputs differ"
    best = {name: min(times[name] for times in rounds) for name in commands}
    now = best.pop("now")
    others = "".join(
        f"; {name} {took:.1f} s ({took / now:.1f} times that)" for name, took in best.items()
    )
    print(f"{title}: {now:.1f} s, {words / now:,.0f} words a second{others}", flush=True)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = first_release(folder / "old")
        tagged, prose, conllu = folder / "tagged.xml", folder / "prose.txt", folder / "ewt.conllu"
        words = write_conll2000(tagged)
        write_prose(prose, conll2000_words())
        treebank = data("ud/en_ewt-ud-dev.conllu").read_text("utf-8") * 8
        conllu.write_text(treebank, "utf-8")
        ud_words = sum(line.partition("\t")[0].isdecimal() for line in treebank.splitlines())

        def both(query, corpus, *options):
            arguments = ("run", query, corpus, *options, "--jobs", 1, "-o")
            return {"now": (*CASCADE, *arguments), "first release": (*old, *arguments)}

        print(f"one core, whole process; {words:,} words, or {ud_words:,} of CoNLL-U")
        peers = {name: (*PEER, f"{name.lower()}-sentences", prose) for name in ("spaCy", "NLTK")}
        race("sentences", both("sentences", prose) | peers, words, folder)
        # The rules are those of the first release, so that only the engines differ.
        rules, engines = folder / "old" / "multiqueries", ("now", "first release")
        for name in ("en-chunks", "en-shallow"):
            race(name, both(rules / f"{name}.xml", tagged), words, folder, engines)
        commands = both(rules / "ud-chunks.xml", conllu, "--to", "conllu")
        race("ud-chunks", commands, ud_words, folder, engines)

        sample = conll2000_words()[:2000]
        write_prose(prose, sample)
        commands = {"now": both("en-trees", prose)["now"]}
        race("en-trees, raw text to trees", commands, sum(map(len, sample)), folder)
