"""The formats by name, and which of them a file is in."""

from collections.abc import Sequence
from pathlib import Path

from cascade.corpus.formats import (
    apertium,
    brackets,
    cg,
    conll,
    conllu,
    freeling,
    tagged,
    text,
    treetagger,
    vertical,
    vertical_header,
    xml,
)
from cascade.corpus.formats.base import Format
from cascade.corpus.formats.lookalikes import annotation_in
from cascade.errors import CascadeError, Location, unknown

#: All but XML.
FORMATS: dict[str, Format] = {
    module.FORMAT.name: module.FORMAT
    for module in (
        conll,
        conllu,
        tagged,
        brackets,
        vertical,
        treetagger,
        freeling,
        cg,
        apertium,
        text,
    )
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


def _candidates(head: Sequence[str]) -> list[str]:
    lines = [line for line in head if line.strip()]
    found = [name for name in FORMATS if name != "text" and FORMATS[name].resembles(lines)]
    # An analyser's stream may hold any text between its words.
    if streams := [name for name in found if name in ("cg", "apertium")]:
        return streams[:1]
    # Titles over the columns say more than the cells do.
    if "conllu" not in found and vertical_header.find(head):
        return ["vertical"]
    if "treetagger" in found:
        # TreeTagger writes no blank lines, and CoNLL needs them.
        has_blank_lines = "\n\n" in "\n".join(line.strip() for line in head).strip()
        return ["conll" if "conll" in found and has_blank_lines else "treetagger"]
    return found


def guess(file: str, head: Sequence[str]) -> str:
    named = by_suffix(Path(file))
    if named and uncompressed(Path(file)).suffix.lower() not in _VAGUE:
        return named
    lines = [line for line in head if line.strip()]
    if not lines:
        return named or xml.NAME
    found = _candidates(head)
    if not found and xml.resembles(lines):
        return xml.NAME
    if len(found) == 1:
        return found[0]
    if named and (named in found or (not found and named != "text")):
        return named
    if not found and text.FORMAT.resembles(lines):
        return "text"
    if found:
        doubt = f"this could be {' or '.join(found)}"
    else:
        doubt = f"it looks like {annotation_in(lines)}, but its format cannot be told"
    choices = "|".join(found or NAMES)
    raise CascadeError(f"{doubt}; say which it is with --from {choices}", Location(file))
