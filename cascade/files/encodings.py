"""Which encoding a file is in: what it marks, else UTF-8, else the user's word, else a guess."""

import codecs
import re
from contextvars import ContextVar

from cascade.errors import CascadeError, Location, log

#: The encoding of files that are neither marked nor UTF-8, if the user has named one.
assumed: ContextVar[str | None] = ContextVar("assumed", default=None)

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
# In order of preference, for a sample too short to tell them apart.
_CODE_PAGES = (
    *("cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("iso8859_2", "koi8_r", "cp866", "shift_jis", "gb18030", "big5", "euc_kr"),
)


def canonical(encoding: str) -> str | None:
    """Python's name for a text encoding, or None if there is no such thing."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return None
    return codecs.lookup(encoding).name


def marked(head: bytes, name: str) -> str | None:
    """The encoding that the start of a file shows or declares."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0:2000:2].count(0), head[1:2000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(head[:2000]) // 40, 1):
        return "utf-16-be" if even > odd else "utf-16-le"
    if not (declaration := _DECLARATION.match(head)):
        return None
    declared = canonical(declaration[1].decode())
    if declared is None:
        raise CascadeError(f"unknown encoding '{declaration[1].decode()}'", Location(name, 1))
    # An editor that saves a file as UTF-8 does not update its declaration.
    if declared.startswith(("utf-16", "utf-32")):
        return None
    if declared != "utf-8" and _is_multibyte_utf8(head):
        log.warning("%s: declares %s but is UTF-8, and is read as UTF-8", name, declared)
        return "utf-8"
    return declared


def _is_multibyte_utf8(head: bytes) -> bool:
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(head).isascii()
    except UnicodeDecodeError:
        return False


def may_be_legacy(error: UnicodeDecodeError) -> bool:
    """False for UTF-8 with a few broken bytes, which a code page would turn into nonsense."""
    text = error.object.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(re.findall(r"[^\x00-\x7f]", text)) < 2 * broken


def legacy(error: UnicodeDecodeError, where: Location, declared_utf8: bool) -> str:
    """The code page of bytes that turned out not to be UTF-8."""
    if encoding := assumed.get():
        if encoding == "utf-8":
            raise undecodable(error, encoding, where)
        return encoding
    if declared_utf8 or b"\0" in error.object:
        raise undecodable(error, "utf-8", where)
    encoding = _guess(error.object)
    log.warning(
        "%s: not UTF-8; read as %s, which is a guess (--encoding overrides it)", where, encoding
    )
    return encoding


def _guess(data: bytes) -> str:
    from charset_normalizer import from_bytes

    words = re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", data)
    sample = b" ".join(words[:2000])
    accents = len(re.findall(rb"[\x80-\xff]", sample))
    mostly_latin = accents < len(re.findall(rb"[A-Za-z]", sample))
    pages = ("cp1252", "cp1250", "cp1254", "cp1257", "iso8859_2") if mostly_latin else _CODE_PAGES
    matches = from_bytes(sample, cp_isolation=list(pages), threshold=0.5)
    best = matches.best()
    if best is None:
        return "latin-1"
    # Only a clear lead in looking like a language outweighs the order of preference.
    close = {
        page
        for match in matches
        if match.chaos <= best.chaos + 0.02 and match.coherence >= best.coherence - 0.1
        for page in match.could_be_from_charset
    }
    return next((page for page in pages if page in close), best.encoding)


def undecodable(error: UnicodeDecodeError, encoding: str, where: Location) -> CascadeError:
    return CascadeError(
        f"byte 0x{error.object[error.start]:02X} is not valid {encoding.removesuffix('-sig')}; "
        "repair the file, or name its encoding with --encoding",
        where,
    )
