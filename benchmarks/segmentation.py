"""The bundled `sentences` against the tokens and sentences of UD treebanks."""

import unicodedata
from functools import partial
from itertools import accumulate, pairwise
from xml.sax.saxutils import escape

import cascade
from benchmarks.measuring import data, seconds

TREEBANKS = {"Bulgarian": "ud/bg_btb-ud-dev.conllu", "English": "ud/en_ewt-ud-dev.conllu"}
#: These have the text of each sentence, and no words.
TEXTS = {
    "German": "segmentation/de_gsd-dev.txt",
    "Spanish": "segmentation/es_gsd-dev.txt",
    "French": "segmentation/fr_gsd-dev.txt",
    "Hindi": "segmentation/hi_pud.txt",
    "Chinese": "segmentation/zh_pud.txt",
}


def stopped_sentences(path, stops=(".", "!", "?")):
    """The text and the words of each sentence that ends in a full stop, ! or ?."""
    for block in path.read_text("utf-8").strip().split("\n\n"):
        lines = block.split("\n")
        (text,) = (line.removeprefix("# text = ") for line in lines if line.startswith("# text = "))
        rows = (line.split("\t") for line in lines)
        if text.endswith(stops):
            yield text, [row[1] for row in rows if row[0].isdigit()]


def f_score(gold, found):
    """A string is right if both its edges are, counting the characters other than white space."""
    gold, found = (["".join(string.split()) for string in side] for side in (gold, found))
    assert "".join(gold) == "".join(found)
    wanted, given = (set(pairwise(accumulate(map(len, s), initial=0))) for s in (gold, found))
    return 200 * len(wanted & given) / (len(wanted) + len(given))


def paragraph(texts):
    return f"<p>{escape(' '.join(texts))}</p>"


def scores(path):
    """Token F and sentence F, with all the sentences joined by spaces into one paragraph."""
    texts, words = zip(*stopped_sentences(path), strict=True)
    root = cascade.load("sentences").run(paragraph(texts)).root
    tokens, sentences = (["".join(e.itertext()) for e in root.iter(tag)] for tag in "ws")
    return f_score([word for row in words for word in row], tokens), f_score(texts, sentences)


def punctuated_sentences(path):
    lines = path.read_text("utf-8").split("\n")
    texts = [line.removeprefix("# text = ").strip() for line in lines if line.strip()]
    return [text for text in texts if unicodedata.category(text[-1]).startswith("P")]


def sentence_score(texts):
    """Sentence F, with ten sentences to a paragraph and no space after a full-width mark."""
    spaced = [t if unicodedata.east_asian_width(t[-1]) in ("W", "F") else f"{t} " for t in texts]
    paragraphs = [paragraph(["".join(spaced[at : at + 10])]) for at in range(0, len(texts), 10)]
    root = cascade.load("sentences").run(f"<corpus>{''.join(paragraphs)}</corpus>").root
    return f_score(texts, ["".join(sentence.itertext()) for sentence in root.iter("s")])


def main():
    for language, name in TEXTS.items():
        texts = punctuated_sentences(data(name))
        print(f"{language}, {len(texts):,} sentences: sentence F {sentence_score(texts):.2f}")
    for language, name in TREEBANKS.items():
        texts, words = zip(*stopped_sentences(data(name)), strict=True)
        tokens, sentences = scores(data(name))
        corpus = "".join(paragraph(texts[at : at + 5]) for at in range(0, len(texts), 5))
        took = seconds(partial(cascade.load("sentences").run, f"<corpus>{corpus}</corpus>"))
        print(
            f"{language}, {len(texts):,} sentences: token F {tokens:.2f}, "
            f"sentence F {sentences:.2f}; {sum(map(len, words)) / took:,.0f} words a second"
        )
