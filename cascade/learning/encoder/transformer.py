"""BERT's forward pass. Sequences lie one after another in a matrix, so nothing is padded."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from cascade.base.errors import CascadeError, Location
from cascade.learning.encoder.config import Config
from cascade.learning.encoder.tensors import Tensors
from cascade.learning.network.arrays import Array

#: GELU goes over its numbers several times, so it takes as many rows as fit the processor's cache.
_GELU_ROWS = 16


class Transformer:
    """The lower two thirds of an encoder. The top third serves its pretraining, not syntax."""

    def __init__(self, config: Config, tensors: Tensors) -> None:
        name, width = "embeddings.{}_embeddings.weight".format, config.width
        self._path = tensors.path
        self._pieces = tensors.table(name("word"), config.pieces, width)
        positions = tensors.array(name("position"), config.positions, width)
        self._positions = positions[config.first_position :]
        self._segment = tensors.array(name("token_type"), config.segment_types, width)[0]
        self._norm = _Norm(config, tensors, "embeddings")
        depth = round(config.layers * 2 / 3)
        self._layers = [_Layer(config, tensors, f"encoder.layer.{n}") for n in range(depth)]
        self._first_averaged = max(1, round(config.layers / 3))

    def states(self, sequences: Sequence[Sequence[int]]) -> list[Array]:
        """Give each sequence a [piece, width]: the mean of the layers in the middle third."""
        ends = accumulate(map(len, sequences), initial=0)
        spans = [slice(start, end) for start, end in pairwise(ends)]
        states = self._pieces(np.concatenate(sequences))
        total = np.zeros_like(states)
        with np.errstate(all="ignore"):  # damaged weights are reported below
            states += self._segment
            for span in spans:
                states[span] += self._positions[: span.stop - span.start]
            states = self._norm(states)
            for number, layer in enumerate(self._layers, 1):
                states = layer(states, spans)
                if number >= self._first_averaged:
                    total += states
        total /= len(self._layers) - self._first_averaged + 1
        if not np.abs(total).max() <= np.finfo(np.float16).max:
            message = "its weights give vectors that are infinite, or no numbers"
            raise CascadeError(f"this encoder is unusable: {message}", Location(str(self._path)))
        return [total[span] for span in spans]


class _Linear:
    def __init__(self, tensors: Tensors, name: str, inputs: int, outputs: int) -> None:
        self._weight = tensors.array(f"{name}.weight", outputs, inputs)
        self._bias = tensors.array(f"{name}.bias", outputs)

    def __call__(self, rows: Array) -> Array:
        result: Array = rows @ self._weight.T
        result += self._bias
        return result


class _Norm:
    def __init__(self, config: Config, tensors: Tensors, name: str) -> None:
        self._weight = tensors.array(f"{name}.LayerNorm.weight", config.width)
        self._bias = tensors.array(f"{name}.LayerNorm.bias", config.width)
        self._epsilon = config.epsilon

    def __call__(self, rows: Array) -> Array:
        """Normalize each row, in place."""
        rows -= rows.mean(1, keepdims=True)
        variances = np.einsum("ij,ij->i", rows, rows) / rows.shape[1]
        rows *= ((variances + self._epsilon) ** -0.5)[:, None]
        rows *= self._weight
        rows += self._bias
        return rows


class _Layer:
    def __init__(self, config: Config, tensors: Tensors, name: str) -> None:
        width, inner = config.width, config.inner_width
        self._heads = config.heads
        self._projections = [
            _Linear(tensors, f"{name}.attention.self.{role}", width, width)
            for role in ("query", "key", "value")
        ]
        self._merge = _Linear(tensors, f"{name}.attention.output.dense", width, width)
        self._attention_norm = _Norm(config, tensors, f"{name}.attention.output")
        self._widen = _Linear(tensors, f"{name}.intermediate.dense", width, inner)
        self._narrow = _Linear(tensors, f"{name}.output.dense", inner, width)
        self._output_norm = _Norm(config, tensors, f"{name}.output")

    def __call__(self, states: Array, spans: Sequence[slice]) -> Array:
        states = self._attention_norm(self._merge(self._attended(states, spans)) + states)
        return self._output_norm(self._narrow(_gelu(self._widen(states))) + states)

    def _attended(self, states: Array, spans: Sequence[slice]) -> Array:
        """Let each piece attend to the pieces of its own sequence."""

        def by_head(rows: Array) -> Array:
            return rows.reshape(len(rows), self._heads, -1).swapaxes(0, 1)

        queries, keys, values = (by_head(project(states)) for project in self._projections)
        queries *= queries.shape[2] ** -0.5
        result = np.empty_like(states)
        for span in spans:
            shares = queries[:, span] @ keys[:, span].swapaxes(1, 2)
            shares -= shares.max(2, keepdims=True)
            np.exp(shares, out=shares)
            shares /= shares.sum(2, keepdims=True)
            by_head(result)[:, span] = shares @ values[:, span]
        return result


def _gelu(rows: Array) -> Array:
    """Apply GELU in place, in its form with tanh, which is within 0.0005 of the form with erf."""
    for start in range(0, len(rows), _GELU_ROWS):
        block = rows[start : start + _GELU_ROWS]
        gate = block * block
        gate *= 0.044715 * (2 / np.pi) ** 0.5
        gate += (2 / np.pi) ** 0.5
        gate *= block
        np.tanh(gate, out=gate)
        gate += 1
        gate *= 0.5
        block *= gate
    return rows
