"""Getting the encoder that a user names. Only `fetch` reaches the network."""

import errno
import os
import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from cascade.base.errors import CascadeError, Location, on_one_line
from cascade.learning.encoder import folders
from cascade.learning.encoder.config import read_config
from cascade.learning.encoder.damage import DamagedError
from cascade.learning.encoder.folders import CONFIG, FILES, TOKENIZER, WEIGHTS, EncoderName
from cascade.learning.encoder.pieces import read_tokenizer
from cascade.learning.encoder.tensors import Tensors

#: For each file, a quick way to read it, which fails if it is damaged or of another architecture.
_CHECKS: dict[str, Callable[[Path], object]] = {
    CONFIG: read_config,
    TOKENIZER: read_tokenizer,
    WEIGHTS: Tensors,
}


def find(name: str) -> EncoderName:
    """Identify an encoder that is on this machine: a folder, or a name in the hub's cache."""
    folders.require_libraries()
    if Path(name).is_dir():
        folder = Path(os.path.abspath(name))  # noqa: PTH100 (a link keeps its name, and ".." goes)
        found = EncoderName(str(folder), folders.digest(folder))
    elif snapshot := folders.cached(_hub_name(name), None):
        folder, found = snapshot, EncoderName(name, snapshot.name)
    else:
        command = f"cascade download {shlex.quote(name)}"
        raise CascadeError(f"the encoder {name} is not on this machine; run: {command}")
    for file, check in _CHECKS.items():
        check(folder / file)
    return found


def fetch(name: str, revision: str | None, say: Callable[[str], None]) -> EncoderName:
    """Identify an encoder, and download those of its files that are missing or damaged.

    The revision is one that a model records. If it is a folder's, there is nothing to download,
    and it is left to `open_encoder`, which knows where the model is, to look for the folder.
    """
    folders.require_libraries()
    if revision is not None:
        if (recorded := EncoderName(name, revision)).is_folder:
            return recorded
        folders.require_hub_revision(recorded)
    elif Path(name).is_dir():
        return find(name)
    if folder := folders.cached(_hub_name(name), revision):
        revision = folder.name
    if needed := [file for file in FILES if not _is_whole(name, revision, file)]:
        _download(name, revision, needed, say)
    return EncoderName(name, revision) if revision else find(name)


def _hub_name(name: str) -> str:
    if not folders.is_hub_name(name):
        message = "an encoder is a folder, or a name on the hub such as FacebookAI/xlm-roberta-base"
        raise CascadeError(f"there is no such folder; {message}", Location(name))
    return name


def _is_whole(name: str, revision: str | None, file: str) -> bool:
    if (path := folders.cached_file(name, revision, file)) is None:
        return False
    try:
        _CHECKS[file](path)
    except DamagedError:
        return False
    return True


def _download(
    name: str, revision: str | None, files: Sequence[str], say: Callable[[str], None]
) -> None:
    """Download and check each file in turn, so that a wrong architecture is refused early."""
    import huggingface_hub as hub

    size = 0
    for file in files:
        with _asking_hub(name, revision, file):
            url = hub.hf_hub_url(name, file, revision=revision)
            size += hub.get_hf_file_metadata(url).size or 0
    say(f"downloading {name} ({_in_units(size)}) to {hub.constants.HF_HUB_CACHE}")
    for number, file in enumerate(files, 1):
        say(f"file {number} of {len(files)}: {file}")  # on a terminal, the library adds a bar
        is_damaged = folders.cached_file(name, revision, file) is not None
        with _asking_hub(name, revision, file):
            path = hub.hf_hub_download(name, file, revision=revision, force_download=is_damaged)
        _CHECKS[file](Path(path))


def _in_units(size: int) -> str:
    return f"{size / 1e9:.1f} GB" if size >= 1e9 else f"{max(size / 1e6, 1):.0f} MB"


@contextmanager
def _asking_hub(name: str, revision: str | None, file: str) -> Iterator[None]:
    """Turn the failures of a request into errors that say what to do."""
    from huggingface_hub import errors

    try:
        yield
    except Exception as error:  # the HTTP library, and so its errors, differ between versions
        if isinstance(error, errors.GatedRepoError):
            cause = "its owner restricts it; ask for access on the hub, and set HF_TOKEN"
        elif isinstance(error, errors.RepositoryNotFoundError):
            cause = "there is no such folder here, and no public model of that name on the hub"
        elif isinstance(error, errors.RevisionNotFoundError):
            cause = f"the hub has no revision {revision or 'main'} of it"
        elif isinstance(error, errors.HfHubHTTPError) and error.response.status_code == 404:
            cause = f"it {folders.lacking(file)}"
        elif isinstance(error, OSError) and (error.filename or error.errno == errno.ENOSPC):
            cause = f"{error.strerror}; HF_HOME names the folder for downloads"
        else:
            reason = on_one_line(str(error)) or type(error).__name__
            cause = f"the request to the hub failed ({reason}); check the network, and try again"
        raise CascadeError(f"cannot download the encoder {name}: {cause}") from None
