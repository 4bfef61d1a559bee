"""The model beside a store, and what it records of its training."""

import glob
import json
from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile, ZipInfo

from cascade.base.memo import Memo
from cascade.files import writing
from cascade.multiquery.interpreter import Program
from cascade.query.models import NamedModel
from cascade.treebank.analyses.rules import Rules
from cascade.treebank.background.corpus_layers import Layers
from cascade.treebank.background.programs import layers_given_by, program_for
from cascade.treebank.trees.layers import Layer

#: The `Training` is a member of the model's own zip archive, so that one write replaces both.
_MEMBER, _MOST_BYTES = "training.json", 100_000


class Training(NamedTuple):
    """What a model was learned from."""

    #: The accepted ones.
    trees: int = 0
    #: None if the model is to be learned again, whatever the rules are.
    rules_digest: str | None = None
    #: The trees that were taken from the corpus itself.
    corpus_trees: int = 0
    corpus_digest: str = ""
    start: str | None = None
    encoder: str | None = None
    start_digest: str = ""
    #: The layers that it is to give, while the start gives the others. None for all that it has.
    layers: Sequence[Layer] | None = None


class LearnedModel:
    """The model beside a store together with its start, if any. Each gives some of the layers."""

    def __init__(
        self,
        own: NamedModel | None,
        training: Training,
        start: NamedModel | None,
        wanted: Layers,
        rules: Rules,
    ) -> None:
        """The start gives only layers that are `wanted`, or that annotators have taken up."""
        self.training = training
        self._models: dict[Layer, NamedModel] = {}
        learned = layers_given_by(own.model) if own else Layers()
        if start:
            self._models |= dict.fromkeys(layers_given_by(start.model) & (wanted | learned), start)
        if own:
            chosen = learned if training.layers is None else learned.intersection(training.layers)
            self._models |= dict.fromkeys(chosen, own)
        self.layers = frozenset(self._models)
        #: Whether all of them come from the start.
        self.is_start = own not in self._models.values()
        self._programs = Memo[Layers, Program](
            lambda layers: program_for(rules, {layer: self._models[layer] for layer in layers})
        )

    def program(self, layers: Layers) -> Program:
        """Give the program that adds these of its layers."""
        return self._programs[layers]


def model_path(store: Path) -> Path:
    return Path(f"{store}.model")


def write_model(path: Path, model: bytes, training: Training) -> None:
    """Write a model's file, whole or not at all, with what it was learned from."""
    file = BytesIO()
    with ZipFile(BytesIO(model)) as old, ZipFile(file, "w") as new:
        for member in old.infolist():
            if member.filename != _MEMBER:
                new.writestr(member, old.read(member))
        new.writestr(ZipInfo(_MEMBER), json.dumps(training._asdict()))
    writing.write_bytes(path, [file.getvalue()])


def remove_unfinished(path: Path) -> None:
    """Remove the partial files of processes that were killed while they wrote this model."""
    path = path.resolve()
    with suppress(OSError):
        for partial in path.parent.glob(f".{glob.escape(path.name[:100])}.????????.part"):
            partial.unlink()


def read_training(path: Path) -> Training:
    """Read what a model's file says of its training. One that is absent or silent says nothing."""
    try:
        with ZipFile(path) as archive, archive.open(_MEMBER) as member:
            return Training(**json.loads(member.read(_MOST_BYTES)))
    except Exception:  # reading the model itself says what is wrong with it
        return Training()
