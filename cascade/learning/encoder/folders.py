"""Where an encoder's files are on this machine, and which revision they are. No network."""

import hashlib
import re
import shlex
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, located
from cascade.base.home import MODELS
from cascade.files.reading import is_share
from cascade.learning.encoder.damage import reading

CONFIG, TOKENIZER, WEIGHTS = FILES = ("config.json", "tokenizer.json", "model.safetensors")
_LIBRARIES = ("huggingface_hub", "safetensors", "tokenizers")
_DIGEST = "sha256:"
_COMMIT = re.compile("[0-9a-f]{40}")


class EncoderName(NamedTuple):
    """What a model file records of its encoder."""

    #: A name on the Hugging Face hub, or the absolute path of a folder.
    name: str
    #: The hub's commit, or a digest of the folder's files.
    revision: str

    @property
    def is_folder(self) -> bool:
        return self.revision.startswith(_DIGEST)


def require_libraries() -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise CascadeError("an encoder needs more libraries: pip install 'cascade-xml[encoder]'")


def is_hub_name(name: str) -> bool:
    from huggingface_hub.errors import HFValidationError
    from huggingface_hub.utils import validate_repo_id  # type: ignore[attr-defined]

    try:
        validate_repo_id(name)
    except HFValidationError:
        return False
    return True


def require_hub_revision(name: EncoderName) -> None:
    """Refuse what only a damaged model records. The hub's library would make a path of it."""
    if not (is_hub_name(name.name) and _COMMIT.fullmatch(name.revision)):
        message = f"the model is damaged: {name.name!r} at {name.revision!r} names no encoder"
        raise CascadeError(message)


def lacking(file: str) -> str:
    """Say that an encoder lacks one of its files."""
    if file == WEIGHTS:
        return f"has no {file}; Cascade reads no other weights, as pytorch_model.bin can run code"
    return f"has no {file}; an encoder has {CONFIG}, {TOKENIZER} and {WEIGHTS}"


def digest(folder: Path) -> str:
    """Compute the revision of a folder from the content of its three files."""
    whole = hashlib.sha256()
    for name in FILES:
        with reading(folder / name):
            if not (folder / name).is_file():
                raise CascadeError(f"this folder {lacking(name)}", Location(str(folder)))
            with (folder / name).open("rb") as file:
                whole.update(hashlib.file_digest(file, "sha256").digest())
    return _DIGEST + whole.hexdigest()


def cached_file(name: str, revision: str | None, file: str) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    path = try_to_load_from_cache(name, file, revision=revision)
    return Path(path) if isinstance(path, str) else None


def cached(name: str, revision: str | None) -> Path | None:
    """Find the folder in the hub's cache that has all the files. Its name is the commit.

    Without a revision it is that of the main branch, or else the one that was downloaded last.
    """
    paths = [path for file in FILES if (path := cached_file(name, revision, file))]
    if len(paths) == len(FILES):
        return paths[0].parent
    others = () if revision else (cached(name, commit) for commit in _cached_commits(name))
    return next(filter(None, others), None)


def _cached_commits(name: str) -> list[str]:
    """List an encoder's commits in the cache, newest first, also those that no branch names."""
    from huggingface_hub.constants import HF_HUB_CACHE

    snapshots = Path(HF_HUB_CACHE, "--".join(["models", *name.split("/")])).glob("snapshots/*")
    return [path.name for path in sorted(snapshots, key=lambda path: -path.stat().st_mtime)]


def folder_of(name: EncoderName, model_file: str) -> Path:
    """Find the files of the very revision that a model was learned with."""
    with located(Location(model_file)):
        require_libraries()
        return (_own_folder if name.is_folder else _downloaded)(name, Path(model_file))


def _downloaded(name: EncoderName, model: Path) -> Path:
    require_hub_revision(name)
    if folder := cached(*name):
        return folder
    problem = "which is not on this machine"
    if other := cached(name.name, None):
        problem = f"in revision {name.revision[:10]}, but this machine has {other.name[:10]}"
    command = (
        f"cascade download {shlex.quote(model.stem if model.parent == MODELS else str(model))}"
    )
    raise CascadeError(f"this model needs the encoder {name.name}, {problem}; run: {command}")


def _own_folder(name: EncoderName, model: Path) -> Path:
    """Look beside the model, and then where the folder was when the model was learned."""
    short = PureWindowsPath(name.name).name  # it may have been learned on any system
    places = [model.parent / short] + ([] if is_share(name.name) else [Path(name.name)])
    problem = f"this model needs the encoder in the folder {name.name}, which is not there"
    for folder in filter(_is_folder, dict.fromkeys(place.absolute() for place in places)):
        try:
            if digest(folder) == name.revision:
                return folder
            problem = f"this model was learned with another revision of the encoder in {folder}"
        except CascadeError as error:
            problem = f"this model needs the encoder in {error}"
    remedy = f"put the folder '{short}' that it was learned with beside it, or learn it again"
    raise CascadeError(f"{problem}; {remedy}")


def _is_folder(path: Path) -> bool:
    with suppress(OSError):  # the path may be too long, or in another user's home
        return path.is_dir()
    return False
