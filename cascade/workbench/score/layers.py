"""The layers of annotation that words have: what is compared, and how errors are named."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from cascade.patterns.features import items_in
from cascade.workbench.score.tables import NO_LABEL

#: The names of the tables that are no layer of words, other than those of `--measure`.
FUNCTIONS, WORDS, SENTENCES = "functions", "words", "sentences"
#: The head of a root, and a head that is no word of the gold.
ROOT, NOT_IN_GOLD = -1, -2
#: The features that UD's scorer compares.
_UNIVERSAL_FEATURES = frozenset(
    "PronType NumType Poss Reflex Foreign Abbr Gender Animacy Number Case Definite Degree "  # noqa: SIM905
    "VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite".split()
)


class Analysis(NamedTuple):
    """What one side says of a word. The fields from `pos` on are named like its attributes."""

    form: str
    pos: str
    upos: str
    lemma: str
    #: Sorted.
    feats: tuple[str, ...]
    #: The head's number among the gold's words, on either side.
    dephead: int | None
    deprel: str
    function: str

    def has(self, attribute: str) -> bool:
        return getattr(self, attribute) not in ("", (), None)

    @property
    def tag(self) -> str:
        return self.upos or self.pos or NO_LABEL

    @property
    def relation(self) -> str:
        return self.deprel or NO_LABEL

    @property
    def universal_relation(self) -> str:
        return self.relation.partition(":")[0]

    @property
    def universal_feats(self) -> tuple[str, ...]:
        return _universal(self.feats)


ATTRIBUTES = Analysis._fields[1:]


class Comparison(NamedTuple):
    """A word that both sides have, and the word that each makes its head, if any."""

    gold: Analysis
    found: Analysis
    gold_head: Analysis | None
    found_head: Analysis | None


class Layer(NamedTuple):
    """Something that is scored word by word."""

    #: That of its table.
    name: str
    #: Both sides must have these.
    attributes: tuple[str, ...]
    #: What a word claims, given the gold's word. Each claim is a row of the table, and a value
    #: that must be the gold's too. A word that the gold lacks is given itself.
    answers: Callable[[Analysis, Analysis], list[tuple[str, object]]]
    #: Names what is wrong with a word whose answers are not the gold's.
    errors: Callable[[Comparison], Iterable[str]]
    #: Whether a word of the gold that lacks the attributes is left out of the count.
    skips_blanks: bool = True
    #: The layer that it is a lenient or finer reading of.
    variant_of: str = ""


def without_indexes(label: str) -> str:
    """Drop the indices from functions such as SBJ-1 or TMP=2."""
    return "-".join(part for part in re.split(r"[-=|]", label) if part and not part.isdecimal())


@lru_cache(maxsize=1 << 14)
def sorted_features(feats: str) -> tuple[str, ...]:
    return tuple(sorted({item.strip() for item in items_in(feats)} - {""}))


@lru_cache(maxsize=1 << 14)
def _universal(feats: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(item for item in feats if _name_of(item) in _UNIVERSAL_FEATURES)


def _name_of(feature: str) -> str:
    return feature.partition("=")[0]


def _confusion(gold: str, found: str) -> list[str]:
    """Name the error, if these two values differ."""
    if gold == found:
        return []
    if gold and found:
        return [f"{gold} taken for {found}"]
    return [f"{gold} missed" if gold else f"{found} not in the gold"]


def _label_layer(name: str, attribute: str, skips_blanks: bool = True) -> Layer:
    """Make the layer of an attribute whose values are the rows of its table."""
    return Layer(
        name,
        (attribute,),
        lambda word, _: [(label, label)] if (label := getattr(word, attribute)) else [],
        lambda c: _confusion(getattr(c.gold, attribute), getattr(c.found, attribute)),
        skips_blanks,
    )


def _feature_errors(gold: tuple[str, ...], found: tuple[str, ...]) -> Iterator[str]:
    wanted, given = ({_name_of(item): item for item in side} for side in (gold, found))
    for name in wanted | given:
        yield from _confusion(wanted.get(name, ""), given.get(name, ""))


def _attachment_errors(word: Comparison) -> list[str]:
    if word.found.dephead is None:
        return [f"{word.gold.relation} not attached"]
    if word.found_head is None:
        return [f"{word.gold.relation} made the root"]
    found = word.found_head.tag
    if word.gold_head is None or NO_LABEL in (found, word.gold_head.tag):
        return [f"{word.gold.relation} attached to the wrong word"]
    if found == word.gold_head.tag:
        return [f"{word.gold.relation} attached to the wrong {found}"]
    return [f"{word.gold.relation} attached to {found} instead of {word.gold_head.tag}"]


TAGS = (_label_layer("pos", "pos"), _label_layer("upos", "upos"))
LAYERS = (
    *TAGS,
    Layer(
        "lemmas",
        ("lemma",),
        # As in UD's scorer, any lemma is right where the gold has none.
        lambda word, gold: [(gold.tag, gold.lemma and word.lemma)],
        lambda c: [f"{c.gold.form}: {each}" for each in _confusion(c.gold.lemma, c.found.lemma)],
        skips_blanks=False,
    ),
    Layer(
        "features",
        ("feats",),
        lambda word, gold: [(gold.tag, word.feats)],
        lambda c: _feature_errors(c.gold.feats, c.found.feats),
        skips_blanks=False,
    ),
    Layer(
        "universal features",
        ("feats",),
        lambda word, gold: [(gold.tag, word.universal_feats)],
        lambda c: _feature_errors(c.gold.universal_feats, c.found.universal_feats),
        skips_blanks=False,
        variant_of="features",
    ),
    Layer(
        "single features",
        ("feats",),
        lambda word, _: [(_name_of(item), item) for item in word.feats],
        lambda c: _feature_errors(c.gold.feats, c.found.feats),
        skips_blanks=False,
        variant_of="features",
    ),
    Layer(
        "UAS",
        ("dephead",),
        lambda word, gold: [(gold.relation, word.dephead)],
        _attachment_errors,
    ),
    Layer(
        "LAS",
        ("dephead", "deprel"),
        lambda word, _: [(word.relation, word.dephead)],
        lambda c: _confusion(c.gold.deprel, c.found.deprel),
    ),
    Layer(
        "LAS without subtypes",
        ("dephead", "deprel"),
        lambda word, _: [(word.universal_relation, word.dephead)],
        lambda c: _confusion(c.gold.universal_relation, c.found.universal_relation),
        variant_of="LAS",
    ),
    _label_layer("word functions", "function", skips_blanks=False),
)
