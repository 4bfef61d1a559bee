"""The formats by name, and which of them a file is in."""

from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path

from cascade.base.errors import CascadeError, Location, unknown
from cascade.formats import xml
from cascade.formats.base import Format
from cascade.formats.lookalikes import annotation_in
from cascade.formats.vertical import vertical_header

#: Each format's module in this package, and its suffixes. Output in a folder gets the first.
_TABLE = {
    "xml": ("xml", ".xml .tei"),
    "conll": ("columns.conll", ".conll .iob .bio"),
    "conllu": ("conllu", ".conllu .conllup"),
    "tagged": ("penn.tagged", ".tagged .pos"),
    "brackets": ("penn.brackets", ".mrg .trees .ptb .psd .tbf .prd .tree .penn .parse .fid"),
    "vertical": ("vertical.vertical", ".vrt .vert"),
    "treetagger": ("vertical.treetagger", ".tt"),
    "freeling": ("columns.freeling", ".freeling"),
    "cg": ("streams.cg", ".cg"),
    "apertium": ("streams.apertium", ".apertium"),
    "text": ("text", ".txt"),
}
NAMES = tuple(_TABLE)
SUFFIXES = {name: tuple(suffixes.split()) for name, (_, suffixes) in _TABLE.items()}
#: People use these for several formats, so the content has the first say.
_VAGUE = (".txt", ".conll", ".tagged")


class _Formats(Mapping[str, Format]):
    """All but XML. Each is imported when it is first used."""

    def __getitem__(self, name: str) -> Format:
        if name not in self:
            raise KeyError(name)
        format: Format = import_module(f"cascade.formats.{_TABLE[name][0]}").FORMAT
        return format

    def __contains__(self, name: object) -> bool:
        return name in SUFFIXES and name != xml.NAME

    def __iter__(self) -> Iterator[str]:
        return (name for name in SUFFIXES if name != xml.NAME)

    def __len__(self) -> int:
        return len(SUFFIXES) - 1


FORMATS = _Formats()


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
    if not found and FORMATS["text"].resembles(lines):
        return "text"
    if found:
        doubt = f"this could be {' or '.join(found)}"
    else:
        doubt = f"it looks like {annotation_in(lines)}, but its format cannot be told"
    choices = "|".join(found or NAMES)
    raise CascadeError(f"{doubt}; say which it is with --from {choices}", Location(file))
