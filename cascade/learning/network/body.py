"""The body of a network. It gives each word a state in its context.

A word begins as the sum of the vectors of its features. If there is a pretrained encoder, its
vector for the word is standardized, projected and added. LSTMs then read the sentence.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cascade.learning.encoder.encoder import Encoder
from cascade.learning.examples import Example
from cascade.learning.network import layers
from cascade.learning.network.arrays import (
    Array,
    Dropout,
    Gradients,
    Weights,
    padded,
    random_matrix,
    sum_by,
)
from cascade.learning.network.features import EDGES, NOTHING, SPELLED, TELLING, Vocabulary
from cascade.learning.network.sizes import Size

EMBEDDINGS = "embeddings"
PROJECTION = "encoder.projection"
#: These two are measured, not learned.
_MEAN, _DEVIATION = "encoder.mean", "encoder.deviation"
_MOST_MEASURED = 2000


class Input(NamedTuple):
    """A sentence as a body reads it."""

    #: [word, slot], with a row for each edge of the sentence.
    features: Array
    #: [word, width], from the encoder.
    vectors: Array | None = None


@dataclass
class Body:
    vocabulary: Vocabulary
    #: The network that is built on the body keeps its own weights here too.
    weights: Weights
    encoder: Encoder | None = None

    @classmethod
    def untrained(
        cls,
        vocabulary: Vocabulary,
        examples: Sequence[Example],
        size: Size,
        random: np.random.Generator,
        encoder: Encoder | None,
    ) -> "Body":
        """Make a body at random. If it has an encoder, the examples must have its vectors."""
        shape = len(vocabulary.names), size.embedding
        weights = {EMBEDDINGS: 0.1 * random.standard_normal(shape, np.float32)}
        weights[EMBEDDINGS][NOTHING] = 0
        weights |= layers.initial(random, size.embedding, size.width, size.layers)
        if encoder:
            some = examples[:: 1 + len(examples) // _MOST_MEASURED]
            vectors = np.concatenate([e.vectors for e in some if e.vectors is not None])
            weights[_MEAN] = vectors.mean(0, np.float32)
            weights[_DEVIATION] = vectors.std(0, np.float32) + np.float32(1e-3)
            weights[PROJECTION] = random_matrix(random, encoder.width, size.embedding, gain=0.5)
        return cls(vocabulary, weights, encoder)

    def resized(self, size: Size) -> Size:
        """Give a size the measures of this body, for a network that is to start from it."""
        widths, embedding = layers.widths(self.weights), self.weights[EMBEDDINGS].shape[1]
        return size._replace(embedding=embedding, width=widths[0], layers=len(widths))

    def inputs(self, sentences: Sequence[Sequence[str]], features: Sequence[Array]) -> list[Input]:
        """Add the encoder's vectors for the forms of some sentences to their features."""
        if self.encoder is None:
            return list(map(Input, features))
        return list(map(Input, features, self.encoder.vectors(sentences)))

    def states(self, inputs: Sequence[Input]) -> list[Array]:
        """Read some sentences. Each gets a [word, width], with a row for each of its edges."""

        def summed(numbers: list[int]) -> Array:
            group = [inputs[number] for number in numbers]
            features = np.concatenate([each.features for each in group])
            sums: Array = self.weights[EMBEDDINGS].take(features.T, 0).sum(0)
            if PROJECTION in self.weights:
                vectors = np.concatenate([_standardized(self.weights, each) for each in group])
                sums += vectors @ self.weights[PROJECTION]
            return sums

        return layers.states_of(self.weights, [len(each.features) for each in inputs], summed)


def _standardized(weights: Weights, sentence: Input) -> Array:
    """Standardize the encoder's vectors, and add a row of zeros for each edge of the sentence."""
    vectors = np.zeros((len(sentence.features), len(weights[_MEAN])), weights[_MEAN].dtype)
    vectors[1:-1] = (sentence.vectors - weights[_MEAN]) / weights[_DEVIATION]
    return vectors


class BodyPass:
    """A body run over a batch to learn from. `states` is [word, sentence, width]."""

    def __init__(self, weights: Weights, batch: Sequence[Input], dropout: Dropout) -> None:
        features = padded([each.features for each in batch], NOTHING)
        self._features = _partly_hidden(features, dropout)
        inputs = weights[EMBEDDINGS][self._features].sum(2)
        self._vectors = None
        if PROJECTION in weights:
            vectors = padded([_standardized(weights, each) for each in batch], 0)
            vectors *= dropout.mask(vectors.shape)
            vectors[dropout.random.random(features.shape[:2]) < dropout.size.vector_dropout] = 0
            self._vectors = vectors.reshape(-1, vectors.shape[2])
            inputs += (self._vectors @ weights[PROJECTION]).reshape(inputs.shape)
        self._mask = dropout.mask(inputs.shape)
        self.lengths = [len(each.features) for each in batch]
        self._layers = layers.LayersPass(weights, inputs * self._mask, self.lengths, dropout)
        self.states = self._layers.states

    def backward(self, d_states: Array) -> Gradients:
        d_inputs, gradients = self._layers.backward(d_states)
        d_inputs = (d_inputs * self._mask).reshape(-1, d_inputs.shape[2])
        gradients[EMBEDDINGS] = rows = sum_by(self._features, d_inputs)
        rows.values[rows.numbers == NOTHING] = 0
        if self._vectors is not None:
            gradients[PROJECTION] = self._vectors.T @ d_inputs
        return gradients


def _partly_hidden(features: Array, dropout: Dropout) -> Array:
    """Hide some of the [word, sentence, slot], which teaches what to do with unknown words."""
    size, random = dropout.size, dropout.random
    rates = np.full(features.shape[2], size.feature_dropout)
    rates[0] = size.word_dropout
    is_hidden = random.random(features.shape) < rates
    chances = random.random(features.shape[:2])
    is_hidden[chances < size.spelling_dropout, :TELLING] = True
    is_hidden[chances < size.spelling_dropout / 8, :SPELLED] = True
    return np.where(is_hidden & (features > len(EDGES)), NOTHING, features)
