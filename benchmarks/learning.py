"""Learning from four fifths of a treebank, and parsing the other; and the bundled models."""

import json
import tempfile
from pathlib import Path

from benchmarks.bundled_models import ENCODER, gum_files
from benchmarks.measuring import CASCADE, command, data


def write(path, sentences):
    path.write_text("".join(sentences), "utf-8")
    return path


def sentences(source, format):
    text = "".join(command(*CASCADE, "convert", file, "--to", format).output for file in source)
    end = "\n\n" if format in ("conll", "conllu") else "\n"
    return [sentence + end for sentence in text.strip().split(end)]


def scores(gold, query, *options, layers=None):
    """Give the score of each layer that the query found and was not given, or of some layers."""
    found = json.loads(command(*CASCADE, "eval", *gold, "--run", query, "--json", *options).output)
    return ", ".join(
        f"{name} {table.get('f', table.get('accuracy')):.2f}"
        for name, table in found.items()
        if name in (layers or found) and table.get("found", True)
    )


def learn_and_score(title, examples, suffix, folder, most=None, hints=None, encoder=None):
    """Every fifth sentence is for the test. With an encoder, the parser is given no tags."""
    train = write(
        folder / f"train{suffix}", [s for n, s in enumerate(examples) if n % 5 != 4][:most]
    )
    test = write(folder / f"test{suffix}", examples[4::5])
    options = [*(("--hints", hints) if hints else ()), *(("--encoder", encoder) if encoder else ())]
    learned = command(*CASCADE, "learn", train, "-o", folder / "m.model", *options)
    before = f'<query href="{hints}"/>' if hints else '<tag model="m.model"/>' if encoder else ""
    functions = "yes" if "functions" in learned.output else "no"
    parse = f'<parse model="m.model" given="hint" functions="{functions}"/>'
    query = write(folder / "q.xml", f'<multiquery unit="s">{before}{parse}</multiquery>')
    found = scores([test], query, *(["--words-only"] if encoder else []))
    print(f"{title}: {found}; learned in {learned.seconds:.0f} s", flush=True)
    return query, test


def speed(query, test, folder):
    corpus = write(folder / "long.mrg", [test.read_text("utf-8")] * 10)
    flat = command(*CASCADE, "convert", corpus, "--flat").output
    run = command(*CASCADE, "run", query, write(folder / "flat.xml", flat), "-j", 1)
    words = flat.count("<w ")
    speed = f"{words / run.seconds:,.0f} a second"
    print(f"{words:,} tagged words, one core: {speed}, {run.megabytes:.0f} MB")
    sentence = write(folder / "one.xml", ["<s>", '<w pos="NN">time</w> ' * 500, "</s>"])
    run = command(*CASCADE, "run", query, sentence)
    print(f"one sentence of 500 words: {run.seconds:.1f} s, {run.megabytes:.0f} MB")


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        joined = write(
            folder / "wsj.mrg", [f.read_text() for f in sorted(data("wsj/parsed").iterdir())]
        )
        wsj, sequoia = (
            sentences([joined], "brackets"),
            sentences([data("sequoia/dev.mrg")], "brackets"),
        )
        speed(*learn_and_score("WSJ", wsj, ".mrg", folder), folder)
        learn_and_score("Sequoia", sequoia, ".mrg", folder)
        learn_and_score("50 WSJ trees", wsj, ".mrg", folder, most=50)
        learn_and_score("50 WSJ trees, with hints", wsj, ".mrg", folder, 50, "en-shallow")
        learn_and_score("50 WSJ trees, with the encoder", wsj, ".mrg", folder, 50, encoder=ENCODER)
        learn_and_score("WSJ, with the encoder", wsj, ".mrg", folder, encoder=ENCODER)
        learn_and_score(
            "CoNLL-2000", sentences([data("conll2000/train.txt")], "conll"), ".conll", folder
        )
        gum = [file.read_text("utf-8").replace("(ROOT", "(") for file in gum_files(data(""))[1]]
        for title, gold, query in (
            ("GUM", write(folder / "gum.mrg", gum), "en-trees"),
            ("WSJ", joined, "en-trees"),
            ("Sequoia", write(folder / "tenth.mrg", sequoia[9::10]), "fr-trees"),
            ("EWT", data("ud/en_ewt-ud-dev.conllu"), "en-tags"),
        ):
            print(f"{query} on {title}, from words alone: {scores([gold], query, '--words-only')}")
