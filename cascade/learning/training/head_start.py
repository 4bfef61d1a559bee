"""What learning begins with, besides the examples: an encoder, a model, or both."""

from collections.abc import Sequence
from typing import NamedTuple

from cascade.learning.encoder.encoder import Encoder
from cascade.learning.examples import KINDS, Example
from cascade.learning.model import Model
from cascade.learning.training.scores import DEPHEAD, score

_MOST_TRIED = 40
#: The percentage of tags, heads or phrases that a model gets right in a language that it knows.
_FAMILIAR = 60


class HeadStart(NamedTuple):
    #: If the model has an encoder, this must be it.
    encoder: Encoder | None = None
    #: It has no parts if there is none to start from.
    model: Model = Model.of()

    def knows_language_of(self, examples: Sequence[Example]) -> bool:
        """Try the model on some examples. If they have nothing that it gives, say yes."""
        found = score(self.model, examples[:: 1 + len(examples) // _MOST_TRIED])
        shares = [found.phrases, *map(found.tags.get, (*KINDS, DEPHEAD))]
        return max((share for share in shares if share is not None), default=100) >= _FAMILIAR


FROM_NOTHING = HeadStart()
