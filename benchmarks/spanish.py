"""How far the groups of es-groups agree with FreeLing's, on AnCora sentences.

FreeLing's trees are another parser's output, so this measures agreement and not accuracy.
The grammars were written from the first 800 sentences only.
"""

from collections import Counter

from lxml import etree

import cascade
from benchmarks.measuring import CASCADE, command, data

PARTS = {"first 800": slice(800), "last 200": slice(800, None)}
#: Our label, and FreeLing's for the same thing: it sets dates, passives and a lone haber apart.
KINDS = {"sn": ("sn", "data"), "grup-verb": ("grup-verb", "verb-pass", "vaux")}


def spans(sentence, labels):
    """The outermost phrases with these labels, as ranges of words."""
    places = {word: place for place, word in enumerate(sentence.iter("w"))}
    outermost = (p for p in sentence.iter(*labels) if not list(p.iterancestors(*labels)))
    words = (list(phrase.iter("w")) for phrase in outermost)
    return {range(places[own[0]], places[own[-1]] + 1) for own in words}


def difference(span, others, tags):
    """How one of our spans differs from FreeLing's."""
    touched = [other for other in others if set(other) & set(span)]
    if not touched:
        return "FreeLing has none there"
    if any(tags[place] == "CC" for place in set(span).difference(*touched)):
        return "ours is a coordination"
    if all(set(other) < set(span) for other in touched):
        return "ours is longer"
    return "ours is shorter" if set(span) < set(touched[0]) else "they cross"


def compare(pairs, label):
    same = found = wanted = 0
    differences = Counter()
    for ours, theirs in pairs:
        own, others = spans(ours, [label]), spans(theirs, KINDS[label])
        same, found, wanted = same + len(own & others), found + len(own), wanted + len(others)
        tags = [word.get("pos") for word in ours.iter("w")]
        differences.update(difference(span, others, tags) for span in own - others)
    kinds = ", ".join(f"{kind} {count}" for kind, count in differences.most_common())
    return (
        f"precision {same / found:.1%}, recall {same / wanted:.1%}, "
        f"F {200 * same / (found + wanted):.1f} on {wanted:,} groups\n    {kinds}"
    )


def sentence_pairs():
    ours = cascade.load("es-groups").run(data("freeling/es-dev.tagged"), format="freeling")
    trees = command(*CASCADE, "convert", data("freeling/es-dev.trees")).output
    return list(zip(ours.root, etree.fromstring(trees), strict=True))


def main():
    pairs = sentence_pairs()
    for name, part in PARTS.items():
        for label in KINDS:
            print(f"{name}, {label}: {compare(pairs[part], label)}")
