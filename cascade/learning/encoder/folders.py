"""Where an encoder's files are on this machine, and which revision they are. No network."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location

CONFIG, TOKENIZER, WEIGHTS = FILES = ("config.json", "tokenizer.json", "model.safetensors")
_DIGEST = "sha256:"


class EncoderName(NamedTuple):
    """What a model file records of its encoder."""

    #: A name on the Hugging Face hub, or the path of a folder.
    name: str
    #: The hub's commit, or a digest of the folder's files.
    revision: str

    @property
    def is_folder(self) -> bool:
        return self.revision.startswith(_DIGEST)


def digest(folder: Path) -> str:
    whole = hashlib.sha256()
    for name in FILES:
        with (folder / name).open("rb") as file:
            whole.update(hashlib.file_digest(file, "sha256").digest())
    return _DIGEST + whole.hexdigest()


def cached(name: str, revision: str | None) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    paths = [try_to_load_from_cache(name, file, revision=revision) for file in FILES]
    return Path(str(paths[0])).parent if all(isinstance(path, str) for path in paths) else None


def folder_of(name: EncoderName, model_file: str) -> Path:
    folder = Path(name.name) if name.is_folder else cached(*name)
    if folder is None:
        raise CascadeError(
            f"its encoder is missing: cascade download {model_file}", Location(model_file)
        )
    return folder
