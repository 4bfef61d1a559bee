"""On a cluster's worker, a folder stands for the client's disks, whichever system each runs."""

import os
import re
from contextvars import ContextVar
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import NamedTuple


class StandIn(NamedTuple):
    root: Path
    #: Whether the client writes paths as Windows does.
    for_windows: bool
    #: Where the client has the bundled queries.
    bundled: str | None = None
    #: Where the client has the bundled models.
    models: str | None = None

    def named_in(self, folder: Path, name: str) -> Path:
        """The copy of the file that the client would find by this name, from a copied folder."""
        path = PureWindowsPath(name) if self.for_windows else PurePosixPath(name)
        if path.drive or (path.root and not self.for_windows):
            disk = self.root / ("disk" + re.sub(r"\W", "-", path.drive.lower()))
        else:
            disk = self.root / folder.relative_to(self.root).parts[0]
        parts = path.parts[1:] if path.anchor else folder.relative_to(disk).parts + path.parts
        # From a root, ".." cannot climb out of the disk.
        return disk.joinpath(*Path(os.path.normpath(Path(os.sep, *parts))).parts[1:])


current: ContextVar[StandIn | None] = ContextVar("stand_in", default=None)
