"""The tagger and the attacher as one network, which learns all the columns of words together."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from cascade.learning.dependencies import attacher
from cascade.learning.examples import Example
from cascade.learning.network.arrays import Dropout, Gradients, Weights
from cascade.learning.network.body import BodyPass, Input
from cascade.learning.network.starting import Axis
from cascade.learning.tags import tagger

T = TypeVar("T")


class NumericExample(NamedTuple):
    input: Input
    values: tagger.Answers
    #: None if the sentence has no heads.
    arcs: attacher.Answers | None


class ColumnNetwork(NamedTuple):
    tagger: tagger.Tagger
    attacher: attacher.Attacher | None

    @property
    def weights(self) -> Weights:
        return self.tagger.weights | _of_attacher(self.attacher.weights if self.attacher else {})

    def axes(self) -> dict[str, Axis]:
        return self.tagger.axes() | _of_attacher(self.attacher.axes() if self.attacher else {})

    def numeric(self, example: Example) -> NumericExample:
        arcs = self.attacher.answers(example) if self.attacher and example.heads else None
        input = Input(self.tagger.features(example.forms), example.vectors)
        return NumericExample(input, self.tagger.answers(example), arcs)

    def loss(self, batch: Sequence[NumericExample], dropout: Dropout) -> tuple[float, Gradients]:
        body = BodyPass(self.tagger.weights, [example.input for example in batch], dropout)
        values = [example.values for example in batch]
        total, d_states, gradients = self.tagger.loss(body.states, values, dropout.size.tag_weight)
        arcs = {number: each.arcs for number, each in enumerate(batch) if each.arcs}
        if self.attacher and arcs:
            some = slice(max(body.lengths[number] for number in arcs)), list(arcs)
            tags = [batch[number].values.tags for number in arcs]
            loss, d_some, own = self.attacher.loss(
                body.states[some], tags, [*arcs.values()], dropout
            )
            d_states[some] += d_some
            total += loss
            gradients |= _of_attacher(own)
        return total, gradients | body.backward(d_states)


def _of_attacher(named: dict[str, T]) -> dict[str, T]:
    """Keep the names of the attacher's arrays apart from those of the tagger's."""
    return {f"attacher/{name}": value for name, value in named.items()}
