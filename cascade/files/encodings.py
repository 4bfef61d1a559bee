"""Which encoding a file is in: what it marks, else UTF-8, else the user's word, else a guess."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextvars import ContextVar

from cascade.base.errors import CascadeError, Location, log
from cascade.files import code_pages

#: The encoding of files that have no byte-order mark and are not UTF-8, if the user has named one.
assumed: ContextVar[str | None] = ContextVar("assumed", default=None)

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_LABEL = re.compile(r"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)""")
_CONTROLS = bytes(range(9))
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_WIDE = ("utf-16", "utf-32")


def canonical(encoding: str) -> str | None:
    """Python's name for a text encoding, or None if there is no such thing."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(encoding).name.removesuffix("-sig")
    return None if name in _NOT_FOR_FILES else name


def marked(head: bytes, name: str) -> str | None:
    """The encoding that the start of a file shows or declares."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    if declaration := _DECLARATION.match(head):
        return _declared(declaration[1].decode(), head, name)
    return _wide(head)


def unmarked(encoding: str, head: bytes) -> str:
    """Name the encoding of a file that begins so, in a way that writes no byte-order mark."""
    if encoding in _WIDE:
        return encoding + ("-le" if head.startswith(codecs.BOM_UTF16_LE) else "-be")
    return encoding.removesuffix("-sig")


def has_mark(head: bytes) -> bool:
    """Whether a file that begins so has a byte-order mark."""
    return head.startswith(tuple(_BYTE_ORDER_MARKS))


def declared_in(start: str) -> str:
    """The encoding in a text's XML declaration, as it is spelled there. It may be empty."""
    found = _LABEL.match(start.lstrip("\ufeff"))
    return found[1] if found else ""


def redeclared(start: str, label: str) -> str:
    """Put another name, if there is one, for the encoding in a text's XML declaration."""
    found = _LABEL.match(start)
    return start[: found.start(1)] + label + start[found.end(1) :] if found and label else start


def label_of(encoding: str, is_marked: bool) -> str:
    """The name by which XML parsers know one of Python's encodings."""
    if encoding.startswith(_WIDE):
        return (encoding[:6] + ("" if is_marked else encoding[-2:])).upper()
    name = encoding.replace("iso8859", "iso-8859").replace("cp125", "windows-125")
    return {"mac-roman": "macintosh", "shift_jis": name}.get(name, name.replace("_", "-"))


def fits(text: str, encoding: str) -> bool:
    """Whether a text would be read back as it is. Shift JIS, for one, writes ¥ as a backslash."""
    try:
        return text.encode(encoding).decode(encoding) == text
    except UnicodeError:
        return False


class UnfitError(Exception):
    """A text has a character that its encoding lacks."""

    def __init__(self, character: str, line: int) -> None:
        super().__init__(character, line)
        self.character, self.line = character, line


def encoded(texts: Iterable[str], encoding: str) -> Iterator[bytes]:
    """Encode a text piece by piece, or raise `UnfitError`."""
    encoder = codecs.getincrementalencoder(encoding)()
    feeds = returns = 0
    for text in texts:
        unfit = None
        if not fits(text, encoding):
            unfit = next((each for each in text if not fits(each, encoding)), None)
        end = text.index(unfit) if unfit else len(text)
        feeds, returns = feeds + text.count("\n", 0, end), returns + text.count("\r", 0, end)
        if unfit:
            raise UnfitError(unfit, max(feeds, returns) + 1)
        yield encoder.encode(text)
    yield encoder.encode("", final=True)


def _wide(head: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark. In alphabetic text, their high bytes are control codes."""
    start = head[:2000]
    even, odd = (len(b) - len(b.translate(None, _CONTROLS)) for b in (start[::2], start[1::2]))
    order = "-be" if even > odd else "-le"
    named = assumed.get() or ""
    if named.startswith(_WIDE) and (
        even or odd or not (head.isascii() or _is_multibyte_utf8(head))
    ):
        return named + order if named in _WIDE else named
    if re.match(rb"(?s)(?:..\0\0){2}|(?:\0\0..){2}", start) and any(start[:8]):
        return "utf-32-le" if any(start[:2]) else "utf-32-be"
    # Without a NUL, a few control codes are only strays in ordinary text.
    least = len(start) // 40 if b"\0" in start else len(start) // 4
    if max(even, odd) > max(4 * min(even, odd), least, 1):
        return "utf-16" + order
    return None


def _declared(label: str, head: bytes, name: str) -> str | None:
    """The encoding of a file with an XML declaration, which editors do not keep up to date."""
    declared, named = canonical(label), assumed.get()
    if declared == "utf-8":
        return declared
    if declared and declared.startswith(_WIDE):
        return None
    if _is_multibyte_utf8(head):
        actual = "utf-8"
    elif named and not named.startswith(_WIDE) and (named != "utf-8" or not declared):
        actual = named
    elif declared == "iso8859-1" and re.search(rb"[\x80-\x9f]", head):
        actual = "cp1252"  # quotes and dashes there; control codes in Latin-1
    elif declared:
        actual = declared
    else:
        message = f"unknown encoding '{label}'; name the right one with --encoding"
        raise CascadeError(message, Location(name, 1))
    if actual != declared and not head.isascii():
        log.warning("%s: declares %s, but is read as %s", name, label, actual)
    return actual


def _is_multibyte_utf8(head: bytes) -> bool:
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(head).isascii()
    except UnicodeDecodeError:
        return False


def may_be_legacy(error: UnicodeDecodeError) -> bool:
    """False for UTF-8 with a few broken bytes, which a code page would turn into nonsense."""
    text = error.object.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return bool(assumed.get()) or len(re.findall(r"[^\x00-\x7f]", text)) < 2 * broken


def legacy(error: UnicodeDecodeError, where: Location, declared_utf8: bool) -> str:
    """The code page of bytes that turned out not to be UTF-8."""
    if encoding := assumed.get():
        if encoding.startswith(("utf-8", *_WIDE)):
            raise undecodable(error, "utf-8", where)
        return encoding
    if declared_utf8 or b"\0" in error.object:
        raise undecodable(error, "utf-8", where)
    encoding = code_pages.guess(error.object)
    log.warning(
        "%s: not UTF-8; read as %s, which is a guess (--encoding overrides it)", where, encoding
    )
    return encoding


def undecodable(error: UnicodeDecodeError, encoding: str, where: Location) -> CascadeError:
    return CascadeError(
        f"byte 0x{error.object[error.start]:02X} is not valid {encoding.removesuffix('-sig')}; "
        "repair the file, or name its encoding with --encoding",
        where,
    )
