"""<cg> beside vislcg3 on six real grammars: whole processes, loading included."""

import shutil
import tempfile
from pathlib import Path
from xml.sax.saxutils import quoteattr

from benchmarks.measuring import CASCADE, NoData, command, data

GRAMMARS = ("eng", "bre", "spa", "rus", "nob-syn", "sme")
RUNS = 5


def words_of(stream):
    """Each word's line, with the lines of its readings."""
    words = []
    for line in stream.split("\n"):
        if line.startswith('"<'):
            words.append([line.strip()])
        elif line.startswith("\t") and line.count('"') > 1:
            words[-1].append(line.rstrip())
    return words


def compare(folder, query, vislcg3):
    grammar, text = folder / "grammar.cg3", folder / "input.cg"
    query.write_text(f"<cg grammar={quoteattr(str(grammar.resolve()))}/>", "utf-8")
    ours, theirs = [], []
    for _ in range(RUNS):
        ours.append(command(*CASCADE, "run", query, text, "--to", "cg"))
        theirs.append(command(vislcg3, "-g", grammar, "-I", text))
    our, their = min(ours), min(theirs)
    pairs = list(zip(words_of(our.output), words_of(their.output), strict=True))
    print(
        f"{folder.name}: {len(pairs):,} words, {sum(a != b for a, b in pairs)} differ; "
        f"{our.seconds:.2f} s, vislcg3 {their.seconds:.2f} s, "
        f"ratio {our.seconds / their.seconds:.1f}",
        flush=True,
    )


def main():
    if not (vislcg3 := shutil.which("vislcg3")):
        raise NoData("needs vislcg3, from Debian's package cg3")
    with tempfile.TemporaryDirectory() as scratch:
        for name in GRAMMARS:
            compare(data("cg") / name, Path(scratch) / "query.xml", vislcg3)
