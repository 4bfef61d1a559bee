"""Standard output and error, the same on every system."""

import io
import sys


def use_utf8() -> None:
    """Windows gives a redirected stream a code page, which lacks most letters, and CR LF."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file's name may hold bytes that are no text.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
