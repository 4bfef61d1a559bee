"""Characters that need care: those with several forms, and those that a notation cannot hold."""

import re
import unicodedata
from functools import partial

nfc = partial(unicodedata.normalize, "NFC")
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape_brackets(text: str) -> str:
    """Write round brackets as the Penn Treebank does, so that the text can stand in a tree."""
    return text.replace("(", "-LRB-").replace(")", "-RRB-")
