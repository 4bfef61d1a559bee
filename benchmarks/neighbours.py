"""How often a model's answer in a batch differs from that for the sentence by itself."""

import logging
from importlib.util import find_spec

from lxml import etree

import cascade
from benchmarks.measuring import CASCADE, command, data


def bare_sentences(*files):
    """Each sentence as XML with nothing but its words."""
    found = []
    for file in files:
        corpus = etree.fromstring(command(*CASCADE, "convert", file, "--flat").output.encode())
        for sentence in corpus.iter("s"):
            bare = etree.Element("s")
            for word in sentence.iter("w"):
                etree.SubElement(bare, "w").text = word.text
            found.append(etree.tostring(bare, encoding=str))
    return found


def analyses(query, sentences):
    """For each sentence: the attributes of its words, and its elements with their sizes."""
    corpus = etree.fromstring(query.run(f"<corpus>{''.join(sentences)}</corpus>").xml)
    return [
        ([word.items() for word in s.iter("w")], [(each.tag, len(each)) for each in s.iter()])
        for s in corpus
    ]


def compare(steps, sentences):
    query = cascade.load(f'<multiquery unit="s">{steps}</multiquery>', allow_exec=True)
    alone = [analyses(query, [sentence])[0] for sentence in sentences]
    pairs = list(zip(analyses(query, sentences), alone, strict=True))
    tags, trees = (sum(a[part] != b[part] for a, b in pairs) for part in (0, 1))
    print(f"{steps}, {len(pairs):,} sentences: {tags} with other tags, {trees} with another tree")


def main():
    logging.getLogger("cascade").setLevel(logging.ERROR)  # short sentences warn of strange tags
    english = bare_sentences(data("ud/en_ewt-ud-dev.conllu"))
    french = bare_sentences(data("sequoia/dev.mrg"))
    compare('<tag model="en"/><parse model="en"/>', english)
    compare('<tag model="fr"/><parse model="fr"/>', french)
    if find_spec("fr_core_news_sm"):
        compare('<spacy model="fr_core_news_sm"/>', french)
