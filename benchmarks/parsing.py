"""The ATIS grammar: the packed engine against NLTK, and the network against the packed engine."""

import random
import re
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import CASCADE, command, data
from cascade.nep.pnep import Pnep
from cascade.parsing import notations
from cascade.parsing.chart import Chart
from cascade.parsing.derivations import DerivationWalker
from cascade.parsing.packing import pack
from cascade.parsing.sentences import read_sentence

NLTK = """
import sys, time, nltk
start = time.perf_counter()
grammar = nltk.CFG.fromstring(open(sys.argv[1], encoding="utf-8").read())
parser = nltk.LeftCornerChartParser(grammar, max_time=None)
for line in open(sys.argv[2]):
    try:
        parser.chart_parse(line.split())
    except ValueError:  # an unknown word
        pass
print(time.perf_counter() - start)
"""


def enlarged(text, size):
    """More rules of the same shapes: copies with one symbol swapped for another."""
    rules = notations.parse(text, notations.Location("atis", 1), Path()).written
    phrasal = [rule for rule in rules if len(rule.right) > 2]
    symbols = [symbol for rule in phrasal for symbol in rule.right]
    known, chance = {(rule.left, rule.right) for rule in rules}, random.Random(1)
    while len(known) < size:
        rule = chance.choice(phrasal)
        right = list(rule.right)
        right[chance.randrange(len(right))] = chance.choice(symbols)
        if (rule.left, tuple(right)) not in known:
            known.add((rule.left, tuple(right)))
            text += f"\n{rule.left} -> {' '.join(right)}"
    return text


def against_nltk(name, text, lines):
    with tempfile.TemporaryDirectory() as folder:
        grammar, sentences = Path(folder, "grammar.cfg"), Path(folder, "sentences.txt")
        grammar.write_text(text, "utf-8")
        sentences.write_text("\n".join(lines))
        ours = min(command(*CASCADE, "parse", "--count", grammar, sentences) for _ in range(3))
        theirs = float(command(sys.executable, "-c", NLTK, grammar, sentences).output)
    print(
        f"{name}: {ours.seconds:.2f} s; NLTK {theirs:.1f} s, {theirs / ours.seconds:.1f} times that"
    )
    return ours.output.split()


def main():
    text = data("atis/atis.cfg").read_text("latin-1")
    cases = re.findall(r"^(\d+) : (.*)", data("atis/atis_sentences.txt").read_text("latin-1"), re.M)
    counts, lines = zip(*cases, strict=True)
    assert against_nltk("5,517 rules", text, lines) == list(counts)
    # NLTK would need well over five minutes for all of them.
    against_nltk("30,000 rules, every tenth sentence", enlarged(text, 30_000), lines[4::10])

    grammar, start = notations.read(data("atis/atis.cfg")), time.perf_counter()
    few = [read_sentence(line, grammar, False) for count, line in cases if int(count) <= 1000]
    for words in few:
        packed = DerivationWalker(pack(Chart(grammar, words))).derivations()
        assert Pnep(grammar, words).derivations() == list(packed)
    took = time.perf_counter() - start
    print(f"the network gives the same trees for {len(few)} sentences, in {took:.0f} s")
