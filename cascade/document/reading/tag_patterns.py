"""Parts of regular expressions that find markup in XML text. Compile them with `re.S`."""

import re
from collections.abc import Iterable

COMMENT_OR_PI = r"<!--.*?-->|<\?.*?\?>"
#: What may look like markup inside, but is not.
OPAQUE = rf"<!\[CDATA\[.*?]]>|{COMMENT_OR_PI}"
QUOTED = r""""[^"]*+"|'[^']*+'"""
#: The rest of a tag, up to its `>`.
IN_TAG = rf"""(?:[^<>"']++|{QUOTED})*+"""
PREFIX = r"(?:[^\s<>:/]++:)?"
TAG = re.compile(f"<{IN_TAG}>")


def tag_name(local_names: Iterable[str]) -> str:
    """Match the whole name in a tag, if it is one of these with any prefix or none."""
    return rf"{PREFIX}(?:{'|'.join(map(re.escape, local_names))})(?=[\s/>])"
