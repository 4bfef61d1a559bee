"""The formats by name, and which of them a file is in."""

from collections.abc import Sequence
from pathlib import Path

from cascade.corpus.formats import brackets, conll, conllu, freeling, tagged, text, vertical, xml
from cascade.corpus.formats.base import Format
from cascade.errors import CascadeError, Location, unknown

#: All but XML.
FORMATS: dict[str, Format] = {
    module.FORMAT.name: module.FORMAT
    for module in (conll, conllu, tagged, brackets, vertical, freeling, text)
}
SUFFIXES = {xml.NAME: xml.SUFFIXES} | {name: each.suffixes for name, each in FORMATS.items()}
NAMES = tuple(SUFFIXES)
#: People use these for several formats, so the content has the first say.
_VAGUE = (".txt", ".conll", ".tagged")


def check_name(name: str) -> str:
    if name not in NAMES:
        raise CascadeError(unknown("format", name, NAMES))
    return name


def uncompressed(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def by_suffix(path: Path) -> str | None:
    suffix = uncompressed(path).suffix.lower()
    return next((name for name in NAMES if suffix in SUFFIXES[name]), None)


def guess(file: str, head: Sequence[str]) -> str:
    named = by_suffix(Path(file))
    if named and uncompressed(Path(file)).suffix.lower() not in _VAGUE:
        return named
    lines = [line for line in head if line.strip()]
    if not lines:
        return named or xml.NAME
    found = [name for name in FORMATS if name != "text" and FORMATS[name].resembles(lines)]
    if not found and xml.resembles(lines):
        return xml.NAME
    if len(found) == 1:
        return found[0]
    if named and (named in found or (not found and named != "text")):
        return named
    if not found and text.FORMAT.resembles(lines):
        return "text"
    doubt = f"this could be {' or '.join(found)}" if found else "its format cannot be told"
    choices = "|".join(found or NAMES)
    raise CascadeError(f"{doubt}; say which it is with --from {choices}", Location(file))
