"""The same work done by others. Usage: python -m benchmarks.peers nltk|lxml IN OUT"""

import sys
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

#: Each level as a Cascade pattern and as NLTK's.
LEVELS = {
    "NP": (
        '["DT"|"PRP$"]?, ["JJ#"|"CD"]*, ["NN#"]+ | ["PRP"]',
        r"<DT|PRP\$>?<JJ.*|CD>*<NN.*>+|<PRP>",
    ),
    "VG": ('["MD"]?, ["RB"]*, ["VB#"]+', "<MD>?<RB>*<VB.*>+"),
    "PP": ('["IN"|"TO"], [NP]', "<IN|TO><NP>"),
    "CL": ("[NP], [PP]*, [VG], [NP or PP]*", "<NP><PP>*<VG><NP|PP>*"),
}


def multiquery(labels=LEVELS):
    key = '<key name="tag" select="@pos"/>'
    rules = (rf"<rule match='{LEVELS[label][0]}'><{label}>\w</{label}></rule>" for label in labels)
    grammars = "".join(f"<grammar>{key}{rule}</grammar>" for rule in rules)
    return f'<multiquery unit="s">{grammars}</multiquery>'


def with_nltk(source, target):
    from nltk import RegexpParser, Tree

    def spelt(tree):
        children = (
            spelt(child) if isinstance(child, Tree)
            else f"<w pos={quoteattr(child[1])}>{escape(child[0])}</w>"
            for child in tree
        )  # fmt: skip
        return f"<{tree.label()}>{' '.join(children)}</{tree.label()}>"

    stages = "\n".join(f"{label}: {{{pattern}}}" for label, (_, pattern) in LEVELS.items())
    chunker = RegexpParser(stages, root_label="s")
    target.write("<corpus>\n")
    for _, sentence in etree.iterparse(source, tag="s"):
        print(
            spelt(chunker.parse([(word.text, word.get("pos")) for word in sentence])), file=target
        )
        sentence.clear()
    target.write("</corpus>\n")


def with_lxml(source, target):
    """Only reading and writing."""
    target.write(etree.tostring(etree.parse(source), encoding="unicode"))


if __name__ == "__main__":
    with open(sys.argv[3], "w", encoding="utf-8") as output:  # noqa: PTH123
        {"nltk": with_nltk, "lxml": with_lxml}[sys.argv[1]](sys.argv[2], output)
