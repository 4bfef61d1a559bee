"""Models that tag words and score phrases. Sequences go in and scores come out; no XML."""

import os


def _import_numpy_with_one_thread() -> None:
    """Its threads gain nothing on matrices this small, and would fight with --jobs."""
    names = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
    unset = [name for name in names if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        import numpy  # noqa: F401
    finally:
        for name in unset:
            del os.environ[name]


_import_numpy_with_one_thread()
