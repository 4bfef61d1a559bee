"""The queries, multiqueries and corpora that ship with Cascade."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from cascade.document import parsing
from cascade.errors import CascadeError, Location, unknown

FOLDERS = ("multiqueries", "queries", "corpora")
_PACKAGE = Path(__file__).parent
#: A wheel holds them inside the package, a checkout beside it.
HOME = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent


def multiqueries() -> dict[str, Path]:
    return {path.stem: path for path in sorted((HOME / "multiqueries").glob("*.xml"))}


def descriptions() -> Iterator[tuple[str, str, str]]:
    """Each bundled multiquery's name, what it gives, and what it takes."""
    for name, path in multiqueries().items():
        root = parsing.read(path)
        yield (
            name,
            " ".join(root.get("name", "").split()),
            " ".join(root.get("expects", "").split()),
        )


def find(name: str | Path) -> Path:
    """A query file, or else the bundled multiquery of that name."""
    path = Path(name)
    if path.suffix or len(path.parts) > 1 or (path.exists() and not path.is_dir()):
        return path
    if str(name) not in multiqueries():
        message = unknown("bundled multiquery", str(name), multiqueries())
        raise CascadeError(f"there is no such file, and it is an {message}", Location(str(name)))
    return multiqueries()[str(name)]


def copy_to(folder: Path) -> int:
    """Copy everything out, and count the files. Nothing is ever overwritten."""
    files = [path for name in FOLDERS for path in (HOME / name).rglob("*") if path.is_file()]
    copies = {folder / path.relative_to(HOME): path for path in files}
    for copy, original in copies.items():
        if copy.exists() and (copy.is_dir() or copy.read_bytes() != original.read_bytes()):
            message = "already exists and differs, so nothing was copied; name another folder"
            raise CascadeError(message, Location(str(copy)))
    for copy, original in copies.items():
        if not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, copy)
    return len(copies)
