"""Loading a lexicon of a million entries, and looking up a million words."""

import random
import tempfile
from pathlib import Path

from benchmarks.measuring import CASCADE, command

ENTRIES = WORDS = 1_000_000
SENTENCE = 20
QUERY = """<multiquery unit="s">
  <lookup select="w"><lexicon href="lexicon.csv"/></lookup>
</multiquery>"""


def form(number):
    return "".join("абвгдежзик"[int(digit)] for digit in f"{number:09}")


def write_lexicon(path, row):
    """One entry in ten is a second reading, and one in twenty has two words."""
    with path.open("w", encoding="utf-8") as stream:
        stream.write(row.format("form", "pos", "lemma"))
        for n in range(ENTRIES):
            key = form(n - (n % 10 == 9)) + (f" {form(n + 1)}" if n % 20 == 0 else "")
            stream.write(row.format(key, f"N{n % 600}", form(n // 8)))


def write_corpus(path, words):
    choose = random.Random(0).randrange
    with path.open("w", encoding="utf-8") as stream:
        stream.write("<corpus>\n")
        for _ in range(words // SENTENCE):
            sentence = " ".join(f"<w>{form(choose(ENTRIES))}</w>" for _ in range(SENTENCE))
            stream.write(f"<s>{sentence}</s>\n")
        stream.write("</corpus>\n")


def main():
    with tempfile.TemporaryDirectory() as folder:
        query, corpus, output = (Path(folder, name) for name in ("q.xml", "in.xml", "out.xml"))
        query.write_text(QUERY)
        for label, row, words in (
            ("quoted CSV", '"{}","{}","{}"\n', SENTENCE),
            ("TSV", "{}\t{}\t{}\n", SENTENCE),
            ("TSV", "{}\t{}\t{}\n", WORDS),
        ):
            write_lexicon(Path(folder, "lexicon.csv"), row)
            write_corpus(corpus, words)
            took, megabytes, _ = command(*CASCADE, "run", query, corpus, "-o", output)
            print(
                f"{ENTRIES:,} entries, {label}, {words:,} words: {took:.1f} s, {megabytes:.0f} MB"
            )
