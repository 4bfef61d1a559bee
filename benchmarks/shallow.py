"""The partial parser on FreeLing's sentences, and boundary rules on a million words."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.measuring import CASCADE, command, data, seconds, write_conll2000
from cascade.parsing import notations
from cascade.parsing.grammar import Word
from cascade.parsing.partial.parser import PartialParser
from cascade.parsing.partial.policies import FreeLing

BOUNDARIES = """<multiquery unit="s"><boundaries>
  tagmap &lt;nominal: NN*, JJ*, CD>; tagmap &lt;other: V*, MD, IN, TO, CC, RB*, ".", ",", ":">;
  label NP;
  (:DT) | (:PRP*) then close(), open(NP);
  !NP (:$nominal) then open(NP);
  (:$other) then close();
</boundaries></multiquery>"""


def parse_all(grammar, sentences):
    parser = PartialParser(grammar, FreeLing(grammar))  # with nothing remembered
    for words in sentences:
        parser.parse(words, "S")


def main():
    for name, tagged in (("grammar-chunk.dat", "es-dev"), ("grammar-old.dat", "es-dev.v3")):
        blocks = data(f"freeling/{tagged}.tagged").read_text("utf-8").strip().split("\n\n")
        rows = [[line.split() for line in block.splitlines()] for block in blocks]
        sentences = [[Word(row[0], (row[2],), (row[1],)) for row in block] for block in rows]
        took = seconds(partial(parse_all, notations.read(data(f"freeling/es/{name}")), sentences))
        print(f"{name}: {sum(map(len, sentences)) / took:,.0f} words a second")
    with tempfile.TemporaryDirectory() as folder:
        query, corpus, output = (Path(folder, name) for name in ("q.xml", "in.xml", "out.xml"))
        query.write_text(BOUNDARIES)
        words = write_conll2000(corpus, times=5)
        took = min(
            command(*CASCADE, "run", query, corpus, "--jobs", 1, "-o", output) for _ in range(2)
        ).seconds
    print(f"boundary rules, XML to XML: {words:,} words in {took:.1f} s")
