"""The model beside a store, and the program that runs it after the rules."""

import json
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile, ZipInfo

from cascade.base.errors import Location
from cascade.multiquery.interpreter import Machine, Program
from cascade.query.declarations import build
from cascade.query.models import NamedModel
from cascade.query.source import Loading, Source
from cascade.steps.base import Step
from cascade.steps.phrases.parse import Parse
from cascade.steps.words.tag import Tag

#: The `Training` is a member of the model's own zip archive, so that one write replaces both.
_MEMBER = "training.json"


class Training(NamedTuple):
    """What a model was learned from."""

    trees: int
    rules_digest: str


@dataclass(frozen=True, eq=False)
class LearnedModel:
    """A model, as a program that runs it after the rules."""

    program: Program
    #: None if its file does not say.
    training: Training | None


@dataclass
class _Hinting:
    """Gives the first analysis of the rules. If they fail, the model has the bare sentence."""

    rules: Program
    location: Location

    def steer(self, machine: Machine) -> None:
        Machine(self.rules, machine.document).first_analysis()


def model_path(store: Path) -> Path:
    return Path(f"{store}.model")


def with_training(model: bytes, training: Training) -> bytes:
    """Add to a model's file what it was learned from."""
    file = BytesIO(model)
    with ZipFile(file, "a") as archive:
        archive.writestr(ZipInfo(_MEMBER), json.dumps(training._asdict()))
    return file.getvalue()


def _read_training(path: Path) -> Training | None:
    try:
        with ZipFile(path) as archive:
            return Training(**json.loads(archive.read(_MEMBER)))
    except (BadZipFile, KeyError, ValueError, TypeError):
        return None


def read_learned(path: Path, rules: Program) -> LearnedModel:
    named, steps = NamedModel(path.name, path), list[Step]()
    place, loading = path.with_name("<learned>"), Loading()
    if named.model.tagger and named.model.tagger.tags:
        steps.append(build(Tag, Source.parse("<tag/>", place, loading), model=named))
    if named.model.scorer:
        source = Source.parse("<parse/>", place, loading)
        steps.append(build(Parse, source, model=named, given="hint"))
    program = Program([_Hinting(rules, Location(str(path))), *steps], {}, has_view=rules.has_view)
    return LearnedModel(program, _read_training(path))
