"""A toy language whose trees and tags a tiny model learns in a second."""

import random
from functools import cache

from cascade.learning import training
from cascade.learning.examples import Example, chains
from cascade.learning.model import Model
from cascade.learning.network.sizes import Size

WORDS = {
    "DT": ["the", "a"],
    "JJ": ["grey", "old", "quick"],
    "NN": ["heron", "boat", "saw", "river"],
    "VBD": ["saw", "passed", "left"],
    "IN": ["near", "on"],
}
RULES = {
    "S": [["NP", "VP"]],
    "NP": [["DT", "NN"], ["DT", "JJ", "NN"]],
    "VP": [["VBD"], ["VBD", "NP"], ["VBD", "NP", "PP"]],
    "PP": [["IN", "NP"]],
}
SIZE = Size(16, 16, 1, passes=12, hidden=24, words_a_batch=60, rate=0.03, dropout=0.1)


def example(seed):
    chance, forms, tags, spans = random.Random(seed), [], [], []

    def grow(symbol):
        if symbol in WORDS:
            forms.append(chance.choice(WORDS[symbol]))
            tags.append(symbol)
            return
        spans.append(span := [symbol, len(forms)])
        for child in chance.choice(RULES[symbol]):
            grow(child)
        span.append(len(forms))

    grow("S")
    return Example(forms, {"pos": tags}, chains(spans))


def as_brackets(example):
    leaves = [f"({tag} {form})" for form, tag in zip(example.forms, example.pos, strict=True)]
    for (start, end), chain in reversed(example.phrases.items()):
        leaves[start] = "".join(f"({label} " for label in chain) + leaves[start]
        leaves[end - 1] += ")" * len(chain)
    return f"( {' '.join(leaves)})\n"


@cache
def model():
    examples = [example(seed) for seed in range(80)]
    tagger = training.train_tagger(examples, SIZE, lambda *_: None)
    return Model(tagger, training.train_scorer(examples, SIZE, lambda *_: None))
