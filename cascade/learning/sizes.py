"""How large a network is, and how long it is trained, for a given amount of text."""

from typing import NamedTuple


class Size(NamedTuple):
    embedding: int
    #: Of one direction of an LSTM.
    width: int
    layers: int
    passes: int
    #: Of the layer over a span's ends.
    hidden: int = 0
    #: How often a feature must occur to get a vector.
    fewest: int = 2

    words_a_batch: int = 300
    rate: float = 0.006
    decay: float = 0.1
    dropout: float = 0.25
    #: How often a word is hidden but for its spelling, and how often any other feature is.
    word_dropout: float = 0.4
    feature_dropout: float = 0.05


def for_tagger(words: int) -> Size:
    passes = _between(6, 400_000 // words, 30)
    return Size(64, 64, 1, passes, words_a_batch=_between(100, words // 50, 400), rate=0.01)


def for_scorer(words: int) -> Size:
    passes = _between(10, 1_100_000 // words, 40)
    return Size(96, 96, 2, passes, hidden=160, words_a_batch=_between(100, words // 50, 300))


def _between(least: int, value: int, most: int) -> int:
    return max(least, min(value, most))
