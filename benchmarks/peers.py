"""The same work done by others. Usage: python -m benchmarks.peers NAME IN OUT"""

import pickle
import sys
from pathlib import Path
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


def paragraphs(source):
    return Path(source).read_text("utf-8").split("\n\n")


def write_sentence(words, target):
    print(f"<s>{' '.join(f'<w>{escape(word)}</w>' for word in words)}</s>", file=target)


def sentences_with_spacy(source, target):
    import spacy

    english = spacy.blank("en")
    english.add_pipe("sentencizer")
    for doc in english.pipe(paragraphs(source)):
        for sentence in doc.sents:
            write_sentence((token.text for token in sentence), target)


def nltk_sentences(source):
    """Punkt is untrained here, as its English model is a separate download."""
    from nltk.tokenize import NLTKWordTokenizer, PunktSentenceTokenizer

    splitter, tokenizer = PunktSentenceTokenizer(), NLTKWordTokenizer()
    for paragraph in paragraphs(source):
        yield from map(tokenizer.tokenize, splitter.tokenize(paragraph))


def sentences_with_nltk(source, target):
    for words in nltk_sentences(source):
        write_sentence(words, target)


def write_tagged(pairs, target):
    words = (f"<w pos={quoteattr(tag)}>{escape(form)}</w>" for form, tag in pairs)
    print(f"<s>{' '.join(words)}</s>", file=target)


def train_nltk_tagger(sentences, source):
    """Its own model is a separate download. This one is kept beside the text to be tagged."""
    from nltk.tag import PerceptronTagger

    tagger = PerceptronTagger(load=False)
    tagger.train([[row[:2] for row in sentence] for sentence in sentences], nr_iter=2)
    Path(source).with_suffix(".tagger").write_bytes(pickle.dumps(tagger))


def tags_with_nltk(source, target):
    tagger = pickle.loads(Path(source).with_suffix(".tagger").read_bytes())
    for words in nltk_sentences(source):
        write_tagged(tagger.tag(words), target)


def tags_with_spacy(source, target):
    """Its small French pipeline, with only what it needs for sentences and tags."""
    import spacy

    french = spacy.load("fr_core_news_sm", exclude=["parser", "ner", "lemmatizer"])
    french.add_pipe("sentencizer")
    for doc in french.pipe(paragraphs(source)):
        for sentence in doc.sents:
            write_tagged(((token.text, token.pos_) for token in sentence), target)


PEERS = {
    "nltk": with_nltk,
    "lxml": with_lxml,
    "spacy-sentences": sentences_with_spacy,
    "nltk-sentences": sentences_with_nltk,
    "nltk-tags": tags_with_nltk,
    "spacy-tags": tags_with_spacy,
}

if __name__ == "__main__":
    with open(sys.argv[3], "w", encoding="utf-8") as output:  # noqa: PTH123
        PEERS[sys.argv[1]](sys.argv[2], output)
