"""expat knows only the names of XML's fourth edition, so it is given the others in disguise.

A character becomes a sign that expat allows in the same places, and then its number. Different
names stay different and lines stay as they are, so expat finds the same faults as libxml2.
"""

import re
from functools import lru_cache

_START_SIGN, _INNER_SIGN = "\u9fa5", "\u3035"
#: The fifth edition's name characters, less the common letters that the fourth has too.
_DOUBTFUL = re.compile(
    "[\u0132-\u037d\u037f-\u03ab\u03cf-\u040f\u0450-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\u4dff\u9fa5-\uabff\ud7a4-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
    "\U00010000-\U000effff]+"
)
_NEVER_FIRST = re.compile("[\u0300-\u036f\u203f\u2040]")
_DISGUISED = re.compile(f"[{_START_SIGN}{_INNER_SIGN}](0[0-9a-e][0-9a-f]{{4}})")


def disguised(xml: str) -> str:
    """For expat to read."""
    if xml.isascii():
        return xml
    return _DOUBTFUL.sub(lambda found: "".join(map(_disguise, found[0])), xml)


def revealed(text: str) -> str:
    """A name or a value from expat, as it was written."""
    if text.isascii():
        return text
    return _DISGUISED.sub(lambda found: chr(int(found[1], 16)), text)


@lru_cache(maxsize=4096)
def _disguise(character: str) -> str:
    sign = _INNER_SIGN if _NEVER_FIRST.match(character) else _START_SIGN
    return f"{sign}{ord(character):06x}"
