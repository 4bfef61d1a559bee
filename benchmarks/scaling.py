"""What stays the same as the corpus, the grammar or the document grows."""

import gc
import re
import tempfile
import time
from functools import partial
from itertools import islice, pairwise
from pathlib import Path
from statistics import median

from lxml import etree

import cascade
from benchmarks import peers
from benchmarks.measuring import CASCADE, command, data, seconds, write_conll2000
from cascade import bundled
from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.multiquery.interpreter import Machine

#: For each language's pipelines: a file, and how many of its sentences make the small input.
SAMPLES = {
    "en": ("conll2000/train.txt", 600),
    "fr": ("sequoia/dev.mrg", 300),
    "es": ("freeling/es-dev.tagged", 300),
    "bg": ("ud/bg_btb-ud-dev.conllu", 60),
    "ud": ("ud/en_ewt-ud-dev.conllu", 1000),
    "te": ("conll2000/train.txt", 600),
    "se": ("ud/en_ewt-ud-dev.conllu", 500),
}
#: The steps that keep a model, a table or a cache from one unit to the next.
STEPS = {
    "tag": '<tag model="en"/>',
    "parse": '<parse model="en"/>',
    "cg": "<cg>MAP (@head) (NN) IF (-1 (DT)) ; MAP (@verb) (VBD) IF (-1* (NNP)) ;</cg>",
    "gazetteer": '<gazetteer tag="name"><lexicon href="names.tsv" key="name"/></gazetteer>',
}


def memory(folder):
    query, output = folder / "q.xml", folder / "out.xml"
    query.write_text(peers.multiquery())
    for format in ("xml", "conllu", "vertical", "brackets"):
        peaks = []
        for times in (1, 10):
            write_conll2000(folder / "in.xml", times, sentences=3000)
            command(*CASCADE, "convert", folder / "in.xml", "--to", format, "-o", folder / "in")
            flags = ("--from", format, "--jobs", 2, "-o", output)
            peaks.append(command(*CASCADE, "run", query, folder / "in", *flags).megabytes)
        print(f"peak memory, {format}: {peaks[0]:.0f} MB, and {peaks[1]:.0f} MB at ten times")


def memory_of_steps(folder):
    """The larger input is more text, not copies, so that the growth of the caches shows."""
    query, corpus = folder / "q.xml", folder / "in.xml"
    write_conll2000(corpus)
    names = sorted(set(etree.parse(corpus).xpath("//w[@pos = 'NNP']/text()")))
    rows = "".join(f"#n{number}\t{name}\n" for number, name in enumerate(names))
    (folder / "names.tsv").write_text(f"ref\tname\n{rows}", "utf-8")
    for name, step in STEPS.items():
        query.write_text(f'<multiquery unit="s">{step}</multiquery>')
        words, peaks = [], []
        for sentences in (500, 5000):
            words.append(write_conll2000(corpus, sentences=sentences))
            if name == "tag":
                corpus.write_text(re.sub(' pos="[^"]*"', "", corpus.read_text()))
            flags = ("--jobs", 1, "-o", folder / "out.xml")
            peaks.append(command(*CASCADE, "run", query, corpus, *flags).megabytes)
        print(
            f"peak memory, <{name}>: {peaks[0]:.0f} MB for {words[0]:,} words, "
            f"and {peaks[1]:.0f} MB for {words[1]:,}"
        )


def pipelines(folder):
    for name in bundled.multiqueries():
        if name == "ud-deps":  # its encoder remembers sentences, so copies would cost nothing
            continue
        file, count = SAMPLES[name[:2]]
        xml = command(*CASCADE, "convert", data(file), "--flat").output
        units = [
            etree.tostring(s, encoding="unicode") for s in islice(etree.fromstring(xml), count)
        ]
        if name == "sentences":
            units = [
                f"<p>{''.join(etree.fromstring(unit).itertext())}</p>".replace("&", "")
                for unit in units
                if "&lt;" not in unit
            ]
        times = []
        for copies in (1, 10):
            (folder / "in.xml").write_text(f"<corpus>{''.join(units) * copies}</corpus>", "utf-8")
            times.append(command(*CASCADE, "run", name, folder / "in.xml", "--jobs", 1).seconds)
        print(f"{name}: {times[1]:.1f} s, {times[1] / times[0]:.1f} times that for a tenth")


def literal_rules(folder):
    """Pairs of words from the corpus. Only the first 40 rules can match, so the edits are equal."""
    write_conll2000(folder / "in.xml")
    words = etree.parse(folder / "in.xml").xpath("//w/text()")
    write_conll2000(folder / "in.xml", times=5)
    pairs = list(dict.fromkeys(pair for pair in pairwise(words) if "".join(pair).isalpha()))
    took = {40: [], 40_000: []}
    for count in [*took] * 3:
        patterns = (
            f'[text="{a}"], [text="{b}{"" if n < 40 else "_"}"]'
            for n, (a, b) in enumerate(pairs[:count])
        )
        rules = "".join(rf"<rule match='{pattern}'><X>\w</X></rule>" for pattern in patterns)
        # Loaded afresh each time, so that building the automaton is part of the time.
        query = cascade.load(f'<multiquery unit="s"><grammar>{rules}</grammar></multiquery>')
        gc.collect()
        took[count].append(seconds(partial(query.run, folder / "in.xml"), repeats=1))
    few, many = map(min, took.values())
    print(f"a million words: {few:.1f} s with 40 literal rules, {many / few:.2f} times with 40,000")


def one_backtrack():
    step = '<constraint mode="insert" select="s[1]" target="@n" values="1 to 3" backtrack="yes"/>'
    program = cascade.load(
        f'<multiquery>{step}<insert select="s[1]"><x/></insert></multiquery>'
    )._loaded.program
    for size in (1000, 100_000):
        document, waits = (
            Document(etree.fromstring(f"<c>{'<s><w>a</w></s>' * size}</c>"), Location("")),
            [],
        )
        for _ in range(20):
            analyses = Machine(program, document).analyses()
            next(analyses)
            start = time.perf_counter()
            next(analyses)
            waits.append(time.perf_counter() - start)
            document.undo(0)
        print(f"one backtrack among {size:,} sentences: {1e6 * median(waits):.0f} µs")


def main():
    with tempfile.TemporaryDirectory() as name:
        for measure in (memory, memory_of_steps, pipelines, literal_rules):
            measure(Path(name))
    one_backtrack()
