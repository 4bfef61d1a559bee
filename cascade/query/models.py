"""A setting that names a model. numpy is imported only when a query has one."""

from pathlib import Path
from typing import TYPE_CHECKING, Self

from cascade.base.errors import CascadeError, unknown
from cascade.base.home import MODELS
from cascade.files import stand_in
from cascade.files.reading import named_in
from cascade.query.source import Source

if TYPE_CHECKING:
    from cascade.learning.dependencies.attacher import Attacher
    from cascade.learning.phrases.scorer import Scorer
    from cascade.learning.tags.tagger import Tagger


def _bundled_folder() -> Path:
    """A cluster's worker uses the client's models, which came with the job."""
    disks = stand_in.current.get()
    return disks.named_in(disks.root, disks.models) if disks and disks.models else MODELS


def bundled_model(name: str) -> Path:
    models = {path.stem: path for path in sorted(_bundled_folder().glob("*.model"))}
    if name not in models:
        raise CascadeError(f"{unknown('bundled model', name, models)}; or name a file")
    return models[name]


def is_bundled_name(name: str, folder: Path) -> bool:
    return name.isalnum() and not named_in(folder, name).is_file()


def model_path(name: str) -> Path:
    """Find the model that is named on the command line, or in a script."""
    return bundled_model(name) if is_bundled_name(name, Path()) else Path(name)


class NamedModel:
    def __init__(self, name: str, path: Path) -> None:
        from cascade.learning.model import Model

        self.name = name
        self.model: Model = Model.read(path)

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        path = bundled_model(text) if is_bundled_name(text, source.folder) else source.path(text)
        made, key = source.file.loading.made, (cls, path.resolve())
        if key not in made:
            made[key] = cls(text, path)
        named: Self = made[key]
        return named

    @property
    def tagger(self) -> "Tagger":
        if self.model.tagger is None:
            raise CascadeError(f"the model '{self.name}' was learned from words without tags")
        return self.model.tagger

    @property
    def attacher(self) -> "Attacher":
        if self.model.attacher is None:
            raise CascadeError(f"the model '{self.name}' was learned from words without heads")
        return self.model.attacher

    @property
    def scorer(self) -> "Scorer":
        if self.model.scorer is None:
            raise CascadeError(f"the model '{self.name}' was learned from words without phrases")
        return self.model.scorer
