"""An encoder's `config.json`: its sizes, and whether its architecture is one that we can run."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from cascade.base.errors import CascadeError, Location, located, shortened
from cascade.learning.encoder.damage import damaged, reading

#: The settings that choose an architecture: the value that is meant without one, and those we run.
_CHOICES: dict[str, tuple[object, tuple[object, ...]]] = {
    "model_type": (None, ("xlm-roberta", "roberta", "camembert", "bert")),
    "hidden_act": ("gelu", ("gelu", "gelu_new", "gelu_pytorch_tanh")),
    "position_embedding_type": ("absolute", ("absolute",)),
    "is_decoder": (False, (False,)),
}
_FEWEST_POSITIONS = 8


class Config(NamedTuple):
    width: int
    #: The width inside a layer's feed-forward part.
    inner_width: int
    heads: int
    layers: int
    #: The number of rows in the tables of pieces, of positions and of segment types.
    pieces: int
    positions: int
    segment_types: int
    #: The row for a sequence's first piece in the table of positions.
    first_position: int
    #: What layer normalization adds to the variance.
    epsilon: float

    @property
    def window(self) -> int:
        """The most pieces in a sequence, with the marks of its start and end."""
        return self.positions - self.first_position


def read_config(path: Path) -> Config:
    with reading(path, ValueError, RecursionError):
        settings = json.loads(path.read_bytes())
    if not isinstance(settings, dict):
        raise damaged(path, "it holds no JSON object")
    with located(Location(str(path))):
        return _checked(settings)


def _checked(settings: dict[str, Any]) -> Config:
    def refusal(key: str, wanted: str) -> CascadeError:
        found = shortened(json.dumps(settings[key])) if key in settings else "missing"
        return CascadeError(f"{key} is {found}, but Cascade needs {wanted}")

    def number(key: str, default: int | None = None, least: int = 1) -> int:
        value = settings.get(key, default)
        if type(value) is not int or value < least:
            raise refusal(key, f"a whole number from {least} up")
        return value

    for key, (default, supported) in _CHOICES.items():
        if settings.get(key, default) not in supported:
            raise refusal(key, " or ".join(map(json.dumps, supported)))
    epsilon = settings.get("layer_norm_eps", 1e-12)
    if not isinstance(epsilon, float) or not 0 < epsilon < 1:
        raise refusal("layer_norm_eps", "a number between 0 and 1")
    width, heads = number("hidden_size"), number("num_attention_heads")
    if width % heads:
        raise refusal("num_attention_heads", f"a divisor of hidden_size, which is {width}")
    # RoBERTa and its kin count positions from the one after the padding's number.
    first = 0 if settings["model_type"] == "bert" else number("pad_token_id", 1, least=0) + 1
    return Config(
        width=width,
        inner_width=number("intermediate_size"),
        heads=heads,
        layers=number("num_hidden_layers"),
        pieces=number("vocab_size"),
        positions=number("max_position_embeddings", least=first + _FEWEST_POSITIONS),
        segment_types=number("type_vocab_size", 2),
        first_position=first,
        epsilon=epsilon,
    )
