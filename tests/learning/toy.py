"""A toy language whose trees and tags a tiny model learns in a second."""

import random
from functools import cache

from cascade.learning.examples import Example, chains
from cascade.learning.lemmas.lemmatizer import Lemmatizer
from cascade.learning.model import Model
from cascade.learning.network.sizes import Size
from cascade.learning.training.networks import train_columns, train_scorer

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
SIZE = Size(16, 16, 1, passes=12, hidden=24, arc_width=16, words_a_batch=60, rate=0.03, dropout=0.1)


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
    tagger = train_columns(examples, SIZE).tagger
    return Model.of(tagger, train_scorer(examples, SIZE))


LEMMAS = {"VBD": {"saw": "see", "passed": "pass", "left": "leave"}}
UNIVERSAL = {"DT": "DET", "JJ": "ADJ", "NN": "NOUN", "VBD": "VERB", "IN": "ADP"}
FEATS = {"the": "Definite=Def|PronType=Art", "a": "Definite=Ind|PronType=Art"}
FEATS_OF_TAGS = {"NN": "Number=Sing", "VBD": "Mood=Ind|Tense=Past"}


def whole_example(seed):
    """An example with every column, heads and functions."""
    plain = example(seed)
    words, verb = list(zip(plain.forms, plain.pos, strict=True)), plain.pos.index("VBD")
    heads, relations = [], []
    for at, (_, tag) in enumerate(words):
        if tag == "VBD":
            head, relation = 0, "root"
        elif tag == "NN":
            head = verb + 1
            relation = "nsubj" if at < verb else "obl" if "IN" in plain.pos[:at] else "obj"
        else:
            head = plain.pos.index("NN", at) + 1
            relation = {"DT": "det", "JJ": "amod", "IN": "case"}[tag]
        heads.append(head)
        relations.append(relation)
    columns = {
        "pos": plain.pos,
        "upos": [UNIVERSAL[tag] for tag in plain.pos],
        "feats": [FEATS.get(form) or FEATS_OF_TAGS.get(tag, "_") for form, tag in words],
        "lemma": [LEMMAS.get(tag, {}).get(form, form) for form, tag in words],
        "deprel": relations,
        "function": ["HD" if tag == "VBD" else "" for tag in plain.pos],
    }
    functions = {e: ("LOC",) for e, chain in plain.phrases.items() if chain == ("PP",)}
    functions[0, verb] = ("SBJ",)
    return plain._replace(columns=columns, heads=heads, functions=functions)


def as_conllu(example):
    columns = map(example.column, ("lemma", "upos", "pos", "feats"))
    rows = zip(example.forms, *columns, example.heads, example.column("deprel"), strict=True)
    return (
        "".join("\t".join(map(str, (n, *r, "_", "_"))) + "\n" for n, r in enumerate(rows, 1)) + "\n"
    )


@cache
def whole_model():
    examples = [whole_example(seed) for seed in range(80)]
    tagger, attacher = train_columns(examples, SIZE)
    scorer = train_scorer(examples, SIZE)
    return Model.of(tagger, scorer, attacher, Lemmatizer.learned(examples, None))
