"""The bundled `sentences` against the tokens and sentences of UD treebanks."""

import gzip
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


def scores(path, query="sentences"):
    """Token F and sentence F, with all the sentences joined by spaces into one paragraph."""
    texts, words = zip(*stopped_sentences(path), strict=True)
    root = cascade.load(query).run(paragraph(texts)).root
    tokens, sentences = (["".join(e.itertext()) for e in root.iter(tag)] for tag in "ws")
    return f_score([word for row in words for word in row], tokens), f_score(texts, sentences)


def is_punctuated(text):
    return unicodedata.category(text[-1]).startswith("P")


def punctuated_sentences(path):
    lines = path.read_text("utf-8").split("\n")
    texts = [line.removeprefix("# text = ").strip() for line in lines if line.strip()]
    return list(filter(is_punctuated, texts))


def found_in(texts):
    """The tokens and the sentences, from ten to a paragraph. No space follows a full-width mark."""
    spaced = [t if unicodedata.east_asian_width(t[-1]) in ("W", "F") else f"{t} " for t in texts]
    paragraphs = [paragraph(["".join(spaced[at : at + 10])]) for at in range(0, len(texts), 10)]
    root = cascade.load("sentences").run(f"<corpus>{''.join(paragraphs)}</corpus>").root
    return [["".join(element.itertext()) for element in root.iter(tag)] for tag in "ws"]


def sentence_score(texts):
    return f_score(texts, found_in(texts)[1])


def tokenized_sentences(path):
    """The text and the tokens of each punctuated sentence. A multiword token is one token."""
    for block in gzip.decompress(path.read_bytes()).decode().strip().split("\n\n"):
        lines = block.split("\n")
        (text,) = (line.removeprefix("# text = ") for line in lines if line.startswith("# text = "))
        tokens, done = [], 0
        for number, form, *_ in (line.split("\t") for line in lines if line[0] != "#"):
            if "." not in number and (last := int(number.split("-")[-1])) > done:
                tokens.append(form)
                done = last
        if is_punctuated(text):
            yield text, tokens


def second_half_scores(path):
    """The number of sentences, token F and sentence F. The rules were tuned on the first half."""
    sentences = list(tokenized_sentences(path))
    texts, tokens = zip(*sentences[len(sentences) // 2 :], strict=True)
    gold = [token for row in tokens for token in row], texts
    return len(texts), *map(f_score, gold, found_in(texts))


def main():
    for path in sorted(data("open/ud").glob("*.conllu.gz")):
        count, tokens, sentences = second_half_scores(path)
        name = path.name.partition("-")[0]
        print(f"{name}, {count:,} sentences: token F {tokens:.2f}, sentence F {sentences:.2f}")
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
    tokens, sentences = scores(data(TREEBANKS["English"]), "en-deps")
    print(f"English, by en-deps: token F {tokens:.2f}, sentence F {sentences:.2f}")
