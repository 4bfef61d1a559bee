"""One layer of a bidirectional LSTM (Hochreiter and Schmidhuber 1997), with its gradients.

Arrays are [direction, time, sentence, width]. Both directions run from time 0, so the caller
reverses the second. A gate is (1 + tanh) / 2, which lets one call of tanh serve all four parts.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from cascade.learning.network.arrays import Array, random_matrix, zeros


class Parameters(NamedTuple):
    input: Array
    recurrent: Array
    bias: Array


def initial(random: np.random.Generator, inputs: int, width: int) -> Parameters:
    bias = zeros(2, 1, 4 * width)
    bias[..., width : 2 * width] = 0.5  # the forget gate starts open
    return Parameters(
        random_matrix(random, 2, inputs, 4 * width, gain=0.5),
        random_matrix(random, 2, width, 4 * width, gain=0.5),
        bias,
    )


def outputs(parameters: Parameters, inputs: Array, counts: Sequence[int]) -> Array:
    """Run the layer as `Pass` does, but without padding, and keep nothing for learning.

    Arrays are [direction, row, width]. The first `counts[0]` rows are the sentences at time 0,
    the longest first. Then come the `counts[1]` that last until time 1, and so on.
    """
    width, half = parameters.recurrent.shape[1], inputs.dtype.type(0.5)
    # The four parts come first in these, so that each is one block of memory.
    input_, recurrent, bias = (p.reshape(2, -1, 4, width).transpose(2, 0, 1, 3) for p in parameters)
    summed = inputs @ input_
    summed += bias
    states = np.empty((2, inputs.shape[1], width), inputs.dtype)
    cell, state = np.zeros((2, 2, max(counts[0], 2), width), inputs.dtype)
    end = 0
    for count, times in groupby(counts):
        # A single row is doubled, since numpy would multiply it in a way that rounds differently.
        rows = max(count, 2)
        cell, state = cell[:, :rows], state[:, :rows]
        parts = np.empty((4, 2, rows, width), inputs.dtype)
        gates, (enter, keep, emit, candidate) = parts[:3], parts
        for _ in times:
            start, end = end, end + count
            np.matmul(state, recurrent, out=parts)
            parts += summed[:, :, start:end]
            np.tanh(parts, out=parts)
            gates *= half
            gates += half
            cell = keep * cell + enter * candidate
            state = emit * np.tanh(cell)
            states[:, start:end] = state[:, :count]
    return states


class Pass:
    """The layer run over a padded batch. It keeps what `backward` needs."""

    def __init__(self, parameters: Parameters, inputs: Array) -> None:
        _, length, count, _ = inputs.shape
        width = parameters.recurrent.shape[1]
        self._parameters, self._inputs = parameters, inputs.reshape(2, length * count, -1)
        summed = self._inputs @ parameters.input + parameters.bias
        # Time comes first in these, so that each step works on one block of memory.
        parts = np.ascontiguousarray(summed.reshape(2, length, count, -1).swapaxes(0, 1))
        cells = np.zeros((length + 1, 2, count, width), parts.dtype)
        states = np.zeros_like(cells)
        half = parts.dtype.type(0.5)
        views = zip(
            parts, parts[..., : 3 * width], *_split(parts), cells[1:], states[1:], strict=True
        )
        cell, state = cells[0], states[0]
        for part, gates, enter, keep, emit, candidate, new_cell, new_state in views:
            part += state @ parameters.recurrent
            np.tanh(part, out=part)
            gates *= half
            gates += half
            cell = np.add(keep * cell, enter * candidate, out=new_cell)
            state = np.multiply(emit, np.tanh(cell), out=new_state)
        self._parts, self._cells, self._states = parts, cells, states
        self.outputs: Array = states[1:].swapaxes(0, 1)

    def backward(self, d_outputs: Array) -> tuple[Array, Parameters]:
        """The gradients of the inputs and of the parameters, from that of the outputs."""
        enter, keep, emit, candidate = _split(self._parts)
        length, _, count, width = enter.shape
        squashed = np.tanh(self._cells[1:])
        cell_slope = emit * (1 - squashed * squashed)
        # Each part's slope, which the loop multiplies by the gradient of the cell or the state.
        d_parts = np.empty((length, 2, count, 4, width), enter.dtype)
        d_parts[..., 0, :] = candidate * 2 * enter * (1 - enter)
        d_parts[..., 1, :] = self._cells[:-1] * 2 * keep * (1 - keep)
        d_parts[..., 3, :] = enter * (1 - candidate * candidate)
        d_parts[..., 2, :] = 0
        emit_slope = squashed * 2 * emit * (1 - emit)
        backwards = np.ascontiguousarray(self._parameters.recurrent.swapaxes(1, 2))
        d_state, d_cell = np.zeros_like(enter[0]), np.zeros_like(enter[0])
        for time in reversed(range(length)):
            d_state += d_outputs[:, time]
            d_cell += d_state * cell_slope[time]
            d_parts[time] *= d_cell[:, :, None]
            d_parts[time, :, :, 2] = d_state * emit_slope[time]
            d_cell *= keep[time]
            d_state = d_parts[time].reshape(2, count, -1) @ backwards
        d_summed = d_parts.swapaxes(0, 1).reshape(2, length * count, -1)
        earlier = self._states[:-1].swapaxes(0, 1).reshape(2, length * count, -1)
        gradients = Parameters(
            self._inputs.swapaxes(1, 2) @ d_summed,
            earlier.swapaxes(1, 2) @ d_summed,
            d_summed.sum(1, keepdims=True),
        )
        d_inputs = d_summed @ self._parameters.input.swapaxes(1, 2)
        return d_inputs.reshape(2, length, count, -1), gradients


def _split(parts: Array) -> list[Array]:
    """The input, forget and output gates, and the candidate for the cell."""
    width = parts.shape[-1] // 4
    return [parts[..., start : start + width] for start in range(0, 4 * width, width)]
