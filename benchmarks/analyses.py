"""Learning every column of a UD treebank, with and without a head start; the bundled parsers."""

import tempfile
from pathlib import Path

from benchmarks.bundled_models import ENCODER
from benchmarks.learning import scores, sentences, write
from benchmarks.measuring import CASCADE, command, data

STEPS = (
    '<multiquery unit="s"><tag model="m.model" gives="all"/><attach model="m.model"/></multiquery>'
)
LAYERS = ("upos", "features", "lemmas", "uas", "las")
PLAIN, WITH_ENCODER, FROM_UD = (), ("--encoder", ENCODER), ("--start", "ud")


def spread(sentences, count):
    return [sentences[at * len(sentences) // count] for at in range(count)]


def treebank(name, cut, folder):
    """Give the first sentences of a file to learn from, and a file with the rest."""
    every = sentences([data(f"ud/{name}-ud-dev.conllu")], "conllu")
    return every[:cut], write(folder / f"{name}.conllu", every[cut:])


def learn_and_score(title, examples, test, options):
    folder = test.parent
    train = write(folder / "train.conllu", examples)
    learned = command(*CASCADE, "learn", train, "-o", folder / "m.model", *options)
    found = scores([test], write(folder / "q.xml", STEPS), "--words-only", layers=LAYERS)
    title = " ".join([f"{len(examples)} {title} sentences", *options])
    print(f"{title}: {found}; learned in {learned.seconds:.0f} s", flush=True)


def bundled(query, gold, timed, folder):
    """Score a pipeline from words alone, and time it on the raw text of a treebank."""
    print(f"{query} on {gold.name}: {scores([gold], query, '--words-only', layers=LAYERS)}")
    lines = timed.read_text("utf-8").splitlines()
    texts = [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    paragraphs = (" ".join(texts[at : at + 10]) + "\n\n" for at in range(0, len(texts), 10))
    text = write(folder / "text.txt", paragraphs)
    run = command(*CASCADE, "run", query, text, "--to", "conllu", "-j", 1)
    words = sum(line[:1].isdigit() for line in run.output.splitlines())
    speed = f"{words / run.seconds:,.0f} a second, {run.megabytes:.0f} MB"
    print(f"  {words:,} words of raw text, one core: {speed}", flush=True)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        english = data("ud/en_ewt-ud-dev.conllu")
        bundled("en-deps", english, english, folder)
        command(*CASCADE, "download", "ud")
        train, test = treebank("bg_btb", 900, folder)
        bundled("ud-deps", test, data("ud/bg_btb-ud-dev.conllu"), folder)
        learn_and_score("Bulgarian", train, test, PLAIN)
        for some in spread(train, 200), spread(spread(train, 200), 50):
            for options in PLAIN, WITH_ENCODER, FROM_UD:
                learn_and_score("Bulgarian", some, test, options)
        train, test = treebank("wo_wtb", 300, folder)
        for options in PLAIN, FROM_UD:
            learn_and_score("Wolof", spread(train, 200), test, options)
