"""Characters that need care: those with several forms, and those that a notation cannot hold."""

import re
import unicodedata
from functools import partial

nfc = partial(unicodedata.normalize, "NFC")
#: For a class of characters: the scripts that are written without spaces, from Thai to Chinese,
#: and their punctuation.
UNSPACED = "\u0e00-\u109f\u1780-\u17ff\u3000-\u9fff\uff00-\uffef\U00020000-\U0003ffff"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape_brackets(text: str) -> str:
    """Write round brackets as the Penn Treebank does, so that the text can stand in a tree."""
    return text.replace("(", "-LRB-").replace(")", "-RRB-")
