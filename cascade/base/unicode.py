"""One spelling for letters that Unicode can write in several ways."""

import unicodedata
from functools import partial

nfc = partial(unicodedata.normalize, "NFC")
