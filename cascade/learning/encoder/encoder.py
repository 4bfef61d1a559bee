"""A vector for each word of a sentence, from a pretrained encoder."""

from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path

import numpy as np

from cascade.learning.encoder.config import read_config
from cascade.learning.encoder.folders import CONFIG, TOKENIZER, WEIGHTS, EncoderName, folder_of
from cascade.learning.encoder.pieces import Pieces
from cascade.learning.encoder.tensors import Tensors
from cascade.learning.encoder.transformer import Transformer
from cascade.learning.encoder.windows import windows
from cascade.learning.network.arrays import Array

__all__ = ["Encoder", "EncoderName", "open_encoder"]

_Words = tuple[str, ...]
#: Several steps ask about the same sentences in turn, so the vectors of so many words are kept.
_RECENT_WORDS = 50_000
#: About how many pieces go through the layers together. More would only take more memory.
_BATCH_PIECES = 1024


class Encoder:
    def __init__(self, name: EncoderName, folder: Path) -> None:
        self.name, self.folder = name, folder
        self._config = read_config(folder / CONFIG)
        self._tensors = Tensors(folder / WEIGHTS)
        self.width = self._config.width
        self._recent: OrderedDict[_Words, Array] = OrderedDict()
        self._recent_words = 0

    @cached_property
    def _pieces(self) -> Pieces:
        return Pieces(self.folder / TOKENIZER, self._config.pieces)

    @cached_property
    def _transformer(self) -> Transformer:
        return Transformer(self._config, self._tensors)

    def vectors(
        self,
        sentences: Sequence[Sequence[str]],
        on_progress: Callable[[float], None] = lambda share: None,
    ) -> list[Array]:
        """Give each sentence a read-only float16 [word, width]. Progress goes from 0 to 1."""
        asked = [tuple(sentence) for sentence in sentences]
        found = {words: self._recent[words] for words in asked if words in self._recent}
        found[()] = np.zeros((0, self.width), np.float16)
        new = [words for words in dict.fromkeys(asked) if words not in found]
        done, total = 0, sum(map(len, new))
        for words, vectors in zip(new, self.encoded(new), strict=True):
            found[words] = vectors
            self._remember(words, vectors)
            done += len(words)
            on_progress(done / total)
        return [found[words] for words in asked]

    def _remember(self, words: _Words, vectors: Array) -> None:
        """Keep a sentence's vectors, and forget the oldest. A `Memo` would forget all at once."""
        vectors.flags.writeable = False
        self._recent[words] = vectors
        self._recent_words += len(words)
        while self._recent_words > _RECENT_WORDS:
            self._recent_words -= len(self._recent.popitem(last=False)[0])

    def encoded(self, sentences: Sequence[Sequence[str]]) -> Iterator[Array]:
        """Yield each sentence's vectors. A word's is the mean of the states of its pieces."""
        if not sentences:
            return
        pieces, size = self._pieces, self._config.window - 2
        cut = [[pieces.of[word] for word in words] for words in sentences]
        states = self._states(
            [pieces.start, *row[read.start : read.stop], pieces.end]
            for row in (list(chain.from_iterable(words)) for words in cut)
            for read, _ in windows(len(row), size)
        )
        for words in cut:
            counts = np.array([len(word) for word in words])
            parts = [
                next(states)[1 + used.start - read.start :][: len(used)]
                for read, used in windows(int(counts.sum()), size)
            ]
            sums = np.add.reduceat(np.concatenate(parts), counts.cumsum() - counts)
            yield (sums / counts[:, None]).astype(np.float16)

    def _states(self, sequences: Iterable[list[int]]) -> Iterator[Array]:
        """Yield the states of each sequence's pieces, working a batch at a time."""
        batch, size = [], 0
        for sequence in sequences:
            batch.append(sequence)
            size += len(sequence)
            if size >= _BATCH_PIECES:
                yield from self._transformer.states(batch)
                batch, size = [], 0
        if batch:
            yield from self._transformer.states(batch)


_opened: dict[EncoderName, Encoder] = {}


def open_encoder(name: EncoderName, model_file: str) -> Encoder:
    """Find the encoder that a model file names, on this machine. A process has one of each."""
    if name not in _opened:
        _opened[name] = Encoder(name, folder_of(name, model_file))
    return _opened[name]
