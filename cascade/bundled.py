"""The queries, multiqueries and corpora that ship with Cascade."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from cascade.base.errors import CascadeError, Location, unknown
from cascade.base.home import HOME
from cascade.document.reading import parsing
from cascade.files import stand_in

FOLDERS = ("multiqueries", "queries", "corpora")


def _home() -> Path:
    """A cluster's worker uses the client's files, which came with the job."""
    disks = stand_in.current.get()
    return disks.named_in(disks.root, disks.bundled) if disks and disks.bundled else HOME


def holds(path: Path) -> bool:
    """Whether this is one of the bundled files."""
    home, path = _home().resolve(), path.resolve()
    return any(path.is_relative_to(home / folder) for folder in FOLDERS)


def multiqueries() -> dict[str, Path]:
    return {path.stem: path for path in sorted((_home() / "multiqueries").glob("*.xml"))}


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
    if path.exists() and not path.is_dir():
        return path
    if str(name) in multiqueries():
        return multiqueries()[str(name)]
    if path.is_dir():
        message = f"this is a folder; name a query file, as in {path}/NAME.xml"
    elif str(name) == f"{path.stem}.xml" and path.stem in multiqueries():
        message = f"there is no such file; for the bundled multiquery, write {path.stem}"
    elif path.suffix or len(path.parts) > 1:
        return path
    elif Path(f"{name}.xml").is_file():
        message = f"there is no such file; did you mean '{name}.xml'?"
    else:
        nearest = unknown("bundled multiquery", str(name), multiqueries())
        message = f"there is no such file, and it is an {nearest}"
    raise CascadeError(message, Location(str(name)))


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
