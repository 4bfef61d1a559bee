"""Where the bundled files are, and what messages call them."""

import os
from functools import lru_cache
from pathlib import Path

PACKAGE = Path(__file__).parent.parent
#: A wheel holds the examples inside the package, a checkout beside it.
HOME = PACKAGE / "examples" if (PACKAGE / "examples").is_dir() else PACKAGE.parent
MODELS = PACKAGE / "models"
_FOLDERS = (HOME / "multiqueries", HOME / "queries", MODELS)


@lru_cache(maxsize=1024)
def short_name(file: str) -> str:
    """A bundled file by its folder and name, as in queries/a.xml. Any other file as it is."""
    path = Path(os.path.normpath(file))
    for folder in _FOLDERS:
        if path.is_relative_to(folder):
            return path.relative_to(folder.parent).as_posix()
    return file
