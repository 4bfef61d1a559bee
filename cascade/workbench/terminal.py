"""Text from a corpus, made safe for a terminal."""

import re

#: Controls, the characters that reorder a line, and the undecodable bytes of a file's name.
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With each character that a terminal would obey spelt out, as in `\\x9b`."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)
