"""The Alvey feature grammar: the published counts, and the time against NLTK's."""

import re
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import CASCADE, command, data, seconds
from cascade.parsing import notations
from cascade.parsing.parser import SentenceParser
from cascade.parsing.sentences import read_sentence

NLTK = """
import sys, time, nltk
grammar = nltk.grammar.FeatureGrammar.fromstring(open(sys.argv[1], encoding="latin-1").read())
parser, start = nltk.FeatureChartParser(grammar, max_time=None), time.perf_counter()
for line in sys.argv[2:]:
    print(len(list(parser.parse(line.split()))))
print(time.perf_counter() - start)
"""


def cold(path, lines):
    """The counts and their time, with a grammar that is loaded and has parsed nothing."""
    grammar, counts = notations.read(path), []

    def count():
        for line in lines:
            words = read_sentence(line, grammar, tagged=False)
            counts.append(str(SentenceParser(grammar, words).forest().count))

    return counts, seconds(count, repeats=1)


def main():
    path = data("features/alvey.fcfg")
    cases = re.findall(r"(\d+): (.*)", data("features/alvey_sentences.txt").read_text("latin-1"))
    counts, lines = zip(*cases, strict=True)
    with tempfile.TemporaryDirectory() as folder:
        sentences = Path(folder, "sentences.txt")
        sentences.write_text("\n".join(lines))
        ours = min(command(*CASCADE, "parse", "--count", path, sentences) for _ in range(3))
    assert ours.output.split() == list(counts)
    print(f"{len(lines)} sentences, whole process: {ours.seconds:.1f} s, {ours.megabytes:.0f} MB")

    # NLTK would need many minutes for all.
    few = [line for line in lines if len(line.split()) <= 7][::10]
    *their_counts, theirs = command(sys.executable, "-c", NLTK, path, *few).output.split()
    our_counts, took = cold(path, few)
    assert our_counts == their_counts
    ratio = float(theirs) / took
    print(f"{len(few)} of them: {took:.2f} s; NLTK {float(theirs):.1f} s, {ratio:.0f} times that")

    for phrases in (4, 8, 16):
        line = "he helped the abbot" + " in the abbey" * phrases
        (count,), took = cold(path, [line])
        print(f"{len(line.split())} words, {int(count):,} parses: {took:.2f} s")
