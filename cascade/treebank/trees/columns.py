"""A word's values as a person names them, and the attributes that hold them."""

from collections.abc import Iterable

from cascade.base.errors import CascadeError, shortened
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.model import LEMMAS, TAGS, Word
from cascade.formats.base import BLANK
from cascade.formats.conllu.rows import POS_DEFAULT, UNIVERSAL_TAGS
from cascade.formats.conllu.writing import take_tags

COLUMNS = ("upos", "xpos", "lemma", "feats")
_XPOS = [name for name in TAGS if name != "upos"]


def columns_of(word: Word) -> dict[str, str]:
    """Give a word's four values as CoNLL-U would have them, with "" for one that it lacks."""
    upos, xpos = take_tags(Word(word.text, dict(word.attributes)))
    values = upos, xpos, word.lemma, word.attributes.get("feats", "")
    return {
        n: "" if _is_blank(n, v, word.form) else v for n, v in zip(COLUMNS, values, strict=True)
    }


def _is_blank(column: str, value: str, form: str) -> bool:
    return value == BLANK and (column, form) != ("lemma", BLANK)


def normalized(word: Word, column: str, value: str | None) -> str | None:
    """Spell a value as it is stored. Features are sorted, and a blank is no value."""
    value = (value or "").strip()
    if any(space in value for space in "\t\r\n"):
        raise CascadeError(f"{column} cannot hold a tab or a line break: {shortened(value)!r}")
    if not value or _is_blank(column, value, word.form):
        return None
    if column == "feats":
        features = filter(None, map(str.strip, value.split("|")))
        return "|".join(_sorted(map(_with_sorted_values, features))) or None
    return value


def _with_sorted_values(feature: str) -> str:
    name, sign, values = feature.partition("=")
    return name + sign + ",".join(_sorted(values.split(",")))


def _sorted(items: Iterable[str]) -> list[str]:
    """Drop what is repeated, and sort the rest as UD does."""
    return sorted(dict.fromkeys(items), key=str.lower)


def attributes_for(word: Element | None, column: str, value: str | None) -> dict[str, str | None]:
    """Give the attributes to set, so that a word has this value in a column."""
    present = {} if word is None else dict(word.items())
    if column == "lemma":
        return {next((name for name in LEMMAS if name in present), "lemma"): value}
    if column != "xpos":
        return {column: value}
    attributes = {next((name for name in _XPOS if name in present), "pos"): value}
    # Without `xpos`, a universal tag in `pos` would be taken for a copy of UPOS.
    if "xpos" in present or value in UNIVERSAL_TAGS:
        attributes["xpos"] = value if value in UNIVERSAL_TAGS or "pos" not in attributes else None
    return attributes


def set_value(document: Document, word: Element, name: str, value: str | None) -> None:
    """Set a word's attribute. A `pos` that is only a copy of its `upos` follows that."""
    pos = word.get("pos")
    is_copy = pos in (word.get("upos"), word.get(POS_DEFAULT)) and word.get("xpos") is None
    if name == "upos" and pos is not None and is_copy:
        document.set_attribute(word, "pos", value)
        document.set_attribute(word, POS_DEFAULT, value)
    document.set_attribute(word, name, value)
