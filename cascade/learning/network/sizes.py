"""How large a network is, and how long it is trained, for a given amount of text."""

from typing import NamedTuple

_FEW_WORDS = 8_000


class Size(NamedTuple):
    embedding: int
    #: Of one direction of an LSTM.
    width: int
    layers: int
    passes: int
    #: Of the layer over a span's ends, or over a word and its head.
    hidden: int = 0
    #: Of the attacher's own LSTMs.
    arc_width: int = 0
    arc_layers: int = 1
    #: How often a feature must occur to get a vector.
    fewest: int = 2

    words_a_batch: int = 300
    rate: float = 0.006
    #: The shares of that rate for the weights that come from a start, and for the encoder's
    #: projection, whose many inputs would otherwise soon drown the vectors of the features.
    inherited_rate: float = 1.0
    projection_rate: float = 0.2
    #: What the projection that comes from a start is multiplied by.
    kept_projection: float = 1.0
    decay: float = 0.1
    #: How much the loss of tags and features counts, against that of heads and relations.
    tag_weight: float = 1.0
    dropout: float = 0.25
    #: How often a word is hidden but for its spelling, with most of that too, or any other feature.
    word_dropout: float = 0.2
    spelling_dropout: float = 0.0
    feature_dropout: float = 0.05
    #: How often the encoder's vector for a word is hidden.
    vector_dropout: float = 0.1
    #: The chance that an example has a part replaced, and then another, in each pass.
    replacement_rate: float = 0.0


def for_tagger(words: int) -> Size:
    passes = _between(6, 400_000 // words, 30)
    size = Size(embedding=64, width=64, layers=1, passes=passes, rate=0.01, word_dropout=0.4)
    return size._replace(words_a_batch=_between(100, words // 50, 400), spelling_dropout=0.05)


def for_columns(words: int) -> Size:
    """Give the size of a tagger and an attacher that learn together."""
    passes = _between(12, round(4500 / words**0.5), 80)
    size = Size(96, width=96, layers=1, passes=passes, hidden=96, arc_width=96, dropout=0.3)
    return size._replace(
        words_a_batch=_between(100, words // 50, 400),
        rate=0.005,
        tag_weight=0.25,
        word_dropout=0.3,
        spelling_dropout=0.1,
        replacement_rate=0.5,
    )


def for_scorer(words: int) -> Size:
    """From 1,000 sentences to 4,000, the passes are fewer as there are more, so the time stays."""
    if words < _FEW_WORDS:
        size = Size(embedding=64, width=64, layers=1, passes=_between(40, 100_000 // words, 80))
    else:
        size = Size(embedding=96, width=96, layers=2, passes=_between(11, 1_100_000 // words, 40))
    batch = _between(100, words // 50, 300)
    return size._replace(
        hidden=160, words_a_batch=batch, spelling_dropout=0.25, replacement_rate=0.5
    )


def with_encoder(size: Size, words: int) -> Size:
    """Adapt a size to a network with an encoder, which needs fewer passes over many words."""
    passes = size.passes if words < _FEW_WORDS else max(6, size.passes * 2 // 3)
    return size._replace(passes=passes, embedding=max(size.embedding, 128))


def from_start(size: Size, knows_language: bool) -> Size:
    """Adapt a size to a network that has been trained before, and should not forget that.

    In a language that is new to it, it must learn to go by the words, and less by the encoder.
    """
    size = size._replace(passes=min(size.passes, 25), tag_weight=1.0)
    if knows_language:
        return size._replace(rate=0.006, inherited_rate=0.1, dropout=0.15, vector_dropout=0.02)
    return size._replace(rate=0.01, inherited_rate=0.2, kept_projection=0.15)


def _between(least: int, value: int, most: int) -> int:
    return max(least, min(value, most))
