"""The errors of reading an encoder's files."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cascade.base.errors import CascadeError, Location


class DamagedError(CascadeError):
    """A file is not as it was written, so another copy of it would help."""


def damaged(path: Path, cause: object) -> DamagedError:
    remedy = "copy it again, or if it is from the hub, repeat `cascade download`"
    return DamagedError(f"this file is damaged ({cause}); {remedy}", Location(str(path)))


@contextmanager
def reading(path: Path, *signs_of_damage: type[Exception]) -> Iterator[None]:
    """Turn the exceptions of reading a file into errors that name it."""
    try:
        yield
    except OSError as error:
        message = f"cannot be read: {error.strerror or error}"
        raise CascadeError(message, Location(str(path))) from None
    except signs_of_damage as error:
        raise damaged(path, error) from None
