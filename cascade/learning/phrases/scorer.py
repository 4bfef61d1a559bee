"""The span scorer (after Stern, Andreas and Klein 2017): a softmax for each span of words.

Its classes are chains of labels, and "no phrase". A span is seen by the states at its two ends,
its length, and what the hints say of it.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from cascade.base.spans import Span
from cascade.learning.encoder.encoder import Encoder
from cascade.learning.examples import Chain, Example, Phrases, checked_names
from cascade.learning.network import features
from cascade.learning.network.arrays import (
    Array,
    Dropout,
    Gradients,
    Weights,
    add_to_rows,
    cross_entropy,
    numbered,
    random_matrix,
    zeros,
)
from cascade.learning.network.body import EMBEDDINGS, Body, BodyPass, Input
from cascade.learning.network.features import Vocabulary
from cascade.learning.network.pairs import hidden_layer
from cascade.learning.network.sizes import Size
from cascade.learning.network.starting import Axis
from cascade.learning.phrases.functions import FunctionLabeller

#: What it learned from: phrases that hold no others, trees with one root, or neither.
Shape = Literal["chunks", "trees", "any"]
NO_PHRASE = 0
_NEARLY_ALL = 0.97
_LENGTHS = np.array([1, 2, 3, 4, 5, 7, 10, 15, 25])
_UNHINTED, _CROSSES_A_HINT, _OTHER_HINT = range(3)
#: The spans whose hidden layer is in memory at once.
_SPANS_AT_ONCE = 1024
#: At most about this many of a sentence's unlikely spans are learned from in one pass.
_PLAIN_SPANS = 80


class Spans(NamedTuple):
    """All the spans of a sentence, by length and then from the left."""

    starts: Array
    ends: Array
    lengths: Array
    #: The number of words.
    size: int

    def number(self, start: int, end: int) -> int:
        shorter = end - start - 1
        return shorter * self.size - shorter * (shorter - 1) // 2 + start


@lru_cache(maxsize=128)
def spans_of(size: int) -> Spans:
    starts = np.concatenate([np.arange(count) for count in range(size, 0, -1)])
    lengths = np.repeat(np.arange(1, size + 1), np.arange(size, 0, -1))
    return Spans(starts, starts + lengths, np.searchsorted(_LENGTHS, lengths), size)


class NumericExample(NamedTuple):
    input: Input
    #: For each span: the row of the table of lengths and hints, and the right class.
    kinds: Array
    right: Array
    #: What it teaches the labeller of functions.
    functions: Array


@dataclass
class Scorer:
    body: Body
    #: The classes. The first is empty, for no phrase.
    chains: Sequence[Chain]
    #: The outermost labels of the hints that it was shown.
    hint_labels: Sequence[str]
    shape: Shape
    labeller: FunctionLabeller | None

    @property
    def weights(self) -> Weights:
        return self.body.weights

    def description(self) -> dict[str, Any]:
        functions = self.labeller.seen if self.labeller else {}
        values = self.chains, self.hint_labels, self.shape, functions
        return dict(zip(("chains", "hints", "shape", "functions"), values, strict=True))

    @classmethod
    def described(cls, description: Any, body: Body) -> "Scorer":
        """Read a description. That of format 1 has no functions."""
        chains = [tuple(checked_names(chain)) for chain in description["chains"]]
        seen = description.get("functions") or {}
        functions = {label: checked_names(own) for label, own in seen.items()}
        if not all([*chains[1:], *map(all, chains), *functions.values()]):
            raise ValueError("one of its labels is empty")
        labeller = FunctionLabeller(functions, body.weights) if functions else None
        hints = checked_names(description["hints"])
        return cls(body, chains, hints, description["shape"], labeller)

    @classmethod
    def untrained(
        cls,
        examples: Sequence[Example],
        size: Size,
        random: np.random.Generator,
        encoder: Encoder | None = None,
        start: "Scorer | None" = None,
    ) -> "Scorer":
        """Make a scorer at random. It has the size and the features of the start, if any."""
        if start:
            size = start.body.resized(size)._replace(hidden=len(start.weights["output"]))
        counts = Counter(chain for example in examples for chain in example.phrases.values())
        # A long chain that was seen once is not worth a class.
        chains = [(), *sorted(chain for chain, n in counts.items() if n > 1 or len(chain) == 1)]
        hints = sorted({chain[0] for example in examples for chain in example.hints.values()})
        words = (word for example in examples for word in _word_features(example, bool(hints)))
        seen = (name for word in words for name in word)
        vocabulary = Vocabulary.of(seen, size.fewest, start.body.vocabulary if start else None)
        body = Body.untrained(vocabulary, examples, size, random, encoder)
        weights = body.weights
        weights["ends"] = random_matrix(random, 2 * size.width, 2 * size.hidden)
        weights["lengths"] = zeros(len(_LENGTHS) + 1, size.hidden) - 1
        weights["hints"] = zeros(_OTHER_HINT + 1 + len(hints), size.hidden)
        weights["output"] = random_matrix(random, size.hidden, len(chains), gain=0.5)
        weights["bias"] = zeros(len(chains))
        weights["bias"][NO_PHRASE] = 6
        labeller = FunctionLabeller.untrained(examples, weights, random)
        return cls(body, chains, hints, _shape(examples), labeller)

    def axes(self) -> dict[str, Axis]:
        return {
            EMBEDDINGS: Axis(0, self.body.vocabulary.names),
            "hints": Axis(0, [*range(_OTHER_HINT + 1), *self.hint_labels]),
            "output": Axis(1, self.chains),
            "bias": Axis(0, self.chains),
            **(self.labeller.axes() if self.labeller else {}),
        }

    @cached_property
    def classes(self) -> dict[Chain, int]:
        return numbered(self.chains)

    @cached_property
    def labels(self) -> dict[str, int]:
        return numbered(sorted({label for chain in self.chains for label in chain}))

    @cached_property
    def known_tags(self) -> frozenset[str]:
        return features.tags_among(self.body.vocabulary.names)

    def _features(self, example: Example) -> Array:
        return self.body.vocabulary.sentence(_word_features(example, bool(self.hint_labels)))

    def _kinds(self, example: Example) -> Array:
        spans = spans_of(len(example.forms))
        if not (example.hints and self.hint_labels):
            return spans.lengths
        hints = np.full(len(spans.starts), _UNHINTED)
        for start, end in example.hints:
            hints[crossing(spans, start, end)] = _CROSSES_A_HINT
        for extent, (label, *_) in example.hints.items():
            known = self.hint_labels.index(label) + 1 if label in self.hint_labels else 0
            hints[spans.number(*extent)] = _OTHER_HINT + known
        kinds: Array = hints * len(self.weights["lengths"]) + spans.lengths
        return kinds

    def _kind_table(self) -> Array:
        table: Array = self.weights["hints"][:, None] + self.weights["lengths"]
        return table.reshape(-1, table.shape[2])

    def states(self, examples: Sequence[Example]) -> list[Array]:
        """Read some sentences. Each gets a [word, width], with a row for each of its edges."""
        forms = [example.forms for example in examples]
        return self.body.states(self.body.inputs(forms, list(map(self._features, examples))))

    def functions(self, phrases: Phrases, states: Array) -> dict[Span, str]:
        """Label the functions in a tree over the sentence that has these states."""
        return self.labeller.best(phrases, _between_words(states)) if self.labeller else {}

    def scores(self, example: Example, states: Array) -> Array:
        """[span, class]: by how much each chain is likelier than no phrase, as a logarithm."""
        weights, spans = self.weights, spans_of(len(example.forms))
        ends = _between_words(states) @ weights["ends"] + 1
        kinds, (table, output, bias) = self._kinds(example), self._span_layers
        left, right = ends[:, : len(output)].copy(), ends[:, len(output) :].copy()
        scores = np.empty((len(kinds), len(self.chains)), output.dtype)
        for first in range(0, len(kinds), _SPANS_AT_ONCE):
            some = slice(first, first + _SPANS_AT_ONCE)
            at_start, at_end = left.take(spans.starts[some], 0), right.take(spans.ends[some], 0)
            hidden = hidden_layer(at_start, at_end, table.take(kinds[some], 0))
            np.matmul(hidden, output, out=scores[some])
        scores += bias
        return scores

    @cached_property
    def _span_layers(self) -> tuple[Array, Array, Array]:
        """Once it is trained: the table of kinds, and the output layer less that of no phrase."""
        output, bias = self.weights["output"], self.weights["bias"]
        return self._kind_table(), output - output[:, :1], bias - bias[0]

    def numeric(self, example: Example) -> NumericExample:
        spans = spans_of(len(example.forms))
        right = np.full(len(spans.starts), NO_PHRASE, np.int16)
        for extent, chain in example.phrases.items():
            known = (self.classes.get(part) for part in (chain, chain[:1], chain[-1:]))
            right[spans.number(*extent)] = next(filter(None, known), NO_PHRASE)
        input = Input(self._features(example), example.vectors)
        functions = self.labeller.answers(example) if self.labeller else zeros(0)
        return NumericExample(input, self._kinds(example), right, functions)

    def loss(self, batch: Sequence[NumericExample], dropout: Dropout) -> tuple[float, Gradients]:
        weights = self.weights
        body = BodyPass(weights, [example.input for example in batch], dropout)
        between = _between_words(body.states)
        rows = between.reshape(-1, between.shape[2])
        ends = (rows @ weights["ends"] + 1).reshape(len(between), len(batch), -1)
        total, d_ends, gradients = self._span_loss(batch, ends, dropout)
        d_ends = d_ends.reshape(len(rows), -1)
        gradients["ends"] = rows.T @ d_ends
        d_between = (d_ends @ weights["ends"].T).reshape(between.shape)
        if self.labeller:
            loss, d_more, more = self.labeller.loss(between, [e.functions for e in batch], dropout)
            total, d_between, gradients = total + loss, d_between + d_more, gradients | more
        d_states, width = np.zeros_like(body.states), between.shape[2] // 2
        d_states[:-1, :, :width], d_states[1:, :, width:] = np.split(d_between, 2, axis=2)
        return total, gradients | body.backward(d_states)

    def _span_loss(
        self, batch: Sequence[NumericExample], ends: Array, dropout: Dropout
    ) -> tuple[float, Array, Gradients]:
        """The loss, and the gradients of `ends` and of the layers above them."""
        weights, table, total = self.weights, self._kind_table(), 0.0
        d_ends, d_table = np.zeros_like(ends), np.zeros_like(table)
        d_output, d_bias = np.zeros_like(weights["output"]), np.zeros_like(weights["bias"])
        width = ends.shape[2] // 2
        for number, example in enumerate(batch):
            spans = spans_of(len(example.input.features) - 2)
            chosen, importance = _sample(example, spans, dropout)
            starts, stops, kinds = spans.starts[chosen], spans.ends[chosen], example.kinds[chosen]
            at_start, at_end = ends[starts, number, :width], ends[stops, number, width:]
            hidden = hidden_layer(at_start, at_end, table[kinds])
            logits = hidden @ weights["output"] + weights["bias"]
            loss, d_logits = cross_entropy(logits, example.right[chosen])
            d_logits *= importance
            total += loss
            d_output += hidden.T @ d_logits
            d_bias += d_logits.sum(0)
            d_hidden = d_logits @ weights["output"].T
            d_hidden *= hidden > 0
            add_to_rows(d_ends[:, number, :width], starts, d_hidden * at_end)
            add_to_rows(d_ends[:, number, width:], stops, d_hidden * at_start)
            add_to_rows(d_table, kinds, d_hidden)
        d_table = d_table.reshape(len(weights["hints"]), len(weights["lengths"]), -1)
        gradients: Gradients = {
            "hints": d_table.sum(1),
            "lengths": d_table.sum(0),
            "output": d_output,
            "bias": d_bias,
        }
        return total, d_ends, gradients


def _sample(example: NumericExample, spans: Spans, dropout: Dropout) -> tuple[Array, Array]:
    """The spans to learn from, and how many each stands for.

    Most spans are plainly no phrase, since no phrase begins or ends where they do.
    """
    chances = np.ones(len(example.right), np.float32)
    begins, ends = np.zeros((2, len(example.input.features)), bool)
    is_phrase = example.right != NO_PHRASE
    begins[spans.starts[is_phrase]] = ends[spans.ends[is_phrase]] = True
    is_plain = ~(begins[spans.starts] & ends[spans.ends]) & (spans.ends - spans.starts > 2)
    chances[is_plain] = min(1, _PLAIN_SPANS / len(chances))
    chosen = np.flatnonzero(dropout.random.random(len(chances)) < chances)
    return chosen, 1 / chances[chosen, None]


def crossing(spans: Spans, start: int, end: int) -> Array:
    """Which spans overlap this one without holding it or lying in it."""
    starts, ends = spans.starts, spans.ends
    from_left = (starts < start) & (start < ends) & (ends < end)
    result: Array = from_left | (start < starts) & (starts < end) & (end < ends)
    return result


def _between_words(states: Array) -> Array:
    """For each place: the forward state of the word before it, and the backward of that after."""
    width = states.shape[-1] // 2
    return np.concatenate([states[:-1, ..., :width], states[1:, ..., width:]], -1)


def _word_features(example: Example, has_hints: bool) -> list[tuple[str, ...]]:
    pairs = zip(example.forms, example.pos, strict=True)
    words = [features.of_form(form) + features.of_tag(tag) for form, tag in pairs]
    if not has_hints:
        return words
    hints = features.of_hints(example.hints, len(words))
    return [word + hint for word, hint in zip(words, hints, strict=True)]


def _shape(examples: Sequence[Example]) -> Shape:
    if all(_is_flat(example.phrases) for example in examples):
        return "chunks"
    rooted = sum((0, len(example.forms)) in example.phrases for example in examples)
    return "trees" if rooted >= _NEARLY_ALL * len(examples) else "any"


def _is_flat(phrases: Phrases) -> bool:
    covered = [at for start, end in phrases for at in range(start, end)]
    return len(covered) == len(set(covered)) and all(len(chain) == 1 for chain in phrases.values())
